//! The left pane: where the bits have gone so far.

use crate::base::{counted, grouped};
use crate::codec::exhibit::{
    Align, Cell, Column, Exhibit, Ink, Row, Selection, Shape, Span, Table, Tone, View,
};
use crate::codec::recording::{RunningTotals, Unsuited};
use crate::codec::{Token, Trace};
use crate::source::Input;

/// How far a click looks for a token that spends bits on the part clicked.
const REACH: usize = 64;
/// A longer run is not judged.
const MAX_JUDGED_TOKENS: usize = 4096;
const SHORTEST_REPEAT: u32 = 3;

/// The bits of a token, or of many, by what they are spent on.
#[derive(Debug, Clone, Copy, Default)]
pub struct SpentBits {
    pub literals: u64,
    pub lengths: u64,
    pub offsets: u64,
    /// Flags, or the extra bits after a codeword.
    pub plain: u64,
    pub headers: u64,
    /// What the same tokens would take in fields of fixed width, if a second stage codes them.
    pub uncoded: u64,
}

impl SpentBits {
    fn parts(self) -> [u64; 5] {
        [self.literals, self.lengths, self.offsets, self.plain, self.headers]
    }
}

type BitsOfToken = Box<dyn Fn(Input, &Token) -> SpentBits + Send + Sync>;

/// How a codec spends its bits.
pub struct SpendingRules {
    /// Its names for the parts of [`SpentBits`], as far as it has them.
    pub names: &'static [&'static str],
    pub of_token: BitsOfToken,
    pub has_second_stage: bool,
    /// What is sent before the first token, apart from the output.
    pub table_bits: u64,
    /// A sentence on the widths of the fields.
    pub widths: String,
}

#[derive(Clone, Copy, Default)]
struct BitTally {
    input: u64,
    uncoded: u64,
    parts: [u64; 5],
}

pub struct Spending {
    rules: SpendingRules,
    totals: RunningTotals<BitTally>,
}

struct SpendingRow {
    name: &'static str,
    bits: u64,
    /// The current token's share of them.
    current: u64,
    name_tone: Tone,
    /// The look of its bar, if it has one.
    bar: Option<Tone>,
    target: Option<Selection>,
}

impl Spending {
    pub fn new(rules: SpendingRules) -> Self {
        Self { rules, totals: RunningTotals::default() }
    }

    fn add(&self, input: Input, tally: &mut BitTally, token: &Token) {
        let spent = (self.rules.of_token)(input, token);
        tally.input += token.plain_bits(input);
        tally.uncoded += spent.uncoded;
        for (sum, bits) in tally.parts.iter_mut().zip(spent.parts()) {
            *sum += bits;
        }
    }

    pub fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let rows = self.rows(view);
        let largest = rows.iter().filter(|row| row.bar.is_some()).map(|row| row.bits).fold(1, u64::max);
        let columns = vec![
            Column::fitting("", Align::Left),
            Column::fitting("bits", Align::Right),
            Column::fitting(if view.current.is_some() { "now" } else { "   " }, Align::Right).spare(1),
            Column::of_bars().spare(0),
        ];
        let table = Table::of_columns(columns, rows.len(), None, move |index| {
            let row = &rows[index];
            let current = if row.current > 0 { format!("+{}", grouped(row.current)) } else { String::new() };
            let share = if row.bar.is_some() { row.bits as f64 / largest as f64 } else { 0.0 };
            let cells = vec![
                Cell::text(row.name, row.name_tone),
                Cell::text(grouped(row.bits), Tone { ink: Ink::Plain, ..row.name_tone }),
                Cell::text(current, Tone::ACCENT),
                Cell::Bar(share, row.bar.unwrap_or(Tone::PLAIN)),
            ];
            Row { cells, pointer: None, target: row.target }
        });
        let widths = Shape::Paragraph(vec![Span::muted(&self.rules.widths)]);
        let is_whole = view.written == view.trace.len() && view.trace.covered() == view.input.message.len();
        let extent =
            if is_whole { String::new() } else { format!("after {}", counted(view.written, "token")) };
        Some(
            Exhibit::new("Where the bits go", vec![Shape::Table(table), Shape::Gap, widths.spare()])
                .footer(extent),
        )
    }

    /// The size after each stage, and then the parts of the last.
    fn rows(&self, view: &View) -> Vec<SpendingRow> {
        let rules = &self.rules;
        let tally = self.totals.after(view, view.written, |tally, token| self.add(view.input, tally, token));
        let mut now = BitTally::default();
        if let Some(token) = view.current.and_then(|index| view.trace.get(index)) {
            self.add(view.input, &mut now, &token);
        }
        // With one stage, the bars compare the parts alone.
        let bar = rules.has_second_stage.then_some(Tone::MUTED);
        let size = |name, bits_of: fn(&BitTally) -> u64| SpendingRow {
            name,
            bits: bits_of(&tally),
            current: bits_of(&now),
            name_tone: Tone::PLAIN.bold(),
            bar,
            target: None,
        };
        let mut rows = vec![size("message", |tally| tally.input)];
        if rules.has_second_stage {
            rows.push(size("window", |tally| tally.uncoded));
        }
        rows.push(size(if rules.has_second_stage { "trees" } else { "coded" }, |tally| {
            tally.parts.iter().sum()
        }));
        let inks = [Ink::Warning, Ink::Accent, Ink::Success, Ink::Muted, Ink::Muted];
        let users = self.next_users(view);
        for (part, &name) in rules.names.iter().enumerate() {
            rows.push(SpendingRow {
                name,
                bits: tally.parts[part],
                current: now.parts[part],
                name_tone: Tone::of(inks[part]),
                bar: Some(Tone::of(inks[part])),
                target: users[part].map(Selection::Token),
            });
        }
        if rules.table_bits > 0 {
            rows.push(SpendingRow { bits: rules.table_bits, ..size("+ table", |_| 0) });
        }
        rows
    }

    /// For each part, the next token that spends bits on it, round to the start.
    fn next_users(&self, view: &View) -> [Option<usize>; 5] {
        let first = view.current.map_or(0, |current| current + 1);
        let mut users = [None; 5];
        for token in (first..first + REACH).filter_map(|index| view.trace.get(index % view.trace.len())) {
            for (user, bits) in users.iter_mut().zip((self.rules.of_token)(view.input, &token).parts()) {
                if bits > 0 && user.is_none() {
                    *user = Some(token.index);
                }
            }
        }
        users
    }
}

/// Says so if the output is no smaller because less than a fifth of the message is a repeat.
pub fn lack_of_repeats(input: Input, trace: &Trace, table_bits: u64) -> Option<Unsuited> {
    if trace.len() > MAX_JUDGED_TOKENS || trace.covered() < input.message.len() {
        return None;
    }
    let lengths = trace.iter().filter_map(|token| token.copy()).map(|copy| copy.length);
    let repeated: usize =
        lengths.filter(|&length| length >= SHORTEST_REPEAT).map(|length| length as usize).sum();
    if 5 * repeated >= input.message.len() {
        return None;
    }
    let plain_bits: u64 = trace.iter().map(|token| token.plain_bits(input)).sum();
    let sentence = "Too little repeats here to pay for the tokens. A sliding window gains where whole words and \
                    phrases come back.";
    (trace.bit_count() + table_bits >= plain_bits).then(|| Unsuited::Poor(sentence.into()))
}
