//! Tells what a cell holds from its text: an id, a name, a date or an address.

use crate::base::{Error, Result};
use crate::source::look_alike;
use crate::source::normalising::Normalising;
use crate::study::exercises::ExerciseId;

/// In bytes, with blanks and wide dashes.
const LONGEST_ID: usize = 60;

/// How the months start in English, Russian, Bulgarian and Greek, as [`folded`] gives them.
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec \
                      янв фев мар апр маи мая июн июл авг сен окт ноя дек яну юни юли сеп ное \
                      ιαν φεβ μαρ απρ μαι ιουν ιουλ αυγ σεπ οκτ νοε δεκ";

/// In lower case and without accents, which Greek capitals do not have.
pub fn folded(text: &str) -> String {
    Normalising { folds_case: true, strips_accents: true, keeps_only_letters: false }.text(text)
}

/// It is the same for one name in any case and spacing.
pub fn name_key(name: &str) -> String {
    folded(name).split(|c: char| c.is_whitespace() || c == ',').collect()
}

pub fn is_id(text: &str) -> bool {
    // Most cells are told from an id by their ends, which is quicker than parsing.
    let has_ends = text.starts_with(char::is_alphabetic) && text.ends_with(|c: char| c.is_ascii_digit());
    has_ends && text.len() <= LONGEST_ID && ExerciseId::parse(text).is_ok()
}

/// The id among other words, as in "Exercise lzw-2-4711."
pub fn id_within(text: &str) -> Option<&str> {
    if is_id(text) {
        return Some(text);
    }
    let mut words = text.split_whitespace().map(|word| word.trim_matches(|c: char| !c.is_alphanumeric()));
    words.find(|word| is_id(word))
}

pub fn read_id(text: &str) -> Result<ExerciseId> {
    if text.is_empty() {
        return Err(Error::data("There is no exercise id"));
    }
    let text = id_within(text).unwrap_or(text);
    ExerciseId::parse(text).or_else(|error| ExerciseId::parse(&respelled_id(text)).map_err(|_| error))
}

/// With dashes for blanks, and with Latin letters for the Cyrillic and Greek ones that look the same.
fn respelled_id(text: &str) -> String {
    let latin = |typed: char| {
        let is_alike = |letter: &char| look_alike::are_alike(&typed.to_string(), &letter.to_string());
        if typed.is_ascii() { typed } else { ('a'..='z').chain('A'..='Z').find(is_alike).unwrap_or(typed) }
    };
    let words: Vec<&str> = text.split([' ', '-']).filter(|word| !word.is_empty()).collect();
    words.join("-").chars().map(latin).collect()
}

/// Whether it is written as names are, and as no answer is.
pub fn is_name(text: &str) -> bool {
    let is_words = text.chars().all(|c| c.is_alphabetic() || " .,-'’".contains(c));
    let is_capitalised = text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase);
    is_words && (is_capitalised || !text.is_ascii())
}

pub fn is_email(text: &str) -> bool {
    text.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'))
}

/// Whether it starts with a date in digits that has its whole year, as a form's timestamp does.
pub fn has_date(text: &str) -> bool {
    let first_word = text.split([' ', 'T', ',']).next().unwrap_or_default();
    let parts = first_word.split(['-', '.', '/']).map(|part| part.parse::<u16>().ok());
    match parts.collect::<Vec<_>>()[..] {
        [Some(1900..=2099), Some(1..=12), Some(1..=31)] => true,
        [Some(first @ 1..=31), Some(second @ 1..=31), Some(1900..=2099)] => first.min(second) <= 12,
        _ => false,
    }
}

/// What a form adds by itself.
pub fn is_stamp(text: &str) -> bool {
    has_date(text) || is_email(text)
}

/// A month's short name, which may have one more letter, as Sept has.
pub fn is_month(word: &str) -> bool {
    let word = folded(word);
    let rest = MONTHS.split(' ').find_map(|month| word.strip_prefix(month));
    rest.is_some_and(|rest| rest.chars().count() <= 1 && rest.chars().all(char::is_alphabetic))
}
