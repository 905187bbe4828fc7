//! Layer III's fixed Huffman tables. 1 to 31 code pairs of lines, and A and B quadruples of lines up to 1.

use std::sync::LazyLock;

use crate::base::{BitReader, Result};
use crate::codec::code::lookup::{CodeLookup, PackedWord};

pub const TABLE_A: usize = 32;
pub const TABLE_COUNT: usize = 34;
/// Tables 16 to 23 share their codewords, and so do 24 to 31. A size of 15 is followed by so many more bits.
const ESCAPE_BITS: [u32; 16] = [1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13];

#[derive(Debug, Clone)]
pub struct LineCode {
    pub name: &'static str,
    /// The codeword of each symbol, in digits.
    pub words: Vec<&'static str>,
    /// A symbol is its lines' sizes as the digits of a number in this base.
    base: usize,
    pub lines: usize,
    pub escape_bits: u32,
    lookup: CodeLookup,
}

/// `None` for table 0, which has no codewords, and for the numbers 4 and 14, which are not used.
pub static CODES: LazyLock<Vec<Option<LineCode>>> =
    LazyLock::new(|| (0..TABLE_COUNT).map(LineCode::numbered).collect());

static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
    (0..TABLE_A)
        .map(|number| number.to_string())
        .chain(["A".into(), "B".into()])
        .map(|name| format!("table {name}"))
        .collect()
});

impl LineCode {
    fn numbered(number: usize) -> Option<Self> {
        let is_escaping = (16..TABLE_A).contains(&number);
        let heading = NAMES[if is_escaping { number / 8 * 8 } else { number }].trim_start_matches("table ");
        let lines = include_str!("../../../assets/mp3-codes.txt").lines().skip_while(|&line| line != heading);
        let words: Vec<&str> =
            lines.skip(1).take_while(|line| !line.is_empty()).flat_map(str::split_whitespace).collect();
        let mut packed = Vec::new();
        for (symbol, word) in (0..).zip(&words) {
            packed.push(PackedWord {
                symbol,
                length: word.len() as u8,
                bits: u32::from_str_radix(word, 2).ok()?,
            });
        }
        let lookup = CodeLookup::new(packed);
        let (base, lines) = if number < TABLE_A { (words.len().isqrt(), 2) } else { (2, 4) };
        let escape_bits = if is_escaping { ESCAPE_BITS[number - 16] } else { 0 };
        (!words.is_empty()).then(|| Self { name: &NAMES[number], words, base, lines, escape_bits, lookup })
    }

    /// Every table is complete, so any bits start a codeword.
    pub fn read(&self, bits: &mut BitReader) -> Result<usize> {
        self.lookup.read(bits).map(usize::from)
    }

    pub fn sizes(&self, symbol: usize) -> impl Iterator<Item = usize> {
        (0..self.lines as u32).rev().map(move |offset| symbol / self.base.pow(offset) % self.base)
    }
}
