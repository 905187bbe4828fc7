//! Says why the first wrong token is wrong, from the tokens and the captions of the two runs.

use std::ops::Range;

use super::alignment::{Alignment, CopyingSlip};
use super::atoms::{Grain, TokenRow};
use super::written::{Written, symbols_of};
use crate::analysis::{Analysis, Request};
use crate::base::{Monitor, counted, quoted, shortened, visible};
use crate::codec::tutoring::WrittenStep;
use crate::source::Content;
use crate::study::answers::explanation::explanation;

const MAX_SHOWN: usize = 32;
/// A message that differs in more symbols is not a slightly different one.
const MAX_MISCOPIED: usize = 2;

pub struct WrongToken<'a> {
    pub request: &'a Request,
    pub run: &'a Analysis,
    pub written: &'a Written,
    pub alignment: &'a Alignment<'a>,
    /// How many atoms the answer has for the token.
    pub length: usize,
    /// Whether the student's blanks show where the token ends.
    pub stands_apart: bool,
}

impl WrongToken<'_> {
    pub fn got(&self) -> String {
        self.alignment.right.grain.join(&self.alignment.rest()[..self.length])
    }

    /// The reason, if a usual slip explains the token.
    pub fn usual_slip(&self, monitor: &Monitor) -> Option<String> {
        let Alignment { right, place, .. } = *self.alignment;
        if let Some(slip) = self.alignment.copying_slip() {
            // The tokens after it show that it was only miscopied. Near the end that may be chance.
            let is_evident = right.tokens.len() > place + 2;
            let known = if is_evident { None } else { self.slip_of_family() };
            return known.or_else(|| Some(self.copying_reason(slip)));
        }
        // Nothing tells which of the two has happened, if both explain the answer.
        match (self.slip_of_family(), self.other_message(monitor)) {
            (Some(slip), Some(other)) => Some(format!("{slip} {other}")),
            (slip, other) => slip.or(other),
        }
    }

    fn slip_of_family(&self) -> Option<String> {
        let Alignment { right, place, .. } = *self.alignment;
        let token = right.tokens.get(place)?.index;
        let rest = match right.grain {
            Grain::Tokens => self.alignment.rest().join(self.run.recording.form().separator),
            grain => grain.join(self.alignment.rest()),
        };
        let got = self.got();
        let marker = self.run.recording.marker()?;
        let slip = |rest: &str| marker.slip(&self.run.view(), &WrittenStep { token, got: &got, rest });
        slip(&rest).or_else(|| if self.stands_apart { slip(&got) } else { None })
    }

    /// What the token stands for, and how the right one comes about.
    pub fn general_reason(&self) -> String {
        let remark = self.remark_on_token().unwrap_or_else(|| self.plain_difference());
        format!("{remark} {}", self.right_step()).trim_end().to_owned()
    }

    fn copying_reason(&self, slip: CopyingSlip) -> String {
        let Alignment { right, place, .. } = *self.alignment;
        let got = shown(&self.got());
        let expected = self.named(place);
        match slip {
            CopyingSlip::StopsEarly => {
                let missing = right.tokens.len() - place;
                let verb = if missing == 1 { "is" } else { "are" };
                format!(
                    "The answer stops too early: {} {verb} missing. Next comes {expected}.",
                    counted(missing, "step")
                )
            }
            CopyingSlip::StopsInToken => {
                format!("The answer stops too early: {got} is only the start of {expected}.")
            }
            CopyingSlip::GoesOn => {
                format!("The whole message is coded by now, but the answer goes on with {got}.")
            }
            CopyingSlip::LeftOut => format!("A step is left out: {expected}. All that follows it is right."),
            CopyingSlip::Doubled => {
                format!("{got} is written once too often. Without it the answer is right.")
            }
            CopyingSlip::Inserted => format!("{got} does not belong here. Without it the answer is right."),
            CopyingSlip::Exchanged => {
                format!(
                    "Two steps are exchanged: {expected} comes first, and then {}.",
                    self.named(place + 1)
                )
            }
        }
    }

    /// The right token, with the symbols that it stands for.
    fn named(&self, place: usize) -> String {
        let right = self.alignment.right;
        let text = shown(&right.text(place));
        match right
            .tokens
            .get(place)
            .filter(|token| !token.input.is_empty() && self.run.trace().follows_message())
        {
            Some(token) => format!("{text} for {}", excerpt(self.run, token.input.clone())),
            None => text,
        }
    }

    fn right_step(&self) -> String {
        let Alignment { right, place, .. } = *self.alignment;
        let Some(token) = right.tokens.get(place) else { return String::new() };
        match self.run.table() {
            Some(_) => format!(
                "The codeword of {} is {}.",
                excerpt(self.run, token.input.clone()),
                shown(&right.text(place))
            ),
            None => explanation(self.run, token.index),
        }
    }

    /// In a token of many numbers, it names the first that differs.
    fn plain_difference(&self) -> String {
        let Alignment { right, place, .. } = *self.alignment;
        let expected = right.token(place);
        let got = &self.alignment.rest()[..self.length];
        let differing = expected.iter().zip(got).position(|(one, other)| one != other);
        match differing.filter(|_| right.grain == Grain::Words && expected.len() > 3) {
            Some(at) => {
                format!("Number {} of this step is {}, not {}.", at + 1, expected[at], shown(&got[at]))
            }
            None => format!("This step gives {}, not {}.", shown(&right.text(place)), shown(&self.got())),
        }
    }

    /// What the decoder makes of the written token.
    fn remark_on_token(&self) -> Option<String> {
        let Alignment { right, place, .. } = *self.alignment;
        let expected = &right.tokens.get(place)?.input;
        // What a lossy decoder gives back is not the message, even for the right token.
        if !self.written.follows_rules_of(self.run) || !self.run.is_lossless() {
            return None;
        }
        let got = shown(&self.got());
        let start = self.alignment.start();
        if start == self.written.reached && right.grain != Grain::Digits {
            return Some(format!("{got} cannot be decoded: {}.", self.written.failure()?.cause()));
        }
        let token =
            self.written.row.token_starting_at(start).filter(|token| token.atoms.len() == self.length)?;
        if token.input.is_empty() || token.input.start != expected.start {
            return None;
        }
        let meaning = excerpt(&self.written.decoded, token.input.clone());
        let decoded = symbols_of(&self.written.decoded).take(token.input.end);
        if !decoded.eq(symbols_of(self.run).take(token.input.end)) {
            let end = self.run.source.message_len().min(token.input.end.max(expected.end));
            let ends = if token.input.end > end { " and then ends" } else { "" };
            let ahead = excerpt(self.run, expected.start..end);
            return Some(format!("{got} stands for {meaning}, but here the message has {ahead}{ends}."));
        }
        Some(if token.input.end < expected.end {
            format!(
                "{got} does give {meaning}, but one step covers all of {}.",
                excerpt(self.run, expected.clone())
            )
        } else {
            format!("{got} does give {meaning}, but the rules lead to {}.", shown(&right.text(place)))
        })
    }

    /// The reason for an answer with several wrong tokens that is right for a slightly different message.
    fn other_message(&self, monitor: &Monitor) -> Option<String> {
        let decoded = &self.written.decoded;
        if self.alignment.is_single_slip() || self.written.failure().is_some() || !self.run.is_lossless() {
            return None;
        }
        let message: Vec<&[u8]> = symbols_of(self.run).collect();
        let other: Vec<&[u8]> = symbols_of(decoded).collect();
        let start = message.iter().zip(&other).take_while(|(one, other)| one == other).count();
        let ends = message[start..].iter().rev().zip(other[start..].iter().rev());
        let end = ends.take_while(|(one, other)| one == other).count();
        let own_part = start..message.len() - end;
        let other_part = start..other.len() - end;
        let size = own_part.len().max(other_part.len());
        if !(1..=MAX_MISCOPIED).contains(&size) || start + end < 2 * size {
            return None;
        }
        let spelled = decoded.source.alphabet.spell(decoded.source.input_or_empty().message.iter());
        let content = Some(Content::from(String::from_utf8(spelled).ok()?));
        let options = self.run.options().ok()?.clone();
        let again = Analysis::new(&Request { content, options, ..self.request.clone() }, monitor).ok()?;
        if TokenRow::of(&again).atoms != self.written.row.atoms {
            return None;
        }
        let change = match (own_part.is_empty(), other_part.is_empty()) {
            (true, _) => format!("an extra {}", excerpt(decoded, other_part)),
            (_, true) => format!("no {}", excerpt(self.run, own_part)),
            _ => format!("{} for {}", excerpt(decoded, other_part), excerpt(self.run, own_part)),
        };
        let whole = excerpt(decoded, 0..other.len());
        Some(format!(
            "The answer would be right for another message, {whole}, which has {change} at symbol {}.",
            start + 1
        ))
    }
}

fn shown(token: &str) -> String {
    if token == " " { "␣".to_owned() } else { visible(&shortened(token, MAX_SHOWN)) }
}

fn excerpt(run: &Analysis, positions: Range<usize>) -> String {
    let text = run.source.input_or_empty().excerpt(positions);
    if run.source.alphabet.unit().is_number() { text } else { quoted(&text) }
}
