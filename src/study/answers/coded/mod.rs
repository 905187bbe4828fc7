//! Judges a coded message, by comparing the encoder's tokens with those that the decoder reads in the answer.

mod alignment;
mod alphabets;
mod atoms;
mod codewords;
mod fixed_rules;
mod forgiving;
mod marking;
mod other_writing;
mod own_code;
mod reasons;
mod search;
mod sizes;
mod trial;
mod written;

use std::rc::Rc;

use atoms::TokenRow;
use search::Search;
use trial::{Fit, Trial, run_under};

use super::verdict::Verdict;
use crate::analysis::{Analysis, PrintedNotation};
use crate::base::{Error, Monitor, Result};
use crate::codec::{OptionSpec, Options, Role, Variety};
use crate::study::problem::Problem;

const CUT_SHORT: &str = "The message is too long to try every convention. Name yours with --set.";

/// What the search has found for one reading of the answer.
struct Finding {
    typed: String,
    options: Options,
    fit: Fit,
    /// The trial under the problem's own options.
    own_trial: Trial,
    note: Option<String>,
}

pub fn judge(problem: &Problem, solution: &Analysis, typed: &str, monitor: &Monitor) -> Result<Verdict> {
    let own_row = Rc::new(TokenRow::of(solution));
    if typed.trim().is_empty() && !own_row.atoms.iter().all(|atom| atom.trim().is_empty()) {
        return Err(Error::data("the answer is empty"));
    }
    let mut found = find(problem, solution, &own_row, typed.to_owned(), monitor)?;
    if !found.fit.is_right {
        let forgiven = forgiving::plain_answer(typed, problem, solution);
        if forgiven != typed {
            let other = find(problem, solution, &own_row, forgiven, monitor)?;
            let is_as_good = other.fit.is_readable && other.fit.evidence() >= found.fit.evidence();
            if other.fit.is_right || is_as_good {
                found = other;
            }
        }
    }
    let mut reading_note = None;
    if !found.fit.is_right {
        if let Some(grade) = other_writing::in_code_page(&problem.request, typed, monitor)? {
            return Ok(Verdict::new(grade, None));
        }
        for (text, note) in other_writing::in_decimal(typed, solution) {
            let other = find(problem, solution, &own_row, text, monitor)?;
            if other.fit.is_right {
                found = other;
                reading_note = Some(note.to_owned());
                break;
            }
        }
    }

    let Finding { typed, options, own_trial, note, .. } = found;
    let is_own = options == problem.request.options;
    let other_run = if is_own { None } else { run_under(&problem.request, &options, monitor)? };
    let mut verdict = match &other_run {
        None => marking::verdict(problem, solution, &own_row, own_trial, &typed, monitor)?,
        Some(run) => {
            let trial = Trial::new(run, &typed, monitor)?;
            marking::verdict(problem, run, &TokenRow::of(run), trial, &typed, monitor)?
        }
    };
    verdict.grade.notes.extend(reading_note);
    let is_sound = verdict.grade.open_rule.is_some_and(|key| !problem.fixed.contains(&key));
    if is_sound && is_own {
        // No options give this answer, so none reproduce it.
        let remark = verdict.grade.mistake.take().map(|mistake| mistake.why);
        verdict.grade.notes.extend(remark);
    } else if verdict.grade.is_correct() {
        let run = other_run.as_ref().unwrap_or(solution);
        verdict.reproduce = Some(in_notation_of(&typed, problem, run, options, monitor)?);
    } else {
        verdict.grade.notes.extend(note);
        verdict.followed = (!is_own).then_some(options);
    }
    Ok(verdict)
}

fn find(
    problem: &Problem,
    solution: &Analysis,
    own_row: &Rc<TokenRow>,
    typed: String,
    monitor: &Monitor,
) -> Result<Finding> {
    let own_trial = Trial::new(solution, &typed, monitor)?;
    let own_fit = own_trial.fit(own_row);
    let mut search = Search::new(problem, solution, &typed, (Rc::clone(own_row), own_fit), monitor);
    if !own_fit.is_right {
        search.run()?;
    }
    if !search.best.fit.is_right {
        for options in own_code::candidates(problem, solution, &typed, monitor)? {
            search.offer(options)?;
        }
    }
    let note = match &search.excuse {
        Some(excuse) => Some(format!(
            "It would be right with {}. If that is your lecture's rule, say so with that flag.",
            fixed_rules::flags(&excuse.options, &problem.request.options)
        )),
        None => search.is_exhausted().then(|| CUT_SHORT.to_owned()),
    };
    let mut best = search.best;
    // An answer that only stops early or breaks a fixed rule follows no other convention, however well one fits.
    let own = &problem.request.options;
    let seems_other = !best.fit.is_right && best.options != *own && own_fit.is_readable;
    if seems_other
        && (stops_early(solution, &typed)
            || fixed_rules::broken_rule(problem, own, &typed, monitor)?.is_some())
    {
        best.options = own.clone();
        best.fit = own_fit;
    }
    Ok(Finding { typed, options: best.options, fit: best.fit, own_trial, note })
}

/// Whether the answer is the start of the right one, blanks aside.
fn stops_early(solution: &Analysis, typed: &str) -> bool {
    let right = PrintedNotation(solution).to_string().replace(' ', "");
    right.starts_with(&typed.replace(' ', ""))
}

/// The options under which a right answer is printed as it was typed, if another notation does that.
fn in_notation_of(
    typed: &str,
    problem: &Problem,
    run: &Analysis,
    options: Options,
    monitor: &Monitor,
) -> Result<Options> {
    let prints_it = |run: &Analysis| PrintedNotation(run).to_string() == typed.trim();
    // A notation that is read as a whole may be right under several rules, of which one prints it.
    let is_whole = !run.recording.form().can_be_cut;
    let may_print_it = |spec: &&OptionSpec| {
        let is_rule = matches!(spec.variety, Variety::Rule(_)) && spec.role.is_none();
        !problem.fixed.contains(&spec.key) && (spec.role == Some(Role::Notation) || is_whole && is_rule)
    };
    for spec in options.codec().options.iter().filter(may_print_it).filter(|_| !prints_it(run)) {
        for value in spec.usual_values() {
            let mut other = options.clone();
            other.set(spec.key, value)?;
            if run_under(&problem.request, &other, monitor)?.is_some_and(|run| prints_it(&run)) {
                return Ok(other);
            }
        }
    }
    Ok(options)
}
