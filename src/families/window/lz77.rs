//! The codec `lz77`: the page's triples, in fields of fixed width.

use super::options::{FARTHEST_FIRST, LOOKAHEAD, MAX_MATCH, OFFSET, OVERLAP, PRELOAD, WINDOW, other_offsets};
use super::pointer::{NumberField, match_kind, pointer_bits, pointer_widths};
use super::shown::{self, SpendingRules, SpentBits};
use super::triples::{END, Triples, covered, label_triple, write_triple};
use crate::algorithms::lz77::Triple;
use crate::base::{Alphabet, BitReader, Bits, Result, SymbolId};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, Codec, Convention, FieldCutter, Form, LITERAL, Literals, Method, SYMBOLS, Scanner,
    SchemeMethod, SideInformation, Spelling, Token, TokenShape, Uses, Variety,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lz77",
    name: "LZ77",
    summary: "Copies from a sliding window: (offset,length,next)",
    how: "Find the longest match for the look-ahead in the text just passed. Write how far back it starts, \
          its length, and the symbol after it.",
    how_to_decode: "A token is (offset, length, symbol). From the offset in the text so far, copy that \
                    many symbols, one at a time. Then write the token's symbol.",
    options: &[
        WINDOW,
        LOOKAHEAD,
        MAX_MATCH,
        FARTHEST_FIRST.spec,
        OVERLAP.spec,
        END.spec,
        OFFSET.spec,
        PRELOAD,
        LITERAL.varying(Variety::None),
        SYMBOLS.varying(Variety::None),
    ],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare: |options, unit| {
            let triples = Triples::new(options, &FARTHEST_FIRST, unit)?;
            prepared(Lz77 { triples, literals: Literals::new(options, unit) })
        },
    }),
};

#[derive(Debug)]
struct Lz77 {
    triples: Triples,
    literals: Literals,
}

impl Lz77 {
    #[inline]
    fn write_bits(&self, triple: Triple<SymbolId>, alphabet: &Alphabet, out: &mut Bits) {
        NumberField::offsets(&self.triples.options.window).write(triple.offset, out);
        NumberField::lengths(&self.triples.options.window).write(triple.length, out);
        if let Some(next) = triple.next {
            self.literals.write(alphabet, next, out);
        }
    }
}

impl Scheme for Lz77 {
    type Step = Triple<SymbolId>;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: self.literals.needs_alphabet(), weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<Self::Step>) -> Result<()> {
        out.notes.extend(self.triples.note.clone());
        for step in self.triples.encode(input) {
            self.write_bits(step.token, input.alphabet, out.bits());
            out.emit(covered(step.token), match_kind(step.found, step.token.next), step.token)?;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, bits: &mut BitReader, out: &mut Receiver<Self::Step>) -> Result<()> {
        while !bits.is_finished() {
            let offset = NumberField::offsets(&self.triples.options.window).read(bits)?;
            let length = NumberField::lengths(&self.triples.options.window).read(bits)?;
            let next = if self.triples.has_next(bits) { Some(self.literals.read(bits, out)?) } else { None };
            let triple = Triple { offset, length, next };
            let kind = self.triples.decode(triple, out)?;
            out.report(bits.position(), kind, triple);
        }
        Ok(())
    }
}

impl Notation for Lz77 {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, "").shaped(TokenShape::Tuple { fields: 3 })
    }

    fn write_token(&self, input: Input, _: &Token, triple: &Self::Step, _: BitReader, text: &mut String) {
        write_triple(input, triple, text);
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<Self::Step>,
    ) -> Result<()> {
        let outcome = self.triples.read(notation, out);
        out.write_all_bits(|&triple, alphabet, bits| self.write_bits(triple, alphabet, bits));
        outcome
    }

    fn other_readings(&self, _: &str) -> Vec<Convention> {
        other_offsets(&self.triples.options.window)
    }
}

impl Presenter for Lz77 {
    fn present(&self, input: Input, run: Run<Self::Step>) -> Result<Presentation> {
        let window = self.triples.options.window;
        let steps = run.steps.clone();
        let of_token = move |_: Input, token: &Token| {
            let pointer = pointer_bits(&window, steps[token.index].offset, steps[token.index].length);
            SpentBits {
                literals: token.bit_len().saturating_sub(pointer.offsets + pointer.lengths),
                ..pointer
            }
        };
        let rules = SpendingRules {
            names: &["literals", "lengths", "offsets"],
            of_token: Box::new(of_token),
            has_second_stage: false,
            table_bits: 0,
            widths: pointer_widths(&window),
        };
        Ok(shown::present(input, run.trace, self.triples.run(input, run.direction, run.steps), rules, None))
    }

    fn label(&self, input: Input, _: &Token, triple: &Self::Step, _: BitReader) -> String {
        label_triple(input, triple)
    }

    fn fields(&self, input: Input, _: &Token, triple: &Self::Step, bits: &mut FieldCutter) {
        NumberField::offsets(&self.triples.options.window).cut(triple.offset, bits);
        NumberField::lengths(&self.triples.options.window).cut(triple.length, bits);
        if let Some(next) = triple.next {
            bits.take_rest("symbol").showing(input.alphabet.label(next));
        }
    }
}
