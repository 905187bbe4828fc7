//! Counts the values in each field of some triples, and gives each field its Huffman code.

use std::collections::HashMap;

use crate::base::{Alphabet, Bits, Result, Unit};
use crate::codec::table::stored::write_shape;
use crate::codec::{CodeTable, FieldCode, Match, Method, Options};
use crate::families::prefix::huffman;
use crate::source::{Source, Weights};

type Counts = HashMap<u32, u64, foldhash::fast::RandomState>;

#[derive(Default)]
pub struct FieldCounts([Counts; 3]);

pub struct HuffmanField {
    pub code: FieldCode,
    /// The number or the id of the message's symbol that each symbol of the code stands for.
    values: Vec<u32>,
}

/// The offset, the length and the symbol.
pub fn values(triple: Match) -> [Option<u32>; 3] {
    [Some(triple.offset), Some(triple.length), triple.next]
}

impl FieldCounts {
    pub fn add(&mut self, triple: Match) {
        for (counts, value) in self.0.iter_mut().zip(values(triple)) {
            if let Some(value) = value {
                *counts.entry(value).or_default() += 1;
            }
        }
    }

    /// Values are put in their natural order, so that ties fall alike whatever ids the symbols have.
    pub fn fields(self, alphabet: &Alphabet) -> Result<[HuffmanField; 3]> {
        let [mut offsets, mut lengths, mut symbols] = self.0.map(Vec::from_iter);
        offsets.sort_unstable();
        lengths.sort_unstable();
        symbols.sort_unstable_by_key(|&(id, _)| alphabet.bytes(id));
        let spell_symbol = |id| alphabet.bytes(id).to_vec();
        Ok([
            HuffmanField::new("offset", &offsets, Unit::Word, digits)?,
            HuffmanField::new("length", &lengths, Unit::Word, digits)?,
            HuffmanField::new("symbol", &symbols, alphabet.unit(), spell_symbol)?,
        ])
    }
}

fn digits(number: u32) -> Vec<u8> {
    number.to_string().into_bytes()
}

impl HuffmanField {
    fn new(
        name: &'static str,
        counted: &[(u32, u64)],
        unit: Unit,
        spell: impl Fn(u32) -> Vec<u8>,
    ) -> Result<Self> {
        let (values, counts): (Vec<u32>, Vec<u64>) = counted.iter().copied().unzip();
        let mut alphabet = Alphabet::new(unit);
        let order = values.iter().map(|&value| alphabet.intern(&spell(value))).collect::<Result<_>>()?;
        let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);
        let code = match &huffman::CODEC.method {
            Method::Table(method) if !values.is_empty() => {
                (method.build)(&source, &Options::defaults(&huffman::CODEC))?
            }
            _ => CodeTable::empty(),
        };
        Ok(Self {
            code: FieldCode { name, short_name: name, source, code, extra_bits: Vec::new(), excess_bits: 0 },
            values,
        })
    }

    pub fn write_tree(&self, out: &mut Bits, write_value: impl Fn(u32, &mut Bits)) {
        write_shape(&self.code.code, out, |symbol, out| write_value(self.values[symbol as usize], out));
    }

    /// Each value's codeword and its length. A word of 64 bits would need more tokens than any message has.
    pub fn words(&self) -> Vec<(u64, u32)> {
        let mut words = vec![(0, 0); self.values.iter().max().map_or(0, |&largest| largest as usize + 1)];
        for (symbol, &value) in (0..).zip(&self.values) {
            let digits = self.code.code.word(symbol).unwrap_or_default();
            let word = digits.bytes().fold(0, |word, digit| word << 1 | u64::from(digit == b'1'));
            words[value as usize] = (word, digits.len() as u32);
        }
        words
    }
}
