//! Works on a stream of jobs on all cores, and keeps the results in order.

use std::sync::mpsc::channel;
use std::thread;

use super::cpu;
use super::error::{Error, Result};

/// One job in work and one waiting keep a thread busy, and bound the memory.
const JOBS_PER_THREAD: usize = 2;
const MAX_THREADS: usize = 256;

/// One for each core, unless `BITLENS_THREADS` gives a number.
pub fn threads() -> usize {
    let asked = std::env::var("BITLENS_THREADS").ok().and_then(|number| number.parse().ok());
    asked.unwrap_or_else(|| thread::available_parallelism().map_or(1, usize::from)).clamp(1, MAX_THREADS)
}

/// Takes jobs from `next_job` until it gives `None`, and hands their results to `take` in the same order.
///
/// Each thread calls `new_worker` once. If `next_job` fails, the earlier results are still handed over.
pub fn in_order<Job: Send, Done: Send, Worker: FnMut(Job) -> Done>(
    next_job: impl FnMut() -> Result<Option<Job>>,
    new_worker: impl Fn() -> Worker + Sync,
    take: impl FnMut(Done) -> Result<()>,
) -> Result<()> {
    in_order_on(threads(), next_job, new_worker, take)
}

/// As [`in_order`], on `count` threads.
pub fn in_order_on<Job: Send, Done: Send, Worker: FnMut(Job) -> Done>(
    count: usize,
    mut next_job: impl FnMut() -> Result<Option<Job>>,
    new_worker: impl Fn() -> Worker + Sync,
    mut take: impl FnMut(Done) -> Result<()>,
) -> Result<()> {
    if count == 1 {
        let mut worker = new_worker();
        while let Some(job) = next_job()? {
            take(worker(job))?;
        }
        return Ok(());
    }
    thread::scope(|scope| {
        // Job n goes to thread n modulo their count, so the results can be collected in turn.
        let mut senders = Vec::new();
        let mut receivers = Vec::new();
        let mut sent = 0;
        let mut taken = 0;
        let ending = loop {
            let job = match next_job() {
                Ok(Some(job)) => job,
                other => break other.map(drop),
            };
            if sent < count {
                let (job_sender, jobs) = channel();
                let (result_sender, results) = channel();
                let new_worker = &new_worker;
                let work = move || {
                    jobs.iter().map(new_worker()).try_for_each(|done| result_sender.send(done)).is_ok()
                };
                let level = cpu::level();
                scope.spawn(move || cpu::limited_to(level, work));
                senders.push(job_sender);
                receivers.push(results);
            }
            // A channel closes only if its thread has panicked, which the scope passes on.
            senders[sent % count].send(job).map_err(|_| Error::cancelled())?;
            sent += 1;
            if sent - taken == count * JOBS_PER_THREAD {
                take(receivers[taken % count].recv().map_err(|_| Error::cancelled())?)?;
                taken += 1;
            }
        };
        for job in taken..sent {
            take(receivers[job % count].recv().map_err(|_| Error::cancelled())?)?;
        }
        ending
    })
}
