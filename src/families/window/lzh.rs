//! The codec `lzh`: LZ77, then a Huffman code for each of the three fields.

use std::sync::Arc;

use super::field_codes::{FieldCounts, TripleCodes};
use super::options::{LOOKAHEAD, MAX_MATCH, NEAREST_FIRST, OVERLAP, PRELOAD, WINDOW};
use super::pointer::{NumberField, match_kind, pointer_bits, pointer_widths};
use super::shown::{self, SpendingRules, SpentBits, WindowRun};
use super::triples::{END, Triples, covered, label_triple, write_triple};
use crate::algorithms::lz77::{Match, Triple};
use crate::base::{Alphabet, BitReader, Bits, Result, STRIDE, SymbolId, read_symbol};
use crate::codec::code::codeword::read_codeword;
use crate::codec::recording::{Presentation, Stage};
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::table::stored::read_shape;
use crate::codec::{
    Category, CodeTable, Codec, Form, Method, Options, Output, Scanner, SchemeMethod, SideInformation,
    Spelling, Token, TokenShape, Uses,
};
use crate::families::prefix::huffman;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lzh",
    name: "LZ77 + Huffman",
    summary: "LZ77 tokens, with a Huffman code for each field",
    how: "Cut the message into LZ77 tokens. Then count their offsets, lengths and symbols, and give each of \
          the three fields a Huffman code of its own.",
    how_to_decode: "Read an offset, a length and a symbol, each in its own Huffman code. Copy that many \
                    symbols from so far back, then write the symbol.",
    options: &[WINDOW, LOOKAHEAD, MAX_MATCH, NEAREST_FIRST.spec, OVERLAP.spec, END.spec, PRELOAD],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| prepared(Lzh { triples: Triples::new(options, &NEAREST_FIRST, unit)? }),
    }),
};

/// More tokens than this are found a second time rather than held in memory.
const MAX_KEPT: usize = 1 << 20;

#[derive(Debug)]
struct Lzh {
    triples: Triples,
}

impl Scheme for Lzh {
    type Step = Triple<SymbolId>;
    type Model = TripleCodes;

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<Self::Step, TripleCodes>) -> Result<()> {
        out.notes.extend(self.triples.note.clone());
        let triples = || self.triples.encode(input).map(|step| step.token);
        let mut counts = FieldCounts::default();
        let mut kept = Vec::new();
        let mut position = 0;
        for (index, triple) in triples().enumerate() {
            if index % (STRIDE / 16) == 0 {
                out.monitor().report(position, input.message.len())?;
            }
            position += covered(triple);
            counts.add(triple);
            if index <= MAX_KEPT {
                kept.push(triple);
            }
        }
        let codes = counts.codes(input.alphabet)?;
        self.write_table(&codes, input.alphabet, &mut out.table);
        let mut write = |triple: Triple<SymbolId>| {
            codes.write(triple, out.bits());
            let found = Match { distance: triple.offset, length: triple.length };
            out.emit(covered(triple), match_kind(found, triple.next), triple)
        };
        if kept.len() > MAX_KEPT {
            triples().try_for_each(&mut write)?;
        } else {
            kept.into_iter().try_for_each(&mut write)?;
        }
        out.model = codes;
        out.model.table_bits = out.table.len();
        Ok(())
    }

    fn decode(
        &self,
        table: &mut BitReader,
        bits: &mut BitReader,
        out: &mut Receiver<Self::Step, TripleCodes>,
    ) -> Result<()> {
        let [offsets, lengths, symbols] =
            self.read_table(table, out).map_err(|error| error.at("the table"))?;
        while !bits.is_finished() {
            let offset = read_codeword(&offsets, bits)? as usize;
            let length = read_codeword(&lengths, bits)? as usize;
            let next = if self.triples.has_next(bits) { Some(read_codeword(&symbols, bits)?) } else { None };
            let triple = Triple { offset, length, next };
            let kind = self.triples.decode(triple, out)?;
            out.report(bits.position(), kind, triple);
        }
        Ok(())
    }
}

impl Lzh {
    fn write_table(&self, codes: &TripleCodes, alphabet: &Alphabet, out: &mut Bits) {
        let window = &self.triples.options.window;
        codes.write_tree(0, out, |offset, out| NumberField::offsets(window).write(offset as usize, out));
        codes.write_tree(1, out, |length, out| NumberField::lengths(window).write(length as usize, out));
        codes.write_tree(2, out, |id, out| alphabet.write_symbol(id, alphabet.unit().needs_length(), out));
    }

    /// The leaves of these codes hold the values themselves.
    fn read_table(&self, table: &mut BitReader, out: &mut Output) -> Result<[CodeTable; 3]> {
        let window = &self.triples.options.window;
        let options = Options::defaults(&huffman::CODEC);
        let unit = out.unit();
        let offsets =
            read_shape(table, &options, |bits| Ok(NumberField::offsets(window).read(bits)? as u32))?;
        let lengths =
            read_shape(table, &options, |bits| Ok(NumberField::lengths(window).read(bits)? as u32))?;
        // A message that is one match into the preloaded text has no symbols.
        let symbols = if self.triples.has_next(table) {
            read_shape(table, &options, |bits| out.id_of(&read_symbol(unit, unit.needs_length(), bits)?))?
        } else {
            CodeTable::empty()
        };
        Ok([offsets, lengths, symbols])
    }
}

impl Notation for Lzh {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, "").shaped(TokenShape::Tuple { fields: 3 })
    }

    fn write_token(&self, input: Input, _: &Token, triple: &Self::Step, _: BitReader, text: &mut String) {
        write_triple(input, triple, text);
    }

    /// A notation has no table, so its bits are in the codes for the very tokens that it has.
    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<Self::Step, TripleCodes>,
    ) -> Result<()> {
        let outcome = self.triples.read(notation, out);
        let mut counts = FieldCounts::default();
        for &triple in out.steps() {
            counts.add(triple);
        }
        let codes = counts.codes(out.alphabet())?;
        out.write_all_bits(|&triple, _, bits| codes.write(triple, bits));
        out.model = codes;
        outcome
    }
}

impl Presenter for Lzh {
    fn present(&self, input: Input, run: Run<Self::Step, TripleCodes>) -> Result<Presentation> {
        let window = self.triples.options.window;
        let codes = Arc::new(run.model);
        let (steps, words) = (run.steps.clone(), codes.clone());
        let of_token = move |input: Input, token: &Token| {
            let triple = steps[token.index];
            let [offsets, lengths, literals] = words.word_lengths(triple);
            let pointer = pointer_bits(&window, triple.offset, triple.length);
            let uncoded =
                pointer.offsets + pointer.lengths + triple.next.map_or(0, |id| input.alphabet.plain_bits(id));
            SpentBits { literals, lengths, offsets, uncoded, ..SpentBits::default() }
        };
        let rules = SpendingRules {
            names: &["literals", "lengths", "offsets"],
            of_token: Box::new(of_token),
            has_second_stage: true,
            table_bits: codes.table_bits,
            widths: format!("The window's tokens count as in LZ77. {}", pointer_widths(&window)),
        };
        let tokens = WindowRun {
            field_codes: Some(codes.clone()),
            ..self.triples.run(input, run.direction, run.steps)
        };
        let trees = Stage::new("trees")
            .at_least(shown::LEAST_WIDTH)
            .with_exhibit(&codes, TripleCodes::exhibit)
            .with_field_codes(codes);
        Ok(shown::present(input, run.trace, tokens, rules, Some(trees)))
    }

    fn label(&self, input: Input, _: &Token, triple: &Self::Step, _: BitReader) -> String {
        label_triple(input, triple)
    }
}
