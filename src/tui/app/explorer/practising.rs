//! Opens and closes practice.

use super::Explorer;
use crate::tui::model::{Action, ChangeKind};
use crate::tui::practice::{Errand, Practice};

impl Explorer {
    /// A line on each exercise that has been practised, with its id.
    pub fn practised(&self) -> &[String] {
        &self.practised
    }

    /// Opens on what is on screen, or on the topics.
    pub(super) fn start_practice(&mut self, action: Action) {
        self.state.stepping.next_due = None;
        let opened = match action {
            Action::Practise => Practice::of_screen(&self.state),
            _ => Practice::of_topics(&self.state),
        };
        match opened {
            Ok(practice) => self.practice = Some(practice),
            Err(error) => self.state.show_error(&error),
        }
        // What could be clicked belongs to the panes.
        self.screen.marks = Default::default();
    }

    pub(super) fn act_in_practice(&mut self, action: Action) {
        let Some(practice) = &mut self.practice else { return };
        match practice.handle(action) {
            None => return,
            Some(Errand::Copy(text)) => return self.state.copied = Some(text),
            Some(Errand::Quit) => self.has_quit = true,
            Some(Errand::Return) => {}
            Some(Errand::Explore(subject)) => {
                self.state.remember(ChangeKind::Load);
                self.state.replace_subject(*subject);
            }
        }
        if let Some(practice) = self.practice.take() {
            self.practised.extend(practice.into_results());
        }
        self.screen.marks = Default::default();
    }
}
