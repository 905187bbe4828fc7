//! `bitlens compress`: writes a `.blz`, gzip or `.Z` file.

use crate::base::error::{Error, Result};
use crate::base::symbol::Unit;
use crate::cli::flags::{CompressArgs, Target};
use crate::cli::io::output;
use crate::cli::io::transfer::Transfer;
use crate::cli::settings::{codec_options, unit_named};
use crate::codec::Options;
use crate::families::deflate::compress::Compressor;
use crate::families::tuned::Tuned;
use crate::families::{deflate, dictionary, registry};
use crate::format::{blz, gzip, z};

/// A format with its settings, all checked.
enum Plan {
    Blz(Unit),
    Gzip(Compressor),
    Z { widest: u32 },
}

pub fn run(args: &CompressArgs) -> Result<()> {
    let named = match args.output.path.as_ref().and_then(|path| path.extension()?.to_str()) {
        Some("gz" | "tgz") => Target::Gzip,
        Some("Z") => Target::Z,
        Some(other @ ("zip" | "xz" | "bz2" | "zst" | "7z")) if args.to.is_none() => {
            return Err(Error::usage(format!(
                "a .{other} file cannot be written; name the output .blz, .gz or .Z"
            )));
        }
        _ => Target::Blz,
    };
    let target = args.to.unwrap_or(named);
    let (suffix, usual) = match target {
        Target::Blz => ("blz", registry::default_codec()),
        Target::Gzip => ("gz", &deflate::CODEC),
        Target::Z => ("Z", &dictionary::lzw::CODEC),
    };
    let options =
        codec_options(Options::defaults(usual), args.codec.as_deref(), args.code.as_deref(), &args.set)?;
    if target != Target::Blz && options.codec().id != usual.id {
        let (usual, asked) = (usual.id, options.codec().id);
        return Err(Error::usage(format!(
            "a .{suffix} file holds {usual}, not {asked}; a .blz file holds any codec"
        )));
    }
    let plan = plan(target, &options, args.unit.as_deref().map_or(Ok(None), unit_named)?)?;
    let transfer =
        Transfer::new(args.file.as_deref(), &args.output, |path| Ok(path.with_added_extension(suffix)))?;
    if transfer.writes_to_terminal() {
        return Err(Error::usage("compressed data would garble the terminal; give -o FILE, or use a pipe"));
    }
    let done = transfer.run(args.quiet, |source, sink| match plan {
        Plan::Blz(unit) => blz::write(source, &options, unit, sink),
        Plan::Gzip(compressor) => gzip::write(source, compressor, sink).map(|()| Vec::new()),
        Plan::Z { widest } => z::write(source, widest, sink).map(|()| Vec::new()),
    })?;
    if let Some((notes, moved)) = done.filter(|_| !args.quiet) {
        output::notes(&notes);
        moved.report(moved.written, moved.read, options.codec().id);
    }
    Ok(())
}

fn plan(target: Target, options: &Options, unit: Option<Unit>) -> Result<Plan> {
    let unit = unit.unwrap_or(Unit::Byte);
    match (target, Tuned::of(options)) {
        (Target::Blz, _) if unit == Unit::Byte || unit.is_text() => Ok(Plan::Blz(unit)),
        _ if unit != Unit::Byte => {
            Err(Error::usage(format!("this file cannot be written with --unit {}", unit.id())))
        }
        (_, Some(Tuned::Deflate(compressor))) => Ok(Plan::Gzip(compressor)),
        _ => {
            let entries = options.number("max-entries").filter(|entries| entries.is_power_of_two());
            let is_plain = options.changed().all(|(spec, _)| spec.key == "max-entries");
            let widest = entries.map(u64::ilog2).filter(|widest| is_plain && z::WIDTHS.contains(widest));
            let advice = "a .Z file takes only the option max-entries, as a power of two from 1024 to 65536";
            widest.map(|widest| Plan::Z { widest }).ok_or_else(|| Error::usage(advice))
        }
    }
}
