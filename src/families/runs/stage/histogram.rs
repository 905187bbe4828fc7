//! The lengths of the message's runs, and the length from which a run pays.

use super::wording::RunWording;
use crate::base::{SymbolId, grouped};
use crate::codec::exhibit::{
    Align, Cell, Column, Exhibit, Ink, Row, Selection, Shape, Table, Tone, View, Width,
};
use crate::source::Input;

/// With its heading and the line at which runs start to pay, the table then fits the smallest pane.
const CLASSES: usize = 7;
/// No count that can pay at all needs a longer run.
const LONGEST_TRIED: usize = 256;
const MAX_MEASURED: usize = 1 << 20;

/// The shortest run of the commonest symbol that takes fewer bits with its count than without.
pub fn shortest_paying(rule: &impl RunWording, input: Input) -> Option<usize> {
    let counts = input.message.counts();
    let commonest = (0..counts.len()).rev().max_by_key(|&symbol| counts[symbol])? as SymbolId;
    let plain = input.plain_bits(commonest);
    let pays = |&length: &usize| {
        rule.bits_of_run(input, commonest, length).is_some_and(|bits| bits < plain * length as u64)
    };
    (1..=LONGEST_TRIED).find(pays)
}

pub struct RunHistogram {
    classes: Vec<LengthClass>,
    shortest_paying: Option<usize>,
    /// How many symbols from the start were looked at.
    measured: usize,
}

/// The runs from one length up to that of the next class.
struct LengthClass {
    shortest: usize,
    /// Where each of them ends, in order.
    ends: Vec<u32>,
}

impl RunHistogram {
    /// The classes double in size, and one starts where runs start to pay. They do not depend on the runs.
    pub fn new(rule: &impl RunWording, input: Input, covered: usize) -> Self {
        let shortest_paying = shortest_paying(rule, input);
        let mut starts: Vec<usize> = (0..CLASSES).map(|power| 1 << power).collect();
        if let Some(length) = shortest_paying.filter(|length| !starts.contains(length)) {
            starts.pop();
            starts.insert(starts.partition_point(|&start| start < length), length);
        }
        let mut classes: Vec<_> =
            starts.iter().map(|&shortest| LengthClass { shortest, ends: Vec::new() }).collect();
        let measured = covered.min(MAX_MEASURED);
        let mut start = 0;
        while start < measured {
            let symbol = input.message.get(start);
            let mut end = start + 1;
            while end < measured && input.message.get(end) == symbol && !rule.breaks_run(input, end) {
                end += 1;
            }
            if rule.counts_runs_of(input, symbol) {
                classes[starts.partition_point(|&shortest| shortest <= end - start) - 1]
                    .ends
                    .push(end as u32);
            }
            start = end;
        }
        Self { classes, shortest_paying, measured }
    }

    /// It counts the runs that the steps have passed. `current` is a position in the run to point at.
    pub fn exhibit<'a>(&'a self, view: &'a View, current: Option<usize>) -> Exhibit<'a> {
        let last_done = view.written.checked_sub(1).and_then(|last| view.trace.get(last));
        let reached = last_done.map_or(0, |token| token.input.end);
        let counts: Vec<usize> = self.classes.iter().map(|class| class.count_up_to(reached)).collect();
        // An encoder knows the whole message, so its bars can keep one scale.
        let scaled_to = if view.is_decoding { reached } else { self.measured };
        let largest = self.classes.iter().map(|class| class.count_up_to(scaled_to)).fold(1, usize::max);
        let pointed = current.and_then(|position| self.class_at(position, reached));
        let first_paying = self.classes.iter().position(|class| Some(class.shortest) == self.shortest_paying);
        let row_of =
            move |class: usize| class + usize::from(first_paying.is_some_and(|first| class >= first));
        let row = move |row: usize| {
            if Some(row) == first_paying {
                return Row { cells: vec![Cell::text("↓ pays", Tone::of(Ink::Success))], ..Row::default() };
            }
            let pays = first_paying.is_some_and(|first| row > first);
            let index = row - usize::from(pays);
            let count = counts[index];
            let tone = if count == 0 { Tone::MUTED } else { Tone::PLAIN };
            let cells = vec![
                Cell::text(self.name(index), tone),
                Cell::text(grouped(count), tone),
                Cell::Bar(
                    count as f64 / largest as f64,
                    Tone::of(if pays { Ink::Success } else { Ink::Warning }),
                ),
            ];
            // A click leads to the first run of the class.
            let first = self.classes[index].ends.first().filter(|_| count > 0 || !view.is_decoding);
            let target = first.map(|&end| Selection::Position(end as usize - 1));
            Row { cells, pointer: (pointed == Some(index)).then_some(Tone::ACCENT), target }
        };
        let columns = vec![
            Column::new("length", Align::Left, Width::AtLeast(6)),
            Column::fitting("n", Align::Right),
            Column::of_bars(),
        ];
        let row_count = CLASSES + usize::from(first_paying.is_some());
        let table = Table::of_columns(columns, row_count, pointed.map(row_of), row);
        let footer = match self.shortest_paying {
            _ if self.measured < view.input.message.len() => format!("first {}", grouped(self.measured)),
            Some(length) => format!("pays from {length}"),
            None => "no run pays".to_owned(),
        };
        Exhibit::new("Run lengths", vec![Shape::Table(table)]).footer(footer)
    }

    fn name(&self, class: usize) -> String {
        let shortest = self.classes[class].shortest;
        match self.classes.get(class + 1).map(|next| next.shortest - 1) {
            None => format!("{shortest}+"),
            Some(longest) if longest == shortest => shortest.to_string(),
            Some(longest) => format!("{shortest}–{longest}"),
        }
    }

    /// The class of the run that holds this position, if that run ends by `reached`.
    fn class_at(&self, position: usize, reached: usize) -> Option<usize> {
        let next_end = |class: &LengthClass| class.ends.get(class.count_up_to(position)).copied();
        let ends =
            self.classes.iter().enumerate().filter_map(|(index, class)| Some((next_end(class)?, index)));
        let (end, class) = ends.min()?;
        (end as usize <= reached).then_some(class)
    }
}

impl LengthClass {
    fn count_up_to(&self, position: usize) -> usize {
        self.ends.partition_point(|&end| end as usize <= position)
    }
}
