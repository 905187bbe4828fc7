//! Exact numbers in [0, 1]: how they are typed, and how they are shown in a few columns.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{Pow, Zero};

use crate::base::{Error, Result, grouped, quoted};
use crate::source::Fraction;

/// A chunk's numbers have at most 131,072 bits, so no word needs more digits.
const MAX_TYPED_BYTES: usize = 1 << 18;
/// A number with a larger denominator is not tried as a short decimal.
const MAX_EXACT_BITS: u64 = 400;
const MAX_EXACT_DIGITS: usize = 20;
/// With a larger denominator, decimals are easier to compare than fractions.
const MAX_FRACTION_BITS: u64 = 12;
const MAX_CUT_DIGITS: usize = 12;

/// Reads `0.632`, `0,632`, `5/8` or `0.101b`. `None` if the text is plain bits.
pub fn parse(text: &str) -> Option<Result<Fraction>> {
    let text = text.trim();
    let fraction = ["0.", "0,", "."].iter().find_map(|start| text.strip_prefix(start));
    // One point after one digit makes a number, although bits may be parted by points too.
    let has_whole_part = matches!(text.as_bytes(), [b'1'..=b'9', b'.' | b',', rest @ ..] if rest.iter().all(u8::is_ascii_digit));
    if fraction.is_none() && !has_whole_part && !text.contains('/') {
        return None;
    }
    if text.len() > MAX_TYPED_BYTES {
        return Some(Err(Error::data(format!(
            "a number may have {} digits at most",
            grouped(MAX_TYPED_BYTES)
        ))));
    }
    let whole = |digits: &str, radix: u32| {
        let is_number = digits.chars().all(|c| c.is_digit(radix));
        BigUint::parse_bytes(is_number.then_some(digits)?.as_bytes(), radix)
    };
    let after_point =
        |digits: &str, radix: u32| Some((whole(digits, radix)?, BigUint::from(radix).pow(digits.len())));
    let parts = match (fraction, text.split_once('/')) {
        (Some(digits), _) if let Some(bits) = digits.strip_suffix(['b', '₂']) => after_point(bits, 2),
        (Some(digits), _) => after_point(digits, 10),
        (None, parts) => {
            parts.and_then(|(above, below)| whole(above.trim(), 10).zip(whole(below.trim(), 10)))
        }
    };
    let wrong = || {
        Error::data(format!("{} is no number from 0 to below 1, such as 0.632, 5/8 or 0.101b", quoted(text)))
    };
    Some(
        parts
            .filter(|(above, below)| above < below)
            .map(|(above, below)| Ratio::new_raw(above, below))
            .ok_or_else(wrong),
    )
}

/// About how many zeros follow the point. A bit is 0.30103 decimal digits.
pub fn leading_zeros(above: &BigUint, below: &BigUint) -> usize {
    (below.bits().saturating_sub(above.bits()) * 30_103 / 100_000) as usize
}

/// A decimal if that ends soon, else a short fraction, else a decimal that is cut off after `count` digits.
pub fn show(above: &BigUint, below: &BigUint, count: usize) -> String {
    let decimal = decimal(above, below, count);
    if decimal.contains('…') && below.bits() <= MAX_FRACTION_BITS {
        return Ratio::new(above.clone(), below.clone()).to_string();
    }
    decimal
}

/// It is whole if it ends soon, and else cut off after `count` digits.
pub fn decimal(above: &BigUint, below: &BigUint, count: usize) -> String {
    let digits = |count: usize| {
        let (digits, rest) = (above * BigUint::from(10_u8).pow(count)).div_rem(below);
        let digits = digits.to_string();
        ("0".repeat(count - digits.len()) + &digits, rest.is_zero())
    };
    if above.is_zero() || above == below {
        return u8::from(above == below).to_string();
    }
    if below.bits() <= MAX_EXACT_BITS
        && let (digits, true) = digits(MAX_EXACT_DIGITS)
    {
        return format!("0.{}", digits.trim_end_matches('0'));
    }
    let (digits, _) = digits(count);
    match digits.trim_start_matches('0') {
        _ if count <= MAX_CUT_DIGITS => format!("0.{digits}…"),
        short if (2..=7).contains(&short.len()) => {
            format!("{}.{}…e-{}", &short[..1], &short[1..], count + 1 - short.len())
        }
        _ => format!("0.{}…{}…", &digits[..3], &digits[count - 7..]),
    }
}
