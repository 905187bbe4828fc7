//! What a code for numbers shows: each codeword, with its parts named.

use super::word::{NumberCode, Parts};
use crate::codec::exhibit::{Align, Exhibit, Ink, Shape, Span, Table, Tone, View};
use crate::codec::{Stage, Token};

const INKS: [Ink; 3] = [Ink::Accent, Ink::Warning, Ink::Success];

#[derive(Debug)]
pub struct Codewords<C> {
    pub code: C,
    /// What is added to each number before it is coded.
    pub shift: u64,
    pub advice: String,
}

impl<C: NumberCode> Codewords<C> {
    fn coded_number(&self, view: &View, token: &Token) -> u64 {
        token.symbol().map_or(0, |id| view.input.alphabet.integer(id) as u64) + self.shift
    }

    fn parts(&self, view: &View, token: &Token) -> Parts {
        let mut parts = self.code.parts(self.coded_number(view, token));
        parts.retain(|part| part.width() > 0);
        parts
    }

    fn named_parts(&self, view: &View, token: &Token) -> String {
        self.parts(view, token)
            .iter()
            .map(|part| format!("{} ({})", part.text(), part.name))
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn table<'a>(&'a self, view: &'a View) -> Table<'a> {
        view.token_table(
            &[("number", Align::Right), ("bits", Align::Right), ("parts", Align::Left)],
            |_, token| {
                let number = token.symbol().map_or(Span::plain(""), |symbol| view.symbol_span(symbol));
                vec![number, Span::muted(token.bit_len()), Span::plain(self.named_parts(view, token))]
            },
        )
    }
}

impl<C: NumberCode> Stage for Codewords<C> {
    fn name(&self) -> &'static str {
        "codewords"
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let token = view.trace.get(view.current_or_first())?;
        let mut digits = vec![Span::plain(format!("{} → ", view.input.excerpt(token.input.clone())))];
        let mut names = vec![Span::plain(" ".repeat(digits[0].text.chars().count()))];
        for (part, &ink) in self.parts(view, &token).iter().zip(INKS.iter().cycle()) {
            let width = part.text().chars().count().max(part.name.len()) + 2;
            digits.push(Span::new(format!("{:width$}", part.text()), Tone::of(ink).bold()));
            names.push(Span::new(format!("{:width$}", part.name), Tone::of(ink)));
        }
        let shapes = vec![Shape::Lines(vec![digits, names]), Shape::Gap, Shape::Table(self.table(view))];
        Some(Exhibit::new("Codewords", shapes).detail(&self.advice))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let number = self.coded_number(view, &token);
        let raised = if self.shift > 0 {
            format!("{} is coded as {number}. ", number - self.shift)
        } else {
            String::new()
        };
        Some(format!("{raised}{}: write {}.", self.code.reason(number), self.named_parts(view, &token)))
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        Some(format!(
            "Read {}: write {}.",
            self.named_parts(view, &token),
            view.input.excerpt(token.input.clone())
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        Some(("Codewords", self.table(view)))
    }
}
