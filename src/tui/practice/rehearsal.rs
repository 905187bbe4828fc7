//! The exercise run to its end out of sight, so that the screen is laid out once for all steps.
//!
//! Only sizes, and which letters are keys, are taken from it. They are the same at every step.

use crate::base::{Result, SymbolId};
use crate::codec::tutoring::typed;
use crate::study::exercises::ExerciseId;
use crate::study::practice::Session;
use crate::tui::widgets::spans;

/// About so many steps are measured.
const MEASURED_STEPS: usize = 24;

#[derive(Clone)]
pub struct Rehearsal {
    /// The session before its first step.
    pub start: Session,
    /// The session at steps that are spread evenly, with the first.
    pub steps: Vec<Session>,
    pub end: Session,
    pub prompts: Vec<String>,
    /// The first letter or digit of each answer and each choice.
    initials: Vec<char>,
}

impl Rehearsal {
    pub fn new(start: &Session) -> Self {
        let stride = start.step_count().div_ceil(MEASURED_STEPS);
        let mut session = start.clone();
        let (mut steps, mut prompts, mut initials) = (Vec::new(), Vec::new(), Vec::new());
        while let Some(question) = session.question() {
            if session.taken().len().is_multiple_of(stride) {
                steps.push(session.clone());
            }
            for text in question.choices.iter().chain([&question.answer]) {
                initials.extend(text.chars().find(|c| c.is_alphanumeric()));
            }
            prompts.push(question.prompt);
            session.show_step();
        }
        Self { start: start.clone(), steps, end: session, prompts, initials }
    }

    /// Whether an answer, right or wrong, may start with this letter.
    pub fn may_start_answer(&self, letter: char) -> bool {
        if !self.initials.iter().any(|initial| initial.is_alphabetic()) {
            return false;
        }
        let solution = self.start.solution();
        let alphabet = &solution.source.alphabet;
        // A decoder that has not been shown the symbols must reckon with any.
        let is_unknown = solution.decoding.as_ref().is_some_and(|decoding| {
            !solution.needs_table()
                && !solution.uses_weights()
                && !decoding.text.contains(char::is_alphabetic)
        });
        let starts_symbol = |id: SymbolId| alphabet.text(id).to_lowercase().starts_with(letter);
        is_unknown
            || self.initials.iter().any(|initial| initial.to_lowercase().eq([letter]))
            || alphabet.ids().any(starts_symbol)
            || typed::symbol(alphabet, &letter.to_string()).is_some()
    }
}

/// The widest cell in each column of the working, in other exercises of this topic and level. With that room the
/// columns hold still, and tell nothing of this exercise's cells.
pub fn usual_column_widths(id: ExerciseId) -> Result<Vec<usize>> {
    let mut widths = Vec::new();
    for number in [1, 2, 3].map(|by| id.number.wrapping_add(by)) {
        let mut session = Session::new(ExerciseId { number, ..id }.exercise()?.setup.problem()?)?;
        for _ in 0..session.step_count() {
            session.show_step();
        }
        let Some((_, table)) = session.working() else { continue };
        widths.resize(table.columns.len(), 0);
        for row in (0..table.row_count).map(&table.row) {
            for (width, cell) in widths.iter_mut().zip(&row.cells) {
                *width = (*width).max(spans::width(cell.spans()) as usize);
            }
        }
    }
    Ok(widths)
}
