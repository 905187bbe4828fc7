//! The worked solution in plain text.

use std::io::{self, Write};

use super::layout::{self, heading, left_out, paragraph};
use crate::engine::analysis::Step;
use crate::export::{Report, solution, tables};

/// Enough to build a code for every byte.
const USUAL_BUILD_STEPS: usize = 257;
const USUAL_ENCODE_STEPS: usize = 100;

pub fn construction(report: Report, out: &mut dyn Write) -> io::Result<()> {
    heading("Building the code", out)?;
    numbered(report, 0..report.analysis.build_steps(), USUAL_BUILD_STEPS, out)
}

pub fn encoding(report: Report, out: &mut dyn Write) -> io::Result<()> {
    heading("Encoding the message", out)?;
    numbered(report, report.analysis.build_steps()..report.analysis.step_count(), USUAL_ENCODE_STEPS, out)
}

pub fn sums(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let Some(code) = report.analysis.table().filter(|_| report.analysis.source.distinct > 0) else {
        return Ok(());
    };
    heading("Average length and entropy", out)?;
    layout::table(&tables::terms(report, code), out)?;
    writeln!(out)?;
    solution::sums(report.analysis).iter().try_for_each(|line| paragraph("  ", line, out))
}

fn numbered(
    report: Report,
    steps: std::ops::Range<usize>,
    usual: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let count = steps.len();
    let shown = count.min(report.most(usual));
    let width = shown.to_string().len() + 1;
    for step in steps.take(shown).map(|index| report.analysis.step(index)) {
        // Building counts from 0, the state before anything is done, so that step k is the kth merge.
        let number = match step {
            Step::Build(index) => format!("{index}."),
            Step::Encode(index) => format!("{}.", index + 1),
            Step::Update(..) | Step::Read(..) => String::new(),
        };
        paragraph(&format!("  {number:>width$} "), &report.analysis.caption(step), out)?;
        for working in solution::working(report.analysis, step) {
            layout::items(&format!("  {:width$} {}: ", "", working.label), &working.items, "  ", out)?;
        }
    }
    left_out(count - shown, "more step", out)
}
