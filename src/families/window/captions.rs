//! The sentence for each step of a window codec.

use super::model::Window;
use crate::base::{grouped, shortened};
use crate::codec::{Match, Token, TokenKind};
use crate::source::Input;

pub fn caption(window: &Window, input: Input, token: &Token) -> String {
    let start = token.input.start;
    let end = token.input.end;
    let is_last = end == input.message.len();
    let next_stage = window.next_stage.filter(|_| is_last);
    let symbol = shortened(&input.excerpt(end.saturating_sub(1)..end), 12);
    let sentence = match token.kind {
        TokenKind::Match(copy @ Match { offset, length: length @ 1.., next }) => {
            let copied = input.excerpt(start..start + length as usize);
            // There is room for only one aside.
            let remark =
                if next_stage.is_some() { String::new() } else { remark(window, input, start, copy) };
            let written = window.search.written_offset(copy);
            let write = match next {
                Some(_) => format!("and {symbol} follows: write ({written},{length},{symbol})"),
                None if window.look_ahead > window.search.max_match => {
                    format!("and nothing follows: write ({written},{length},)")
                }
                None => format!("so write ({written},{length})"),
            };
            format!("The longest match, {copied}, starts {} back{remark}, {write}", grouped(offset))
        }
        TokenKind::Match(_) if is_last && is_in_buffer(window, input, start) => {
            format!("The last token needs a symbol, so {symbol} is not matched: write (0,0,{symbol})")
        }
        TokenKind::Match(_) => format!("There is no {symbol} in the search buffer: write (0,0,{symbol})"),
        _ if window.search.min_match > 1 => {
            format!(
                "No match of {} or more starts here: write {symbol} as a literal",
                window.search.min_match
            )
        }
        _ => format!("There is no {symbol} in the search buffer: write it as a literal"),
    };
    match next_stage {
        Some(next_stage) => format!("{sentence}; {next_stage}."),
        None => format!("{sentence}."),
    }
}

fn is_in_buffer(window: &Window, input: Input, position: usize) -> bool {
    let one_symbol = Match { offset: 0, length: 1, next: None };
    !window.equal_matches(input, position, one_symbol).offsets.is_empty()
}

/// What is worth knowing about the match, if anything is.
fn remark(window: &Window, input: Input, position: usize, copy: Match) -> String {
    if copy.overlaps() {
        return " and runs on into itself".into();
    }
    let equal = window.equal_matches(input, position, copy);
    // Typed tokens need not follow the option `match`, so the offsets themselves are compared.
    let rank = match (equal.offsets.first(), equal.offsets.last()) {
        (Some(&nearest), _) if (copy.offset as usize) < nearest => "nearest",
        (_, Some(&farthest)) if copy.offset as usize > farthest => "farthest",
        _ => return String::new(),
    };
    let more = if equal.is_partial { " or more" } else { "" };
    format!(" (the {rank} of {}{more})", equal.offsets.len() + 1)
}
