//! Each byte holds a run of bits, or seven bits as they are.

use super::reader::RunReader;
use super::rule::{RunRule, SUITED_BITS, less_one, next_token};
use super::scheme::RunScheme;
use super::writer::{RunNotation, RunWriter};
use crate::algorithms::rle;
use crate::base::{Error, MAX_BYTES, Result, SymbolId, counted, grouped};
use crate::codec::scheme::prepared;
use crate::codec::{
    Category, Codec, FieldCutter, Method, OptionSpec, Output, Role, SchemeMethod, Token, TokenKind,
};
use crate::source::{Input, Needs};

const RAW: u8 = 0x80;
/// How many bits a raw byte holds, and so the shortest run that loses nothing by its own byte.
const RAW_BITS: usize = 7;
const COUNT_WIDTH: u32 = 6;
const LONGEST: usize = 1 << COUNT_WIDTH;

const LENGTH: OptionSpec = OptionSpec::number(
    "length",
    0..=MAX_BYTES as u64 * 8,
    &["all"],
    "For decoding hex: how many bits the message has, so that the last byte's padding is dropped.",
)
.stated(&["", "The message has {} bits."])
.with_role(Role::Length);

pub static CODEC: Codec = Codec {
    id: "rle-bit",
    name: "Bit RLE",
    summary: "Each byte is a run of bits, or seven raw bits",
    how: "00nnnnnn is a run of n+1 zeros and 01nnnnnn of ones, 7 to 64 long. Where no such run starts, a 1 leads seven bits as they are.",
    how_to_decode: "Read a byte. For 00nnnnnn write n+1 zeros, and for 01nnnnnn n+1 ones. If it starts \
                    with 1, copy its other seven bits.",
    options: &[LENGTH],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::Bits,
        prepare: |options, _| prepared(RunScheme(PackedBits { length: options.optional_number(&LENGTH) })),
    }),
};

#[derive(Debug, Clone)]
struct PackedBits {
    length: Option<u64>,
}

impl RunRule for PackedBits {
    fn notation(&self) -> RunNotation {
        RunNotation::Hex
    }

    #[inline]
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind) {
        let options = rle::Options { min_run: RAW_BITS as u8, max_count: LONGEST, gathers_literals: false };
        match next_token(input, start..input.message.len(), &options) {
            (_, TokenKind::Literal(_)) => (RAW_BITS.min(input.message.len() - start), TokenKind::Literals),
            run => run,
        }
    }

    #[inline]
    fn write(&self, mut out: RunWriter<impl Fn(usize) -> SymbolId>) {
        let length = out.span.len();
        // Every bit passes here, and an alphabet of two needs only one look-up.
        let first = out.spellings[0][0];
        let bit_at = |position| (out.symbol_at)(position) as u8 ^ first;
        let byte = match out.kind {
            TokenKind::Run(_) => bit_at(out.span.start) << COUNT_WIDTH | (length - 1) as u8,
            _ => RAW | out.span.clone().fold(0, |bits, at| bits << 1 | bit_at(at)) << (RAW_BITS - length),
        };
        out.byte(byte);
    }

    #[inline]
    fn read(&self, coded: &mut RunReader, out: &mut Output) -> Result<TokenKind> {
        if out.len() == 0 {
            coded.read_length()?;
        }
        let length = coded.stated_length.or(self.length);
        let byte = coded.byte("a byte")?;
        let room = length.map_or(u64::MAX, |length| length - out.len() as u64);
        let is_raw = byte & RAW != 0;
        // Of a raw byte, all but the first bit may be padding.
        let least = if is_raw { 1 } else { u64::from(byte) % LONGEST as u64 + 1 };
        if let Some(length) = length.filter(|_| least > room) {
            return Err(Error::data(format!("it goes past the length of {}", counted(length, "bit"))));
        }
        if !is_raw {
            let id = out.id_of(&[byte >> COUNT_WIDTH])?;
            return out.repeat(id, least).map(|()| TokenKind::Run(id));
        }
        for place in (0..RAW_BITS).rev().take(room.min(RAW_BITS as u64) as usize) {
            let id = out.id_of(&[byte >> place & 1])?;
            out.push(id)?;
        }
        Ok(TokenKind::Literals)
    }

    fn table(&self, input: Input) -> Vec<usize> {
        vec![input.message.len()]
    }

    fn check_end(&self, coded: &RunReader, out: &Output) -> Result<()> {
        match coded.stated_length.or(self.length) {
            Some(length) if length > out.len() as u64 => Err(Error::data(format!(
                "the bytes end after {}, but the length is {}",
                counted(out.len(), "bit"),
                grouped(length)
            ))),
            _ => Ok(()),
        }
    }

    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        let TokenKind::Run(bit) = token.kind else {
            bits.take("flag", 1_u64).showing(1);
            return bits.take_rest("raw bits").showing(input.excerpt(token.input.clone()));
        };
        bits.take("flag", 1_u64).showing(0);
        bits.take("bit", 1_u64).showing(input.value(bit));
        bits.take_rest("more bits").showing(token.input.len() - 1);
    }

    fn how(&self, _: Input, token: &Token) -> String {
        match token.kind {
            TokenKind::Run(_) => "is 0, its bit, and its length less one",
            _ if token.input.len() < RAW_BITS => "is last, so zeros pad it, and a 1 leads it",
            _ => "starts no run of 7, so a 1 leads it",
        }
        .into()
    }

    fn token_layout(&self) -> String {
        "00nnnnnn is n + 1 zeros and 01nnnnnn is n + 1 ones, from 7 to 64. Else a 1 leads seven bits as they are.".into()
    }

    fn example(&self) -> String {
        "one byte, in hex or in binary".into()
    }

    fn run_bits(&self, length: usize, _: u64) -> Option<u64> {
        (RAW_BITS..=LONGEST).contains(&length).then_some(8)
    }

    fn suits(&self) -> &'static str {
        SUITED_BITS
    }

    fn count_sums(&self, input: Input, token: &Token) -> Option<[String; 2]> {
        let TokenKind::Run(bit) = token.kind else {
            let byte = format!("1 {:0<RAW_BITS$}", input.excerpt(token.input.clone()));
            return Some([byte.clone(), byte]);
        };
        let byte = format!("0 {} {:06b}", input.value(bit), token.input.len() - 1);
        let [there, back] = less_one(token);
        Some([format!("{there}, so {byte}"), format!("{byte}, and {back}")])
    }
}
