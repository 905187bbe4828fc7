//! `bitlens decompress`: restores a file of any format that has a reader.

use std::path::{Path, PathBuf};

use crate::base::{Error, Result};
use crate::cli::flags::FileArgs;
use crate::cli::io::transfer::{Transfer, for_each_file};
use crate::format;
use crate::input::file::{path_name, suffix_of};

const OTHER_PICTURES: &[&str] = &["bmp", "gif", "jpeg", "jpg", "pgm", "ppm", "tif", "tiff", "webp"];

pub fn run(args: &FileArgs) -> Result<()> {
    for_each_file(args, |path| {
        check_picture_name(path, args)?;
        let done = Transfer::new(path, args, restored_name)?.run(args.quiet, format::decompress)?;
        if let Some((container, moved)) = done.filter(|_| !args.quiet) {
            moved.report(moved.read, moved.written, container);
        }
        Ok(())
    })
}

/// A picture is restored as PNG, so the name of another kind of picture would mislead.
fn check_picture_name(path: Option<&Path>, args: &FileArgs) -> Result<()> {
    let is_other_picture = |path: &Path| OTHER_PICTURES.contains(&&*suffix_of(path));
    let target =
        args.output.file().filter(|target| is_other_picture(target) && path.is_some_and(is_other_picture));
    let Some(suffix) = target.map(suffix_of) else { return Ok(()) };
    Err(Error::usage(format!("the pixels are written as PNG, not as .{suffix}; end the name in .png")))
}

/// A name inside the file is never used: it could point anywhere.
fn restored_name(path: &Path) -> Result<PathBuf> {
    let suffix = suffix_of(path);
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
