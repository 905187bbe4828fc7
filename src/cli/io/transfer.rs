//! Streams a file or a pipe through a coder into another, with progress shown and nothing lost.

use std::fs::{File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};

use super::origin::Origin;
use super::progress::Counted;
use super::{output, signals};
use crate::base::{Error, Result, counted, grouped};
use crate::cli::flags::OutputArgs;
use crate::export::content::decimal_or_dash;
use crate::export::save::{self, Draft};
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

/// What a finished transfer came to.
pub struct Summary {
    names: String,
    pub read: u64,
    pub written: u64,
}

impl<'a> Transfer<'a> {
    /// `usual_target` names the output of a file, where no flag does.
    pub fn new(
        path: Option<&'a Path>,
        output: &OutputArgs,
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
        let target = match (&output.path, origin) {
            (None, Origin::File(path)) => Some(usual_target(path)?),
            (named, _) => named.clone().filter(|named| named != "-"),
        };
        let metadata = metadata.filter(Metadata::is_file);
        let existing = target
            .as_ref()
            .map_or_else(|| as_file(io::stdout())?.metadata().ok(), |path| path.metadata().ok());
        if metadata.as_ref().zip(existing).is_some_and(|(source, existing)| is_same_file(source, &existing)) {
            return Err(origin.blame(Error::data("the output would replace this, its own source")));
        }
        if let Some(path) = &target {
            save::check_target(path, output.force)?;
        }
        Ok(Self { origin, source, metadata, target, overwrite: output.force })
    }

    pub fn writes_to_terminal(&self) -> bool {
        self.target.is_none() && io::stdout().is_terminal()
    }

    /// `None` in place of the coder's result says that the reader of a pipe has had enough.
    pub fn run<T>(
        mut self,
        is_quiet: bool,
        code: impl FnOnce(&mut dyn Read, Sink) -> Result<T>,
    ) -> Result<Option<(T, Summary)>> {
        let draft = self.draft()?;
        let is_terminal = self.writes_to_terminal();
        let shows_bar = !is_quiet && !is_terminal && io::stderr().is_terminal();
        let mut source = Counted::new(&mut self.source, self.metadata.as_ref().map(Metadata::len), shows_bar);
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
        draft.map(Draft::commit).transpose()?;
        let source_name =
            if let Origin::File(path) = self.origin { path_name(path) } else { "standard input".into() };
        Ok(Some((result, Summary { names: format!("{source_name} → {target_name}"), read, written })))
    }

    fn draft(&self) -> Result<Option<Draft>> {
        let Some(path) = &self.target else { return Ok(None) };
        Draft::new(path, self.overwrite, self.metadata.as_ref()).inspect(signals::guard).map(Some)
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
    fn new(draft: Option<&'a Draft>, is_terminal: bool) -> Self {
        // Standard output's own buffer would look for line ends in all the data.
        let out: Box<dyn Write> = match (draft, as_file(io::stdout())) {
            (Some(draft), _) => Box::new(&draft.file),
            (None, Some(file)) => Box::new(file),
            (None, None) => Box::new(io::stdout()),
        };
        Self { out: BufWriter::with_capacity(BUFFER_BYTES, out), is_terminal, written: 0, failure: None }
    }

    fn put(&mut self, bytes: &[u8]) -> Result<()> {
        self.written += bytes.len() as u64;
        let outcome = if self.is_terminal {
            output::write_named(bytes, &mut self.out)
        } else {
            self.out.write_all(bytes)
        };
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

impl Summary {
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

#[cfg(not(unix))]
fn as_file<T>(_: T) -> Option<File> {
    None
}

#[cfg(unix)]
fn is_same_file(one: &Metadata, other: &Metadata) -> bool {
    use std::os::unix::fs::MetadataExt;
    (one.dev(), one.ino()) == (other.dev(), other.ino())
}

/// Without inode numbers, this errs on the side of keeping the source.
#[cfg(not(unix))]
fn is_same_file(one: &Metadata, other: &Metadata) -> bool {
    (one.len(), one.created().ok(), one.modified().ok())
        == (other.len(), other.created().ok(), other.modified().ok())
}
