//! Judges a coded message as it is typed, or in the decode view a decoded one, and applies its conventions.

use std::sync::Arc;

use super::answering::Answering;
use super::fields::{LABEL_WIDTH, draw_field, rows_for};
use super::sheet::Sheet;
use crate::base::{shortened, visible};
use crate::codec::prepare;
use crate::study::problem::{Goal, Problem};
use crate::tui::dialogs::dialog::{Dialog, DialogSize, Response};
use crate::tui::model::{Action, DialogKind, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, PASTE_TOO_LARGE, TextField, fitted};

/// No window is wider.
const MAX_GIVEN_CHARS: usize = 200;

const ASK_CODED: &str = "Type the coded message as you would on paper. It is judged as you type. Another \
    lecture's conventions are right too, except in the options that you have changed.";
const ASK_DECODED: &str = "Type the message that this decodes to. It is judged as you type.";

pub struct AnswerDialog {
    /// The message, or the coded text.
    given: String,
    is_decoding: bool,
    answer: TextField,
    answering: Answering,
    sheet: Sheet,
}

impl AnswerDialog {
    /// `None` unless a codec without a code table has a message that can be worked by hand.
    pub fn open(state: &mut State) -> Option<Self> {
        let request = &state.subject.request;
        let is_by_hand =
            prepare(&request.options, request.coded_unit()).is_ok_and(|codec| codec.form().is_by_hand);
        if !is_by_hand || state.codec().table_method().is_some() || state.inspection().is_some() {
            return None;
        }
        let has_message = state.analysis.source.message_len() > 0;
        if let Some(decoding) = state.decoding().filter(|decoding| decoding.failure.is_none() && has_message)
        {
            let problem = Problem::with_all_fixed(request.clone(), Goal::Decode(decoding.text.to_string()));
            let answering = Answering::new(problem, Some(Arc::clone(&state.analysis)), state);
            return Some(Self::new(&decoding.text, true, answering));
        }
        let content = request.content.clone().filter(|content| !content.bytes().is_empty())?;
        state.stop_decoding();
        let is_current = state.failure.is_none() && state.jobs.progress().is_none();
        let solution = is_current.then(|| Arc::clone(&state.analysis));
        let answering = Answering::new(Problem::of_coding(state.subject.request.clone()), solution, state);
        Some(Self::new(content.text().unwrap_or("the bytes of the file"), false, answering))
    }

    fn new(given: &str, is_decoding: bool, answering: Answering) -> Self {
        let given = visible(&shortened(given, MAX_GIVEN_CHARS));
        Self { given, is_decoding, answer: TextField::default(), answering, sheet: Sheet::default() }
    }

    fn judge_again(&mut self) {
        self.answering.start(self.answer.text());
        self.sheet.mark_stale();
    }

    fn footer(&self) -> String {
        let enter =
            if self.answering.other_conventions().is_some() { "Enter apply the options  " } else { "" };
        let scroll = if self.sheet.overflows() { "↑↓ scroll" } else { "Ctrl-U clear" };
        format!("{enter}Ctrl-T check a code  {scroll}  Esc close")
    }
}

impl Dialog for AnswerDialog {
    /// The size is fixed, so that the field does not move while the user types.
    fn size(&self, _: &Scene, _: DialogSize) -> DialogSize {
        DialogSize { width: 96, height: 26 }
    }

    fn update(&mut self, _: &mut State) {
        if self.answering.collect() {
            self.sheet.mark_stale();
        }
    }

    fn is_busy(&self) -> bool {
        self.answering.is_busy()
    }

    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let width = canvas.width();
        let (given_label, label, prompt) =
            if self.is_decoding { ("Coded", "Text", ASK_DECODED) } else { ("Text", "Coded", ASK_CODED) };
        canvas.put(0, 0, given_label, theme.muted());
        canvas.put(LABEL_WIDTH, 0, &fitted(&self.given, width - LABEL_WIDTH), theme.plain());
        let rows = rows_for(&self.answer, width);
        draw_field(&mut canvas.part(0, 1, width, rows), label, &mut self.answer, "your answer", true, theme);

        let lay_out = || self.answering.lay_out(prompt, width);
        self.sheet.draw(canvas, 1 + rows, self.answering.problem.as_deref(), scene, lay_out);
        self.sheet
            .border(&format!("Check an answer: {}", scene.analysis.description.name))
            .detail(if self.is_busy() { "checking…" } else { "" })
            .footer(self.footer())
    }

    fn handle(&mut self, action: Action, state: &mut State) -> Response {
        match action {
            Action::Confirm if let Some(options) = self.answering.other_conventions() => {
                state.apply_options(options.clone());
                return Response::Close;
            }
            Action::Toggle => return Response::Run(Action::Open(DialogKind::CheckCode)),
            Action::Move(direction) if direction.is_vertical() && self.sheet.overflows() => {
                self.sheet.scroll(direction)
            }
            _ if self.answer.handle(action) => self.judge_again(),
            _ => {}
        }
        Response::Stay
    }

    fn paste(&mut self, text: &str, _: &mut State) {
        if self.answer.paste(text) {
            self.judge_again();
        } else {
            self.answering.problem = Some(PASTE_TOO_LARGE.into());
        }
    }
}
