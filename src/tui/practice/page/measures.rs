//! The most room that each part of the screen needs at any step, so that nothing moves between two steps.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::asking;
use super::question::QuestionRows;
use crate::codec::exhibit::Exhibit;
use crate::codec::recording::Place;
use crate::codec::tutoring::Picking;
use crate::study::practice::Session;
use crate::tui::panes::exhibit::{self, ExhibitPane, table_widths};
use crate::tui::practice::sitting::Sitting;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, FrameMarks, columns};

/// In a narrower window, the picture and the working take turns.
const WIDTH_FOR_BOTH: i32 = 64;
/// What a picture's pane keeps beside a wide working.
const LEAST_PICTURE_WIDTH: i32 = 38;
/// The border, the marks and a margin, and wider gaps between the columns.
const WORKING_EXTRA: i32 = 8;
/// A pane's width is a multiple of this, so that it tells nothing of the cells to come.
const WIDTH_STEP: i32 = 4;

#[derive(Default)]
pub struct Measures {
    pub text_rows: i32,
    pub written_rows: i32,
    pub prompt_rows: i32,
    /// Inside the border. It is 0 if there is no such pane.
    pub picture_rows: i32,
    pub working_rows: i32,
    /// With the border. It is 0 if the working has no room beside the picture.
    pub working_width: i32,
}

impl Measures {
    /// `text_width` is that of the question and the prompt, and `height` the most that the picture may have.
    pub fn new(sitting: &Sitting, scene: &Scene, width: i32, text_width: i32, height: i32) -> Self {
        let rehearsal = &sitting.rehearsal;
        let sessions: Vec<&Session> = rehearsal.steps.iter().chain([&rehearsal.end]).collect();
        let question = QuestionRows::new(sitting, text_width);
        let mut measures = Self::default();
        for prompt in &rehearsal.prompts {
            measures.prompt_rows = measures.prompt_rows.max(asking::prompt(prompt, text_width).len() as i32);
        }
        // What is written only by the last step needs no row before it.
        if rehearsal.steps.iter().any(|session| !session.text().written.is_empty()) {
            measures.written_rows = question.written(&rehearsal.end, usize::MAX).len() as i32;
        }
        let (mut picture_width, mut working_width) = (0, 0);
        for session in &sessions {
            measures.text_rows = measures.text_rows.max(question.text(session, usize::MAX).len() as i32);
            if let Some(picture) = session.picture(&session.view(), &Picking::default()) {
                picture_width = picture_width.max(exhibit::measured(&picture).0 + 2).max(LEAST_PICTURE_WIDTH);
            }
            if let Some((title, table)) = session.working() {
                working_width = working_width.max(table_widths::measured(&table).1).max(columns(title));
                measures.working_rows = measures.working_rows.max(table.row_count.max(1) as i32 + 1);
            }
        }
        measures.working_width = beside(picture_width, working_width, width);
        for session in &sessions {
            if let Some(picture) = session.picture(&session.view(), &Picking::default()) {
                let rows = rows_used(&picture, scene, width - measures.working_width - 2, height);
                measures.picture_rows = measures.picture_rows.max(rows).max(1);
            }
        }
        measures
    }
}

/// The width of the working's pane, given what the picture and the working's table need.
fn beside(picture: i32, working: i32, width: i32) -> i32 {
    if picture == 0 {
        return width;
    }
    if working == 0 || width < WIDTH_FOR_BOTH {
        return 0;
    }
    let wanted = (working + WORKING_EXTRA + WIDTH_STEP - 1) / WIDTH_STEP * WIDTH_STEP;
    wanted.max(width * 2 / 5).min((width - picture).max(width * 2 / 5))
}

/// The rows that a picture fills of so many. A picture adapts to its room, so it is drawn to find out.
fn rows_used(picture: &Exhibit, scene: &Scene, width: i32, height: i32) -> i32 {
    let mut buffer = Buffer::empty(Rect::new(0, 0, width.max(0) as u16, height.max(0) as u16));
    let mut marks = FrameMarks::default();
    let canvas = &mut Canvas::new(&mut buffer, &mut marks);
    let mut border = Border::default();
    ExhibitPane::new(Place::Middle).draw_shapes(canvas, scene, &picture.shapes, true, &mut border);
    if border.visible.is_some() {
        return height;
    }
    let is_used = |&y: &i32| (0..width).any(|x| !canvas.is_blank(x, y));
    (0..height).rfind(is_used).map_or(0, |last| last + 1)
}
