//! Streams a file or a pipe through a coder into another, with progress shown and nothing lost.

use std::fs::{File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use super::origin::Origin;
use super::progress::ProgressReader;
use super::{output, signals};
use crate::base::wording::write_visible;
use crate::base::{Error, Result, counted, grouped};
use crate::cli::flags::FileArgs;
use crate::export::content::decimal_or_dash;
use crate::export::save::{self, DraftFile};
use crate::format::definition::Sink;
use crate::input::file::{self, path_name};

const BUFFER_BYTES: usize = 256 << 10;

pub struct Transfer<'a> {
    origin: Origin<'a>,
    source: Box<dyn Read>,
    /// Of a source that is a plain file.
    metadata: Option<Metadata>,
    /// `None` is standard output.
    target: Option<PathBuf>,
    overwrite: bool,
}

/// The names and sizes of a finished transfer.
pub struct TransferSummary {
    names: String,
    pub read: u64,
    pub written: u64,
}

impl<'a> Transfer<'a> {
    /// `usual_target` names the output of a file, where no flag does.
    pub fn new(
        path: Option<&'a Path>,
        files: &FileArgs,
        usual_target: impl FnOnce(&Path) -> Result<PathBuf>,
    ) -> Result<Self> {
        let origin = Origin::file_or_pipe(path)?;
        let (source, metadata): (Box<dyn Read>, _) = match origin {
            Origin::File(path) => {
                let opened = file::open(path)?;
                let metadata = opened.metadata().ok();
                (Box::new(opened), metadata)
            }
            _ => (Box::new(io::stdin().lock()), as_file(io::stdin()).and_then(|file| file.metadata().ok())),
        };
        let target = match (&files.output.path, origin) {
            _ if files.stdout => None,
            (None, Origin::File(path)) => Some(usual_target(path)?),
            _ => files.output.file().map(Path::to_owned),
        };
        let is_own_source = match &metadata {
            Some(metadata) => metadata.is_file() && is_same_file(origin, target.as_deref()),
            None => origin.path().is_none() && target.as_deref().is_some_and(is_as_long_as_stdin),
        };
        let metadata = metadata.filter(Metadata::is_file);
        if is_own_source {
            return Err(origin.blame(Error::data("the output would replace this, its own source")));
        }
        if let Some(path) = &target {
            save::check_target(path, files.output.force)?;
        }
        Ok(Self { origin, source, metadata, target, overwrite: files.output.force })
    }

    pub fn writes_to_terminal(&self) -> bool {
        self.target.is_none() && io::stdout().is_terminal()
    }

    /// Gives `None` if the output is a pipe that its reader has closed.
    pub fn run<T>(
        mut self,
        is_quiet: bool,
        code: impl FnOnce(&mut dyn Read, Sink) -> Result<T>,
    ) -> Result<Option<(T, TransferSummary)>> {
        let draft = self.draft()?;
        let is_terminal = self.writes_to_terminal();
        let shows_bar = !is_quiet && !is_terminal && io::stderr().is_terminal();
        let mut source =
            ProgressReader::new(&mut self.source, self.metadata.as_ref().map(Metadata::len), shows_bar);
        let mut writer = CountingWriter::new(draft.as_ref(), is_terminal);
        let outcome = code(&mut source, &mut |bytes| writer.put(bytes));
        let read = source.finish();
        let target_name = self.target.as_deref().map_or("standard output".into(), path_name);
        let written = match writer.finish() {
            Ok(written) => written,
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(None),
            Err(error) => return Err(save::unwritable(&error, &target_name)),
        };
        let result = outcome.map_err(|error| self.origin.blame(error))?;
        draft.map(DraftFile::commit).transpose()?;
        let names = format!("{} → {target_name}", self.origin.name());
        Ok(Some((result, TransferSummary { names, read, written })))
    }

    fn draft(&self) -> Result<Option<DraftFile>> {
        let Some(path) = &self.target else { return Ok(None) };
        DraftFile::new(path, self.overwrite, self.metadata.as_ref()).inspect(signals::guard).map(Some)
    }
}

/// Takes the coder's bytes. It keeps a failure to write, so that the input is not blamed for it.
struct CountingWriter<'a> {
    out: BufWriter<Box<dyn Write + 'a>>,
    is_terminal: bool,
    written: u64,
    failure: Option<io::Error>,
}

impl<'a> CountingWriter<'a> {
    fn new(draft: Option<&'a DraftFile>, is_terminal: bool) -> Self {
        // Standard output's own buffer would look for line ends in all the data.
        let out: Box<dyn Write> = match (draft, as_file(io::stdout()).filter(|_| !is_terminal)) {
            (Some(draft), _) => Box::new(&draft.file),
            (None, Some(file)) => Box::new(file),
            (None, None) => Box::new(io::stdout()),
        };
        Self { out: BufWriter::with_capacity(BUFFER_BYTES, out), is_terminal, written: 0, failure: None }
    }

    fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.written += bytes.len() as u64;
        let outcome =
            if self.is_terminal { write_visible(bytes, &mut self.out) } else { self.out.write_all(bytes) };
        outcome.map_err(|error| {
            self.failure = Some(error);
            Error::cancelled()
        })
    }

    /// Returns how many bytes were written.
    fn finish(mut self) -> io::Result<u64> {
        self.failure.map_or_else(|| self.out.flush(), Err).map(|()| self.written)
    }
}

impl TransferSummary {
    /// The closing line.
    pub fn report(&self, coded: u64, plain: u64, how: &str) {
        let ratio = decimal_or_dash((plain > 0).then(|| coded as f64 / plain as f64), 3);
        let read = grouped(self.read);
        let written = counted(self.written, "byte");
        output::tell(&self.names, &format!("{read} → {written}, ratio {ratio} ({how})"));
    }
}

#[cfg(unix)]
fn as_file(stream: impl std::os::fd::AsFd) -> Option<File> {
    stream.as_fd().try_clone_to_owned().ok().map(File::from)
}

#[cfg(windows)]
fn as_file(stream: impl std::os::windows::io::AsHandle) -> Option<File> {
    stream.as_handle().try_clone_to_owned().ok().map(File::from)
}

/// The source is a plain file. A `target` of `None` is standard output.
fn is_same_file(source: Origin, target: Option<&Path>) -> bool {
    let source = source.path().map_or_else(Handle::stdin, Handle::from_path);
    let target = match target {
        None => Handle::stdout(),
        // Opening a named pipe would wait for its other end.
        Some(path) if !path.is_file() => return false,
        Some(path) => Handle::from_path(path),
    };
    matches!((source, target), (Ok(source), Ok(target)) if source == target)
}

/// Wine cannot say which file a Unix shell has put on standard input. A file of its length may be that one.
fn is_as_long_as_stdin(target: &Path) -> bool {
    let length = |mut stdin: File| {
        let start = stdin.stream_position().ok()?;
        let end = stdin.seek(SeekFrom::End(0)).ok()?;
        stdin.seek(SeekFrom::Start(start)).ok().map(|_| end)
    };
    let target = target.metadata().ok().filter(Metadata::is_file);
    target
        .is_some_and(|target| target.len() > 0 && as_file(io::stdin()).and_then(length) == Some(target.len()))
}

/// Runs `transfer` on each file, or once on standard input. One file's fault does not stop the others.
pub fn for_each_file(files: &FileArgs, transfer: impl Fn(Option<&Path>) -> Result<()>) -> Result<()> {
    if files.paths.len() < 2 {
        return transfer(files.paths.first().map(PathBuf::as_path));
    }
    if files.output.path.is_some() && !files.is_to_stdout() {
        return Err(Error::usage("-o names one output; leave it out to get a file for each, or use -c"));
    }
    let mut failed = 0;
    for path in &files.paths {
        if let Err(error) = transfer(Some(path)) {
            output::fail(&error);
            failed += 1;
        }
    }
    if failed > 0 {
        let files = counted(files.paths.len(), "file");
        return Err(Error::data(format!("{} of {files} failed", grouped(failed))));
    }
    Ok(())
}
