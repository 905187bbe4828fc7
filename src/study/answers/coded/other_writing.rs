//! Other ways in which lectures write the same tokens. They count only where they make the whole answer right.

use encoding_rs::{Encoding, IBM866, KOI8_R, WINDOWS_1251, WINDOWS_1252, WINDOWS_1253};

use super::atoms::TokenRow;
use super::trial::{Trial, run_under};
use crate::analysis::{Analysis, Request};
use crate::base::{Monitor, Result};
use crate::codec::TokenShape;
use crate::codec::tutoring::Grade;
use crate::source::{Content, is_separator};

/// The code pages in which a Russian, Greek or accented letter is one byte.
static CODE_PAGES: [&Encoding; 5] = [WINDOWS_1251, WINDOWS_1253, WINDOWS_1252, IBM866, KOI8_R];

/// Each reading of the answer in decimal, with the note that says how it was read.
pub fn in_decimal(typed: &str, solution: &Analysis) -> Vec<(String, &'static str)> {
    let readings = match solution.recording.form().shape {
        TokenShape::Numbers if solution.is_lossless() => {
            vec![(from_hex(typed), "The numbers are read in hex.")]
        }
        TokenShape::Tuple { .. } => vec![(from_binary_fields(typed), "The numbers are read in binary.")],
        _ => Vec::new(),
    };
    readings.into_iter().filter_map(|(text, note)| Some((text?, note))).collect()
}

/// `42 41 100` or `0x42 0x41 0x100`. A number of one digit shows that the list is in decimal.
fn from_hex(typed: &str) -> Option<String> {
    let mut numbers = Vec::new();
    for item in typed.split(is_separator).filter(|item| !item.is_empty()) {
        if item.len() < 2 {
            return None;
        }
        let digits = item.trim_start_matches("0x").trim_end_matches(['h', 'H']);
        numbers.push(u32::from_str_radix(digits, 16).ok()?.to_string());
    }
    Some(numbers.join(" "))
}

/// `(010,1)` is `(2,1)`. The last field is a symbol, and stays as it is.
fn from_binary_fields(typed: &str) -> Option<String> {
    let mut text = String::new();
    for piece in typed.split_inclusive([',', ';']) {
        let Some(field) = piece.strip_suffix([',', ';']) else {
            text.push_str(piece);
            break;
        };
        let before = field.trim_end_matches(|sign: char| sign.is_ascii_digit());
        text.push_str(before);
        if before.len() < field.len() {
            text += &u32::from_str_radix(&field[before.len()..], 2).ok()?.to_string();
        }
        text.push_str(&piece[field.len()..]);
    }
    (text != typed).then_some(text)
}

/// The grade of an answer that is right if each letter of the message is one byte of a code page.
pub fn in_code_page(request: &Request, typed: &str, monitor: &Monitor) -> Result<Option<Grade>> {
    let message = request.content.as_ref().and_then(Content::text).unwrap_or_default();
    if message.is_ascii() || request.encoding.is_some() || !request.starts_with_all_bytes() {
        return Ok(None);
    }
    for page in CODE_PAGES {
        let other = Request { encoding: Some(page), ..request.clone() };
        let Some(run) = run_under(&other, &request.options, monitor)? else { continue };
        if Trial::new(&run, typed, monitor)?.fit(&TokenRow::of(&run)).is_right {
            let note =
                format!("Each letter is one byte here, as with --encoding {}.", page.name().to_lowercase());
            return Ok(Some(Grade { notes: vec![note], ..Grade::right(run.token_count()) }));
        }
    }
    Ok(None)
}
