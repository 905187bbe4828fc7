//! Breaks a slide's words into lines. They are set in a proportional font, so their widths are estimated.

use super::drawing::Font;

/// A blank at which no line is broken.
const JOINER: char = '\u{A0}';
/// A last line of fewer characters takes words from the one before it.
const SHORTEST_LAST_LINE: usize = 12;

pub fn lines(text: &str, font: Font, room: i32) -> Vec<String> {
    // A sum is broken at its equals signs, and not within a term.
    let mut text = text.to_owned();
    for sign in ["+", "−", "×", "/", "mod"] {
        text = text.replace(&format!(" {sign} "), &format!("{JOINER}{sign}{JOINER}"));
    }
    text = text.replace(" = ", &format!(" ={JOINER}"));

    let fits = |line: &str| width(line, font) <= room;
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_ascii_whitespace() {
        match lines.last_mut() {
            Some(line) if fits(&format!("{line} {word}")) => *line += &format!(" {word}"),
            _ => lines.extend(pieces(word, fits)),
        }
    }
    if let [.., before, last] = &mut lines[..] {
        while last.chars().count() < SHORTEST_LAST_LINE
            && let Some((kept, word)) = before.rsplit_once(' ')
            && fits(&format!("{word} {last}"))
        {
            *last = format!("{word} {last}");
            *before = kept.to_owned();
        }
    }
    lines.iter().map(|line| line.replace(JOINER, " ")).collect()
}

/// The word itself, unless it is longer than a line.
fn pieces(word: &str, fits: impl Fn(&str) -> bool) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for letter in word.chars() {
        match pieces.last_mut() {
            Some(piece) if fits(&format!("{piece}{letter}")) => piece.push(letter),
            _ => pieces.push(letter.into()),
        }
    }
    pieces
}

/// With a tenth to spare, for a viewer that has only a wider font.
fn width(text: &str, font: Font) -> i32 {
    let percent = if font.is_bold { 120 } else { 110 };
    text.chars().map(letter_width).sum::<i32>() * font.size / 100 * percent / 100
}

/// About its width in Arial, in percent of the font's size.
fn letter_width(letter: char) -> i32 {
    match letter {
        'i' | 'j' | 'l' | '\'' => 23,
        ' ' | JOINER | 'f' | 't' | 'I' | '.' | ',' | ':' | ';' | '!' | '/' | '[' | ']' => 28,
        'r' | '(' | ')' | '-' | '·' => 34,
        'm' | 'w' | 'ж' | 'м' | 'ф' | 'ш' | 'щ' | 'ы' | 'ю' | 'ω' => 80,
        'M' | 'W' | '%' | '@' | 'Ж' | 'Ш' | 'Щ' | 'Ю' => 95,
        'a'..='z' => 54,
        '+' | '−' | '×' | '÷' | '=' | '<' | '>' => 65,
        'A'..='Z' | 'Α'..='Ω' | 'Ѐ'..='Я' => 72,
        '!'..='~' | 'à'..='ſ' | 'ά'..='ώ' | 'а'..='џ' => 56,
        _ => 100,
    }
}
