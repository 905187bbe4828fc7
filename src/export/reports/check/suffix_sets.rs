//! The Sardinas–Patterson sets as a textbook lays them out, and why the test stops.

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::finding::{Finding, Mark};
use crate::base::grouped;
use crate::codec::exhibit::{Line, Span};
use crate::study::check::{Judgement, SetsEnd, Suffix, SuffixSets};

/// The most words of one set that are written out.
const MAX_LISTED: usize = 32;

const RULE: &str = "The Sardinas–Patterson test. S0 is the code. Where a codeword starts a word of one set, or \
                    such a word starts a codeword, the rest of the longer one goes into the next set.";

pub fn findings(judgement: &Judgement, sets: &SuffixSets, width: usize) -> Vec<Finding> {
    let shown = |digits: &str| judgement.shown(digits);
    let mut rows = set_rows(0, sets.codewords.iter().map(|word| shown(word)), width);
    for (number, set) in (1..).zip(&sets.sets) {
        rows.extend(set_rows(number, set.iter().map(|suffix| shown(&suffix.digits)), width));
        let origin = |Suffix { prefix, digits }: &Suffix| {
            format!("{} = {}|{}", shown(&format!("{prefix}{digits}")), shown(prefix), shown(digits))
        };
        let origins = wrapped("     from ", set.iter().take(MAX_LISTED).map(origin).collect(), width);
        rows.extend(origins.into_iter().map(|row| vec![Span::muted(row)]));
    }
    let mark = if judgement.witness.is_none() { Mark::Yes } else { Mark::Fault };
    vec![
        Finding::new(Mark::Fact, "Suffix sets", RULE).with_evidence(rows),
        Finding::new(mark, "Test ends", why_it_stops(judgement, sets)),
    ]
}

fn set_rows(number: usize, words: impl ExactSizeIterator<Item = String>, width: usize) -> Vec<Line> {
    let left_out = words.len().saturating_sub(MAX_LISTED);
    let mut items: Vec<String> = words.take(MAX_LISTED).collect();
    if left_out > 0 {
        items.push(format!("{} more", grouped(left_out)));
    }
    let Some(last) = items.last_mut() else { return vec![vec![Span::plain(format!("S{number} = ∅"))]] };
    last.push('}');
    wrapped(&format!("S{number} = {{"), items, width).into_iter().map(|row| vec![Span::plain(row)]).collect()
}

/// The items after `lead` with commas between them, on as many rows as they need.
fn wrapped(lead: &str, items: Vec<String>, width: usize) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    for item in items {
        match rows.last_mut() {
            None => rows.push(format!("{lead}{item}")),
            Some(row) if row.width() + item.width() + 3 <= width => *row += &format!(", {item}"),
            Some(row) => {
                row.push(',');
                rows.push(" ".repeat(lead.width()) + &item);
            }
        }
    }
    rows
}

fn why_it_stops(judgement: &Judgement, sets: &SuffixSets) -> String {
    let last = sets.sets.len();
    let verdict = if judgement.witness.is_none() { "uniquely decodable" } else { "not uniquely decodable" };
    let cause = match &sets.end {
        SetsEnd::SameWord(word) => format!("Two symbols have the codeword {}", judgement.shown(word)),
        SetsEnd::Codeword(word) => format!("S{last} holds the codeword {}", judgement.shown(word)),
        SetsEnd::Empty => format!("S{last} is empty, and no suffix was a codeword"),
        SetsEnd::Repeat(earlier) => {
            format!("S{last} equals S{earlier}: the sets repeat from here, and no suffix is a codeword")
        }
        SetsEnd::Limit => {
            return format!(
                "The sets after S{last} are too many or too large to list. A search of all suffixes finds the code {verdict}."
            );
        }
    };
    format!("{cause}, so the code is {verdict}.")
}

pub fn json(judgement: &Judgement, sets: &SuffixSets) -> Value {
    let in_signs = |digits: &String| judgement.code.signs.write(digits);
    let mut listed: Vec<Vec<String>> = vec![sets.codewords.iter().map(in_signs).collect()];
    for set in &sets.sets {
        listed.push(set.iter().map(|suffix| in_signs(&suffix.digits)).collect());
    }
    let end = match sets.end {
        SetsEnd::SameWord(_) => "same-word",
        SetsEnd::Codeword(_) => "codeword",
        SetsEnd::Empty => "empty",
        SetsEnd::Repeat(_) => "repeat",
        SetsEnd::Limit => "limit",
    };
    json!({ "sets": listed, "end": end, "why": why_it_stops(judgement, sets) })
}
