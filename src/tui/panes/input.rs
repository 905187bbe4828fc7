//! The message: an editor for text, and a viewer for what is too large, is not text, or was decoded.

use std::ops::Range;

use ratatui::style::Style;

use super::message_flow::MessageFlow;
use super::{Pane, PaneId, heat};
use crate::engine::message::Message;
use crate::engine::request::Baseline;
use crate::engine::wording::{counted, grouped};
use crate::tui::action::{Action, Move};
use crate::tui::editor;
use crate::tui::inspecting::Inspection;
use crate::tui::scene::Scene;
use crate::tui::selection::Selection;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::Canvas;
use crate::tui::widgets::flow::{Flow, FlowWindow};
use crate::tui::widgets::frame::Border;
use crate::tui::widgets::list::Follower;
use crate::tui::widgets::text_flow::TextFlow;

#[derive(Default)]
pub struct InputPane {
    window: FlowWindow,
    follower: Follower,
    width: i32,
}

/// What the pane shows. A text is addressed by byte, a message by position.
enum View<'a> {
    Text(TextFlow<'a>),
    Symbols(MessageFlow<'a>),
}

impl<'a> View<'a> {
    fn of(scene: &Scene<'a>, width: i32) -> Self {
        let text = match &scene.analysis.decoding {
            Some(decoding) => decoding.plain.as_deref(),
            None if scene.state.is_decoding() => Some(""),
            None if scene.state.inspection().is_some() => None,
            None => scene.state.subject.editable_text(),
        };
        match (text, &scene.source.message) {
            (None, Some(message)) => {
                let is_text = match scene.state.inspection() {
                    Some(inspection) => inspection.is_text,
                    None => {
                        scene.analysis.decoding.is_none()
                            && scene
                                .state
                                .subject
                                .request
                                .content
                                .as_ref()
                                .is_some_and(|content| content.text().is_some())
                            && scene.state.subject.request.unit.is_none()
                    }
                };
                Self::Symbols(MessageFlow::new(message, &scene.source.alphabet, width, is_text))
            }
            (text, _) => Self::Text(TextFlow { text: text.unwrap_or_default(), width }),
        }
    }

    fn flow(&self) -> &dyn Flow {
        match self {
            Self::Text(flow) => flow,
            Self::Symbols(flow) => flow,
        }
    }

    fn positions(&self, message: Option<&Message>, item: Range<u64>) -> Range<usize> {
        let item = item.start as usize..item.end as usize;
        match self {
            Self::Text(_) => message.map_or(0..0, |message| message.positions_in(item)),
            Self::Symbols(_) => item,
        }
    }

    fn address(&self, message: Option<&Message>, position: usize) -> Option<u64> {
        match self {
            Self::Text(flow) => Some(flow.snap(message?.span(position)?.start as u64)),
            Self::Symbols(flow) => Some(flow.start_of(position as u64)),
        }
    }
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
    (View::of(scene, width).flow().rows_from(0, most as usize).len() as i32).max(1)
}

impl Pane for InputPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let (width, height) = (canvas.width(), canvas.height());
        let canvas = &mut canvas.part(1, 0, width - 2, height);
        self.width = canvas.width();
        let view = View::of(scene, self.width);
        let (state, message) = (scene.state, scene.source.message.as_ref());
        let mut rows = self.window.rows(view.flow(), height, None);
        if self.follower.should_follow(state.revision, canvas) {
            let shown = view.positions(message, span_of(&rows));
            let in_sight = scene.lit.position.is_none()
                && message.is_some_and(|message| message.slice(shown).any(|symbol| scene.lights(symbol)));
            let wanted = match scene.anchor() {
                _ if is_editing(scene) => Some(state.cursor as u64),
                _ if state.is_decoding() && state.step().is_some() => {
                    view.address(message, scene.known_symbols().saturating_sub(1))
                }
                Some(position) => view.address(message, position).filter(|_| !in_sight),
                None => Some(0),
            };
            rows = self.window.rows(view.flow(), height, wanted);
        }
        for (y, row) in (0..).zip(&rows) {
            draw_row(canvas, scene, &view, y, row.clone());
        }
        if state.is_decoding() {
            return decoded_border(scene).showing(span_of(&rows), view.flow().end());
        }
        if let Some(inspection) = state.inspection() {
            return inspected_border(scene, inspection).showing(span_of(&rows), view.flow().end());
        }
        if state.subject.editable_text() == Some("") {
            canvas.put(0, 0, placeholder(scene), scene.theme.muted());
        }
        border(scene).showing(span_of(&rows), view.flow().end())
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let view = View::of(scene, self.width.max(1));
        if let (true, View::Text(flow)) = (is_editing(scene), &view) {
            let cursor = scene.state.cursor;
            let by_rows = || self.window.travel(flow, cursor as u64, direction).map(|at| at as usize);
            return editor::travel(flow.text, cursor, direction).or_else(by_rows).map(Action::Caret);
        }
        let message = scene.source.message.as_ref();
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
        self.window.scroll(View::of(scene, self.width.max(1)).flow(), rows);
    }
}

fn span_of(rows: &[Range<u64>]) -> Range<u64> {
    rows.first().zip(rows.last()).map_or(0..0, |(first, last)| first.start..last.end)
}

fn draw_row(canvas: &mut Canvas, scene: &Scene, view: &View, y: i32, row: Range<u64>) {
    if let View::Symbols(flow) = view {
        canvas.put(0, y, &flow.gutter(scene.first_byte() + row.start), scene.theme.muted());
    }
    let known = scene.known_symbols();
    for (at, x, item) in view.flow().columns(row) {
        let positions = view.positions(scene.source.message.as_ref(), at..item.next);
        if positions.end > known {
            return;
        }
        let (style, select) = (style_of(scene, positions.clone()), selecting(scene, positions.start));
        match view {
            View::Text(flow) => {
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
            View::Symbols(flow) => {
                for (x, glyph) in flow.side_glyph(at, x).into_iter().chain([(x, flow.glyph(at))]) {
                    let end = canvas.put(flow.indent() + x, y, &glyph, style);
                    canvas.on_click(flow.indent() + x, y, end - flow.indent() - x, select);
                }
            }
        }
    }
}

/// The style of a glyph that stands for these symbols: several, where the unit is finer than it.
fn style_of(scene: &Scene, positions: Range<usize>) -> Style {
    let Some(message) = scene.source.message.as_ref().filter(|_| !positions.is_empty()) else {
        return scene.theme.plain();
    };
    let selected = scene.lit.position.filter(|position| positions.contains(position));
    let touches = |span: &Range<usize>| span.start < positions.end && positions.start < span.end;
    let copy = scene.lit.token.as_ref().and_then(|(_, token)| Some([token.input.clone(), token.copied()?]));
    if scene.state.show_heat
        && (selected.is_none() && !copy.iter().flatten().any(touches) || scene.state.typing)
    {
        return heat::style(scene, positions.start);
    }
    if let Some((_, token)) =
        scene.lit.token.as_ref().filter(|(_, token)| token.input.len() > 1 || token.copied().is_some())
    {
        // A longer token shows its own stretch and the one that it copies, not one symbol everywhere.
        let colour = scene.colour(message.get(positions.start));
        return match selected.filter(|_| scene.lit.symbol.is_some() && !scene.state.typing) {
            Some(_) => scene.theme.emphasised(colour, Emphasis::Selected),
            None if touches(&token.input) => scene.theme.chosen(),
            None if token.copied().as_ref().is_some_and(touches) => scene.theme.strong().underlined(),
            None => colour,
        };
    }
    // While typing, the terminal's own cursor marks the place.
    let emphasis = match selected {
        Some(_) if !scene.state.typing => Emphasis::Selected,
        Some(_) => Emphasis::Lit,
        // Nearly every character holds both bits, so lighting those would light everything.
        None if positions.len() >= 8 => Emphasis::Plain,
        None => message
            .slice(positions.clone())
            .map(|symbol| scene.emphasis(symbol))
            .max()
            .unwrap_or(Emphasis::Plain),
    };
    scene.theme.emphasised(scene.colour(message.get(selected.unwrap_or(positions.start))), emphasis)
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

fn inspected_border(scene: &Scene, inspection: &Inspection) -> Border {
    let (member, first, length) =
        (inspection.member(), scene.first_byte(), scene.source.message_len() as u64);
    let part = if length < member.output_bytes && length > 0 {
        format!("{}–{} of ", grouped(first + 1), grouped(first + length))
    } else {
        String::new()
    };
    let place = scene.lit.position.map(|position| {
        let cost = heat::cost(scene, position).map(|cost| format!(", {cost:.2} bits")).unwrap_or_default();
        format!("at {}{cost}", grouped(first + position as u64 + 1))
    });
    let legend = if scene.state.show_heat && length > 0 { heat::legend(scene) } else { Vec::new() };
    let border = Border::titled(format!("Decoded: {}", member.name))
        .detail(part + &counted(member.output_bytes, "byte"));
    Border { legend, ..border.footer(place.unwrap_or_default()) }
}

fn decoded_border(scene: &Scene) -> Border {
    let legend = if scene.state.show_heat { heat::legend(scene) } else { Vec::new() };
    let border =
        Border::titled("Decoded").detail(scene.source.alphabet.unit().counted(scene.known_symbols()));
    Border { legend, ..border }
}

fn border(scene: &Scene) -> Border {
    let (state, request) = (scene.state, &scene.state.subject.request);
    let name = state.subject.title.as_deref().or(state.subject.sample.map(|sample| &sample.title[..]));
    let mut border = Border::titled(name.map_or("Input".into(), |name| format!("Input: {name}")));
    if scene.source.message.is_some() && state.jobs.progress().is_none() {
        let distinct = grouped(scene.source.distinct);
        let length = scene.source.describe_length();
        border = border.detail(format!("{length}, {distinct} distinct"));
    }
    let baseline = match request.baseline {
        Baseline::Plain => String::new(),
        Baseline::Bits(bits) => format!("{} each", counted(bits, "bit")),
        Baseline::Fixed => "fixed baseline".into(),
    };
    if state.show_heat && scene.analysis.token_count() > 0 {
        border.legend = heat::legend(scene);
    }
    let cost =
        scene.lit.position.filter(|_| state.show_heat).and_then(|position| heat::cost(scene, position));
    let notes = scene.analysis.notes.len();
    let place = scene.lit.position.filter(|_| !state.typing && scene.source.message_len() > 100);
    border
        .detail(if request.fold_case { "case folded" } else { "" })
        .detail(baseline)
        .detail(if notes > 0 { format!("{} under =", counted(notes, "note")) } else { String::new() })
        .footer(match place {
            _ if cost.is_some() => format!("{:.2} bits here", cost.unwrap_or_default()),
            Some(position) => format!("at {}", grouped(position + 1)),
            None if state.typing && state.replace_on_typing && request.content.is_some() => {
                "type to replace this sample".into()
            }
            None => String::new(),
        })
}
