//! The stages of a window codec: the window, and for `lzh` the trees after it.

use std::sync::Arc;

use super::captions;
use super::model::WindowModel;
use super::picture::LEAST_WIDTH;
use super::spending::{Spending, SpendingRules, lack_of_repeats};
use super::tutoring::WindowTutor;
use super::working::WindowRun;
use crate::codec::Trace;
use crate::codec::recording::{Presentation, Stage};
use crate::source::Input;

/// `trees` is the stage that gives each field a Huffman code, if there is one.
pub fn present(
    input: Input,
    trace: &Trace,
    run: WindowRun,
    rules: SpendingRules,
    trees: Option<Stage>,
) -> Presentation {
    let unsuited =
        if run.model.is_decoding() { None } else { lack_of_repeats(input, trace, rules.table_bits) };
    let run = Arc::new(run);
    let spending = Arc::new(Spending::new(rules));
    let window = Stage::new("window")
        .at_least(LEAST_WIDTH)
        .with_left(&spending, Spending::exhibit)
        .with_exhibit(&run.model, WindowModel::exhibit)
        .with_working(&run, WindowRun::working);
    let mut stages = vec![window];
    if let Some(trees) = trees {
        stages.push(
            trees.with_left(&spending, Spending::exhibit).with_working(&run, WindowRun::codewords_working),
        );
    }
    let tutor = Arc::new(WindowTutor(Arc::clone(&run)));
    Presentation::new(&run, captions::caption, stages)
        .unsuited(unsuited)
        .with_tutor(tutor.clone())
        .with_marker(tutor)
}
