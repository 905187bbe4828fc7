//! `bitlens encode`: prints a message in the codec's notation.

use num_bigint::BigUint;

use crate::analysis::{Analysis, PrintedNotation};
use crate::base::{Error, Monitor, Result};
use crate::cli::flags::{BitForm, EncodeArgs};
use crate::cli::io::origin::Origin;
use crate::cli::io::plan::FilePlan;
use crate::cli::io::{output, progress};
use crate::cli::settings::Settings;
use crate::codec::{Spelling, pack};
use crate::export::content::size;
use crate::export::format::ReportFormat;

pub fn run(args: &EncodeArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let (destination, _) = FilePlan::of(&args.shared).report(&args.output, None, &[ReportFormat::Text])?;
    // Weights alone leave nothing to encode, so the pipe is read even beside them.
    if settings.origin.is_some() || settings.request.content.is_none() {
        let missing = || Error::usage("there is no message to encode; give a FILE or --text, or use a pipe");
        settings.load(settings.origin.or_else(Origin::pipe).ok_or_else(missing)?)?;
    }
    settings.request.detail = 0;
    let analysis = progress::analysis(&settings.request)?;
    output::notes(&analysis.notes);
    size::check_notation(&analysis)?;
    if let Some(form) = args.form {
        let text = packed(&analysis, form)?;
        return destination.write(|out| writeln!(out, "{text}"));
    }
    destination.write(|out| writeln!(out, "{}", PrintedNotation(&analysis)))
}

fn packed(analysis: &Analysis, form: BitForm) -> Result<String> {
    if analysis.digit_noun() != "bit" {
        return Err(Error::usage("--as packs bits, and this code has other digits"));
    }
    let mut bits = pack(&analysis.source, analysis.options()?, &Monitor::default())?.payload;
    if analysis.recording.form().spelling == Spelling::MirroredBytes {
        bits = bits.mirrored();
    }
    let number = || BigUint::from_bytes_be(bits.bytes()) >> (bits.len().next_multiple_of(8) - bits.len());
    Ok(match form {
        _ if bits.len() == 0 => String::new(),
        BitForm::Hex => format!("{:X}", number()),
        BitForm::Octal => format!("{:o}", number()),
        BitForm::Bytes => bits.bytes().iter().map(u8::to_string).collect::<Vec<_>>().join(" "),
    })
}
