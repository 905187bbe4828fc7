//! Streams a file or a pipe through a coder into another, with progress shown and nothing lost.

use std::fs::{File, Metadata};
use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::args::OutputArgs;
use super::settings::Origin;
use super::{output, signals};
use crate::engine::error::{Error, Result};
use crate::engine::wording::{counted, grouped};
use crate::export::save::{self, Draft};
use crate::format::Sink;
use crate::input::file::{self, path_name};

/// Shorter work is over before a bar could be read.
const BAR_AFTER: Duration = Duration::from_millis(400);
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
pub struct Moved {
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
        let missing = || Error::usage("there is no input; give a FILE, or use a pipe");
        let origin = Origin::named(None, path).or_else(Origin::pipe).ok_or_else(missing)?;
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
        target.iter().try_for_each(|path| save::check_target(path, output.force))?;
        Ok(Self { origin, source, metadata, target, overwrite: output.force })
    }

    pub fn writes_to_terminal(&self) -> bool {
        self.target.is_none() && io::stdout().is_terminal()
    }

    /// `None` in place of the coder's result says that the reader of a pipe has had enough.
    pub fn run<T>(
        self,
        is_quiet: bool,
        code: impl FnOnce(&mut dyn Read, Sink) -> Result<T>,
    ) -> Result<Option<(T, Moved)>> {
        let draft = self
            .target
            .as_ref()
            .map(|path| Draft::new(path, self.overwrite, self.metadata.as_ref()))
            .transpose()?;
        draft.iter().for_each(signals::guard);
        let is_terminal = self.writes_to_terminal();
        // Standard output's own buffer would look for line ends in all the data.
        let out: Box<dyn Write> = match (&draft, as_file(io::stdout())) {
            (Some(draft), _) => Box::new(&draft.file),
            (None, Some(file)) => Box::new(file),
            (None, None) => Box::new(io::stdout()),
        };
        let mut out = BufWriter::with_capacity(BUFFER_BYTES, out);
        let shows_bar = !is_quiet && !is_terminal && io::stderr().is_terminal();
        let size = self.metadata.as_ref().map(Metadata::len);
        let mut source = Counted {
            source: self.source,
            read: 0,
            size,
            bar: None,
            bar_due: shows_bar.then(|| Instant::now() + BAR_AFTER),
        };
        let (mut written, mut failure) = (0, None);
        let outcome = code(&mut source, &mut |bytes| {
            written += bytes.len() as u64;
            if is_terminal { output::write_named(bytes, &mut out) } else { out.write_all(bytes) }.map_err(
                |error| {
                    failure = Some(error);
                    Error::cancelled()
                },
            )
        });
        source.bar.iter().for_each(ProgressBar::finish_and_clear);
        let target_name = self.target.as_deref().map_or("standard output".into(), path_name);
        let failure = failure.or_else(|| out.flush().err());
        drop(out);
        match failure {
            Some(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(None),
            Some(error) => return Err(save::unwritable(&error, &target_name)),
            None => {}
        }
        let result = outcome.map_err(|error| self.origin.blame(error))?;
        draft.map(Draft::commit).transpose()?;
        let source_name =
            if let Origin::File(path) = self.origin { path_name(path) } else { "standard input".into() };
        Ok(Some((
            result,
            Moved { names: format!("{source_name} → {target_name}"), read: source.read, written },
        )))
    }
}

impl Moved {
    /// The closing line.
    pub fn report(&self, coded: u64, plain: u64, how: &str) {
        let ratio = if plain == 0 { "–".into() } else { format!("{:.3}", coded as f64 / plain as f64) };
        let (read, written) = (grouped(self.read), counted(self.written, "byte"));
        output::tell(&self.names, &format!("{read} → {written}, ratio {ratio} ({how})"));
    }
}

struct Counted {
    source: Box<dyn Read>,
    read: u64,
    size: Option<u64>,
    bar: Option<ProgressBar>,
    bar_due: Option<Instant>,
}

impl Read for Counted {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bar_due.take_if(|due| *due <= Instant::now()).is_some() {
            let (bar, template) = match self.size {
                Some(size) => {
                    (ProgressBar::new(size), "{percent:>3}% {bar:24} {bytes} of {total_bytes}, {eta} left")
                }
                None => (ProgressBar::no_length(), "{bytes} read in {elapsed}"),
            };
            self.bar = ProgressStyle::with_template(template)
                .ok()
                .map(|style| bar.with_style(style).with_position(self.read));
        }
        self.bar.iter().for_each(|bar| bar.set_position(self.read));
        self.source.read(buffer).inspect(|&count| self.read += count as u64)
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
