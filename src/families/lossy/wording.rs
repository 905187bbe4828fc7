//! Numbers with decimals, as the sums, the grids and the workings of the lossy codecs write them.

use crate::base::trimmed_decimal;
use crate::codec::recording::Value;

/// A cell of a working holds so many numbers, and shows so many characters.
pub const LISTED: usize = 64;
const SHOWN: usize = 32;

/// A number with at most two decimals, and with a true minus sign.
pub fn shown(value: impl Into<f64>) -> String {
    brief(value.into()).replace('-', "−")
}

/// As [`precise`], with a true minus sign.
pub fn exact(value: f64) -> String {
    precise(value).replace('-', "−")
}

/// A number that follows a sign.
pub fn term(value: impl Into<f64>) -> String {
    let text = shown(value);
    if text.starts_with('−') { format!("({text})") } else { text }
}

/// Such as "+ 3" or "− 3".
pub fn added(value: impl Into<f64>) -> String {
    let value = value.into();
    format!("{} {}", if value < 0.0 { '−' } else { '+' }, shown(value.abs()))
}

/// A number with its sign, unless it is 0.
pub fn signed(value: impl Into<f64>) -> String {
    let text = shown(value);
    if text == "0" || text.starts_with('−') { text } else { format!("+{text}") }
}

/// The sign for a sum in these numbers: `≈` if [`shown`] rounds any of them.
pub fn equals(numbers: &[f64]) -> char {
    let is_exact = |number: &f64| (number * 100.0 - (number * 100.0).round()).abs() < 1e-6;
    if numbers.iter().all(is_exact) { '=' } else { '≈' }
}

/// A cell of a working. An ellipsis stands for the numbers after the first [`LISTED`].
pub fn cell<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Value {
    let numbers: Vec<f64> = numbers.into_iter().take(LISTED + 1).map(T::into).collect();
    let list = |write: fn(f64) -> String| {
        let mut words: Vec<String> = numbers.iter().take(LISTED).copied().map(write).collect();
        words.extend((numbers.len() > LISTED).then(|| "…".into()));
        words.join(" ")
    };
    Value::text(list(precise)).shown_cut(list(brief), SHOWN)
}

fn brief(value: f64) -> String {
    with_decimals((value * 100.0).round() / 100.0, 2)
}

/// Exact for the binary fractions of Haar's transform. Roots and cosines get six decimals.
pub fn precise(value: f64) -> String {
    let is_binary = (value * f64::from(1 << 20)).fract() == 0.0;
    if is_binary { with_decimals(value, 20) } else { with_decimals((value * 1e6).round() / 1e6, 6) }
}

fn with_decimals(value: f64, decimals: usize) -> String {
    // Adding 0 turns −0 into 0.
    trimmed_decimal(&format!("{:.decimals$}", value + 0.0)).to_owned()
}
