//! Dialogs. One is open at most, and it gets every action until it closes.

mod check;
mod choices;
pub mod command_line;
mod compare;
mod damage;
mod export;
mod opener;
mod options;
mod page;
mod picker;
mod reference;
mod weights;

use super::keymap::Mode;
use super::model::action::Action;
use super::model::ids::DialogKind;
use super::model::state::State;
use super::scene::Scene;
use super::widgets::canvas::Canvas;
use super::widgets::frame::Border;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Stay,
    Close,
}

pub trait Dialog {
    fn mode(&self) -> Mode;

    /// The columns and rows wanted inside the border, given the most that there are.
    fn size(&self, scene: &Scene, most: (i32, i32)) -> (i32, i32);

    /// Whether it sits at the bottom, leaving the panes that it changes in view.
    fn is_docked(&self) -> bool {
        false
    }

    /// Called before each frame, since a key for the codec or a job may have changed the analysis.
    fn follow(&mut self, _state: &mut State) {}

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border;

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict;

    /// Takes Esc. A dialog with something open inside it closes only that.
    fn escape(&mut self) -> Verdict {
        Verdict::Close
    }

    fn paste(&mut self, _text: &str, _state: &mut State) {}
}

pub fn draw(dialog: &mut dyn Dialog, screen: &mut Canvas, scene: &Scene) {
    let most = (screen.width() - 4, screen.height() - 2);
    let wanted = dialog.size(scene, most);
    // A dialog nearly as wide as the screen takes all of it, rather than leave slivers of the panes.
    let inner_width = if wanted.0 + 8 > most.0 { most.0 } else { wanted.0 };
    let (width, height) = (inner_width + 4, wanted.1.min(most.1) + 2);
    let spare = screen.height() - height;
    let top = if dialog.is_docked() { (spare - 3).max(0) } else { (spare - 2).max(0) / 2 };
    screen.hide_cursor();
    screen.on_click_anywhere(Action::Escape);
    let mut canvas = screen.part((screen.width() - width) / 2, top, width, height);
    canvas.clear();
    canvas.on_click_anywhere(Action::Pick(usize::MAX));
    let border = dialog.draw(&mut canvas.part(2, 1, width - 4, height - 2), scene);
    border.draw(&mut canvas, true, scene.theme);
}

impl DialogKind {
    /// First leaves the views that the dialog has no use for.
    pub fn open(self, state: &mut State) -> Box<dyn Dialog> {
        if matches!(self, Self::Compare | Self::Check | Self::Damage) {
            state.stop_decoding();
        }
        if self == Self::Check {
            state.stop_inspecting();
        }
        match self {
            Self::Codecs => Box::new(choices::codecs(state)),
            Self::Samples => Box::new(choices::samples(state)),
            Self::Units => Box::new(choices::units(state)),
            Self::Opener => Box::new(opener::Opener::new()),
            Self::Options => Box::<options::OptionsDialog>::default(),
            Self::Weights => Box::new(weights::WeightsDialog::new(state)),
            Self::Compare => Box::new(compare::CompareDialog::new(state)),
            Self::Check => Box::new(check::CheckDialog::new(state)),
            Self::Damage => damage::open(state),
            Self::Export => export::open(state),
            Self::Figures => Box::new(page::Page::new("Figures", reference::figures)),
            Self::Help => Box::new(page::Page::new("Help", reference::help)),
        }
    }
}
