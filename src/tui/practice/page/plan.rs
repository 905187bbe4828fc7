//! Shares the window's rows out among the question, the panes and the step that is asked for.

use super::measures::Measures;
use super::question::QuestionRows;
use crate::codec::exhibit::{Line, Span};
use crate::tui::practice::sitting::Sitting;
use crate::tui::widgets::spans;

/// From this height on, the question and the step have borders too.
const HEIGHT_FOR_BORDERS: i32 = 32;
/// The conventions are folded before a picture or a working gets fewer rows than these.
const PICTURE_ROWS: i32 = 10;
const WORKING_ROWS: i32 = 6;
const LEAST_PANE_ROWS: i32 = 5;
/// Lower panes show next to nothing, so the summary takes their rows.
const USELESS_PANE_ROWS: i32 = 6;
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
        let panes = PaneRows::new(measures);
        let lower_rows = lower_rows(sitting, measures, room);
        let free = room.rows - lower_rows - border;
        let (question, is_folded) = question_within(free, sitting, measures, room);
        let question_rows = question.len() as i32 + border;
        let rest = (room.rows - question_rows - lower_rows).max(0);
        let has_spare = rest - panes.roomy >= LEAST_LOG_ROWS && !room.is_zoomed;
        let pane_rows = match rest {
            _ if panes.roomy == 0 || rest < USELESS_PANE_ROWS && sitting.is_finished() => 0,
            _ if has_spare => panes.roomy,
            _ => rest,
        };
        let spare = rest - pane_rows;
        let (lower_rows, log_rows) =
            if sitting.is_finished() { (lower_rows + spare, 0) } else { (lower_rows, spare) };
        Self { question, question_rows, is_folded, pane_rows, lower_rows, log_rows }
    }
}

/// The rows of the picture and the working, with the border. All are 0 if there is neither.
#[derive(Default)]
struct PaneRows {
    /// What they keep even against the givens.
    least: i32,
    /// What they keep against the conventions.
    needed: i32,
    whole: i32,
    /// In a tall window.
    roomy: i32,
}

impl PaneRows {
    fn new(measures: &Measures) -> Self {
        let whole = measures.picture_rows.max(measures.working_rows);
        let needed = measures.picture_rows.min(PICTURE_ROWS).max(measures.working_rows.min(WORKING_ROWS));
        if whole == 0 {
            return Self::default();
        }
        Self {
            least: needed.min(LEAST_PANE_ROWS) + 2,
            needed: needed + 2,
            whole: whole + 2,
            roomy: (whole + 1).max(ROOMY_PANE_ROWS) + 2,
        }
    }
}

/// A long summary scrolls, and leaves the finished working in sight.
fn lower_rows(sitting: &Sitting, measures: &Measures, room: &PageRoom) -> i32 {
    if !sitting.is_finished() {
        return room.lower_rows.min(room.rows);
    }
    let question = QuestionRows::new(sitting, room.text_width);
    let given = question.given().len() + text_rows(sitting, &question, measures, room.has_borders).len();
    let above = 2 * i32::from(room.has_borders) + 1 + given as i32 + PaneRows::new(measures).whole;
    let least = room.rows / if room.is_zoomed { 4 } else { 2 };
    room.lower_rows.min((room.rows - above).max(least))
}

/// The question as it stands above the panes, and whether it is folded. `free` is the rows that it shares with them.
fn question_within(free: i32, sitting: &Sitting, measures: &Measures, room: &PageRoom) -> (Vec<Line>, bool) {
    let panes = PaneRows::new(measures);
    let question = QuestionRows::new(sitting, room.text_width);
    let mut given = question.given();
    let mut text = text_rows(sitting, &question, measures, room.has_borders);
    let mut head = question.listed();
    let count = |rows: &[Line]| rows.len() as i32;
    if count(&head) + count(&given) + count(&text) + panes.whole > free {
        head = question.running();
    }

    // An encoder's working has what is written too, so that row goes before a convention does.
    let excess = count(&head) + count(&given) + count(&text) + panes.needed - free;
    let written = written_rows(sitting, measures, room.has_borders);
    let is_encoder = sitting.session.solution().decoding.is_none();
    if is_encoder && measures.working_rows > 0 && (1..=written as i32).contains(&excess) {
        text.truncate(text.len() - written);
    }

    // The text comes first, then the givens, then the panes, and then the conventions.
    let mut is_folded = false;
    let given_room = (free - 1 - count(&text) - panes.least).max(1);
    if count(&given) > given_room {
        is_folded = true;
        given = folded(given, given_room, room.text_width);
    }
    let kept = if room.is_zoomed || sitting.is_finished() { panes.whole } else { panes.needed };
    let head_room = (free - count(&given) - count(&text) - kept).max(1);
    if count(&head) > head_room {
        is_folded = true;
        head = folded(head, head_room, room.text_width);
    }
    let mut rows = [head, given, text].concat();
    let too_many = rows.len().saturating_sub(free.max(0) as usize);
    rows.drain(..too_many);
    (rows, is_folded || too_many > 0)
}

/// The text and what is written, each in as many rows as it will ever have.
fn text_rows(sitting: &Sitting, question: &QuestionRows, measures: &Measures, is_roomy: bool) -> Vec<Line> {
    let session = &sitting.session;
    let text_rows = measures.text_rows.min(if is_roomy { 3 } else { 2 }) as usize;
    let written_rows = written_rows(sitting, measures, is_roomy);
    let mut rows = question.text(session, text_rows);
    rows.resize(text_rows, Line::new());
    rows.extend(question.written(session, written_rows));
    rows.resize(text_rows + written_rows, Line::new());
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
