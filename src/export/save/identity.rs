//! Tells whether two names lead to one file, however they are spelled.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::target::{behind_links, folder_of};
use crate::base::test_switch;

/// A file or a folder that exists. All its names and links give the same id.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct FileId(u64, u64);

impl FileId {
    /// `None` for a terminal, a pipe or the null device, which keep nothing that could be lost.
    #[cfg(unix)]
    pub fn of_path(path: &Path) -> Option<Self> {
        Self::of_metadata(&fs::metadata(path).ok()?)
    }

    #[cfg(unix)]
    fn of_file(file: File) -> Option<Self> {
        Self::of_metadata(&file.metadata().ok()?)
    }

    #[cfg(unix)]
    fn of_metadata(metadata: &fs::Metadata) -> Option<Self> {
        use std::os::unix::fs::{FileTypeExt, MetadataExt};
        let kind = metadata.file_type();
        let keeps_data = kind.is_file() || kind.is_dir() || kind.is_block_device();
        keeps_data.then(|| Self(metadata.dev(), metadata.ino()))
    }

    #[cfg(windows)]
    pub fn of_path(path: &Path) -> Option<Self> {
        if super::target::is_device(path) {
            return None;
        }
        same_file::Handle::from_path(path).ok().map(Self::of_handle)
    }

    #[cfg(windows)]
    fn of_file(file: File) -> Option<Self> {
        if !file.metadata().ok()?.is_file() {
            return None;
        }
        same_file::Handle::from_file(file).ok().map(Self::of_handle)
    }

    /// A handle keeps its file open, and shows the file's numbers only to a hasher.
    #[cfg(windows)]
    fn of_handle(handle: same_file::Handle) -> Self {
        use std::hash::{DefaultHasher, Hash, Hasher};
        let mut hasher = DefaultHasher::new();
        handle.hash(&mut hasher);
        Self(0, hasher.finish())
    }

    /// The file that saving under this name would replace.
    pub fn of_target(path: &Path) -> Option<Self> {
        Self::of_path(&behind_links(path).ok()?)
    }

    pub fn of_stdin() -> Option<Self> {
        Self::of_file(as_file(io::stdin())?)
    }

    pub fn of_stdout() -> Option<Self> {
        Self::of_file(as_file(io::stdout())?)
    }
}

/// The name in a folder that an output will take. No file need be there yet.
pub struct FolderEntry {
    folder: PathBuf,
    folder_id: FileId,
    name: OsString,
}

impl FolderEntry {
    /// `None` if there is no such folder.
    pub fn of_target(path: &Path) -> Option<Self> {
        let target = behind_links(path).ok()?;
        let folder = folder_of(&target).to_owned();
        let folder_id = FileId::of_path(&folder)?;
        Some(Self { folder, folder_id, name: target.file_name()?.to_owned() })
    }

    /// Entries with different keys are different on every file system.
    pub fn key(&self) -> (FileId, String) {
        let name: String = self.name.to_string_lossy().nfd().collect();
        (self.folder_id, caseless::default_case_fold_str(&name))
    }

    pub fn is_same(&self, other: &Self) -> bool {
        self.key() == other.key() && (self.name == other.name || ignores_case(&self.folder))
    }
}

/// Asks for one of the folder's files in the other letter case, which writes nothing.
fn ignores_case(folder: &Path) -> bool {
    if test_switch::is_on("case-is-ignored") {
        return true;
    }
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let upper = name.to_ascii_uppercase();
        let other = if upper == name { name.to_ascii_lowercase() } else { upper };
        if other != name
            && let Some(id) = FileId::of_path(&entry.path())
        {
            return FileId::of_path(&folder.join(other)) == Some(id);
        }
    }
    cfg!(any(windows, target_os = "macos"))
}

/// Wine cannot say which file a Unix shell has put on standard input. A file of its length may be that one.
pub fn may_be_stdin(path: &Path) -> bool {
    let Some(mut stdin) = as_file(io::stdin()).filter(|stdin| stdin.metadata().is_err()) else {
        return false;
    };
    let mut stdin_length = || {
        let start = stdin.stream_position().ok()?;
        let end = stdin.seek(SeekFrom::End(0)).ok()?;
        stdin.seek(SeekFrom::Start(start)).ok().map(|_| end)
    };
    path.metadata()
        .is_ok_and(|found| found.is_file() && found.len() > 0 && stdin_length() == Some(found.len()))
}

/// A second handle on standard input or output.
#[cfg(unix)]
pub fn as_file(stream: impl std::os::fd::AsFd) -> Option<File> {
    stream.as_fd().try_clone_to_owned().ok().map(File::from)
}

#[cfg(windows)]
pub fn as_file(stream: impl std::os::windows::io::AsHandle) -> Option<File> {
    stream.as_handle().try_clone_to_owned().ok().map(File::from)
}
