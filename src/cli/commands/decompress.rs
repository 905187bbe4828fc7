//! `bitlens decompress`: restores a file of any format that has a reader.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result};
use crate::cli::flags::FileArgs;
use crate::cli::io::output::{self, Destination};
use crate::cli::io::plan::{self, FilePlan, FileRoute};
use crate::cli::io::transfer::{for_each_route, transfer};
use crate::export::format::ReportFormat;
use crate::export::suffixes::TELLING_BYTES;
use crate::format::definition::{Sink, append};
use crate::format::{self, jpeg};
use crate::input::file::{self, path_name, suffix_of};

pub fn run(args: &FileArgs) -> Result<()> {
    for_each_route(FilePlan::routes(args, restored_name)?, |route| {
        let mut notes = Vec::new();
        let done = transfer(route, args.quiet, |source, sink| restore(route, source, sink, &mut notes));
        if !args.quiet {
            output::notes(&notes);
        }
        if let Some((container, moved)) = done?.filter(|_| !args.quiet) {
            moved.report(moved.read, moved.written, container);
        }
        Ok(())
    })
}

/// Decompresses, unless the output's name would mislead. Returns the name of the input's format.
fn restore(
    route: &FileRoute,
    source: &mut dyn Read,
    sink: Sink,
    notes: &mut Vec<String>,
) -> Result<&'static str> {
    let mut signature = Vec::new();
    append(source, 4, &mut signature)?;
    let is_picture = signature.len() == 4 && (jpeg::FORMAT.has_signature)(&signature);
    let source = &mut signature.chain(source);
    if is_picture {
        check_picture(&route.destination)?;
    }
    if is_picture || keeps_own_suffix(route) {
        return format::decompress_with_notes(source, sink, notes);
    }
    // The output is a draft until the end, so a refusal leaves nothing.
    let mut start = Vec::new();
    let container = format::decompress(source, &mut |bytes| {
        if start.len() < TELLING_BYTES {
            start.extend_from_slice(&bytes[..bytes.len().min(TELLING_BYTES)]);
            if start.len() >= TELLING_BYTES {
                plan::check_contents(&route.destination, &start)?;
            }
        }
        sink(bytes)
    })?;
    plan::check_contents(&route.destination, &start)?;
    Ok(container)
}

/// A JPEG file is restored as PNG.
fn check_picture(destination: &Destination) -> Result<()> {
    if let Some(path) = destination.path() {
        ReportFormat::for_file(path, Some(ReportFormat::Png), &[ReportFormat::Png])?;
    }
    plan::check_binary(destination, "a PNG file")
}

/// Whether the output gets the suffix that the file had before it was compressed, as `a.csv.gz` tells.
/// The bytes are then the user's own under the user's own name, whatever they are.
fn keeps_own_suffix(route: &FileRoute) -> bool {
    let Some(path) = route.origin.path() else { return false };
    let is_named_as_picture = jpeg::FORMAT.suffixes.iter().any(|&(suffix, _)| suffix == suffix_of(&path));
    !is_named_as_picture
        && restored_name(&path).is_ok_and(|name| suffix_of(&name) == route.destination.suffix())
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
    if let Some(named) = refusal_by_name(path) {
        return Err(named.at(path_name(path)));
    }
    refusal("the name has no suffix such as .blz or .gz to remove, so name the output with -o")
}

/// Naming the output would not help with a file in a format that is not read.
fn refusal_by_name(path: &Path) -> Option<Error> {
    // Opening a pipe could block.
    let mut file = path.is_file().then(|| file::open(path))?.ok()?;
    let start = format::read_start(&mut LowFirstReader::new(&mut file, 0)).ok()?;
    format::refusal_by_name(&start).filter(|_| format::identify(&start).is_none())
}
