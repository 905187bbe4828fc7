//! Judges a code table as it is typed, and applies the options that build it.

mod judging;
mod sheet;

use judging::{CheckQuestion, Judging};

use super::dialog::{Dialog, DialogSize, Response};
use super::parts::{draw_problem, draw_rule, table_text};
use crate::base::Result;
use crate::codec::exhibit::{Line, Tone};
use crate::codec::{Options, Role};
use crate::source::table;
use crate::study::check::Judgement;
use crate::tui::model::{Action, ChangeKind, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, ListWindow, PASTE_TOO_LARGE, TextField, spans, wide};

const LABEL_WIDTH: i32 = 6;
const MAX_CODE_ROWS: usize = 4;

/// A table with more digits than this is not offered for editing.
const MAX_OFFERED_DIGITS: u64 = 16 << 10;

pub struct CheckDialog {
    code: TextField,
    bits: TextField,
    bits_have_focus: bool,
    judging: Judging,
    is_edited: bool,
    /// The judgement as laid out, and the width that it was laid out for. No width means it is stale.
    lines: Vec<Line>,
    lines_width: Option<i32>,
    window: ListWindow,
}

impl CheckDialog {
    pub fn new(state: &State) -> Self {
        let code = match state.typed_code_options().role(Role::Code) {
            None | Some("") => shown_code(state),
            Some(typed) => typed.to_owned(),
        };
        let mut judging = Judging::new(state);
        judging.start(&code, "");
        Self {
            code: TextField::selected(code),
            bits: TextField::default(),
            bits_have_focus: false,
            judging,
            is_edited: false,
            lines: Vec::new(),
            lines_width: None,
            window: ListWindow::default(),
        }
    }

    fn focused_field(&mut self) -> &mut TextField {
        if self.bits_have_focus { &mut self.bits } else { &mut self.code }
    }

    fn after_edit(&mut self, state: &mut State) {
        self.judge_again();
        // The panes cannot show lengths, nor names that are still to get a word.
        let is_for_panes = match self.judging.question {
            CheckQuestion::Judge => true,
            CheckQuestion::Complete | CheckQuestion::Spare => {
                table::code(self.code.text()) == table::code_to_complete(self.code.text())
            }
            CheckQuestion::Lengths => false,
        };
        if self.bits_have_focus || !is_for_panes {
            return;
        }
        let Ok(options) = options_with_code(self.code.text(), state) else { return };
        if state.subject.request.options.role(Role::Code).is_some() {
            // The panes show the typed code, so they follow each edit.
            if !self.is_edited {
                state.remember(ChangeKind::Whole);
            }
            state.apply_options(options);
        } else {
            state.keep_options(options);
        }
        self.is_edited = true;
    }

    /// The judgement, if every symbol has a codeword.
    fn complete_judgement(&self) -> Option<&Judgement> {
        self.judging.current().filter(|judgement| judgement.missing.is_empty())
    }

    /// The options with which a codec builds the typed code.
    fn building_options(&self) -> Option<&Options> {
        self.complete_judgement()?.optimality.as_ref()?.reproduce.as_ref()
    }

    /// Shows the code in the panes: as a codec builds it if one does, else as typed.
    fn apply(&mut self, state: &mut State) -> Response {
        let Some(judgement) = self.complete_judgement() else { return Response::Stay };
        let options = match self.building_options() {
            Some(options) => Ok(options.clone()),
            // Unlike the field, the judgement has a symbol for each codeword that was typed without one.
            None => {
                let code = &judgement.code;
                let entries = code.entries.iter().map(|(name, word)| (name, code.signs.write(word)));
                options_with_code(&table_text(entries), state)
            }
        };
        match options {
            Ok(options) => {
                state.apply_options(options);
                Response::Close
            }
            Err(error) => {
                self.judging.problem = Some(error.to_string());
                Response::Stay
            }
        }
    }

    /// Returns the row after the fields.
    fn draw_fields(&mut self, canvas: &mut Canvas, theme: Theme) -> i32 {
        let width = canvas.width();
        let wrapped_rows = self.code.text().chars().count() / (width - LABEL_WIDTH).max(1) as usize + 1;
        let typed_rows = self.code.text().split('\n').count();
        let code_rows = wrapped_rows.max(typed_rows).min(MAX_CODE_ROWS) as i32;
        let mut area = canvas.part(0, 0, width, code_rows);
        draw_field(&mut area, "Code", &mut self.code, "", !self.bits_have_focus, theme);
        let mut area = canvas.part(0, code_rows, width, 1);
        let placeholder = "optional: bits to decode with this code";
        draw_field(&mut area, "Bits", &mut self.bits, placeholder, self.bits_have_focus, theme);
        canvas.put(0, code_rows + 1, "Task", theme.muted());
        let mut x = LABEL_WIDTH;
        for (place, (question, words)) in CheckQuestion::ALL.into_iter().enumerate() {
            let style =
                if question == self.judging.question { theme.strong().underlined() } else { theme.muted() };
            let end = canvas.put(x, code_rows + 1, words, style);
            canvas.on_click(x, code_rows + 1, end - x, Action::Pick(place));
            x = end + 2;
        }
        if !self.hands_out_words() {
            return code_rows + 2;
        }
        self.draw_order(&mut canvas.part(0, code_rows + 2, width, 1), theme);
        code_rows + 3
    }

    fn hands_out_words(&self) -> bool {
        let has_completion = self.judging.last.as_ref().is_some_and(|last| last.completion.is_some());
        has_completion || self.judging.question != CheckQuestion::Judge
    }

    /// Which new word of a length is handed out first.
    fn draw_order(&self, canvas: &mut Canvas, theme: Theme) {
        canvas.put(0, 0, "Words", theme.muted());
        let mut x = LABEL_WIDTH;
        for (is_greatest, words) in [(false, "least first"), (true, "greatest first")] {
            let is_chosen = is_greatest == self.judging.takes_greatest;
            let end =
                canvas.put(x, 0, words, if is_chosen { theme.strong().underlined() } else { theme.muted() });
            if !is_chosen {
                canvas.on_click(x, 0, end - x, Action::SwitchOrder);
            }
            x = end + 2;
        }
        canvas.put(x, 0, "Ctrl-G", theme.accent());
    }

    fn ask(&mut self, place: usize) {
        self.judging.question = CheckQuestion::ALL[place % CheckQuestion::ALL.len()].0;
        self.judge_again();
    }

    fn judge_again(&mut self) {
        self.judging.start(self.code.text(), self.bits.text());
        self.lines_width = None;
    }

    fn overflows(&self) -> bool {
        self.lines.len() > self.window.page
    }

    fn footer(&self) -> String {
        let enter = match self.complete_judgement() {
            None => "",
            Some(_) if self.building_options().is_some() => "Enter apply the options  ",
            Some(_) => "Enter show it  ",
        };
        let other_field = if self.bits_have_focus { "code" } else { "bits" };
        let scroll = if self.overflows() { "↑↓ scroll" } else { "Ctrl-U clear" };
        format!("{enter}Tab {other_field}  Ctrl-T task  {scroll}  Esc close")
    }
}

fn draw_field(
    canvas: &mut Canvas,
    label: &str,
    field: &mut TextField,
    placeholder: &str,
    has_focus: bool,
    theme: Theme,
) {
    canvas.put(0, 0, label, if has_focus { theme.accent() } else { theme.muted() });
    let mut area = canvas.part(LABEL_WIDTH, 0, canvas.width(), canvas.height());
    if has_focus {
        field.draw(&mut area, placeholder, theme);
    } else {
        field.draw_without_cursor(&mut area, placeholder, theme);
        canvas.on_click_anywhere(Action::Complete);
    }
}

fn options_with_code(code: &str, state: &State) -> Result<Options> {
    let mut options = state.typed_code_options();
    options.adopt(&state.subject.request.options);
    options.set_role(Role::Code, code.trim())?;
    Ok(options)
}

/// The code table that the panes show, as it would be typed.
fn shown_code(state: &State) -> String {
    let Some(table) = state.analysis.table() else { return String::new() };
    let source = &state.analysis.source;
    let symbols = source.coded();
    let digits: u64 = symbols.iter().filter_map(|&id| table.length(id)).map(u64::from).sum();
    if digits > MAX_OFFERED_DIGITS {
        return String::new();
    }
    table_text(symbols.iter().filter_map(|&id| Some((source.alphabet.text(id), table.shown_word(id)?))))
}

impl Dialog for CheckDialog {
    /// The size is fixed, so that the fields do not move while the user types.
    fn size(&self, _: &Scene, _: DialogSize) -> DialogSize {
        DialogSize { width: 96, height: 30 }
    }

    fn update(&mut self, _: &mut State) {
        if self.judging.collect() {
            self.lines_width = None;
        }
    }

    fn is_busy(&self) -> bool {
        self.judging.is_busy()
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let mut top = self.draw_fields(canvas, theme);
        if let Some(problem) = &self.judging.problem {
            top = draw_problem(canvas, top, problem, theme);
        } else {
            draw_rule(canvas, top, theme);
            top += 1;
        }
        if self.lines_width != Some(canvas.width()) {
            self.lines =
                sheet::lay_out(self.judging.last.as_ref(), self.bits_have_focus, scene, canvas.width());
            self.lines_width = Some(canvas.width());
        }
        let rows = self.window.rows(self.lines.len(), canvas.height() - top, None);
        let mut lines = self.lines[rows.clone()].to_vec();
        if self.judging.problem.is_some() {
            // The judgement is of an earlier text, so it fades.
            lines.iter_mut().flatten().for_each(|span| span.tone = Tone::PENDING);
        }
        spans::draw_lines(&mut canvas.part(0, top, canvas.width(), canvas.height()), scene, &lines);
        Border::titled("Check a code")
            .detail(if self.is_busy() { "checking…" } else { "" })
            .footer(self.footer())
            .showing(wide(&rows), self.lines.len() as u64)
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Confirm => return self.apply(state),
            Action::Toggle => self.ask(self.judging.question as usize + 1),
            Action::SwitchOrder if self.hands_out_words() => {
                self.judging.takes_greatest = !self.judging.takes_greatest;
                self.judge_again();
            }
            Action::Pick(place) if place < CheckQuestion::ALL.len() => self.ask(place),
            Action::Complete | Action::CycleFocus(_) => {
                self.bits_have_focus = !self.bits_have_focus;
                self.lines_width = None;
                self.window.scroll(isize::MIN);
            }
            Action::Move(direction) if direction.is_vertical() && self.overflows() => {
                self.window.scroll(direction.rows(self.window.page).unwrap_or(0))
            }
            _ if self.focused_field().handle(action) => self.after_edit(state),
            _ => {}
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        if self.focused_field().paste(text) {
            self.after_edit(state);
        } else {
            self.judging.problem = Some(PASTE_TOO_LARGE.into());
        }
    }
}
