//! Files that have no name until they are given one, which Linux offers on most file systems.

use std::fs::File;
use std::io;
use std::path::Path;

#[cfg(target_os = "linux")]
pub fn create(folder: &Path, is_private: bool) -> Option<File> {
    use rustix::fs::{Mode, OFlags, open};
    if crate::base::test_switch::is_on("no-unnamed-files") {
        return None;
    }
    let mode = Mode::from_raw_mode(super::permissions::first_mode(is_private).into());
    let file = File::from(open(folder, OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC, mode).ok()?);
    Path::new(&handle(&file)).exists().then_some(file)
}

#[cfg(target_os = "linux")]
pub fn link(file: &File, name: &Path) -> io::Result<()> {
    use rustix::fs::{AtFlags, CWD, linkat};
    Ok(linkat(CWD, handle(file), CWD, name, AtFlags::SYMLINK_FOLLOW)?)
}

#[cfg(target_os = "linux")]
fn handle(file: &File) -> String {
    format!("/proc/self/fd/{}", std::os::fd::AsRawFd::as_raw_fd(file))
}

#[cfg(not(target_os = "linux"))]
pub fn create(_: &Path, _: bool) -> Option<File> {
    None
}

#[cfg(not(target_os = "linux"))]
pub fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
