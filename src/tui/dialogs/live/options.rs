//! The codec's options, and how the input is counted. Every change shows in the panes at once.

use ratatui::style::Style;

use crate::analysis::{Baseline, Request};
use crate::base::{Error, Result};
use crate::codec::OptionKind;
use crate::tui::dialogs::dialog::{Dialog, DialogPosition, DialogSize, Response};
use crate::tui::dialogs::parts::draw_problem;
use crate::tui::keymap::Mode;
use crate::tui::model::{Action, Move, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, ListWindow, TextField, columns, wide};

const HELP_ROWS: i32 = 2;

/// A click's `Pick` holds the row times this, plus the value's place in the row.
const VALUES_PER_ROW: usize = 32;

#[derive(Default)]
pub struct OptionsDialog {
    row: usize,
    window: ListWindow,
    /// The value being typed, for a number or a text.
    typed: Option<TextField>,
    problem: Option<Error>,
}

/// What a row changes.
#[derive(Clone, Copy)]
enum RowTarget {
    CodecOption,
    Baseline,
    /// One of the request's switches.
    Switch(fn(&mut Request) -> &mut bool),
}

struct OptionRow {
    target: RowTarget,
    key: &'static str,
    help: &'static str,
    values: Vec<String>,
    current: usize,
    /// The text that typing a value starts from. `None` if only the offered values are accepted.
    editable: Option<String>,
}

impl OptionRow {
    /// A current value that is not among the usual ones is added to them.
    fn new(target: RowTarget, key: &'static str, help: &'static str, usual: &[&str], value: &str) -> Self {
        let mut values: Vec<String> = usual.iter().map(|&value| value.to_owned()).collect();
        let current = usual.iter().position(|&usual| usual == value).unwrap_or(usual.len());
        if current == usual.len() {
            values.push(value.to_owned());
        }
        Self { target, key, help, values, current, editable: None }
    }

    /// Draws the values from column `x` on. `index` is the row's own.
    fn draw_values(
        &self,
        canvas: &mut Canvas,
        mut x: i32,
        y: i32,
        index: usize,
        current_style: Style,
        theme: Theme,
    ) {
        for (place, value) in self.values.iter().enumerate() {
            let style = if place == self.current { current_style } else { theme.muted() };
            let end = canvas.put(x + 1, y, if value.is_empty() { "none" } else { value }, style) + 1;
            canvas.on_click(x, y, end - x, Action::Pick(index * VALUES_PER_ROW + place));
            x = end;
        }
    }
}

fn rows(request: &Request) -> Vec<OptionRow> {
    let mut rows = Vec::new();
    for (spec, value) in request.options.iter() {
        let editable = match spec.kind {
            OptionKind::Choice(_) => None,
            OptionKind::Number { .. } => Some(String::new()),
            OptionKind::Text { .. } => Some(value.to_owned()),
        };
        rows.push(OptionRow {
            editable,
            ..OptionRow::new(RowTarget::CodecOption, spec.key, spec.help, spec.usual_values(), value)
        });
    }
    let switch = |key, help, is_on: bool, field| {
        OptionRow::new(RowTarget::Switch(field), key, help, &["false", "true"], &is_on.to_string())
    };
    let help = "Count capital and small letters as the same symbol.";
    rows.push(switch("fold-case", help, request.fold_case, |request| &mut request.fold_case));
    let baseline = match request.baseline {
        Baseline::Plain => "real".to_owned(),
        Baseline::Bits(bits) => bits.to_string(),
        Baseline::Fixed => "fixed".to_owned(),
    };
    let help = "What a symbol costs before coding: its real size, so many bits, or a fixed-length code.";
    let usual = ["real", "7", "8", "16", "fixed"];
    rows.push(OptionRow::new(RowTarget::Baseline, "baseline", help, &usual, &baseline));
    let help = "Keep only the letters, without blanks, digits and marks.";
    rows.push(switch("letters", help, request.only_letters, |request| &mut request.only_letters));
    let help = "Count a letter with an accent as the plain letter.";
    rows.push(switch("strip-accents", help, request.strip_accents, |request| &mut request.strip_accents));
    rows
}

fn set(state: &mut State, row: &OptionRow, value: &str) -> Result<()> {
    let request = &mut state.subject.request;
    match row.target {
        RowTarget::CodecOption => request.options.set(row.key, value)?,
        RowTarget::Baseline if value == "fixed" => request.baseline = Baseline::Fixed,
        RowTarget::Baseline => request.baseline = value.parse().map_or(Baseline::Plain, Baseline::Bits),
        RowTarget::Switch(field) => *field(request) = value == "true",
    }
    state.notice = None;
    state.analyse();
    Ok(())
}

impl OptionsDialog {
    fn try_handle(&mut self, action: Action, state: &mut State) -> Result<Response> {
        let all = rows(&state.subject.request);
        let row = &all[self.row.min(all.len() - 1)];
        let value_after = |steps: usize| &row.values[(row.current + steps) % row.values.len()];
        match (action, &mut self.typed) {
            (Action::Confirm, Some(field)) => {
                set(state, row, field.text())?;
                self.typed = None;
            }
            (_, Some(field)) => _ = field.handle(action),
            (Action::Confirm, None) => match &row.editable {
                Some(text) => self.typed = Some(TextField::holding(text.clone())),
                None => return Ok(Response::Close),
            },
            (Action::Move(Move::Right) | Action::Complete, None) => set(state, row, value_after(1))?,
            (Action::Move(Move::Left), None) => set(state, row, value_after(row.values.len() - 1))?,
            (Action::Move(direction), None) => {
                self.row = direction.in_list(self.row, all.len(), self.window.page)
            }
            (Action::Pick(target), None) if let Some(row) = all.get(target / VALUES_PER_ROW) => {
                self.row = target / VALUES_PER_ROW;
                let place = (target % VALUES_PER_ROW).min(row.values.len() - 1);
                set(state, row, &row.values[place])?;
            }
            _ => {}
        }
        Ok(Response::Stay)
    }
}

impl Dialog for OptionsDialog {
    fn mode(&self) -> Mode {
        if self.typed.is_some() { Mode::Field } else { Mode::Menu }
    }

    fn size(&self, scene: &Scene, max: DialogSize) -> DialogSize {
        let all = rows(&scene.state.subject.request).len() as i32;
        let max_height = (max.height / 4).max(6);
        DialogSize { width: max.width, height: max_height.min(all + HELP_ROWS) }
    }

    fn position(&self) -> DialogPosition {
        DialogPosition::Docked
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let all = rows(&scene.state.subject.request);
        self.row = self.row.min(all.len() - 1);
        let shown = self.window.rows(all.len(), canvas.height() - HELP_ROWS, Some(self.row));
        let values_start = all.iter().map(|row| columns(row.key)).max().unwrap_or(0) + 3;
        for (y, index) in (0..).zip(shown.clone()) {
            let row = &all[index];
            let is_current = index == self.row;
            canvas.put(0, y, if is_current { "▸" } else { " " }, theme.accent());
            canvas.put(2, y, row.key, if is_current { theme.accent() } else { theme.plain() });
            canvas.on_click(0, y, canvas.width(), Action::Pick(index * VALUES_PER_ROW + row.current));
            if is_current && let Some(field) = &mut self.typed {
                let room = canvas.width() - values_start - 1;
                field.draw(&mut canvas.part(values_start + 1, y, room, 1), "", theme);
            } else {
                let style = if is_current { theme.chosen() } else { theme.strong().underlined() };
                row.draw_values(canvas, values_start, y, index, style, theme);
            }
        }
        let help_top = canvas.height() - HELP_ROWS;
        match self.problem.as_ref().or(scene.state.failure.as_ref()) {
            Some(error) => draw_problem(canvas, help_top, error, theme),
            None => canvas.put_wrapped(help_top, all[self.row].help, theme.muted()),
        };
        let keys = match (&self.typed, all[self.row].editable.is_some()) {
            (Some(_), _) => "Enter set  Esc cancel",
            (None, true) => "↑↓ option  ←→ value  Enter type a value  Esc close",
            (None, false) => "↑↓ option  ←→ value  Esc close",
        };
        let title = format!("{} options", scene.state.codec().name);
        Border::titled(title).footer(keys).showing(wide(&shown), all.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        let outcome = self.try_handle(action, state);
        self.problem = outcome.clone().err();
        outcome.unwrap_or(Response::Stay)
    }

    fn escape(&mut self, _: &mut State) -> Response {
        self.problem = None;
        if self.typed.take().is_some() { Response::Stay } else { Response::Close }
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        if let Some(field) = &mut self.typed {
            field.paste(text);
        }
    }
}
