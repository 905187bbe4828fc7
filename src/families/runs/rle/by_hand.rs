//! What a tutor has to know of `rle`. A student may write a run in any of the four forms.

use super::form::RunForm;
use super::scheme::Rle;
use crate::codec::tutoring::symbols::TypedSymbol;
use crate::codec::tutoring::tuple;
use crate::codec::{Output, Scanner};
use crate::families::runs::reader::{CodedData, RunReader};
use crate::families::runs::tutoring::{RunsByHand, TypedRun, TypedRuns, symbol_spellings};
use crate::families::runs::writer::RunNotation;
use crate::source::Input;

impl RunsByHand for Rle {
    fn layout(&self) -> String {
        let mut layout = match self.form {
            RunForm::SymbolFirst => "A run is its symbol, then its count.".to_owned(),
            _ => "A run is its count, then its symbol.".to_owned(),
        };
        if self.options.min_run > 1 && self.form != RunForm::Pairs {
            layout += &format!(" One shorter than {} is written out.", self.options.min_run);
        }
        if let Some(width) = self.count_width {
            layout += &format!(" A count has {width} bits.");
        }
        layout
    }

    fn token_form(&self) -> String {
        let or_out = if self.options.min_run > 1 { ", or the symbols as they are" } else { "" };
        match self.form {
            RunForm::Compact | RunForm::Spaced => format!("a run as in 3X{or_out}"),
            RunForm::SymbolFirst => format!("a run as in X3{or_out}"),
            RunForm::Pairs => "a run as in (3,X)".to_owned(),
        }
    }

    fn is_text(&self) -> bool {
        true
    }

    /// A pair shows the count of a short run too. So `2A5B` would pass for pairs, though it counts such a run.
    fn refusal(&self, answer: &str) -> Option<&'static str> {
        let mut neighbours = answer.chars().zip(answer.chars().skip(1));
        let is_compact = neighbours.any(|(one, next)| one.is_ascii_digit() && next.is_alphabetic());
        let has_brackets = answer.contains(['(', '<', '[']);
        let passes_for_pairs = self.form == RunForm::Pairs && self.options.min_run > 1;
        (passes_for_pairs && is_compact && !has_brackets)
            .then_some("expected runs in pairs, as in (2,x) (3,y)")
    }

    fn readings(&self, input: Input, _: usize, text: &str) -> Vec<TypedRuns> {
        let mut readings = Vec::new();
        for text in symbol_spellings(input, text) {
            for form in [self.form, RunForm::Compact, RunForm::SymbolFirst, RunForm::Pairs] {
                readings.push(read_in(form, input, &text));
            }
        }
        // A word or a number needs no quotes after a gap.
        if let Some((count, symbol)) = tuple::two_fields(text)
            && let Ok(count) = count.parse()
            && let symbol @ TypedSymbol { id: Some(_), .. } = TypedSymbol::of_text(input.alphabet, symbol)
        {
            readings.push(TypedRuns { tokens: vec![TypedRun::Run(count, symbol)], is_whole: true });
        }
        readings
    }
}

fn read_in(form: RunForm, input: Input, text: &str) -> TypedRuns {
    let mut out = Output::open(input.alphabet.unit());
    let mut scanner = Scanner::new(text);
    let mut reader = RunReader::new(CodedData::Typed(&mut scanner, RunNotation::Text));
    TypedRuns::read(|| {
        form.next_token(&mut reader).then(|| {
            let run = form.read(&mut reader, &mut out)?;
            let symbol = TypedSymbol::of_bytes(input.alphabet, out.alphabet().bytes(run.symbol));
            Ok(if run.has_count { TypedRun::Run(run.length, symbol) } else { TypedRun::Literal(symbol) })
        })
    })
}
