//! Layer III's fixed Huffman tables. 1 to 31 code pairs of lines, and A and B quadruples of lines up to 1.

use std::sync::LazyLock;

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
    /// The sizes of each symbol's lines.
    sizes: Vec<[u8; 4]>,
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
        // A symbol is its lines' sizes as the digits of a number in that base.
        let mut sizes = vec![[0; 4]; words.len()];
        for (mut symbol, sizes) in sizes.iter_mut().enumerate() {
            for size in sizes[..lines].iter_mut().rev() {
                *size = (symbol % base) as u8;
                symbol /= base;
            }
        }
        (!words.is_empty()).then(|| Self { name: &NAMES[number], words, sizes, lines, escape_bits, lookup })
    }

    /// The symbol and the length of the codeword in the highest bits. Every table is complete, so any bits
    /// start one.
    #[inline]
    pub fn find(&self, ahead: u64) -> (usize, u32) {
        let (symbol, length) = self.lookup.find(ahead).unwrap_or((0, 1));
        (symbol.into(), length.into())
    }

    #[inline]
    pub fn sizes(&self, symbol: usize) -> &[u8] {
        &self.sizes[symbol][..self.lines]
    }
}
