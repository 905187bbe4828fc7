//! Work on a background thread. The newest work wins: starting it cancels the work before it.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, Sender, TryRecvError, channel};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crossterm::event::Event;

use crate::base::Monitor;

/// Work that takes longer than this between two frames is handed to a task.
pub const MAX_INLINE_TIME: Duration = Duration::from_millis(12);

/// What wakes the explorer, which sleeps on one channel.
pub enum Wakeup {
    Terminal(std::io::Result<Event>),
    TaskEnded,
}

/// Runs one piece of work at a time, and collects its results. Dropping the task cancels the work.
pub struct Task<T> {
    waker: Sender<Wakeup>,
    worker: Option<Worker<T>>,
}

struct Worker<T> {
    monitor: Arc<Monitor>,
    results: Receiver<T>,
    thread: JoinHandle<thread::Result<()>>,
}

impl<T> Task<T> {
    pub fn new(waker: &Sender<Wakeup>) -> Self {
        Self { waker: waker.clone(), worker: None }
    }

    /// `work` is given a monitor, and a function that sends a result. It may send any number.
    pub fn start(&mut self, work: impl FnOnce(&Monitor, &(dyn Fn(T) + Sync)) + Send + 'static)
    where
        T: Send + 'static,
    {
        self.cancel();
        let monitor = Arc::new(Monitor::default());
        let shared_monitor = Arc::clone(&monitor);
        let waker = self.waker.clone();
        let (sender, results) = channel();
        let thread = thread::spawn(move || {
            // Sending fails only when nobody wants the result any more.
            let send = move |result| drop(sender.send(result));
            let outcome = panic::catch_unwind(AssertUnwindSafe(|| work(&shared_monitor, &send)));
            // The closed channel marks the end, so it is closed before the explorer looks.
            drop(send);
            let _ = waker.send(Wakeup::TaskEnded);
            outcome
        });
        self.worker = Some(Worker { monitor, results, thread });
    }

    /// Tells the work to stop, and discards its results.
    pub fn cancel(&mut self) {
        if let Some(worker) = self.worker.take() {
            worker.monitor.cancel();
        }
    }

    /// In percent. `None` once the work has ended and [`Self::next_result`] has run out.
    pub fn progress(&self) -> Option<u8> {
        self.worker.as_ref().map(|worker| worker.monitor.percent())
    }

    pub fn is_running(&self) -> bool {
        self.worker.is_some()
    }

    /// The oldest result that has arrived. It does not wait for one.
    pub fn next_result(&mut self) -> Option<T> {
        let received = self.worker.as_ref()?.results.try_recv();
        if matches!(received, Err(TryRecvError::Disconnected)) {
            self.join();
        }
        received.ok()
    }

    /// All results that have arrived.
    pub fn results(&mut self) -> Vec<T> {
        std::iter::from_fn(|| self.next_result()).collect()
    }

    /// Waits for the work to end. If it panicked, the panic continues on this thread.
    pub fn join(&mut self) {
        if let Some(worker) = self.worker.take()
            && let Err(payload) = worker.thread.join().flatten()
        {
            panic::resume_unwind(payload);
        }
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.cancel();
    }
}
