//! The output bits, grouped by token, with what each stands for beneath.

use std::ops::Range;

use super::pane::{Pane, draw_vacant};
use crate::analysis::Analysis;
use crate::base::{counted, grouped};
use crate::codec::exhibit::{Emphasis, Selection};
use crate::codec::{Field, Token};
use crate::tui::model::{Action, Move, PaneId};
use crate::tui::scene::Scene;
use crate::tui::widgets::{
    Border, Canvas, Flow, FlowItem, FlowWindow, Follower, Wrap, columns, fitted, span_of, token_fields,
};

/// Rows can be laid out afresh from every so many tokens.
const RESTART_TOKENS: usize = 256;

/// The columns that a label may take beyond its bits.
const LABEL_ROOM: i32 = 18;
const MAX_DOTS: usize = 3;

#[derive(Default)]
pub struct EncodedPane {
    window: FlowWindow,
    follower: Follower,
}

/// Addressed by bit. An item is a token, or a row's worth of one that is wider than the pane.
struct BitFlow<'a> {
    analysis: &'a Analysis,
    end: u64,
    width: i32,
}

impl<'a> BitFlow<'a> {
    fn new(analysis: &'a Analysis, width: i32) -> Self {
        Self { analysis, end: analysis.bit_count(), width: width.max(2) }
    }

    fn token_at(&self, bit: u64) -> Option<(usize, Token)> {
        let index = self.analysis.token_at_bit(bit)?;
        Some((index, self.analysis.token(index)?))
    }

    /// The most bits in one item. A blank follows each, and there may be dots between its fields.
    fn longest(&self) -> u64 {
        let dots = if self.analysis.table().is_some() { 0 } else { MAX_DOTS as i32 };
        (self.width - 1 - dots).max(1) as u64
    }

    /// The bits among `bits` that have a dot in front of them, because a field starts there.
    fn dotted(fields: &[Field], bits: &Range<u64>) -> Vec<u64> {
        let starts = fields.iter().map(|field| field.bits.start);
        starts.filter(|&start| bits.start < start && start < bits.end).take(MAX_DOTS).collect()
    }

    /// Where the last row starts if it takes in as many earlier tokens as fit.
    fn filled_backwards(&self, row: Range<u64>) -> u64 {
        let mut spare =
            self.width - self.columns(row.clone()).iter().map(|(.., item)| item.width).sum::<i32>();
        let earlier = |&start: &u64| {
            let before = self.snap(start.checked_sub(1).filter(|_| row.end == self.end)?);
            spare -= self.item(before).width;
            (spare >= 0).then_some(before)
        };
        std::iter::successors(Some(row.start), earlier).last().unwrap_or(row.start)
    }

    fn label(&self, token: &Token) -> String {
        let room = (token.bits.end - token.bits.start).max(LABEL_ROOM as u64).min(self.longest());
        fitted(&self.analysis.label_of_bits(token), room as i32)
    }
}

impl Flow for BitFlow<'_> {
    fn end(&self) -> u64 {
        self.end
    }

    fn row_width(&self) -> i32 {
        self.width
    }

    fn item(&self, at: u64) -> FlowItem {
        let Some((_, token)) = self.token_at(at) else {
            return FlowItem { next: at + 1, width: 1, wrap: Wrap::Allow };
        };
        let next = token.bits.end.min(at + self.longest());
        let digits = (next - at) as usize + Self::dotted(&self.analysis.fields(&token), &(at..next)).len();
        FlowItem { next, width: columns(&self.label(&token)).max(digits as i32) + 1, wrap: Wrap::Allow }
    }

    fn restart(&self, at: u64) -> u64 {
        let first =
            self.token_at(at).and_then(|(index, _)| self.analysis.token(index - index % RESTART_TOKENS));
        let start = first.map_or(0, |token| token.bits.start);
        // With very long codewords that token is too far back, so the rows start here.
        if at - start > 64 * self.longest() { self.snap(at) } else { start }
    }

    fn snap(&self, at: u64) -> u64 {
        self.token_at(at).map_or(at, |(_, token)| at - (at - token.bits.start) % self.longest())
    }
}

/// How many rows of bits the output needs, from 1 to `most`.
pub fn encoded_rows(scene: &Scene, width: i32, most: i32) -> i32 {
    (BitFlow::new(scene.analysis, width - 1).rows_from(0, most as usize).len() as i32).max(1)
}

impl Pane for EncodedPane {
    fn draw(&mut self, canvas: &mut Canvas, scene: &Scene) -> Border {
        let flow = BitFlow::new(scene.analysis, canvas.width() - 1);
        let room = canvas.height() / 2;
        let mut rows = self.window.rows(&flow, room, None);
        if self.follower.should_follow(scene.state.revision, canvas) {
            rows = self.window.rows(&flow, room, bit_to_show(scene, &flow, &rows));
        }
        if let [only] = &mut rows[..] {
            only.start = flow.filled_backwards(only.clone());
        }
        for (y, row) in (0..).step_by(2).zip(&rows) {
            for (at, x, item) in flow.columns(row.clone()) {
                draw_item(canvas, scene, &flow, (x + 1, y), at..item.next);
            }
        }
        if rows.is_empty() {
            draw_vacant(canvas, scene, "The bits of the message appear here.");
            return Border::titled("Encoded");
        }
        border(scene, &flow, &rows).showing(span_of(&rows), flow.end)
    }

    fn travel(&mut self, scene: &Scene, direction: Move) -> Option<Action> {
        let flow = BitFlow::new(scene.analysis, self.window.row_width());
        let last = flow.end.checked_sub(1)?;
        let token = scene.analysis.token(scene.current_token().unwrap_or(0))?;
        let bit = match (direction, scene.lit.bit) {
            (Move::Left | Move::Right, None) => token.bits.start,
            (Move::Left, Some(bit)) => bit.saturating_sub(1),
            (Move::Right, Some(bit)) => bit + 1,
            (_, bit) => self.window.travel(&flow, bit.unwrap_or(token.bits.start), direction)?,
        };
        Some(Action::Select(PaneId::Encoded, Selection::Bit(bit.min(last))))
    }

    fn scroll(&mut self, scene: &Scene, rows: isize) {
        self.window.scroll(&BitFlow::new(scene.analysis, self.window.row_width()), rows);
    }
}

/// `None` if a selected symbol is in these rows already.
fn bit_to_show(scene: &Scene, flow: &BitFlow, rows: &[Range<u64>]) -> Option<u64> {
    let mut shown =
        rows.iter().flat_map(|row| flow.columns(row.clone())).filter_map(|(at, ..)| flow.token_at(at));
    if scene.lit.position.is_none() && shown.any(|(_, token)| scene.lights_token(&token)) {
        return None;
    }
    let selected = scene.lit.token.as_ref().map(|(_, token)| token.bits.start);
    let anchor = scene.anchor().map_or(Some(0), |position| scene.analysis.token_at_position(position));
    scene.lit.bit.or(selected).or_else(|| Some(scene.analysis.token(anchor?)?.bits.start))
}

fn border(scene: &Scene, flow: &BitFlow, rows: &[Range<u64>]) -> Border {
    let analysis = scene.analysis;
    let is_inspected = scene.state.inspection().is_some();
    let noun = analysis.digit_noun();
    let size = if is_inspected { analysis.stats.total_bits } else { analysis.stats.payload_bits };
    let first_bit = scene.lit.token.as_ref().filter(|_| is_inspected).map(|(_, token)| token.bits.start);
    let place = scene.lit.bit.or(first_bit).map(|bit| format!("{noun} {}", grouped(scene.bit_number(bit))));
    let limit = analysis.detailed_part().map(|part| format!("tokens shown for {part}"));
    Border::titled("Encoded")
        .detail(size.map(|bits| counted(bits, noun)).unwrap_or_default())
        .detail(limit.unwrap_or_default())
        .footer(place.into_iter().chain(describe_fields(scene, flow, rows)).collect::<Vec<_>>().join(" · "))
}

fn draw_item(canvas: &mut Canvas, scene: &Scene, flow: &BitFlow, (x, y): (i32, i32), bits: Range<u64>) {
    let Some((index, token)) = flow.token_at(bits.start) else { return };
    let mut emphasis = scene.token_emphasis(index, &token);
    let is_held = |position| scene.analysis.symbols_of_bits(&token).contains(&position);
    if emphasis == Emphasis::Plain
        && scene.analysis.has_ideal_bits()
        && scene.lit.position.is_some_and(is_held)
    {
        emphasis = Emphasis::Lit;
    }
    let theme = scene.theme;
    let colour = scene.token_colour(&token);
    // A stream's token may be vast, so only the bits of this item are spelled.
    let first = if scene.analysis.table().is_some() { token.bits.start } else { bits.start };
    let digits = scene.analysis.digits(&Token { bits: first..bits.end, ..token.clone() });
    let digits: Vec<&str> = digits.split_inclusive(|_| true).collect();
    let fields = scene.analysis.fields(&token);
    let dotted = BitFlow::dotted(&fields, &bits);
    let settled = scene.state.step().and_then(|step| scene.analysis.bits_settled_by(step));
    let mut column = x;
    for bit in bits {
        if dotted.contains(&bit) {
            column = canvas.put(column, y, "·", theme.muted());
        }
        let place = (bit - first) as usize;
        let emphasis = match &settled {
            _ if scene.lit.bit == Some(bit) => Emphasis::Selected,
            Some(settled) if bit >= settled.end => Emphasis::Pending,
            Some(settled) if bit >= settled.start => Emphasis::Selected,
            Some(_) => Emphasis::Plain,
            None => emphasis,
        };
        let style = match emphasis {
            _ if !fields.iter().any(|field| field.is_extra() && field.bits.contains(&bit)) => {
                theme.emphasised(colour, emphasis)
            }
            Emphasis::Selected if scene.lit.bit != Some(bit) => theme.extra_bits().reversed(),
            _ => theme.emphasised(theme.extra_bits(), emphasis),
        };
        canvas.put(column, y, digits[place], style);
        canvas.on_click(column, y, 2, Action::Select(PaneId::Encoded, Selection::Bit(bit)));
        column += 1;
    }
    let label_style =
        if emphasis >= Emphasis::Lit { colour.bold() } else { theme.emphasised(colour, emphasis) };
    let end = canvas.put(x, y + 1, &flow.label(&token), label_style).max(column);
    canvas.on_click(x, y + 1, end - x, Action::Select(PaneId::Encoded, Selection::Token(index)));
}

/// The fields of the selected token, or else of the first in these rows with the most fields.
fn describe_fields(scene: &Scene, flow: &BitFlow, rows: &[Range<u64>]) -> Option<String> {
    if scene.analysis.table().is_some() {
        return None;
    }
    if let Some(cost) =
        scene.lit.token.as_ref().and_then(|(_, token)| scene.analysis.ideal_cost_in_words(token))
    {
        return Some(cost);
    }
    let shown =
        flow.columns(rows.first()?.clone()).into_iter().rev().filter_map(|(at, ..)| flow.token_at(at));
    let richest = || shown.max_by_key(|(_, token)| scene.analysis.fields(token).len());
    let (_, token) = scene.lit.token.clone().or_else(richest)?;
    let fields = scene.analysis.fields(&token);
    if fields.is_empty() {
        return None;
    }
    let label = fitted(&scene.analysis.label(&token), LABEL_ROOM);
    Some(token_fields::summary(&label, &fields, flow.width - 2))
}
