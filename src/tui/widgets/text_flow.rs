//! An editable text as a flow of graphemes, addressed by byte.

use std::borrow::Cow;

use super::canvas::columns;
use super::flow::{Flow, FlowItem, Wrap};
use crate::base::name_of_invisible;
use crate::tui::model::editor::snap;
use crate::tui::model::next_boundary;

pub struct TextFlow<'a> {
    pub text: &'a str,
    pub width: i32,
}

impl TextFlow<'_> {
    /// What is drawn for the grapheme at `at`. One blank past the end gives the cursor a place.
    pub fn glyph(&self, at: u64) -> Cow<'_, str> {
        let grapheme = &self.text[at as usize..next_boundary(self.text, at as usize)];
        name_of_invisible(grapheme)
            .map_or(if grapheme.is_empty() { " " } else { grapheme }.into(), Cow::Owned)
    }
}

/// How a row may end after this piece of text.
pub fn wrap_after(piece: &[u8]) -> Wrap {
    match piece.last() {
        Some(b'\n') => Wrap::Force,
        Some(b' ' | b'\t') => Wrap::Allow,
        _ => Wrap::Avoid,
    }
}

impl Flow for TextFlow<'_> {
    fn end(&self) -> u64 {
        self.text.len() as u64 + 1
    }

    fn row_width(&self) -> i32 {
        self.width
    }

    fn item(&self, at: u64) -> FlowItem {
        let next = next_boundary(self.text, at as usize);
        let grapheme = &self.text.as_bytes()[at as usize..next];
        let width = if matches!(grapheme, [b' '..=b'~']) { 1 } else { columns(&self.glyph(at)) };
        FlowItem { next: (next as u64).max(at + 1), width, wrap: wrap_after(grapheme) }
    }

    fn restart(&self, at: u64) -> u64 {
        self.text[..self.text.floor_char_boundary(at as usize)].rfind('\n').map_or(0, |end| end as u64 + 1)
    }

    fn snap(&self, at: u64) -> u64 {
        snap(self.text, at as usize) as u64
    }
}
