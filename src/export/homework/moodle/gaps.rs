//! The gaps of a cloze question, which Moodle shows as boxes.
//!
//! `{1:NM:=2.25:0.005}` takes a number within a tolerance. `{1:SAC:=0110}` takes a string just as it stands, and
//! `{1:SA:=ab~=a b}` any of several, in either case. Each gap is worth one mark, so a gap for each token gives part
//! marks. The signs `~ # } \ *` would need escapes, and no exercise has them.

use crate::codec::{Spelling, TokenShape};
use crate::export::escape::xml as escaped;
use crate::export::homework::solved::Solved;
use crate::study::exercises::{Exercise, Gap};
use crate::study::problem::Goal;

pub struct Gaps {
    /// How to type. It stands in for the sheet's sentence on the answer's form.
    pub instruction: String,
    /// In HTML.
    pub lines: Vec<String>,
}

impl Gaps {
    pub fn of(exercise: &Exercise, solved: &Solved) -> Self {
        if !exercise.gaps.is_empty() {
            return Self::asked(&exercise.gaps);
        }
        if solved.problem.goal != Goal::Encode {
            let symbols: Vec<String> = solved.answer.chars().map(String::from).collect();
            return Self::whole(exercise, solved, &symbols);
        }
        let solution = &solved.solution;
        let form = solution.recording.form();
        let tokens: Vec<String> = solution.trace().iter().map(|token| solution.notation(&token)).collect();
        match (form.spelling, form.shape) {
            // No symbol has bits of its own.
            (Spelling::Digits(_), _) if solution.has_ideal_bits() => Self::bits(&solved.answer),
            (Spelling::Digits(_), _) => Self::codewords(solved),
            (_, TokenShape::Tuple { .. }) => Self::tuples(&tokens),
            (_, TokenShape::Numbers) if solved.answer.split_whitespace().all(is_number) => {
                Self::numbers(&solved.answer)
            }
            _ => Self::whole(exercise, solved, &tokens),
        }
    }

    fn new(instruction: &str, lines: Vec<String>) -> Self {
        Self { instruction: instruction.to_owned(), lines }
    }

    /// Those that the exercise itself names.
    fn asked(gaps: &[Gap]) -> Self {
        let mut lines = Vec::new();
        for gap in gaps {
            lines.push(match gap {
                Gap::Number { label, value, tolerance } => labelled(label, &number(*value, *tolerance)),
                Gap::Text { label, text } if is_number(text) => labelled(label, &exact(text)),
                Gap::Text { label, text } => labelled(label, &any_of(vec![text.clone()])),
            });
        }
        let instruction = match gaps.iter().any(|gap| matches!(gap, Gap::Text { .. })) {
            true => "Work it out on paper, and type what is asked below, without blanks.",
            false => "Work it out on paper, and type what is asked below, as a whole or decimal number.",
        };
        Self::new(instruction, lines)
    }

    /// One gap, in which the pieces may also stand apart.
    fn whole(exercise: &Exercise, solved: &Solved, pieces: &[String]) -> Self {
        let spellings = vec![solved.answer.clone(), pieces.join(" "), pieces.join(","), pieces.join(", ")];
        Self::new(&exercise.form, vec![any_of(spellings)])
    }

    fn bits(answer: &str) -> Self {
        Self::new("Type all the bits that are sent, without blanks.", vec![exact(answer)])
    }

    fn codewords(solved: &Solved) -> Self {
        let solution = &solved.solution;
        let input = solution.source.input_or_empty();
        let mut lines = Vec::new();
        for token in solution.trace().iter() {
            lines.push(labelled(&input.excerpt(token.input.clone()), &exact(&solution.notation(&token))));
        }
        Self::new("Type into each box all the bits that are sent for it, without blanks.", lines)
    }

    fn tuples(tokens: &[String]) -> Self {
        let gaps: Vec<String> = tokens.iter().map(|token| any_of(tuple_spellings(token))).collect();
        let instruction =
            "Type one token into each box, in order: in round brackets, with commas and no blanks.";
        Self::new(instruction, vec![gaps.join(" ")])
    }

    fn numbers(answer: &str) -> Self {
        let values = answer.split_whitespace().filter_map(|typed| typed.parse().ok());
        let gaps: Vec<String> = values.map(|value| number(value, 0.0)).collect();
        let mut instruction = "Type one number of the result into each box, in order.".to_owned();
        if answer.contains('.') {
            instruction += " Type a fraction as a decimal, without rounding.";
        }
        Self::new(&instruction, vec![gaps.join(" ")])
    }
}

fn is_number(text: &str) -> bool {
    text.parse::<f64>().is_ok()
}

/// With round brackets or none, and with the usual signs between the fields. An empty last field may be left out.
fn tuple_spellings(token: &str) -> Vec<String> {
    let fields: Vec<&str> = token.trim_matches(['(', ')']).split(',').collect();
    let mut spellings = Vec::new();
    for separator in [",", ", ", ";", "; ", " "] {
        let inside = fields.join(separator);
        spellings.push(format!("({inside})"));
        spellings.push(inside.trim_end().to_owned());
    }
    if let Some((&"", others)) = fields.split_last() {
        spellings.push(format!("({})", others.join(",")));
    }
    spellings
}

fn labelled(label: &str, gap: &str) -> String {
    format!("{}: {gap}", escaped(label))
}

fn number(value: f64, tolerance: f64) -> String {
    format!("{{1:NM:={value}:{tolerance}}}")
}

/// A codeword is never a number, since 01 would equal 1.
fn exact(text: &str) -> String {
    format!("{{1:SAC:={}}}", escaped(text))
}

/// For a `_`, one may type a blank or `␣`. Moodle drops blanks at the end of what is typed, so none stands there.
fn with_blanks(spellings: Vec<String>) -> Vec<String> {
    let mut all = spellings.clone();
    for spelling in spellings.iter().filter(|spelling| spelling.contains('_')) {
        all.push(spelling.replace('_', "␣"));
        if !spelling.ends_with('_') {
            all.push(spelling.replace('_', " "));
        }
    }
    all
}

/// No exercise has both cases of a letter, so either case is right. Moodle shows the first as the answer.
fn any_of(spellings: Vec<String>) -> String {
    let mut alternatives = Vec::new();
    for spelling in with_blanks(spellings) {
        let alternative = format!("={}", escaped(&spelling));
        if !alternatives.contains(&alternative) {
            alternatives.push(alternative);
        }
    }
    format!("{{1:SA:{}}}", alternatives.join("~"))
}
