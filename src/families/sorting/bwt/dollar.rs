//! Where the end mark `$` sorts.

use crate::algorithms::bwt;
use crate::base::{Alphabet, SymbolId, Unit, quoted};
use crate::codec::ChoiceOption;
use crate::source::Input;

pub const MARK: &[u8] = b"$";

pub const DOLLAR: ChoiceOption<DollarPlace, 3> = ChoiceOption::new(
    "dollar",
    &["code", "first", "last"],
    [DollarPlace::Code, DollarPlace::First, DollarPlace::Last],
    "Where $ sorts: by its code point, which is after a blank, or before or after all other symbols.",
)
.stated(&[
    "Symbols sort by their code points.",
    "The sign $ sorts before all other symbols.",
    "The sign $ sorts after all other symbols.",
]);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DollarPlace {
    Code,
    First,
    Last,
}

/// The alphabet's `$`. The number 36 is none.
fn mark_in(alphabet: &Alphabet) -> Option<SymbolId> {
    alphabet.find(MARK).filter(|_| alphabet.unit() != Unit::Number)
}

impl DollarPlace {
    /// The symbols from the least to the greatest.
    pub fn sorted_symbols(self, alphabet: &Alphabet) -> Vec<SymbolId> {
        let mark = mark_in(alphabet).map(|_| MARK);
        let options = match self {
            Self::Code => bwt::Options::default(),
            Self::First => bwt::Options { least: mark, greatest: None },
            Self::Last => bwt::Options { least: None, greatest: mark },
        };
        let mut symbols: Vec<SymbolId> = alphabet.ids().collect();
        symbols.sort_by_key(|&id| options.sort_key(alphabet.bytes(id)));
        symbols
    }

    /// For a caption, unless all symbols sort by their code points.
    pub fn remark(self, alphabet: &Alphabet) -> &'static str {
        match (self, mark_in(alphabet)) {
            (Self::First, Some(_)) => ", with $ before all other symbols",
            (Self::Last, Some(_)) => ", with $ after all other symbols",
            _ => "",
        }
    }

    /// A note for an encoder's message, if the order may not be the one that is meant. `least` sorts first.
    pub fn note(self, input: Input, least: SymbolId) -> Option<String> {
        let Some(mark) = mark_in(input.alphabet) else {
            return (self != Self::Code)
                .then(|| "The message has no $, so the option dollar does nothing.".into());
        };
        let ends_message = input.message.first(mark) == Some(input.message.len() - 1);
        if self != Self::Code || !ends_message || least == mark {
            return None;
        }
        let least = quoted(&input.alphabet.label(least));
        Some(format!("By its code point, $ sorts after {least}. Most textbooks sort it first: dollar=first."))
    }
}
