//! Streams a file or a pipe through a coder into another, with progress shown and nothing lost.

use std::fs::Metadata;
use std::io::{self, BufWriter, IsTerminal, Read, Write};

use super::origin::Origin;
use super::output::{self, Destination};
use super::plan::FileRoute;
use super::progress::ProgressReader;
use super::signals;
use super::stdout::StdoutWriter;
use crate::base::wording::write_visible;
use crate::base::{Error, Result, counted, grouped};
use crate::export::content::decimal_or_dash;
use crate::export::save::{self, DraftFile};
use crate::format::definition::Sink;
use crate::input::file;

const BUFFER_BYTES: usize = 256 << 10;

/// The names and sizes of a finished transfer.
pub struct TransferSummary {
    names: String,
    pub read: u64,
    pub written: u64,
}

/// Gives `None` if the output is a pipe that its reader has closed.
pub fn transfer<T>(
    route: &FileRoute,
    is_quiet: bool,
    code: impl FnOnce(&mut dyn Read, Sink) -> Result<T>,
) -> Result<Option<(T, TransferSummary)>> {
    let FileRoute { origin, destination } = route;
    let (mut source, metadata) = open(*origin)?;
    signals::guard();
    let draft = match destination {
        Destination::File { path, overwrite } => Some(DraftFile::new(path, *overwrite, metadata.as_ref())?),
        Destination::Stdout => None,
    };
    let is_terminal = destination.is_terminal();
    let shows_bar = !is_quiet && !is_terminal && io::stderr().is_terminal();
    let mut source = ProgressReader::new(&mut source, metadata.as_ref().map(Metadata::len), shows_bar);
    let mut writer = CountingWriter::new(draft.as_ref(), is_terminal);
    let outcome = code(&mut source, &mut |bytes| writer.put(bytes));
    let read = source.finish();
    signals::wait_if_ending();
    let written = match writer.finish() {
        Ok(written) => written,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(None),
        Err(error) => return Err(save::unwritable(&error, &destination.name())),
    };
    let result = outcome.map_err(|error| origin.blame(error))?;
    draft.map(DraftFile::commit).transpose()?;
    let names = format!("{} → {}", origin.name(), destination.name());
    Ok(Some((result, TransferSummary { names, read, written })))
}

/// The source, with its metadata if it is a plain file.
fn open(origin: Origin) -> Result<(Box<dyn Read>, Option<Metadata>)> {
    let (source, metadata): (Box<dyn Read>, _) = match origin {
        Origin::File(path) => {
            let opened = file::open(path)?;
            let metadata = opened.metadata().ok();
            (Box::new(opened), metadata)
        }
        _ => (Box::new(io::stdin().lock()), save::as_file(io::stdin()).and_then(|file| file.metadata().ok())),
    };
    Ok((source, metadata.filter(Metadata::is_file)))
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
        let out: Box<dyn Write> = match draft {
            Some(draft) => Box::new(&draft.file),
            None => Box::new(StdoutWriter::open()),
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

/// Runs `work` on each route. One file's fault does not stop the others.
pub fn for_each_route(routes: Vec<Result<FileRoute>>, work: impl Fn(&FileRoute) -> Result<()>) -> Result<()> {
    let count = routes.len();
    let mut failed = 0;
    for route in routes {
        match route.and_then(|route| work(&route)) {
            Ok(()) => {}
            Err(error) if count == 1 => return Err(error),
            Err(error) => {
                output::fail(&error);
                failed += 1;
            }
        }
    }
    if failed > 0 {
        return Err(Error::data(format!("{} of {} failed", grouped(failed), counted(count, "file"))));
    }
    Ok(())
}
