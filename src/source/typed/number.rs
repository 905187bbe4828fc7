//! Reads one weight exactly: `12`, `0.35`, `0,35`, `1/3`, `35%` or `1e-3`.

use num_bigint::BigUint;
use num_traits::Zero;

use crate::base::{Error, Result, quoted};
use crate::source::number_list::is_digits;
use crate::source::weights::Fraction;

/// Bounds that keep the work for one number small.
const MAX_LENGTH: usize = 1000;
const MAX_EXPONENT: u32 = 300;

const MINUS_SIGNS: [char; 3] = ['-', '−', '–'];

pub fn parse(text: &str) -> Result<Fraction> {
    if text.len() > MAX_LENGTH {
        return Err(Error::data(format!("{} is longer than the limit of {MAX_LENGTH} digits", quoted(text))));
    }
    let fault = |why: &str| Error::data(format!("{} {why}", quoted(text)));
    let magnitude = unsigned(text);
    let (magnitude, scale) =
        magnitude.strip_suffix('%').map_or((magnitude, 1_u8), |rest| (rest.trim_end(), 100));
    let (numerator, denominator) = magnitude.split_once('/').unwrap_or((magnitude, "1"));
    let numerator = scientific(numerator).map_err(|why| fault(&why))?;
    let denominator = scientific(denominator).map_err(|why| fault(&why))?;
    if denominator.is_zero() {
        return Err(fault("divides by zero"));
    }
    if text.starts_with(MINUS_SIGNS) && !numerator.is_zero() {
        return Err(fault("is negative"));
    }
    Ok(numerator / denominator / BigUint::from(scale))
}

/// Whether a number, or an attempt at one, starts here.
pub fn starts(text: &str) -> bool {
    let text = unsigned(text);
    text.strip_prefix('.').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit())
}

/// Whether the commas can only stand between thousands, as in `1,000,000` or `1,000.5`.
pub fn has_thousands(text: &str) -> bool {
    let (whole, has_point) = text.split_once('.').map_or((text, false), |(whole, _)| (whole, true));
    thousands_marks(whole, ',') >= if has_point { 1 } else { 2 }
}

/// A note for a number such as `1,000`, whose comma is taken to be a decimal one.
pub fn warning(text: &str) -> Option<String> {
    (thousands_marks(text, ',') == 1).then(|| {
        let decimal = text.replace(',', ".");
        let whole = text.replace(',', "");
        let text = quoted(text);
        format!("{text} is read as {decimal}, with a decimal comma; write {whole} if you mean that.")
    })
}

/// How often `mark` stands in a whole number, if it separates thousands everywhere; else 0.
pub fn thousands_marks(text: &str, mark: char) -> usize {
    let Some((first, rest)) = text.split_once(mark) else { return 0 };
    let starts_well = is_digits(first) && first.len() <= 3 && !first.starts_with('0');
    let is_grouped = starts_well && rest.split(mark).all(|group| group.len() == 3 && is_digits(group));
    if is_grouped { text.matches(mark).count() } else { 0 }
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(MINUS_SIGNS).or(text.strip_prefix('+')).unwrap_or(text)
}

/// The error completes a sentence that starts with the number.
fn scientific(text: &str) -> Result<Fraction, String> {
    let no_number = || "is not a number such as 12, 0.4, 1/3 or 35%".to_owned();
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let mantissa = mantissa.replace(',', if has_thousands(mantissa) { "" } else { "." });
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((&mantissa, ""));
    let digits = format!("{whole}{decimals}");
    let power = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
    if !is_digits(&digits) || !is_digits(power) {
        return Err(no_number());
    }
    let power = power.parse().ok().filter(|&power| power <= MAX_EXPONENT);
    let power = power.ok_or_else(|| format!("has an exponent past the limit of {MAX_EXPONENT}"))?;
    let (up, down) = if exponent.starts_with('-') { (0, power) } else { (power, 0) };
    let ten = BigUint::from(10_u8);
    let value: BigUint = digits.parse().map_err(|_| no_number())?;
    Ok(Fraction::new(value * ten.pow(up), ten.pow(down + decimals.len() as u32)))
}
