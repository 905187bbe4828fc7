//! The steps in words, a sentence for each.

use std::io;
use std::ops::Range;

use crate::codec::SolutionStep;
use crate::export::content::markup::{Markup, WorkedStep};
use crate::export::content::solution;
use crate::export::report::Report;

/// Enough to build a code for every byte.
const USUAL_BUILD_STEPS: usize = 257;
const USUAL_ENCODE_STEPS: usize = 100;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let count = analysis.step_count();
    if analysis.decoding.is_some() {
        return list(report, "Decoding", 0..count, USUAL_BUILD_STEPS, markup);
    }
    let built = analysis.build_steps();
    let opening = if analysis.table().is_some() { "Building the code" } else { "Before the first token" };
    list(report, opening, 0..built, USUAL_BUILD_STEPS, markup)?;
    list(report, "Encoding the message", built..count, USUAL_ENCODE_STEPS, markup)
}

fn list(
    report: Report,
    caption: &str,
    steps: Range<usize>,
    usual: usize,
    markup: &mut dyn Markup,
) -> io::Result<()> {
    let analysis = report.analysis;
    let steps = steps.start..report.step.map_or(steps.end, |last| steps.end.min(last + 1));
    if steps.is_empty() {
        return Ok(());
    }
    let count = steps.len();
    let shown = count.min(report.most(usual));
    let worked = |index| {
        let step = analysis.step(index);
        // Building counts from 0, the state before anything is done, so that step k is the kth merge.
        let number = match step {
            SolutionStep::Build(index) => Some(index),
            SolutionStep::Encode(token) => Some(analysis.trace().in_turn(token) + 1),
            SolutionStep::Read(..) => Some(index + 1),
            SolutionStep::Update(..) => None,
        };
        WorkedStep { number, caption: analysis.caption(step), working: solution::working(analysis, step) }
    };
    markup.caption(caption)?;
    markup.steps(shown, &mut steps.take(shown).map(worked))?;
    markup.left_out((count - shown, "more step"))
}
