//! Ranges in the option `symbols`: `a..z`, `a…z`, `a-z`, `а..я`, `0..9`.

use super::set;
use crate::base::limits::too_many;
use crate::base::{Error, MAX_DISTINCT, Result, Unit, quoted, visible};
use crate::source::number_list::{is_separator, list_items};

/// A range follows its alphabet and not the code points, which put ё after я and ς before σ.
pub const ALPHABETS: [&str; 7] = [
    "abcdefghijklmnopqrstuvwxyz",
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
    "0123456789",
    "абвгдеёжзийклмнопрстуфхцчшщъыьэюя",
    "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ",
    "αβγδεζηθικλμνξοπρστυφχψω",
    "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ",
];

/// The longer comes first.
const DOTS: [&str; 3] = ["...", "..", "…"];
const DASHES: [char; 3] = ['-', '–', '—'];

/// Two letters of another script that are further apart are taken for a slip.
const MAX_SCRIPT_SPAN: u32 = 128;

/// The option with its ranges written out.
pub struct Expansion {
    pub symbols: String,
    pub notes: Vec<String>,
}

/// A part of the option.
enum Part<'a> {
    Sign(char),
    Range { written: &'a str, first: char, last: char },
}

/// The first range in the option, as it is written and with two dots.
pub fn first_range(typed: &str) -> Option<(&str, String)> {
    parts(typed).into_iter().find_map(|part| match part {
        Part::Range { written, first, last } => Some((written, format!("{first}..{last}"))),
        Part::Sign(_) => None,
    })
}

/// `None` if the option holds no range.
pub fn expand(typed: &str, unit: Unit) -> Result<Option<Expansion>> {
    let inside = set::inside(typed);
    if let Some(mut expansion) = inside.map(|inside| expand_list(inside, unit)).transpose()?.flatten() {
        expansion.notes.push("What stands around the list in the option symbols is no symbol.".into());
        return Ok(Some(expansion));
    }
    expand_list(typed, unit)
}

fn expand_list(typed: &str, unit: Unit) -> Result<Option<Expansion>> {
    if unit.is_number() {
        return expand_numbers(typed);
    }
    let parts = parts(typed);
    if !parts.iter().any(Part::is_range) {
        return Ok(None);
    }
    let is_long_number = |pair: &[Part; 2]| match pair {
        [Part::Sign(one), Part::Range { first: other, .. }]
        | [Part::Range { last: one, .. }, Part::Sign(other)] => {
            one.is_ascii_digit() && other.is_ascii_digit()
        }
        _ => false,
    };
    if parts.array_windows().any(is_long_number) {
        let cause = "a range of numbers of several digits needs the unit number";
        return Err(Error::usage(cause).at("the option symbols"));
    }
    let mut notes = Vec::new();
    let parts = without_list_separators(parts, &mut notes);
    let mut signs: Vec<char> = Vec::new();
    for part in parts {
        match part {
            Part::Sign(sign) => signs.push(sign),
            Part::Range { written, first, last } => {
                let range = signs_between(first, last).ok_or_else(|| not_of_one_alphabet(first, last))?;
                notes.extend(note(written, &range));
                signs.extend(range);
            }
        }
        if signs.len() > MAX_DISTINCT {
            return Err(too_many("symbols", MAX_DISTINCT));
        }
    }
    // Words are typed with blanks between them.
    let gap = if unit == Unit::Word { " " } else { "" };
    let symbols = signs.iter().map(char::to_string).collect::<Vec<_>>().join(gap);
    Ok(Some(Expansion { symbols, notes }))
}

/// As [`expand`], for a list of numbers such as `0..15, 255`.
fn expand_numbers(typed: &str) -> Result<Option<Expansion>> {
    let mut numbers: Vec<String> = Vec::new();
    let mut notes = Vec::new();
    let mut has_range = false;
    let mut list = list_items(typed).collect::<Vec<_>>().join(" ");
    for dots in DOTS {
        list = list.replace(&format!(" {dots} "), dots);
    }
    for item in list_items(&list) {
        let ends = DOTS.iter().find_map(|dots| item.split_once(dots)).or(item.split_once(DASHES));
        let Some((first, last)) = ends else {
            numbers.push(item.to_owned());
            continue;
        };
        let (Ok(first), Ok(last)) = (first.parse::<u8>(), last.parse::<u8>()) else {
            let cause = format!("{} is no range of numbers from 0 to 255", quoted(item));
            return Err(Error::usage(cause).at("the option symbols"));
        };
        if item.contains(DASHES) {
            notes.push(format!(
                "{} in the option symbols is read as the range {first}..{last}.",
                quoted(item)
            ));
        }
        let rising: Vec<u8> = (first.min(last)..=first.max(last)).collect();
        numbers.extend(directed(rising, first > last).iter().map(u8::to_string));
        has_range = true;
    }
    Ok(has_range.then(|| Expansion { symbols: numbers.join(" "), notes }))
}

impl Part<'_> {
    fn is_range(&self) -> bool {
        matches!(self, Self::Range { .. })
    }

    fn is_separator(&self) -> bool {
        matches!(self, Self::Sign(sign) if is_separator(*sign))
    }
}

fn parts(typed: &str) -> Vec<Part<'_>> {
    let mut parts = Vec::new();
    let mut rest = typed;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        match range_end(first, after) {
            Some((last, following)) => {
                parts.push(Part::Range { written: &rest[..rest.len() - following.len()], first, last });
                rest = following;
            }
            None => {
                parts.push(Part::Sign(first));
                rest = after;
            }
        }
    }
    parts
}

/// The last sign of the range that starts with `first`, and the text after it.
fn range_end(first: char, after: &str) -> Option<(char, &str)> {
    // Dots may stand apart from letters, as in `a, b, …, z`.
    let is_gap = |c: char| first.is_alphanumeric() && is_separator(c);
    let dotted = DOTS.iter().find_map(|dots| after.trim_start_matches(is_gap).strip_prefix(dots));
    let mut end = match dotted {
        Some(end) => end.trim_start_matches(is_gap).chars(),
        None => {
            let spaced =
                after.strip_prefix(' ').and_then(|rest| rest.strip_prefix(DASHES)?.strip_prefix(' '));
            spaced.or(after.strip_prefix(DASHES))?.chars()
        }
    };
    let last = end.next()?;
    let is_range =
        dotted.is_some() || first < last && alphabet_of(first).is_some_and(|all| all.contains(last));
    is_range.then_some((last, end.as_str()))
}

/// Drops the commas and blanks between the parts, where they cannot be meant as symbols.
fn without_list_separators<'a>(parts: Vec<Part<'a>>, notes: &mut Vec<String>) -> Vec<Part<'a>> {
    let groups: Vec<&[Part]> = parts.chunk_by(|a, b| a.is_separator() == b.is_separator()).collect();
    let mut inner: Vec<char> = Vec::new();
    let is_spaced =
        |part: &Part| matches!(part, Part::Range { written, .. } if written.trim().contains(is_separator));
    let mut is_list = parts.iter().any(is_spaced);
    for [before, gap, after] in groups.array_windows().filter(|[_, gap, _]| gap[0].is_separator()) {
        let start = inner.len();
        inner.extend(
            gap.iter().filter_map(|part| if let Part::Sign(sign) = part { Some(*sign) } else { None }),
        );
        let has_comma = inner[start..].iter().any(|sign| !sign.is_whitespace());
        is_list |= has_comma && before[before.len() - 1].is_range() && after[0].is_range();
    }
    let count = inner.len();
    inner.sort_unstable();
    inner.dedup();
    // A separator that stands twice cannot be a symbol.
    if !is_list && inner.len() == count {
        if count > 0 {
            notes.push("A comma or a blank in the option symbols is a symbol too.".into());
        }
        return parts;
    }
    if count > 0 {
        notes.push("The commas and blanks inside the option symbols only separate its parts.".into());
    }
    let first = parts.iter().position(|part| !part.is_separator()).unwrap_or(0);
    let last = parts.iter().rposition(|part| !part.is_separator()).unwrap_or(0);
    let is_kept = |(index, part): &(usize, Part)| !part.is_separator() || *index < first || *index > last;
    parts.into_iter().enumerate().filter(is_kept).map(|(_, part)| part).collect()
}

fn alphabet_of(sign: char) -> Option<&'static str> {
    ALPHABETS.into_iter().find(|alphabet| alphabet.contains(sign))
}

/// The signs from one to the other, both included. `None` if they are not of one alphabet.
fn signs_between(first: char, last: char) -> Option<Vec<char>> {
    if let Some(alphabet) = alphabet_of(first).filter(|alphabet| alphabet.contains(last)) {
        let [from, to] = [alphabet.find(first)?, alphabet.find(last)?];
        let end = alphabet.ceil_char_boundary(from.max(to) + 1);
        return Some(directed(alphabet[from.min(to)..end].chars().collect(), from > to));
    }
    let are_ascii = first.is_ascii() && last.is_ascii();
    let is_other_script = |sign: char| !sign.is_ascii() && alphabet_of(sign).is_none();
    let are_near = u32::from(first).abs_diff(last.into()) < MAX_SCRIPT_SPAN;
    let is_range = are_ascii || is_other_script(first) && is_other_script(last) && are_near;
    (is_range && first < last).then(|| (first..=last).collect())
}

fn directed<T>(mut rising: Vec<T>, is_falling: bool) -> Vec<T> {
    if is_falling {
        rising.reverse();
    }
    rising
}

fn not_of_one_alphabet(first: char, last: char) -> Error {
    let [first, last] =
        [first, last].map(|sign| format!("{} (U+{:04X})", quoted(&sign.to_string()), u32::from(sign)));
    Error::usage(format!("{first} and {last} are not of one alphabet, so they make no range"))
        .at("the option symbols")
}

/// What is to be said of a range: that a dash made it, and how it treats the letters that alphabets differ on.
fn note(written: &str, range: &[char]) -> Option<String> {
    let remark = if range.contains(&'ё') || range.contains(&'Ё') {
        ", with ё after е"
    } else if range.contains(&'σ') {
        ", without ς"
    } else if DOTS[..2].iter().any(|dots| written.contains(dots)) {
        return None;
    } else {
        ""
    };
    Some(format!(
        "{} in the option symbols is read as a range of {} symbols{remark}.",
        visible(written),
        range.len()
    ))
}
