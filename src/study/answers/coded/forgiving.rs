//! Takes out of a coded message what is no part of the exercise, where the decoder would take it for symbols.
//!
//! The answer as it is typed is always tried first.

use super::atoms::Grain;
use crate::analysis::{Analysis, PrintedNotation};
use crate::codec::TokenShape;
use crate::codec::notation::scanner::END_WORDS;
use crate::codec::tutoring::typed;
use crate::source::{Content, Input, is_separator};
use crate::study::answers::respelling::KnownSigns;
use crate::study::problem::Problem;

/// What people write between runs, or between a count and its symbol.
const FILLERS: [char; 3] = [' ', '×', '*'];
/// What lectures write in a field that has nothing to say.
const EMPTY_MARKS: [char; 9] = ['-', '–', '—', '−', '$', '#', '∅', 'ε', 'λ'];
const DASHES: [char; 3] = ['-', '–', '—'];
const CLOSERS: [char; 4] = [')', '>', '⟩', ']'];

/// The answer without quotes and a full stop around it, and in the message's own letters.
pub fn plain_answer(typed: &str, problem: &Problem, solution: &Analysis) -> String {
    let form = solution.recording.form();
    let has_symbols = Grain::of(form) == Grain::Tokens;
    let mut signs = PrintedNotation(solution).to_string();
    if has_symbols {
        let message = problem.request.content.as_ref().and_then(Content::text).unwrap_or_default();
        signs += &problem.request.normalising().text(message);
    }
    if form.shape == TokenShape::Marks {
        signs += ".-";
    }
    let known = KnownSigns::new(signs.chars());
    let bare = known.bare(typed);
    match form.shape {
        TokenShape::Text { .. } => known.respelled(&without_fillers(bare, &known)),
        TokenShape::Tuple { fields } => {
            let text =
                bracketed(bare, fields, solution.source.input_or_empty()).unwrap_or_else(|| bare.to_owned());
            let text = closed(text);
            let text = if fields == 3 { with_symbols_inside(&text) } else { text };
            let text = with_underscores(&text, solution.source.input_or_empty());
            known.respelled(without_end_token(&without_empty_marks(&text, &known)))
        }
        // As in 1-3-2. Where no number is negative, a dash only parts them.
        TokenShape::Numbers if solution.is_lossless() && is_dashed_list(bare) => bare.replace(DASHES, " "),
        TokenShape::Numbers if problem.request.starts_with_all_bytes() => {
            with_letters_as_bytes(bare, solution.source.input_or_empty())
        }
        _ => bare.to_owned(),
    }
}

fn is_dashed_list(text: &str) -> bool {
    text.split(DASHES).all(|number| number.trim().parse::<u64>().is_ok())
}

/// The text with its last bracket closed, if that was forgotten.
fn closed(text: String) -> String {
    if text.matches('(').count() == text.matches(')').count() + 1 { text + ")" } else { text }
}

/// `0 0 t; 0 0 o` and `0,t 4,` as tuples. `None` if there are brackets, or a separator may be a symbol.
fn bracketed(text: &str, field_count: usize, input: Input) -> Option<String> {
    let is_symbol = |sign: char| input.alphabet.find(sign.to_string().as_bytes()).is_some();
    if text.contains(CLOSERS) || text.chars().any(|sign| is_separator(sign) && is_symbol(sign)) {
        return None;
    }
    let fields: Vec<&str> = text.split(is_separator).filter(|field| !field.is_empty()).collect();
    let mut tuples = String::new();
    for token in fields.chunks(field_count) {
        let numbers = token.get(..field_count - 1)?;
        if numbers.iter().any(|number| number.parse::<u64>().is_err()) {
            return None;
        }
        tuples += &format!("({},{})", numbers.join(","), token.get(field_count - 1).unwrap_or(&""));
    }
    Some(tuples)
}

/// `(2,1)B` is `(2,1,B)`.
fn with_symbols_inside(text: &str) -> String {
    let mut kept = String::new();
    let mut rest = text;
    while let Some((token, after)) = rest.split_once(')') {
        let inside = token.rsplit('(').next().unwrap_or_default();
        let fields: Vec<&str> = inside.split([',', ';']).collect();
        let is_pair = fields.len() == 2 && fields.iter().all(|field| field.trim().parse::<u32>().is_ok());
        let mut signs = after.trim_start().chars();
        kept.push_str(token);
        rest = after;
        if let Some(symbol) = signs.next().filter(|&sign| is_pair && sign != '(' && !is_separator(sign)) {
            kept.extend([',', symbol]);
            rest = signs.as_str();
        }
        kept.push(')');
    }
    kept + rest
}

/// `A B <256>` is `65 66 256`. Only the message's own letters are taken so.
fn with_letters_as_bytes(text: &str, input: Input) -> String {
    let is_letter = |sign: char| sign.is_ascii_alphabetic() && input.alphabet.find(&[sign as u8]).is_some();
    if !text.contains(is_letter) || !text.contains(|sign: char| sign.is_ascii_digit()) {
        return text.to_owned();
    }
    let mut kept = String::new();
    for sign in text.chars() {
        match sign {
            '<' | '>' | '(' | ')' | '[' | ']' | '\'' | '"' | ',' | ';' => kept.push(' '),
            _ if is_letter(sign) => kept += &format!(" {} ", u32::from(sign)),
            _ => kept.push(sign),
        }
    }
    kept
}

fn without_fillers(text: &str, known: &KnownSigns) -> String {
    let is_digit = |sign: char| sign.is_ascii_digit();
    let mut kept = String::new();
    for (at, sign) in text.char_indices() {
        // Between two digits it keeps them from being one number.
        let parts_digits =
            text[..at].ends_with(is_digit) && text[at + sign.len_utf8()..].starts_with(is_digit);
        let after = text[at + sign.len_utf8()..].trim_start();
        let is_filler = match sign {
            // As in 5xA, and in 5A-2B.
            'x' => kept.ends_with(is_digit) && after.starts_with(char::is_alphabetic) && !known.has('X'),
            '-' => kept.ends_with(char::is_alphabetic) && after.starts_with(is_digit),
            _ => FILLERS.contains(&sign),
        };
        if !is_filler || known.has(sign) || parts_digits {
            kept.push(sign);
        }
    }
    kept
}

/// Where `_` parts the words of the message, `(0,0, )` is `(0,0,_)`. In the last token it may be an empty field.
fn with_underscores(text: &str, input: Input) -> String {
    if !typed::has_underscore_for_blank(input.alphabet) {
        return text.to_owned();
    }
    let ends_in_underscore = input.message.iter().last() == input.alphabet.find(b"_");
    let mut kept = String::new();
    let closers: &[char] = if text.contains(CLOSERS) { &CLOSERS } else { &[';', '\n'] };
    let mut tokens = text.split_inclusive(closers).peekable();
    while let Some(token) = tokens.next() {
        let end = token.trim_end_matches(closers).len();
        let start = token[..end].rfind([',', ';']).map_or(end, |comma| comma + 1);
        let field = &token[start..end];
        let is_blank = !field.is_empty() && field.trim().is_empty();
        let is_last = tokens.peek().is_none_or(|next| next.chars().all(is_separator));
        let symbol = if is_blank && is_last && !ends_in_underscore {
            ""
        } else if is_blank || typed::names_blank(field.trim()) {
            "_"
        } else {
            field
        };
        kept.extend([&token[..start], symbol, &token[end..]]);
    }
    kept
}

/// `(-,-,a)` is `(0,0,a)`, and a last `(2,2,$)` is `(2,2,)`.
fn without_empty_marks(text: &str, known: &KnownSigns) -> String {
    let mut kept = String::new();
    for (at, sign) in text.char_indices() {
        if !EMPTY_MARKS.contains(&sign) || known.has(sign) {
            kept.push(sign);
            continue;
        }
        let after = text[at + sign.len_utf8()..].trim_start();
        if after.starts_with([',', ';']) {
            kept.push('0');
        } else if after.chars().count() == 1 {
            // Only the closing bracket follows. A blank before it would be read as the symbol.
            kept.truncate(kept.trim_end().len());
            return kept + after;
        } else {
            kept.push(sign);
        }
    }
    kept
}

/// Some lectures end with a token that stands for nothing, such as `(0,EOF)`.
fn without_end_token(text: &str) -> &str {
    let Some((before, last)) = text.rsplit_once(['(', '<']) else { return text };
    let Some((numbers, symbol)) = last.trim_end_matches([')', '>']).rsplit_once([',', ';']) else {
        return text;
    };
    let are_zeros = numbers.chars().all(|sign| sign == '0' || is_separator(sign));
    let is_missing = symbol.is_empty() || END_WORDS.contains(&symbol.trim().to_lowercase().as_str());
    if are_zeros && is_missing { before } else { text }
}
