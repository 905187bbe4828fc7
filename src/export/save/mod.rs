//! Writes a file whole or not at all, and never over an input.

mod identity;
mod inputs;
mod permissions;
mod target;
mod temporary;
mod unnamed;

use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

pub use identity::{FileId, FolderEntry, as_file};
pub use inputs::InputFiles;
use target::folder_of;
pub use target::{check_target, is_device, is_terminal};
use tempfile::TempPath;
pub use temporary::abandon_draft;
use temporary::beside;

use crate::base::{Error, Result};
use crate::input::file::{cause, path_name};

pub fn save(
    path: &Path,
    overwrite: bool,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<()> {
    let draft = DraftFile::new(path, overwrite, None)?;
    buffered(&draft.file, write).map_err(|error| unwritable(&error, &draft.name))?;
    draft.commit()
}

pub fn buffered(out: impl Write, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    write(&mut out)?;
    out.flush()
}

pub fn unwritable(error: &io::Error, name: &str) -> Error {
    Error::data(format!("cannot be written: {}", cause(error))).at(name)
}

/// A file that takes its name only when it is committed. Dropped, it leaves nothing.
pub struct DraftFile {
    pub file: File,
    place: DraftLocation,
    target: PathBuf,
    name: String,
    overwrite: bool,
}

enum DraftLocation {
    /// A device or a named pipe.
    Final,
    /// It has no name, so not even a killed process leaves it behind.
    Nowhere,
    Temporary(TempPath),
}

impl DraftFile {
    /// It gets the permissions of `source`, or else of the file that it replaces, or of any new file.
    pub fn new(path: &Path, overwrite: bool, source: Option<&Metadata>) -> Result<Self> {
        check_target(path, overwrite)?;
        let name = path_name(path);
        let replaced = fs::metadata(path).ok();
        let open = || {
            if target::is_device(path) {
                return Ok((File::options().write(true).open(path)?, DraftLocation::Final, path.to_owned()));
            }
            let target = target::behind_links(path)?;
            let model = source.or(replaced.as_ref());
            let (file, place) = match unnamed::create(folder_of(&target), model.is_some()) {
                Some(file) => (file, DraftLocation::Nowhere),
                None => {
                    let named = beside(&target, |name| permissions::create(name, model.is_some()))?;
                    let (file, path) = named.into_parts();
                    (file, DraftLocation::Temporary(path))
                }
            };
            model.inspect(|model| permissions::copy(model, &file));
            Ok((file, place, target))
        };
        let (file, place, target) = open().map_err(|error| unwritable(&error, &name))?;
        Ok(Self { file, place, target, name, overwrite })
    }

    /// The data reaches the disk before the file takes its name.
    pub fn commit(self) -> Result<()> {
        let Self { file, place, target, name, overwrite } = self;
        let rename = || {
            let temporary = match place {
                DraftLocation::Final => return Ok(()),
                DraftLocation::Temporary(path) => target::sync(&file).map(|()| path)?,
                DraftLocation::Nowhere => {
                    target::sync(&file)?;
                    beside(&target, |name| unnamed::link(&file, name))?.into_temp_path()
                }
            };
            drop(file);
            if overwrite {
                Ok(temporary.persist(&target)?)
            } else {
                target::rename_to_new(temporary, &target)
            }
        };
        rename().map_err(|error| unwritable(&error, &name))
    }
}
