//! A list to choose from, filtered as the user types, with a few lines on the chosen row.

use super::dialog::{Dialog, DialogSize, Response};
use super::parts::{ListLine, draw_prompt, draw_row, draw_rule, list_lines, visible_lines};
use crate::tui::model::{Action, Move, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, ListWindow, TextField, columns, fitted, wide};

const ABOUT_ROWS: i32 = 3;

pub struct PickerItem {
    pub name: String,
    pub summary: String,
    pub about: String,
    /// The heading that it stands under.
    pub group: &'static str,
    /// More words that the filter finds it by.
    pub keywords: &'static str,
}

impl PickerItem {
    pub fn new(name: &str, summary: &str, about: &str) -> Self {
        Self { name: name.into(), summary: summary.into(), about: about.into(), group: "", keywords: "" }
    }

    /// Lower is better: the whole name, its start, a part of it, then a part of the other texts.
    fn rank_of(&self, wanted: &str) -> Option<usize> {
        let name = normalised(&self.name);
        let by_name = [name == wanted, name.starts_with(wanted), name.contains(wanted)];
        let others = [&self.summary, self.keywords, self.group, &self.about];
        by_name
            .into_iter()
            .chain(others.map(|text| normalised(text).contains(wanted)))
            .position(|passes| passes)
    }

    /// Each word must be found somewhere. Words that are found together rank first.
    fn match_rank(&self, wanted: &str) -> Option<(usize, usize)> {
        let by_words: Option<usize> = wanted.split_whitespace().map(|word| self.rank_of(word)).sum();
        Some((self.rank_of(wanted).unwrap_or(usize::MAX), by_words?))
    }
}

fn normalised(text: &str) -> String {
    text.to_lowercase().replace(['–', '-'], " ")
}

/// Applies the item of this index.
type Choose = fn(&mut State, usize);

pub struct Picker {
    title: &'static str,
    items: Vec<PickerItem>,
    choose: Choose,
    filter: TextField,
    /// The indexes of the items that pass the filter.
    matches: Vec<usize>,
    row: usize,
    window: ListWindow,
}

impl Picker {
    pub fn new(title: &'static str, items: Vec<PickerItem>, row: usize, choose: Choose) -> Self {
        let matches = (0..items.len()).collect();
        let (filter, window) = Default::default();
        Self { title, items, choose, filter, matches, row, window }
    }

    fn apply_filter(&mut self) {
        let wanted = normalised(self.filter.text().trim());
        let rank = |&index: &usize| self.items[index].match_rank(&wanted);
        self.matches = (0..self.items.len()).filter(|index| rank(index).is_some()).collect();
        self.matches.sort_by_cached_key(rank);
        self.row = 0;
    }

    /// The lines of the list. The whole list has headings; a filtered one is in the order of its ranks.
    fn lines(&self) -> Vec<ListLine> {
        let is_whole = self.filter.text().trim().is_empty();
        list_lines(self.matches.iter().map(|&index| if is_whole { self.items[index].group } else { "" }))
    }

    fn confirm(&self, row: usize, state: &mut State) -> Response {
        let Some(&index) = self.matches.get(row) else { return Response::Stay };
        (self.choose)(state, index);
        Response::Close
    }
}

impl Dialog for Picker {
    fn size(&self, _: &Scene, max: DialogSize) -> DialogSize {
        let headings = self.items.chunk_by(|one, other| one.group == other.group).count();
        let all_rows = (self.items.len() + headings) as i32 + 3 + ABOUT_ROWS;
        DialogSize { width: 84, height: all_rows.min(max.height.max(20) - 2) }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let height = canvas.height();
        draw_prompt(canvas, &mut self.filter, "type to filter", theme);
        let about_rows = if height >= 10 { ABOUT_ROWS + 1 } else { 0 };
        let lines = self.lines();
        let rows = visible_lines(&mut self.window, &lines, self.row, height - 2 - about_rows);
        let name_width = self.items.iter().map(|item| columns(&item.name)).max().unwrap_or(0) + 3;
        for (y, line) in (2..).zip(&lines[rows.clone()]) {
            let row = match *line {
                ListLine::Item(row) => row,
                ListLine::Heading(group) => {
                    canvas.put(0, y, group, theme.accent());
                    continue;
                }
            };
            let item = &self.items[self.matches[row]];
            let style = if row == self.row { theme.chosen().not_bold() } else { theme.plain() };
            draw_row(canvas, y, row, "", style);
            canvas.put(1, y, &item.name, style.bold());
            canvas.put(name_width, y, &fitted(&item.summary, canvas.width() - name_width), style);
        }
        draw_rule(canvas, height - about_rows, theme);
        match self.matches.get(self.row) {
            Some(&index) => {
                canvas.put_wrapped(height - about_rows + 1, &self.items[index].about, theme.plain())
            }
            None => canvas.put(1, 2, "Nothing matches.", theme.muted()),
        };
        Border::titled(self.title)
            .footer("↑↓ move  Enter choose  Esc close")
            .showing(wide(&rows), lines.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Confirm => return self.confirm(self.row, state),
            Action::Pick(row) => return self.confirm(row, state),
            Action::Move(direction) if !matches!(direction, Move::Left | Move::Right) => {
                self.row = direction.in_list(self.row, self.matches.len(), self.window.page);
            }
            _ if self.filter.handle(action) => self.apply_filter(),
            _ => {}
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        self.filter.paste(text.trim());
        self.apply_filter();
    }
}
