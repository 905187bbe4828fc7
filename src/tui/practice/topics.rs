//! The list of topics, with the level to practise them at.

use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::study::exercises::{ExerciseId, Level, Topic, topics};
use crate::tui::bars::hints;
use crate::tui::keymap::Mode;
use crate::tui::model::action::PracticeAction;
use crate::tui::model::{Action, Move};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, ListWindow, columns, fitted, spans, wide};

const NAME_WIDTH: i32 = 19;
const GROUP_WIDTH: i32 = 20;
const SUMMARY_WIDTH: i32 = 48;
/// From this width, a group's heading stands beside its first topic.
const WIDTH_FOR_GROUPS: i32 = GROUP_WIDTH + NAME_WIDTH + SUMMARY_WIDTH;
/// From this width, each row names the trap of level 3.
const WIDTH_FOR_TRAPS: i32 = WIDTH_FOR_GROUPS + 46;

pub struct TopicList {
    /// The chosen topic's place among all.
    row: usize,
    pub level: Level,
    /// Why the list is shown in place of what was asked for.
    pub notice: Option<String>,
    /// How the exercise went that has just been left.
    pub last_result: Option<String>,
    window: ListWindow,
}

/// One line of the list. It may have a heading, a topic with its place, both or neither.
#[derive(Default)]
struct TopicLine {
    heading: &'static str,
    topic: Option<(usize, &'static Topic)>,
}

impl Default for TopicList {
    fn default() -> Self {
        Self { row: 0, level: Level::Plain, notice: None, last_result: None, window: ListWindow::default() }
    }
}

impl TopicList {
    pub fn point_at(&mut self, id: ExerciseId) {
        self.row = topics::all().position(|topic| topic.name == id.topic.name).unwrap_or(0);
        self.level = id.level;
    }

    pub fn move_by(&mut self, rows: isize) {
        self.row = self.row.saturating_add_signed(rows).min(topics::all().count() - 1);
    }

    /// Returns the topic that is to be started, if one is.
    pub fn handle(&mut self, action: Action) -> Option<&'static Topic> {
        match action {
            Action::Confirm => return topics::all().nth(self.row),
            Action::Pick(row) => return topics::all().nth(row),
            Action::InPractice(PracticeAction::SetLevel(level)) => self.level = level,
            Action::Move(Move::Left) => self.level = Level::numbered(self.level.number() - 1)?,
            Action::Move(Move::Right) => self.level = Level::numbered(self.level.number() + 1)?,
            Action::Move(direction) => {
                self.row = direction.in_list(self.row, topics::all().count(), self.window.page)
            }
            _ => {}
        }
        None
    }

    pub fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) {
        let (width, height) = (canvas.width(), canvas.height());
        self.draw_levels(&mut canvas.part(1, 0, width - 2, 1), scene);
        let notice = self.notice.iter().flat_map(|notice| {
            spans::paragraph(Line::new(), notice, Tone::of(Ink::Warning).bold(), width - 2)
        });
        let notice: Vec<Line> = notice.take((height / 4) as usize).collect();
        spans::draw_lines(&mut canvas.part(1, 1, width - 2, height), scene, &notice);

        let top = 1 + notice.len() as i32;
        let about_rows = if height >= 12 { 2 } else { 0 };
        let rows = height - top - about_rows - 1;
        let pane = &mut canvas.part(0, top, width, rows);
        let border = self.draw_list(&mut pane.part(1, 1, width - 2, rows - 2), scene);
        border.draw(pane, scene, true);
        spans::draw_lines(&mut canvas.part(1, top + rows, width - 2, about_rows), scene, &self.about());

        let mut hints = hints::of_mode(Mode::Topics);
        for shown in &mut hints {
            shown.hint.word = match shown.action {
                Action::Confirm => "start",
                Action::Move(Move::Down) => "topic",
                Action::Move(_) => "level",
                _ => shown.hint.word,
            };
        }
        hints::draw_line(&mut canvas.part(1, height - 1, width - 2, 1), hints, scene.theme);
    }

    fn draw_levels(&self, canvas: &mut Canvas, scene: &Scene) {
        let theme = scene.theme;
        let has_names = canvas.width() >= 50;
        let mut x = canvas.put(0, 0, "Level", theme.strong()) + 2;
        for (level, name) in Level::ALL.into_iter().zip(["plain", "an exam's size", "with a trap"]) {
            let is_chosen = level == self.level;
            let (key_style, name_style) =
                if is_chosen { (theme.chosen(), theme.chosen()) } else { (theme.accent(), theme.plain()) };
            let mut end = canvas.put(x, 0, &level.number().to_string(), key_style);
            if has_names {
                end = canvas.put(end, 0, &format!(" {name}"), name_style);
            }
            canvas.on_click(x, 0, end - x, Action::InPractice(PracticeAction::SetLevel(level)));
            x = end + 3;
        }
        if x + columns("bitlens practice") <= canvas.width() {
            canvas.put_right(canvas.width(), 0, "bitlens practice", theme.muted());
        }
    }

    fn draw_list(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let theme = scene.theme;
        let (width, height) = (canvas.width(), canvas.height());
        let has_group_column = width >= WIDTH_FOR_GROUPS;
        let lines = lines(has_group_column, height);
        let chosen = lines.iter().position(|line| line.topic.is_some_and(|(row, _)| row == self.row));
        // The line above comes into view too, since it may be the heading.
        self.window.rows(lines.len(), height, chosen.map(|line| line.saturating_sub(1)));
        let shown = self.window.rows(lines.len(), height, chosen);
        let left = if has_group_column { GROUP_WIDTH } else { 2 };
        for (y, line) in (0..).zip(&lines[shown.clone()]) {
            canvas.put(1, y, line.heading, theme.accent());
            let Some((row, topic)) = line.topic else { continue };
            let is_chosen = row == self.row;
            let style = if is_chosen { theme.chosen().not_bold() } else { theme.plain() };
            let area = &mut canvas.part(left, y, width - left - 1, 1);
            area.fill(" ", style);
            area.on_click_anywhere(Action::Pick(row));
            area.put(1, 0, topic.name, style.bold());
            area.put(1 + NAME_WIDTH, 0, &fitted(topic.summary, area.width() - 1 - NAME_WIDTH), style);
            if width >= WIDTH_FOR_TRAPS {
                let style = if is_chosen { style } else { theme.muted() };
                area.put(NAME_WIDTH + SUMMARY_WIDTH, 0, topic.trap, style);
            }
        }
        let detail = if width >= WIDTH_FOR_TRAPS { "what is asked, and the trap of level 3" } else { "" };
        Border::titled("Topics").detail(detail).showing(wide(&shown), lines.len() as u64)
    }

    /// What the chosen level of the chosen topic holds, and how the last exercise went.
    fn about(&self) -> Vec<Line> {
        let Some(topic) = topics::all().nth(self.row) else { return Vec::new() };
        let holds = match self.level {
            Level::Plain => "a short exercise, without a trap",
            Level::Exam => "as long as in an exam",
            Level::Trap => topic.trap,
        };
        let lead = Span::accent(format!("{}, level {}: ", topic.name, self.level.number()));
        let last = self.last_result.as_deref().unwrap_or("Each start draws a new exercise.");
        vec![vec![lead, Span::plain(format!("{holds}."))], vec![Span::muted(last)]]
    }
}

/// An empty line parts two groups if the headings stand aside and all fits in so many rows.
fn lines(has_group_column: bool, height: i32) -> Vec<TopicLine> {
    let has_gaps = has_group_column && (topics::all().count() + topics::GROUPS.len()) as i32 <= height;
    let mut lines = Vec::new();
    let mut row = 0;
    for &(mut heading, topics) in topics::GROUPS {
        if has_gaps && row > 0 {
            lines.push(TopicLine::default());
        }
        if !has_group_column {
            lines.push(TopicLine { heading: std::mem::take(&mut heading), topic: None });
        }
        for &topic in topics {
            lines.push(TopicLine { heading: std::mem::take(&mut heading), topic: Some((row, topic)) });
            row += 1;
        }
    }
    lines
}
