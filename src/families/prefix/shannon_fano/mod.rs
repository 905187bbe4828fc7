//! The Shannon–Fano code: cut the sorted symbols where the two sums differ least, and repeat.

pub mod cuts;
pub mod cutting;
mod picture;
mod tutor;
mod typed_cut;

use cutting::{SPLIT, cut_up};

use super::by_hand::{ByHand, PICKS, SWAP};
use super::options::{BLOCK, ORDER, WALK_FROM_ROOT, ZERO_BRANCH};
use super::working;
use crate::base::Result;
use crate::codec::{CodeTable, Codec, Method, Options, Recovery, Storage, TableMethod};
use crate::source::Source;

pub static CODEC: Codec = Codec {
    id: "shannon-fano",
    name: "Shannon–Fano",
    summary: "Cuts the sorted symbols into halves of nearly equal weight",
    how: "Sort by falling weight and cut where the two sums differ least: one part gets 0, the other 1. Cut \
          each part again. Good, but not always the best.",
    how_to_decode: WALK_FROM_ROOT,
    options: &[ORDER, SPLIT.spec, ZERO_BRANCH, BLOCK, PICKS, SWAP],
    method: Method::Table(TableMethod {
        build,
        working: working::cuts,
        picture: None,
        tutor: tutor::tutor,
        storage: Storage::Shape,
        recovery: Recovery::Immediate,
    }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    let by_hand = ByHand::read(options)?;
    let mut code = cut_up(source, options, &by_hand, |cut| by_hand.pick(cut.step));
    by_hand.note_misfits(&mut code);
    Ok(code)
}
