//! Finds the title and the header above pasted tokens.

use super::cells::{is_dressing, is_markdown_rule};
use crate::codec::notation::form::{Form, TokenShape};
use crate::source::is_label;

/// Fewer letters in front of the tokens are more likely a slip than a heading.
pub const MIN_HEADING_LETTERS: usize = 3;
/// The Latin, Cyrillic and Greek letters that are typed or scanned in place of 0.
const LIKE_ZERO: [&str; 3] = ["O", "О", "Ο"];
const MAX_HEADINGS: usize = 4;
const MAX_HEADING_BYTES: usize = 200;

/// The lines above the tokens, or a lead-in such as `Task 3:`, and the text that follows them.
pub fn split<'a>(text: &'a str, form: Form, is_own: &dyn Fn(char) -> bool) -> (Vec<&'a str>, &'a str) {
    let mut headings = Vec::new();
    let mut rest = text;
    while headings.len() < MAX_HEADINGS {
        let start = rest.trim_start();
        let (line, below) = start.split_once(['\n', '\r']).unwrap_or((start, ""));
        if is_heading(line, form, is_own) && !below.trim().is_empty() {
            headings.push(line.trim());
            rest = below;
        } else if !headings.is_empty() && is_markdown_rule(line) && !is_own('-') {
            rest = below;
        } else if let Some((lead, _)) = line.split_once(": ")
            && is_heading(lead, form, is_own)
            && is_label(lead)
        {
            headings.push(lead);
            rest = &start[lead.len() + ": ".len()..];
        } else {
            break;
        }
    }
    (headings, rest)
}

/// Whether the line holds words, and nothing that may be a token. The number of an exercise is none.
fn is_heading(line: &str, form: Form, is_own: &dyn Fn(char) -> bool) -> bool {
    if line.len() > MAX_HEADING_BYTES || line.contains(is_own) {
        return false;
    }
    let parts_words = |c: char| c.is_whitespace() || is_dressing(c) || "()[]{}<>:".contains(c);
    let words: Vec<&str> = line.split(parts_words).filter(|word| !word.is_empty()).collect();
    let is_hex = form.spelling.radix() == Some(16);
    let is_letter = |c: char| c.is_alphabetic() && !(is_hex && c.is_ascii_hexdigit());
    let may_be_token = |word: &str| match word.chars().find(|c| c.is_alphanumeric()) {
        Some(first) => first.is_numeric() || LIKE_ZERO.contains(&word),
        None => form.shape == TokenShape::Marks && word != "#" && word != "№",
    };
    for (index, word) in words.iter().enumerate() {
        let numbers_exercise = index == 1 && is_label(words[0]);
        if may_be_token(word) && !numbers_exercise {
            return false;
        }
    }
    let plain_words = words.iter().filter(|word| !word.contains(char::is_numeric));
    let letters: usize = plain_words.map(|word| word.matches(is_letter).count()).sum();
    // Two letters will do in `i,c` or `c(x)`.
    let has_two_fields = letters == 2 && words.len() == 2 && line.contains(['\t', ',', ';', '|', '(']);
    letters >= MIN_HEADING_LETTERS || has_two_fields
}
