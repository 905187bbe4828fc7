//! Runs `rle` in both directions. A token's kind and length say all that the page's step does, so no step is
//! recorded beside it.

use super::fields::{RunFields, check_width, largest_count};
use super::form::{RunForm, are_bracketed_pairs};
use super::run::SymbolRun;
use super::text::{RunText, SizeComparison};
use crate::algorithms::rle::{self, RunKind};
use crate::base::{BitReader, Error, MAX_BYTES, Result, SymbolId};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme};
use crate::codec::{
    Convention, FieldCutter, Form, Output, Scanner, SideInformation, Spelling, Token, TokenKind, TokenShape,
    Uses,
};
use crate::families::runs::reader::{CodedData, RunReader};
use crate::families::runs::rule::{count_width, take_symbols};
use crate::families::runs::stage::{self, RunWording};
use crate::families::runs::tutoring;
use crate::families::runs::writer::{RunNotation, spelling};
use crate::source::{Baseline, Input};

#[derive(Debug, Clone)]
pub struct Rle {
    pub options: rle::Options,
    pub form: RunForm,
    /// `None` if counts are text.
    pub count_width: Option<u32>,
}

impl Rle {
    /// A pair stands for a whole run, even for one that is too short for a count. In the other forms each
    /// symbol of such a run is a token. The bits are the same.
    fn joins_short_runs(&self) -> bool {
        self.form == RunForm::Pairs && self.options.min_run > 1
    }

    fn is_short_pair(&self, length: u64) -> bool {
        self.joins_short_runs() && length < self.options.min_run.into()
    }

    #[inline]
    fn run_at(&self, input: Input, start: usize) -> SymbolRun {
        let ahead = || input.message.slice(start..input.message.len());
        let (kind, mut length) = rle::next_token(ahead(), &self.options);
        if kind == RunKind::Literal && self.joins_short_runs() {
            length = rle::run_length(ahead(), self.options.max_count);
        }
        SymbolRun { symbol: input.message.get(start), length: length as u64, has_count: kind == RunKind::Run }
    }

    fn run_of(&self, token: &Token) -> SymbolRun {
        let length = token.input.len() as u64;
        let has_count = matches!(token.kind, TokenKind::Run(_)) && !self.is_short_pair(length);
        SymbolRun { symbol: token.symbol().unwrap_or(0), length, has_count }
    }

    fn encode_as_text(&self, input: Input, out: &mut Emitter<()>) -> Result<()> {
        let text = RunText::new(input.alphabet);
        let mut sizes = SizeComparison::new(&text, input, self.options.min_run);
        let mut start = 0;
        while start < input.message.len() {
            let run = self.run_at(input, start);
            let first_bit = out.bits().len();
            text.write(run, out.bits());
            if let Some(sizes) = &mut sizes {
                sizes.add(input, run, out.bits().len() - first_bit);
            }
            out.emit(run.length as usize, run.kind(), ())?;
            start += run.length as usize;
        }
        out.notes.extend(sizes.and_then(SizeComparison::note));
        Ok(())
    }

    fn encode_as_fields(&self, count_width: u32, input: Input, out: &mut Emitter<()>) -> Result<()> {
        check_width(input.symbol_width, input.alphabet.len())?;
        check_size(input.symbol_width, input.message.len())?;
        let fields = RunFields::new(count_width, self.options.min_run, input.alphabet, input.symbol_width);
        fields.write_header(input.alphabet, &mut out.table);
        let mut start = 0;
        while start < input.message.len() {
            let run = self.run_at(input, start);
            fields.write_to_table(run, input.alphabet, &mut out.table);
            fields.write(run, input.alphabet, out.bits());
            out.emit(run.length as usize, run.kind(), ())?;
            start += run.length as usize;
        }
        if self.options.min_run > 1 {
            let note = "In bits a count looks like a symbol, so the table has a flag bit to tell each apart.";
            out.notes.push(note.into());
        }
        Ok(())
    }

    /// Writes out each run that `next` finds in the bits. It gives the run with the bit at which that ends.
    #[inline]
    fn decode_runs(
        &self,
        mut next: impl FnMut(&mut Output) -> Option<Result<(SymbolRun, u64)>>,
        out: &mut Receiver<()>,
    ) -> Result<()> {
        // A short pair stays open until another symbol comes.
        let mut open_pair: Option<(SymbolRun, u64)> = None;
        loop {
            let found = next(out);
            let mut joined = 0;
            if let Some((pair, end)) = open_pair.take() {
                match &found {
                    Some(Ok((run, _))) if !run.has_count && run.symbol == pair.symbol => joined = pair.length,
                    _ => out.report(end, pair.kind(), ()),
                }
            }
            let Some((run, end)) = found.transpose()? else { return Ok(()) };
            out.repeat(run.symbol, run.length)?;
            if self.joins_short_runs() && !run.has_count {
                open_pair = Some((SymbolRun { length: joined + 1, ..run }, end));
            } else {
                out.report(end, run.kind(), ());
            }
        }
    }

    /// Decodes a notation, and collects the runs whose bits are wanted.
    fn read_typed(
        &self,
        notation: &mut Scanner,
        baseline: Baseline,
        kept: &mut Vec<SymbolRun>,
        out: &mut Receiver<()>,
    ) -> Result<()> {
        let mut text = RunReader::new(CodedData::Typed(notation, RunNotation::Text));
        while self.form.next_token(&mut text) {
            let mut run = self.form.read(&mut text, out)?;
            run.has_count &= !self.is_short_pair(run.length);
            if let Some(width) = self.count_width {
                // Without flags, every token has the field.
                run.has_count |= self.options.min_run == 1;
                let distinct = out.alphabet().len();
                check_width(baseline.width(distinct), distinct)?;
                if run.length > largest_count(width) {
                    let largest = largest_count(width);
                    return Err(Error::data(format!("with count={width} the largest count is {largest}")));
                }
            }
            out.repeat(run.symbol, run.length)?;
            if out.wants_steps() {
                kept.push(run);
            }
            out.report(text.position(), run.kind(), ());
        }
        Ok(())
    }
}

/// No real symbol has more than 32 bits, but a baseline may have, and all of them would be written.
fn check_size(symbol_width: Option<u32>, length: usize) -> Result<()> {
    match symbol_width {
        Some(width @ 33..) if u64::from(width) * length as u64 > 8 * MAX_BYTES as u64 => {
            Err(Error::usage(format!("at a baseline of {width} bits the symbols pass the limit of 256 MiB")))
        }
        _ => Ok(()),
    }
}

impl Scheme for Rle {
    type Step = ();
    type Model = ();

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<()>) -> Result<()> {
        match self.count_width {
            None => self.encode_as_text(input, out),
            Some(width) => self.encode_as_fields(width, input, out),
        }
    }

    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Receiver<()>) -> Result<()> {
        let Some(width) = self.count_width else {
            let mut text = RunReader::new(CodedData::Bits { table: table.clone(), payload: payload.clone() });
            let next = |out: &mut Output| {
                text.has_more().then(|| Ok((RunForm::Compact.read(&mut text, out)?, text.position())))
            };
            return self.decode_runs(next, out);
        };
        let fields = RunFields::read_header(width, self.options.min_run, table, out)
            .map_err(|error| error.at("the table"))?;
        let next = |out: &mut Output| {
            (!payload.is_finished()).then(|| Ok((fields.read(table, payload, out)?, payload.position())))
        };
        self.decode_runs(next, out)
    }
}

impl Notation for Rle {
    fn form(&self) -> Form {
        let between_fields = if self.form == RunForm::Pairs { " " } else { "" };
        Form::new(Spelling::Tokens, self.form.separator()).shaped(TokenShape::Text { between_fields })
    }

    fn write_token(&self, input: Input, token: &Token, _: &(), _: BitReader, text: &mut String) {
        self.form.write(self.run_of(token), input.alphabet, text);
    }

    /// The bits come last, since a fixed baseline depends on the whole alphabet.
    fn read(&self, notation: &mut Scanner, side: &SideInformation, out: &mut Receiver<()>) -> Result<()> {
        if self.form == RunForm::Compact && self.options.min_run == 1 && are_bracketed_pairs(notation.rest())
        {
            return Err(Error::data("runs in brackets need form=pairs"));
        }
        let mut kept = Vec::new();
        let outcome = self.read_typed(notation, side.baseline, &mut kept, out);
        let alphabet = out.alphabet();
        let text = RunText::new(alphabet);
        let symbol_width = side.baseline.width(alphabet.len());
        let fields =
            self.count_width.map(|width| RunFields::new(width, self.options.min_run, alphabet, symbol_width));
        let mut runs = kept.into_iter();
        out.write_all_bits(|(), alphabet, bits| match (runs.next(), fields) {
            (Some(run), Some(fields)) => fields.write(run, alphabet, bits),
            (Some(run), None) => text.write(run, bits),
            (None, _) => {}
        });
        outcome
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        self.form.others(notation, self.options.min_run)
    }
}

impl Presenter for Rle {
    fn present(&self, input: Input, run: Run<()>) -> Result<Presentation> {
        Ok(tutoring::attach(self, stage::present(self, input, run)))
    }

    /// A blank is a symbol, so it has to be seen. Then it needs no backslash.
    fn label(&self, input: Input, token: &Token, _: &(), bits: BitReader) -> String {
        self.notation_of(input, token, bits).replace("\\ ", " ").replace(' ', "␣")
    }

    fn fields(&self, input: Input, token: &Token, _: &(), bits: &mut FieldCutter) {
        self.cut_fields(input, token, bits);
    }
}

impl RunWording for Rle {
    fn notation_of(&self, input: Input, token: &Token, _: BitReader) -> String {
        let mut text = String::new();
        self.form.write(self.run_of(token), input.alphabet, &mut text);
        text
    }

    fn cut_fields(&self, input: Input, token: &Token, bits: &mut FieldCutter) {
        bits.take("count", self.count_bits(token)).showing(token.input.len());
        if self.run_of(token).symbols_written() > 1 {
            bits.take_rest("symbols").showing(input.excerpt(token.input.clone()));
        } else {
            take_symbols(input, token, ["symbol", "symbols"], bits);
        }
    }

    fn how_written(&self, input: Input, token: &Token) -> String {
        let run = self.run_of(token);
        let min_run = self.options.min_run;
        let end = token.input.end;
        let goes_on = end < input.message.len() && input.message.get(end) == run.symbol;
        match self.count_width {
            _ if !run.has_count && run.length == 1 => {
                format!("starts no run of {min_run}, so it is written out")
            }
            _ if !run.has_count => format!("is shorter than {min_run}, so its bits are its symbols"),
            Some(width) if goes_on => format!("fills its {width}-bit count, so it is split here"),
            Some(width) => format!("is its {width}-bit count, then its symbol"),
            None if self.form == RunForm::SymbolFirst => "is its symbol, then its count".into(),
            None => "is its count, then its symbol".into(),
        }
    }

    fn bits_of_run(&self, input: Input, symbol: SymbolId, length: usize) -> Option<u64> {
        if !(usize::from(self.options.min_run)..=self.options.max_count).contains(&length) {
            return None;
        }
        if let Some(width) = self.count_width {
            return Some(u64::from(width) + input.plain_bits(symbol));
        }
        let spelled = spelling(input.alphabet, symbol, |c| RunForm::Compact.is_special(c));
        Some(u64::from(count_width(length)) + 8 * spelled.len() as u64)
    }

    fn has_binary_fields(&self) -> bool {
        self.count_width.is_some()
    }

    fn count_bits(&self, token: &Token) -> u32 {
        if self.run_of(token).has_count {
            self.count_width.unwrap_or(count_width(token.input.len()))
        } else {
            0
        }
    }
}
