//! The wavelet by hand. Its steps go in the order in which they are computed, which is not the order sent.
//!
//! | File | Has |
//! |---|---|
//! | `lines` | Each list, row or column that is split, with its numbers. |
//! | `sums`, `haar_sums`, `le_gall_sums` | What a student works out at one go, and how that goes wrong. |
//! | `sheet` | All the sums of a run, in order. |
//! | `tutor`, `picture` | Practice. |
//! | `marker`, `habits` | A whole answer, and the slips that run through all of it. |

mod haar_sums;
mod habits;
mod le_gall_sums;
mod lines;
mod marker;
mod picture;
mod sheet;
mod sums;
mod tutor;

use std::sync::Arc;

use sheet::{MAX_WORKED, WaveletByHand};

use super::bands::WaveletOptions;
use crate::codec::recording::Presentation;
use crate::families::lossy::definition::LossyRun;

pub fn attach(run: Arc<LossyRun<WaveletOptions>>, presentation: Presentation) -> Presentation {
    let is_short = run.numbers.raster.len() <= MAX_WORKED;
    let by_hand = Arc::new(WaveletByHand::new(run));
    let presentation = presentation.with_marker(by_hand.clone());
    if is_short { presentation.with_tutor(by_hand) } else { presentation }
}
