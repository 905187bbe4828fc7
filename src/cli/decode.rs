//! `bitlens decode`: turns the notation back into the message.

use std::io::{self, Write};

use super::args::DecodeArgs;
use super::output::{self, Destination};
use super::settings::{Origin, Settings};
use crate::engine::error::{Error, Result};
use crate::engine::notation;
use crate::engine::wording::visible;
use crate::input::text::{self, Reading};

pub fn run(args: &DecodeArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let destination = Destination::new(&args.output)?;
    let counted = Origin::named(args.counts_of.as_deref(), args.counts_of_file.as_deref());
    let missing = || Error::usage("there is nothing to decode; give a FILE or --text, or use a pipe");
    let origin = settings.origin.or_else(Origin::pipe).ok_or_else(missing)?;
    if let Some(counted) = counted {
        if let (Origin::Stdin, Origin::Stdin) = (origin, counted) {
            return Err(Error::usage("standard input cannot give both the counts and the bits"));
        }
        settings.request.weights = None;
        settings.load(counted)?;
    }
    // The reading flags are for the counted file. The notation's own encoding is always detected.
    let content = text::read(origin.bytes()?, &Reading::default())?.content;
    let not_text =
        || origin.blame(Error::data("this is not text; decode reads what 'bitlens encode' prints"));
    let written = match origin {
        Origin::Typed(text) => text,
        // The line end that closes a printed notation is no part of it.
        Origin::File(_) | Origin::Stdin => {
            content.text().map(|text| text.strip_suffix('\n').unwrap_or(text)).ok_or_else(not_text)?
        }
    };
    let decoded = notation::decode(&settings.request, written)?;
    output::notes(&decoded.notes);
    destination.write(|out| {
        if destination.is_terminal() {
            return write_named(&decoded.bytes, out);
        }
        out.write_all(&decoded.bytes)?;
        if args.output.path.is_some() { Ok(()) } else { writeln!(out) }
    })
}

/// Keeps the lines, and names whatever else a terminal would obey or garble.
fn write_named(bytes: &[u8], out: &mut dyn Write) -> io::Result<()> {
    for line in bytes.strip_suffix(b"\n").unwrap_or(bytes).split(|&byte| byte == b'\n') {
        for chunk in line.utf8_chunks() {
            write!(out, "{}", visible(chunk.valid()))?;
            chunk.invalid().iter().try_for_each(|byte| write!(out, "0x{byte:02X}"))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_gets_lines_but_no_controls() {
        let mut shown = Vec::new();
        write_named(b"a\x1b[2J\n\xD0\xAF\xFF\r\n", &mut shown).unwrap();
        assert_eq!(String::from_utf8(shown).unwrap(), "a0x1B[2J\nЯ0xFF0x0D\n");
    }
}
