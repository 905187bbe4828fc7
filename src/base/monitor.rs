//! Lets a caller follow and stop long work.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::time::{Duration, Instant};

use super::error::{Error, Result};

/// How many symbols a loop handles between two calls of [`Monitor::report`].
pub const STRIDE: usize = 1 << 14;

#[derive(Debug, Default)]
pub struct Monitor {
    cancelled: AtomicBool,
    percent: AtomicU8,
    deadline: Option<Instant>,
}

impl Monitor {
    /// A monitor that cancels the work by itself after `patience`.
    pub fn giving_up_after(patience: Duration) -> Self {
        Self { deadline: Some(Instant::now() + patience), ..Self::default() }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// How far the current pass over the input has come.
    pub fn percent(&self) -> u8 {
        self.percent.load(Relaxed)
    }

    /// Records progress, and fails once the work is no longer wanted.
    pub fn report(&self, done: usize, total: usize) -> Result<()> {
        self.percent.store((done as u64 * 100 / total.max(1) as u64).min(100) as u8, Relaxed);
        self.check()
    }

    /// For a loop that counts `done` up by one: reports once in each [`STRIDE`].
    #[inline]
    pub fn report_sometimes(&self, done: usize, total: usize) -> Result<()> {
        if done.is_multiple_of(STRIDE) { self.report(done, total) } else { Ok(()) }
    }

    /// Fails once the work is no longer wanted.
    pub fn check(&self) -> Result<()> {
        let overdue = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        if overdue || self.cancelled.load(Relaxed) { Err(Error::cancelled()) } else { Ok(()) }
    }
}
