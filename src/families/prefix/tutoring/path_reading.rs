//! Asks for each codeword, to be read off the finished tree.

use std::sync::Arc;

use super::tree_rows::{symbol_span, tree_rows};
use crate::base::SymbolId;
use crate::codec::CodeTable;
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Row, Shape, Span, Table, Tone, View};
use crate::codec::table::slips::{backwards, shown, typed_word};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::prefix::completion::free_words::mirrored;

pub struct PathReading(pub Arc<CodeTable>);

impl PathReading {
    /// The symbols are asked in table order.
    fn symbol(view: &View, index: usize) -> SymbolId {
        view.source.coded()[index]
    }

    fn slip(&self, name: &str, word: &str, got: &str) -> String {
        let code = &self.0;
        let fact = format!("The path from the root to {name} is {}.", shown(code, word));
        let written = shown(code, got);
        if got == backwards(word) {
            format!("{written} is read from the leaf up to the root. {fact}")
        } else if got == mirrored(word, code.radix) {
            format!("{written} has the labels exchanged. Take them as they stand in this tree. {fact}")
        } else if word.starts_with(got) {
            format!("{written} stops at a fork above {name}. {fact}")
        } else if got.starts_with(word) {
            format!("{written} runs on past the leaf. {fact}")
        } else {
            let fork = 1 + word.bytes().zip(got.bytes()).take_while(|(right, got)| right == got).count();
            format!("{written} takes another branch at fork {fork} of the way. {fact}")
        }
    }
}

impl Tutor for PathReading {
    fn question_count(&self, view: &View) -> usize {
        view.source.distinct
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let symbol = Self::symbol(view, index);
        let name = view.source.name(symbol);
        let noun = self.0.digit_noun();
        Question {
            prompt: format!("What is the codeword of {name}?"),
            form: format!("{noun}s"),
            answer: self.0.word(symbol).unwrap_or_default(),
            hint: format!("Start at the root, on the left, and write down each label on the way to {name}."),
            explanation: format!("The path from the root to {name} is {}.", self.0.short_word(symbol)),
            ..Question::default()
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let symbol = Self::symbol(view, index);
        let word = self.0.word(symbol).unwrap_or_default();
        match typed_word(&self.0, text) {
            None => {
                Reply::Unreadable("Write only the labels of the branches, one after the other.".to_owned())
            }
            Some(got) if got == word => Reply::Right,
            Some(got) => Reply::Wrong(self.slip(&view.source.name(symbol), &word, &got)),
        }
    }

    fn progress(&self, _: &View, _: usize) -> Progress {
        Progress::of_rows(0)
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let code = &self.0;
        let source = view.source;
        let asked = source.coded();
        let rows = tree_rows(&code.tree, code.tree.root()?, usize::MAX);
        let current = asked.get(done).and_then(|&symbol| code.tree.node_of(symbol));
        let focus = rows.iter().position(|row| Some(row.node) == current);
        let columns =
            vec![Column::fitting("root", Align::Left), Column::fitting("word", Align::Left).spare(0)];
        let table = Table::of_columns(columns, rows.len(), focus, move |index| {
            let symbol = code.tree[rows[index].node].symbol;
            let name = symbol.map_or(Span::muted("dummy"), |symbol| symbol_span(source, symbol));
            let word = match symbol {
                Some(symbol) if asked[..done].contains(&symbol) => Span::plain(code.short_word(symbol)),
                _ if focus == Some(index) => Span::accent("?"),
                _ => Span::plain(""),
            };
            let branches = [&rows[index].branches[..], &[Span::plain(" "), name]].concat();
            let pointer = (focus == Some(index)).then_some(Tone::ACCENT);
            Row { cells: vec![Cell::Line(branches), Cell::Text(word)], pointer, target: None }
        });
        Some(Exhibit::new("Tree", vec![Shape::Table(table)]))
    }
}
