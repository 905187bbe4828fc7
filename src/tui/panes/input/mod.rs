//! The message: an editor for text, and a viewer for what is too large, is not text, or was decoded.

mod border;
mod heat;
mod highlight;
mod message_flow;
mod view;

use std::ops::Range;

use highlight::style_of;
use view::InputFlow;

use crate::codec::exhibit::Selection;
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::panes::pane::Pane;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Border, Canvas, FlowWindow, Follower, span_of};

/// How many blank symbols the pane may scroll past when it opens.
const MAX_SKIPPED: usize = 1024;

#[derive(Default)]
pub struct InputPane {
    window: FlowWindow,
    follower: Follower,
    width: i32,
}

fn is_editing(scene: &Scene) -> bool {
    scene.state.typing && !scene.state.is_decoding()
}

/// The decode view shows the message in the bottom place.
fn selecting(scene: &Scene, position: usize) -> Action {
    let pane = if scene.state.is_decoding() { PaneId::Encoded } else { PaneId::Input };
    Action::Select(pane, Selection::Position(position))
}

/// How many rows the message needs, from 1 to `most`.
pub fn input_rows(scene: &Scene, width: i32, most: i32) -> i32 {
    (InputFlow::of(scene, width).flow().rows_from(0, most as usize).len() as i32).max(1)
}

impl Pane for InputPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (width, height) = (canvas.width(), canvas.height());
        let canvas = &mut canvas.part(1, 0, width - 2, height);
        self.width = canvas.width();
        let view = InputFlow::of(scene, self.width);
        let state = scene.state;
        let message = scene.source.message.as_deref();
        let mut rows = self.window.rows(view.flow(), height, None);
        if self.follower.should_follow(state.revision, canvas) {
            let shown = view.positions(message, span_of(&rows));
            let in_sight = scene.lit.position.is_none()
                && message.is_some_and(|message| message.slice(shown).any(|symbol| scene.lights(symbol)));
            let wanted = match scene.anchor() {
                _ if is_editing(scene) => Some(state.cursor as u64),
                _ if state.is_decoding() && state.step().is_some() => {
                    view.address(message, scene.last_decoded())
                }
                Some(position) => view.address(message, position).filter(|_| !in_sight),
                None => {
                    let start = first_text(scene).and_then(|position| view.address(message, position));
                    self.window.start_at(view.flow(), start);
                    None
                }
            };
            rows = self.window.rows(view.flow(), height, wanted);
        }
        for (y, row) in (0..).zip(&rows) {
            draw_row(canvas, scene, &view, y, row.clone());
        }
        if !state.is_decoding() && state.inspection().is_none() && state.subject.editable_text() == Some("") {
            canvas.put(0, 0, placeholder(scene), scene.theme.muted());
        }
        border::of(scene).showing(span_of(&rows), view.flow().end())
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let view = InputFlow::of(scene, self.width.max(1));
        if let (true, InputFlow::Text(flow)) = (is_editing(scene), &view) {
            return self
                .window
                .move_cursor(flow, flow.text, scene.state.cursor, direction)
                .map(Action::Caret);
        }
        let message = scene.source.message.as_deref();
        let last = scene.source.message_len().checked_sub(1)?;
        let position = match (direction, scene.lit.position) {
            (Move::First, _) => 0,
            (Move::Last, _) => last,
            (_, None) => scene.anchor().unwrap_or(0),
            (Move::Left | Move::WordLeft, Some(position)) => position.saturating_sub(1),
            (Move::Right | Move::WordRight, Some(position)) => position + 1,
            (_, Some(position)) => {
                let at = self.window.travel(view.flow(), view.address(message, position)?, direction)?;
                view.positions(message, at..at + 1).start
            }
        };
        Some(selecting(scene, position.min(last)))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        self.window.scroll(InputFlow::of(scene, self.width.max(1)).flow(), rows);
    }
}

fn draw_row(canvas: &mut Canvas, scene: &Scene, view: &InputFlow, y: i32, row: Range<u64>) {
    if let InputFlow::Symbols(flow) = view {
        canvas.put(0, y, &flow.gutter(scene.first_byte() + row.start), scene.theme.muted());
    }
    for (at, x, item) in view.flow().columns(row) {
        let positions = view.positions(scene.source.message.as_deref(), at..item.next);
        if !scene.analysis.is_known(positions.clone(), scene.written()) {
            continue;
        }
        let style = style_of(scene, positions.clone());
        let select = selecting(scene, positions.start);
        match view {
            InputFlow::Text(flow) => {
                canvas.put(x, y, &flow.glyph(at), style);
                if is_editing(scene) {
                    canvas.on_click(x, y, canvas.width(), Action::Caret(at as usize));
                    if (at..item.next).contains(&(scene.state.cursor as u64)) {
                        canvas.show_cursor(x, y);
                    }
                } else if !positions.is_empty() {
                    canvas.on_click(x, y, item.width, select);
                }
            }
            InputFlow::Symbols(flow) => {
                for (x, glyph) in flow.side_glyph(at, x).into_iter().chain([(x, flow.glyph(at))]) {
                    let end = canvas.put(flow.indent() + x, y, &glyph, style);
                    canvas.on_click(flow.indent() + x, y, end - flow.indent() - x, select);
                }
            }
        }
    }
}

fn placeholder(scene: &Scene) -> &'static str {
    match (scene.state.typing, scene.state.subject.request.weights.is_some()) {
        (true, _) if scene.state.subject.request.has_code() => "Type a message to code with these codewords.",
        (false, _) if scene.state.subject.request.has_code() => {
            "No message: w edits the code, i types a message."
        }
        (true, true) => "Type a message to code with these weights.",
        (true, false) => "Type or paste any text.",
        (false, true) => "Weights only: w edits them, i types a message to code with them.",
        (false, false) => "Press i to type, s for a sample, or o to open a file.",
    }
}

/// The first symbol that is not blank, if one comes early.
fn first_text(scene: &Scene) -> Option<usize> {
    let input = scene.source.input()?;
    input.message.iter().take(MAX_SKIPPED).position(|id| !input.alphabet.bytes(id).trim_ascii().is_empty())
}
