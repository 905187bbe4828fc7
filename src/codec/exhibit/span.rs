//! A piece of text with its look. The theme turns the look into colours.

use super::selection::Selection;
use crate::base::SymbolId;

/// How strongly something is picked out by the selection.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Emphasis {
    /// Not reached yet by the current step.
    Pending,
    Plain,
    /// Belongs with what is selected.
    Lit,
    Selected,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    Plain,
    Muted,
    Accent,
    Success,
    Warning,
    Error,
    /// A cost on a scale from 0, few bits, to 5, many.
    Heat(u8),
    /// The colour that this symbol has in every pane.
    Symbol(SymbolId),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tone {
    pub ink: Ink,
    pub emphasis: Emphasis,
    pub is_bold: bool,
    pub is_underlined: bool,
    pub is_crossed_out: bool,
}

impl Tone {
    pub const PLAIN: Self = Self::of(Ink::Plain);
    pub const MUTED: Self = Self::of(Ink::Muted);
    pub const ACCENT: Self = Self::of(Ink::Accent).bold();
    pub const PENDING: Self = Self::PLAIN.with(Emphasis::Pending);

    pub const fn of(ink: Ink) -> Self {
        Self { ink, emphasis: Emphasis::Plain, is_bold: false, is_underlined: false, is_crossed_out: false }
    }

    pub const fn with(self, emphasis: Emphasis) -> Self {
        Self { emphasis, ..self }
    }

    pub const fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    pub const fn underlined(self) -> Self {
        Self { is_underlined: true, ..self }
    }

    pub const fn crossed_out(self) -> Self {
        Self { is_crossed_out: true, ..self }
    }
}

#[derive(Debug, Clone)]
pub struct Span {
    /// Holds no control character.
    pub text: String,
    pub tone: Tone,
    /// What a click on it selects.
    pub target: Option<Selection>,
}

pub type Line = Vec<Span>;

impl Span {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone, target: None }
    }

    pub fn plain(text: impl ToString) -> Self {
        Self::new(text.to_string(), Tone::PLAIN)
    }

    pub fn muted(text: impl ToString) -> Self {
        Self::new(text.to_string(), Tone::MUTED)
    }

    pub fn accent(text: impl ToString) -> Self {
        Self::new(text.to_string(), Tone::ACCENT)
    }

    pub fn selecting(self, target: Selection) -> Self {
        Self { target: Some(target), ..self }
    }
}
