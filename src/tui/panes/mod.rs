//! The five panes. Each reads the scene, and keeps nothing but its scroll position.

mod arrays;
mod block_codes;
mod blocks;
mod coded;
mod codes;
mod dictionary;
mod encoded;
mod frequencies;
mod input;
mod runs;
mod signals;
mod symbol_rows;
mod tokens;
mod tree;
mod window;

use super::model::action::{Action, Move};
use super::model::ids::PaneId;
use super::scene::Scene;
use super::widgets::canvas::Canvas;
use super::widgets::frame::Border;
use crate::analysis::Analysis;
use crate::analysis::definition::Model;
use crate::codec::code::table::Growth;
use crate::codec::options::Role;
use crate::codec::stream::model::Picture;

pub trait Pane {
    /// Draws the content, and says what belongs on the border.
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border;

    /// What a move of the selection comes to in this pane.
    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action>;

    fn scroll(&mut self, scene: &Scene, rows: isize);
}

#[derive(Default)]
pub struct Panes {
    input: input::InputPane,
    coded: coded::CodedPane,
    blocks: blocks::BlocksPane,
    block_codes: block_codes::BlockCodesPane,
    frequencies: frequencies::FrequenciesPane,
    tree: tree::TreePane,
    arrays: arrays::ArraysPane,
    codes: codes::CodesPane,
    tokens: tokens::TokensPane,
    runs: runs::RunsPane,
    window: window::WindowPane,
    dictionary: dictionary::DictionaryPane,
    signals: signals::SignalsPane,
    encoded: encoded::EncodedPane,
}

impl Panes {
    /// The pane that fills this place for the scene's kind of model.
    pub fn get(&mut self, pane: PaneId, scene: &Scene) -> &mut dyn Pane {
        match (pane, &scene.analysis.model) {
            (PaneId::Input, _) if scene.state.is_decoding() => &mut self.coded,
            (PaneId::Encoded, _) if scene.state.is_decoding() => &mut self.input,
            (PaneId::Input, _) => &mut self.input,
            (PaneId::Frequencies, _) if scene.state.inspection().is_some() => &mut self.blocks,
            (PaneId::Frequencies, _) => &mut self.frequencies,
            (PaneId::Model, _) if scene.state.second_form && has_arrays(scene.analysis) => &mut self.arrays,
            (PaneId::Model, Model::Table(_)) => &mut self.tree,
            (PaneId::Model, Model::Stream(model)) => match model.picture {
                Picture::Blank | Picture::ChangingTree(_) => &mut self.tree,
                Picture::Runs(_) => &mut self.runs,
                Picture::Window(_) => &mut self.window,
                Picture::Dictionary(_) => &mut self.dictionary,
                Picture::Signals(_) => &mut self.signals,
            },
            (PaneId::Codes, Model::Table(_)) => &mut self.codes,
            (PaneId::Codes, _) if scene.shows_block_codes() => &mut self.block_codes,
            (PaneId::Codes, Model::Stream(_)) => &mut self.tokens,
            (PaneId::Encoded, _) => &mut self.encoded,
        }
    }
}

/// The rows that the top pane and the bottom pane need in a window of this size, without borders.
pub fn outer_rows(scene: &Scene, width: i32, height: i32) -> (i32, i32) {
    let (message, pairs) = (input::input_rows(scene, width - 4, (height - 12) / 5), (height - 14) / 8);
    if scene.state.is_decoding() {
        (2 * coded::coded_rows(scene, width - 4, pairs), message)
    } else {
        (message, 2 * encoded::encoded_rows(scene, width - 2, pairs))
    }
}

/// The options that are not at their defaults, so that a picture never hides how it came about.
fn changed_options(scene: &Scene) -> String {
    // A typed code is on screen already, as the tree and the table.
    let changed = scene.analysis.options.changed().filter(|(spec, _)| spec.role != Some(Role::Code));
    let changed: Vec<String> = changed.map(|(spec, value)| format!("{}={value}", spec.key)).collect();
    changed.join(" ")
}

/// Says why a pane is empty.
fn draw_vacant(canvas: &mut Canvas, scene: &Scene, text: &str) {
    if scene.state.jobs.progress().is_none() {
        let (width, height) = (canvas.width(), canvas.height());
        canvas.part(1, 0, width - 2, height).put_wrapped(0, text, scene.theme.muted());
    }
}

/// Whether the model pane can show Huffman's algorithm as arrays.
fn has_arrays(analysis: &Analysis) -> bool {
    analysis.table().is_some_and(|table| table.growth == Growth::Merging && table.radix == 2)
}
