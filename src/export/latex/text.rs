//! Spells text so that TeX sets it as it stands, under any engine.

use super::characters::{Script, command_for, script_of};
use crate::base::visible;
use crate::codec::exhibit::Align;

/// A word may be broken after this many characters, which also keeps source lines short.
const LONGEST_WORD: usize = 20;

/// A source line is broken at the first chance after so many bytes.
const LONGEST_LINE: usize = 100;

pub fn column_type(align: Align) -> char {
    if align == Align::Right { 'r' } else { 'l' }
}

/// For running text, in which a long word may be broken.
pub fn breakable(text: &str) -> String {
    spelled(text, true)
}

/// As [`breakable`], for the program's sentences. They may quote a message, whose `log2` stays as it is.
pub fn prose(text: &str) -> String {
    with_logarithms(breakable(text))
}

/// Sets the logarithms of our own sums, which follow a minus or a bracket, and have a blank after them.
pub fn with_logarithms(mut latex: String) -> String {
    for sign in [r"\ensuremath{-}", r"\ensuremath{\lceil}"] {
        for blank in [' ', '\n'] {
            latex =
                latex.replace(&format!("{sign}log2{blank}"), &format!(r"{sign}\ensuremath{{\log_2}}{blank}"));
        }
    }
    latex
}

/// For a cell or a label, which stays in one line.
pub fn escaped(text: &str) -> String {
    spelled(text, false)
}

fn spelled(text: &str, can_break: bool) -> String {
    let mut out = String::new();
    let mut line_start = 0;
    let mut open = Script::Latin;
    for (place, word) in visible(text).split(' ').enumerate() {
        if place > 0 {
            switch(&mut open, Script::Latin, &mut out);
            match word {
                // Two blanks would shrink to one, and one at either end would vanish.
                _ if word.is_empty() || out.is_empty() => out.push_str(r"\ {}"),
                _ if can_break && out.len() - line_start > LONGEST_LINE => {
                    out.push('\n');
                    line_start = out.len();
                }
                _ => out.push(' '),
            }
        }
        let is_long = can_break && printed_width(word) > LONGEST_WORD;
        let mut previous = ' ';
        let mut unbroken = 0;
        for c in word.chars() {
            // Tokens in brackets stay whole.
            if is_long && (unbroken >= LONGEST_WORD || previous == ')') {
                unbroken = 0;
                out.push_str(r"\allowbreak{}");
                if out.len() - line_start > LONGEST_LINE {
                    out.push_str("%\n");
                    line_start = out.len();
                }
            }
            switch(&mut open, script_of(c).unwrap_or(Script::Latin), &mut out);
            match command_for(c) {
                Some(command) => out.push_str(&command),
                None if script_of(c).is_none() => {
                    out += &format!(r"{{\blRare{}{}}}", u32::from(c), code_point(c))
                }
                None if joins(previous, c) => out += &format!(r"\kern0pt{c}"),
                None => out.push(c),
            }
            previous = c;
            unbroken += printed_width(c.encode_utf8(&mut [0; 4]));
        }
    }
    switch(&mut open, Script::Latin, &mut out);
    out
}

/// Ends the group of the script that is `open`, and starts that of the `next`.
fn switch(open: &mut Script, next: Script, out: &mut String) {
    if *open == next {
        return;
    }
    if *open != Script::Latin {
        out.push('}');
    }
    match next {
        Script::Latin => {}
        Script::Cyrillic => out.push_str(r"{\blCyrillic "),
        Script::Greek => out.push_str(r"{\blGreek "),
    }
    *open = next;
}

/// Whether a font would join the two into one sign, such as a dash, a quotation mark or ¡.
fn joins(first: char, second: char) -> bool {
    matches!((first, second), ('-' | '–' | '─', '-') | (',', ',') | ('‘' | '!' | '?', '‘') | ('’', '’'))
}

fn code_point(c: char) -> String {
    format!(r"{{\footnotesize U+{:04X}}}", u32::from(c))
}

/// About how many letters' room the text takes, if its rare characters are set as code points.
pub fn printed_width(text: &str) -> usize {
    let width = |c: char| match c {
        '…' => "...".len(),
        _ if script_of(c).is_none() && command_for(c).is_none() => "U+1F600".len(),
        _ => 1,
    };
    text.chars().map(width).sum()
}

/// As [`escaped`], for the program's own formulas.
pub fn formula(text: &str) -> String {
    escaped(text)
        .replace(r"{\blGreek Σ}", r"\ensuremath{\sum}")
        .replace("log2", r"\ensuremath{\log_2}")
        .replace("log10", r"\ensuremath{\log_{10}}")
        .replace(r"\textasciicircum{}\ensuremath{-}l", r"\textsuperscript{\ensuremath{-}l}")
}

/// As [`escaped`], but with LaTeX's own commands alone. The user's document must provide for its letters.
pub fn bare(text: &str) -> String {
    let mut out = String::new();
    let mut previous = '\0';
    for c in visible(text).chars() {
        match command_for(c) {
            // The default font encoding has no command for it.
            _ if c == '"' => out.push_str(r"\symbol{34}"),
            Some(command) => out.push_str(&command),
            None if script_of(c).is_none() => out += &code_point(c),
            None if joins(previous, c) || (previous, c) == (' ', ' ') => out.extend(['{', '}', c]),
            None => out.push(c),
        }
        previous = c;
    }
    out
}
