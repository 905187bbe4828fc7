//! What is lost when digits become a number.

use super::right_answer::{RightAnswer, is_digits};
use crate::base::{counted, shortened};
use crate::study::marking::sheet::{SheetCell, StoredAs};

/// A spreadsheet keeps so many digits of a number.
const KEPT_DIGITS: usize = 15;

/// A cell of the usual width shows a number of so many digits with an exponent.
const LONG_DIGITS: usize = 12;

const ZEROS_TRIED: usize = 6;

/// The end of "A spreadsheet has …".
pub fn change(cell: &SheetCell, right: &RightAnswer) -> Option<String> {
    let text = cell.trimmed();
    let groups = right.groups();
    let digits = groups.concat();
    if has_exponent(text) && digits.len() >= LONG_DIGITS {
        return Some(format!("taken the digits for one number, and shortened it to {text}"));
    }
    if !is_digits(text) || text.starts_with('0') && text != "0" {
        return None;
    }
    if let Some(restored) = with_lost_zeros(text, digits.len(), right) {
        let zeros = counted(restored.len() - text.len(), "zero");
        return Some(format!(
            "probably taken the answer for a number, and dropped {zeros} at its start: {restored} would be right"
        ));
    }
    let number = digits.trim_start_matches('0');
    if is_rounded(text) && (cell.stored == StoredAs::Number || starts_alike(text, number)) {
        // Bits that end in zeros may also be the student's own.
        let doubt = if cell.stored == StoredAs::Number { "" } else { "probably " };
        return Some(format!(
            "{doubt}taken the digits for one number, and kept only the first {KEPT_DIGITS} of them: {}",
            shortened(text, 3 * KEPT_DIGITS)
        ));
    }
    if groups.len() > 1 && text == number {
        let remark = "these are the right digits, without what parted them";
        return Some(format!(
            "probably taken blanks or commas for thousands marks, and left {text}: {remark}"
        ));
    }
    None
}

/// The right answer that zeros in front make of `number`, if any do.
fn with_lost_zeros(number: &str, key_digits: usize, right: &RightAnswer) -> Option<String> {
    let mut counts = Vec::from_iter(key_digits.checked_sub(number.len()).filter(|&count| count > 0));
    // An arithmetic code may be right at another length than the key's.
    let is_bits = number.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    if is_bits && number.len() <= KEPT_DIGITS {
        counts.extend(1..=ZEROS_TRIED);
    }
    counts.into_iter().map(|count| "0".repeat(count) + number).find(|restored| (right.accepts)(restored))
}

/// For a number that is wrong with or without zeros in front. Its first mistake may lie later than it seems.
pub fn caution(cell: &SheetCell, right: &RightAnswer) -> Option<&'static str> {
    let digits = right.groups().concat();
    let may_lack_zeros = digits.starts_with('0') && cell.trimmed().len() < digits.len();
    (cell.stored == StoredAs::Number && may_lack_zeros)
        .then_some("The cell holds a number, so the spreadsheet may have dropped zeros at its start.")
}

/// Such as 1.10101E+15, or 1,1E+15 with a decimal comma.
fn has_exponent(text: &str) -> bool {
    let Some((mantissa, exponent)) = text.split_once(['E', 'e', 'Е']) else { return false };
    mantissa.splitn(2, ['.', ',']).all(is_digits) && is_digits(exponent.trim_start_matches('+'))
}

/// Whether a long number ends in zeros. A program that keeps all of a float has 17 digits before them.
fn is_rounded(number: &str) -> bool {
    let significant = number.trim_end_matches('0').len();
    number.len() > KEPT_DIGITS && significant <= KEPT_DIGITS || number.len() > 17 && significant <= 17
}

fn starts_alike(rounded: &str, number: &str) -> bool {
    if rounded.len() != number.len() {
        return false;
    }
    // Rounding up changes the last digit that is kept.
    let same = if number.as_bytes()[KEPT_DIGITS] < b'5' { KEPT_DIGITS } else { KEPT_DIGITS - 1 };
    rounded[..same] == number[..same]
}
