//! Judges a decoded message. Its steps are the decoder's tokens.

use std::ops::Range;

use super::explanation::explanation;
use super::respelling::{BLANK_SIGNS, KnownSigns};
use super::verdict::{StepsCompared, Verdict};
use crate::analysis::Analysis;
use crate::base::{Error, Result, counted, quoted, shortened, visible_symbol};
use crate::codec::tutoring::{Grade, Mistake, WrittenStep, typed};
use crate::source::is_separator;
use crate::source::numbers::NumberLayout;
use crate::study::problem::Problem;

const MAX_SHOWN: usize = 24;

/// The message in characters, or in numbers, and what each step adds to it.
struct RightMessage {
    pieces: Vec<String>,
    steps: Vec<DecodedStep>,
    /// What stands between two pieces.
    gap: &'static str,
}

struct DecodedStep {
    /// From 1.
    number: usize,
    token: usize,
    pieces: Range<usize>,
}

pub fn judge(problem: &Problem, solution: &Analysis, typed: &str) -> Result<Verdict> {
    let mut verdict =
        match solution.recording.marker().and_then(|marker| marker.mark(&solution.view(), typed)) {
            Some(grade) => Verdict::marked(grade?, typed, &problem.answer(solution)),
            None => compare(solution, typed)?,
        };
    verdict.reproduce = verdict.grade.is_correct().then(|| problem.request.options.clone());
    Ok(verdict)
}

fn compare(solution: &Analysis, typed: &str) -> Result<Verdict> {
    let right = RightMessage::of(solution);
    let step_count = right.steps.last().map_or(0, |last| last.number);
    let written = match solution.source.alphabet.unit().is_number() {
        true => numbers_in(typed, &right)?,
        false => characters_in(typed, solution, &right),
    };
    if written == right.pieces {
        return Ok(Verdict::new(Grade::right(step_count), None));
    }
    if written.is_empty() {
        return Err(Error::data("the answer is empty"));
    }
    let agreed = shared_start(&written, &right.pieces);
    let place = right.steps.partition_point(|step| step.pieces.end <= agreed);
    let written_steps = right.cut(&written, place);
    let got = written_steps.get(place).cloned().unwrap_or_default();
    let mistake = match right.steps.get(place) {
        Some(step) => {
            let why = reason(solution, &right, step, &written[step.pieces.start..], &got);
            Mistake { step: step.number, expected: right.text_of(step), got, why }
        }
        None => {
            let why = format!(
                "The message is complete after {}, but the answer goes on with {}.",
                counted(step_count, "step"),
                quoted(&got)
            );
            Mistake { step: step_count + 1, expected: String::new(), got, why }
        }
    };
    let expected = right.steps.iter().map(|step| right.text_of(step)).collect();
    let difference = Some(StepsCompared { expected, written: written_steps, place });
    Ok(Verdict { difference, ..Verdict::new(Grade::wrong(step_count, mistake), None) })
}

/// `rest` is the answer from the start of the step.
fn reason(
    solution: &Analysis,
    right: &RightMessage,
    step: &DecodedStep,
    rest: &[String],
    got: &str,
) -> String {
    let shown = |text: &str| quoted(&visible_symbol(&shortened(text, MAX_SHOWN)));
    let expected = shown(&right.text_of(step));
    let token = solution.token(step.token).filter(|_| solution.trace().follows_message());
    let gives = match token.map(|token| solution.notation(&token)).filter(|text| !text.is_empty()) {
        Some(text) => format!("{} gives {expected}", shortened(&text, MAX_SHOWN)),
        None => format!("this step gives {expected}"),
    };
    if rest.is_empty() {
        return format!("The answer stops too early: next, {gives}.");
    }
    let written = WrittenStep { token: step.token, got, rest: &rest.join(right.gap) };
    if let Some(slip) = solution.recording.marker().and_then(|marker| marker.slip(&solution.view(), &written))
    {
        return slip;
    }
    if *rest == right.pieces[step.pieces.end..] {
        return format!("A step is left out: {gives}, and the answer goes on with what follows that.");
    }
    let caption = match solution.table() {
        Some(_) => String::new(),
        None => explanation(solution, step.token),
    };
    format!("Here {gives}, not {}. {caption}", shown(got)).trim_end().to_owned()
}

impl RightMessage {
    fn of(solution: &Analysis) -> Self {
        let input = solution.source.input_or_empty();
        let are_numbers = input.alphabet.unit().is_number();
        let mut right =
            Self { pieces: Vec::new(), steps: Vec::new(), gap: if are_numbers { " " } else { "" } };
        let follows_message = solution.trace().follows_message();
        // A token may end inside a character. That then belongs to the token that completes it.
        let mut unfinished = Vec::new();
        for (position, id) in input.message.iter().enumerate() {
            let start = right.pieces.len();
            unfinished.extend(input.alphabet.spell([id]));
            let is_cut = str::from_utf8(&unfinished).is_err_and(|error| error.error_len().is_none());
            if is_cut && position + 1 < input.message.len() {
                continue;
            }
            let text = String::from_utf8_lossy(&std::mem::take(&mut unfinished)).into_owned();
            if are_numbers {
                right.pieces.push(text);
            } else {
                right.pieces.extend(text.chars().map(String::from));
            }
            let token = solution.trace().last_index_at_position(position).unwrap_or(0);
            // Where all tokens together give the values, each value is a step.
            let number = if follows_message { token + 1 } else { position + 1 };
            match right.steps.last_mut().filter(|last| last.number == number) {
                Some(last) => last.pieces.end = right.pieces.len(),
                None => right.steps.push(DecodedStep { number, token, pieces: start..right.pieces.len() }),
            }
        }
        right
    }

    fn text_of(&self, step: &DecodedStep) -> String {
        self.pieces[step.pieces.clone()].join(self.gap)
    }

    /// Cuts the answer as the steps cut the message. If only the step at `place` is wrong, it has any length.
    fn cut(&self, written: &[String], place: usize) -> Vec<String> {
        let mut cuts = Vec::new();
        let mut rest = written;
        for (index, step) in self.steps.iter().enumerate() {
            let later = &self.pieces[step.pieces.end..];
            let mut length = step.pieces.len().min(rest.len());
            if index == place && rest.len() > later.len() && rest.ends_with(later) {
                length = rest.len() - later.len();
            }
            if length > 0 {
                cuts.push(rest[..length].join(self.gap));
            }
            rest = &rest[length..];
        }
        if !rest.is_empty() {
            cuts.push(rest.join(self.gap));
        }
        cuts
    }
}

fn shared_start(one: &[String], other: &[String]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

fn numbers_in(typed: &str, right: &RightMessage) -> Result<Vec<String>> {
    let has_decimals = right.pieces.iter().any(|number| number.contains('.'));
    let typed = typed.trim().trim_end_matches('.');
    let mut numbers = Vec::new();
    for cell in NumberLayout::of(typed, has_decimals).cells() {
        let value = cell.value.ok_or_else(|| Error::data(format!("{} is no number", cell.named())))?;
        // Adding 0 turns −0 into 0.
        numbers.push((value + 0.0).to_string());
    }
    Ok(numbers)
}

/// Of the ways to read the answer, the one that agrees longest with the message.
fn characters_in(typed: &str, solution: &Analysis, right: &RightMessage) -> Vec<String> {
    let alphabet = &solution.source.alphabet;
    let spelled = String::from_utf8_lossy(&alphabet.spell(alphabet.ids())).into_owned();
    let known = KnownSigns::new(spelled.chars().chain(right.pieces.iter().flat_map(|piece| piece.chars())));
    let bare = known.bare(typed);
    let is_gap = |sign: char| is_separator(sign) && !known.has(sign);
    let mut readings = vec![bare.replace(is_gap, ""), typed.replace(is_gap, "")];
    if bare.contains(BLANK_SIGNS) {
        // The message's blanks have a sign, so the typed ones only part the letters.
        readings.push(bare.replace(is_gap, "").replace(' ', ""));
    }
    if typed::has_underscore_for_blank(alphabet) {
        readings.push(bare.split_whitespace().collect::<Vec<_>>().join("_"));
    }
    let mut best: Vec<String> = Vec::new();
    for reading in readings {
        let pieces: Vec<String> = known.respelled(&reading).chars().map(String::from).collect();
        if pieces == right.pieces {
            return pieces;
        }
        if best.is_empty() || shared_start(&pieces, &right.pieces) > shared_start(&best, &right.pieces) {
            best = pieces;
        }
    }
    best
}
