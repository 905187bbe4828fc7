//! The codec's options, and how the input is counted. Every change shows in the panes at once.

use super::{Dialog, Verdict};
use crate::analysis::request::{Baseline, Request};
use crate::base::error::Result;
use crate::codec::options::OptionKind;
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};

const FOLD_CASE: &str = "fold-case";
const BASELINE: &str = "baseline";
const HELP_ROWS: i32 = 2;

/// A click's `Pick` holds the row times this, plus the value's place in the row.
const VALUES_PER_ROW: usize = 32;

#[derive(Default)]
pub struct OptionsDialog {
    row: usize,
    window: ListWindow,
    /// The value being typed, for a number or a text.
    typed: Option<Field>,
    problem: Option<String>,
}

struct Row {
    key: &'static str,
    help: &'static str,
    values: Vec<String>,
    current: usize,
    /// Whether values other than those offered can be typed.
    is_open: bool,
}

impl Row {
    /// A value that was set from outside joins the usual ones.
    fn new(key: &'static str, help: &'static str, usual: &[&str], value: &str) -> Self {
        let mut values: Vec<String> = usual.iter().map(|&value| value.to_owned()).collect();
        let current = usual.iter().position(|&usual| usual == value).unwrap_or_else(|| {
            values.push(value.to_owned());
            usual.len()
        });
        Self { key, help, values, current, is_open: false }
    }
}

fn rows(request: &Request) -> Vec<Row> {
    let own = request.options.iter().map(|(spec, value)| Row {
        is_open: !matches!(spec.kind, OptionKind::Choice(_)),
        ..Row::new(spec.key, spec.help, spec.usual_values(), value)
    });
    let baseline = match request.baseline {
        Baseline::Plain => "real".to_owned(),
        Baseline::Bits(bits) => bits.to_string(),
        Baseline::Fixed => "fixed".to_owned(),
    };
    let folding = "Count capital and small letters as the same symbol.";
    let counting = "What a symbol costs before coding: its real size, so many bits, or a fixed-length code.";
    own.chain([
        Row::new(FOLD_CASE, folding, &["false", "true"], &request.fold_case.to_string()),
        Row::new(BASELINE, counting, &["real", "7", "8", "16", "fixed"], &baseline),
    ])
    .collect()
}

fn set(state: &mut State, key: &str, value: &str) -> Result<()> {
    let request = &mut state.subject.request;
    match (key, value) {
        (FOLD_CASE, _) => request.fold_case = value == "true",
        (BASELINE, "fixed") => request.baseline = Baseline::Fixed,
        (BASELINE, _) => request.baseline = value.parse().map_or(Baseline::Plain, Baseline::Bits),
        _ => request.options.set(key, value)?,
    }
    state.notice = None;
    state.analyse();
    Ok(())
}

impl Dialog for OptionsDialog {
    fn mode(&self) -> Mode {
        if self.typed.is_some() { Mode::Field } else { Mode::Menu }
    }

    fn size(&self, scene: &Scene, most: (i32, i32)) -> (i32, i32) {
        let all = rows(&scene.state.subject.request).len() as i32;
        (most.0, (all + HELP_ROWS).min((most.1 / 3).max(6)))
    }

    fn is_docked(&self) -> bool {
        true
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (theme, request) = (scene.theme, &scene.state.subject.request);
        let all = rows(request);
        self.row = self.row.min(all.len() - 1);
        let shown = self.window.rows(all.len(), canvas.height() - HELP_ROWS, Some(self.row));
        let values_start = all.iter().map(|row| columns(row.key)).max().unwrap_or(0) + 3;
        for (y, index) in (0..).zip(shown.clone()) {
            let (row, is_current) = (&all[index], index == self.row);
            canvas.put(0, y, if is_current { "▸" } else { " " }, theme.accent());
            canvas.put(2, y, row.key, if is_current { theme.accent() } else { theme.plain() });
            canvas.on_click(0, y, canvas.width(), Action::Pick(index * VALUES_PER_ROW + row.current));
            if let Some(field) = self.typed.as_mut().filter(|_| is_current) {
                let room = canvas.width() - values_start - 1;
                field.draw(&mut canvas.part(values_start + 1, y, room, 1), "", theme);
                continue;
            }
            let mut x = values_start;
            for (place, value) in row.values.iter().enumerate() {
                let style = match place == row.current {
                    true if is_current => theme.chosen(),
                    true => theme.strong().underlined(),
                    false => theme.muted(),
                };
                let end = canvas.put(x + 1, y, if value.is_empty() { "none" } else { value }, style) + 1;
                canvas.on_click(x, y, end - x, Action::Pick(index * VALUES_PER_ROW + place));
                x = end;
            }
        }
        let help_top = canvas.height() - HELP_ROWS;
        match self.problem.clone().or(scene.state.failure.as_ref().map(ToString::to_string)) {
            Some(error) => canvas.put_wrapped(help_top, &format!("{error}."), theme.error()),
            None => canvas.put_wrapped(help_top, all[self.row].help, theme.muted()),
        };
        let keys = match (&self.typed, all[self.row].is_open) {
            (Some(_), _) => "Enter set  Esc cancel",
            (None, true) => "↑↓ option  ←→ value  Enter type a value  Esc close",
            (None, false) => "↑↓ option  ←→ value  Esc close",
        };
        let title = format!("{} options", request.options.codec().name);
        Border::titled(title).footer(keys).showing(wide(&shown), all.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        let all = rows(&state.subject.request);
        let row = &all[self.row.min(all.len() - 1)];
        let cycled = |by: usize| &row.values[(row.current + by) % row.values.len()];
        let outcome = match (action, &mut self.typed) {
            (Action::Confirm, Some(field)) => set(state, row.key, field.text()).map(|()| self.typed = None),
            (_, Some(field)) => {
                field.handle(action);
                Ok(())
            }
            (Action::Confirm, None) if row.is_open => {
                // A number is typed afresh; a text is edited.
                let is_text = state
                    .subject
                    .request
                    .options
                    .iter()
                    .any(|(spec, _)| spec.key == row.key && matches!(spec.kind, OptionKind::Text { .. }));
                self.typed = Some(Field::holding(if is_text {
                    row.values[row.current].clone()
                } else {
                    String::new()
                }));
                Ok(())
            }
            (Action::Confirm, None) => return Verdict::Close,
            (Action::Move(Move::Right) | Action::Complete, None) => set(state, row.key, cycled(1)),
            (Action::Move(Move::Left), None) => set(state, row.key, cycled(row.values.len() - 1)),
            (Action::Move(direction), None) => {
                self.row = direction.in_list(self.row, all.len(), self.window.page);
                Ok(())
            }
            (Action::Pick(target), None) => all.get(target / VALUES_PER_ROW).map_or(Ok(()), |row| {
                self.row = target / VALUES_PER_ROW;
                set(state, row.key, &row.values[(target % VALUES_PER_ROW).min(row.values.len() - 1)])
            }),
            _ => Ok(()),
        };
        self.problem = outcome.err().map(|error| error.to_string());
        Verdict::Stay
    }

    fn escape(&mut self) -> Verdict {
        self.problem = None;
        self.typed.take().map_or(Verdict::Close, |_| Verdict::Stay)
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        self.typed.as_mut().map(|field| field.paste(text));
    }
}
