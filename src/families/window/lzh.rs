//! LZ77, then a Huffman code for each of the three fields.

use super::field_counts::{FieldCounts, HuffmanField, values};
use super::rules::{MAX_MATCH, NEAREST_FIRST, OVERLAP, PRELOAD, WINDOW};
use super::triples::{END, Triples, label_triple, triples_of, write_triple};
use crate::base::{Alphabet, BitReader, Bits, Result, STRIDE, Unit, read_symbol};
use crate::codec::code::codeword::read_codeword;
use crate::codec::exhibit::{Exhibit, Shape, View};
use crate::codec::table::stored::read_shape;
use crate::codec::{
    CodeSet, CodeTable, Codec, Emitter, Field, FieldCode, Match, Method, Options, Output, Scanner, Scheme,
    Stage, Stages, StreamMethod, Token, TokenKind, Trace, read_fields,
};
use crate::families::prefix::huffman;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lzh",
    name: "LZ77 + Huffman",
    summary: "LZ77 tokens, with a Huffman code for each field",
    how: "Cut the message into LZ77 tokens. Then count their offsets, lengths and symbols, and give each of \
          the three fields a Huffman code of its own.",
    options: &[WINDOW, MAX_MATCH, NEAREST_FIRST, OVERLAP, END, PRELOAD],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: true }),
};

/// More tokens than this are found a second time rather than held in memory.
const MAX_KEPT: usize = 1 << 20;

#[derive(Debug)]
struct Lzh(Triples);

fn prepare(options: &Options, unit: Unit) -> Result<Box<dyn Scheme>> {
    Ok(Box::new(Lzh(Triples::new(options, unit)?)))
}

impl Scheme for Lzh {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let mut counts = FieldCounts::default();
        let mut kept = Vec::new();
        let mut position = 0;
        for (index, triple) in self.0.parse(input).enumerate() {
            if index % (STRIDE / 16) == 0 {
                out.monitor().report(position, input.message.len())?;
            }
            position += triple.covered();
            counts.add(triple);
            if index <= MAX_KEPT {
                kept.push(triple);
            }
        }
        if kept.len() > MAX_KEPT {
            self.write(input, counts, self.0.parse(input), out)
        } else {
            self.write(input, counts, kept.into_iter(), out)
        }
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        let mut counts = FieldCounts::default();
        for triple in triples_of(tokens) {
            counts.add(triple);
        }
        self.write(input, counts, triples_of(tokens), out)
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let [offsets, lengths, symbols] =
            self.read_table(table, out).map_err(|error| error.at("the table"))?;
        while !payload.is_finished() {
            let offset = read_codeword(&offsets, payload)?;
            let length = read_codeword(&lengths, payload)?;
            let next = if self.0.has_next(payload) { Some(read_codeword(&symbols, payload)?) } else { None };
            self.0.apply(Match { offset, length, next }, payload.position(), out)?;
        }
        Ok(())
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        write_triple(self.0.rules.search, input, token, text);
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        self.0.read_notation(notation, out)
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        label_triple(self.0.rules.search, input, token)
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        let mut counts = FieldCounts::default();
        // The codes depend on every token, also those past the recorded ones.
        if trace.covered() < input.message.len() {
            for triple in self.0.parse(input) {
                counts.add(triple);
            }
        } else {
            for triple in triples_of(trace) {
                counts.add(triple);
            }
        }
        let mut window = self.0.window(input);
        window.next_stage = Some("each field then gets a Huffman code");
        let codes = FieldCodes(counts.fields(input.alphabet)?.map(|field| field.code));
        Ok(vec![Box::new(window), Box::new(codes)])
    }
}

impl Lzh {
    fn write(
        &self,
        input: Input,
        counts: FieldCounts,
        mut triples: impl Iterator<Item = Match>,
        out: &mut Emitter,
    ) -> Result<()> {
        let fields = counts.fields(input.alphabet)?;
        self.write_table(&fields, input.alphabet, &mut out.table);
        let words = fields.each_ref().map(HuffmanField::words);
        triples.try_for_each(|triple| {
            for (words, value) in words.iter().zip(values(triple)) {
                if let Some((word, length)) = value.map(|value| words[value as usize]) {
                    out.bits().push(word, length);
                }
            }
            out.token(triple.covered(), TokenKind::Match(triple))
        })
    }

    fn write_table(
        &self,
        [offsets, lengths, symbols]: &[HuffmanField; 3],
        alphabet: &Alphabet,
        out: &mut Bits,
    ) {
        let rules = &self.0.rules;
        offsets.write_tree(out, |value, out| rules.offsets().write(value, out));
        lengths.write_tree(out, |value, out| rules.lengths().write(value, out));
        symbols.write_tree(out, |id, out| alphabet.write_symbol(id, alphabet.unit().needs_length(), out));
    }

    /// The leaves of these codes hold the values themselves.
    fn read_table(&self, table: &mut BitReader, out: &mut Output) -> Result<[CodeTable; 3]> {
        let rules = &self.0.rules;
        let options = Options::defaults(&huffman::CODEC);
        let unit = out.unit();
        let offsets = read_shape(table, &options, |bits| rules.offsets().read(bits))?;
        let lengths = read_shape(table, &options, |bits| rules.lengths().read(bits))?;
        // A message that is one match into the preloaded text has no symbols.
        let symbols = if self.0.has_next(table) {
            read_shape(table, &options, |bits| out.id_of(&read_symbol(unit, unit.needs_length(), bits)?))?
        } else {
            CodeTable::empty()
        };
        Ok([offsets, lengths, symbols])
    }
}

/// The second stage: the codes of the offsets, the lengths and the symbols.
#[derive(Debug)]
struct FieldCodes([FieldCode; 3]);

impl Stage for FieldCodes {
    fn name(&self) -> &'static str {
        "trees"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let index = view.featured()?;
        let shapes = vec![Shape::CodeTrees(&self.0, index)];
        Some(Exhibit {
            title: "Field codes".into(),
            details: vec![view.place_of(index)],
            footer: String::new(),
            shapes,
        })
    }

    fn codes_at(&self, _: u64) -> Option<CodeSet<'_>> {
        Some(CodeSet { codes: &self.0, block: None })
    }

    fn fields(&self, _: &Token, bits: BitReader) -> Vec<Field<'_>> {
        read_fields(&self.0, bits)
    }
}
