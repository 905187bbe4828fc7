//! Reads a canonical Huffman code whose first bit is the highest, as bzip2 and JPEG write theirs.

use crate::base::{BitReader, Error, Result};

pub const MAX_LENGTH: usize = 20;
const TABLE_BITS: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Word {
    pub symbol: u16,
    pub length: u8,
    pub bits: u32,
}

#[derive(Debug, Clone)]
pub struct CanonicalCode {
    /// Shortest first, which is also the order of their bits.
    pub words: Vec<Word>,
    /// For the next bits, the symbol and the length of a short word. The length is 0 for a longer one.
    table: Box<[(u16, u8); 1 << TABLE_BITS]>,
}

impl CanonicalCode {
    /// Takes symbols with their lengths, from 1 to [`MAX_LENGTH`]. Those of one length keep their order.
    pub fn new(lengths: impl Iterator<Item = (u16, u8)>) -> Result<Self> {
        let mut words: Vec<Word> = lengths.map(|(symbol, length)| Word { symbol, length, bits: 0 }).collect();
        words.sort_by_key(|word| word.length);
        let mut table = Box::new([(0, 0); 1 << TABLE_BITS]);
        // The Kraft sum so far, in units of the longest word, is the next word.
        let mut sum = 0;
        for word in &mut words {
            let spare = MAX_LENGTH - usize::from(word.length);
            let end = sum + (1 << spare);
            if end > 1 << MAX_LENGTH {
                return Err(Error::data("a Huffman table has more codewords than its tree can hold"));
            }
            word.bits = (sum >> spare) as u32;
            if usize::from(word.length) <= TABLE_BITS {
                let unused = MAX_LENGTH - TABLE_BITS;
                table[sum >> unused..end >> unused].fill((word.symbol, word.length));
            }
            sum = end;
        }
        Ok(Self { words, table })
    }

    /// The symbol and the length of the word that stands in the highest places of `ahead`.
    #[inline(always)]
    pub fn find(&self, ahead: u64) -> Result<(u16, u8)> {
        match self.table[(ahead >> (64 - TABLE_BITS)) as usize] {
            (_, 0) => self.find_long(ahead),
            found => Ok(found),
        }
    }

    #[inline(always)]
    pub fn read(&self, bits: &mut BitReader) -> Result<u16> {
        let (symbol, length) = self.find(bits.peek())?;
        bits.skip(length.into())?;
        Ok(symbol)
    }

    #[cold]
    fn find_long(&self, ahead: u64) -> Result<(u16, u8)> {
        let start = |word: &Word| (ahead >> (64 - word.length)) as u32;
        match self.words.get(self.words.partition_point(|word| word.bits < start(word))) {
            Some(word) if word.bits == start(word) => Ok((word.symbol, word.length)),
            _ => Err(Error::data("these bits are no codeword of the Huffman table")),
        }
    }
}
