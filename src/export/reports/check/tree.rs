//! The tree of a prefix code on its side, with its free branches and its new words marked.

use super::evidence::{Ink, Row};
use crate::source::EntryId;
use crate::study::check::Judgement;

const MAX_TIPS: usize = 48;
const MAX_DEPTH: usize = 12;

/// A row for each word and each free branch. Empty if the tree is too large to be of help.
pub fn rows(judgement: &Judgement, free: &[String]) -> Vec<Row> {
    let words = (0..judgement.code.entries.len()).map(|entry| (judgement.word(entry), Some(entry)));
    let mut tips: Vec<(&str, Option<EntryId>)> =
        words.chain(free.iter().map(|word| (word.as_str(), None))).collect();
    let depth = tips.iter().map(|(word, _)| word.len()).max().unwrap_or(0);
    if tips.len() > MAX_TIPS || depth > MAX_DEPTH {
        return Vec::new();
    }
    tips.sort_unstable();
    let mut rows = Vec::new();
    for (index, &(word, entry)) in tips.iter().enumerate() {
        let above = index.checked_sub(1).map_or("", |before| tips[before].0);
        let branches = branches(judgement, word, above);
        let is_new = |entry| judgement.completion.as_ref().is_some_and(|done| done.entries.contains(&entry));
        let shown = judgement.shown(word);
        let tip = match entry {
            Some(entry) if is_new(entry) => (format!("{} = {shown}  new", judgement.name(entry)), Ink::New),
            Some(entry) => (format!("{} = {shown}", judgement.name(entry)), Ink::Plain),
            None => (format!("{shown}  free"), Ink::Free),
        };
        rows.push(vec![(branches + &"───".repeat(depth - word.len()) + " ", Ink::Muted), tip]);
    }
    rows
}

/// Three columns for each digit. The part that the word shares with the one `above` it is drawn already.
fn branches(judgement: &Judgement, word: &str, above: &str) -> String {
    let shared = word.bytes().zip(above.bytes()).take_while(|(one, other)| one == other).count();
    let mut line = String::new();
    for (level, digit) in word.char_indices() {
        let is_last = digit.to_digit(10) == Some(u32::from(judgement.radix) - 1);
        let sign = judgement.shown(&digit.to_string());
        line += &match (level < shared, is_last) {
            (true, true) => "   ".to_owned(),
            (true, false) => "│  ".to_owned(),
            (false, true) => format!("└{sign}─"),
            (false, false) if digit == '0' => format!("┬{sign}─"),
            (false, false) => format!("├{sign}─"),
        };
    }
    line
}
