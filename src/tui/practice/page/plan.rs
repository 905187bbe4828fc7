//! Shares the window's rows out among the question, the panes and the step that is asked for.

use super::measures::Measures;
use super::question::QuestionRows;
use crate::codec::exhibit::{Line, Span};
use crate::tui::practice::sitting::Sitting;
use crate::tui::widgets::spans;

/// From this height on, the question and the step have borders too.
const HEIGHT_FOR_BORDERS: i32 = 32;
/// The conventions are folded before a picture gets fewer rows than these, or a working.
const PICTURE_ROWS: i32 = 10;
const WORKING_ROWS: i32 = 6;
/// The panes keep so many rows even against what is given.
const LEAST_PANE_ROWS: i32 = 5;
/// Panes that would be lower look cramped in a tall window.
const ROOMY_PANE_ROWS: i32 = 8;
/// A list of the earlier steps needs so many rows, with its border.
const LEAST_LOG_ROWS: i32 = 5;

pub fn has_borders(height: i32) -> bool {
    height >= HEIGHT_FOR_BORDERS
}

/// The rows between the top line and the hints, from the top down. The counts include the borders.
pub struct PagePlan {
    pub question: Vec<Line>,
    pub question_rows: i32,
    /// Whether a part of the question is left out.
    pub is_folded: bool,
    pub pane_rows: i32,
    /// The step that is asked for, or the summary.
    pub lower_rows: i32,
    pub log_rows: i32,
}

/// What a plan is made for.
pub struct PageRoom {
    pub text_width: i32,
    pub rows: i32,
    pub has_borders: bool,
    /// What the step or the summary wants.
    pub lower_rows: i32,
    /// One pane has all the room that can be spared.
    pub is_zoomed: bool,
}

impl PagePlan {
    pub fn new(sitting: &Sitting, measures: &Measures, room: &PageRoom) -> Self {
        let border = if room.has_borders { 2 } else { 0 };
        let question = QuestionRows::new(sitting, room.text_width);
        let wanted = measures.picture_rows.max(measures.working_rows);
        let with_border = |rows: i32| if wanted == 0 { 0 } else { rows + 2 };
        let needed = measures.picture_rows.min(PICTURE_ROWS).max(measures.working_rows.min(WORKING_ROWS));
        let mut lower_rows = room.lower_rows.min(room.rows);
        if sitting.is_finished() {
            // A long summary scrolls, and leaves the finished working in sight.
            let given = given_rows(sitting, &question, measures, room.has_borders);
            let beside_panes = room.rows - border - 1 - given.len() as i32 - with_border(wanted);
            lower_rows = lower_rows.min(beside_panes.max(room.rows / if room.is_zoomed { 4 } else { 2 }));
        }
        let free = room.rows - lower_rows - border;

        // An encoder's working has what is written too, so that row goes before a convention does.
        let mut given = given_rows(sitting, &question, measures, room.has_borders);
        let excess = (question.running().len() + given.len()) as i32 + with_border(needed) - free;
        let written = written_rows(sitting, measures, room.has_borders);
        let is_encoder = sitting.session.solution().decoding.is_none();
        if is_encoder && measures.working_rows > 0 && (1..=written as i32).contains(&excess) {
            given.truncate(given.len() - written);
        }

        // What is given comes first, then the panes, and then the conventions.
        let most_given = (free - 1 - with_border(needed.min(LEAST_PANE_ROWS))).max(free.min(2)).max(0);
        let mut is_folded = given.len() as i32 > most_given;
        given.drain(..given.len().saturating_sub(most_given as usize));
        let kept = if room.is_zoomed || sitting.is_finished() { wanted } else { needed };
        let head_room = (free - given.len() as i32 - with_border(kept)).max(1);
        let mut head = question.listed();
        if head.len() as i32 > free - given.len() as i32 - with_border(wanted) {
            head = question.running();
        }
        if head.len() as i32 > head_room {
            is_folded = true;
            head = folded(head, head_room, room.text_width);
        }
        head.extend(given);
        head.truncate(free.max(0) as usize);

        let question_rows = head.len() as i32 + border;
        let rest = (room.rows - question_rows - lower_rows).max(0);
        let roomy = with_border((wanted + 1).max(ROOMY_PANE_ROWS));
        let has_spare = rest - roomy >= LEAST_LOG_ROWS && !room.is_zoomed || wanted == 0;
        let pane_rows = if has_spare { roomy } else { rest };
        let mut log_rows = rest - pane_rows;
        if sitting.is_finished() {
            lower_rows += std::mem::take(&mut log_rows);
        }
        Self { question: head, question_rows, is_folded, pane_rows, lower_rows, log_rows }
    }
}

/// The givens, the text and what is written, each in as many rows as it will ever have.
fn given_rows(sitting: &Sitting, question: &QuestionRows, measures: &Measures, is_roomy: bool) -> Vec<Line> {
    let session = &sitting.session;
    let text_rows = measures.text_rows.min(if is_roomy { 3 } else { 2 }) as usize;
    let written_rows = written_rows(sitting, measures, is_roomy);
    let mut rows = question.given();
    let text_end = rows.len() + text_rows;
    rows.extend(question.text(session, text_rows));
    rows.resize(text_end, Line::new());
    rows.extend(question.written(session, written_rows));
    rows.resize(text_end + written_rows, Line::new());
    rows
}

fn written_rows(sitting: &Sitting, measures: &Measures, is_roomy: bool) -> usize {
    let most = match is_roomy {
        true => 2,
        // The summary has the whole answer.
        false => i32::from(!sitting.is_finished()),
    };
    measures.written_rows.min(most) as usize
}

/// The first rows, with an ellipsis after the last.
fn folded(mut rows: Vec<Line>, count: i32, width: i32) -> Vec<Line> {
    rows.truncate(count as usize);
    if let Some(last) = rows.last_mut() {
        while spans::width(last) >= width && last.pop().is_some() {}
        last.push(Span::accent("…"));
    }
    rows
}
