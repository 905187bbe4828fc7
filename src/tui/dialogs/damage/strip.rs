//! A row of bits, with the tokens that were sent above it and those that were read below.

use std::collections::BTreeSet;
use std::ops::Range;

use ratatui::style::Style;

use super::MARGIN;
use crate::codec::token::Token;
use crate::export::reports::damage::spaced_label;
use crate::source::input::Input;
use crate::study::damage::{DETAILED_SYMBOLS, Outcome, Trial};
use crate::tui::model::action::Action;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};

/// Sent, bits, read, and a line for the mark where the decoder is back in step.
pub const ROWS: i32 = 4;
const BIT_COLUMNS: i32 = 2;

/// More symbols of one token never fit its bits.
const MAX_SYMBOLS: usize = 64;

pub fn row_length(width: i32) -> u64 {
    ((width - MARGIN + 1) / BIT_COLUMNS).max(1) as u64
}

pub struct Strip<'a> {
    pub trial: &'a Trial,
    pub outcome: Option<&'a Outcome>,
    pub flips: &'a BTreeSet<u64>,
    pub cursor: u64,
    pub scene: &'a Scene<'a>,
}

impl Strip<'_> {
    pub fn draw(&self, canvas: &mut Canvas, row: Range<u64>) {
        let (theme, analysis) = (self.scene.theme, &self.trial.analysis);
        for (y, name) in (0..).zip(["sent", "bits", "read"]) {
            canvas.put(0, y, name, theme.muted());
        }
        self.draw_bits(canvas, &row);
        for token in tokens_in(&row, |bit| analysis.token(analysis.token_at_bit(bit)?)) {
            let label =
                analysis.source.input().map(|input| input.excerpt(token.input.clone())).unwrap_or_default();
            draw_token(canvas, 0, &row, &token, &label, ("─", self.scene.token_colour(&token)));
        }
        let Some(outcome) = self.outcome else { return };
        for token in tokens_in(&row, |bit| outcome.trace.get(outcome.trace.index_at_bit(bit)?)) {
            let label: String =
                token.input.clone().take(MAX_SYMBOLS).map(|at| spaced_label(&outcome.decoded, at)).collect();
            let style = if self.is_misread(outcome, &token) {
                ("━", theme.error())
            } else {
                ("─", theme.muted())
            };
            draw_token(canvas, 2, &row, &token, label.trim_end(), style);
        }
        let read = outcome.trace.iter().next_back().map_or(0, |last| last.bits.end);
        let stop = outcome.stop.as_ref().filter(|_| outcome.trace.covered() < DETAILED_SYMBOLS);
        let mark = match stop {
            Some(_) => Some((read.min(self.trial.bits().len() - 1), "stopped", theme.error())),
            None => self.trial.back_in_step(outcome).map(|bit| (bit, "back in step", theme.accent())),
        };
        if let Some((bit, words, style)) = mark.filter(|(bit, ..)| row.contains(bit)) {
            let x = column(&row, bit);
            if x + columns(words) + 2 <= canvas.width() {
                canvas.put(x, 3, &format!("↑ {words}"), style);
            } else {
                canvas.put_right(x + 1, 3, &format!("{words} ↑"), style);
            }
        }
    }

    fn draw_bits(&self, canvas: &mut Canvas, row: &Range<u64>) {
        let (theme, mut sent) = (self.scene.theme, self.trial.bits().reader_of(row.clone()));
        for bit in row.clone() {
            let is_flipped = self.flips.contains(&bit);
            let style = if is_flipped { theme.error().underlined() } else { theme.plain() };
            let style = if bit == self.cursor { style.bold().reversed() } else { style };
            canvas.put(column(row, bit), 1, if sent.bit() == Ok(is_flipped) { "0" } else { "1" }, style);
            canvas.on_click(column(row, bit), 1, BIT_COLUMNS, Action::Pick(bit as usize));
        }
    }

    /// Whether the token lies in the damage, and is not what was sent in these very bits.
    fn is_misread(&self, outcome: &Outcome, read: &Token) -> bool {
        let analysis = &self.trial.analysis;
        let is_as_sent = |(sent, input): (Token, Input)| {
            let symbols = input.message.slice(sent.input).map(|id| input.alphabet.bytes(id));
            let decoded = read.input.clone().map(|at| outcome.decoded.symbol(at));
            sent.bits == read.bits && symbols.flatten().eq(decoded.flatten())
        };
        let sent = analysis.token_at_bit(read.bits.start).and_then(|index| analysis.token(index));
        let is_in_damage =
            read.input.start <= outcome.replacement.end && read.input.end >= outcome.replacement.start;
        is_in_damage && !sent.zip(analysis.source.input()).is_some_and(is_as_sent)
    }
}

fn column(row: &Range<u64>, bit: u64) -> i32 {
    MARGIN + (bit.clamp(row.start, row.end) - row.start) as i32 * BIT_COLUMNS
}

fn tokens_in(row: &Range<u64>, at_bit: impl Fn(u64) -> Option<Token>) -> impl Iterator<Item = Token> {
    std::iter::successors(at_bit(row.start), move |token| {
        (token.bits.end < row.end).then(|| at_bit(token.bits.end))?
    })
}

/// The label at the token's first bit, and a line on to its last.
fn draw_token(
    canvas: &mut Canvas,
    y: i32,
    row: &Range<u64>,
    token: &Token,
    label: &str,
    (line, style): (&str, Style),
) {
    let start = column(row, token.bits.start);
    let width = column(row, token.bits.end) - start - 1;
    canvas.part(start, y, width, 1).fill(line, style);
    if token.bits.start >= row.start {
        canvas.put(start, y, &fitted(label, width), style);
    }
}
