//! Work in the background. The newest work wins: starting it cancels the work before it.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{Receiver, TryRecvError, channel};
use std::thread;
use std::time::Duration;

use super::workers::Workers;
use crate::base::Monitor;

/// Work that takes longer than this between two frames is handed to a task.
pub const MAX_INLINE_TIME: Duration = Duration::from_millis(12);

/// Has one piece of work at a time, and collects its results. Dropping the task cancels the work.
pub struct Task<T> {
    workers: Workers,
    wanted: Option<WantedWork<T>>,
}

struct WantedWork<T> {
    monitor: Monitor,
    /// The channel closes when the work ends. A panic comes as the last item.
    results: Receiver<thread::Result<T>>,
}

impl<T> Task<T> {
    pub fn new(workers: &Workers) -> Self {
        Self { workers: workers.clone(), wanted: None }
    }

    /// `work` is given a monitor, and a function that sends a result. It may send any number.
    pub fn start(&mut self, work: impl FnOnce(&Monitor, &(dyn Fn(T) + Sync)) + Send + 'static)
    where
        T: Send + 'static,
    {
        self.cancel();
        let monitor = Monitor::default();
        let (sender, results) = channel();
        self.wanted = Some(WantedWork { monitor: monitor.clone(), results });
        self.workers.add(monitor.clone(), move || {
            // Sending fails only when nobody wants the result any more.
            let send = |result| drop(sender.send(Ok(result)));
            if let Err(payload) = panic::catch_unwind(AssertUnwindSafe(|| work(&monitor, &send))) {
                drop(sender.send(Err(payload)));
            }
        });
    }

    /// Tells the work to stop, and discards its results.
    pub fn cancel(&mut self) {
        if let Some(work) = self.wanted.take() {
            work.monitor.cancel();
        }
    }

    /// In percent. `None` once the work has ended and [`Self::next_result`] has run out.
    pub fn progress(&self) -> Option<u8> {
        self.wanted.as_ref().map(|work| work.monitor.percent())
    }

    /// Whether the work runs, or waits to.
    pub fn is_running(&self) -> bool {
        self.wanted.is_some()
    }

    /// The oldest result that has arrived. It does not wait for one. If the work panicked, the panic continues on
    /// this thread.
    pub fn next_result(&mut self) -> Option<T> {
        match self.wanted.as_ref()?.results.try_recv() {
            Ok(result) => return Some(result.unwrap_or_else(|payload| panic::resume_unwind(payload))),
            Err(TryRecvError::Disconnected) => self.wanted = None,
            Err(TryRecvError::Empty) => {}
        }
        None
    }

    /// All results that have arrived.
    pub fn results(&mut self) -> Vec<T> {
        std::iter::from_fn(|| self.next_result()).collect()
    }

    /// Waits for the work to end, and discards its results.
    pub fn join(&mut self) {
        let Some(work) = self.wanted.take() else { return };
        if let Some(payload) = work.results.iter().find_map(Result::err) {
            panic::resume_unwind(payload);
        }
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}
