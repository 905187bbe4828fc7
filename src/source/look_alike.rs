//! Letters of different scripts that look the same.

use crate::base::{Alphabet, quoted};

/// Letters at the same index look alike. A blank stands where a script has none.
const SCRIPTS: [(&str, &str); 3] = [
    ("Latin", "ABCEHIKMNOPTXYZaceikopvxy   "),
    ("Cyrillic", "АВСЕНІКМ ОРТХУ асеікор хуГПФ"),
    ("Greek", "ΑΒ ΕΗΙΚΜΝΟΡΤΧΥΖα  ικορνχγΓΠΦ"),
];

/// The letter's script, and its index in [`SCRIPTS`].
fn script_and_index(letter: char) -> Option<(&'static str, usize)> {
    let find = |letters: &str| letters.chars().position(|known| known == letter && known != ' ');
    SCRIPTS.iter().find_map(|&(script, letters)| Some((script, find(letters)?)))
}

/// The scripts of the first letters that differ, if the names look the same and are not.
fn scripts(one: &str, other: &str) -> Option<(&'static str, &'static str)> {
    let mut differing = one.chars().zip(other.chars()).filter(|(a, b)| a != b).map(|(a, b)| {
        script_and_index(a).zip(script_and_index(b)).filter(|(a, b)| a.1 == b.1).map(|(a, b)| (a.0, b.0))
    });
    let first = differing.next()??;
    (differing.all(|pair| pair.is_some()) && one.chars().count() == other.chars().count()).then_some(first)
}

/// Whether the names look the same and are not.
pub fn are_alike(one: &str, other: &str) -> bool {
    scripts(one, other).is_some()
}

/// The end of an error saying that `holder` lacks a name. Empty unless it has one that looks the same.
pub fn hint(missing: &str, holder: &str, known: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let clause = |name: &str| {
        let (own, other) = scripts(missing, name)?;
        Some(format!("; this {} is {own}, and the {holder}'s {} is {other}", quoted(missing), quoted(name)))
    };
    known.into_iter().find_map(|name| clause(name.as_ref())).unwrap_or_default()
}

/// As [`hint`], for a symbol that an alphabet lacks.
pub fn hint_in(alphabet: &Alphabet, missing: &[u8], holder: &str) -> String {
    if missing == "ς".as_bytes() && alphabet.find("σ".as_bytes()).is_some() {
        return "; σ is, so add its final form, or fold the case".into();
    }
    hint(&String::from_utf8_lossy(missing), holder, alphabet.ids().map(|id| alphabet.text(id)))
}
