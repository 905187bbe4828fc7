//! How a symbol is spelled in a table: bare (`a`), in quotes (`","`), or by name (`space`, `U+200D`).

use std::fmt::Write;

use crate::base::{Error, Result, quoted, visible};
use crate::source::number_list::is_separator;

/// The first name of each symbol is the one that is written.
const NAMED: [(&str, &str); 6] =
    [("space", " "), ("newline", "\n"), ("tab", "\t"), ("␣", " "), ("↵", "\n"), ("⇥", "\t")];

const SPACE_WORDS: [&str; 6] = ["пробел", "интервал", "κενό", "κενο", "διάστημα", "blank"];

const QUOTES: [(char, char); 5] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('«', '»')];

const ESCAPES: [(char, char); 4] = [('n', '\n'), ('t', '\t'), ('r', '\r'), ('0', '\0')];

/// What stands between a name and its value.
pub const ASSIGNERS: [char; 2] = ['=', ':'];

/// What follows the assigner that `text` starts with. A dash between blanks is one too.
pub fn assigned(text: &str) -> Option<&str> {
    let after_dash = || text.strip_prefix(' ')?.strip_prefix(['-', '−', '–', '—'])?.strip_prefix(' ');
    text.strip_prefix(ASSIGNERS).or_else(after_dash).map(str::trim_start)
}

/// As [`assigned`], with any blanks in front.
pub fn value_after(text: &str) -> Option<&str> {
    let blanks = text.len() - text.trim_start().len();
    assigned(&text[blanks..]).or_else(|| assigned(text.get(blanks.checked_sub(1)?..)?))
}

pub fn has_assigner(text: &str) -> bool {
    text.char_indices().any(|(at, _)| assigned(&text[at..]).is_some())
}

pub fn is_space_word(word: &str) -> bool {
    SPACE_WORDS.iter().any(|known| known.chars().eq(word.chars().flat_map(char::to_lowercase)))
}

/// Splits the name at the start of `text` from what follows it. The first character always belongs
/// to the name, so that `,=3` and `==3` need no quotes.
pub fn read(text: &str) -> Result<(String, &str)> {
    let mut chars = text.chars();
    let first = chars.next().ok_or_else(|| Error::data("a symbol is missing"))?;
    let after = chars.as_str();
    let stands_alone = after.strip_prefix(ASSIGNERS).is_some_and(super::number::starts);
    if let Some(&(_, closing)) = QUOTES.iter().find(|(opening, _)| *opening == first && !stands_alone) {
        return read_quoted(after, closing).map_err(|why| Error::data(format!("{} {why}", quoted(text))));
    }
    let (bare, rest) = text.split_at(first.len_utf8() + after.find(ends_bare_name).unwrap_or(after.len()));
    Ok((meaning(bare).unwrap_or_else(|| bare.to_owned()), rest))
}

/// The spelling that [`read`] turns back into `symbol_text`. It holds no control characters.
pub fn write(symbol_text: &str) -> String {
    if let Some((name, _)) = NAMED.iter().find(|(_, symbol)| *symbol == symbol_text) {
        return (*name).to_owned();
    }
    let is_visible = visible(symbol_text) == symbol_text;
    let is_special = |c: char| ends_bare_name(c) || QUOTES.iter().any(|(opening, _)| *opening == c);
    if is_visible && !symbol_text.contains(is_special) && meaning(symbol_text).is_none() {
        return symbol_text.to_owned();
    }
    let is_single = symbol_text.chars().count() == 1;
    if !is_visible && is_single {
        return symbol_text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect();
    }
    let mut spelled = String::from('"');
    for c in symbol_text.chars() {
        let _ = match ESCAPES.iter().find(|(_, meant)| *meant == c) {
            Some((letter, _)) => write!(spelled, "\\{letter}"),
            // Unescaped, `"=1"` would start like an entry for the quote itself.
            None if matches!(c, '"' | '\\') || !is_single && ASSIGNERS.contains(&c) => {
                write!(spelled, "\\{c}")
            }
            None if is_visible || matches!(c, ' '..='~') => write!(spelled, "{c}"),
            None => write!(spelled, "{}", c.escape_unicode()),
        };
    }
    spelled + "\""
}

/// The name of an entry that was typed without one: A, B … Z, AA, AB, as a spreadsheet names its columns.
pub fn automatic(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.to_string() } else { format!("{}{last}", automatic(index / 26 - 1)) }
}

fn ends_bare_name(c: char) -> bool {
    is_separator(c) || ASSIGNERS.contains(&c)
}

/// The symbol that a bare name stands for, if not for itself.
pub fn meaning(bare: &str) -> Option<String> {
    if let Some((_, symbol)) = NAMED.iter().find(|(name, _)| name.eq_ignore_ascii_case(bare)) {
        return Some((*symbol).to_owned());
    }
    if is_space_word(bare) {
        return Some(" ".to_owned());
    }
    let c = match bare.strip_prefix("U+").filter(|digits| digits.len() >= 4) {
        Some(digits) => code_point(digits)?,
        None => ESCAPES.iter().find(|(letter, _)| bare.chars().eq(['\\', *letter]))?.1,
    };
    Some(c.to_string())
}

fn code_point(hex: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(hex, 16).ok()?)
}

/// The error completes a sentence that starts with the name.
fn read_quoted(text: &str, closing: char) -> Result<(String, &str), &'static str> {
    const UNCLOSED: &str = "lacks its closing quote";
    let mut name = String::new();
    let mut chars = text.chars();
    loop {
        let c = match chars.next().ok_or(UNCLOSED)? {
            c if c == closing && name.is_empty() => return Err("starts with an empty name"),
            c if c == closing => return Ok((name, chars.as_str())),
            '\\' => match chars.next().ok_or(UNCLOSED)? {
                'u' => {
                    let braced = chars.as_str().strip_prefix('{').and_then(|rest| rest.split_once('}'));
                    let escape = braced.and_then(|(digits, rest)| Some((code_point(digits)?, rest)));
                    let (c, rest) = escape.ok_or("has an escape that is not like \\u{200D}")?;
                    chars = rest.chars();
                    c
                }
                other => ESCAPES.iter().find(|(letter, _)| *letter == other).map_or(other, |escape| escape.1),
            },
            c => c,
        };
        name.push(c);
    }
}
