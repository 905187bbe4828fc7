//! The hidden name of a draft, which must not outlast a process that a signal ends.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

use super::target::folder_of;

/// Files are saved one at a time, so only the latest name can still exist.
static LATEST: Mutex<Option<PathBuf>> = Mutex::new(None);

/// Makes a file under a fresh hidden name in the target's folder.
pub fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    let made = tempfile::Builder::new().prefix(".bitlens").make_in(folder_of(target), make)?;
    *latest = Some(made.path().to_owned());
    Ok(made)
}

/// Removes the draft before the process ends. No other gets a name while the result is held.
pub fn abandon_draft() -> MutexGuard<'static, Option<PathBuf>> {
    let mut latest = LATEST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(path) = latest.take() {
        let _ = std::fs::remove_file(path);
    }
    latest
}
