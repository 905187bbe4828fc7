//! Makes a new file no more readable to others than the one that it comes from.

use std::fs::{File, Metadata};
use std::io;
use std::path::Path;

/// A file that will copy permissions starts private, so that nobody can open it in between.
#[cfg(unix)]
pub fn first_mode(is_private: bool) -> u16 {
    if is_private { 0o600 } else { 0o666 }
}

#[cfg(unix)]
pub fn create(path: &Path, is_private: bool) -> io::Result<File> {
    use std::os::unix::fs::OpenOptionsExt;
    File::options().write(true).create_new(true).mode(first_mode(is_private).into()).open(path)
}

/// Where the file system refuses, the file stays private.
#[cfg(unix)]
pub fn copy(model: &Metadata, file: &File) {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
    let mode = model.mode() & 0o777;
    // Under another group, anyone may be in either class, so both get only what both had.
    let shared = mode >> 3 & mode & 0o7;
    let mode = if fchown(file, None, Some(model.gid())).is_ok() {
        mode
    } else {
        mode & 0o700 | shared << 3 | shared
    };
    let _ = file.set_permissions(PermissionsExt::from_mode(mode));
}

#[cfg(not(unix))]
pub fn create(path: &Path, _: bool) -> io::Result<File> {
    File::create_new(path)
}

#[cfg(not(unix))]
pub fn copy(_: &Metadata, _: &File) {}
