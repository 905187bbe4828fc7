//! Finds the wrong codeword among bare digits.
//!
//! A word with a digit too many starts with the right one, so the digits first differ in the next word. The student's
//! blanks show which word is at fault, and so does a usual slip that gives just those digits.

use super::alignment::Alignment;
use super::atoms::Grain;
use crate::analysis::Analysis;
use crate::codec::tutoring::WrittenStep;
use crate::source::is_separator;

/// No usual slip adds more digits to a word.
const MAX_EXTRA_DIGITS: usize = 3;

/// The first wrong token.
pub struct WrongWord {
    pub place: usize,
    /// How many atoms the answer has for it.
    pub length: usize,
    /// The answer as the student has cut it, if there is a piece for each token.
    pub groups: Option<Vec<String>>,
}

pub fn first_wrong(run: &Analysis, alignment: &Alignment, typed: &str) -> WrongWord {
    let by_atoms = WrongWord { place: alignment.place, length: alignment.wrong_length(), groups: None };
    if alignment.right.grain != Grain::Digits {
        return by_atoms;
    }
    by_groups(alignment, typed)
        .or_else(|| by_longer_slip(run, alignment).filter(|word| !stands_apart(alignment, word.place, typed)))
        .unwrap_or(by_atoms)
}

fn groups_in(typed: &str) -> impl Iterator<Item = &str> {
    typed.split(|sign| is_separator(sign) || sign == '.').filter(|group| !group.is_empty())
}

/// Whether the student has written the right word at this place as a group of its own.
fn stands_apart(alignment: &Alignment, place: usize, typed: &str) -> bool {
    groups_in(typed).nth(place) == Some(&alignment.right.text(place))
}

fn by_groups(alignment: &Alignment, typed: &str) -> Option<WrongWord> {
    let Alignment { right, written, .. } = *alignment;
    let groups: Vec<String> = groups_in(typed).map(String::from).collect();
    if groups.len() != right.tokens.len() || groups.concat() != written.atoms.concat() {
        return None;
    }
    let place = (0..groups.len()).find(|&place| groups[place] != right.text(place))?;
    // A blank in the wrong place is no mistake if the digits go on right.
    let length = groups[place].chars().count();
    (alignment.place <= place + 1).then_some(WrongWord { place, length, groups: Some(groups) })
}

/// The word before the first difference, if a usual slip makes it longer and the next word is then right.
fn by_longer_slip(run: &Analysis, alignment: &Alignment) -> Option<WrongWord> {
    let right = alignment.right;
    let marker = run.recording.marker()?;
    let view = run.view();
    let slip = |place: usize, got: &str, rest: &str| {
        marker.slip(&view, &WrittenStep { token: right.tokens.get(place)?.index, got, rest })
    };
    let rest = alignment.rest();
    let got = rest[..alignment.wrong_length()].concat();
    if alignment.copying_slip().is_some() || slip(alignment.place, &got, &rest.concat()).is_some() {
        return None;
    }
    let place = alignment.place.checked_sub(1)?;
    let word = right.text(place);
    for extra in 1..=MAX_EXTRA_DIGITS.min(rest.len()) {
        let longer = word.clone() + &rest[..extra].concat();
        let reason = slip(place, &longer, &longer);
        let is_named = reason.is_some() && reason != slip(place, &word, &word);
        if is_named && rest[extra..].starts_with(right.token(place + 1)) {
            return Some(WrongWord { place, length: right.token(place).len() + extra, groups: None });
        }
    }
    None
}
