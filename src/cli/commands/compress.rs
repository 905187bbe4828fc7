//! `bitlens compress`: writes a file in any format that has a writer.

use crate::base::{Error, Result, Unit};
use crate::cli::flags::CompressArgs;
use crate::cli::io::output;
use crate::cli::io::transfer::{Transfer, for_each_file};
use crate::cli::settings::{codec_options, unit_named};
use crate::codec::Options;
use crate::families::registry;
use crate::format::definition::FormatWriter;
use crate::format::{FORMATS, blz, writers};
use crate::input::file::suffix_of;

/// A `.blz` file under one of these names would mislead, as under that of any format that is known here.
const FOREIGN_SUFFIXES: &str = "7z apk arj bmp br bz cab docx epub flac gif jar lha lz lz4 lzh lzma lzo mp3 mp4 odp \
    ods odt ogg pdf pptx rar tar tif tiff tlz txz tzst webp xlsx xz zipx zst zstd";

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
    let files = &args.files;
    if files.paths.len() > 1 && files.is_to_stdout() && !writer.can_be_joined {
        return Err(Error::usage(format!(".{suffix} files in a row cannot be read, so give -c one file")));
    }
    for_each_file(files, |path| {
        let transfer = Transfer::new(path, files, |path| Ok(path.with_added_extension(suffix)))?;
        if transfer.writes_to_terminal() {
            return Err(Error::usage(
                "compressed data would garble the terminal; give -o FILE, or use a pipe",
            ));
        }
        if let Some((notes, moved)) = transfer.run(files.quiet, &encoder)?.filter(|_| !files.quiet) {
            output::notes(&notes);
            moved.report(moved.written, moved.read, codec);
        }
        Ok(())
    })
}

/// Without `--to`, the suffix after `-o` chooses the format.
fn writer_for_output(args: &CompressArgs) -> Result<&'static FormatWriter> {
    let suffix = args.files.output.path.as_deref().map(suffix_of).unwrap_or_default();
    let is_meant = |known: &str| known.eq_ignore_ascii_case(&suffix);
    if let Some((_, writer)) = writers().find(|(_, writer)| writer.suffixes.iter().any(|own| is_meant(own))) {
        return Ok(writer);
    }
    let readable = FORMATS.iter().flat_map(|format| format.suffixes).map(|&(suffix, _)| suffix);
    let Some(foreign) = readable.chain(FOREIGN_SUFFIXES.split(' ')).find(|known| is_meant(known)) else {
        return Ok(&blz::WRITER);
    };
    let known: Vec<_> = writers().map(|(_, writer)| format!(".{}", writer.suffixes[0])).collect();
    Err(Error::usage(format!(
        "a .{foreign} file cannot be written; end the name in one of {}, or name the format with --to",
        known.join(", ")
    )))
}
