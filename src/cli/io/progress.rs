//! Progress bars, for work that takes long.

use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::analysis::{Analysis, Request};
use crate::base::{Monitor, Result};

/// Shorter work is over before a bar could be read.
const BAR_AFTER: Duration = Duration::from_millis(400);
const REDRAW_INTERVAL: Duration = Duration::from_millis(100);

pub fn analysis(request: &Request) -> Result<Analysis> {
    monitored(request.options.codec().name, |monitor| Analysis::new(request, monitor))
}

/// Runs work that reports to a monitor, and shows how far it has come.
pub fn monitored<T>(name: &str, work: impl FnOnce(&Monitor) -> T) -> T {
    let monitor = Monitor::default();
    let bar = hidden_bar("{percent:>3}% {bar:24} {msg}, {elapsed}", Some(100)).with_message(name.to_owned());
    show_during(&bar, || bar.set_position(monitor.percent().into()), || work(&monitor))
}

/// Runs work that counts so many `things` on the bar itself. The bar's message stands beneath it.
pub fn counting<T>(things: &str, count: usize, work: impl FnOnce(&ProgressBar) -> T) -> T {
    let template = format!("{{bar:24}} {{pos}} of {{len}} {things}, {{elapsed}}\n{{msg}}");
    let bar = hidden_bar(&template, Some(count as u64));
    show_during(&bar, || bar.tick(), || work(&bar))
}

fn hidden_bar(template: &str, length: Option<u64>) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden()).with_style(style)
}

/// Draws the bar on a terminal from when it is due until the work ends.
fn show_during<T>(bar: &ProgressBar, redraw: impl Fn() + Send, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    let (running, end) = channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let still_runs_after = |time| end.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
            if still_runs_after(BAR_AFTER) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                while still_runs_after(REDRAW_INTERVAL) {
                    redraw();
                }
                bar.finish_and_clear();
            }
        });
        let result = work();
        drop(running);
        result
    })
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
        let bar = hidden_bar(template, size);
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
