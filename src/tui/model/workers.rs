//! The threads that run the tasks' work.
//!
//! No work starts while cancelled work is still ending. So a held key piles up neither threads nor memory: one
//! analysis runs, the newest request waits, and those between are dropped unstarted.

use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;

use crossterm::event::Event;

use crate::base::Monitor;

/// What wakes the explorer, which sleeps on one channel.
pub enum Wakeup {
    Terminal(std::io::Result<Event>),
    TaskEnded,
}

/// Clones share one queue.
#[derive(Clone)]
pub struct Workers {
    pub waker: Sender<Wakeup>,
    queue: Arc<Mutex<WorkQueue>>,
}

struct Work {
    monitor: Monitor,
    run: Box<dyn FnOnce() + Send>,
}

#[derive(Default)]
struct WorkQueue {
    running: Vec<Monitor>,
    waiting: Vec<Work>,
}

impl WorkQueue {
    /// The work that may start now. It counts as running from here on.
    fn take_ready(&mut self) -> Vec<Work> {
        self.waiting.retain(|work| !work.monitor.is_cancelled());
        if self.running.iter().any(Monitor::is_cancelled) {
            return Vec::new();
        }
        let ready = std::mem::take(&mut self.waiting);
        self.running.extend(ready.iter().map(|work| work.monitor.clone()));
        ready
    }
}

impl Workers {
    pub fn new(waker: Sender<Wakeup>) -> Self {
        Self { waker, queue: Arc::default() }
    }

    /// Runs the work as soon as it may, unless the monitor is cancelled first. The work must not panic.
    pub fn add(&self, monitor: Monitor, run: impl FnOnce() + Send + 'static) {
        let mut queue = self.queue();
        queue.waiting.push(Work { monitor, run: Box::new(run) });
        for work in queue.take_ready() {
            self.spawn(work);
        }
    }

    /// Whether no work runs, wanted or not.
    pub fn are_idle(&self) -> bool {
        self.queue().running.is_empty()
    }

    fn queue(&self) -> MutexGuard<'_, WorkQueue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn spawn(&self, first: Work) {
        let workers = self.clone();
        thread::spawn(move || {
            // The same thread goes on, so that it uses again the memory that it has just freed.
            let mut next = Some(first);
            while let Some(work) = next {
                next = workers.run(work);
            }
        });
    }

    /// Runs the work, and returns the next for this thread.
    fn run(&self, work: Work) -> Option<Work> {
        (work.run)();
        let mut queue = self.queue();
        queue.running.retain(|monitor| *monitor != work.monitor);
        let mut ready = queue.take_ready().into_iter();
        let next = ready.next();
        for other in ready {
            self.spawn(other);
        }
        // Sending fails only when the explorer has gone.
        let _ = self.waker.send(Wakeup::TaskEnded);
        next
    }
}
