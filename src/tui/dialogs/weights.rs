//! Edits the weight table. The panes follow whenever what is typed makes sense.

use std::sync::Arc;

use super::{Dialog, Verdict};
use crate::engine::source::Source;
use crate::input::typed_weights;
use crate::tui::action::{Action, Edit};
use crate::tui::history::Change;
use crate::tui::keymap::Mode;
use crate::tui::scene::Scene;
use crate::tui::state::State;
use crate::tui::widgets::canvas::Canvas;
use crate::tui::widgets::field::Field;
use crate::tui::widgets::frame::Border;

/// More counts than this are not offered for editing.
const MOST_OFFERED: usize = 1024;

const EXAMPLES: &str = "Such as  a=12 b=40,  a: 0,4; b: 0,6,  space=1/3,  x=35%,  or just  5 4 3. \
                        With nothing here, the message's own counts are used.";

pub struct WeightsDialog {
    field: Field,
    problem: Option<String>,
    has_changed: bool,
}

impl WeightsDialog {
    pub fn new(state: &State) -> Self {
        let text =
            state.subject.typed_weights.clone().unwrap_or_else(|| counts_as_text(&state.analysis.source));
        Self { field: Field::holding(text), problem: None, has_changed: false }
    }

    fn apply(&mut self, state: &mut State) {
        let text = self.field.text();
        let table = match (!text.trim().is_empty()).then(|| typed_weights::parse(text)).transpose() {
            Ok(table) => table,
            Err(error) => return self.problem = Some(error.to_string()),
        };
        self.problem = None;
        if !std::mem::replace(&mut self.has_changed, true) {
            state.remember(Change::Whole);
        }
        let subject = &mut state.subject;
        subject.drop_weights();
        if let Some(table) = table {
            // A sample's message is not the user's, so it gives way to a table of other symbols.
            let names: String = table.entries.iter().map(|(name, _)| name.as_str()).collect();
            let message = subject.editable_text().unwrap_or("\0");
            let gives_way =
                message.is_empty() || subject.sample.is_some() && !message.chars().all(|c| names.contains(c));
            (subject.request.weights, subject.typed_weights) = (Some(Arc::new(table)), Some(text.to_owned()));
            if gives_way {
                subject.set_text(String::new());
                state.cursor = 0;
            }
        }
        state.notice = Some(crate::tui::state::Notice::Introduction);
        state.analyse();
    }
}

fn counts_as_text(source: &Source) -> String {
    let entry = |&id| {
        format!(
            "{}={}",
            typed_weights::write_name(&source.alphabet.text(id)),
            source.weights.exact(source.weights.get(id))
        )
    };
    let offered = if source.order.len() <= MOST_OFFERED { &source.order[..] } else { &[] };
    offered.iter().map(entry).collect::<Vec<_>>().join(" ")
}

impl Dialog for WeightsDialog {
    fn mode(&self) -> Mode {
        Mode::Field
    }

    fn size(&self, _: &Scene, most: (i32, i32)) -> (i32, i32) {
        (most.0, (most.1 / 5).max(4))
    }

    fn is_docked(&self) -> bool {
        true
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (theme, width, rows) = (scene.theme, canvas.width(), (canvas.height() - 2).max(1));
        self.field.draw(&mut canvas.part(0, 0, width, rows), "", theme);
        match self.problem.clone().or(scene.state.failure.as_ref().map(ToString::to_string)) {
            Some(problem) => canvas.put_wrapped(rows, &format!("{problem}."), theme.error()),
            None if scene.analysis.notes.is_empty() || !self.has_changed => {
                canvas.put_wrapped(rows, EXAMPLES, theme.muted())
            }
            None => canvas.put_wrapped(rows, &scene.analysis.notes.join(" "), theme.muted()),
        };
        Border::titled("Weights").footer("Enter or Esc done  Ctrl-U clear  Ctrl-Z revert")
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        match action {
            Action::Confirm if self.problem.is_none() => return Verdict::Close,
            Action::Complete => return self.handle(Action::Edit(Edit::Insert(' ')), state),
            Action::Undo if self.has_changed => {
                state.undo();
                *self = Self::new(state);
            }
            _ if self.field.handle(action) => self.apply(state),
            _ => {}
        }
        Verdict::Stay
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        if self.field.paste(text) {
            self.apply(state);
        } else {
            self.problem = Some("that paste is larger than the 256 KiB that can be edited".into());
        }
    }
}
