//! The answer to one step, as it is typed or picked.

use crate::codec::tutoring::{Picking, Question};
use crate::tui::model::{Action, Edit, Move, editor};
use crate::tui::widgets::TextField;

const JOINT: &str = " + ";

/// Either the field or the picking is in use, never both.
#[derive(Default)]
pub struct StepAnswer {
    pub field: TextField,
    pub picking: Picking,
}

impl StepAnswer {
    pub fn is_typed(&self) -> bool {
        !self.field.text().is_empty()
    }

    /// Whether the move belongs to the choices. Along a typed text, it moves the text cursor.
    pub fn moves_choice(&self, direction: Move, question: &Question) -> bool {
        let is_arrow = matches!(direction, Move::Left | Move::Right | Move::Up | Move::Down);
        let is_end = matches!(direction, Move::RowStart | Move::RowEnd);
        !question.choices.is_empty() && !self.is_typed() && (is_arrow || is_end)
    }

    /// The first move leads to the first choice or the last. Before it, none stands out.
    pub fn move_choice(&mut self, direction: Move, question: &Question) {
        let count = question.choices.len();
        self.picking.cursor = Some(match (direction, self.picking.cursor) {
            (Move::Right | Move::Down, Some(cursor)) => (cursor + 1) % count,
            (Move::Left | Move::Up, Some(cursor)) => (cursor + count - 1) % count,
            (Move::Right | Move::Down | Move::RowStart, _) => 0,
            _ => count - 1,
        });
    }

    /// Picks a choice, or lets go of it. Returns the answer once it is complete.
    pub fn pick(&mut self, choice: usize, question: &Question) -> Option<String> {
        question.choices.get(choice)?;
        self.field = TextField::default();
        let Picking { cursor, taken } = &mut self.picking;
        *cursor = Some(choice);
        match taken.iter().position(|&earlier| earlier == choice) {
            Some(place) => _ = taken.remove(place),
            None => taken.push(choice),
        }
        if taken.len() < question.picks.max(1) {
            return None;
        }
        Some(joined(&std::mem::take(taken), question))
    }

    /// What is picked so far and what the cursor is on, as it would be typed.
    pub fn preview(&self, question: &Question) -> String {
        let mut choices = self.picking.taken.clone();
        choices.extend(self.picking.cursor.filter(|cursor| !choices.contains(cursor)));
        let is_open = !choices.is_empty() && choices.len() < question.picks;
        joined(&choices, question) + if is_open { JOINT } else { "" }
    }

    /// Takes an edit, or a move of the text cursor.
    pub fn edit(&mut self, action: Action, question: &Question) {
        match action {
            Action::Edit(Edit::Insert(_)) => self.go_on_typing(question),
            Action::Edit(_) => self.picking = Picking::default(),
            _ => {}
        }
        self.field.handle(action);
    }

    /// Returns whether the text was small enough to be taken.
    pub fn paste(&mut self, text: &str, question: &Question) -> bool {
        self.go_on_typing(question);
        self.field.paste(&editor::with_line_feeds(text).trim_matches('\n').replace(['\n', '\t'], " "))
    }

    /// What is picked already becomes the start of the text.
    fn go_on_typing(&mut self, question: &Question) {
        let taken = std::mem::take(&mut self.picking).taken;
        if !taken.is_empty() {
            self.field = TextField::holding(joined(&taken, question) + JOINT);
        }
    }
}

fn joined(choices: &[usize], question: &Question) -> String {
    let texts: Vec<&str> = choices.iter().map(|&choice| question.choices[choice].as_str()).collect();
    texts.join(JOINT)
}
