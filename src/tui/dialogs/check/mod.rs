//! Judges a code table as it is typed, and applies the options that build it.

mod judging;
mod sheet;

use super::page::Line;
use super::{Dialog, Verdict};
use crate::base::error::Result;
use crate::codec::Options;
use crate::codec::options::Role;
use crate::families::prefix::custom;
use crate::source::typed::name;
use crate::study::check::Judgement;
use crate::tui::keymap::Mode;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::history::Change;
use crate::tui::model::state::State;
use crate::tui::scene::Scene;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::Canvas;
use crate::tui::widgets::field::{Field, PASTE_TOO_LARGE};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{ListWindow, wide};
use judging::Judging;

const WIDTH: i32 = 96;
const HEIGHT: i32 = 19;
const LABEL_WIDTH: i32 = 6;
const CODE: usize = 0;
const BITS: usize = 1;

/// A table with more digits than this is not offered for editing.
const MAX_OFFERED: u64 = 16 << 10;

pub struct CheckDialog {
    fields: [Field; 2],
    focus: usize,
    judging: Judging,
    is_edited: bool,
    /// The laid-out verdict, and the width that it is for.
    page: Option<(i32, Vec<Line>)>,
    window: ListWindow,
}

impl CheckDialog {
    pub fn new(state: &mut State) -> Self {
        let kept = state.options_of(&custom::CODEC).role(Role::Code).unwrap_or_default().to_owned();
        let code = if kept.is_empty() { current_code(state) } else { kept };
        let mut judging = Judging::new(state.subject.request.clone());
        judging.ask(&code, "", &mut state.jobs);
        let fields = [Field::offering(code), Field::default()];
        Self { fields, focus: CODE, judging, is_edited: false, page: None, window: ListWindow::default() }
    }

    fn collect(&mut self) {
        if self.judging.collect() {
            self.page = None;
        }
    }

    fn edited(&mut self, state: &mut State) {
        let [code, bits] = self.fields.each_ref().map(Field::text);
        self.judging.ask(code, bits, &mut state.jobs);
        self.page = None;
        if self.focus == BITS {
            return;
        }
        let Ok(options) = as_typed(code, state) else { return };
        let is_first_edit = !std::mem::replace(&mut self.is_edited, true);
        if state.subject.request.options.role(Role::Code).is_none() {
            return state.keep_options(options);
        }
        // The panes show this very code, so they follow.
        if is_first_edit {
            state.remember(Change::Whole);
        }
        state.apply_options(options);
    }

    fn complete(&self) -> Option<&Judgement> {
        self.judging.current().filter(|judgement| judgement.missing.is_empty())
    }

    fn recipe(&self) -> Option<&Options> {
        self.complete()?.merit.as_ref()?.reproduce.as_ref()
    }

    /// Shows the code in the panes: as a codec builds it if one does, else as typed.
    fn apply(&mut self, state: &mut State) -> Verdict {
        let Some(judgement) = self.complete() else { return Verdict::Stay };
        // Bare words have been given the message's symbols as their names.
        let named = || written(judgement.code.entries.iter().cloned());
        match self.recipe().map_or_else(|| as_typed(&named(), state), |recipe| Ok(recipe.clone())) {
            Ok(options) => {
                state.apply_options(options);
                Verdict::Close
            }
            Err(error) => {
                self.judging.problem = Some(error.to_string());
                Verdict::Stay
            }
        }
    }

    fn code_rows(&self, width: i32) -> i32 {
        let text = self.fields[CODE].text();
        let characters = text.chars().take(4 * WIDTH as usize).count() as i32;
        (characters / (width - LABEL_WIDTH).max(1) + 1).max(text.split('\n').take(4).count() as i32).min(4)
    }
}

fn as_typed(code: &str, state: &State) -> Result<Options> {
    let mut options = state.options_of(&custom::CODEC);
    options.adopt(&state.subject.request.options);
    options.set_role(Role::Code, code.trim())?;
    Ok(options)
}

fn written(entries: impl Iterator<Item = (String, String)>) -> String {
    entries.map(|(symbol, word)| format!("{}={word}", name::write(&symbol))).collect::<Vec<_>>().join(" ")
}

/// The code table that the panes show, as it would be typed.
fn current_code(state: &State) -> String {
    let (source, table) = (&state.analysis.source, state.analysis.table());
    let Some(table) = table else { return String::new() };
    let coded = source.coded();
    if coded.iter().filter_map(|&id| table.length(id)).map(u64::from).sum::<u64>() > MAX_OFFERED {
        return String::new();
    }
    written(coded.iter().filter_map(|&id| Some((source.alphabet.text(id).into_owned(), table.word(id)?))))
}

impl Dialog for CheckDialog {
    fn mode(&self) -> Mode {
        Mode::Field
    }

    /// The size does not follow the verdict, so that the fields hold still under the cursor.
    fn size(&self, _: &Scene, _: (i32, i32)) -> (i32, i32) {
        (WIDTH, HEIGHT)
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        self.collect();
        let (theme, width) = (scene.theme, canvas.width());
        let code_rows = self.code_rows(width);
        let mut places = [
            (CODE, "Code", "", 0, code_rows),
            (BITS, "Bits", "to read with this code, if you like", code_rows, 1),
        ];
        // The field that is drawn last has the cursor.
        places.swap(self.focus, BITS);
        for (index, label, placeholder, y, rows) in places {
            canvas.put(0, y, label, if index == self.focus { theme.accent() } else { theme.muted() });
            self.fields[index].draw(&mut canvas.part(LABEL_WIDTH, y, width, rows), placeholder, theme);
            if index != self.focus {
                canvas.part(0, y, width, rows).on_click_anywhere(Action::Complete);
            }
        }
        let mut top = code_rows + 2;
        match &self.judging.problem {
            Some(problem) => top = canvas.put_wrapped(top - 1, &format!("{problem}."), theme.error()),
            None => canvas.part(0, top - 1, width, 1).fill("─", theme.muted()),
        }
        let page = self.page.take().filter(|page| page.0 == width);
        let lay_out = || sheet::lay_out(self.judging.last.as_ref(), self.focus == BITS, scene, width);
        let lines = page.map_or_else(lay_out, |page| page.1);
        let rows = self.window.rows(lines.len(), canvas.height() - top, None);
        let emphasis = if self.judging.problem.is_some() { Emphasis::Pending } else { Emphasis::Plain };
        for (y, line) in (top..).zip(&lines[rows.clone()]) {
            for (x, text, style) in line {
                canvas.put(*x, y, text, theme.emphasised(*style, emphasis));
            }
        }
        let enter = if self.recipe().is_some() { "Enter apply the options" } else { "Enter show it" };
        let keys = [
            self.complete().map(|_| enter),
            Some(if self.focus == CODE { "Tab bits" } else { "Tab code" }),
            Some(if rows.len() < lines.len() { "↑↓ scroll" } else { "Ctrl-U clear" }),
            Some("Esc close"),
        ];
        let border = Border::titled("Check a code")
            .detail(if self.judging.is_busy() { "checking…" } else { "" })
            .footer(keys.into_iter().flatten().collect::<Vec<_>>().join("  "))
            .showing(wide(&rows), lines.len() as u64);
        self.page = Some((width, lines));
        border
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        self.collect();
        let overflows = self.page.as_ref().is_some_and(|page| page.1.len() > self.window.page);
        match action {
            Action::Confirm => return self.apply(state),
            Action::Complete | Action::CycleFocus(_) => {
                (self.focus, self.page, self.window) = (BITS - self.focus, None, ListWindow::default())
            }
            Action::Move(direction @ (Move::Up | Move::Down | Move::PageUp | Move::PageDown))
                if overflows =>
            {
                self.window.scroll(direction.rows(self.window.page).unwrap_or(0))
            }
            _ if self.fields[self.focus].handle(action) => self.edited(state),
            _ => {}
        }
        Verdict::Stay
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        if self.fields[self.focus].paste(text) {
            self.edited(state);
        } else {
            self.judging.problem = Some(PASTE_TOO_LARGE.into());
        }
    }
}
