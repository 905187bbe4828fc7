//! A code table as a stage: its tree, its working, and a caption for each codeword that is written.

use std::sync::Arc;

use crate::base::{BitReader, grouped};
use crate::codec::code::table::CodeTable;
use crate::codec::exhibit::{Align, View};
use crate::codec::field::FieldCutter;
use crate::codec::recording::{Presentation, Stage, TokenText, Value, Working, WorkingRow};
use crate::codec::token::Token;
use crate::source::Input;

pub type WorkingOfCode = for<'a> fn(&'a CodeTable, &'a View<'a>) -> Working<'a>;

/// `picture` is a second view of the same code.
pub fn present(code: &Arc<CodeTable>, working: WorkingOfCode, picture: Option<Stage>) -> Presentation {
    let mut stages = vec![Stage::new("code").with_code(Arc::clone(code)).with_working(code, working)];
    stages.extend(picture.filter(|_| !code.steps.is_empty()));
    Presentation::new(code, caption, stages)
}

fn caption(code: &CodeTable, view: &View, index: usize, _: usize) -> Option<String> {
    let token = view.trace.get(index)?;
    let symbol = token.symbol()?;
    Some(format!(
        "{} {} is {}: write {}, which makes {}.",
        if view.source.blocks.is_some() { "Block" } else { "Symbol" },
        grouped(index + 1),
        view.source.name(symbol),
        code.short_word(symbol),
        token.running_total(code.digit_noun())
    ))
}

/// The working of a code whose words are assigned one by one.
pub fn codewords_assigned<'a>(code: &'a CodeTable, view: &'a View) -> Working<'a> {
    let columns =
        [("index", Align::Right), ("symbol", Align::Left), ("length", Align::Right), ("word", Align::Left)];
    Working::new("Codewords", &columns, code.steps.len(), move |row| {
        let Some(symbol) = code.step_symbol(row + 1) else { return WorkingRow::default() };
        let values = vec![
            Value::text(row),
            Value::symbol(&view.source.alphabet, symbol),
            Value::optional(code.length(symbol)),
            Value::optional(code.shown_word(symbol)),
        ];
        WorkingRow { values, token: None }
    })
}

/// The decoder's working, for every code table.
pub fn codewords_read<'a>(code: &'a CodeTable, view: &'a View) -> Working<'a> {
    let columns = [("bits", Align::Left), ("symbol", Align::Left)];
    Working::of_tokens("Codewords", &columns, view, move |token| match token.symbol() {
        Some(symbol) => {
            vec![Value::optional(code.shown_word(symbol)), Value::symbol(view.input.alphabet, symbol)]
        }
        None => Vec::new(),
    })
}

impl TokenText for Arc<CodeTable> {
    fn write(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        text.extend(token.symbol().and_then(|symbol| self.shown_word(symbol)));
    }

    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        token.symbol().map_or_else(String::new, |symbol| input.alphabet.label(symbol))
    }

    /// A token is one codeword, and has no fields.
    fn fields(&self, _: Input, _: &Token, _: &mut FieldCutter) {}
}
