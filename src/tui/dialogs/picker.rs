//! A list to choose from, filtered as the user types, with a few lines on the chosen row.

use super::{Dialog, Verdict};
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};

const ABOUT_ROWS: i32 = 3;

pub struct Choice {
    pub name: String,
    pub summary: String,
    pub about: String,
}

pub struct Picker {
    title: &'static str,
    choices: Vec<Choice>,
    /// Applies the choice of this index.
    choose: fn(&mut State, usize),
    filter: Field,
    /// The indexes of the choices that pass the filter.
    matches: Vec<usize>,
    row: usize,
    window: ListWindow,
}

impl Picker {
    pub fn new(
        title: &'static str,
        choices: Vec<Choice>,
        current: Option<usize>,
        choose: fn(&mut State, usize),
    ) -> Self {
        let (matches, row) = ((0..choices.len()).collect(), current.unwrap_or(0));
        Self { title, choices, choose, filter: Field::default(), matches, row, window: ListWindow::default() }
    }

    /// The best matches come first: the whole name, its start, a part of it, then the other texts.
    fn apply_filter(&mut self) {
        let plain = |text: &str| text.to_lowercase().replace(['–', '-'], " ");
        let wanted = plain(self.filter.text().trim());
        let rank = |choice: &Choice| {
            let name = plain(&choice.name);
            let found = |text: &str| plain(text).contains(&wanted);
            let tests = [
                name == wanted,
                name.starts_with(&wanted),
                found(&name),
                found(&choice.summary),
                found(&choice.about),
            ];
            tests.iter().position(|&passes| passes)
        };
        let mut ranked: Vec<_> = self
            .choices
            .iter()
            .enumerate()
            .filter_map(|(index, choice)| Some((rank(choice)?, index)))
            .collect();
        ranked.sort_unstable();
        (self.matches, self.row) = (ranked.into_iter().map(|(_, index)| index).collect(), 0);
    }

    fn confirm(&self, state: &mut State) -> Verdict {
        self.matches.get(self.row).map_or(Verdict::Stay, |&index| {
            (self.choose)(state, index);
            Verdict::Close
        })
    }
}

impl Dialog for Picker {
    fn mode(&self) -> Mode {
        Mode::Field
    }

    fn size(&self, _: &Scene, most: (i32, i32)) -> (i32, i32) {
        (84, (self.choices.len() as i32 + 3 + ABOUT_ROWS).min(most.1.max(20) - 2))
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (theme, width, height) = (scene.theme, canvas.width(), canvas.height());
        canvas.put(0, 0, "›", theme.accent());
        self.filter.draw(&mut canvas.part(2, 0, width - 2, 1), "type to filter", theme);
        canvas.part(0, 1, width, 1).fill("─", theme.muted());
        let about_rows = if height >= 10 { ABOUT_ROWS + 1 } else { 0 };
        let rows = self.window.rows(self.matches.len(), height - 2 - about_rows, Some(self.row));
        let name_width = self.choices.iter().map(|choice| columns(&choice.name)).max().unwrap_or(0) + 3;
        for (y, row) in (2..).zip(rows.clone()) {
            let choice = &self.choices[self.matches[row]];
            let (name, summary) = if row == self.row {
                (theme.chosen(), theme.chosen().not_bold())
            } else {
                (theme.strong(), theme.plain())
            };
            canvas.part(0, y, width, 1).fill(" ", summary);
            canvas.put(1, y, &choice.name, name);
            canvas.put(name_width, y, &fitted(&choice.summary, width - name_width), summary);
            canvas.on_click(0, y, width, Action::Pick(row));
        }
        canvas.part(0, height - about_rows, width, 1).fill("─", theme.muted());
        match self.matches.get(self.row) {
            Some(&index) => {
                canvas.put_wrapped(height - about_rows + 1, &self.choices[index].about, theme.plain())
            }
            None => canvas.put(1, 2, "Nothing matches.", theme.muted()),
        };
        Border::titled(self.title)
            .footer("↑↓ move  Enter choose  Esc close")
            .showing(wide(&rows), self.matches.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        match action {
            Action::Confirm => return self.confirm(state),
            Action::Pick(row) if row < self.matches.len() => {
                self.row = row;
                return self.confirm(state);
            }
            Action::Move(direction) if !matches!(direction, Move::Left | Move::Right) => {
                self.row = direction.in_list(self.row, self.matches.len(), self.window.page);
            }
            _ if self.filter.handle(action) => self.apply_filter(),
            _ => {}
        }
        Verdict::Stay
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        self.filter.paste(text.trim());
        self.apply_filter();
    }
}
