//! What wavelet coding shows: the result, the levels of a list or the bands of a picture, and the rounding.
//!
//! A decoder shows them the other way round: the products with the steps, the levels undone, and the result.

mod captions;
mod levels;
mod pictures;
mod record;
mod sides;
mod spans;
mod working;

use std::sync::Arc;

use record::Pyramid;

use super::bands::WaveletOptions;
use crate::base::grouped;
use crate::codec::recording::{Presentation, Stage};
use crate::families::lossy::definition::LossyRun;

/// The index of the stage of the levels, in both directions.
const LEVELS_STAGE: usize = 1;

pub fn present(run: Arc<LossyRun<WaveletOptions>>) -> Presentation {
    let record = &Arc::new(Pyramid::new(run));
    let stage = |name| {
        let mut stage = Stage::new(name).wide().with_size(|_| String::new());
        // The working has all the levels of a list.
        stage.is_written_out = !record.is_list();
        stage.with_left(record, sides::levels).with_right(record, sides::sums)
    };
    let mut result = stage("result").with_exhibit(record, pictures::result);
    let mut levels = match record.is_list() {
        true if record.is_small() => stage("levels").with_exhibit(record, levels::rows),
        true => stage("levels").with_exhibit(record, pictures::coefficients),
        false => stage("bands").with_exhibit(record, pictures::bands),
    };
    // Where every number can be shown, the numbers are the subject.
    levels.is_shown_first = record.is_small();
    result.is_shown_first = !record.is_small();

    if record.run.original().is_none() {
        let products =
            stage("products").with_exhibit(record, pictures::rounding).with_working(record, working::joins);
        return Presentation::new(record, captions::decoder, vec![products, levels, result]);
    }
    let kept = format!("{} kept", grouped(record.run.numbers.kept));
    let rounding =
        stage("rounding").with_size(move |_| kept.clone()).with_exhibit(record, pictures::rounding);
    let stages = vec![result, levels.with_working(record, working::splits), rounding];
    Presentation::new(record, captions::encoder, stages)
        .with_build_steps(captions::splitting(record, LEVELS_STAGE))
}
