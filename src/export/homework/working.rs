//! The working of an exercise and its answer, with nothing that the question does not ask for.

use std::io;

use super::solved::Solved;
use crate::analysis::Analysis;
use crate::codec::recording::WorkingKind;
use crate::export::content::figures::decimal;
use crate::export::content::markup::{Markup, WorkedStep};
use crate::export::content::worked::working::{building, table_of, table_of_weights};
use crate::export::content::{solution, tables};
use crate::export::report::Report;
use crate::source::Source;
use crate::study::exercises::{Exercise, Given};
use crate::study::practice::Session;
use crate::study::problem::Goal;

pub fn write(exercise: &Exercise, solved: &Solved, markup: &mut dyn Markup) -> io::Result<()> {
    let solution = &solved.solution;
    match (&solved.problem.goal, solution.table()) {
        (Goal::Entropy, _) => entropy(solution, markup)?,
        (Goal::BuildCode, Some(code)) => building(Report::of(solution), code, &solution.view(), markup)?,
        (Goal::CompleteCode, _) => {
            counts(&solution.source, markup)?;
            steps_in_words(solved, markup)?;
        }
        _ => tables_of_steps(exercise, solution, markup)?,
    }
    markup.labelled("Answer", &solved.answer_to_mark())?;
    match other_answers(solved) {
        Some(sentence) => markup.paragraph("", &sentence),
        None => Ok(()),
    }
}

fn entropy(solution: &Analysis, markup: &mut dyn Markup) -> io::Result<()> {
    let (Some(code), Some(entropy)) = (solution.table(), solution.stats.entropy) else { return Ok(()) };
    let weights = &solution.source.weights;
    if weights.are_counts() {
        markup.paragraph("", &format!("Each p is the symbol's count divided by {}.", weights.total()))?;
    }
    markup.table(&tables::terms(Report::of(solution), code).without_columns(&["l", "p·l"]))?;
    let terms = solution::entropy_terms(&solution.source).map(|terms| format!(" = {terms}"));
    markup.formulas(&[format!("H = −Σ p·log2 p{} = {}", terms.unwrap_or_default(), decimal(entropy, 4))])
}

fn counts(source: &Source, markup: &mut dyn Markup) -> io::Result<()> {
    let entry = |&id| format!("{} {}", source.name(id), source.weights.get(id));
    let entries: Vec<String> = source.order.iter().map(entry).collect();
    markup.paragraph("Counts", &entries.join(", "))
}

/// Each step as practice shows it.
fn steps_in_words(solved: &Solved, markup: &mut dyn Markup) -> io::Result<()> {
    let mut session = Session::new(solved.problem.clone()).map_err(io::Error::other)?;
    let mut steps = Vec::new();
    while let Some(question) = session.question() {
        steps.push(WorkedStep {
            number: Some(steps.len() + 1),
            caption: question.explanation,
            working: Vec::new(),
        });
        session.show_step();
    }
    markup.steps(steps.len(), &mut steps.into_iter())
}

/// The tables, with the columns that a student fills in.
fn tables_of_steps(exercise: &Exercise, solution: &Analysis, markup: &mut dyn Markup) -> io::Result<()> {
    let report = Report::of(solution);
    let view = solution.view();
    let workings = || solution.stages().iter().flat_map(|stage| stage.workings(&view));
    let has_ranges = solution.table().is_none() && solution.uses_weights();
    let mut has_model = has_ranges;
    if has_ranges {
        table_of_weights(report, markup)?;
    }
    // Where the question has a table, that is what the steps start from.
    let is_model_given = exercise.given.iter().any(|given| matches!(given, Given::Table { .. }));
    for model in workings().filter(|working| working.kind == WorkingKind::Model) {
        if !is_model_given && model.row_count > 1 {
            markup.captioned_table(model.title, &table_of(report, model))?;
            has_model = true;
        }
    }
    let tutor = solution.recording.tutor();
    let as_practised = tutor.and_then(|tutor| tutor.working(&view));
    let Some(steps) = as_practised.or_else(|| solution.recording.working(&view)) else { return Ok(()) };
    if has_model {
        markup.caption("Step by step")?;
    }
    let unasked = tutor.map_or(&[][..], |tutor| tutor.unasked_columns());
    markup.table(&table_of(report, steps).without_columns(unasked))?;
    // A given code needs no picture, but a tree that changes does.
    if solution.table().is_none() {
        markup.captioned_tree(report)?;
    }
    Ok(())
}

/// What else is right, where the answer is one of several.
fn other_answers(solved: &Solved) -> Option<String> {
    let solution = &solved.solution;
    match solved.problem.goal {
        Goal::BuildCode | Goal::CompleteCode => {
            Some(format!("Other codewords may be right too. All right codes {}.", total_length(solution)?))
        }
        Goal::Encode => {
            let inside = solution.recording.figures().interval.as_ref()?.exact.tag();
            Some(format!(
                "Any number in it is right too, such as {inside}, or 0.{} in binary.",
                solved.answer
            ))
        }
        Goal::Decode(_) | Goal::Entropy => None,
    }
}

/// The bits in all, or for probabilities the average length, as the end of a sentence.
fn total_length(solution: &Analysis) -> Option<String> {
    let terms = solution::length_terms(&solution.source, solution.table()?)?;
    match solution.stats.payload_bits {
        Some(bits) => Some(format!("take the same number of bits, here {terms} = {bits}")),
        None => Some(format!(
            "have the same average length, here {terms} = {}",
            decimal(solution.stats.average_length?, 2)
        )),
    }
}
