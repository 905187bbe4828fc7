//! The five panes. Each reads the scene, and keeps nothing but its scroll position.

mod block_codes;
mod blocks;
pub mod both_codes;
mod coded;
mod codes;
mod encoded;
pub mod exhibit;
mod frequencies;
mod funnel;
mod input;
mod pane;
mod symbol_rows;
mod tokens;
mod tree;
mod unsuited;
mod widths;

use pane::Pane;
pub use pane::{Room, has_exhibit, has_funnel};
pub use unsuited::has_no_model;
use widths::Sides;

use super::model::ids::PaneId;
use super::scene::Scene;
use crate::codec::recording::Place;

#[derive(Default)]
pub struct Panes {
    input: input::InputPane,
    coded: coded::CodedPane,
    blocks: blocks::BlocksPane,
    block_codes: block_codes::BlockCodesPane,
    frequencies: frequencies::FrequenciesPane,
    tree: tree::TreePane,
    beside_tree: tree::BesideTreePane,
    arrays: tree::ArraysPane,
    questions: tree::QuestionsPane,
    codes: codes::CodesPane,
    both_codes: both_codes::BothCodesPane,
    tokens: tokens::TokensPane,
    funnel: funnel::FunnelPane,
    exhibits: ExhibitPanes,
    unsuited: unsuited::UnsuitedPane,
    encoded: encoded::EncodedPane,
    measured: Option<Measured>,
}

struct ExhibitPanes {
    left: exhibit::ExhibitPane,
    middle: exhibit::ExhibitPane,
    right: exhibit::ExhibitPane,
}

impl Default for ExhibitPanes {
    fn default() -> Self {
        let [left, middle, right] = [Place::Left, Place::Middle, Place::Right].map(exhibit::ExhibitPane::new);
        Self { left, middle, right }
    }
}

/// For how long the side panes keep their widths.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lifetime {
    /// For the analysis of this generation.
    Analysis(u64),
    /// While the user types, until the codec changes or the message doubles or halves. So a key neither
    /// shifts the panes nor waits for their exhibits to be measured.
    Typing { codec: &'static str, doublings: u32 },
}

impl Lifetime {
    fn of(scene: &Scene) -> Self {
        match scene.source.message_len().checked_ilog2() {
            Some(doublings) if scene.state.typing && scene.analysis.table().is_none() => {
                Self::Typing { codec: scene.analysis.description.id, doublings }
            }
            _ => Self::Analysis(scene.state.generation),
        }
    }
}

/// The widths that hold for one lifetime, one stage and one size of window.
#[derive(Clone, Copy)]
struct Measured {
    key: (Lifetime, usize, i32, i32),
    sides: Sides,
    /// The most columns that the model has wanted.
    widest_model: i32,
}

impl Panes {
    /// Whether the last frame's tree hid some branches.
    pub fn has_folded_tree(&self, scene: &Scene) -> bool {
        scene.tree.is_some() && self.tree.is_folded
    }

    /// The widths of the left and the right pane, borders included, once the model has what it needs.
    pub fn side_widths(&mut self, scene: &Scene, width: i32, height: i32) -> (i32, i32) {
        let key = (Lifetime::of(scene), scene.state.stage_index(), width, height);
        let known = self.measured.filter(|measured| measured.key == key);
        let sides = known.map_or_else(|| Sides::new(scene, width), |known| known.sides);
        let mut wanted = self.get(PaneId::Model, scene).wanted_width(scene, sides.room(height));
        // An adaptive tree changes with every step, so the pane keeps the greatest width it has had.
        if let Some(known) = known.filter(|_| scene.state.changing_tree().is_some()) {
            wanted = wanted.max(known.widest_model);
        }
        self.measured = Some(Measured { key, sides, widest_model: wanted });
        sides.beside(wanted)
    }

    /// The pane that fills this place for the scene's kind of model.
    pub fn get(&mut self, pane: PaneId, scene: &Scene) -> &mut dyn Pane {
        match (pane, scene.analysis.table()) {
            (PaneId::Input, _) if scene.state.is_decoding() => &mut self.coded,
            (PaneId::Encoded, _) if scene.state.is_decoding() => &mut self.input,
            (PaneId::Input, _) => &mut self.input,
            (PaneId::Codes, _) if has_both_codes(scene) => &mut self.both_codes,
            (PaneId::Frequencies | PaneId::Model | PaneId::Codes, _) if has_no_model(scene) => {
                &mut self.unsuited
            }
            (PaneId::Frequencies, _) if scene.state.inspection().is_some() => &mut self.blocks,
            (PaneId::Frequencies, _) if has_exhibit(scene, Place::Left) => &mut self.exhibits.left,
            (PaneId::Frequencies, _) if has_funnel(scene) => &mut self.funnel,
            (PaneId::Frequencies, _) => &mut self.frequencies,
            (PaneId::Model, Some(_)) if scene.state.shows_questions => &mut self.questions,
            (PaneId::Model, Some(_)) if has_exhibit(scene, Place::Middle) => &mut self.beside_tree,
            (PaneId::Model, _) if scene.state.form % 2 == 1 && scene.analysis.has_arrays() => {
                &mut self.arrays
            }
            (PaneId::Model, _)
                if scene.tree.is_some() || scene.stage(0).is_none_or(|stage| stage.code().is_some()) =>
            {
                &mut self.tree
            }
            (PaneId::Model, _) => &mut self.exhibits.middle,
            (PaneId::Codes, Some(_)) => &mut self.codes,
            (PaneId::Codes, _) if scene.shows_block_codes() => &mut self.block_codes,
            (PaneId::Codes, _) if has_exhibit(scene, Place::Right) => &mut self.exhibits.right,
            (PaneId::Codes, None) => &mut self.tokens,
            (PaneId::Encoded, _) => &mut self.encoded,
        }
    }
}

fn has_both_codes(scene: &Scene) -> bool {
    scene.pinned().is_some_and(|pinned| both_codes::wanted_width(scene, &pinned).is_some())
}

/// The rows that the top pane and the bottom pane need in a window of this size, without borders.
pub fn outer_rows(scene: &Scene, width: i32, height: i32) -> (i32, i32) {
    // The raw values of a picture or a sound are of little use, so the model gets their rows.
    if scene.source.raster.is_some() && scene.state.editable_text().is_none()
        || scene.state.inspection().is_some() && !scene.analysis.is_lossless()
    {
        return (1, 2);
    }
    // The model shows a typed grid too, and needs nine rows for a block of it.
    let is_grid_at_rest = scene.source.raster.is_some() && !scene.state.typing;
    let message = input::input_rows(scene, width - 4, (height - if is_grid_at_rest { 17 } else { 12 }) / 5);
    let pairs = (height - 14) / 8;
    if scene.state.is_decoding() {
        (2 * coded::coded_rows(scene, width - 4, pairs), message)
    } else {
        (message, 2 * encoded::encoded_rows(scene, width - 2, pairs))
    }
}
