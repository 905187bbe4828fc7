//! The alphabets that lectures start a dictionary, a list or a tree with.

use std::collections::HashSet;

use crate::analysis::{Analysis, Request};
use crate::base::Unit;
use crate::source::Content;
use crate::source::typed::ranges::ALPHABETS;

/// A message with more symbols has not been coded by hand.
const MAX_SYMBOLS: usize = 256;

/// Letters that a script is taught without: Russian's ё, and what Bulgarian lacks.
const LEFT_OUT: [&str; 2] = ["ёЁ", "ёыэЁЫЭ"];

/// Values for the option that lists the symbols, the likeliest first.
pub fn starting_alphabets(request: &Request, solution: &Analysis) -> Vec<String> {
    let alphabet = &solution.source.alphabet;
    if alphabet.len() > MAX_SYMBOLS {
        return Vec::new();
    }
    let found = match (alphabet.unit(), request.content.as_ref().and_then(Content::text)) {
        (Unit::Char | Unit::Byte, Some(text)) => of_text(&request.normalising().text(text)),
        (Unit::Number, _) => of_numbers(alphabet.ids().map(|id| alphabet.integer(id)).collect()),
        (Unit::Bit, _) => vec!["01".to_owned(), "10".to_owned()],
        _ => Vec::new(),
    };
    let mut seen = HashSet::new();
    found.into_iter().filter(|symbols| !symbols.is_empty() && seen.insert(symbols.clone())).collect()
}

fn of_numbers(mut used: Vec<i64>) -> Vec<String> {
    let listed = |numbers: &[i64]| numbers.iter().map(i64::to_string).collect::<Vec<_>>().join(" ");
    let by_appearance = listed(&used);
    used.sort_unstable();
    let largest = used.last().copied().unwrap_or(0);
    vec![listed(&used), by_appearance, format!("0..{largest}")]
}

fn of_text(text: &str) -> Vec<String> {
    let mut seen = HashSet::new();
    let used: Vec<char> = text.chars().filter(|&symbol| seen.insert(symbol)).collect();
    let mut sorted = used.clone();
    sorted.sort_unstable();
    let mut found = vec![String::from_iter(&sorted), String::from_iter(&used)];
    for script in ALPHABETS {
        // Blanks and marks stand before the letters or after them.
        let others: String = sorted.iter().filter(|&&symbol| !script.contains(symbol)).collect();
        if others.contains(char::is_alphanumeric) || others.chars().count() == used.len() {
            continue;
        }
        for letters in selections(script, &used) {
            found.push(format!("{letters}{others}"));
            found.push(format!("{others}{letters}"));
        }
    }
    found
}

/// The script's letters that are used, all of them, and those up to the last that is used.
fn selections(script: &str, used: &[char]) -> Vec<String> {
    let mut found = vec![script.matches(used).collect(), script.to_owned()];
    for left_out in LEFT_OUT.into_iter().filter(|letters| !letters.contains(used)) {
        found.push(script.replace(|letter| left_out.contains(letter), ""));
    }
    found.push(script.trim_end_matches(|letter| !used.contains(&letter)).to_owned());
    found
}
