//! Puts the parts of an exercise's screen together, and keeps what is folded, zoomed and scrolled.

use ratatui::layout::{Position, Rect};

use super::keys::{self, PageState};
use super::measures::Measures;
use super::panes::StepPanes;
use super::plan::{self, PagePlan, PageRoom};
use super::question::QuestionRows;
use super::{asking, marks, summary};
use crate::codec::exhibit::Line;
use crate::tui::bars::hints;
use crate::tui::model::Action;
use crate::tui::model::action::PracticeAction;
use crate::tui::practice::sitting::Sitting;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, ListWindow, spans, wide};

/// The rows that PgUp and PgDn scroll.
const PAGE_ROWS: usize = 5;
/// The rows of the window that a picture never has.
const OTHER_ROWS: i32 = 10;

pub struct ExercisePage {
    pub sitting: Sitting,
    panes: StepPanes,
    measures: Measures,
    /// The window that the measures are for.
    measured_in: Option<Rect>,
    /// Whether the whole question covers the panes. `None` until the first frame, where it does if it must.
    shows_question: Option<bool>,
    whole_question: ScrolledText,
    /// The summary, or the earlier steps.
    lower: ScrolledText,
}

/// Lines in a pane of their own.
#[derive(Default)]
struct ScrolledText {
    window: ListWindow,
    area: Rect,
    is_cut: bool,
}

impl ScrolledText {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene, border: Border, lines: &[Line], is_focused: bool) {
        let (width, height) = (canvas.width(), canvas.height());
        let shown = self.window.rows(lines.len(), height - 2, None);
        self.area = canvas.area();
        self.is_cut = shown.len() < lines.len();
        spans::draw_lines(&mut canvas.part(2, 1, width - 4, height - 2), scene, &lines[shown.clone()]);
        border.showing(wide(&shown), lines.len() as u64).draw(canvas, scene, is_focused);
    }
}

impl ExercisePage {
    pub fn new(sitting: Sitting) -> Self {
        Self {
            sitting,
            panes: StepPanes::new(),
            measures: Measures::default(),
            measured_in: None,
            shows_question: None,
            whole_question: ScrolledText::default(),
            lower: ScrolledText::default(),
        }
    }

    fn shows_question(&self) -> bool {
        self.shows_question == Some(true)
    }

    /// Returns whether the action was one for the page or its step.
    pub fn handle(&mut self, action: Action) -> bool {
        let showed_question = self.shows_question();
        let rows = if let Action::Move(direction) = action { direction.rows(PAGE_ROWS) } else { None };
        if let Some(rows) = rows.filter(|_| showed_question && self.whole_question.is_cut) {
            self.whole_question.window.scroll(rows);
            return true;
        }
        // Any other key folds the question.
        self.shows_question = Some(false);
        let steps_before = self.sitting.session.taken().len();
        match action {
            Action::InPractice(PracticeAction::Question) => self.shows_question = Some(!showed_question),
            Action::Escape if showed_question => {}
            Action::Confirm if showed_question && !self.sitting.answer.is_typed() => {}
            Action::Escape if self.panes.zoomed.is_some() => self.panes.zoomed = None,
            Action::Zoom => self.panes.zoom(&self.measures),
            _ if self.sitting.handle(action) => {}
            _ if let Some(rows) = rows => self.scroll_by_key(rows),
            _ => return false,
        }
        if self.sitting.session.taken().len() != steps_before {
            self.lower.window = ListWindow::default();
        }
        true
    }

    fn scroll_by_key(&mut self, rows: isize) {
        if self.sitting.is_finished() && self.lower.is_cut && self.panes.zoomed.is_none() {
            self.lower.window.scroll(rows);
        } else {
            self.panes.scroll(&self.sitting, None, rows);
        }
    }

    pub fn scroll(&mut self, at: Position, rows: isize) {
        if self.shows_question() {
            self.whole_question.window.scroll(rows);
        } else if self.lower.area.contains(at) {
            self.lower.window.scroll(rows);
        } else {
            self.panes.scroll(&self.sitting, Some(at), rows);
        }
    }

    pub fn paste(&mut self, text: &str) {
        self.shows_question = Some(false);
        self.sitting.paste(text);
    }

    pub fn draw(&mut self, canvas: &mut Canvas, scene: Scene) {
        let colours = self.sitting.colours.clone();
        let scene = &Scene { colours: &colours, ..scene };
        let (width, height) = (canvas.width(), canvas.height());
        // In a very low window, the step comes before the top line and the hints.
        let (top_rows, hint_rows) = (i32::from(height >= 6), i32::from(height >= 8));
        marks::draw_top_line(&mut canvas.part(1, 0, width - 2, top_rows), scene, &self.sitting);
        let body = &mut canvas.part(0, top_rows, width, height - top_rows - hint_rows);
        let is_folded = self.draw_body(body, scene, height);
        let state = PageState {
            shows_question: self.shows_question(),
            is_folded,
            can_scroll: self.lower.is_cut,
            hides_working: self.measures.working_width == 0
                && self.measures.working_rows > 0
                && self.panes.zoomed.is_none(),
        };
        let line = &mut canvas.part(1, height - hint_rows, width - 2, hint_rows);
        hints::draw_line(line, keys::hints(&self.sitting, &state), scene.theme);
    }

    /// Returns whether the question is folded.
    fn draw_body(&mut self, canvas: &mut Canvas, scene: &Scene, window_height: i32) -> bool {
        let (width, rows) = (canvas.width(), canvas.height());
        let has_borders = plan::has_borders(window_height);
        let border = i32::from(has_borders);
        let text_width = width - 2 - 2 * border;
        if self.measured_in.replace(canvas.area()) != Some(canvas.area()) {
            self.measures =
                Measures::new(&self.sitting, scene, width, text_width, window_height - OTHER_ROWS);
        }
        let (lower, lower_rows) = if self.sitting.is_finished() {
            let lines = summary::lines(&self.sitting, width - 4);
            let rows = lines.len() as i32 + 2;
            (lines, rows)
        } else {
            let reply = asking::reply(&self.sitting, text_width);
            let reply_rows = asking::reply_rows(width).max(reply.len() as i32);
            (reply, self.measures.prompt_rows + 1 + reply_rows + 2 * border)
        };
        let room =
            PageRoom { text_width, rows, has_borders, lower_rows, is_zoomed: self.panes.zoomed.is_some() };
        let plan = PagePlan::new(&self.sitting, &self.measures, &room);

        let upper_rows = plan.question_rows + plan.pane_rows;
        if *self.shows_question.get_or_insert(plan.is_folded) {
            return self.draw_whole_question(canvas, scene, &plan, &lower, border);
        }
        let question = &mut canvas.part(0, 0, width, plan.question_rows);
        let inside = &mut question.part(1 + border, border, text_width, plan.question_rows);
        spans::draw_lines(inside, scene, &plan.question);
        if has_borders {
            Border::titled("Question").draw(question, scene, false);
        }
        question.on_click_anywhere(Action::InPractice(PracticeAction::Question));
        let panes = &mut canvas.part(0, plan.question_rows, width, plan.pane_rows);
        self.panes.draw(panes, scene, &self.sitting, &self.measures);
        let lower_top = upper_rows.min(rows - plan.lower_rows);
        self.lower.area = Rect::ZERO;
        self.draw_lower(&mut canvas.part(0, lower_top, width, plan.lower_rows), scene, &lower, border);
        if plan.log_rows >= 3 {
            let area = &mut canvas.part(0, lower_top + plan.lower_rows, width, plan.log_rows);
            let border = Border { legend: summary::legend(), ..Border::titled("Earlier steps") };
            self.lower.draw(area, scene, border, &summary::log(&self.sitting, width - 4), false);
        }
        plan.is_folded
    }

    /// It covers the panes. Where they leave it too little room, it covers the step too.
    fn draw_whole_question(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        plan: &PagePlan,
        lower: &[Line],
        border: i32,
    ) -> bool {
        let (width, height) = (canvas.width(), canvas.height());
        let lines = QuestionRows::new(&self.sitting, width - 4).whole();
        let mut rows = plan.question_rows + plan.pane_rows;
        if lines.len() as i32 + 2 > rows {
            rows = height;
        } else {
            self.draw_lower(&mut canvas.part(0, rows, width, plan.lower_rows), scene, lower, border);
        }
        let area = &mut canvas.part(0, 0, width, rows);
        let footer = if lines.len() as i32 + 2 > rows {
            "↑↓ scroll  any other key goes on"
        } else {
            "any key goes on"
        };
        self.whole_question.draw(area, scene, Border::titled("Question").footer(footer), &lines, true);
        area.on_click_anywhere(Action::InPractice(PracticeAction::Question));
        plan.is_folded
    }

    /// The summary, or the step with this reply. `border` is the columns of the step's border.
    fn draw_lower(&mut self, canvas: &mut Canvas, scene: &Scene, lines: &[Line], border: i32) {
        let (width, height) = (canvas.width(), canvas.height());
        if self.sitting.is_finished() {
            return self.lower.draw(canvas, scene, Border::titled("Summary"), lines, true);
        }
        if border > 0 {
            Border::titled(format!("Step {}", self.sitting.session.taken().len() + 1))
                .draw(canvas, scene, true);
        }
        let inside = &mut canvas.part(1 + border, border, width - 2 - 2 * border, height - 2 * border);
        asking::draw(inside, scene, &mut self.sitting, self.measures.prompt_rows, lines);
    }
}
