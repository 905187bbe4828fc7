//! `bitlens decompress`: restores a file of any format that has a reader.

use crate::cli::io::transfer::for_each_file;
use std::path::{Path, PathBuf};

use crate::base::{Error, Result};
use crate::cli::flags::FileArgs;
use crate::cli::io::transfer::Transfer;
use crate::format;
use crate::input::file::path_name;

pub fn run(args: &FileArgs) -> Result<()> {
    for_each_file(args, |path| {
        let done = Transfer::new(path, args, restored_name)?.run(args.quiet, format::decompress)?;
        if let Some((container, moved)) = done.filter(|_| !args.quiet) {
            moved.report(moved.read, moved.written, container);
        }
        Ok(())
    })
}

/// A name inside the file is never used: it could point anywhere.
fn restored_name(path: &Path) -> Result<PathBuf> {
    let suffix = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    let refusal = |reason: &str| Err(Error::usage(reason).at(path_name(path)));
    for format in format::FORMATS {
        match format.suffixes.iter().find(|(known, _)| *known == suffix) {
            Some(_) if format.read.is_none() => return refusal(&format::inspect_instead(format)),
            Some((_, restored)) => return Ok(path.with_extension(restored)),
            None => {}
        }
    }
    refusal("the name has no suffix such as .blz or .gz to remove, so name the output with -o")
}
