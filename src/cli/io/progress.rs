//! Progress bars, for work that takes long.

use std::io::{self, Read};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::analysis::Request;
use crate::study::compare;

/// Shorter work is over before a bar could be read.
const BAR_AFTER: Duration = Duration::from_millis(400);

/// `compare` takes about two seconds for each megabyte.
const LONG_COMPARISON_BYTES: usize = 256 << 10;

/// It draws nothing for a short input, or without a terminal. Its message is for the rows so far.
pub fn bar_for_codecs(request: &Request) -> ProgressBar {
    let is_long =
        request.content.as_ref().is_some_and(|content| content.bytes().len() > LONG_COMPARISON_BYTES);
    let style = ProgressStyle::with_template("{bar:24} {pos} of {len} codecs, {elapsed}\n{msg}");
    let Some(style) = style.ok().filter(|_| is_long) else { return ProgressBar::hidden() };
    let bar = ProgressBar::new(compare::entrants(request).len() as u64).with_style(style);
    bar.enable_steady_tick(BAR_AFTER);
    bar
}

/// Counts the bytes that are read.
pub struct ProgressReader<'a> {
    source: &'a mut dyn Read,
    read: u64,
    size: Option<u64>,
    bar: Option<ProgressBar>,
    bar_due: Option<Instant>,
}

impl<'a> ProgressReader<'a> {
    pub fn new(source: &'a mut dyn Read, size: Option<u64>, shows_bar: bool) -> Self {
        Self { source, read: 0, size, bar: None, bar_due: shows_bar.then(|| Instant::now() + BAR_AFTER) }
    }

    /// Clears the bar, and returns how many bytes were read.
    pub fn finish(self) -> u64 {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
        self.read
    }

    fn new_bar(&self) -> Option<ProgressBar> {
        let (bar, template) = match self.size {
            Some(size) => {
                (ProgressBar::new(size), "{percent:>3}% {bar:24} {bytes} of {total_bytes}, {eta} left")
            }
            None => (ProgressBar::no_length(), "{bytes} read in {elapsed}"),
        };
        Some(bar.with_style(ProgressStyle::with_template(template).ok()?).with_position(self.read))
    }
}

impl Read for ProgressReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bar_due.take_if(|due| *due <= Instant::now()).is_some() {
            self.bar = self.new_bar();
        }
        if let Some(bar) = &self.bar {
            bar.set_position(self.read);
        }
        self.source.read(buffer).inspect(|&count| self.read += count as u64)
    }
}
