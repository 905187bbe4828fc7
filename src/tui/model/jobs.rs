//! Work in the background, where the newest request cancels the one before it.

use std::io;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::thread::JoinHandle;
use std::time::Duration;

use crossterm::event::Event;

use super::state::State;
use crate::base::monitor::Monitor;

/// Work between two frames that takes longer than this is handed to a job.
pub const PATIENCE: Duration = Duration::from_millis(12);

/// What wakes the explorer.
pub enum Arrival {
    Terminal(io::Result<Event>),
    Finished(Finished),
}

/// What a job wants done to the state.
pub type Delivery = Box<dyn FnOnce(&mut State) + Send>;

pub struct Finished {
    monitor: Arc<Monitor>,
    delivery: Delivery,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum JobKind {
    Reading,
    Analysing,
    /// Writing a file, which quitting waits for.
    Saving,
    /// Work for the open dialog, which ends when that closes.
    Dialog,
}

#[derive(Debug)]
pub struct Jobs {
    sender: Sender<Arrival>,
    running: Vec<(JobKind, Arc<Monitor>)>,
    saving: Option<JoinHandle<()>>,
}

impl Drop for Jobs {
    fn drop(&mut self) {
        let _ = self.saving.take().map(JoinHandle::join);
    }
}

impl Jobs {
    pub fn new(sender: Sender<Arrival>) -> Self {
        Self { sender, running: Vec::new(), saving: None }
    }

    pub fn sender(&self) -> Sender<Arrival> {
        self.sender.clone()
    }

    pub fn start(&mut self, kind: JobKind, work: impl FnOnce(&Monitor) -> Delivery + Send + 'static) {
        self.cancel(kind);
        let monitor = Arc::new(Monitor::default());
        self.running.push((kind, Arc::clone(&monitor)));
        let sender = self.sender();
        let thread = std::thread::spawn(move || {
            let delivery = work(&monitor);
            // Nobody listens once the explorer has quit.
            let _ = sender.send(Arrival::Finished(Finished { monitor, delivery }));
        });
        if kind == JobKind::Saving {
            self.saving = Some(thread);
        }
    }

    pub fn cancel(&mut self, kind: JobKind) {
        self.running.extract_if(.., |job| job.0 == kind).for_each(|(_, monitor)| monitor.cancel());
    }

    /// The job's delivery, unless a newer one has taken its place.
    pub fn accept(&mut self, finished: Finished) -> Option<Delivery> {
        let index = self.running.iter().position(|(_, monitor)| Arc::ptr_eq(monitor, &finished.monitor))?;
        self.running.remove(index);
        Some(finished.delivery)
    }

    /// What is under way, and how far it has come in percent.
    pub fn progress(&self) -> Option<(JobKind, u8)> {
        self.running.first().map(|(kind, monitor)| (*kind, monitor.percent()))
    }
}
