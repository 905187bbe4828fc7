//! Judges all the answers. Each exercise is generated and solved once, and dropped when its answers are done.

use indexmap::IndexMap;

use super::marks::{ClassMarks, MarkedAnswer, Ruling};
use super::sheet::{SheetCell, Submission, read_id};
use super::spoiled::{self, RightAnswer};
use super::totals;
use crate::analysis::Analysis;
use crate::base::{Error, Monitor, Result, grouped, parallel, quoted, shortened};
use crate::codec::tutoring::Grade;
use crate::study::answers::judge;
use crate::study::exercises::ExerciseId;
use crate::study::homework;
use crate::study::problem::Problem;

/// In characters. No exercise has an answer nearly so long.
const LONGEST_ANSWER: usize = 4_000;

/// The decimals of a score. Totals are sums of the rounded scores, so that a sheet adds up.
const SCORE_DECIMALS: i32 = 4;

/// An exercise, and the indexes of the answers to it.
type ExerciseAnswers = (ExerciseId, Vec<usize>);

pub fn mark(submissions: &[Submission], monitor: &Monitor) -> Result<ClassMarks> {
    let mut answers = Vec::with_capacity(submissions.len());
    let mut by_exercise: IndexMap<String, ExerciseAnswers> = IndexMap::new();
    for (index, submission) in submissions.iter().enumerate() {
        match read_id(&submission.id) {
            Ok(id) => by_exercise.entry(id.to_string()).or_insert((id, Vec::new())).1.push(index),
            Err(error) => answers.push((index, without_exercise(submission, &error))),
        }
    }
    let strays = under_stray_ids(&by_exercise);
    let mut exercises = by_exercise.into_values();
    parallel::in_order(
        || Ok(exercises.next()),
        || |exercise| mark_exercise(exercise, submissions, monitor),
        |marked| {
            answers.extend(marked);
            monitor.report(answers.len(), submissions.len())
        },
    )?;
    answers.sort_by_key(|(index, _)| *index);
    for index in strays {
        let answer = &mut answers[index].1;
        if answer.ruling == Ruling::Wrong {
            let doubt = "The id may be mistyped: on a homework sheet, its number has four digits.";
            answer.why = format!("{doubt} {}", answer.why);
        }
    }
    Ok(totals::add_up(answers.into_iter().map(|(_, answer)| answer).collect()))
}

/// The indexes of the answers to ids that no sheet has, where nearly all ids are those of sheets.
///
/// An id that has lost or gained a digit is still an id, but that of another exercise.
fn under_stray_ids(by_exercise: &IndexMap<String, ExerciseAnswers>) -> Vec<usize> {
    let mut strays = Vec::new();
    let mut answer_count = 0;
    for (id, indexes) in by_exercise.values() {
        answer_count += indexes.len();
        if !homework::NUMBERS.contains(&id.number) {
            strays.extend_from_slice(indexes);
        }
    }
    if strays.len() * 5 > answer_count { Vec::new() } else { strays }
}

fn mark_exercise(
    (id, indexes): ExerciseAnswers,
    submissions: &[Submission],
    monitor: &Monitor,
) -> Vec<(usize, MarkedAnswer)> {
    let solved = SolvedExercise::new(id, monitor);
    let mut marked = Vec::new();
    for index in indexes {
        let submission = &submissions[index];
        let answer = match &solved {
            Ok(solved) => MarkedAnswer { id: id.to_string(), ..solved.mark(submission) },
            Err(error) => without_exercise(submission, error),
        };
        marked.push((index, answer));
    }
    marked
}

struct SolvedExercise<'a> {
    problem: Problem,
    solution: Analysis,
    answer: String,
    monitor: &'a Monitor,
}

impl<'a> SolvedExercise<'a> {
    fn new(id: ExerciseId, monitor: &'a Monitor) -> Result<Self> {
        let problem = id.exercise()?.setup.problem()?;
        let solution = problem.solve(monitor)?;
        Ok(Self { answer: problem.answer(&solution), problem, solution, monitor })
    }

    fn grade(&self, typed: &str) -> Result<Grade> {
        if typed.chars().count() > LONGEST_ANSWER {
            return Err(Error::data(format!("it has more than {} characters", grouped(LONGEST_ANSWER))));
        }
        Ok(judge(&self.problem, &self.solution, typed, self.monitor)?.grade)
    }

    fn is_right(&self, typed: &str) -> bool {
        self.grade(typed).is_ok_and(|grade| grade.is_correct())
    }

    fn mark(&self, submission: &Submission) -> MarkedAnswer {
        let cell = &submission.answer;
        if is_left_open(cell) {
            return unscored(submission, Ruling::Empty, "There is no answer.".into());
        }
        let grade = self.grade(cell.trimmed());
        if let Ok(grade) = &grade
            && grade.is_correct()
            && cell.is_as_shown()
        {
            return graded(submission, grade);
        }
        if let Some(answer) = self.other_right_reading(submission, grade.is_ok()) {
            return answer;
        }
        let right = RightAnswer { text: &self.answer, accepts: &|typed| self.is_right(typed) };
        if let Some(why) = spoiled::diagnose(cell, &right, grade.is_ok()) {
            return unscored(submission, Ruling::Spoiled, why);
        }
        match grade {
            Ok(grade) => {
                let mut answer = graded(submission, &grade);
                answer.why.extend(spoiled::caution(cell, &right).map(|caution| format!(" {caution}")));
                answer
            }
            Err(error) => unscored(
                submission,
                Ruling::Unreadable,
                sentence(&format!("The answer cannot be read: {error}")),
            ),
        }
    }

    /// A right answer may stand behind what the cell shows, or be cut into cells in another way.
    fn other_right_reading(&self, submission: &Submission, is_readable: bool) -> Option<MarkedAnswer> {
        let mut readings = hidden_texts(&submission.answer);
        // A start that is right does not excuse a wrong end.
        if let Some(other) = &submission.other_cut
            && (!is_readable || other.len() > submission.answer.trimmed().len())
        {
            readings.push(other.clone());
        }
        let typed = readings.into_iter().find(|typed| self.is_right(typed))?;
        let why = format!("Read as {}.", quoted(&typed));
        Some(MarkedAnswer { answer: typed, score: 1.0, ..unscored(submission, Ruling::Right, why) })
    }
}

/// A form that demands an answer gets a dash or a question mark from those who have none.
fn is_left_open(cell: &SheetCell) -> bool {
    cell.trimmed().chars().all(|c| "-–—? ".contains(c))
}

/// The text of a formula, and the number that is shown as a date.
fn hidden_texts(cell: &SheetCell) -> Vec<String> {
    let mut texts = Vec::from_iter(cell.formula.clone());
    texts.extend(cell.serial().map(|serial| serial.to_string()));
    texts
}

fn graded(submission: &Submission, grade: &Grade) -> MarkedAnswer {
    let (ruling, why) = match &grade.mistake {
        None => (Ruling::Right, grade.notes.join(" ")),
        Some(mistake) if grade.step_count <= 1 && mistake.step == 1 => (Ruling::Wrong, mistake.why.clone()),
        Some(mistake) => (Ruling::Wrong, format!("Step {}: {}", mistake.step, mistake.why)),
    };
    let scale = 10_f64.powi(SCORE_DECIMALS);
    MarkedAnswer { score: (grade.score() * scale).round() / scale, ..unscored(submission, ruling, why) }
}

fn without_exercise(submission: &Submission, error: &Error) -> MarkedAnswer {
    unscored(submission, Ruling::NoExercise, sentence(&error.to_string()))
}

fn unscored(submission: &Submission, ruling: Ruling, why: String) -> MarkedAnswer {
    MarkedAnswer {
        row: submission.row,
        student: submission.student.clone(),
        id: submission.id.clone(),
        answer: shortened(submission.answer.trimmed(), LONGEST_ANSWER),
        ruling,
        score: 0.0,
        why,
        replaced_by: None,
    }
}

/// An error's text has no full stop.
fn sentence(text: &str) -> String {
    if text.ends_with(['.', '?']) { text.to_owned() } else { format!("{text}.") }
}
