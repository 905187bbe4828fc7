//! `bitlens compress`: writes a file in any format that has a writer.

use crate::base::{Error, Result, Unit};
use crate::cli::flags::CompressArgs;
use crate::cli::io::output;
use crate::cli::io::transfer::Transfer;
use crate::cli::settings::{codec_options, unit_named};
use crate::codec::Options;
use crate::families::registry;
use crate::format::definition::Writer;
use crate::format::{blz, writers};

/// A `.blz` file under one of these names would mislead.
const FOREIGN_SUFFIXES: [&str; 5] = ["zip", "xz", "bz2", "zst", "7z"];

pub fn run(args: &CompressArgs) -> Result<()> {
    let writer = args.to.map_or_else(|| writer_for_output(args), Ok)?;
    let suffix = writer.suffixes[0];
    let defaults = Options::defaults(writer.codec.unwrap_or(registry::default_codec()));
    let options = codec_options(defaults, args.codec.as_deref(), args.code.as_deref(), &args.set)?;
    let codec = options.codec().id;
    if let Some(own) = writer.codec.map(|own| own.id).filter(|&own| own != codec) {
        return Err(Error::usage(format!(
            "a .{suffix} file holds {own}, not {codec}; a .blz file holds any codec"
        )));
    }
    let unit = args.unit.as_deref().map_or(Ok(None), unit_named)?.unwrap_or(Unit::Byte);
    if unit != Unit::Byte && (writer.codec.is_some() || !unit.is_text()) {
        return Err(Error::usage(format!("this file cannot be written with --unit {}", unit.id())));
    }
    let encoder = (writer.prepare)(options, unit)?;
    let transfer =
        Transfer::new(args.file.as_deref(), &args.output, |path| Ok(path.with_added_extension(suffix)))?;
    if transfer.writes_to_terminal() {
        return Err(Error::usage("compressed data would garble the terminal; give -o FILE, or use a pipe"));
    }
    let done = transfer.run(args.quiet, encoder)?;
    if let Some((notes, moved)) = done.filter(|_| !args.quiet) {
        output::notes(&notes);
        moved.report(moved.written, moved.read, codec);
    }
    Ok(())
}

/// Without `--to`, the suffix after `-o` chooses the format.
fn writer_for_output(args: &CompressArgs) -> Result<&'static Writer> {
    let suffix = args.output.path.as_ref().and_then(|path| path.extension()?.to_str()).unwrap_or_default();
    match writers().find(|(_, writer)| writer.suffixes.contains(&suffix)) {
        Some((_, writer)) => Ok(writer),
        None if FOREIGN_SUFFIXES.contains(&suffix) => {
            let known: Vec<_> = writers().map(|(_, writer)| format!(".{}", writer.suffixes[0])).collect();
            let known = known.join(", ");
            Err(Error::usage(format!("a .{suffix} file cannot be written; end the name in one of {known}")))
        }
        None => Ok(&blz::WRITER),
    }
}
