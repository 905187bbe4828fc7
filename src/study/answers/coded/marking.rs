//! The verdict on an answer, once it is settled which run it is measured by.

use super::alignment::Alignment;
use super::atoms::TokenRow;
use super::codewords::{self, WrongWord};
use super::reasons::WrongToken;
use super::trial::Trial;
use super::{fixed_rules, own_code};
use crate::analysis::Analysis;
use crate::base::{Monitor, Result};
use crate::codec::tutoring::{Grade, Mistake};
use crate::study::answers::verdict::{StepsCompared, Verdict};
use crate::study::problem::Problem;

/// `right` and `trial` are those of `run`.
pub fn verdict(
    problem: &Problem,
    run: &Analysis,
    right: &TokenRow,
    trial: Trial,
    typed: &str,
    monitor: &Monitor,
) -> Result<Verdict> {
    let step_count = run.token_count();
    let fit = trial.fit(right);
    let written = match trial {
        Trial::Marked(grade) => return Ok(Verdict::marked(grade?, typed, &problem.answer(run))),
        Trial::MarkedNumbers(grade, _) => return Ok(Verdict::marked(grade, typed, &problem.answer(run))),
        Trial::Read(written) if !fit.is_right => written,
        Trial::AsPrinted | Trial::Read(_) => return Ok(Verdict::new(Grade::right(step_count), None)),
    };
    if let Some(failure) = written.failure().filter(|_| !fit.is_readable) {
        return Err(failure.clone());
    }
    let alignment = Alignment::new(right, &written.row);
    let WrongWord { place, length, groups } = codewords::first_wrong(run, &alignment, typed);
    let alignment = Alignment { place, ..alignment };
    let wrong = WrongToken {
        request: &problem.request,
        run,
        written: &written,
        alignment: &alignment,
        length,
        stands_apart: groups.is_some(),
    };

    let mut why = None;
    if !alignment.is_single_slip() && alignment.copying_slip().is_none() {
        why = own_code::flaw(problem, run, typed, monitor)?;
    }
    why = why.or_else(|| wrong.usual_slip(monitor));
    if why.is_none() {
        why = fixed_rules::broken_rule(problem, run.options()?, typed, monitor)?;
    }
    let mistake = Mistake {
        step: right.tokens.get(place).map_or(step_count, |token| run.trace().in_turn(token.index)) + 1,
        expected: right.text(place),
        got: wrong.got(),
        why: why.unwrap_or_else(|| wrong.general_reason()),
    };
    let grade = Grade { decodes: written.gives_message_of(run), ..Grade::wrong(step_count, mistake) };
    let difference = Some(StepsCompared {
        expected: (0..right.tokens.len()).map(|place| right.text(place)).collect(),
        written: groups.unwrap_or_else(|| alignment.written_steps(length)),
        place,
    });
    Ok(Verdict { difference, ..Verdict::new(grade, None) })
}
