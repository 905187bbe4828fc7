//! LZ77 (Ziv and Lempel, 1977): each token is a match and the symbol after it, in fields of fixed width.

use super::rules::OFFSET;
use super::rules::{FARTHEST_FIRST, MAX_MATCH, OVERLAP, PRELOAD, WINDOW};
use super::triples::{END, Triples, label_triple, triples_of, write_triple};
use crate::base::{BitReader, Bits, Result, Unit};
use crate::codec::Convention;
use crate::codec::field::FieldCutter;
use crate::codec::{
    Codec, Emitter, LITERAL, Literals, Match, Method, Options, Output, SYMBOLS, Scanner, Scheme, Stages,
    StreamMethod, Token, TokenKind, Trace,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lz77",
    name: "LZ77",
    summary: "Copies from a sliding window: (offset,length,next)",
    how: "Find the longest match for the look-ahead in the text just passed. Write how far back it starts, \
          its length, and the symbol after it.",
    options: &[WINDOW, MAX_MATCH, FARTHEST_FIRST, OVERLAP, END, OFFSET, PRELOAD, LITERAL, SYMBOLS],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: true }),
};

#[derive(Debug)]
struct Lz77 {
    triples: Triples,
    literals: Literals,
}

fn prepare(options: &Options, unit: Unit) -> Result<Box<dyn Scheme>> {
    Ok(Box::new(Lz77 { triples: Triples::new(options, unit)?, literals: Literals::new(options, unit) }))
}

impl Lz77 {
    #[inline]
    fn write(&self, input: Input, triple: Match, out: &mut Emitter) -> Result<()> {
        self.triples.rules.offsets().write(self.triples.rules.search.written_offset(triple), out.bits());
        self.triples.rules.lengths().write(triple.length, out.bits());
        if let Some(next) = triple.next {
            self.literals.write(input.alphabet, next, out.bits());
        }
        out.token(triple.covered(), TokenKind::Match(triple))
    }
}

impl Scheme for Lz77 {
    fn shares_alphabet(&self) -> bool {
        self.literals.needs_alphabet()
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        for triple in self.triples.parse(input) {
            self.write(input, triple, out)?;
        }
        Ok(())
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        for triple in triples_of(tokens) {
            self.write(input, triple, out)?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let rules = &self.triples.rules;
        while !payload.is_finished() {
            let offset = rules.offsets().read(payload)?;
            let length = rules.lengths().read(payload)?;
            let next =
                if self.triples.has_next(payload) { Some(self.literals.read(payload, out)?) } else { None };
            self.triples.apply(Match { offset, length, next }, payload.position(), out)?;
        }
        Ok(())
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        write_triple(self.triples.rules.search, input, token, text);
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        self.triples.read_notation(notation, out)
    }

    fn other_readings(&self, _: &str) -> Vec<Convention> {
        self.triples.rules.other_readings()
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        label_triple(self.triples.rules.search, input, token)
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        if let TokenKind::Match(triple) = token.kind {
            self.triples.rules.cut_match(triple, bits);
        }
        bits.take_rest("symbol");
    }

    fn stages(&self, input: Input, _: &Trace, _: &Bits) -> Result<Stages> {
        Ok(vec![Box::new(self.triples.window(input))])
    }
}
