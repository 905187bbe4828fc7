//! Judges the completion of a code. Its steps are the open symbols, the heaviest first.

use super::typed_table::TypedTable;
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
            _ => partial.fault(code, source, got),
        };
        if let Some(why) = fault {
            let expected = partial.best_next(source).unwrap_or_default();
            return Grade::wrong(step_count, Mistake { step, expected, got: got.to_owned(), why });
        }
        partial = partial.with_next(got);
    }
    Grade::right(step_count)
}
