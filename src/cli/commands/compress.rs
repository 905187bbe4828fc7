//! `bitlens compress`: writes a file in any format that has a writer.

use crate::base::{Error, Result, Unit};
use crate::cli::flags::CompressArgs;
use crate::cli::io::output;
use crate::cli::io::plan::{self, FilePlan};
use crate::cli::io::transfer::{for_each_route, transfer};
use crate::cli::settings::{codec_options, unit_named};
use crate::codec::Options;
use crate::families::registry;

pub fn run(args: &CompressArgs) -> Result<()> {
    let writer = plan::compressed_format(&args.files.output, args.to)?;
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
    let routes = FilePlan::routes(files, |path| Ok(path.with_added_extension(suffix)))?;
    for route in routes.iter().flatten() {
        plan::check_binary(&route.destination, "compressed data")?;
    }
    for_each_route(routes, |route| {
        if let Some((notes, moved)) = transfer(route, files.quiet, &encoder)?.filter(|_| !files.quiet) {
            output::notes(&notes);
            moved.report(moved.written, moved.read, codec);
        }
        Ok(())
    })
}
