//! The fields of a token, and the prefix codes that some codecs write them in.

use std::ops::Range;

use super::code::codeword::read_codeword;
use super::code::table::{CodeTable, leaf};
use super::tree::{Node, TreeBuilder};
use crate::algorithms::huffman::{self, Forest};
use crate::base::{Alphabet, BitReader, SymbolId};
use crate::source::{Source, Weights};

/// A stretch of a token's bits.
#[derive(Debug, Clone)]
pub struct Field<'a> {
    pub name: &'static str,
    pub bits: Range<u64>,
    /// The code and its symbol, if the bits are a codeword.
    pub codeword: Option<(&'a FieldCode, SymbolId)>,
    /// What the bits say, for the eye.
    pub value: Option<String>,
}

const EXTRA_BITS: &str = "extra";

/// Cuts a token's bits into fields, from the first on. A field of no bits is left out.
pub struct FieldCutter {
    rest: Range<u64>,
    pub fields: Vec<Field<'static>>,
}

impl FieldCutter {
    pub fn new(bits: Range<u64>) -> Self {
        Self { rest: bits, fields: Vec::new() }
    }

    pub fn remaining(&self) -> u64 {
        self.rest.end - self.rest.start
    }

    pub fn take(&mut self, name: &'static str, width: impl Into<u64>) -> TakenField<'_> {
        let bits = self.rest.start..self.rest.start + width.into().min(self.remaining());
        self.rest.start = bits.end;
        if bits.is_empty() {
            return TakenField(None);
        }
        self.fields.push(Field::new(name, bits));
        TakenField(self.fields.last_mut())
    }

    /// Takes all but the last `kept` bits.
    pub fn take_all_but(&mut self, name: &'static str, kept: u64) -> TakenField<'_> {
        self.take(name, self.remaining().saturating_sub(kept))
    }

    pub fn take_rest(&mut self, name: &'static str) -> TakenField<'_> {
        self.take_all_but(name, 0)
    }
}

/// The field that was just cut off, if it has any bits.
pub struct TakenField<'a>(Option<&'a mut Field<'static>>);

impl TakenField<'_> {
    /// Gives the field its value.
    pub fn showing(self, value: impl ToString) {
        if let Some(field) = self.0 {
            field.value = Some(value.to_string());
        }
    }
}

impl<'a> Field<'a> {
    pub fn new(name: &'static str, bits: Range<u64>) -> Self {
        Self { name, bits, codeword: None, value: None }
    }

    pub fn of_codeword(name: &'static str, bits: Range<u64>, code: &'a FieldCode, symbol: SymbolId) -> Self {
        Self { codeword: Some((code, symbol)), ..Self::new(name, bits) }
    }

    /// The value that it was given, or else the name of its codeword's symbol.
    pub fn shown_value(&self) -> Option<String> {
        let of_codeword = || self.codeword.map(|(code, symbol)| code.source.alphabet.label(symbol));
        self.value.clone().or_else(of_codeword)
    }

    pub fn width(&self) -> u64 {
        self.bits.end - self.bits.start
    }

    /// The plain bits that follow a codeword.
    pub fn extra(bits: Range<u64>) -> Self {
        Self::new(EXTRA_BITS, bits)
    }

    /// Whether these are the plain bits that follow a codeword.
    pub fn is_extra(&self) -> bool {
        self.name == EXTRA_BITS
    }

    /// The symbol, if the field is a codeword of this very code.
    pub fn symbol_in(&self, code: &FieldCode) -> Option<SymbolId> {
        let (own, symbol) = self.codeword?;
        std::ptr::eq(own, code).then_some(symbol)
    }
}

/// A prefix code for one field of the tokens, such as their offsets.
#[derive(Debug)]
pub struct FieldCode {
    pub name: &'static str,
    pub short_name: &'static str,
    /// The values that the field takes, and how often.
    pub source: Source,
    pub code: CodeTable,
    /// For each symbol, the plain bits that follow its codeword. Empty if there never are any.
    pub extra_bits: Vec<u32>,
    /// How many bits more it spends than a Huffman code for the same counts would.
    pub excess_bits: u64,
    /// For those of its first symbols that are symbols of the message too, their bytes there.
    pub spellings: Vec<Vec<u8>>,
}

/// A codeword of a format's own code.
pub struct GivenWord {
    pub name: String,
    pub word: u32,
    pub length: u8,
    /// How often it is used.
    pub count: u64,
    pub extra_bits: u32,
}

impl FieldCode {
    /// The id that one of its symbols has in the message's alphabet, if it is a symbol of that.
    pub fn in_message(&self, symbol: SymbolId, alphabet: &Alphabet) -> Option<SymbolId> {
        alphabet.find(self.spellings.get(symbol as usize)?)
    }

    /// The words must be prefix-free, and their names distinct.
    pub fn given([name, short_name]: [&'static str; 2], words: &[GivenWord]) -> Self {
        let mut alphabet = Alphabet::of_names();
        let order = words.iter().filter_map(|word| alphabet.intern(word.name.as_bytes()).ok()).collect();
        let counts: Vec<u64> = words.iter().map(|word| word.count).collect();
        let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);
        let mut builder = TreeBuilder::default();
        let root = builder.add(Node::default());
        for (id, word) in (0..).zip(words) {
            let digits = (0..word.length).rev().map(|place| (word.word >> place & 1) as u8);
            builder.add_word(root, digits, leaf(&source, id, 0));
        }
        builder.sum_weights();
        let code = if words.is_empty() { CodeTable::empty() } else { CodeTable::given(builder.finish(root)) };
        let extra_bits = words.iter().map(|word| word.extra_bits).collect();
        let excess_bits = excess_bits(words.iter().map(|word| (word.count, word.length)));
        Self { name, short_name, source, code, extra_bits, excess_bits, spellings: Vec::new() }
    }
}

/// How many bits more than Huffman's a code spends, given each word's count and length.
pub fn excess_bits(words: impl Iterator<Item = (u64, u8)> + Clone) -> u64 {
    let spent: u64 = words.clone().map(|(count, length)| count * u64::from(length)).sum();
    let counts = words.map(|(count, _)| count).filter(|&count| count > 0);
    let mut forest = Forest::new(counts.clone(), &huffman::Options::default());
    // Each merge adds a bit to all that lies below it, and a lone symbol takes one too.
    let merges: u64 = std::iter::from_fn(|| forest.merge(|_, _, _| {})).map(|step| step.sum).sum();
    let least = merges.max(counts.sum());
    spent.saturating_sub(least)
}

/// The codes that are in force at one place in the output.
#[derive(Debug, Clone)]
pub struct CodeSet<'a> {
    pub codes: &'a [FieldCode],
    /// `None` if they hold for the whole output.
    pub block: Option<Block>,
}

/// A part of the output that has a header and codes of its own.
#[derive(Debug, Clone)]
pub struct Block {
    /// Counted from 0.
    pub index: usize,
    pub bits: Range<u64>,
}

/// Reads a token's bits with each code in turn, for as long as they last.
pub fn read_fields<'a>(codes: &'a [FieldCode], mut bits: BitReader) -> Vec<Field<'a>> {
    let mut fields = Vec::new();
    for code in codes {
        let start = bits.position();
        if bits.is_finished() {
            break;
        }
        let Ok(symbol) = read_codeword(&code.code, &mut bits) else { break };
        let middle = bits.position();
        fields.push(Field::of_codeword(code.name, start..middle, code, symbol));
        let extra = code.extra_bits.get(symbol as usize).copied().unwrap_or(0);
        if extra > 0 && bits.take(extra).is_ok() {
            fields.push(Field::extra(middle..bits.position()));
        }
    }
    fields
}
