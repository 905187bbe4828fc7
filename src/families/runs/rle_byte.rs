//! A control byte tells a run from single bytes: by its top bit, as in PCX, or as in PackBits (TIFF 6.0, section 9).

use super::split::MAX_SIGNED_COUNT;
use super::split::run_length;
use crate::base::Unit;
use crate::codec::Convention;
use crate::codec::OptionSpec;
use crate::codec::Options;
use crate::codec::Rewritten;
use crate::codec::Scheme;
use crate::codec::field::FieldCutter;
use crate::codec::notation::reading::groups;
use crate::source::number_list::is_separator;
use std::ops::Range;

use super::bytes::{ByteReader, ByteRule, ByteScheme};
use super::split::{run_or_singles, signed_count, singles_cut};
use crate::base::{BitReader, Bits, Result};
use crate::codec::{Codec, Method, Output, StreamMethod, Token, TokenKind};
use crate::source::{Input, Needs};

const TOP_BIT: u8 = 0x80;
/// In PCX a byte with both top bits set is a count, and any other is itself.
const PCX_RUN: u8 = 0xC0;
const PCX_LONGEST: usize = 63;
const PACKBITS_LONGEST: usize = 128;

const FLAG: OptionSpec = OptionSpec::choice(
    "flag",
    &["singles", "run", "pcx", "packbits"],
    "A top bit of 1 marks single bytes, or a run. Or the control byte is as in PCX, or as in TIFF's PackBits.",
);

pub static CODEC: Codec = Codec {
    id: "rle-byte",
    name: "Byte RLE",
    summary: "A count byte leads a run or some single bytes",
    how: "0nnnnnnn and a byte is a run of 2 to 127. 1nnnnnnn says that n single bytes follow. At best 127 bytes become 2, at worst 128.",
    options: &[FLAG],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::Bytes, prepare, is_lossless: true }),
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Flag {
    Singles,
    Run,
    Pcx,
    PackBits,
}

/// What a control byte announces.
enum Control {
    Run(u64),
    Singles(u64),
    Itself,
    Nothing,
}

fn prepare(options: &Options, _: Unit) -> Result<Box<dyn Scheme>> {
    Ok(Box::new(ByteScheme(match options.get(FLAG.key) {
        Some("run") => Flag::Run,
        Some("pcx") => Flag::Pcx,
        Some("packbits") => Flag::PackBits,
        _ => Flag::Singles,
    })))
}

impl Flag {
    fn control_byte(self, length: usize, is_run: bool) -> u8 {
        match self {
            Self::Singles | Self::Run if is_run == (self == Self::Run) => TOP_BIT | length as u8,
            Self::Singles | Self::Run => length as u8,
            Self::Pcx => PCX_RUN | length as u8,
            // A run of n is −(n − 1) in two's complement.
            Self::PackBits if is_run => (257 - length) as u8,
            Self::PackBits => (length - 1) as u8,
        }
    }

    fn meaning(self, byte: u8) -> Result<Control> {
        Ok(match self {
            Self::Singles | Self::Run => {
                let count = signed_count((byte & !TOP_BIT).into())?;
                if (byte & TOP_BIT != 0) == (self == Self::Run) {
                    Control::Run(count)
                } else {
                    Control::Singles(count)
                }
            }
            Self::Pcx if byte < PCX_RUN => Control::Itself,
            Self::Pcx => Control::Run(signed_count((byte & !PCX_RUN).into())?),
            Self::PackBits if byte == TOP_BIT => Control::Nothing,
            Self::PackBits if byte > TOP_BIT => Control::Run(257 - u64::from(byte)),
            Self::PackBits => Control::Singles(u64::from(byte) + 1),
        })
    }
}

/// The groups of a text as bytes in this radix, if all are such.
fn bytes_in(text: &str, radix: u32, how: &str) -> Option<Rewritten> {
    let bytes =
        groups(text, is_separator).map(|(group, end)| Some((u8::from_str_radix(group, radix).ok()?, end)));
    Some(Rewritten::of_bytes(bytes.collect::<Option<Vec<_>>>()?, Some(how.to_owned())))
}

impl ByteRule for Flag {
    const IS_HEX: bool = true;

    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let id = input.message.get(start);
        match self {
            Self::Singles | Self::Run => run_or_singles(input.message, start, MAX_SIGNED_COUNT),
            Self::PackBits => run_or_singles(input.message, start, PACKBITS_LONGEST),
            Self::Pcx => match run_length(input.message, start, PCX_LONGEST) {
                1 if input.value(id) < PCX_RUN => (1, TokenKind::Literal(id)),
                length => (length, TokenKind::Run(id)),
            },
        }
    }

    fn write(&self, input: Input, span: Range<usize>, kind: TokenKind, out: &mut Bits) {
        let is_run = matches!(kind, TokenKind::Run(_));
        if !matches!(kind, TokenKind::Literal(_)) {
            out.push(self.control_byte(span.len(), is_run).into(), 8);
        }
        let copied = if is_run { 1 } else { span.len() };
        for id in input.message.slice(span).take(copied) {
            out.push(input.value(id).into(), 8);
        }
    }

    fn read(&self, _: Option<&mut BitReader>, bytes: &mut impl ByteReader, out: &mut Output) -> Result<()> {
        while bytes.has_more() {
            let head = bytes.byte("a count")?;
            let kind = match self.meaning(head)? {
                Control::Nothing => continue,
                Control::Itself => {
                    let id = out.id_of(&[head])?;
                    out.push(id)?;
                    TokenKind::Literal(id)
                }
                Control::Run(count) => {
                    let id = out.id_of(&[bytes.byte("the run's byte")?])?;
                    out.repeat(id, count)?;
                    TokenKind::Run(id)
                }
                Control::Singles(count) => {
                    for found in 0..count {
                        if !bytes.has_more() {
                            return Err(singles_cut(count, found));
                        }
                        let id = out.id_of(&[bytes.byte("a byte")?])?;
                        out.push(id)?;
                    }
                    TokenKind::Literals
                }
            };
            out.token(bytes.position(), kind);
        }
        Ok(())
    }

    fn tidy(&self, typed: &str) -> Option<Rewritten> {
        let all_are = |length: usize| groups(typed, is_separator).all(|(group, _)| group.len() == length);
        if all_are(8) && groups(typed, is_separator).nth(1).is_some() {
            bytes_in(typed, 2, "The bytes are read in binary.")
        } else if typed.contains(',') && !all_are(2) {
            bytes_in(typed, 10, "The bytes are read in decimal.")
        } else {
            None
        }
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let in_decimal = bytes_in(notation, 10, "in decimal").filter(|_| notation.contains(','));
        let mut readings = Vec::from_iter(in_decimal.map(Convention::Text));
        if *self == Self::Singles {
            readings.extend(["run", "packbits"].map(|flag| Convention::with(FLAG.key, flag)));
            // Nearly any bytes are valid PCX, so that is offered only where a run stands among them.
            if groups(notation, is_separator).any(|(group, _)| group.starts_with(['C', 'c'])) {
                readings.push(Convention::with(FLAG.key, "pcx"));
            }
        }
        readings
    }

    fn fields(&self, token: &Token, bits: &mut FieldCutter) {
        if !matches!(token.kind, TokenKind::Literal(_)) {
            let flag_width: u64 = match self {
                Self::Singles | Self::Run => 1,
                Self::Pcx => 2,
                Self::PackBits => 0,
            };
            bits.take("flag", flag_width);
            bits.take("count", 8 - flag_width);
        }
        bits.take_rest(if bits.remaining() > 8 { "bytes" } else { "byte" });
    }

    fn how(&self, _: Input, token: &Token) -> &'static str {
        match (self, token.kind) {
            (Self::Singles, TokenKind::Run(_)) => "becomes a 0, its count in seven bits, and its byte",
            (Self::Singles, _) => "with no run is copied after a 1 and a seven-bit count",
            (Self::Run, TokenKind::Run(_)) => "becomes a 1, its count in seven bits, and its byte",
            (Self::Run, _) => "with no run is copied after a 0 and a seven-bit count",
            (Self::Pcx, TokenKind::Run(_)) => "becomes 11, its count in six bits, and its byte",
            (Self::Pcx, _) => "is below C0 and in no run, so it is copied",
            (Self::PackBits, TokenKind::Run(_)) => "becomes 1 less its count as a signed byte, and its byte",
            (Self::PackBits, _) => "with no run is copied after its count less one",
        }
    }
}
