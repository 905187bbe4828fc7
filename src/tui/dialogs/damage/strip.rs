//! A row of bits, with the tokens that were sent above it and those that were read below.

use std::collections::BTreeSet;
use std::ops::Range;

use ratatui::style::Style;

use crate::codec::Token;
use crate::export::reports::damage::spaced_label;
use crate::study::damage::{DETAILED_SYMBOLS, FlipOutcome, Trial};
use crate::tui::model::Action;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

/// The columns for the labels of the lines.
pub const MARGIN: i32 = 10;

/// Sent, bits, read, and a line for the mark where the decoder is back in step.
pub const ROWS: i32 = 4;
const BIT_COLUMNS: i32 = 2;

/// A longer label would not fit under the token's bits.
const MAX_SYMBOLS: usize = 64;

pub fn row_length(width: i32) -> u64 {
    ((width - MARGIN + 1) / BIT_COLUMNS).max(1) as u64
}

pub struct BitRow<'a> {
    pub trial: &'a Trial,
    pub outcome: Option<&'a FlipOutcome>,
    pub flips: &'a BTreeSet<u64>,
    pub cursor: u64,
    pub scene: &'a Scene<'a>,
}

impl BitRow<'_> {
    pub fn draw(&self, canvas: &mut Canvas, row: Range<u64>) {
        let theme = self.scene.theme;
        let analysis = &self.trial.analysis;
        for (y, name) in (0..).zip(["sent", "bits", "read"]) {
            canvas.put(0, y, name, theme.muted());
        }
        self.draw_bits(canvas, &row);
        for token in tokens_in(&row, |bit| analysis.token(analysis.token_at_bit(bit)?)) {
            let label =
                analysis.source.input().map(|input| input.excerpt(token.input.clone())).unwrap_or_default();
            draw_token(canvas, 0, &row, &token, &label, "─", self.scene.token_colour(&token));
        }
        let Some(outcome) = self.outcome else { return };
        for token in tokens_in(&row, |bit| outcome.trace.get(outcome.trace.index_at_bit(bit)?)) {
            let label: String =
                token.input.clone().take(MAX_SYMBOLS).map(|at| spaced_label(&outcome.decoded, at)).collect();
            if self.is_misread(outcome, &token) {
                draw_token(canvas, 2, &row, &token, label.trim_end(), "━", theme.error());
            } else {
                draw_token(canvas, 2, &row, &token, label.trim_end(), "─", theme.muted());
            }
        }
        if outcome.stop.is_some() && outcome.trace.covered() < DETAILED_SYMBOLS {
            let bits_read = outcome.trace.iter().next_back().map_or(0, |last| last.bits.end);
            draw_mark(canvas, &row, bits_read.min(self.trial.bits().len() - 1), "stopped", theme.error());
        } else if let Some(bit) = self.trial.back_in_step(outcome) {
            draw_mark(canvas, &row, bit, "back in step", theme.accent());
        }
    }

    fn draw_bits(&self, canvas: &mut Canvas, row: &Range<u64>) {
        let theme = self.scene.theme;
        let mut sent = self.trial.bits().reader_of(row.clone());
        for bit in row.clone() {
            let is_flipped = self.flips.contains(&bit);
            let style = if is_flipped { theme.error().underlined() } else { theme.plain() };
            let style = if bit == self.cursor { style.bold().reversed() } else { style };
            let is_one = (sent.bit() == Ok(true)) != is_flipped;
            canvas.put(column(row, bit), 1, if is_one { "1" } else { "0" }, style);
            canvas.on_click(column(row, bit), 1, BIT_COLUMNS, Action::Pick(bit as usize));
        }
    }

    /// Whether the token lies in the damaged stretch, and differs from the one sent in the same bits.
    fn is_misread(&self, outcome: &FlipOutcome, read: &Token) -> bool {
        if read.input.start > outcome.replacement.end || read.input.end < outcome.replacement.start {
            return false;
        }
        let analysis = &self.trial.analysis;
        let sent = analysis.token_at_bit(read.bits.start).and_then(|index| analysis.token(index));
        let (Some(sent), Some(input)) = (sent, analysis.source.input()) else { return true };
        let sent_bytes = input.message.slice(sent.input).flat_map(|id| input.alphabet.bytes(id));
        let read_bytes = read.input.clone().flat_map(|at| outcome.decoded.symbol(at));
        sent.bits != read.bits || sent_bytes.ne(read_bytes)
    }
}

/// An arrow under the bit, with the text on the side that has room.
fn draw_mark(canvas: &mut Canvas, row: &Range<u64>, bit: u64, text: &str, style: Style) {
    if !row.contains(&bit) {
        return;
    }
    let x = column(row, bit);
    if x + columns(text) + 2 <= canvas.width() {
        canvas.put(x, 3, &format!("↑ {text}"), style);
    } else {
        canvas.put_right(x + 1, 3, &format!("{text} ↑"), style);
    }
}

fn column(row: &Range<u64>, bit: u64) -> i32 {
    MARGIN + (bit.clamp(row.start, row.end) - row.start) as i32 * BIT_COLUMNS
}

fn tokens_in(row: &Range<u64>, at_bit: impl Fn(u64) -> Option<Token>) -> impl Iterator<Item = Token> {
    std::iter::successors(at_bit(row.start), move |token| {
        if token.bits.end < row.end { at_bit(token.bits.end) } else { None }
    })
}

/// The label at the token's first bit, and a line on to its last.
fn draw_token(
    canvas: &mut Canvas,
    y: i32,
    row: &Range<u64>,
    token: &Token,
    label: &str,
    line: &str,
    style: Style,
) {
    let start = column(row, token.bits.start);
    let width = column(row, token.bits.end) - start - 1;
    canvas.part(start, y, width, 1).fill(line, style);
    if token.bits.start >= row.start {
        canvas.put(start, y, &fitted(label, width), style);
    }
}
