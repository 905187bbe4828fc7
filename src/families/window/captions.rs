//! The sentence for each step of a window codec.

use super::WindowModel;
use crate::base::wording::{grouped, shortened};
use crate::codec::stream::model::Picture;
use crate::codec::token::{Match, Token, TokenKind};
use crate::codec::trace::Trace;
use crate::source::input::Input;

pub fn caption(input: Input, trace: &Trace, picture: &Picture, index: usize) -> String {
    let (Picture::Window(model), Some(token)) = (picture, trace.get(index)) else { return String::new() };
    let is_last = token.input.end == input.message.len();
    let points_to_codes = is_last && model.has_codes();
    let symbol = shortened(&input.excerpt(token.input.end.saturating_sub(1)..token.input.end), 12);
    let sentence = match token.kind {
        TokenKind::Match(found @ Match { offset, length: length @ 1.., next }) => {
            let start = token.input.start;
            let copied = input.excerpt(start..start + length as usize);
            let remark = if points_to_codes { String::new() } else { remark(model, input, &token, found) };
            let write = match next {
                Some(_) => format!("and {symbol} follows: write ({offset},{length},{symbol})"),
                None if model.look_ahead > model.search.max_match => {
                    format!("and nothing follows: write ({offset},{length},)")
                }
                None => format!("so write ({offset},{length})"),
            };
            format!("The longest match, {copied}, starts {} back{remark}, {write}", grouped(offset))
        }
        TokenKind::Match(_) if is_last && is_in_buffer(model, input, &token) => {
            format!("The last token needs a symbol, so {symbol} is not matched: write (0,0,{symbol})")
        }
        TokenKind::Match(_) => format!("There is no {symbol} in the search buffer: write (0,0,{symbol})"),
        _ if model.search.min_match > 1 => {
            format!("No match of {} or more starts here: write {symbol} as a literal", model.search.min_match)
        }
        _ => format!("There is no {symbol} in the search buffer: write it as a literal"),
    };
    let ending = if points_to_codes { "; each field then gets a Huffman code" } else { "" };
    format!("{sentence}{ending}.")
}

fn is_in_buffer(model: &WindowModel, input: Input, token: &Token) -> bool {
    let any_copy = TokenKind::Match(Match { offset: 0, length: 1, next: None });
    !model.rivals(input, &Token { kind: any_copy, ..token.clone() }).offsets.is_empty()
}

/// What is worth knowing about the match, if anything is.
fn remark(model: &WindowModel, input: Input, token: &Token, found: Match) -> String {
    if found.overlaps() {
        return " and runs on into itself".into();
    }
    let (rivals, own) = (model.rivals(input, token), found.offset as usize);
    // Tokens that were typed need not follow the options, so the offsets themselves are asked.
    let rank = match (rivals.offsets.first(), rivals.offsets.last()) {
        (Some(&nearest), _) if own < nearest => "nearest",
        (_, Some(&farthest)) if own > farthest => "farthest",
        _ => return String::new(),
    };
    format!(
        " (the {rank} of {}{})",
        rivals.offsets.len() + 1,
        if rivals.is_partial { " or more" } else { "" }
    )
}
