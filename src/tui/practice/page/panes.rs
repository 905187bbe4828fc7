//! The tutor's picture, and the working so far with a mark on each row.

use ratatui::layout::{Position, Rect};

use super::marks::{OUTCOMES, mark};
use super::measures::Measures;
use crate::codec::exhibit::{Span, Table, Width};
use crate::codec::recording::Place;
use crate::study::practice::{Outcome, Session};
use crate::tui::keymap;
use crate::tui::model::Action;
use crate::tui::panes::exhibit::{ExhibitPane, table, table_widths};
use crate::tui::practice::sitting::Sitting;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, Follower, ListWindow, spans, wide};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Zoomed {
    Working,
    Picture,
}

pub struct StepPanes {
    pub zoomed: Option<Zoomed>,
    picture: ExhibitPane,
    picture_follower: Follower,
    picture_area: Rect,
    working: ListWindow,
    working_follower: Follower,
}

impl StepPanes {
    pub fn new() -> Self {
        Self {
            zoomed: None,
            picture: ExhibitPane::new(Place::Middle),
            picture_follower: Follower::default(),
            picture_area: Rect::ZERO,
            working: ListWindow::default(),
            working_follower: Follower::default(),
        }
    }

    /// Enlarges the working, then the picture, and then neither.
    pub fn zoom(&mut self, measures: &Measures) {
        self.zoomed = match self.zoomed {
            None if measures.working_rows > 0 => Some(Zoomed::Working),
            None | Some(Zoomed::Working) if measures.picture_rows > 0 => Some(Zoomed::Picture),
            _ => None,
        };
    }

    /// Scrolls the pane at this place, or both.
    pub fn scroll(&mut self, sitting: &Sitting, at: Option<Position>, rows: isize) {
        let is_in_picture = at.map(|at| self.picture_area.contains(at));
        if is_in_picture != Some(true) {
            self.working.scroll(rows);
        }
        let view = sitting.session.view();
        if is_in_picture != Some(false)
            && let Some(picture) = sitting.session.picture(&view, &sitting.answer.picking)
        {
            self.picture.scroll_shapes(&picture.shapes, rows);
        }
    }

    pub fn draw(&mut self, canvas: &mut Canvas, scene: &Scene, sitting: &Sitting, measures: &Measures) {
        let (width, height) = (canvas.width(), canvas.height());
        let working_width = match self.zoomed {
            Some(Zoomed::Working) => width,
            Some(Zoomed::Picture) => 0,
            None => measures.working_width,
        };
        let picture = &mut canvas.part(0, 0, width - working_width, height);
        self.picture_area = picture.area();
        if height < 3 {
            return;
        }
        let picture_title = (working_width < width).then(|| self.draw_picture(picture, scene, sitting));
        if working_width > 0 {
            let area = &mut canvas.part(width - working_width, 0, working_width, height);
            self.draw_working(area, scene, sitting, picture_title.as_deref());
        }
    }

    /// Returns its title.
    fn draw_picture(&mut self, canvas: &mut Canvas, scene: &Scene, sitting: &Sitting) -> String {
        let view = sitting.session.view();
        let mut border = Border::titled(sitting.session.solution().description.name);
        if let Some(picture) = sitting.session.picture(&view, &sitting.answer.picking) {
            border = Border::titled(&picture.title).footer(&picture.footer);
            border.details.clone_from(&picture.details);
            let inside = &mut canvas.part(1, 1, canvas.width() - 2, canvas.height() - 2);
            let follow = self.picture_follower.should_follow(sitting.revision, inside);
            self.picture.draw_shapes(inside, scene, &picture.shapes, follow, &mut border);
        }
        border.draw(canvas, scene, false);
        border.title
    }

    fn draw_working(
        &mut self,
        canvas: &mut Canvas,
        scene: &Scene,
        sitting: &Sitting,
        picture_title: Option<&str>,
    ) {
        let Some((title, working)) = working_in(sitting, canvas.width() - 3) else {
            return Border::titled("Working").draw(canvas, scene, false);
        };
        let mut border = Border::titled(if picture_title == Some(title) { "Working" } else { title });
        if self.zoomed.is_none()
            && table_widths::measured(&working).1 > canvas.width() - 3
            && let Some(key) = keymap::key_for(Action::Zoom, sitting.mode())
        {
            border.footer = format!("{key} shows all");
        }
        // The marks stand in the column before the table's pointer.
        let inside = &mut canvas.part(2, 1, canvas.width() - 3, canvas.height() - 2);
        let follow = self.working_follower.should_follow(sitting.revision, inside);
        let shown = table::draw(inside, scene, &working, &mut self.working, follow).unwrap_or_default();
        let outcomes = outcomes_of_rows(&sitting.session, working.row_count);
        for (y, row) in (2..).zip(shown.clone()) {
            if let Some(outcome) = outcomes[row] {
                spans::put(canvas, scene, 1, y, &mark(outcome));
            }
        }
        if outcomes.contains(&Some(Outcome::Wrong)) {
            border.legend = vec![Span::plain(" "), mark(Outcome::Wrong), Span::muted(" repaired ")];
        }
        border.showing(wide(&shown), working.row_count as u64).draw(canvas, scene, false);
    }
}

/// The working with its title. Its columns have their usual widths, as far as the room allows.
fn working_in(sitting: &Sitting, room: i32) -> Option<(&'static str, Table<'static>)> {
    let (title, mut table) = sitting.session.working()?;
    for (index, &usual) in sitting.column_widths.iter().enumerate().take(table.columns.len()) {
        let before = std::mem::replace(&mut table.columns[index].width, Width::AtLeast(usual));
        if table_widths::measured(&table).1 > room {
            table.columns[index].width = before;
        }
    }
    Some((title, table))
}

/// For each row of the working, the worst outcome of the steps that have written in it.
fn outcomes_of_rows(session: &Session, row_count: usize) -> Vec<Option<Outcome>> {
    let mut outcomes = vec![None; row_count];
    for (outcome, _) in OUTCOMES {
        for (index, _) in session.taken().iter().enumerate().filter(|(_, step)| step.outcome == outcome) {
            for row in session.rows_of(index).take_while(|&row| row < row_count) {
                outcomes[row] = Some(outcome);
            }
        }
    }
    outcomes
}
