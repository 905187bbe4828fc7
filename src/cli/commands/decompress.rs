//! `bitlens decompress`: restores a `.blz`, gzip, zlib or `.Z` file.

use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result};
use crate::cli::flags::DecompressArgs;
use crate::cli::io::transfer::Transfer;
use crate::format;
use crate::input::file::path_name;

pub fn run(args: &DecompressArgs) -> Result<()> {
    let transfer = Transfer::new(args.file.as_deref(), &args.output, restored_name)?;
    let done = transfer.run(args.quiet, format::decompress)?;
    if let Some((container, moved)) = done.filter(|_| !args.quiet) {
        moved.report(moved.read, moved.written, container.name());
    }
    Ok(())
}

/// A name inside the file is never used: it could point anywhere.
fn restored_name(path: &Path) -> Result<PathBuf> {
    match &path.extension().unwrap_or_default().to_string_lossy().to_lowercase()[..] {
        "blz" | "gz" | "z" | "zz" | "zlib" => Ok(path.with_extension("")),
        "zip" | "png" => {
            Err(Error::usage("such a file is not unpacked here; 'bitlens inspect' looks inside it")
                .at(path_name(path)))
        }
        "tgz" | "taz" => Ok(path.with_extension("tar")),
        _ => Err(Error::usage("the name does not end in .blz, .gz or .Z, so give the output's with -o")
            .at(path_name(path))),
    }
}
