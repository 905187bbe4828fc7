//! A control byte tells a run from single bytes: by its top bit, as in PCX, or as in PackBits (TIFF 6.0, section 9).

use super::reader::{RunReader, check_count};
use super::rule::{RunRule, SIGNED, less_one, next_token, singles_cut, take_symbols};
use super::scheme::RunScheme;
use super::writer::{RunNotation, RunWriter};
use crate::algorithms::rle;
use crate::base::{Result, SymbolId};
use crate::codec::notation::reading::groups;
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, ChoiceOption, Codec, Convention, FieldCutter, Method, Output, Rewritten, SchemeMethod, Token,
    TokenKind, VariantRules, decimal_bytes,
};
use crate::source::{Input, Needs, is_separator};

const TOP_BIT: u8 = 0x80;
/// In PCX a byte with both top bits set is a count, and any other is itself.
const PCX_RUN: u8 = 0xC0;
const PCX_LONGEST: usize = 63;
const PACKBITS_LONGEST: usize = 128;

const FLAG: ChoiceOption<RunFlag, 4> = ChoiceOption::new(
    "flag",
    &["singles", "run", "pcx", "packbits"],
    [RunFlag::Singles, RunFlag::Run, RunFlag::Pcx, RunFlag::PackBits],
    "A top bit of 1 marks single bytes, or a run. Or the control byte is as in PCX, or as in TIFF's PackBits.",
).stated(&["A top bit of 1 marks single bytes.", "A top bit of 1 marks a run.", "The control bytes are those of PCX.", "The control bytes are those of PackBits."]).with_hows(&[
    VariantRules {
        value: "run",
        how: "1nnnnnnn and a byte is a run of 2 to 127. 0nnnnnnn says that n single bytes follow. \
              At best 127 bytes become 2, at worst 128.",
        how_to_decode: "Read a count byte. After 1nnnnnnn, write the next byte n times. After 0nnnnnnn, copy \
                        the next n bytes as they are.",
    },
    VariantRules {
        value: "pcx",
        how: "11nnnnnn and a byte is a run of up to 63. Any other byte is itself, so a single byte \
              from C0 up needs a count of 1.",
        how_to_decode: "Read a byte. If it is 11nnnnnn, write the next byte n times. Copy any other byte as \
                        it is.",
    },
    VariantRules {
        value: "packbits",
        how: "The count byte n has a sign. From 0 to 127, n + 1 single bytes follow. From −1 to \
              −127, the next byte stands 1 − n times.",
        how_to_decode: "Read a count byte n, with its sign. From 0 to 127, copy the next n + 1 bytes. From \
                        −1 to −127, write the next byte 1 − n times.",
    },
]);

pub static CODEC: Codec = Codec {
    id: "rle-byte",
    name: "Byte RLE",
    summary: "A count byte leads a run or some single bytes",
    how: "0nnnnnnn and a byte is a run of 2 to 127. 1nnnnnnn says that n single bytes follow. At best 127 bytes become 2, at worst 128.",
    how_to_decode: "Read a count byte. After 0nnnnnnn, write the next byte n times. After 1nnnnnnn, copy \
                    the next n bytes as they are.",
    options: &[FLAG.spec],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::Bytes,
        prepare: |options, _| prepared(RunScheme(options.choice(&FLAG))),
    }),
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum RunFlag {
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

impl RunFlag {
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

    /// The control byte of a token that has a count.
    fn control_of(self, token: &Token) -> Option<u8> {
        let has_count = matches!(token.kind, TokenKind::Run(_) | TokenKind::Literals);
        has_count.then(|| self.control_byte(token.input.len(), token.kind != TokenKind::Literals))
    }

    /// How many bits of the control byte stand before the count.
    fn flag_width(self) -> u32 {
        match self {
            Self::Singles | Self::Run => 1,
            Self::Pcx => 2,
            Self::PackBits => 0,
        }
    }

    fn meaning(self, byte: u8) -> Result<Control> {
        Ok(match self {
            Self::Singles | Self::Run => {
                let count = check_count((byte & !TOP_BIT).into(), SIGNED.max_count as u64)?;
                if (byte & TOP_BIT != 0) == (self == Self::Run) {
                    Control::Run(count)
                } else {
                    Control::Singles(count)
                }
            }
            Self::Pcx if byte < PCX_RUN => Control::Itself,
            Self::Pcx => Control::Run(check_count((byte & !PCX_RUN).into(), PCX_LONGEST as u64)?),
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

impl RunRule for RunFlag {
    fn notation(&self) -> RunNotation {
        RunNotation::Hex
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let options = match self {
            Self::Singles | Self::Run => SIGNED,
            Self::PackBits => rle::Options { max_count: PACKBITS_LONGEST, ..SIGNED },
            Self::Pcx => {
                // A byte that looks like a count needs one itself.
                let min_run = if input.value(input.message.get(start)) < PCX_RUN { 2 } else { 1 };
                rle::Options { min_run, max_count: PCX_LONGEST, gathers_literals: false }
            }
        };
        next_token(input, start..input.message.len(), &options)
    }

    #[inline]
    fn write(&self, mut out: RunWriter<impl Fn(usize) -> SymbolId>) {
        if !matches!(out.kind, TokenKind::Literal(_)) {
            out.byte(self.control_byte(out.span.len(), out.kind != TokenKind::Literals));
        }
        out.symbols();
    }

    #[inline]
    fn read(&self, coded: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        let head = coded.byte("a count")?;
        match self.meaning(head)? {
            Control::Nothing => Ok(TokenKind::Overhead),
            Control::Itself => {
                let id = out.id_of(&[head])?;
                out.push(id).map(|()| TokenKind::Literal(id))
            }
            Control::Run(count) => {
                let id = out.id_of(&[coded.byte("the run's byte")?])?;
                out.repeat(id, count).map(|()| TokenKind::Run(id))
            }
            Control::Singles(count) => {
                for found in 0..count {
                    if !coded.has_more() {
                        return Err(singles_cut(count, found));
                    }
                    let id = out.id_of(&[coded.byte("a byte")?])?;
                    out.push(id)?;
                }
                Ok(TokenKind::Literals)
            }
        }
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        let all_are = |length: usize| groups(typed, is_separator).all(|(group, _)| group.len() == length);
        if all_are(8) && groups(typed, is_separator).nth(1).is_some() {
            Ok(bytes_in(typed, 2, "The bytes are read in binary."))
        } else {
            decimal_bytes(typed)
        }
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let in_decimal = bytes_in(notation, 10, "in decimal").filter(|_| notation.contains(','));
        let mut readings = Vec::from_iter(in_decimal.map(Convention::Text));
        if *self == Self::Singles {
            readings.extend(["run", "packbits"].map(|flag| Convention::with(FLAG.spec.key, flag)));
            // Nearly any bytes are valid PCX, so that is offered only where a run stands among them.
            if groups(notation, is_separator).any(|(group, _)| group.starts_with(['C', 'c'])) {
                readings.push(Convention::with(FLAG.spec.key, "pcx"));
            }
        }
        readings
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        match (self.control_of(token), self.flag_width()) {
            (None, _) => {}
            (Some(byte), 0) => bits.take("count byte", 8_u64).showing(byte as i8),
            (Some(byte), width) => {
                bits.take("flag", width).showing(format!("{:b}", byte >> (8 - width)));
                bits.take("count", 8 - width).showing(token.input.len());
            }
        }
        match token.kind {
            TokenKind::Overhead => bits.take_rest("count byte").showing(TOP_BIT as i8),
            _ => take_symbols(input, token, ["byte", "bytes"], bits),
        }
    }

    fn how(&self, _: Input, token: &Token) -> String {
        match token.kind {
            TokenKind::Run(_) => "is a count byte and its byte",
            TokenKind::Literal(_) => "is below C0 and in no run, so it is copied",
            _ => "is copied after a count byte",
        }
        .into()
    }

    fn token_layout(&self) -> String {
        match self {
Self::Singles => "0nnnnnnn and a byte is a run of 2 to 127. After 1nnnnnnn come n single bytes.",
Self::Run => "1nnnnnnn and a byte is a run of 2 to 127. After 0nnnnnnn come n single bytes.",
Self::Pcx => "11nnnnnn and a byte is a run of up to 63. A single byte below C0 is itself.",
Self::PackBits => "After a count n from 0 up come n + 1 single bytes. After a negative n, a byte stands 1 − n times.",
}.into()
    }

    fn example(&self) -> String {
        "the token's bytes in hex, as in 7F 58".into()
    }

    fn run_bits(&self, length: usize, symbol_bits: u64) -> Option<u64> {
        (length >= 2).then_some(8 + symbol_bits)
    }

    fn count_sums(&self, _: Input, token: &Token) -> Option<[String; 2]> {
        let byte = self.control_of(token)?;
        let count = token.input.len();
        let [there, back] = match (self, token.kind) {
            (Self::PackBits, TokenKind::Run(_)) => [
                format!("1 − {count} = −{}", count - 1),
                format!("−{0}, and 1 − (−{0}) = {count}", count - 1),
            ],
            (Self::PackBits, _) => {
                let [there, back] = less_one(token);
                [there, format!("{}, and {back}", count - 1)]
            }
            _ => {
                let digits = format!("{byte:08b}");
                let (flag, count) = digits.split_at(self.flag_width() as usize);
                [format!("{flag} {count}"), format!("{flag} {count}")]
            }
        };
        Some([format!("{there} = {byte:02X}"), format!("{byte:02X} = {back}")])
    }
}
