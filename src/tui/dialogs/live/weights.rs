//! Edits the weights or a code table. The panes follow whenever the text can be parsed.

use std::sync::Arc;

use crate::analysis::Request;
use crate::base::{Error, MAX_EDITABLE_BYTES, Result, SymbolId};
use crate::codec::{Options, Role};
use crate::source::{Source, TypedCode, WeightTable, table};
use crate::tui::dialogs::dialog::{Dialog, DialogPosition, DialogSize, Response};
use crate::tui::dialogs::parts::{draw_problem, table_text};
use crate::tui::model::{Action, ChangeKind, Notice, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, PASTE_TOO_LARGE, TextField};

/// More entries than this are not offered for editing.
const MAX_OFFERED_SYMBOLS: usize = 1024;

const WEIGHT_EXAMPLES: &str = "Such as  a=12 b=40,  a: 0,4; b: 0,6,  space=1/3,  x=35%,  or just  5 4 3. \
                               With nothing here, the message's own counts are used.";

const CODE_EXAMPLES: &str = "Such as  a=0 b=10 space=11,  or just  0 10 11. The code need not be prefix-free, \
                             and digits up to 9 make it ternary or more.";

pub struct WeightsDialog {
    /// Whether the field holds codewords. `10` may be a weight or a codeword, so the user chooses.
    is_code: bool,
    field: TextField,
    problem: Option<Error>,
    /// How pasted cells were read.
    paste_notes: Vec<String>,
    /// The options as they were before the first change, which undoing alone would not bring back.
    old_options: Option<Options>,
}

impl WeightsDialog {
    pub fn new(state: &State) -> Self {
        Self::editing(state.subject.request.options.role(Role::Code).is_some(), state)
    }

    fn editing(is_code: bool, state: &State) -> Self {
        let text = if is_code { code_text(state) } else { weights_text(state) };
        Self {
            is_code,
            field: TextField::selected(text),
            problem: None,
            paste_notes: Vec::new(),
            old_options: None,
        }
    }

    fn apply(&mut self, state: &mut State) {
        self.paste_notes.clear();
        let text = self.field.text().to_owned();
        let outcome =
            if self.is_code { self.apply_code(&text, state) } else { self.apply_weights(&text, state) };
        self.problem = outcome.err();
        if self.problem.is_none() {
            state.notice = Some(Notice::Introduction);
        }
    }

    fn apply_weights(&mut self, text: &str, state: &mut State) -> Result<()> {
        let table = if text.trim().is_empty() { None } else { Some(Arc::new(table::weights(text)?)) };
        self.remember(state);
        state.subject.drop_weights();
        if let Some(table) = table {
            state.subject.request.weights = Some(Arc::clone(&table));
            state.subject.typed_weights = Some(text.to_owned());
            drop_unfitting_message(&table.entries, state);
        }
        state.analyse();
        Ok(())
    }

    fn apply_code(&mut self, text: &str, state: &mut State) -> Result<()> {
        let code = if text.trim().is_empty() { None } else { Some(table::code(text)?) };
        let mut options = state.typed_code_options();
        options.set_role(Role::Code, text)?;
        options.set_role(Role::Block, state.subject.request.options.role(Role::Block).unwrap_or("1"))?;
        self.remember(state);
        state.set_options(options);
        if let Some(code) = code {
            if state.subject.has_sample_weights && !covers_weights(&code, &state.subject.request) {
                state.subject.drop_weights();
            }
            drop_unfitting_message(&code.entries, state);
        }
        state.analyse();
        Ok(())
    }

    fn try_paste(&mut self, text: &str, state: &mut State) -> Result<()> {
        let cells = if self.is_code { None } else { parse_cells(text)? };
        let text = match &cells {
            Some(table) => &table::write_weights(table)?,
            None => text,
        };
        if !self.field.paste(text) {
            return Err(Error::data(PASTE_TOO_LARGE));
        }
        self.apply(state);
        self.paste_notes = cells.map(|table| table.notes).unwrap_or_default();
        Ok(())
    }

    /// The text under the field: the notes on the last change, or else examples.
    fn help(&self, scene: &Scene) -> String {
        if !self.paste_notes.is_empty() {
            self.paste_notes.join(" ")
        } else if self.old_options.is_some() && !scene.analysis.notes.is_empty() {
            scene.analysis.notes.join(" ")
        } else {
            String::from(if self.is_code { CODE_EXAMPLES } else { WEIGHT_EXAMPLES })
        }
    }

    /// Only the first change is recorded, so that one undo takes back all that was typed here.
    fn remember(&mut self, state: &mut State) {
        if self.old_options.is_none() {
            self.old_options = Some(state.subject.request.options.clone());
            state.remember(ChangeKind::Whole);
        }
    }
}

/// Whether each weighted symbol has a codeword. Unnamed codewords and those of blocks are not checked.
fn covers_weights(code: &TypedCode, request: &Request) -> bool {
    let Some(weights) = &request.weights else { return true };
    let has_word = |name: &String| code.entries.iter().any(|(symbol, _)| symbol == name);
    code.unnamed
        || request.options.is_changed(Role::Block)
        || weights.entries.iter().all(|(name, _)| has_word(name))
}

fn weights_text(state: &State) -> String {
    let singles = state.analysis.source.singles();
    let weight = |id| Some(singles.weights.exact(singles.weights.get(id)));
    state.subject.typed_weights.clone().unwrap_or_else(|| as_text(singles, weight))
}

fn code_text(state: &State) -> String {
    match state.analysis.table() {
        Some(code) if !state.subject.request.has_code() => {
            as_text(&state.analysis.source, |id| code.shown_word(id))
        }
        _ => state.typed_code_options().role(Role::Code).unwrap_or_default().to_owned(),
    }
}

/// Drops an empty message, or a sample's that has symbols which the table lacks. The user's own stays.
fn drop_unfitting_message<T>(entries: &[(String, T)], state: &mut State) {
    let names: String = entries.iter().map(|(name, _)| name.as_str()).collect();
    let message = state.subject.editable_text();
    let fits = message.is_some_and(|message| message.chars().all(|c| names.contains(c)));
    if message == Some("") || (state.subject.sample.is_some() && !fits) {
        state.subject.set_text(String::new());
        state.cursor = 0;
    }
}

/// The weights in cells that were pasted from a spreadsheet. `None` for any other paste.
fn parse_cells(text: &str) -> Result<Option<WeightTable>> {
    if text.len() > MAX_EDITABLE_BYTES || !text.trim().contains(['\t', '\n']) {
        return Ok(None);
    }
    let has_tabs = text.contains('\t');
    let is_typed_table = table::weights(text).is_ok();
    if is_typed_table && (!has_tabs || text.contains('=')) {
        return Ok(None);
    }
    match table::saved_weights(text) {
        Err(error) if has_tabs && !is_typed_table => Err(error.at("the pasted cells")),
        table => Ok(table.ok()),
    }
}

fn as_text(source: &Source, value: impl Fn(SymbolId) -> Option<String>) -> String {
    let offered = if source.order.len() <= MAX_OFFERED_SYMBOLS { &source.order[..] } else { &[] };
    table_text(offered.iter().filter_map(|&id| Some((source.alphabet.text(id), value(id)?))))
}

impl Dialog for WeightsDialog {
    fn size(&self, _: &Scene, max: DialogSize) -> DialogSize {
        DialogSize { width: max.width, height: (max.height / 7).max(4) }
    }

    fn position(&self) -> DialogPosition {
        DialogPosition::Docked
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let rows = (canvas.height() - 2).max(1);
        self.field.draw(&mut canvas.part(0, 0, canvas.width(), rows), "", theme);
        match self.problem.as_ref().or(scene.state.failure.as_ref()) {
            Some(problem) => draw_problem(canvas, rows, problem, theme),
            None => canvas.put_wrapped(rows, &self.help(scene), theme.muted()),
        };
        let (title, other) = if self.is_code { ("Code table", "weights") } else { ("Weights", "code table") };
        Border::titled(title).footer(format!("Tab {other}  Enter or Esc done  Ctrl-U clear  Ctrl-Z revert"))
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Confirm if self.problem.is_none() => return Response::Close,
            Action::Complete => *self = Self::editing(!self.is_code, state),
            Action::Undo if let Some(options) = self.old_options.clone() => {
                state.undo();
                state.apply_options(options);
                *self = Self::editing(self.is_code, state);
            }
            _ if self.field.handle(action) => self.apply(state),
            _ => {}
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        if let Err(error) = self.try_paste(text, state) {
            self.problem = Some(error);
        }
    }
}
