//! Names what a spreadsheet has done to a cell.

use super::right_answer::{RightAnswer, is_digits};
use super::{dates, numbers};
use crate::base::quoted;
use crate::study::marking::sheet::{SheetCell, StoredAs};

/// For a cell that is not right as it stands. `is_readable` says whether it could be an answer at all.
pub fn diagnose(cell: &SheetCell, right: &RightAnswer, is_readable: bool) -> Option<String> {
    let change = match cell.stored {
        StoredAs::Text => None,
        _ => formula(cell, right)
            .or_else(|| truth_value(cell, is_readable))
            .or_else(|| dates::change(cell, right))
            .or_else(|| numbers::change(cell, right)),
    };
    Some(format!("A spreadsheet has {}.", change?))
}

fn formula(cell: &SheetCell, right: &RightAnswer) -> Option<String> {
    let text = cell.trimmed();
    let has_failed = cell.stored == StoredAs::Error || is_error_value(text);
    match &cell.formula {
        // A list such as -3 -1 +2 is also a sum.
        Some(formula) if has_failed || is_sum(formula) && right.text.contains(' ') => {
            Some(format!("taken {} for a formula, which gave {text}", quoted(formula)))
        }
        _ if has_failed => {
            Some(format!("taken the answer for a formula, as it does after =, + or -, and left only {text}"))
        }
        _ if text.len() > 2 && text.bytes().all(|byte| byte == b'#') => {
            Some("saved ### in place of a number or a date that did not fit its column".into())
        }
        _ => None,
    }
}

/// Such as #NAME?, #ЗНАЧ! or LibreOffice's Err:509.
fn is_error_value(text: &str) -> bool {
    if let Some((word, number)) = text.split_once(':') {
        return ["Err", "Ошибка", "Грешка", "Σφάλμα"].contains(&word)
            && is_digits(number)
            && number.len() == 3;
    }
    let Some(name) = text.strip_prefix('#') else { return false };
    let is_name = name.len() < 24 && name.chars().all(|c| c.is_uppercase() || "/0!?".contains(c));
    is_name && name.starts_with(char::is_uppercase) && (name.ends_with(['!', '?']) || name.contains('/'))
}

fn is_sum(formula: &str) -> bool {
    let terms: Vec<&str> = formula.split(['+', '-', ' ']).filter(|term| !term.is_empty()).collect();
    terms.len() > 1 && terms.into_iter().all(is_digits)
}

fn truth_value(cell: &SheetCell, is_readable: bool) -> Option<String> {
    const WORDS: [&str; 6] = ["TRUE", "FALSE", "ИСТИНА", "ЛОЖЬ", "ΑΛΗΘΕΣ", "ΨΕΥΔΕΣ"];
    let text = cell.trimmed();
    // In a CSV file, a word that could be the answer is the student's own.
    let is_truth = cell.stored == StoredAs::Truth || !is_readable && WORDS.contains(&text);
    is_truth.then(|| format!("turned the answer into the truth value {text}"))
}
