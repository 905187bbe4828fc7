//! Reads decimals and fractions as students write them, alone or as the ends of intervals.
//!
//! A typed number may be very long. So fractions are not reduced, and they are compared by multiplying.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::Pow;

use crate::base::shortened;
use crate::source::Fraction;

const MAX_TYPED_BYTES: usize = 1 << 16;
const MAX_SHOWN: usize = 16;
/// A number with at most so many decimals is worked out exactly by hand.
const SHORT_DECIMALS: u32 = 10;

#[derive(Debug, Clone)]
pub struct WrittenNumber {
    /// The denominator of a decimal is the power of ten that its digits give.
    pub value: Fraction,
    /// Its digits, with a point in place of a decimal comma.
    pub text: String,
}

pub fn compare(first: &Fraction, second: &Fraction) -> Ordering {
    (first.numer() * second.denom()).cmp(&(second.numer() * first.denom()))
}

/// The digits as they stand after the point.
pub fn after_point(digits: &str, radix: u32) -> Option<Fraction> {
    let above = BigUint::parse_bytes(digits.as_bytes(), radix)?;
    Some(Fraction::new_raw(above, BigUint::from(radix).pow(digits.len())))
}

impl WrittenNumber {
    /// Reads `0.45`, `.45`, `9/20`, `1` or `0.0111b`.
    fn parse(text: &str) -> Option<Self> {
        let (digits, radix) = text.strip_suffix(['b', '₂']).map_or((text, 10), |digits| (digits, 2));
        let whole = |digits: &str| BigUint::parse_bytes(digits.as_bytes(), radix);
        let value = if let Some((above, below)) = digits.split_once('/') {
            Fraction::new_raw(whole(above)?, whole(below).filter(|below| *below > BigUint::ZERO)?)
        } else {
            let (before, after) = digits.split_once('.').unwrap_or((digits, ""));
            Fraction::new_raw(whole(&format!("{before}{after}"))?, BigUint::from(radix).pow(after.len()))
        };
        Some(Self { value, text: text.to_owned() })
    }

    pub fn shown(&self) -> String {
        shortened(&self.text, MAX_SHOWN)
    }

    pub fn is_fraction(&self) -> bool {
        self.text.contains('/')
    }

    pub fn equals(&self, exact: &Fraction) -> bool {
        compare(&self.value, exact).is_eq()
    }

    /// Whether it is the exact number, rounded or cut off at a decimal place. `scale` is that place's power of ten.
    pub fn rounds(&self, exact: &Fraction, scale: &BigUint) -> bool {
        let halves = exact.numer() * scale * 2_u8 / exact.denom();
        let is = |units: BigUint| self.equals(&Fraction::new_raw(units, scale.clone()));
        !self.is_fraction() && (is(&halves / 2_u8) || is((&halves + 1_u8) / 2_u8))
    }

    /// Whether it is as good as the exact number, for an end of an interval of this width. It may be rounded
    /// to a tenth of the width. Where the working cannot be exact, it may also be off by a hundredth of it.
    pub fn stands_for(&self, exact: &Fraction, width: &Fraction, scale: &BigUint) -> bool {
        let is_fine = width.numer() * scale >= width.denom() * 10_u8;
        if self.equals(exact) || is_fine && self.rounds(exact, scale) {
            return true;
        }
        let is_short = exact.numer() * 10_u64.pow(SHORT_DECIMALS) % exact.denom() == BigUint::ZERO;
        let mut ends = [self.value.numer() * exact.denom(), exact.numer() * self.value.denom()];
        ends.sort();
        let error = Fraction::new_raw((&ends[1] - &ends[0]) * 100_u8, self.value.denom() * exact.denom());
        !is_short && !self.is_fraction() && compare(&error, width).is_le()
    }
}

/// The numbers in `0,47`, `[0.45, 0.48)`, `[0,45; 0,48)`, `9/20 to 12/25` or `low = 0.45, high = 0.48`.
/// Words are passed over, and of `9/20 = 0.45` only the result counts. `None` if there is no number, or a sum.
pub fn read(text: &str) -> Option<Vec<WrittenNumber>> {
    let has_sum = text.contains(['+', '*', '×', '^', '%']);
    if text.len() > MAX_TYPED_BYTES || has_sum || text.trim_start().starts_with(['-', '−']) {
        return None;
    }
    let text = text.replace("[0,1)", "[0;1)").replace("...", " ").replace("..", " ").replace(" / ", "/");
    let text = text.replace('≈', "=").replace("<=", "<").replace("=>", ">").replace('=', " = ");
    let mut numbers = Vec::new();
    let mut earlier_words = ["", ""];
    let is_number = |word: &str| word.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit());
    for word in
        text.split(|c: char| !c.is_alphanumeric() && !".,/=".contains(c)).filter(|word| !word.is_empty())
    {
        let pieces = cut_at_commas(word);
        let is_result = earlier_words[1] == "=" && earlier_words[0].rsplit(',').next().is_some_and(is_number);
        if is_result && is_number(word) {
            numbers.pop();
        }
        for piece in pieces.iter().filter(|piece| is_number(piece)) {
            numbers.push(WrittenNumber::parse(piece.trim_end_matches('.'))?);
        }
        earlier_words = [earlier_words[1], word];
    }
    (!numbers.is_empty()).then_some(numbers)
}

/// A comma parts two numbers, unless it is a decimal one: `0,45,0,48` is 0.45 and 0.48, and `0,0,5` is 0 and 0.5.
fn cut_at_commas(word: &str) -> Vec<String> {
    let parts: Vec<&str> = word.trim_end_matches(['.', ',']).split(',').collect();
    let mut pieces = Vec::new();
    let mut rest = &parts[..];
    while let Some((&first, others)) = rest.split_first() {
        let is_digits = |part: &str| part.trim_end_matches(['b', '₂']).chars().all(|c| c.is_ascii_digit());
        let has_decimals = match others {
            ["0", _] => false,
            [next, ..] => matches!(first, "0" | "1") && is_digits(next),
            [] => false,
        };
        pieces.push(if has_decimals { format!("{first}.{}", others[0]) } else { first.to_owned() });
        rest = &others[usize::from(has_decimals)..];
    }
    pieces
}
