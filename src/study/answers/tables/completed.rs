//! Judges the completion of a code. Its steps are the open symbols, the heaviest first.

use super::typed_table::TypedTable;
use crate::base::SymbolId;
use crate::codec::CodeTable;
use crate::codec::table::slips::shown;
use crate::codec::tutoring::{Grade, Mistake};
use crate::families::prefix::completion::partial::PartialCode;
use crate::source::Source;

/// Any completion that takes the fewest bits is right.
pub fn grade(code: &CodeTable, source: &Source, table: &TypedTable) -> Grade {
    let mut partial = PartialCode::given(code, source);
    let step_count = partial.open.len();
    for (symbol, word) in &partial.words {
        if let Some(got) = table.word(*symbol).filter(|got| got != word) {
            let why =
                format!("{}={} is given, and must stay as it is.", source.name(*symbol), shown(code, word));
            return Grade::wrong(
                step_count,
                Mistake { step: 1, expected: word.clone(), got: got.to_owned(), why },
            );
        }
    }
    for step in 1..=step_count {
        let symbol = partial.open[0];
        let got = table.word(symbol).unwrap_or_default();
        let fault = match got {
            "" => Some(format!("{} has no codeword.", source.name(symbol))),
            _ => partial
                .fault(code, source, got)
                .map(|why| conflict_with_later(code, source, table, &partial).unwrap_or(why)),
        };
        if let Some(why) = fault {
            let expected = partial.best_next(source).unwrap_or_default();
            return Grade::wrong(step_count, Mistake { step, expected, got: got.to_owned(), why });
        }
        partial = partial.with_next(got);
    }
    Grade::right(step_count)
}

/// What is wrong between the word of the first open symbol and that of a later one.
fn conflict_with_later(
    code: &CodeTable,
    source: &Source,
    table: &TypedTable,
    partial: &PartialCode,
) -> Option<String> {
    let (given, open) = (&partial.words, &partial.open);
    let entry = |symbol: SymbolId, word: &str| format!("{}={}", source.name(symbol), shown(code, word));
    let word = table.word(open[0])?;
    let own = entry(open[0], word);
    let mut later: Vec<(SymbolId, &str)> =
        open[1..].iter().filter_map(|&symbol| Some((symbol, table.word(symbol)?))).collect();
    later.retain(|(_, other)| !other.is_empty());
    for &(symbol, other) in &later {
        let relation = if other == word {
            "is the same word as"
        } else if other.starts_with(word) {
            "is the start of"
        } else if word.starts_with(other) {
            "starts with"
        } else {
            continue;
        };
        return Some(format!("{own} {relation} {}, so the code is not prefix-free.", entry(symbol, other)));
    }
    // A word that clashes with a given one is no use in an exchange.
    later.retain(|&(_, other)| {
        given.iter().all(|(_, taken)| !taken.starts_with(other) && !other.starts_with(taken))
    });
    if given.iter().any(|(_, taken)| taken.starts_with(word) || word.starts_with(taken)) {
        return None;
    }
    let is_rarer = |symbol: SymbolId| source.weights.get(symbol) < source.weights.get(open[0]);
    let (symbol, other) =
        later.into_iter().find(|&(symbol, other)| is_rarer(symbol) && other.len() < word.len())?;
    Some(format!(
        "{own} is longer than {}, though {} is more frequent. Exchanging the two words makes the message shorter.",
        entry(symbol, other),
        source.name(open[0])
    ))
}
