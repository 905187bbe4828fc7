//! Puts numbers and users' text into sentences, so that text stays text on any terminal.

use std::fmt::{Display, Write};
use std::io;

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

/// The longest piece of users' text that an error repeats, in characters.
const QUOTE_LENGTH: usize = 40;

/// The one glyph for a carriage return and a line feed together.
pub const CRLF: &str = "⏎";

/// Whether the character makes a terminal reorder the text around it.
pub fn steers_direction(c: char) -> bool {
    matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// The name of a grapheme that a terminal would obey, drop or draw as nothing.
pub fn name_of_invisible(grapheme: &str) -> Option<String> {
    if matches!(grapheme.as_bytes(), [b' '..=b'~']) {
        return None;
    }
    if grapheme == "\r\n" {
        return Some(CRLF.to_owned());
    }
    // These are noncharacters, and XML refuses them.
    let is_noncharacter = |c: char| matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let is_hidden = |c: char| {
        c.is_control() || steers_direction(c) || is_noncharacter(c) || (c.is_whitespace() && c != ' ')
    };
    // Terminals disagree on the width of a long pile of marks.
    let is_pile = grapheme.len() > 48;
    if !is_pile && grapheme.width() > 0 && !grapheme.chars().any(is_hidden) {
        return None;
    }
    let mut name = String::new();
    for c in grapheme.chars().take(3) {
        let _ = match c {
            '\n' => write!(name, "↵"),
            '\t' => write!(name, "⇥"),
            '!'..='~' => write!(name, "{c}"),
            '\0'..='\x7F' => write!(name, "0x{:02X}", u32::from(c)),
            _ => write!(name, "U+{:04X}", u32::from(c)),
        };
    }
    Some(if grapheme.chars().nth(3).is_some() { name + "…" } else { name })
}

/// One line of text with every control named. Spaces stay spaces.
pub fn visible(text: &str) -> String {
    // Cutting a text into graphemes is slow, and most texts have nothing to name.
    let is_plain =
        |c: char| matches!(c, ' '..='~' | '·' | '×' | '−' | '→' | '…' | '␣' | 'А'..='я' | 'α'..='ω');
    if text.chars().all(is_plain) {
        return text.to_owned();
    }
    let mut shown = String::new();
    for grapheme in text.graphemes(true) {
        shown.push_str(name_of_invisible(grapheme).as_deref().unwrap_or(grapheme));
    }
    shown
}

/// As [`visible`], for many lines. A byte that is not UTF-8 is written in hex.
pub fn write_visible(bytes: &[u8], out: &mut dyn io::Write) -> io::Result<()> {
    for (index, line) in bytes.split(|&byte| byte == b'\n').enumerate() {
        out.write_all(if index > 0 { b"\n" } else { b"" })?;
        for chunk in line.utf8_chunks() {
            write!(out, "{}", visible(chunk.valid()))?;
            for byte in chunk.invalid() {
                write!(out, "0x{byte:02X}")?;
            }
        }
    }
    Ok(())
}

/// As [`visible`], with spaces shown too.
pub fn visible_symbol(text: &str) -> String {
    let shown = visible(text);
    if shown.contains(' ') { shown.replace(' ', "␣") } else { shown }
}

/// The start of `text`, with an ellipsis if more than `most` characters are there.
pub fn shortened(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Users' text as an error or a note repeats it.
pub fn quoted(text: &str) -> String {
    format!("'{}'", visible(&shortened(text, QUOTE_LENGTH)))
}

/// A number with a point, without the zeros at its end, and without the point if only zeros follow it.
pub fn trimmed_decimal(number: &str) -> &str {
    number.trim_end_matches('0').trim_end_matches('.')
}

/// A whole number with commas between its thousands.
pub fn grouped(number: impl Display) -> String {
    let written = number.to_string();
    let digits = written.trim_start_matches('-');
    let mut text = written[..written.len() - digits.len()].to_owned();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 bit", "2,048 bits".
pub fn counted(number: impl Display, noun: &str) -> String {
    let number = grouped(number);
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// "1st", "12th", "23rd".
pub fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

/// The first few of many items: "a, b, c and 5 more".
pub fn listed(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let left_out = items.len().saturating_sub(most);
    let mut shown: Vec<String> = items.take(most).collect();
    if left_out > 0 {
        shown.push(format!("{} more", grouped(left_out)));
    }
    match shown.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} and {last}", others.join(", ")),
        _ => shown.concat(),
    }
}

/// Says that `typed` is no known `kind` of thing, and suggests the nearest name or lists them all.
pub fn unknown<'a>(kind: &str, typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    let advice = match likely_meant(typed, &known) {
        Some(name) => format!("did you mean '{name}'?"),
        None if known.is_empty() => "there is none to choose from".to_owned(),
        None => format!("choose from {}", known.join(", ")),
    };
    format!("unknown {kind} {}; {advice}", quoted(typed))
}

/// The known name of which this may be a slip.
pub fn likely_meant<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    let lowered = shortened(typed, QUOTE_LENGTH).to_lowercase();
    let scored = known.iter().rev().map(|&name| (strsim::jaro_winkler(&lowered, name), name));
    let (likeness, name) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (likeness > 0.75).then_some(name)
}
