//! Reads a whole file or pipe, up to the limit.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;

use crate::base::{Error, MAX_BYTES, Result, counted, visible};

/// How many names in a folder are compared with a mistyped one.
const NAMES_SEARCHED: usize = 10_000;

pub fn open(path: &Path) -> Result<File> {
    let opened = if path.is_dir() {
        Err(Error::data("this is a folder, not a file"))
    } else {
        File::open(path).map_err(|error| opening_error(path, &error))
    };
    opened.map_err(|error| error.at(path_name(path)))
}

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let file = open(path)?;
    let outcome = match file.metadata().map_or(0, |metadata| metadata.len()) {
        size if size > MAX_BYTES as u64 => Err(too_large(&counted(size, "byte"))),
        size => read_limited(file, size as usize),
    };
    outcome.map_err(|error| error.at(path_name(path)))
}

pub fn read_stdin() -> Result<Vec<u8>> {
    read_limited(io::stdin().lock(), 0).map_err(|error| error.at("standard input"))
}

/// A path as a message shows it.
pub fn path_name(path: &Path) -> String {
    if path.as_os_str().is_empty() { "''".to_owned() } else { visible(&path.to_string_lossy()) }
}

/// The system's reason, without its error number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    visible(text.split(" (os error").next().unwrap_or_default()).to_lowercase()
}

fn read_limited(source: impl Read, expected: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::with_capacity(expected);
    let outcome = source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes);
    outcome.map_err(|error| Error::data(format!("cannot be read: {}", cause(&error))))?;
    if bytes.len() > MAX_BYTES {
        return Err(too_large("the input"));
    }
    bytes.shrink_to_fit();
    Ok(bytes)
}

fn too_large(what: &str) -> Error {
    Error::data(format!("{what} is more than the limit of {} MiB", MAX_BYTES >> 20))
}

fn opening_error(path: &Path, error: &io::Error) -> Error {
    Error::data(match error.kind() {
        io::ErrorKind::NotFound => match nearest_name(path) {
            Some(name) => format!("no such file; did you mean '{}'?", path_name(&path.with_file_name(name))),
            None => "no such file".to_owned(),
        },
        io::ErrorKind::PermissionDenied => "no permission to read it".to_owned(),
        _ => format!("cannot be opened: {}", cause(error)),
    })
}

fn nearest_name(path: &Path) -> Option<String> {
    let typed = path.file_name()?.to_string_lossy();
    let lowered = typed.to_lowercase();
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = fs::read_dir(folder).ok()?.take(NAMES_SEARCHED);
    // A broken link is listed under the very name that was not found.
    let names =
        entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok()).filter(|name| *name != typed);
    let scored = names.map(|name| (strsim::jaro_winkler(&lowered, &name.to_lowercase()), name));
    let best = scored.max_by(|a, b| a.0.total_cmp(&b.0).then_with(|| b.1.cmp(&a.1)));
    best.filter(|(likeness, _)| *likeness > 0.87).map(|(_, name)| name)
}

/// What follows the last point of a file's name, in lower case. It is empty if there is none.
pub fn suffix_of(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
