//! A coded message as a row of atoms, which are the same however it was typed.
//!
//! An atom is a digit, a number, a byte or a Morse sign where tokens are made of those, and else a whole token.

use std::ops::Range;

use crate::analysis::Analysis;
use crate::codec::{Form, Spelling, TokenShape};

/// How a notation falls into atoms.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Grain {
    Digits,
    /// Bytes in hex.
    Bytes,
    /// Numbers or signs, with blanks between them.
    Words,
    Tokens,
}

impl Grain {
    pub fn of(form: Form) -> Self {
        match form.shape {
            TokenShape::Digits if form.spelling == Spelling::Hex => Self::Bytes,
            TokenShape::Digits => Self::Digits,
            TokenShape::Numbers | TokenShape::Marks => Self::Words,
            TokenShape::Text { .. } | TokenShape::Tuple { .. } => Self::Tokens,
        }
    }

    /// The atoms of a token as the codec prints it.
    pub fn split(self, printed: &str) -> Vec<String> {
        match self {
            Self::Digits => printed.chars().map(String::from).collect(),
            Self::Bytes | Self::Words => printed.split_whitespace().map(String::from).collect(),
            Self::Tokens if printed.is_empty() => Vec::new(),
            Self::Tokens => vec![printed.to_owned()],
        }
    }

    pub fn join(self, atoms: &[String]) -> String {
        atoms.join(if self == Self::Digits { "" } else { " " })
    }
}

/// The tokens of a run that are written at all, and their atoms.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct TokenRow {
    pub grain: Grain,
    pub atoms: Vec<String>,
    pub tokens: Vec<RowToken>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RowToken {
    /// Its index in the run.
    pub index: usize,
    /// The symbols of the message that it stands for.
    pub input: Range<usize>,
    pub atoms: Range<usize>,
}

impl TokenRow {
    pub fn of(run: &Analysis) -> Self {
        let mut row = Self { grain: Grain::of(run.recording.form()), atoms: Vec::new(), tokens: Vec::new() };
        for token in run.trace().iter() {
            let start = row.atoms.len();
            row.atoms.extend(row.grain.split(&run.notation(&token)));
            if row.atoms.len() > start {
                row.tokens.push(RowToken {
                    index: token.index,
                    input: token.input,
                    atoms: start..row.atoms.len(),
                });
            }
        }
        row
    }

    /// The atoms of the token at this place. There are none after the last.
    pub fn token(&self, place: usize) -> &[String] {
        self.tokens.get(place).map_or(&[], |token| &self.atoms[token.atoms.clone()])
    }

    pub fn text(&self, place: usize) -> String {
        self.grain.join(self.token(place))
    }

    /// How many atoms stand before the token at this place.
    pub fn start(&self, place: usize) -> usize {
        self.tokens.get(place).map_or(self.atoms.len(), |token| token.atoms.start)
    }

    /// The atoms of the token at this place and of all later ones.
    pub fn from(&self, place: usize) -> &[String] {
        &self.atoms[self.start(place)..]
    }

    pub fn token_starting_at(&self, atom: usize) -> Option<&RowToken> {
        let place = self.tokens.binary_search_by_key(&atom, |token| token.atoms.start).ok()?;
        Some(&self.tokens[place])
    }
}
