//! The tree of a prefix code on its side, with its free branches and its new words marked.

use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::source::EntryId;
use crate::study::check::Judgement;

const MAX_LEAVES: usize = 48;
const MAX_DEPTH: usize = 12;

/// A row for each word and each free branch. Empty if the tree is too large to be of help.
pub fn rows(judgement: &Judgement, free: &[String]) -> Vec<Line> {
    let words = (0..judgement.code.entries.len()).map(|entry| (judgement.word(entry), Some(entry)));
    let mut leaves: Vec<(&str, Option<EntryId>)> =
        words.chain(free.iter().map(|word| (word.as_str(), None))).collect();
    let depth = leaves.iter().map(|(word, _)| word.len()).max().unwrap_or(0);
    if leaves.len() > MAX_LEAVES || depth > MAX_DEPTH {
        return Vec::new();
    }
    leaves.sort_unstable();
    let mut rows = Vec::new();
    for (index, &(word, entry)) in leaves.iter().enumerate() {
        let above = index.checked_sub(1).map_or("", |before| leaves[before].0);
        let branches = branches(judgement, word, above);
        let is_new = |entry| judgement.completion.as_ref().is_some_and(|done| done.entries.contains(&entry));
        let label = match entry {
            Some(entry) if is_new(entry) => {
                Span::new(judgement.name_and_word(entry) + "  new", Tone::of(Ink::Success).bold())
            }
            Some(entry) => Span::plain(judgement.name_and_word(entry)),
            None => Span::new(judgement.shown(word) + "  free", Tone::of(Ink::Warning).bold()),
        };
        rows.push(vec![Span::muted(branches + &"───".repeat(depth - word.len()) + " "), label]);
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
