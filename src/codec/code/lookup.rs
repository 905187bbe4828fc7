//! Reads a codeword by one look-up instead of a walk down the tree. The first bit is the highest, as in code
//! tables, bzip2, JPEG and MP3. It is the tuned twin of the decoder in `algorithms::prefix_code`.

use crate::algorithms::prefix_code::Codeword;
use crate::base::{BitReader, Error, Result};

const TABLE_BITS: u32 = 10;

/// A codeword of 1 to 32 bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PackedWord<S> {
    pub symbol: S,
    pub length: u8,
    pub bits: u32,
}

impl<S> PackedWord<S> {
    /// The word in the highest bits, with zeros after it.
    fn aligned(&self) -> u32 {
        self.bits << (32 - self.length)
    }
}

#[derive(Debug, Clone)]
pub struct CodeLookup<S = u16> {
    /// In dictionary order. In a canonical code that is shortest first.
    pub words: Vec<PackedWord<S>>,
    /// For the next bits, the symbol and the length of a short word. The length is 0 for a longer one.
    table: Box<[(S, u8); 1 << TABLE_BITS]>,
}

impl<S: Copy + Default> CodeLookup<S> {
    /// The words must be prefix-free.
    pub fn new(mut words: Vec<PackedWord<S>>) -> Self {
        words.sort_unstable_by_key(PackedWord::aligned);
        let mut table = Box::new([(S::default(), 0); 1 << TABLE_BITS]);
        for word in &words {
            if let Some(spare_bits) = TABLE_BITS.checked_sub(word.length.into()) {
                let first = (word.bits << spare_bits) as usize;
                table[first..first + (1 << spare_bits)].fill((word.symbol, word.length));
            }
        }
        Self { words, table }
    }

    /// The canonical code for symbols with their lengths. Those of one length keep their order.
    pub fn canonical(lengths: impl IntoIterator<Item = (S, u8)>) -> Result<Self> {
        let mut sorted: Vec<(S, u8)> = lengths.into_iter().collect();
        sorted.sort_by_key(|&(_, length)| length);
        let mut words = Vec::new();
        let mut word = Codeword::default();
        for (symbol, length) in sorted {
            word = word
                .next_canonical(length.into(), 2)
                .ok_or_else(|| Error::data("a Huffman table has more codewords than its tree can hold"))?;
            let bits = word.digits().iter().fold(0, |bits, &digit| bits << 1 | u32::from(digit));
            words.push(PackedWord { symbol, length, bits });
        }
        Ok(Self::new(words))
    }

    /// The symbol and the length of the word that stands in the highest bits of `ahead`.
    #[inline(always)]
    pub fn find(&self, ahead: u64) -> Result<(S, u8)> {
        match self.table[(ahead >> (64 - TABLE_BITS)) as usize] {
            (_, 0) => self.find_long(ahead),
            found => Ok(found),
        }
    }

    /// After an error, no bit has been taken.
    #[inline(always)]
    pub fn read(&self, bits: &mut BitReader) -> Result<S> {
        let (symbol, length) = self.find(bits.peek())?;
        bits.skip(length.into())?;
        Ok(symbol)
    }

    /// Only the last word that does not sort after the bits can be their start.
    #[cold]
    fn find_long(&self, ahead: u64) -> Result<(S, u8)> {
        let count = self.words.partition_point(|word| word.aligned() <= (ahead >> 32) as u32);
        match self.words[..count].last() {
            Some(word) if u64::from(word.bits) == ahead >> (64 - word.length) => {
                Ok((word.symbol, word.length))
            }
            _ => Err(Error::data("these bits are no codeword of the Huffman table")),
        }
    }
}
