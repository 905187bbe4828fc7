//! What one symbol is. The panes follow the choice, and Esc takes it back.

use crate::base::Unit;
use crate::tui::dialogs::dialog::{Dialog, DialogPosition, DialogSize, Response};
use crate::tui::model::{Action, Edit, Move, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas};

pub struct UnitsDialog {
    /// `None` is auto.
    choices: Vec<Option<Unit>>,
    /// The start of a unit's name, as far as it has been typed.
    typed: String,
    old_unit: Option<Unit>,
    was_inspecting: bool,
}

fn name(unit: Option<Unit>) -> &'static str {
    unit.map_or("auto", Unit::id)
}

fn about(unit: Option<Unit>) -> &'static str {
    match unit {
        None => "Whatever suits the input and the codec: characters for text, else bytes.",
        Some(Unit::Char) => {
            "A Unicode code point. An accent typed apart from its letter is a symbol of its own."
        }
        Some(Unit::Grapheme) => {
            "A character as a reader sees it. A letter with its accents, or a joined emoji, is one symbol."
        }
        Some(Unit::Word) => "A word, a mark or a gap. The gaps are symbols too, so nothing is lost.",
        Some(Unit::Byte) => {
            "A byte. A file is read exactly as it was saved: no code page, no change of line ends."
        }
        Some(Unit::Number | Unit::Integer) => {
            "A number from 0 to 255. A list such as 12 0 0 7 is read as numbers, anything else as its bytes."
        }
        Some(Unit::Bit) => {
            "A bit. A message of 0 and 1 is read as those bits, anything else as the bits of its bytes."
        }
    }
}

impl UnitsDialog {
    pub fn new(state: &State) -> Self {
        let mut choices = vec![None];
        choices.extend(Unit::ALL.map(Some));
        let old_unit = state.subject.request.unit;
        Self { choices, typed: String::new(), old_unit, was_inspecting: state.inspection().is_some() }
    }

    fn current(&self, state: &State) -> usize {
        self.choices.iter().position(|&unit| unit == state.subject.request.unit).unwrap_or(0)
    }

    /// The unit whose name is being typed. A letter that continues no name starts another.
    fn spelled(&mut self, letter: char) -> Option<usize> {
        let letter = letter.to_ascii_lowercase();
        for typed in [format!("{}{letter}", self.typed), letter.to_string()] {
            if let Some(index) = self.choices.iter().position(|&unit| name(unit).starts_with(&typed)) {
                self.typed = typed;
                return Some(index);
            }
        }
        None
    }

    fn choose(&self, index: Option<usize>, state: &mut State) {
        if let Some(&unit) = index.and_then(|index| self.choices.get(index))
            && unit != state.subject.request.unit
        {
            state.set_unit(unit);
        }
    }
}

impl Dialog for UnitsDialog {
    fn size(&self, _: &Scene, max: DialogSize) -> DialogSize {
        DialogSize { width: max.width, height: 4 }
    }

    fn position(&self) -> DialogPosition {
        DialogPosition::Docked
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let current = self.current(scene.state);
        let mut x = 0;
        for (index, &unit) in self.choices.iter().enumerate() {
            let style = if index == current { theme.chosen() } else { theme.plain() };
            let end = canvas.put(x, 0, &format!(" {} ", name(unit)), style);
            canvas.on_click(x, 0, end - x, Action::Pick(index));
            x = end + 1;
        }
        match &scene.state.failure {
            Some(error) => canvas.put_wrapped(2, &format!("{error}."), theme.error()),
            None => canvas.put_wrapped(2, about(self.choices[current]), theme.plain()),
        };
        Border::titled("One symbol is").footer("←→ or its name choose  Enter keep  Esc cancel")
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        let current = self.current(state);
        let index = match action {
            Action::Confirm => return Response::Close,
            Action::Edit(Edit::Insert(letter)) => self.spelled(letter),
            Action::Pick(index) => Some(index),
            Action::Move(Move::Left) => current.checked_sub(1),
            Action::Move(Move::Right) | Action::Complete => Some(current + 1),
            Action::Move(direction) => {
                Some(direction.in_list(current, self.choices.len(), self.choices.len()))
            }
            _ => None,
        };
        self.choose(index, state);
        Response::Stay
    }

    fn escape(&mut self, state: &mut State) -> Response {
        if state.subject.request.unit != self.old_unit {
            state.set_unit(self.old_unit);
        }
        if self.was_inspecting && state.inspection().is_none() {
            state.resume_inspecting();
        }
        Response::Close
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        let index = self.choices.iter().position(|&unit| name(unit).eq_ignore_ascii_case(text.trim()));
        self.choose(index, state);
    }
}
