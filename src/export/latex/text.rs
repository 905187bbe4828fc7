//! Spells text so that TeX sets it as it stands, under any engine. The commands are in the preamble.

use crate::base::visible;
use crate::codec::exhibit::Align;

/// A word may be broken after this many characters, which also keeps source lines short.
const LONGEST_WORD: usize = 24;

const SPELLED: [(char, &str); 30] = [
    ('\\', r"\textbackslash{}"),
    ('^', r"\textasciicircum{}"),
    ('~', r"\textasciitilde{}"),
    ('<', r"\textless{}"),
    ('>', r"\textgreater{}"),
    ('|', r"\textbar{}"),
    ('"', r"\textquotedbl{}"),
    ('\'', r"\textquotesingle{}"),
    ('`', r"\textasciigrave{}"),
    // After a line break these would be read as its arguments.
    ('[', "{[}"),
    (']', "{]}"),
    ('*', "{*}"),
    ('␣', r"\textvisiblespace{}"),
    ('↵', r"\ensuremath{\hookleftarrow}"),
    ('⏎', r"\ensuremath{\hookleftarrow}"),
    ('⇥', r"\ensuremath{\rightarrowtail}"),
    ('…', r"\ldots{}"),
    ('–', r"\textendash{}"),
    ('−', r"\ensuremath{-}"),
    ('·', r"\ensuremath{\cdot}"),
    ('×', r"\ensuremath{\times}"),
    ('⌈', r"\ensuremath{\lceil}"),
    ('⌉', r"\ensuremath{\rceil}"),
    ('≤', r"\ensuremath{\le}"),
    ('≥', r"\ensuremath{\ge}"),
    ('≈', r"\ensuremath{\approx}"),
    ('→', r"\ensuremath{\rightarrow}"),
    ('←', r"\ensuremath{\leftarrow}"),
    ('²', r"\textsuperscript{2}"),
    ('№', r"\textnumero{}"),
];

pub fn column_type(align: Align) -> char {
    if align == Align::Right { 'r' } else { 'l' }
}

/// The command for a letter that is not Latin.
fn alphabet(c: char) -> Option<&'static str> {
    match c {
        '\u{400}'..='\u{45F}' | 'Ґ' | 'ґ' => Some(r"\cyrillic{"),
        'Ά' | 'Έ'..='Ί' | 'Ό' | 'Ύ'..='Ρ' | 'Σ'..='ώ' => Some(r"\greek{"),
        _ => None,
    }
}

pub fn escaped(text: &str) -> String {
    let mut out = String::new();
    let mut word = 0;
    let mut previous = ' ';
    for c in visible(text).chars() {
        word = if c == ' ' { 0 } else { word + 1 };
        let is_break = word > LONGEST_WORD;
        let starts_run = is_break || alphabet(c) != alphabet(previous);
        if starts_run && alphabet(previous).is_some() {
            out.push('}');
        }
        if is_break {
            out.push_str("\\allowbreak{}%\n");
            word = 1;
        }
        out.extend(alphabet(c).filter(|_| starts_run));
        match SPELLED.iter().find(|(plain, _)| *plain == c) {
            Some((_, spelled)) => out.push_str(spelled),
            None if "#$%&_{}".contains(c) => out.extend(['\\', c]),
            // Doubled, these would join into a dash or a quotation mark, or shrink to one blank.
            None if c == previous && "-,".contains(c) => out.extend([r"\kern0pt".to_owned(), c.into()]),
            None if c == previous && c == ' ' => out.push_str(r"\ "),
            None if c == ' ' && out.len() - out.rfind('\n').unwrap_or(0) > 100 => out.push('\n'),
            None if c.is_ascii() || alphabet(c).is_some() => out.push(c),
            // XeTeX takes it for a sign of a damaged file.
            None if c == char::REPLACEMENT_CHARACTER => out.push_str(r"\codepoint{FFFD}"),
            None => out += &format!(r"\glyph{{{c}}}{{{:04X}}}", u32::from(c)),
        }
        previous = c;
    }
    out.extend(alphabet(previous).map(|_| '}'));
    out
}

/// As [`escaped`], for the program's own formulas.
pub fn formula(text: &str) -> String {
    escaped(text)
        .replace(r"\greek{Σ}", r"\ensuremath{\sum}")
        .replace("log2", r"\ensuremath{\log_2}")
        .replace(r"\textasciicircum{}\ensuremath{-}l", r"\textsuperscript{\ensuremath{-}l}")
}

/// As [`escaped`], but with LaTeX's own commands alone. Other scripts are left to the user's document.
pub fn bare(text: &str) -> String {
    let mut out = String::new();
    for c in visible(text).chars() {
        match SPELLED.iter().find(|(plain, _)| *plain == c) {
            // The default font encoding has no command for it.
            _ if c == '"' => out.push_str(r"\symbol{34}"),
            Some((_, spelled)) => out.push_str(spelled),
            None if "#$%&_{}".contains(c) => out.extend(['\\', c]),
            None if "-, ".contains(c) && out.ends_with(c) => out.extend(['{', '}', c]),
            None => out.push(c),
        }
    }
    out
}
