//! Asks for the codewords of a code that hands them out one by one, by a rule.

use std::sync::Arc;

use super::tree_rows::symbol_span;
use crate::base::SymbolId;
use crate::codec::exhibit::{Align, Column, Exhibit, Row, Shape, Span, Table, View};
use crate::codec::table::slips::{shown, typed_word};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::codec::{CodeTable, Growth};
use crate::families::prefix::completion::free_words::mirrored;
use crate::source::Source;

/// What one codec says of its words. Each function gets the index of a word, in the order of handing out.
pub struct WordRule {
    /// The title of the picture. It says in which order the symbols stand.
    pub title: &'static str,
    pub hint: &'static str,
    pub explain: fn(&CodeTable, &Source, usize) -> String,
    /// The slip that gives this word, with 0 on the left.
    pub slip: fn(&CodeTable, usize, &str) -> Option<String>,
}

pub struct Assigning {
    pub code: Arc<CodeTable>,
    pub rule: &'static WordRule,
}

impl Assigning {
    /// The symbols, in the order in which they get their words.
    fn symbols(&self) -> Vec<SymbolId> {
        let code = &self.code;
        match code.growth {
            Growth::Listing => (1..code.step_count()).filter_map(|step| code.step_symbol(step)).collect(),
            _ => code.tree.root().map_or(Vec::new(), |root| code.tree.symbols_under(root).to_vec()),
        }
    }

    /// Whether merging has found the lengths before.
    fn are_lengths_known(&self) -> bool {
        self.code.merged.is_some()
    }

    fn slip(&self, source: &Source, index: usize, word: &str, got: &str) -> Option<String> {
        let code = &self.code;
        let is_swapped = code.tree.has_swapped_labels();
        let written = shown(code, got);
        if got == mirrored(word, code.radix) && is_swapped {
            return Some("Here 0 and 1 are exchanged.".to_owned());
        }
        let unswapped = if is_swapped { mirrored(got, code.radix) } else { got.to_owned() };
        if let Some(slip) = (self.rule.slip)(code, index, &unswapped) {
            return Some(slip);
        }
        if self.are_lengths_known() && got.len() != word.len() {
            return Some(format!("{written} has length {}, and this word needs {}.", got.len(), word.len()));
        }
        let is_start = |&earlier: &SymbolId| code.word(earlier).is_some_and(|start| got.starts_with(&start));
        let earlier = self.symbols()[..index].iter().copied().find(is_start)?;
        let relation = if code.length(earlier) == Some(got.len() as u32) { "is" } else { "starts with" };
        Some(format!("{written} {relation} the codeword of {}.", source.name(earlier)))
    }
}

impl Tutor for Assigning {
    fn question_count(&self, view: &View) -> usize {
        view.source.distinct
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let code = &self.code;
        let symbol = self.symbols()[index];
        let exchange = if code.tree.has_swapped_labels() { " Here 0 and 1 are exchanged." } else { "" };
        Question {
            prompt: format!("Which codeword does {} get?{exchange}", view.source.name(symbol)),
            form: format!("{}s", code.digit_noun()),
            answer: code.word(symbol).unwrap_or_default(),
            hint: self.rule.hint.to_owned(),
            explanation: (self.rule.explain)(code, view.source, index),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let code = &self.code;
        let symbol = self.symbols()[index];
        let word = code.word(symbol).unwrap_or_default();
        let Some(got) = typed_word(code, text) else {
            return Reply::Unreadable(format!("Write only the {}s of the codeword.", code.digit_noun()));
        };
        if got == word {
            return Reply::Right;
        }
        Reply::Wrong(match self.slip(view.source, index, &word, &got) {
            Some(slip) => format!("{slip} {} gets {}.", view.source.name(symbol), shown(code, &word)),
            None => (self.rule.explain)(code, view.source, index),
        })
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress::of_rows(done).knowing(&["symbol", "weight"])
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let (code, source) = (&self.code, view.source);
        let symbols = self.symbols();
        let are_lengths_known = self.are_lengths_known();
        let columns = vec![
            Column::fitting("symbol", Align::Left),
            Column::fitting(if are_lengths_known { "length" } else { "weight" }, Align::Right),
            Column::fitting("word", Align::Left),
        ];
        let focus = done.min(symbols.len() - 1);
        let table = Table::of_columns(columns, symbols.len(), Some(focus), move |index| {
            let symbol = symbols[index];
            let given = match are_lengths_known {
                true => code.length(symbol).unwrap_or(0).to_string(),
                false => source.weights.brief(source.weights.get(symbol), 8),
            };
            let word = if index < done { code.short_word(symbol) } else { String::new() };
            Row::of_spans(
                vec![symbol_span(source, symbol), Span::plain(given), Span::plain(word)],
                index == done,
                None,
            )
        });
        Some(Exhibit::new(self.rule.title, vec![Shape::Table(table)]))
    }
}
