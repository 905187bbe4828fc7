//! The palette: every command with its key. Typing filters them together with the codecs and the samples.

mod entries;
mod ranking;

use entries::{PaletteEntry, PaletteTarget};

use super::dialog::{Dialog, DialogSize, Response};
use super::parts::{ListLine, draw_prompt, draw_row, draw_rule, list_lines, visible_lines};
use crate::tui::keymap::Mode;
use crate::tui::model::state::Obstacle;
use crate::tui::model::{Action, Edit, Move, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, ListWindow, TextField, columns, fitted, wide};

const WIDTH: i32 = 92;
const ABOUT_ROWS: i32 = 2;
/// The blank columns between two columns of text.
const GAP: i32 = 2;
/// With less room than this, a row's remark is left to the lines under the list.
const MIN_REMARK_WIDTH: i32 = 12;

pub struct Palette {
    entries: Vec<PaletteEntry>,
    filter: TextField,
    /// The indexes of the entries that are listed.
    matches: Vec<usize>,
    row: usize,
    window: ListWindow,
    label_width: i32,
}

fn obstacle(entry: &PaletteEntry, state: &State) -> Option<Obstacle> {
    match entry.target {
        PaletteTarget::Command(binding) => state.obstacle(binding.action),
        _ => None,
    }
}

impl Palette {
    pub fn new() -> Self {
        let entries = entries::all();
        let label_width = entries.iter().map(|entry| columns(&entry.label())).max().unwrap_or(0);
        let (filter, matches, window) = Default::default();
        let mut palette = Self { entries, filter, matches, row: 0, window, label_width };
        palette.apply_filter();
        palette
    }

    fn is_filtered(&self) -> bool {
        !self.filter.text().trim().is_empty()
    }

    fn apply_filter(&mut self) {
        self.matches = match self.is_filtered() {
            true => ranking::ranked(&self.entries, self.filter.text()),
            false => (0..self.entries.len()).filter(|&index| self.entries[index].heading.is_some()).collect(),
        };
        self.row = 0;
    }

    fn entry(&self, row: usize) -> Option<&PaletteEntry> {
        Some(&self.entries[*self.matches.get(row)?])
    }

    /// The whole list has headings; a filtered one is in the order of its ranks.
    fn lines(&self) -> Vec<ListLine> {
        let heading =
            |&index: &usize| self.entries[index].heading.filter(|_| !self.is_filtered()).unwrap_or("");
        list_lines(self.matches.iter().map(heading))
    }

    /// A row that cannot be run is only chosen, so that the lines under the list explain it.
    fn run(&mut self, row: usize, state: &mut State) -> Response {
        let Some(entry) = self.entry(row) else { return Response::Stay };
        match entry.target {
            PaletteTarget::Command(binding) if obstacle(entry, state).is_none() => {
                state.typing &= binding.modes.contains(&Mode::Typing);
                Response::Run(binding.action)
            }
            PaletteTarget::Codec(codec) => {
                state.switch_codec(codec);
                Response::Close
            }
            PaletteTarget::Sample(sample) => {
                state.typing = false;
                state.load_sample(sample);
                Response::Close
            }
            PaletteTarget::Command(_) | PaletteTarget::Key => {
                self.row = row;
                Response::Stay
            }
        }
    }

    /// The key, the name, and at the right a remark. Each gets only what the one before has left.
    fn draw_entry(&self, canvas: &mut Canvas, y: i32, row: usize, scene: &Scene) {
        let Some(entry) = self.entry(row) else { return };
        let theme = scene.theme;
        let obstacle = obstacle(entry, scene.state);
        let (label_style, name_style, remark_style) = match (row == self.row, &obstacle) {
            (true, None) => (theme.chosen(), theme.chosen(), theme.chosen().not_bold()),
            (true, Some(_)) => (theme.muted().reversed(), theme.muted().reversed(), theme.muted().reversed()),
            (false, Some(_)) => (theme.dimmed(), theme.dimmed(), theme.dimmed()),
            (false, None) if entry.keys.is_empty() => (theme.muted(), theme.plain(), theme.muted()),
            (false, None) => (theme.accent(), theme.plain(), theme.muted()),
        };
        let right = canvas.width() - 1;
        draw_row(canvas, y, row, "", name_style);
        canvas.put(1, y, &fitted(&entry.label(), right - 1), label_style);
        let name_start = 1 + self.label_width + GAP;
        let name_end = canvas.put(name_start, y, &fitted(entry.name, right - name_start), name_style);
        let remark = obstacle.map_or_else(|| entry.remark(), |obstacle| obstacle.cause);
        let room = right - name_end - GAP;
        if room >= columns(&remark).min(MIN_REMARK_WIDTH) {
            canvas.put_right(right, y, &fitted(&remark, room), remark_style);
        }
    }

    fn draw_about(&self, canvas: &mut Canvas, scene: &Scene) {
        let Some(entry) = self.entry(self.row) else { return };
        match obstacle(entry, scene.state) {
            Some(obstacle) => canvas.put_wrapped(0, &obstacle.to_string(), scene.theme.warning().not_bold()),
            None => canvas.put_wrapped(0, entry.about, scene.theme.plain()),
        };
    }
}

impl Dialog for Palette {
    fn size(&self, _: &Scene, max: DialogSize) -> DialogSize {
        DialogSize { width: WIDTH, height: max.height.max(32) - 2 }
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let (width, height) = (canvas.width(), canvas.height());
        draw_prompt(canvas, &mut self.filter, "type to find a command, a codec or a sample", theme);
        // Narrow lines need one more.
        let about_rows = if height >= 10 { ABOUT_ROWS + i32::from(width < 76) + 1 } else { 0 };
        let lines = self.lines();
        let shown = visible_lines(&mut self.window, &lines, self.row, height - 2 - about_rows);
        for (y, line) in (2..).zip(&lines[shown.clone()]) {
            match *line {
                ListLine::Heading(title) => _ = canvas.put(0, y, &fitted(title, width), theme.strong()),
                ListLine::Item(row) => self.draw_entry(canvas, y, row, scene),
            }
        }
        if lines.is_empty() {
            canvas.put(1, 2, "Nothing matches.", theme.muted());
        }
        draw_rule(canvas, height - about_rows, theme);
        self.draw_about(&mut canvas.part(0, height - about_rows + 1, width, about_rows), scene);
        let enter = match self.entry(self.row) {
            Some(entry) if obstacle(entry, scene.state).is_some() => "",
            Some(PaletteEntry { target: PaletteTarget::Key, .. }) | None => "",
            Some(PaletteEntry { target: PaletteTarget::Command(_), .. }) => "  Enter run",
            Some(_) => "  Enter open",
        };
        Border::titled("Help")
            .detail(if scene.state.typing { "plain keys work once Esc has stopped the typing" } else { "" })
            .footer(format!("↑↓ move  Esc close{enter}"))
            .showing(wide(&shown), lines.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Confirm => return self.run(self.row, state),
            Action::Pick(row) => return self.run(row, state),
            // The key that opened the palette closes it.
            Action::Edit(Edit::Insert('?')) if !self.is_filtered() => return Response::Close,
            Action::Move(Move::Left | Move::Right | Move::WordLeft | Move::WordRight) => {
                self.filter.handle(action);
            }
            Action::Move(direction) => {
                self.row = direction.in_list(self.row, self.matches.len(), self.window.page)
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
