//! One codeword in words and sums, as the picture and the caption need it.

use crate::algorithms::word_part::WordPart;
use crate::base::bits::digits;
use crate::base::counted;

/// A longer count in unary is shown by its ends.
const MAX_RUN_SHOWN: u64 = 12;

pub struct Explanation {
    /// The number's side of the equation, such as `29 = 3 × 8 + 5`.
    pub sum: String,
    /// In the order in which they are sent. None is empty.
    pub parts: Vec<ExplainedPart>,
    /// How any number is coded, a line for each part or case.
    pub rule: Vec<RuleLine>,
    pub caption: String,
}

pub struct ExplainedPart {
    /// With the value that it tells, such as `quotient 3`.
    pub name: String,
    pub digits: String,
    /// How the digits follow from the value, or in decoding the value from the digits.
    pub origin: String,
}

pub struct RuleLine {
    pub text: String,
    /// For one of several cases, whether this number falls under it.
    pub is_taken: Option<bool>,
}

impl ExplainedPart {
    pub fn binary(name: String, part: WordPart, origin: String) -> Self {
        Self { name, digits: digits(part.bits()), origin }
    }

    /// A count in unary, whose digits repeat `bit`.
    pub fn unary(name: String, part: WordPart, bit: bool) -> Self {
        Self { name, digits: shown_digits(part), origin: run_in_words(part.length() - 1, bit) }
    }
}

impl RuleLine {
    pub fn new(text: impl Into<String>) -> Self {
        Self { text: text.into(), is_taken: None }
    }

    pub fn case(text: impl Into<String>, is_taken: bool) -> Self {
        Self { text: text.into(), is_taken: Some(is_taken) }
    }
}

/// The parts' digits, with a blank between two parts.
pub fn word_of(parts: &[ExplainedPart]) -> String {
    let parts: Vec<&str> = parts.iter().map(|part| part.digits.as_str()).collect();
    parts.join(" ")
}

/// A part's digits. Of a long count in unary, only the ends are shown.
pub fn shown_digits(part: WordPart) -> String {
    match part.repeated_bit() {
        Some(bit) if part.length() > MAX_RUN_SHOWN => {
            format!("{}…{}", digits([bit; 3]), digits([bit, bit, !bit]))
        }
        _ => digits(part.bits()),
    }
}

/// Such as "3 ones, then 0".
fn run_in_words(count: u64, bit: bool) -> String {
    format!("{}, then {}", counted(count, digit_name(bit)), u8::from(!bit))
}

pub fn digit_name(bit: bool) -> &'static str {
    if bit { "one" } else { "zero" }
}
