//! Runs a rule in both directions. A token's kind and length say all that the page's step does, so no
//! step is recorded beside it.

use super::reader::{CodedData, RunReader};
use super::rule::RunRule;
use super::stage::{self, RunWording};
use super::tutoring;
use super::writer::{RunNotation, RunWriter, spelling};
use crate::base::{Alphabet, BitReader, Result};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme};
use crate::codec::{
    Convention, FieldCutter, Form, Rewritten, Scanner, SideInformation, Spelling, Token, TokenKind,
    TokenShape, Uses,
};
use crate::source::Input;

#[derive(Debug)]
pub struct RunScheme<R>(pub R);

impl<R: RunRule> RunScheme<R> {
    /// Adds the bytes of each symbol that the alphabet has gained.
    fn spell(&self, alphabet: &Alphabet, spellings: &mut Vec<Vec<u8>>) {
        for id in spellings.len() as u32..alphabet.len() as u32 {
            spellings.push(match self.0.notation() {
                RunNotation::Text => spelling(alphabet, id, |c| self.0.is_special(c)),
                RunNotation::Hex | RunNotation::Decimal => alphabet.bytes(id).to_vec(),
            });
        }
    }

    /// Gives the token that was just read from a text the bits that an encoder gives such a token.
    fn write_typed(&self, start: usize, kind: TokenKind, spellings: &[Vec<u8>], out: &mut Receiver<()>) {
        let mut bits = std::mem::take(out.bits());
        let symbol_at = |position| out.get(position);
        let span = start..out.len();
        self.0.write(RunWriter { span, kind, starts_line: false, symbol_at, spellings, bits: &mut bits });
        *out.bits() = bits;
    }

    fn read_all(&self, coded: &mut RunReader, out: &mut Receiver<()>) -> Result<()> {
        let mut spellings = Vec::new();
        loop {
            if !coded.has_more() {
                return self.0.check_end(coded, out);
            }
            let start = out.len();
            let kind = self.0.read(coded, out)?;
            let end = match &coded.data {
                CodedData::Bits { payload, .. } => payload.position(),
                CodedData::Typed(_, RunNotation::Hex) => out.open_token().1 + 8 * coded.bytes.len() as u64,
                CodedData::Typed(text, _) if !out.wants_steps() => text.position(),
                CodedData::Typed(text, RunNotation::Decimal) => {
                    out.bits().append(BitReader::of_bytes(&coded.bytes));
                    text.position()
                }
                CodedData::Typed(text, RunNotation::Text) => {
                    self.spell(out.alphabet(), &mut spellings);
                    self.write_typed(start, kind, &spellings, out);
                    text.position()
                }
            };
            coded.bytes.clear();
            out.report(end, kind, ());
        }
    }
}

impl<R: RunRule> Scheme for RunScheme<R> {
    type Step = ();
    type Model = ();

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<()>) -> Result<()> {
        for length in self.0.table(input) {
            out.table.push_gamma(length as u64);
        }
        let mut spellings = Vec::new();
        self.spell(input.alphabet, &mut spellings);
        let symbol_at = |position| input.message.get(position);
        let mut start = 0;
        while start < input.message.len() {
            let (length, kind) = self.0.next(input, start);
            let span = start..start + length;
            let starts_line = self.0.starts_line(input, start);
            let bits = out.bits();
            self.0.write(RunWriter { span, kind, starts_line, symbol_at, spellings: &spellings, bits });
            out.emit(length, kind, ())?;
            start += length;
        }
        Ok(())
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Receiver<()>) -> Result<()> {
        let data = CodedData::Bits { table: table.clone(), payload: payload.clone() };
        self.read_all(&mut RunReader::new(data), out)
    }
}

impl<R: RunRule> Notation for RunScheme<R> {
    fn form(&self) -> Form {
        match self.0.notation() {
            RunNotation::Text => Form::new(Spelling::Tokens, "").shaped(TokenShape::TEXT),
            RunNotation::Hex => Form::new(Spelling::Hex, " "),
            RunNotation::Decimal => Form::new(Spelling::Tokens, " "),
        }
    }

    fn write_token(&self, input: Input, token: &Token, _: &(), bits: BitReader, text: &mut String) {
        if !token.input.is_empty() && self.0.starts_line(input, token.input.start) {
            text.push('\n');
        }
        self.0.notation().write(input.alphabet.unit(), bits, text);
    }

    fn read(&self, text: &mut Scanner, _: &SideInformation, out: &mut Receiver<()>) -> Result<()> {
        self.read_all(&mut RunReader::new(CodedData::Typed(text, self.0.notation())), out)
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        self.0.tidy(typed)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.0.other_readings(notation)
    }
}

impl<R: RunRule> Presenter for RunScheme<R> {
    fn present(&self, input: Input, run: Run<()>) -> Result<Presentation> {
        Ok(tutoring::attach(&self.0, stage::present(&self.0, input, run)))
    }

    /// In a text a blank is a symbol, so it has to be seen.
    fn label(&self, input: Input, token: &Token, _: &(), bits: BitReader) -> String {
        let text = self.0.notation_of(input, token, bits);
        if self.0.notation() == RunNotation::Text { text.replace(' ', "␣") } else { text }
    }

    fn fields(&self, input: Input, token: &Token, _: &(), bits: &mut FieldCutter) {
        self.0.fields(input, token, bits);
    }
}
