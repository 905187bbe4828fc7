//! Layer III's fixed Huffman tables. 1 to 31 code pairs of lines, and A and B quadruples of lines up to 1.

use std::sync::LazyLock;

use crate::base::{BitReader, Result};

pub const TABLE_A: usize = 32;
pub const TABLE_COUNT: usize = 34;
/// Tables 16 to 23 share their codewords, and so do 24 to 31. A size of 15 is followed by so many more bits.
const ESCAPE_BITS: [u32; 16] = [1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13];
const LEAF: u16 = 0x8000;

#[derive(Debug, Clone)]
pub struct Code {
    pub name: &'static str,
    /// The codeword of each symbol, in digits.
    pub words: Vec<&'static str>,
    /// A symbol is its lines' sizes as the digits of a number in this base.
    base: usize,
    pub lines: usize,
    pub escape_bits: u32,
    /// For each fork of the tree, its two branches: a fork, or a symbol with the bit [`LEAF`].
    forks: Vec<[u16; 2]>,
}

/// `None` for table 0, which has no codewords, and for the numbers 4 and 14, which are not used.
pub static CODES: LazyLock<Vec<Option<Code>>> =
    LazyLock::new(|| (0..TABLE_COUNT).map(Code::numbered).collect());

static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| {
    (0..TABLE_A)
        .map(|number| number.to_string())
        .chain(["A".into(), "B".into()])
        .map(|name| format!("table {name}"))
        .collect()
});

impl Code {
    fn numbered(number: usize) -> Option<Self> {
        let is_escaping = (16..TABLE_A).contains(&number);
        let heading = NAMES[if is_escaping { number / 8 * 8 } else { number }].trim_start_matches("table ");
        let lines = include_str!("../../../assets/mp3-codes.txt").lines().skip_while(|&line| line != heading);
        let words: Vec<&str> =
            lines.skip(1).take_while(|line| !line.is_empty()).flat_map(str::split_whitespace).collect();
        let mut forks = vec![[0; 2]];
        for (symbol, word) in (0..).zip(&words) {
            let mut fork = 0;
            for (place, digit) in word.bytes().map(|digit| usize::from(digit == b'1')).enumerate() {
                if place + 1 == word.len() {
                    forks[fork][digit] = LEAF | symbol;
                } else if forks[fork][digit] == 0 {
                    forks[fork][digit] = forks.len() as u16;
                    forks.push([0; 2]);
                }
                fork = forks[fork][digit].into();
            }
        }
        let (base, lines) = if number < TABLE_A { (words.len().isqrt(), 2) } else { (2, 4) };
        let escape_bits = if is_escaping { ESCAPE_BITS[number - 16] } else { 0 };
        (!words.is_empty()).then(|| Self { name: &NAMES[number], words, base, lines, escape_bits, forks })
    }

    /// Every table is complete, so any bits start a codeword.
    pub fn read(&self, bits: &mut BitReader) -> Result<usize> {
        let ahead = bits.peek();
        let mut branch = 0;
        let mut length = 0;
        while branch & LEAF == 0 {
            branch = self.forks[usize::from(branch)][(ahead << length >> 63) as usize];
            length += 1;
        }
        bits.skip(length).map(|()| usize::from(branch & !LEAF))
    }

    pub fn sizes(&self, symbol: usize) -> impl Iterator<Item = usize> {
        (0..self.lines as u32).rev().map(move |place| symbol / self.base.pow(place) % self.base)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_table_is_complete_and_reads_its_own_words() {
        assert_eq!(CODES.iter().flatten().count(), TABLE_COUNT - 3);
        for code in CODES.iter().flatten() {
            assert_eq!(code.words.iter().map(|word| 1 << (19 - word.len())).sum::<u32>(), 1 << 19);
            for (symbol, word) in code.words.iter().enumerate() {
                let bytes = (u32::from_str_radix(word, 2).unwrap() << (32 - word.len())).to_be_bytes();
                assert_eq!(code.read(&mut BitReader::of_bytes(&bytes)), Ok(symbol));
            }
        }
    }
}
