//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use crate::engine::error::{Error, Result};
use crate::input::file::{cause, path_name};

/// Fails now where [`save`] would refuse later, which spares the user a wait.
pub fn check_target(path: &Path, overwrite: bool) -> Result<()> {
    let fault = match fs::metadata(path) {
        Ok(found) if found.is_dir() => "this is a folder, not a file",
        Ok(found) if found.is_file() && !overwrite => "the file exists; --force replaces it",
        _ => return Ok(()),
    };
    Err(Error::data(fault).at(path_name(path)))
}

pub fn save(
    path: &Path,
    overwrite: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    check_target(path, overwrite)?;
    let outcome = match fs::metadata(path) {
        // A device or a named pipe must be written to, not replaced.
        Ok(found) if !found.is_file() => File::create(path).and_then(|device| buffered(device, write)),
        _ => replace(path, overwrite, write),
    };
    outcome.map_err(|error| Error::data(format!("cannot be written: {}", cause(&error))).at(path_name(path)))
}

pub fn buffered(out: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}

fn replace(
    path: &Path,
    overwrite: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // A link stays a link; the file behind it is what changes.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Unlike tempfile's own, this file gets the permissions that any new file would.
    let create = |name: &Path| File::create_new(name);
    let draft =
        tempfile::Builder::new().prefix(".bitlens").make_in(path.parent().unwrap_or(&path), create)?;
    if let Ok(replaced) = fs::metadata(&path) {
        draft.as_file().set_permissions(replaced.permissions())?;
    }
    buffered(draft.as_file(), write)?;
    draft.as_file().sync_all()?;
    let placed = if overwrite { draft.persist(&path) } else { draft.persist_noclobber(&path) };
    placed.map(drop).map_err(|failure| failure.error)
}
