//! How a cut is typed: `a b | c d e`, the symbols beside it, one part, or the sums.

use super::cuts::sum_of;
use crate::base::SymbolId;
use crate::families::prefix::tutoring::{pieces, symbols_in, weight_in};
use crate::source::Source;

/// A cut of a larger group is written as the two symbols beside it.
const MAX_WRITTEN_OUT: usize = 8;

/// A cut as it is typed.
pub fn cut_text(source: &Source, group: &[SymbolId], head: &[SymbolId], tail: &[SymbolId]) -> String {
    let names = |symbols: &[SymbolId]| {
        let names: Vec<String> = symbols.iter().map(|&symbol| source.alphabet.label(symbol)).collect();
        names.join(" ")
    };
    match group.len() > MAX_WRITTEN_OUT && group.starts_with(head) {
        true => format!("{} | {}", names(&head[head.len() - 1..]), names(&tail[..1])),
        false => format!("{} | {}", names(head), names(tail)),
    }
}

pub fn choices(source: &Source, group: &[SymbolId]) -> Vec<String> {
    (1..group.len()).map(|cut| cut_text(source, group, &group[..cut], &group[cut..])).collect()
}

/// The symbols that the text puts on one side of the cut.
pub fn typed_part(source: &Source, group: &[SymbolId], text: &str) -> Option<Vec<SymbolId>> {
    if let Some(choice) = choices(source, group).iter().position(|choice| choice == text) {
        return Some(group[..=choice].to_vec());
    }
    let text = text.strip_prefix("after ").unwrap_or(text);
    let between = text.strip_prefix("between ").and_then(|rest| rest.split_once(" and "));
    let mut sides = vec![between.unwrap_or((text, ""))];
    for bar in [" | ", "|", " / ", "/", " - ", "-", ";", "} {", ") (", " and ", ":", ",", " "] {
        // A sign that stands more than once parts the symbols, and not the sides.
        if text.matches(bar).count() == 1 {
            sides.extend(text.split_once(bar));
        }
    }
    let mut readings = Vec::new();
    for (left, right) in sides {
        for (left, right) in pieces(left).iter().zip(&pieces(right)) {
            readings.extend(by_names(source, group, left, right));
            readings.extend(by_sums(source, group, left, right));
        }
    }
    readings.into_iter().find(|part| (1..group.len()).contains(&part.len()))
}

/// Both parts, one part, or the symbols beside the cut.
fn by_names(source: &Source, group: &[SymbolId], left: &[&str], right: &[&str]) -> Option<Vec<SymbolId>> {
    let symbols = |pieces: &[&str]| -> Option<Vec<SymbolId>> {
        let named: Option<Vec<Vec<SymbolId>>> =
            pieces.iter().map(|piece| symbols_in(source, piece)).collect();
        Some(named?.concat())
    };
    let (left, right) = (symbols(left)?, symbols(right)?);
    let named = [&left[..], &right].concat();
    let members = group.iter().filter(|symbol| named.contains(symbol)).count();
    if left.is_empty() || members != named.len() {
        return None;
    }
    let place = group.windows(named.len()).position(|run| run == named);
    match place {
        Some(start) if !right.is_empty() || left.len() == 1 && start + 1 < group.len() => {
            Some(group[..start + left.len()].to_vec())
        }
        _ => (right.is_empty() || members == group.len()).then_some(left),
    }
}

/// The sum of the first part, and perhaps that of the second.
fn by_sums(source: &Source, group: &[SymbolId], left: &[&str], right: &[&str]) -> Option<Vec<SymbolId>> {
    let ([left], [] | [_]) = (left, right) else { return None };
    let sum = weight_in(source, left)?;
    if let [right] = right
        && &sum + weight_in(source, right)? != sum_of(source, group)
    {
        return None;
    }
    let heads = (1..group.len()).map(|cut| &group[..cut]);
    let tails = (1..group.len()).map(|cut| &group[cut..]);
    heads.chain(tails).find(|part| sum_of(source, part) == sum).map(<[SymbolId]>::to_vec)
}
