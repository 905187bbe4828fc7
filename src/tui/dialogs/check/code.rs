//! Judges a code table and a message in it as they are typed, and applies the options that build the code.

use super::answering::Answering;
use super::fields::{LABEL_WIDTH, draw_field, rows_for};
use super::judging::{CheckQuestion, Judging};
use super::sheet::{self, Sheet};
use super::typed_code::{options_with_code, shown_code};
use crate::codec::{Options, Role};
use crate::source::table;
use crate::study::check::Judgement;
use crate::study::problem::Problem;
use crate::tui::dialogs::dialog::{Dialog, DialogSize, Response};
use crate::tui::dialogs::parts::table_text;
use crate::tui::model::{Action, ChangeKind, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Border, Canvas, PASTE_TOO_LARGE, TextField};

const ASK_CODED: &str = "Type the coded message. If you have typed a code above, it is judged in that. Otherwise any \
    choice of ties and labels is right.";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum CheckField {
    Code,
    Bits,
    /// The coded message. It is there only if there is a message.
    Coded,
}

pub struct CheckDialog {
    code: TextField,
    bits: TextField,
    coded: TextField,
    fields: &'static [CheckField],
    focus: CheckField,
    judging: Judging,
    answering: Answering,
    is_edited: bool,
    sheet: Sheet,
}

impl CheckDialog {
    pub fn new(state: &State) -> Self {
        let code = match state.typed_code_options().role(Role::Code) {
            None | Some("") => shown_code(state),
            Some(typed) => typed.to_owned(),
        };
        let mut judging = Judging::new(state);
        judging.start(&code, "");
        let has_message = state.analysis.table().is_some() && state.analysis.source.message_len() > 0;
        let all_fields: &[CheckField] = &[CheckField::Code, CheckField::Bits, CheckField::Coded];
        Self {
            code: TextField::selected(code),
            bits: TextField::default(),
            coded: TextField::default(),
            fields: if has_message { all_fields } else { &all_fields[..2] },
            focus: CheckField::Code,
            judging,
            answering: Answering::new(Problem::of_coding(state.subject.request.clone()), None, state),
            is_edited: false,
            sheet: Sheet::default(),
        }
    }

    fn focused_field(&mut self) -> &mut TextField {
        match self.focus {
            CheckField::Code => &mut self.code,
            CheckField::Bits => &mut self.bits,
            CheckField::Coded => &mut self.coded,
        }
    }

    fn move_focus(&mut self, by: isize, state: &State) {
        let place = (self.focus as isize + by).rem_euclid(self.fields.len() as isize);
        self.focus = self.fields[place as usize];
        self.sheet.mark_stale();
        self.sheet.scroll_to_top();
        if self.focus == CheckField::Coded {
            self.judge_coded(state);
        }
    }

    /// The panes' own code stands for all that their codec may build. Any other is taken as it is typed.
    fn judge_coded(&mut self, state: &State) {
        let mut request = state.subject.request.clone();
        let code = self.code.text();
        if !code.trim().is_empty()
            && code != shown_code(state)
            && let Ok(options) = options_with_code(code, state)
        {
            request.options = options;
        }
        let problem = Problem::of_coding(request);
        if !self.answering.is_for(&problem) {
            self.answering = Answering::new(problem, None, state);
        }
        self.answering.start(self.coded.text());
        self.sheet.mark_stale();
    }

    fn after_edit(&mut self, state: &mut State) {
        if self.focus == CheckField::Coded {
            return self.judge_coded(state);
        }
        self.judge_again();
        // The panes cannot show lengths, nor names that are still to get a word.
        let is_for_panes = match self.judging.question {
            CheckQuestion::Judge => true,
            CheckQuestion::Complete | CheckQuestion::Spare => {
                table::code(self.code.text()) == table::code_to_complete(self.code.text())
            }
            CheckQuestion::Lengths => false,
        };
        if self.focus == CheckField::Bits || !is_for_panes {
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

    /// The options with which a codec builds the code that is typed, or that the coded message is in.
    fn building_options(&self) -> Option<&Options> {
        if self.focus == CheckField::Coded
            && let Some(options) = self.answering.other_conventions()
        {
            return Some(options);
        }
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
        let mut y = 0;
        for (place, &field) in self.fields.iter().enumerate() {
            let (label, text, placeholder) = match field {
                CheckField::Code => ("Code", &mut self.code, ""),
                CheckField::Bits => ("Bits", &mut self.bits, "optional: bits to decode with this code"),
                CheckField::Coded => ("Coded", &mut self.coded, "optional: your coded message, to be judged"),
            };
            let rows = if field == CheckField::Bits { 1 } else { rows_for(text, width) };
            let mut area = canvas.part(0, y, width, rows);
            draw_field(&mut area, label, text, placeholder, field == self.focus, theme);
            if field != self.focus {
                area.on_click_anywhere(Action::Pick(CheckQuestion::ALL.len() + place));
            }
            y += rows;
        }
        canvas.put(0, y, "Task", theme.muted());
        let mut x = LABEL_WIDTH;
        for (place, (question, words)) in CheckQuestion::ALL.into_iter().enumerate() {
            let style =
                if question == self.judging.question { theme.strong().underlined() } else { theme.muted() };
            let end = canvas.put(x, y, words, style);
            canvas.on_click(x, y, end - x, Action::Pick(place));
            x = end + 2;
        }
        if !self.hands_out_words() {
            return y + 1;
        }
        self.draw_order(&mut canvas.part(0, y + 1, width, 1), theme);
        y + 2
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
        self.sheet.mark_stale();
    }

    fn footer(&self) -> String {
        let enter = match self.complete_judgement() {
            None => "",
            Some(_) if self.building_options().is_some() => "Enter apply the options  ",
            Some(_) => "Enter show it  ",
        };
        let other_field = match self.fields.get(self.focus as usize + 1) {
            Some(CheckField::Bits) => "bits",
            Some(CheckField::Coded) => "coded",
            Some(CheckField::Code) | None => "code",
        };
        let scroll = if self.sheet.overflows() { "↑↓ scroll" } else { "Ctrl-U clear" };
        format!("{enter}Tab {other_field}  Ctrl-T task  {scroll}  Esc close")
    }
}

impl Dialog for CheckDialog {
    /// The size is fixed, so that the fields do not move while the user types.
    fn size(&self, _: &Scene, _: DialogSize) -> DialogSize {
        DialogSize { width: 96, height: 30 }
    }

    fn update(&mut self, _: &mut State) {
        if self.judging.collect() | self.answering.collect() {
            self.sheet.mark_stale();
        }
    }

    fn is_busy(&self) -> bool {
        self.judging.is_busy() || self.answering.is_busy()
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let top = self.draw_fields(canvas, scene.theme);
        let width = canvas.width();
        if self.focus == CheckField::Coded {
            let lay_out = || self.answering.lay_out(ASK_CODED, width);
            self.sheet.draw(canvas, top, self.answering.problem.as_deref(), scene, lay_out);
        } else {
            let lay_out =
                || sheet::lay_out(self.judging.last.as_ref(), self.focus == CheckField::Bits, scene, width);
            self.sheet.draw(canvas, top, self.judging.problem.as_deref(), scene, lay_out);
        }
        self.sheet
            .border("Check a code")
            .detail(if self.is_busy() { "checking…" } else { "" })
            .footer(self.footer())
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
            Action::Pick(place) if place - CheckQuestion::ALL.len() < self.fields.len() => {
                self.move_focus((place - CheckQuestion::ALL.len()) as isize - self.focus as isize, state);
            }
            Action::Complete => self.move_focus(1, state),
            Action::CycleFocus(by) => self.move_focus(by, state),
            Action::Move(direction) if direction.is_vertical() && self.sheet.overflows() => {
                self.sheet.scroll(direction)
            }
            _ if self.focused_field().handle(action) => self.after_edit(state),
            _ => {}
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str, state: &mut State) {
        if self.focused_field().paste(text) {
            self.after_edit(state);
        } else if self.focus == CheckField::Coded {
            self.answering.problem = Some(PASTE_TOO_LARGE.into());
        } else {
            self.judging.problem = Some(PASTE_TOO_LARGE.into());
        }
    }
}
