//! Lets a caller follow and stop long work.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU8};
use std::time::{Duration, Instant};

use super::error::{Error, Result};

/// How many symbols a loop handles between two calls of [`Monitor::report`].
pub const STRIDE: usize = 1 << 14;

/// Clones follow the same work, and are equal.
#[derive(Debug, Default, Clone)]
pub struct Monitor(Arc<WorkStatus>);

#[derive(Debug, Default)]
struct WorkStatus {
    cancelled: AtomicBool,
    percent: AtomicU8,
    deadline: Option<Instant>,
}

impl PartialEq for Monitor {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Monitor {
    /// A monitor that cancels the work by itself after `patience`.
    pub fn giving_up_after(patience: Duration) -> Self {
        Self(Arc::new(WorkStatus { deadline: Some(Instant::now() + patience), ..WorkStatus::default() }))
    }

    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed) || self.0.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// How far the current pass over the input has come.
    pub fn percent(&self) -> u8 {
        self.0.percent.load(Relaxed)
    }

    /// Records progress, and fails once the work is no longer wanted.
    pub fn report(&self, done: usize, total: usize) -> Result<()> {
        self.0.percent.store((done as u64 * 100 / total.max(1) as u64).min(100) as u8, Relaxed);
        self.check()
    }

    /// For a loop that counts `done` up by one: reports once in each [`STRIDE`].
    #[inline]
    pub fn report_sometimes(&self, done: usize, total: usize) -> Result<()> {
        if done.is_multiple_of(STRIDE) { self.report(done, total) } else { Ok(()) }
    }

    /// As [`Self::report_sometimes`], for a short pass that should leave the percent as it is.
    #[inline]
    pub fn check_sometimes(&self, done: usize) -> Result<()> {
        if done.is_multiple_of(STRIDE) { self.check() } else { Ok(()) }
    }

    /// Fails once the work is no longer wanted.
    pub fn check(&self) -> Result<()> {
        if self.is_cancelled() { Err(Error::cancelled()) } else { Ok(()) }
    }
}
