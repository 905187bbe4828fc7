//! Rounding and DPCM by hand: the questions of practice, and the usual slips.

mod marker;
mod sample;
mod slips;
mod tutor;

use std::sync::Arc;

use sample::Samples;

use crate::algorithms::dpcm;
use crate::codec::recording::Presentation;
use crate::families::lossy::definition::LossyRun;

pub fn attach(run: Arc<LossyRun<dpcm::Options>>, presentation: Presentation) -> Presentation {
    let samples = Arc::new(Samples(run));
    presentation.with_tutor(samples.clone()).with_marker(samples)
}
