//! Chooses the convention of a typed text: the usual one, unless that cannot be meant.
//!
//! The reading that the options give always wins if it works, and a note names any other that gives another
//! message. If it fails and exactly one other works, that one is taken, with a note. A codec only lists the
//! conventions that a text may follow. They are tried one at a time, and together only if none works alone.

use std::slice;

use crate::analysis::definition::Analysis;
use crate::analysis::notation::{output_for, read_into, side_information};
use crate::base::{Error, Result, quoted};
use crate::codec::{Convention, Options, Rewritten};

/// Other readings are tried only on a text that a person could have typed.
const MAX_TRIED_BYTES: usize = 64 << 10;
pub const MAX_TRIED_OUTPUT: usize = 1 << 20;
/// So many conventions may differ from the usual ones at once.
const MAX_CHANGES: usize = 3;

/// How a typed text is to be read.
#[derive(Clone)]
pub struct Choice {
    pub options: Options,
    pub rewritten: Option<Rewritten>,
    pub notes: Vec<String>,
    /// Whether the tokens stand in pasted cells.
    pub is_pasted: bool,
    /// To follow an error: the readings that would work.
    advice: Option<String>,
    /// How it differs from the usual reading. Each completes "It is read…".
    manners: Vec<String>,
}

impl Choice {
    /// The reading that the options give.
    pub fn usual(analysis: &Analysis, options: &Options, typed: &str) -> Result<Self> {
        let rewritten = match &analysis.prepared {
            Some(codec) => codec.tidy(typed, &side_information(analysis))?,
            None => None,
        };
        let notes = Vec::from_iter(rewritten.as_ref().and_then(|rewritten| rewritten.note.clone()));
        Ok(Self {
            options: options.clone(),
            rewritten,
            notes,
            is_pasted: false,
            advice: None,
            manners: Vec::new(),
        })
    }

    pub fn text<'a>(&'a self, typed: &'a str) -> &'a str {
        self.rewritten.as_ref().map_or(typed, |rewritten| &rewritten.text)
    }

    pub fn advise(&self, error: Error) -> Error {
        match &self.advice {
            Some(advice) => error.followed_by(advice),
            None => error,
        }
    }

    /// Such as "with first=1 and dollar=last".
    fn manner(&self) -> String {
        let mut text = String::new();
        let mut follows_option = false;
        for manner in &self.manners {
            let option = manner.strip_prefix("with ");
            match option {
                _ if text.is_empty() => text += manner,
                Some(option) if follows_option => text += &format!(" and {option}"),
                _ => text += &format!(", {manner}"),
            }
            follows_option = option.is_some();
        }
        text
    }

    /// The same reading with one more convention. `None` if that changes nothing, or undoes an earlier one.
    fn following(&self, convention: Convention) -> Option<Self> {
        let mut other = self.clone();
        match convention {
            Convention::Option(key, value) => {
                let setting = format!("with {key}=");
                other.options.set(key, &value).ok()?;
                if other.options == self.options || self.manners.iter().any(|old| old.starts_with(&setting)) {
                    return None;
                }
                other.manners.push(setting + &value);
            }
            Convention::Text(mut rewritten) => {
                other.manners.push(rewritten.note.take().unwrap_or_default());
                if let Some(earlier) = &self.rewritten {
                    rewritten.trace_back_through(earlier);
                }
                other.rewritten = Some(rewritten);
            }
        }
        Some(other)
    }
}

/// The search for the readings of one text.
struct ReadingSearch<'a> {
    analysis: &'a Analysis,
    typed: &'a str,
}

impl ReadingSearch<'_> {
    /// What the text decodes to, if it does.
    fn message(&self, choice: &Choice) -> Option<Vec<u8>> {
        let mut out = output_for(self.analysis, &choice.options).limited_to(MAX_TRIED_OUTPUT);
        read_into(self.analysis, &choice.options, choice.text(self.typed), &mut out).ok()?;
        Some(out.spell())
    }

    /// The readings that differ from one of these by one more convention.
    fn one_change_from(&self, choices: &[Choice]) -> Vec<Choice> {
        let mut others: Vec<Choice> = Vec::new();
        let Some(codec) = &self.analysis.prepared else { return others };
        for choice in choices {
            for convention in codec.other_readings(choice.text(self.typed)) {
                let Some(other) = choice.following(convention) else { continue };
                let is_same = |known: &Choice| {
                    known.options == other.options && known.text(self.typed) == other.text(self.typed)
                };
                if !others.iter().any(is_same) {
                    others.push(other);
                }
            }
        }
        others
    }

    /// Those that decode, each with its message. Of several that give one message, the first stands for all.
    fn working<'b>(&self, choices: &'b [Choice]) -> Vec<(&'b Choice, Vec<u8>)> {
        let mut found: Vec<(&Choice, Vec<u8>)> = Vec::new();
        for choice in choices {
            if let Some(message) = self.message(choice)
                && found.iter().all(|(_, known)| *known != message)
            {
                found.push((choice, message));
            }
        }
        found
    }

    /// A note for each of the `others` that gives another message than this one.
    fn notes_on(&self, others: &[Choice], message: &[u8]) -> Vec<String> {
        let mut notes = Vec::new();
        for (other, other_message) in self.working(others) {
            if other_message != message {
                let shown = quoted(&String::from_utf8_lossy(&other_message));
                notes.push(format!("It also reads {}, as {shown}.", other.manner()));
            }
        }
        notes
    }
}

pub fn choose(analysis: &Analysis, options: &Options, typed: &str) -> Result<Choice> {
    let mut usual = Choice::usual(analysis, options, typed)?;
    if typed.len() > MAX_TRIED_BYTES {
        return Ok(usual);
    }
    let search = ReadingSearch { analysis, typed };
    let mut others = search.one_change_from(slice::from_ref(&usual));
    if others.is_empty() {
        return Ok(usual);
    }
    if let Some(message) = search.message(&usual) {
        usual.notes.extend(search.notes_on(&others, &message));
        return Ok(usual);
    }
    for _ in 0..MAX_CHANGES {
        match &search.working(&others)[..] {
            [] => others = search.one_change_from(&others),
            [(only, message)] => {
                let mut taken = (*only).clone();
                taken
                    .notes
                    .push(format!("It is read {}, since it does not decode otherwise.", only.manner()));
                taken.notes.extend(search.notes_on(&search.one_change_from(slice::from_ref(only)), message));
                return Ok(taken);
            }
            several => {
                let manners: Vec<String> = several.iter().map(|(other, _)| other.manner()).collect();
                usual.advice = Some(format!("it would decode {}", manners.join(" or ")));
                break;
            }
        }
    }
    Ok(usual)
}
