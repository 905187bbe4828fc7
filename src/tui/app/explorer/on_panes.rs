//! What an action does to the state while the panes have the keyboard.

use super::Explorer;
use crate::codec::exhibit::Selection;
use crate::families::registry;
use crate::tui::app::clipboard;
use crate::tui::dialogs;
use crate::tui::model::state::FAVOURITES;
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;

impl Explorer {
    pub(super) fn act_on_panes(&mut self, action: Action) {
        let state = &mut self.state;
        match action {
            Action::Escape => self.escape(),
            Action::Codec(index) => {
                let (id, _) = FAVOURITES[index];
                if let Ok(codec) = registry::find(id) {
                    state.switch_codec(codec);
                }
            }
            Action::CycleFocus(by) => self.focus(self.screen.next_focus(&self.state, by)),
            Action::Focus(pane) => self.focus(pane),
            Action::Zoom | Action::ZoomModel
                if state.zoomed && (action == Action::Zoom || state.focus == PaneId::Model) =>
            {
                state.zoomed = false
            }
            Action::Zoom => {
                state.focus = self.screen.pane_to_zoom(&Scene::new(state, self.theme));
                state.zoomed = true;
            }
            Action::ZoomModel => {
                state.focus = PaneId::Model;
                state.zoomed = true;
            }
            Action::UseAsTable => state.use_as_table(),
            Action::ToggleForm => state.form += 1,
            Action::PreviousStage => state.form += state.analysis.stages().len().max(2) - 1,
            Action::ShowStage(index) => state.show_stage(index),
            Action::ChangeQuality(by) => state.change_quality(by),
            Action::ZoomPicture(by) => state.zoom_picture(by),
            Action::ToggleDifference => state.shows_difference = !state.shows_difference,
            Action::ToggleQuestions => state.shows_questions = !state.shows_questions,
            Action::ToggleHeat => state.show_heat = !state.show_heat,
            Action::ToggleSort => {
                state.sort_by_weight = !state.sort_by_weight;
                state.revision += 1;
            }
            Action::ToggleDecoding => state.toggle_decoding(),
            Action::Inspect => state.resume_inspecting(),
            Action::Visit(stop) => {
                state.focus = PaneId::Frequencies;
                state.visit(stop);
            }
            Action::LoadBestSample => state.load_best_sample(),
            Action::CopyReopening => dialogs::copy_reopening(state),
            Action::NextTie => state.take_next_tie(),
            Action::Copy => clipboard::copy(state, self.theme),
            Action::Move(direction) => self.move_selection(direction),
            Action::Select(pane, selection) => {
                self.focus(pane);
                self.state.select_by_hand(selection);
            }
            Action::TogglePin => state.toggle_pin(),
            Action::SelectInPinned(selection) => state.select_in_pinned(selection),
            Action::Step(direction) => state.take_step(direction),
            Action::Play => state.toggle_playing(),
            Action::StartTyping => state.start_typing(),
            Action::Caret(offset) => state.move_cursor(offset),
            Action::Edit(edit) => state.edit(edit),
            Action::Undo => state.undo(),
            Action::Redo => state.redo(),
            // These are for `act`, for dialogs and for practice.
            Action::Exit | Action::Quit | Action::Open(_) | Action::CycleCodec(_) => {}
            Action::Tour(_) | Action::Practise | Action::ListTopics | Action::InPractice(_) => {}
            Action::Confirm | Action::Complete | Action::Toggle | Action::SwitchOrder | Action::Pick(_) => {}
        }
    }

    /// Leaves one thing at a time, the innermost first.
    fn escape(&mut self) {
        let state = &mut self.state;
        if state.typing {
            state.typing = false;
        } else if state.zoomed {
            state.zoomed = false;
        } else if state.stepping.index.is_some() {
            state.stepping = Default::default();
            state.follow_moment();
        } else if state.is_decoding() && state.selection == Selection::Nothing {
            state.stop_decoding();
        } else if state.notice.is_some() {
            state.notice = None;
        } else {
            state.select(Selection::Nothing);
        }
    }

    fn focus(&mut self, pane: PaneId) {
        self.state.typing &= pane == PaneId::Input;
        self.state.focus = pane;
    }

    fn move_selection(&mut self, direction: Move) {
        let scene = Scene::new(&self.state, self.theme);
        if let Some(action) = self.screen.travel(&scene, direction) {
            self.act_on_panes(action);
        }
    }
}
