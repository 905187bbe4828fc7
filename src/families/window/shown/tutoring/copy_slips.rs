//! The usual slips of a decoder. One is named only if decoding with it gives what was written.

use crate::base::{SymbolId, counted};
use crate::codec::exhibit::View;
use crate::codec::tutoring::{phrase, typed};
use crate::codec::{BackReference, Token};
use crate::families::window::shown::model::WindowModel;
use crate::families::window::shown::working::label;

/// Fewer symbols may agree by chance.
const TELLING_LENGTH: usize = 6;

/// How much of the message a typed text stands for, from the token on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AnswerScope {
    OneStep,
    ToTheEnd,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CopySlip {
    StopsAtOldEnd,
    DropsNext,
    CountsNext,
    CopiesOneMore,
    StartsTooFar,
    StartsTooNear,
    /// The offset is counted from the other end, where the first symbol has this number.
    FromOtherEnd(isize),
    Exchanged,
}

const SLIPS: [CopySlip; 9] = [
    CopySlip::StopsAtOldEnd,
    CopySlip::DropsNext,
    CopySlip::CountsNext,
    CopySlip::CopiesOneMore,
    CopySlip::StartsTooFar,
    CopySlip::StartsTooNear,
    CopySlip::FromOtherEnd(1),
    CopySlip::FromOtherEnd(0),
    CopySlip::Exchanged,
];

pub fn slip(
    model: &WindowModel,
    view: &View,
    token: &Token,
    text: &str,
    scope: AnswerScope,
) -> Option<String> {
    let written = typed::symbols(view.input.alphabet, text)?;
    if scope == AnswerScope::OneStep {
        return Redecoding { model, view, first: token, end: token.index + 1, written: &written }.reason();
    }
    let end = view.trace.len();
    Redecoding { model, view, first: token, end, written: &written }.reason().or_else(|| {
        // A text of the wrong length may happen to agree as far as the next token.
        let before = view.trace.get(token.index.checked_sub(1)?)?;
        let written: Vec<SymbolId> = view.input.message.slice(before.input.clone()).chain(written).collect();
        let reason = Redecoding { model, view, first: &before, end, written: &written }.reason()?;
        Some(format!("The slip lies one token earlier. {reason}"))
    })
}

/// Decodes the tokens from `first` up to the index `end` again, as a student might.
struct Redecoding<'a> {
    model: &'a WindowModel,
    view: &'a View<'a>,
    first: &'a Token,
    end: usize,
    written: &'a [SymbolId],
}

impl Redecoding<'_> {
    fn reason(&self) -> Option<String> {
        let copy = self.first.copy()?;
        let mut outcomes = Vec::new();
        // A slip that runs through the whole answer is the likelier one.
        for is_habit in [true, false] {
            outcomes
                .extend(SLIPS.into_iter().filter_map(|slip| Some((slip, self.agreeing(slip, is_habit)?))));
        }
        let is_whole = |&&(_, count): &&(CopySlip, usize)| count == self.written.len();
        let is_telling =
            |&&(slip, count): &&(CopySlip, usize)| slip == CopySlip::StopsAtOldEnd || count >= TELLING_LENGTH;
        let &(slip, _) = outcomes.iter().find(is_whole).or_else(|| outcomes.iter().find(is_telling))?;
        Some(self.wording(slip, copy))
    }

    /// How many of the written symbols the slip gives: all, or those before a copy that points outside the text,
    /// where the student has had to guess. `None` if it gives others.
    fn agreeing(&self, slip: CopySlip, is_habit: bool) -> Option<usize> {
        let mut text = Vec::new();
        let mut before_guess = None;
        for token in (self.first.index..self.end).filter_map(|index| self.view.trace.get(index)) {
            let is_first = token.index == self.first.index;
            let length = text.len();
            if self.append(&token, (is_first || is_habit).then_some(slip), &mut text) {
                before_guess = before_guess.or(Some(length));
            }
            if is_first && self.view.input.message.slice(token.input).eq(text.iter().copied()) {
                return None;
            }
            if text.len() > self.written.len() {
                break;
            }
        }
        // One token that needs a guess shows nothing.
        let is_only_guess = before_guess == Some(0) && self.end == self.first.index + 1;
        if text == self.written && !is_only_guess {
            return Some(text.len());
        }
        before_guess.filter(|&count| count > 0 && self.written.starts_with(&text[..count]))
    }

    /// A copy that would start outside the text starts at its nearer end. Returns whether that is so.
    fn append(&self, token: &Token, slip: Option<CopySlip>, text: &mut Vec<SymbolId>) -> bool {
        let Some(copy) = token.copy() else {
            text.extend(self.view.input.message.slice(token.input.clone()));
            return false;
        };
        let start = self.first.input.start as isize;
        let here = start + text.len() as isize;
        let (misread, length) = self.misread(copy, slip, here);
        let distance = misread.min(here - self.model.first_place()).max(1);
        for source in (here - distance..).take(length as usize) {
            let is_new = source >= start;
            text.push(if is_new {
                text[(source - start) as usize]
            } else {
                self.model.symbol(self.view.input, source)
            });
        }
        text.extend(copy.next.filter(|_| slip != Some(CopySlip::DropsNext)));
        distance != misread
    }

    /// How far back the copy starts with this slip, and how long it is.
    fn misread(&self, copy: BackReference, slip: Option<CopySlip>, here: isize) -> (isize, isize) {
        let (distance, length) = (copy.offset as isize, copy.length as isize);
        let offset = self.model.mirrored(copy.offset as usize) as isize;
        match slip {
            None | Some(CopySlip::DropsNext) => (distance, length),
            Some(CopySlip::StopsAtOldEnd) => (distance, length.min(distance)),
            Some(CopySlip::CountsNext) => (distance, length - 1),
            Some(CopySlip::CopiesOneMore) => (distance, length + 1),
            Some(CopySlip::StartsTooFar) => (distance + 1, length),
            Some(CopySlip::StartsTooNear) => (distance - 1, length),
            Some(CopySlip::FromOtherEnd(_)) if self.model.window.counts_from_left => (offset, length),
            Some(CopySlip::FromOtherEnd(first)) => {
                (here - (self.model.first_place() + offset - first), length)
            }
            Some(CopySlip::Exchanged) => (self.model.mirrored(length as usize) as isize, offset),
        }
    }

    fn wording(&self, slip: CopySlip, copy: BackReference) -> String {
        let input = self.view.input;
        let (distance, length) = (copy.offset, copy.length);
        let start = self.first.input.start;
        let middle = start + length as usize;
        let token = label(self.view, self.first);
        let copied = phrase::quoted(input, start..middle);
        let next = phrase::quoted(input, middle..self.first.input.end);
        let count = counted(length, "symbol");
        let is_place = self.model.window.counts_from_left;
        match slip {
            CopySlip::StopsAtOldEnd => format!(
                "The copy is cut short. {token} starts {distance} back but copies {length}, so it goes on into what it has just written: {copied}."
            ),
            CopySlip::DropsNext => {
                format!("After its copy {copied}, {token} also writes its own symbol, {next}.")
            }
            CopySlip::CountsNext if copy.next.is_some() => {
                format!(
                    "The length does not count the token's own symbol: {token} copies {count}, {copied}, and then writes {next}."
                )
            }
            CopySlip::CountsNext => {
                format!("The copy is one symbol short: {token} copies {count}, {copied}.")
            }
            CopySlip::CopiesOneMore => {
                format!("The copy is one symbol too long: {token} copies {count}, {copied}.")
            }
            CopySlip::StartsTooFar | CopySlip::StartsTooNear if is_place => {
                format!(
                    "The copy starts one place off. Places count from 0, so {token} starts {distance} back and copies {copied}."
                )
            }
            CopySlip::StartsTooFar | CopySlip::StartsTooNear => {
                format!(
                    "The offset is off by one. The last symbol written is 1 back, so {token} copies {copied}."
                )
            }
            CopySlip::FromOtherEnd(_) if is_place => {
                format!(
                    "Here a place counts from the search buffer's left end, so {token} starts {distance} back and copies {copied}."
                )
            }
            CopySlip::FromOtherEnd(_) => {
                format!(
                    "The offset counts back from the end of the text, and not from its start. So {token} copies {copied}."
                )
            }
            CopySlip::Exchanged => {
                format!(
                    "The offset and the length are exchanged: {token} starts {distance} back and copies {count}, {copied}."
                )
            }
        }
    }
}
