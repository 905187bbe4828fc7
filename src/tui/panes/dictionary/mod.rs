//! The dictionary as it stands at the current token, beneath the phrase that is being read.

mod reading;
mod rows;

use std::ops::Range;

use super::tokens::token_after;
use super::{Pane, changed_options};
use crate::base::wording::{counted, grouped};
use crate::codec::stream::model::Picture;
use crate::codec::trace::Trace;
use crate::families::dictionary::{DictionaryModel, Moment};
use crate::source::input::Input;
use crate::tui::model::action::{Action, Move};
use crate::tui::model::ids::PaneId;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::{Follower, ListWindow, wide};

/// The columns that a row of the table needs, and can use, besides its two indexes.
const ROW_ROOM: Range<i32> = 27..44;
const COLUMN_GAP: i32 = 3;

#[derive(Default)]
pub struct DictionaryPane {
    window: ListWindow,
    follower: Follower,
}

/// What the parts of the pane are drawn from.
struct View<'a> {
    scene: &'a Scene<'a>,
    input: Input<'a>,
    trace: &'a Trace,
    model: &'a DictionaryModel,
    /// What the current token does, if there is one.
    moment: Option<Moment>,
    /// The token after which the dictionary is shown.
    token: usize,
    /// How much of the message may be shown.
    known: usize,
}

impl<'a> View<'a> {
    fn new(scene: &'a Scene) -> Option<Self> {
        let (stream, input) = scene.analysis.stream().zip(scene.source.input())?;
        let Picture::Dictionary(model) = &stream.picture else { return None };
        let (trace, last) = (&stream.trace, scene.written().min(stream.trace.len()).checked_sub(1)?);
        let moment = scene.current_token().and_then(|token| model.moment(trace, token));
        let token = moment.as_ref().map_or(last, |moment| moment.token);
        Some(Self { scene, input, trace, model, moment, token, known: scene.known_symbols() })
    }

    /// Rows that are still to come stay in reach of a click, unless a step would give them away.
    fn row_count(&self) -> usize {
        let last = self.model.last_before_reset(self.token).min(self.scene.written() - 1);
        self.model.row_count(last.max(self.token))
    }

    /// The symbols at these positions, cut to `room` columns.
    fn text(&self, positions: Range<usize>, room: i32) -> String {
        let mut text = String::new();
        for position in positions {
            text.push_str(&self.label(position));
            if columns(&text) > room {
                break;
            }
        }
        fitted(text.trim_end(), room)
    }

    /// A decoder makes an entry before it knows the last symbol.
    fn label(&self, position: usize) -> String {
        if position < self.known {
            self.input.alphabet.spaced(self.input.alphabet.label(self.input.message.get(position)))
        } else {
            "?".into()
        }
    }
}

impl Pane for DictionaryPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let border = Border::titled("Dictionary").footer(changed_options(scene));
        let Some(view) = View::new(scene) else { return border };
        let (width, height) = (canvas.width(), canvas.height());
        let top = if height >= 12 { 3 } else { (height - 3).clamp(0, 2) };
        reading::draw(&mut canvas.part(0, 0, width, top), &view);

        let (count, depth) = (view.row_count(), (height - top - 1).max(1));
        let sent = view.moment.as_ref().map(|moment| view.model.row_of(moment.phrase.index));
        let made = view.moment.as_ref().and_then(|moment| moment.phrase.made());
        let focus = made.map(|index| view.model.row_of(index)).or(sent);
        let follow = self.follower.should_follow(scene.state.revision, canvas);
        let indexes =
            2 * columns(&view.model.entry_count(view.model.last_before_reset(view.token)).to_string());
        let column_count = ((width + COLUMN_GAP) / (ROW_ROOM.start + indexes + COLUMN_GAP)).max(1);
        let shown = self.window.rows(count, depth * column_count, focus.filter(|_| follow));
        let lines = with_pinned(shown.clone(), sent, focus);
        let column_width = ((width + COLUMN_GAP) / column_count - COLUMN_GAP).min(ROW_ROOM.end + indexes);
        for (column, lines) in (0..).zip(lines.chunks(depth as usize)) {
            let x = column * (column_width + COLUMN_GAP);
            rows::draw(&mut canvas.part(x, top, column_width, depth + 1), &view, lines);
        }

        let entries = view.model.entry_count(view.token);
        let index_width = view.model.moment(view.trace, view.token).map_or(0, |moment| moment.phrase.width);
        border
            .detail(format!("{} {}", grouped(entries), if entries == 1 { "entry" } else { "entries" }))
            .detail(format!("index of {}", counted(index_width, "bit")))
            .showing(wide(&shown), count as u64)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        Some(Action::Select(PaneId::Model, token_after(scene, direction, self.window.page)?))
    }

    fn scroll(&mut self, _: &Scene, rows: isize) {
        self.window.scroll(rows);
    }
}

/// The rows to draw, `None` for a break. The entry that is sent stays in sight with the one that it
/// makes, however far apart they are, at the cost of the two rows farthest from the latter.
fn with_pinned(shown: Range<usize>, sent: Option<usize>, focus: Option<usize>) -> Vec<Option<usize>> {
    let (Some(sent), Some(focus)) = (sent, focus) else { return shown.map(Some).collect() };
    if shown.contains(&sent) || !shown.contains(&focus) || shown.len() < 4 {
        return shown.map(Some).collect();
    }
    let is_focus_low = focus - shown.start >= shown.len() / 2;
    let kept = if is_focus_low { shown.start + 2..shown.end } else { shown.start..shown.end - 2 }.map(Some);
    if sent < shown.start {
        [Some(sent), None].into_iter().chain(kept).collect()
    } else {
        kept.chain([None, Some(sent)]).collect()
    }
}
