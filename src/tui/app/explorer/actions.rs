//! Gives an action to the practice, the dialog or the panes, unless it has to be held back.

use super::Explorer;
use crate::tui::app::screen::Screen;
use crate::tui::dialogs::{self, Response};
use crate::tui::keymap;
use crate::tui::model::action::TourMove;
use crate::tui::model::{Action, DialogKind, State};

impl Explorer {
    pub(super) fn act(&mut self, action: Action) {
        if self.practice.is_some() {
            return self.act_in_practice(action);
        }
        if self.holds_back(action) {
            return;
        }
        match (action, &mut self.dialog) {
            (Action::Exit, _) | (Action::Quit, None) => self.has_quit = true,
            (Action::CycleCodec(by), _) => self.state.cycle_codec(by),
            (Action::Open(kind), _) => self.toggle_dialog(kind),
            (Action::UseAsTable, None) if self.state.offered_table.is_none() => {
                self.toggle_dialog(DialogKind::Weights)
            }
            (Action::Tour(direction), None) => self.move_on_tour(direction),
            (Action::Practise | Action::ListTopics, None) => self.start_practice(action),
            (_, Some(dialog)) => {
                let response = match action {
                    Action::Escape | Action::Quit => dialog.escape(&mut self.state),
                    _ => dialog.handle(action, &mut self.state),
                };
                if response != Response::Stay {
                    self.dialog = None;
                }
                if let Response::Run(action) = response {
                    self.act(action);
                }
            }
            (_, None) => self.act_on_panes(action),
        }
    }

    /// Whether the action is not to be taken. The caption then says why.
    fn holds_back(&mut self, action: Action) -> bool {
        let was_warned = self.warned_of.take() == Some(action);
        if self.dialog.is_some() {
            return false;
        }
        if let Some(obstacle) = self.state.obstacle(action) {
            self.state.inform(obstacle.to_string());
            return true;
        }
        let has_long_text = |state: &State| state.subject.has_long_typed_text();
        let purpose = match action {
            _ if was_warned => return false,
            Action::Quit if has_long_text(&self.state) || self.tour.waiting().is_some_and(has_long_text) => {
                "quit"
            }
            Action::Tour(_) if self.state.tour_stop.is_some() && has_long_text(&self.state) => {
                "leave this stop"
            }
            _ => return false,
        };
        let Some(key) = keymap::key_for(action, self.mode()) else { return false };
        self.state.inform(format!("Press {key} again to {purpose}. What you typed is not saved."));
        self.warned_of = Some(action);
        true
    }

    fn move_on_tour(&mut self, direction: TourMove) {
        if let Err(error) = self.tour.go(direction, &mut self.state) {
            self.state.show_error(&error);
        }
        // What the panes have measured and scrolled was for another state.
        self.screen = Screen::default();
    }

    fn toggle_dialog(&mut self, kind: DialogKind) {
        self.state.stepping.next_due = None;
        let was_open = self.dialog.take().is_some() && self.dialog_kind == kind;
        if !was_open {
            self.dialog = Some(dialogs::open(kind, &mut self.state));
            self.dialog_kind = kind;
        }
    }
}
