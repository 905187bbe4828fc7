//! Edits the weights or a code table. The panes follow whenever what is typed makes sense.

use std::sync::Arc;

use super::{Dialog, Verdict};
use crate::base::error::Result;
use crate::base::limits::MAX_EDITABLE_BYTES;
use crate::base::symbol::SymbolId;
use crate::codec::Options;
use crate::codec::options::Role;
use crate::families::prefix::custom;
use crate::input::{typed_weights, weight_file};
use crate::source::Source;
use crate::source::typed::code::TypedCode;
use crate::source::typed::name;
use crate::tui::keymap::Mode;
use crate::tui::model::action::Action;
use crate::tui::model::editor;
use crate::tui::model::history::Change;
use crate::tui::model::state::{Notice, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::Canvas;
use crate::tui::widgets::field::{Field, PASTE_TOO_LARGE};
use crate::tui::widgets::frame::Border;

/// More entries than this are not offered for editing.
const MAX_OFFERED: usize = 1024;

const WEIGHT_EXAMPLES: &str = "Such as  a=12 b=40,  a: 0,4; b: 0,6,  space=1/3,  x=35%,  or just  5 4 3. \
                               With nothing here, the message's own counts are used.";

const CODE_EXAMPLES: &str = "Such as  a=0 b=10 space=11,  or just  0 10 11. The code need not be prefix-free, \
                             and digits up to 9 make it ternary or more.";

pub struct WeightsDialog {
    /// Whether the field holds codewords. They look like weights, so only the user can say.
    is_code: bool,
    field: Field,
    problem: Option<String>,
    /// How pasted cells were read.
    paste_notes: Vec<String>,
    /// The options as they were before the first change, which undoing alone would not bring back.
    before: Option<Options>,
}

impl WeightsDialog {
    pub fn new(state: &State) -> Self {
        Self::editing(state.subject.request.options.role(Role::Code).is_some(), state)
    }

    fn editing(is_code: bool, state: &State) -> Self {
        let (subject, source) = (&state.subject, &state.analysis.source);
        let text = match state.analysis.table() {
            _ if !is_code => subject.typed_weights.clone().unwrap_or_else(|| {
                let singles = source.singles();
                as_text(singles, |id| Some(singles.weights.exact(singles.weights.get(id))))
            }),
            Some(code) if !subject.request.has_code() => as_text(source, |id| code.word(id)),
            _ => state.options_of(&custom::CODEC).role(Role::Code).unwrap_or_default().to_owned(),
        };
        Self { is_code, field: Field::offering(text), problem: None, paste_notes: Vec::new(), before: None }
    }

    fn apply(&mut self, state: &mut State) {
        self.paste_notes.clear();
        let text = self.field.text().to_owned();
        let outcome =
            if self.is_code { self.apply_code(&text, state) } else { self.apply_weights(&text, state) };
        self.problem = outcome.err().map(|error| error.to_string());
        if self.problem.is_none() {
            state.notice = Some(Notice::Introduction);
        }
    }

    fn apply_weights(&mut self, text: &str, state: &mut State) -> Result<()> {
        let table = (!text.trim().is_empty()).then(|| typed_weights::parse(text)).transpose()?;
        self.remember(state);
        state.subject.drop_weights();
        if let Some(table) = table.map(Arc::new) {
            state.subject.request.weights = Some(Arc::clone(&table));
            state.subject.typed_weights = Some(text.to_owned());
            make_way(&table.entries, state);
        }
        state.analyse();
        Ok(())
    }

    fn apply_code(&mut self, text: &str, state: &mut State) -> Result<()> {
        let code = (!text.trim().is_empty()).then(|| TypedCode::parse(text)).transpose()?;
        let mut options = state.options_of(&custom::CODEC);
        options.set_role(Role::Code, text)?;
        options.set("block", state.subject.request.options.get("block").unwrap_or("1"))?;
        self.remember(state);
        let left = std::mem::replace(&mut state.subject.request.options, options);
        state.keep_options(left);
        if let Some(code) = code {
            let is_coded = |name: &String| code.unnamed || code.entries.iter().any(|entry| entry.0 == *name);
            let subject = &mut state.subject;
            let mut weighed = subject.request.weights.iter().flat_map(|table| &table.entries);
            let has_blocks = !subject.request.options.is("block", "1");
            if subject.borrowed_weights && !has_blocks && !weighed.all(|(name, _)| is_coded(name)) {
                subject.drop_weights();
            }
            make_way(&code.entries, state);
        }
        state.analyse();
        Ok(())
    }

    /// All that is typed in one go is undone in one go.
    fn remember(&mut self, state: &mut State) {
        if self.before.is_none() {
            self.before = Some(state.subject.request.options.clone());
            state.remember(Change::Whole);
        }
    }
}

/// A sample's message is not the user's, so it gives way to a table of other symbols.
fn make_way<T>(entries: &[(String, T)], state: &mut State) {
    let names: String = entries.iter().map(|(name, _)| name.as_str()).collect();
    let message = state.subject.editable_text().unwrap_or("\0");
    if message.is_empty() || state.subject.sample.is_some() && !message.chars().all(|c| names.contains(c)) {
        state.subject.set_text(String::new());
        state.cursor = 0;
    }
}

/// A paste from a spreadsheet as a typed table, with the notes on reading it. `None` for any other.
fn cells_as_typed(pasted: &str) -> Result<Option<(String, Vec<String>)>> {
    let text = editor::pasted(pasted);
    if text.len() > MAX_EDITABLE_BYTES || !text.trim().contains(['\t', '\n']) {
        return Ok(None);
    }
    let (has_cells, is_typed) = (text.contains('\t'), typed_weights::parse(&text).is_ok());
    match weight_file::parse(&text) {
        _ if is_typed && (!has_cells || text.contains('=')) => Ok(None),
        Ok(table) => Ok(Some((typed_weights::write(&table)?, table.notes))),
        Err(error) if has_cells && !is_typed => Err(error.at("the pasted cells")),
        Err(_) => Ok(None),
    }
}

fn as_text(source: &Source, value: impl Fn(SymbolId) -> Option<String>) -> String {
    let entry = |&id| Some(format!("{}={}", name::write(&source.alphabet.text(id)), value(id)?));
    let offered = if source.order.len() <= MAX_OFFERED { &source.order[..] } else { &[] };
    offered.iter().filter_map(entry).collect::<Vec<_>>().join(" ")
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
            None if !self.paste_notes.is_empty() => {
                canvas.put_wrapped(rows, &self.paste_notes.join(" "), theme.muted())
            }
            None if scene.analysis.notes.is_empty() || self.before.is_none() => canvas.put_wrapped(
                rows,
                if self.is_code { CODE_EXAMPLES } else { WEIGHT_EXAMPLES },
                theme.muted(),
            ),
            None => canvas.put_wrapped(rows, &scene.analysis.notes.join(" "), theme.muted()),
        };
        let (title, other) = if self.is_code { ("Code table", "weights") } else { ("Weights", "code table") };
        Border::titled(title).footer(format!("Tab {other}  Enter or Esc done  Ctrl-U clear  Ctrl-Z revert"))
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Verdict {
        match action {
            Action::Confirm if self.problem.is_none() => return Verdict::Close,
            Action::Complete => *self = Self::editing(!self.is_code, state),
            Action::Undo if let Some(options) = self.before.clone() => {
                state.undo();
                state.apply_options(options);
                *self = Self::editing(self.is_code, state);
            }
            _ if self.field.handle(action) => self.apply(state),
            _ => {}
        }
        Verdict::Stay
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        let (text, notes) = match if self.is_code { Ok(None) } else { cells_as_typed(text) } {
            Ok(cells) => cells.unwrap_or_else(|| (text.to_owned(), Vec::new())),
            Err(error) => return self.problem = Some(error.to_string()),
        };
        if self.field.paste(&text) {
            self.apply(state);
            self.paste_notes = notes;
        } else {
            self.problem = Some(PASTE_TOO_LARGE.into());
        }
    }
}
