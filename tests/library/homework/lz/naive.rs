//! The codecs as a student works them, on strings.

#[derive(Clone, Copy)]
pub struct Rules {
    pub buffer: usize,
    pub takes_farthest: bool,
    pub may_overlap: bool,
    pub may_reach_end: bool,
}

pub fn lz77(message: &str, rules: Rules) -> String {
    let mut tokens = String::new();
    let mut here = 0;
    while here < message.len() {
        let (mut offset, mut length) = (0, 0);
        for tried in 1..message.len() - here + usize::from(rules.may_reach_end) {
            let is_match = |back: &usize| {
                message[here - back..].starts_with(&message[here..here + tried])
                    && (rules.may_overlap || tried <= *back)
            };
            let mut offsets = (1..=here.min(rules.buffer)).filter(is_match);
            if let Some(found) = if rules.takes_farthest { offsets.next_back() } else { offsets.next() } {
                (offset, length) = (found, tried);
            }
        }
        let next = message.get(here + length..here + length + 1).unwrap_or("");
        tokens += &format!("({offset},{length},{next})");
        here += length + 1;
    }
    tokens
}

/// With `cuts_short`, a copy ends where the text ended before it.
pub fn lz77_decoded(tokens: &str, cuts_short: bool) -> String {
    let mut text = String::new();
    for token in tokens.trim_matches(['(', ')']).split(")(") {
        let fields: Vec<&str> = token.split(',').collect();
        let [offset, length] = [0, 1].map(|field| fields[field].parse::<usize>().unwrap());
        for _ in 0..if cuts_short { length.min(offset) } else { length } {
            text.push(text.as_bytes()[text.len().saturating_sub(offset)].into());
        }
        text += fields[2];
    }
    text
}

pub fn lz78(message: &str) -> String {
    let mut entries = vec![String::new()];
    let mut tokens = String::new();
    let mut known = 0;
    for letter in message.chars() {
        let longer = format!("{}{letter}", entries[known]);
        if let Some(index) = entries.iter().position(|entry| *entry == longer) {
            known = index;
        } else {
            tokens += &format!("({known},{letter})");
            entries.push(longer);
            known = 0;
        }
    }
    if known > 0 { format!("{tokens}({known},)") } else { tokens }
}

/// The entries are numbered from 1. With `misses_newest`, the entry of the step before is overlooked.
pub fn lzw(message: &str, letters: &str, misses_newest: bool) -> String {
    let mut entries: Vec<String> = letters.chars().map(String::from).collect();
    let mut indexes = Vec::new();
    let mut rest = message;
    while !rest.is_empty() {
        let seen = entries.len() - usize::from(misses_newest && !indexes.is_empty());
        let fitting = (0..seen).filter(|&index| rest.starts_with(&entries[index]));
        let index = fitting.max_by_key(|&index| entries[index].len()).unwrap();
        let length = entries[index].len();
        indexes.push((index + 1).to_string());
        entries.extend(rest.get(..=length).map(String::from));
        rest = &rest[length..];
    }
    indexes.join(" ")
}

/// The message, and whether an index comes before its entry is made.
pub fn lzw_decoded(indexes: &str, letters: &str) -> (String, bool) {
    let mut entries: Vec<String> = letters.chars().map(String::from).collect();
    let mut text = String::new();
    let mut previous = String::new();
    let mut has_undefined = false;
    for index in indexes.split(' ') {
        let known = entries.get(index.parse::<usize>().unwrap() - 1).cloned();
        has_undefined |= known.is_none();
        let phrase = known.unwrap_or_else(|| format!("{previous}{}", &previous[..1]));
        if !previous.is_empty() {
            entries.push(format!("{previous}{}", &phrase[..1]));
        }
        text += &phrase;
        previous = phrase;
    }
    (text, has_undefined)
}

/// As [`lzw`], by one who takes the symbol that ends an entry as sent.
pub fn lzw_as_lz78(message: &str, letters: &str) -> String {
    let mut entries: Vec<String> = letters.chars().map(String::from).collect();
    let mut indexes = Vec::new();
    let mut rest = message;
    while !rest.is_empty() {
        let fitting = (0..entries.len()).filter(|&index| rest.starts_with(&entries[index]));
        let index = fitting.max_by_key(|&index| entries[index].len()).unwrap();
        let (entry, after) = rest.split_at(rest.len().min(entries[index].len() + 1));
        indexes.push((index + 1).to_string());
        entries.push(entry.to_owned());
        rest = after;
    }
    indexes.join(" ")
}
