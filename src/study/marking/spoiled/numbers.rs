//! What is lost when digits become a number.

use super::right_answer::{RightAnswer, is_digits};
use crate::base::{counted, shortened};
use crate::study::marking::sheet::{SheetCell, StoredAs};

/// A spreadsheet keeps so many digits of a number.
const KEPT_DIGITS: usize = 15;

/// A cell of the usual width shows a number of so many digits with an exponent.
const LONG_DIGITS: usize = 12;

/// The end of "A spreadsheet has …".
pub fn change(cell: &SheetCell, right: &RightAnswer) -> Option<String> {
    let text = cell.trimmed();
    let groups = right.groups();
    let digits = groups.concat();
    if has_exponent(text) && digits.len() >= LONG_DIGITS {
        return Some(format!("taken the digits for one number, and shortened it to {text}"));
    }
    if !is_digits(text) || text.starts_with('0') && text != "0" || digits.is_empty() {
        return None;
    }
    if text.len() < digits.len() {
        let zeros = "0".repeat(digits.len() - text.len());
        if (right.accepts)(&format!("{zeros}{text}")) {
            return Some(format!(
                "probably taken the answer for a number, and dropped {} at its start: {zeros}{text} would be right",
                counted(zeros.len(), "zero")
            ));
        }
    }
    let number = digits.trim_start_matches('0');
    if is_rounded(text) && (cell.stored == StoredAs::Number || starts_alike(text, number)) {
        return Some(format!(
            "taken the digits for one number, and kept only the first {KEPT_DIGITS} of them: {}",
            shortened(text, 3 * KEPT_DIGITS)
        ));
    }
    let has_thousands = groups.len() > 1 && groups[1..].iter().all(|group| group.len() >= 3);
    if has_thousands && text == number {
        return Some(format!(
            "probably taken the blanks or commas in {} for thousands marks, and left {text}",
            right.text
        ));
    }
    None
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

/// Rounding may change the last digit that is kept.
fn starts_alike(rounded: &str, number: &str) -> bool {
    rounded.len() == number.len() && rounded[..KEPT_DIGITS - 1] == number[..KEPT_DIGITS - 1]
}
