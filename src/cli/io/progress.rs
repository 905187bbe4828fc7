//! Progress bars, for work that takes long.

use std::io::{self, Read};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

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

/// Counts the bytes that are read, in a bar that stays hidden until it is due.
pub struct ProgressReader<'a> {
    source: &'a mut dyn Read,
    bar: ProgressBar,
    bar_due: Option<Instant>,
}

impl<'a> ProgressReader<'a> {
    pub fn new(source: &'a mut dyn Read, size: Option<u64>, shows_bar: bool) -> Self {
        let template = match size {
            Some(_) => "{percent:>3}% {bar:24} {bytes} of {total_bytes}, {eta} left",
            None => "{bytes} read in {elapsed}",
        };
        let style = ProgressStyle::with_template(template).expect("the template is valid");
        let bar = ProgressBar::with_draw_target(size, ProgressDrawTarget::hidden()).with_style(style);
        Self { source, bar, bar_due: shows_bar.then(|| Instant::now() + BAR_AFTER) }
    }

    /// Clears the bar, and returns how many bytes were read.
    pub fn finish(self) -> u64 {
        // Finishing moves the position to the bar's end.
        let read = self.bar.position();
        self.bar.finish_and_clear();
        read
    }
}

impl Read for ProgressReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.bar_due.take_if(|due| *due <= Instant::now()).is_some() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
            self.bar.tick();
        }
        self.source.read(buffer).inspect(|&count| self.bar.inc(count as u64))
    }
}
