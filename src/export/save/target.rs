//! What a path for output leads to, and how a finished file takes that name.

use std::fs::{self, File};
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Component, Path, PathBuf, Prefix, absolute};

use tempfile::TempPath;

use crate::base::{Error, Result, test_switch};
use crate::input::file::path_name;

const MAX_LINKS: usize = 40;

/// Fails now where saving would be refused later, which spares the user a wait.
pub fn check_target(path: &Path, overwrite: bool) -> Result<()> {
    let fault = match fs::metadata(path) {
        _ if is_device(path) => return Ok(()),
        Ok(found) if found.is_dir() => "this is a folder, not a file",
        Ok(_) if !overwrite => "the file exists; --force replaces it",
        Err(_) if path.is_symlink() && !overwrite => {
            "this is a link to no file; --force writes where it points"
        }
        Err(_) if behind_links(path).is_ok_and(|target| is_missing(folder_of(&target))) => {
            "there is no such folder"
        }
        _ => return Ok(()),
    };
    Err(Error::data(fault).at(path_name(path)))
}

fn is_missing(path: &Path) -> bool {
    matches!(path.try_exists(), Ok(false))
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// A device or a named pipe must be written to, not replaced.
pub fn is_device(path: &Path) -> bool {
    // Windows gives `NUL` no metadata, but its full name is `\\.\NUL`.
    let is_in_device_space = absolute(path).is_ok_and(|full| {
        matches!(full.components().next(), Some(Component::Prefix(start)) if matches!(start.kind(), Prefix::DeviceNS(_)))
    });
    is_in_device_space || fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// Whether the name leads to a terminal, as `/dev/tty` does.
pub fn is_terminal(path: &Path) -> bool {
    // Opening a named pipe would wait for its other end.
    #[cfg(unix)]
    let may_be = fs::metadata(path)
        .is_ok_and(|found| std::os::unix::fs::FileTypeExt::is_char_device(&found.file_type()));
    #[cfg(not(unix))]
    let may_be = is_device(path) && path.file_name().is_some_and(|name| name.eq_ignore_ascii_case("con"));
    may_be && File::options().write(true).open(path).is_ok_and(|file| file.is_terminal())
}

/// A link stays a link. The file behind it is what changes, even if there is none yet.
pub fn behind_links(path: &Path) -> io::Result<PathBuf> {
    let mut target = absolute(path)?;
    for _ in 0..MAX_LINKS {
        let Ok(pointed) = fs::read_link(&target) else { return Ok(target) };
        target.pop();
        target.push(pointed);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Renames, but fails if the name has been taken in the meantime.
pub fn rename_to_new(draft: TempPath, target: &Path) -> io::Result<()> {
    let draft = match test_switch::is_on("no-exclusive-rename") {
        true => draft,
        false => match draft.persist_noclobber(target) {
            Ok(()) => return Ok(()),
            Err(refusal) => refusal.path,
        },
    };
    // FAT and network drives may have no such rename. Creating the file claims the name just as safely.
    File::create_new(target)?;
    draft.persist(target).map_err(|failure| {
        let _ = fs::remove_file(target);
        failure.error
    })
}

/// Waits until the data is on the disk. Some network drives cannot be asked.
pub fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::Unsupported | ErrorKind::InvalidInput) => Ok(()),
        outcome => outcome,
    }
}
