//! Reads bits, and lists of whole numbers, as students write them.

use num_bigint::BigUint;

use crate::codec::notation::scanner::QUOTES;

/// No state of ANS has more digits.
const MAX_DIGITS: usize = 1 << 16;

/// Bits with any gaps, brackets or quotes, and perhaps marked as binary: `0111 011`, `0b0111011`, `(0111011)₂`.
pub fn bits(text: &str) -> Option<String> {
    let is_quote = |c: char| QUOTES.iter().any(|&(open, close)| c == open || c == close);
    let is_gap = |c: char| c.is_whitespace() || is_quote(c) || ".,;:|·_`()[]{}<>⟨⟩".contains(c);
    let packed: String = text.chars().filter(|&c| !is_gap(c)).collect();
    let digits = packed.strip_prefix("0b").or_else(|| packed.strip_suffix(['b', '₂'])).unwrap_or(&packed);
    let is_binary = !digits.is_empty() && digits.chars().all(|digit| matches!(digit, '0' | '1'));
    is_binary.then(|| digits.to_owned())
}

/// The runs of digits in `12 47`, `[12, 47]`, `12 → 47` or `x1 = 12, x2 = 47`. Names are passed over.
/// `None` if there is none, or if a sign makes them something else than whole numbers.
pub fn digit_runs(text: &str) -> Option<Vec<String>> {
    let text = text.replace("->", " ");
    if text.contains(['+', '*', '×', '/', '^']) || text.trim_start().starts_with(['-', '−']) {
        return None;
    }
    let mut runs = Vec::new();
    for word in text.split(|c: char| !c.is_alphanumeric() && c != '_') {
        if word.starts_with(|c: char| c.is_ascii_digit()) {
            if word.len() > MAX_DIGITS || !word.chars().all(|c| c.is_ascii_digit()) {
                return None;
            }
            runs.push(word.to_owned());
        }
    }
    (!runs.is_empty()).then_some(runs)
}

/// One number, perhaps with its thousands set apart, as in `10 416`, or with a spreadsheet's `.00`.
pub fn lone_number(text: &str) -> Option<BigUint> {
    let runs = digit_runs(text)?;
    let (first, others) = runs.split_first()?;
    match others {
        [] => first.parse().ok(),
        [zeros] if matches!(zeros.as_str(), "0" | "00") && !text.trim().contains(' ') => first.parse().ok(),
        _ if first.len() <= 3 && others.iter().all(|group| group.len() == 3) && text.len() <= MAX_DIGITS => {
            runs.concat().parse().ok()
        }
        _ => None,
    }
}
