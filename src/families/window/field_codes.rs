//! The second stage of `lzh`: a Huffman code for the offsets, one for the lengths and one for the symbols.

use std::collections::HashMap;

use crate::algorithms::lz77::Triple;
use crate::base::{Alphabet, BitReader, Bits, Result, SymbolId, Unit};
use crate::codec::exhibit::{Exhibit, Shape, View};
use crate::codec::recording::FieldCodes;
use crate::codec::table::stored::write_shape;
use crate::codec::{CodeSet, CodeTable, Field, FieldCode, Options, Token, read_fields};
use crate::families::prefix::huffman;
use crate::source::{Source, Weights};

/// A value is an offset, a length or the id of a symbol.
type ByValue<T> = HashMap<u32, T, foldhash::fast::RandomState>;

fn values(triple: Triple<SymbolId>) -> [Option<u32>; 3] {
    [Some(triple.offset as u32), Some(triple.length as u32), triple.next]
}

#[derive(Default)]
pub struct FieldCounts([ByValue<u64>; 3]);

impl FieldCounts {
    pub fn add(&mut self, triple: Triple<SymbolId>) {
        for (counts, value) in self.0.iter_mut().zip(values(triple)) {
            if let Some(value) = value {
                *counts.entry(value).or_default() += 1;
            }
        }
    }

    /// Values are put in their natural order, so that ties fall alike whatever ids the symbols have.
    pub fn codes(self, alphabet: &Alphabet) -> Result<TripleCodes> {
        let [mut offsets, mut lengths, mut symbols] = self.0.map(Vec::from_iter);
        offsets.sort_unstable();
        lengths.sort_unstable();
        symbols.sort_unstable_by_key(|&(id, _)| alphabet.bytes(id));
        let digits = |number: u32| number.to_string().into_bytes();
        let mut codes = TripleCodes::default();
        codes.add("offset", offsets, Unit::Word, digits)?;
        codes.add("length", lengths, Unit::Word, digits)?;
        codes.add("symbol", symbols, alphabet.unit(), |id| alphabet.bytes(id).to_vec())?;
        codes.codes[2].spellings = codes.values[2].iter().map(|&id| alphabet.bytes(id).to_vec()).collect();
        Ok(codes)
    }
}

/// Each list has one item for each field.
#[derive(Default)]
pub struct TripleCodes {
    codes: Vec<FieldCode>,
    /// The value that each symbol of the code stands for.
    values: Vec<Vec<u32>>,
    /// Each value's codeword and its length. A word of 64 bits would need more tokens than any message has.
    words: Vec<ByValue<(u64, u32)>>,
    /// What the three trees take. A typed notation has none.
    pub table_bits: u64,
}

impl TripleCodes {
    fn add(
        &mut self,
        name: &'static str,
        counted: Vec<(u32, u64)>,
        unit: Unit,
        spell: impl Fn(u32) -> Vec<u8>,
    ) -> Result<()> {
        let (values, counts): (Vec<u32>, Vec<u64>) = counted.into_iter().unzip();
        let mut alphabet = Alphabet::new(unit);
        let order = values.iter().map(|&value| alphabet.intern(&spell(value))).collect::<Result<_>>()?;
        let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);
        let code = match huffman::CODEC.table_method() {
            Some(method) => method.code_for(&source, &Options::defaults(&huffman::CODEC))?,
            None => CodeTable::empty(),
        };
        let mut words = ByValue::default();
        for (symbol, &value) in (0..).zip(&values) {
            let digits = code.word(symbol).unwrap_or_default();
            let word = digits.bytes().fold(0, |word, digit| word << 1 | u64::from(digit == b'1'));
            words.insert(value, (word, digits.len() as u32));
        }
        self.codes.push(FieldCode {
            name,
            short_name: name,
            source,
            code,
            extra_bits: Vec::new(),
            excess_bits: 0,
            spellings: Vec::new(),
        });
        self.values.push(values);
        self.words.push(words);
        Ok(())
    }

    pub fn write_tree(&self, field: usize, out: &mut Bits, write_value: impl Fn(u32, &mut Bits)) {
        let values = &self.values[field];
        write_shape(&self.codes[field].code, out, |symbol, out| write_value(values[symbol as usize], out));
    }

    /// Writes a triple that has been counted.
    #[inline]
    pub fn write(&self, triple: Triple<SymbolId>, out: &mut Bits) {
        for (words, value) in self.words.iter().zip(values(triple)) {
            if let Some(value) = value {
                let (word, length) = words[&value];
                out.push(word, length);
            }
        }
    }

    /// The bits of each field of a triple that has been counted.
    pub fn word_lengths(&self, triple: Triple<SymbolId>) -> [u64; 3] {
        let values = values(triple);
        std::array::from_fn(|field| values[field].map_or(0, |value| self.words[field][&value].1.into()))
    }

    pub fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.featured()?;
        let shapes = vec![Shape::CodeTrees(&self.codes, index)];
        let details = vec![view.place_of(index)];
        Some(Exhibit { title: "Field codes".into(), details, shapes, ..Exhibit::default() })
    }
}

impl FieldCodes for TripleCodes {
    fn codes_at(&self, _: u64) -> Option<CodeSet<'_>> {
        Some(CodeSet { codes: &self.codes, block: None })
    }

    fn fields(&self, _: &Token, bits: BitReader) -> Vec<Field<'_>> {
        read_fields(&self.codes, bits)
    }
}
