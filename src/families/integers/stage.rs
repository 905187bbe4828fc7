//! What a code for numbers shows: each codeword, with its parts named.

use std::sync::Arc;

use super::best_divisor;
use super::code::{CodedNumber, NumberCode};
use crate::algorithms::elias::EliasCode;
use crate::algorithms::golomb::{self, short_remainders};
use crate::algorithms::word_part::WordPart;
use crate::base::bits::digits;
use crate::base::{BitReader, Result, counted};
use crate::codec::exhibit::{Align, Exhibit, Ink, Shape, Span, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working};
use crate::codec::scheme::{Presenter, Run, Steps};
use crate::codec::{FieldCutter, Token};
use crate::source::Input;

const INKS: [Ink; 3] = [Ink::Accent, Ink::Warning, Ink::Success];
/// A cell of the working keeps so many bits. A quotient in unary may have millions.
const MAX_CELL_BITS: usize = 1024;

impl Presenter for NumberCode {
    fn present(&self, input: Input, run: Run<CodedNumber>) -> Result<Presentation> {
        let advice =
            best_divisor::advice(run.steps[0].code, input).map(|(brief, _)| brief).unwrap_or_default();
        let record = Arc::new(NumberWords { steps: run.steps, advice });
        let stage = Stage::new("codewords").wide().with_exhibit(&record, NumberWords::exhibit);
        let stage = stage.with_working(&record, NumberWords::working);
        Ok(Presentation::new(&record, NumberWords::caption, vec![stage]))
    }

    fn label(&self, _: Input, _: &Token, step: &CodedNumber, _: BitReader) -> String {
        step.number.to_string()
    }

    fn fields(&self, _: Input, _: &Token, step: &CodedNumber, bits: &mut FieldCutter) {
        for part in step.code.parts(step.number).unwrap_or_default() {
            bits.take(part.name(), part.length());
        }
    }
}

struct NumberWords {
    steps: Steps<CodedNumber>,
    advice: String,
}

impl NumberWords {
    /// The parts that have bits, as the encoder wrote them or as the decoder read them.
    fn parts(&self, view: &View, token: &Token) -> Option<Vec<WordPart>> {
        let CodedNumber { number, code } = self.steps[token.index];
        let mut parts = Vec::new();
        if view.is_decoding {
            code.read_number(&mut view.payload.reader_of(token.bits.clone()), |part| parts.push(part))
                .ok()?;
        } else {
            parts = code.parts(number).ok()?;
        }
        parts.retain(|part| part.length() > 0);
        Some(parts)
    }

    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let mut keys = match self.steps[0].code {
            NumberCode::Golomb(options) if options.from_one => {
                vec!["number", "coded", "q", "r", "quotient", "remainder", "word"]
            }
            NumberCode::Golomb(_) => vec!["number", "q", "r", "quotient", "remainder", "word"],
            NumberCode::Elias(options) => match options.code {
                EliasCode::Gamma => vec!["number", "length", "rest", "word"],
                EliasCode::Delta => vec!["number", "size", "length", "rest", "word"],
                EliasCode::Omega => vec!["number", "length", "binary", "end", "word"],
            },
        };
        if view.is_decoding {
            keys.rotate_right(1);
            keys[1..].rotate_left(1);
            // A decoder has the coded number only just before the number itself.
            if keys[1] == "coded" {
                let last = keys.len() - 1;
                keys[1..last].rotate_left(1);
            }
        }
        let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Left)).collect();
        Working::of_tokens("Codewords", &columns, view, move |token| {
            let CodedNumber { number, code } = self.steps[token.index];
            let parts = self.parts(view, token).unwrap_or_default();
            let value = |&key: &&str| match (key, code, token.symbol()) {
                ("number", _, Some(symbol)) => Value::symbol(view.input.alphabet, symbol),
                ("coded", NumberCode::Golomb(options), _) => Value::text(dividend(number, options)),
                ("q", NumberCode::Golomb(options), _) => Value::text(dividend(number, options) / options.m),
                ("r", NumberCode::Golomb(options), _) => Value::text(dividend(number, options) % options.m),
                _ => bits_cell(parts.iter().filter(|part| key == "word" || part.name() == key)),
            };
            keys.iter().map(value).collect()
        })
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = view.trace.get(view.current_or_first())?;
        let mut digits = vec![Span::plain(format!("{} → ", self.steps[token.index].number))];
        let mut names = vec![Span::plain(" ".repeat(digits[0].text.chars().count()))];
        for (part, &ink) in self.parts(view, &token)?.iter().zip(INKS.iter().cycle()) {
            let width = part.to_string().chars().count().max(part.name().len()) + 2;
            digits.push(Span::new(format!("{part:width$}"), Tone::of(ink).bold()));
            names.push(Span::new(format!("{:width$}", part.name()), Tone::of(ink)));
        }
        let table = Shape::Table(self.working(view).table(view));
        Some(
            Exhibit::new("Codewords", vec![Shape::Lines(vec![digits, names]), Shape::Gap, table])
                .detail(&self.advice),
        )
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let parts = self.parts(view, &view.trace.get(index)?)?;
        let named: Vec<String> = parts.iter().map(|part| format!("{part} ({})", part.name())).collect();
        let named = named.join(" ");
        let CodedNumber { number, code } = self.steps[index];
        match code {
            NumberCode::Golomb(options) => {
                let coded = dividend(number, options);
                let (quotient, remainder) = (coded / options.m, u64::from(coded % options.m));
                let (less, more) = if options.from_one { (" − 1", " + 1") } else { ("", "") };
                let sum = format!("{quotient} × {} + {remainder}", options.m);
                let (_, short) = short_remainders(options.m).ok()?;
                let raised = remainder + short;
                Some(match (view.is_decoding, remainder < short) {
                    (false, true) => format!("{number}{less} = {sum}: write {named}."),
                    (false, false) => format!(
                        "{number}{less} = {sum}. A remainder from {short} on is sent plus {short}, as {raised}: write {named}."
                    ),
                    (true, true) => format!("Read {named}: write {sum}{more} = {number}."),
                    (true, false) => {
                        format!(
                            "Read {named}. The remainder is {raised} − {short} = {remainder}: write {sum}{more} = {number}."
                        )
                    }
                })
            }
            NumberCode::Elias(options) => {
                let coded = u64::from(number) + u64::from(options.from_zero);
                if view.is_decoding {
                    let lowered = if options.from_zero { " − 1" } else { "" };
                    return Some(format!("Read {named}: write {coded:b}₂{lowered} = {number}."));
                }
                let raised = if options.from_zero { " + 1" } else { "" };
                let reason = match options.code {
                    EliasCode::Gamma => format!("with {} after its leading 1", counted(coded.ilog2(), "bit")),
                    EliasCode::Delta => format!("and its length {} goes first, in gamma", coded.ilog2() + 1),
                    EliasCode::Omega => "and each group follows its length less 1".into(),
                };
                Some(format!("{number}{raised} = {coded:b}₂, {reason}: write {named}."))
            }
        }
    }
}

/// What Golomb's code divides by m.
fn dividend(number: u32, options: golomb::Options) -> u32 {
    number - u32::from(options.from_one)
}

/// The bits of these parts. They are shown with a gap between the parts.
fn bits_cell<'a>(parts: impl Iterator<Item = &'a WordPart> + Clone) -> Value {
    let mut bits = parts.clone().flat_map(|part| part.bits());
    let mut exact = digits(bits.by_ref().take(MAX_CELL_BITS));
    exact.extend(bits.next().map(|_| '…'));
    let shown: Vec<String> = parts.map(WordPart::to_string).collect();
    Value::text(exact).shown_as(Span::plain(shown.join(" ")))
}
