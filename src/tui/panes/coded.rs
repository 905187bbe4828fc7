//! The decode view's editor: the coded text, with what each token gives beneath it.

use std::ops::Range;

use ratatui::style::Style;

use super::pane::Pane;
use super::tokens::token_after;
use crate::analysis::{CodedText, Decoding};
use crate::base::counted;
use crate::codec::exhibit::{Emphasis, Selection};
use crate::codec::{SolutionStep, Token};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{
    Border, Canvas, Flow, FlowItem, FlowWindow, Follower, TextFlow, Wrap, columns, fitted, span_of,
};

/// The columns that a label may take beyond its token.
const LABEL_ROOM: i32 = 12;
/// Rows can be laid out afresh from every so many bytes, since bits come without line ends.
const RESTART_BYTES: u64 = 2048;

#[derive(Default)]
pub struct CodedPane {
    window: FlowWindow,
    follower: Follower,
}

/// The text, addressed by byte, with a gap after each token that has been decoded.
struct CodedFlow<'a> {
    scene: &'a Scene<'a>,
    text: TextFlow<'a>,
    decoding: Option<&'a Decoding>,
}

impl<'a> CodedFlow<'a> {
    fn new(scene: &'a Scene<'a>, width: i32) -> Self {
        let text = TextFlow { text: scene.state.editable_text().unwrap_or_default(), width };
        Self { scene, decoding: scene.state.decoding().filter(|_| !text.text.is_empty()), text }
    }

    /// The token that this byte belongs to, or the rest after the last one, with its bytes.
    fn token_at(&self, at: u64) -> Option<(usize, Range<usize>)> {
        let index = self.decoding?.index_at(at as usize);
        Some((index, self.decoding?.span(index))).filter(|(_, span)| span.contains(&(at as usize)))
    }

    fn is_decoded(&self, index: usize) -> bool {
        self.scene.is_done(index)
    }

    fn label(&self, index: usize, span: &Range<usize>) -> String {
        let analysis = self.scene.analysis;
        // A block of one channel gives no whole pixel yet.
        let is_complete =
            |token: &Token| analysis.is_known(analysis.symbols_of_bits(token), self.scene.written());
        let decoded = analysis.token(index).filter(is_complete).zip(self.scene.source.input());
        let text = decoded
            .map_or_else(String::new, |(token, input)| input.excerpt(analysis.symbols_of_bits(&token)));
        fitted(&text, (span.len() as i32).max(LABEL_ROOM))
    }

    /// The byte of the digit that the current step reads.
    fn digit_read(&self) -> Option<usize> {
        let SolutionStep::Read(index, depth) = self.scene.state.step()? else { return None };
        self.decoding?.digit_places(index).nth(depth - 1)
    }
}

impl Flow for CodedFlow<'_> {
    fn end(&self) -> u64 {
        self.text.end()
    }

    fn row_width(&self) -> i32 {
        self.text.width
    }

    fn item(&self, at: u64) -> FlowItem {
        let item = self.text.item(at);
        match self.token_at(at) {
            Some((index, span)) if item.next >= span.end as u64 && self.is_decoded(index) => {
                let token = &self.text.text[span.clone()];
                let has_gap = self.text.text[span.end..].starts_with(' ');
                let overhang = (columns(&self.label(index, &span)) - columns(token)).max(0);
                let wrap = if item.wrap == Wrap::Force { Wrap::Force } else { Wrap::Allow };
                FlowItem { width: item.width + overhang + i32::from(!has_gap), wrap, ..item }
            }
            Some((index, _)) if !self.is_decoded(index) && item.wrap == Wrap::Avoid => {
                FlowItem { wrap: Wrap::Allow, ..item }
            }
            _ => item,
        }
    }

    fn restart(&self, at: u64) -> u64 {
        let near = self.snap(at - at % RESTART_BYTES);
        self.text.restart(at).max(self.token_at(near).map_or(near, |(_, span)| {
            if near - (span.start as u64) < RESTART_BYTES { self.snap(span.start as u64) } else { near }
        }))
    }

    fn snap(&self, at: u64) -> u64 {
        self.text.snap(at)
    }
}

/// How many rows of text the pane needs, from 1 to `most`.
pub fn coded_rows(scene: &Scene, width: i32, most: i32) -> i32 {
    (CodedFlow::new(scene, width).rows_from(0, most as usize).len() as i32).max(1)
}

impl Pane for CodedPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let state = scene.state;
        let width = canvas.width();
        let height = canvas.height();
        let flow = CodedFlow::new(scene, width - 2);
        let canvas = &mut canvas.part(1, 0, width - 2, height);
        let wanted = match (flow.decoding, scene.current_token()) {
            _ if state.typing => state.cursor,
            (Some(decoding), token) => flow.digit_read().unwrap_or(decoding.span(token.unwrap_or(0)).start),
            (None, _) => 0,
        };
        let follow = self.follower.should_follow(state.revision, canvas);
        let rows = self.window.rows(&flow, height / 2, follow.then_some(flow.snap(wanted as u64)));
        for (y, row) in (0..).step_by(2).zip(&rows) {
            draw_row(canvas, &flow, y, row.clone());
        }
        if flow.text.text.is_empty() {
            let verb = if state.typing { "Type" } else { "Press i to type" };
            canvas.put(0, 0, &format!("{verb} or paste what is to be decoded."), scene.theme.muted());
        }
        let is_own = state.subject.coded == Some(CodedText::Own);
        let is_replaced = state.typing && state.replace_on_typing && !flow.text.text.is_empty();
        let noun = if scene.analysis.table().is_some() { "codeword" } else { "token" };
        Border::titled(if is_own { "Decode: the current output" } else { "Decode" })
            .detail(counted(scene.analysis.token_count(), noun))
            .detail(scene.key_hint("d goes back"))
            .footer(if is_replaced { "type to replace it" } else { "" })
            .showing(span_of(&rows), flow.end())
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let flow = CodedFlow::new(scene, self.window.row_width());
        let cursor = scene.state.cursor;
        if scene.state.typing {
            return self.window.move_cursor(&flow, flow.text.text, cursor, direction).map(Action::Caret);
        }
        let selection = match (direction.rows(1), &scene.lit.token, flow.decoding) {
            (Some(_), Some((index, _)), Some(decoding)) => {
                let at =
                    self.window.travel(&flow, flow.snap(decoding.span(*index).start as u64), direction)?;
                Selection::Token(decoding.index_at(at as usize).min(scene.analysis.token_count() - 1))
            }
            _ => token_after(scene, direction, 1)?,
        };
        Some(Action::Select(PaneId::Input, selection))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        self.window.scroll(&CodedFlow::new(scene, self.window.row_width()), rows);
    }
}

fn draw_row(canvas: &mut Canvas, flow: &CodedFlow, y: i32, row: Range<u64>) {
    let scene = flow.scene;
    let digit_read = flow.digit_read();
    let read_ahead = scene.state.step().and_then(|step| scene.analysis.text_read_by(step));
    for (at, x, item) in flow.columns(row.clone()) {
        let token = flow.token_at(at);
        let style = match (&token, &read_ahead) {
            (None, _) => scene.theme.muted(),
            (Some((index, _)), Some(read)) if (at as usize) < read.end => {
                style_of_read(flow, *index, read.contains(&(at as usize)))
            }
            (Some((index, _)), _) => style_of(flow, *index, at, digit_read),
        };
        canvas.put(x, y, &flow.text.glyph(at), style);
        if let Some((index, span)) = &token
            && (at == span.start as u64 || at == row.start)
        {
            draw_label(canvas, flow, (x, y + 1), *index, span);
        }
        if scene.state.typing {
            canvas.on_click(x, y, canvas.width(), Action::Caret(at as usize));
            if (at..item.next).contains(&(scene.state.cursor as u64)) {
                canvas.show_cursor(x, y);
            }
        } else if let Some((index, _)) = token {
            let select = Action::Select(PaneId::Input, Selection::Token(index));
            for y in y..=y + 1 {
                canvas.on_click(x, y, item.width, select);
            }
        }
    }
}

/// For a digit that a decoder has taken in, whether or not its token is decoded yet.
fn style_of_read(flow: &CodedFlow, index: usize, is_new: bool) -> Style {
    let scene = flow.scene;
    match scene.analysis.token(index) {
        _ if is_new => scene.theme.selected(),
        Some(token) if flow.is_decoded(index) => scene.token_colour(&token),
        _ => scene.theme.strong().underlined(),
    }
}

fn style_of(flow: &CodedFlow, index: usize, at: u64, digit_read: Option<usize>) -> Style {
    let scene = flow.scene;
    let theme = flow.scene.theme;
    let is_walked = scene.state.step().and_then(SolutionStep::token) == Some(index);
    match (scene.analysis.token(index), digit_read) {
        (_, Some(read)) if read == at as usize => theme.selected(),
        (_, Some(read)) if read > at as usize && is_walked => theme.strong().underlined(),
        (Some(token), Some(_)) if flow.is_decoded(index) => scene.token_colour(&token),
        (Some(token), None) => {
            let emphasis = scene.token_emphasis(index, &token);
            let emphasis = if scene.state.typing { emphasis.min(Emphasis::Plain) } else { emphasis };
            theme.emphasised(scene.token_colour(&token), emphasis)
        }
        (None, None) if has_failed(flow) => theme.warning().underlined(),
        _ => theme.emphasised(theme.plain(), Emphasis::Pending),
    }
}

fn has_failed(flow: &CodedFlow) -> bool {
    flow.decoding.is_some_and(|decoding| decoding.failure.is_some())
}

fn draw_label(canvas: &mut Canvas, flow: &CodedFlow, (x, y): (i32, i32), index: usize, span: &Range<usize>) {
    let scene = flow.scene;
    match scene.analysis.token(index) {
        Some(token) if flow.is_decoded(index) => {
            canvas.put(x, y, &flow.label(index, span), scene.token_colour(&token));
        }
        None if has_failed(flow) && scene.written() >= index => {
            let is_cut = flow.decoding.is_some_and(|decoding| decoding.stray.is_cut);
            let remark = if is_cut { "↑ cut short" } else { "↑ stops here" };
            let remark = if x + columns(remark) > canvas.width() { "↑" } else { remark };
            canvas.put(x, y, remark, scene.theme.warning());
        }
        _ => {}
    }
}
