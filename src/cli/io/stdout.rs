//! Standard output. Where the shell has redirected it to a file, half a result is taken back.

use std::fs::File;
use std::io::{self, IsTerminal, Seek, SeekFrom, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::export::save::as_file;

/// What one result has added to a redirected file so far.
pub struct AddedBytes {
    file: File,
    old_length: u64,
    count: u64,
}

static UNFINISHED: Mutex<Option<AddedBytes>> = Mutex::new(None);

fn unfinished() -> MutexGuard<'static, Option<AddedBytes>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Cuts the file back to its old length. Nothing more is written to it while the result is held.
pub fn take_back() -> MutexGuard<'static, Option<AddedBytes>> {
    let mut unfinished = unfinished();
    if let Some(AddedBytes { mut file, old_length, count }) = unfinished.take() {
        // With any other length, another program has written to the file too.
        let is_all_ours = file.metadata().is_ok_and(|now| now.len() == old_length + count);
        if is_all_ours && file.set_len(old_length).is_ok() {
            let _ = file.seek(SeekFrom::Start(old_length));
        }
    }
    unfinished
}

/// Writes one result, without a buffer.
pub struct StdoutWriter {
    out: Box<dyn Write>,
    is_file: bool,
    /// After a failure nothing more is written, not even by a buffer that is dropped.
    failure: Option<io::ErrorKind>,
}

impl StdoutWriter {
    pub fn open() -> Self {
        let added = as_file(io::stdout()).and_then(|file| {
            let metadata = file.metadata().ok().filter(|metadata| metadata.is_file())?;
            Some(AddedBytes { file, old_length: metadata.len(), count: 0 })
        });
        let is_file = added.is_some();
        *unfinished() = added;
        // Standard output's own buffer would look for line ends in all the data.
        let out: Box<dyn Write> = match as_file(io::stdout()) {
            Some(file) if !file.is_terminal() => Box::new(file),
            _ => Box::new(io::stdout()),
        };
        Self { out, is_file, failure: None }
    }

    fn write_counted(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut unfinished = unfinished();
        let count = self.out.write(bytes)?;
        if let Some(added) = unfinished.as_mut() {
            added.count += count as u64;
        }
        Ok(count)
    }
}

impl Write for StdoutWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(kind) = self.failure {
            return Err(kind.into());
        }
        // A pipe may block for ever, so the lock is held only for a file.
        let outcome = if self.is_file { self.write_counted(bytes) } else { self.out.write(bytes) };
        if let Err(error) = &outcome
            && error.kind() != io::ErrorKind::Interrupted
        {
            self.failure = Some(error.kind());
            drop(take_back());
        }
        outcome
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

impl Drop for StdoutWriter {
    fn drop(&mut self) {
        *unfinished() = None;
    }
}
