//! The levels as far as they are worked: each one's averages, and beneath them its differences.

use std::cmp::Ordering;

use super::lines::{Slot, SplitLine};
use super::sheet::WaveletByHand;
use super::sums::{HandSum, SumSource};
use crate::codec::exhibit::{Emphasis, Exhibit, Ink, Line, Shape, Span, Tone};

/// A row shows so many numbers of a kind, around those of the sum.
const MAX_SHOWN: usize = 16;
const MAX_LEVELS: usize = 3;

/// One line, and the sums that are done or due in it.
struct LineSoFar<'a> {
    by_hand: &'a WaveletByHand,
    line: &'a SplitLine,
    done: Vec<&'a HandSum>,
    /// `None` if the line is finished.
    due: Option<&'a HandSum>,
}

pub fn picture(by_hand: &WaveletByHand, done: usize) -> Exhibit<'static> {
    let sheet = by_hand.sheet();
    let due = sheet.sums.get(done);
    let current = match due.or(sheet.sums.last()).map(|sum| sum.source) {
        Some(SumSource::Line(line)) => line,
        _ => return tokens(by_hand, done),
    };
    // The lines of a list are its levels. Those of a grid would be too many.
    let first = if by_hand.is_list() { current.saturating_sub(MAX_LEVELS - 1) } else { current };
    let mut rows = Vec::new();
    for index in first..=current {
        let is_own = |sum: &&HandSum| sum.source == SumSource::Line(index);
        let line = &sheet.lines[index];
        let so_far = LineSoFar {
            by_hand,
            line,
            done: sheet.sums[..done].iter().filter(is_own).collect(),
            due: due.filter(is_own),
        };
        // The numbers that a line starts from are those that the line above has found.
        let below = due.filter(|_| index + 1 == current);
        match by_hand.is_decoding() {
            true => {
                rows.extend(so_far.split_rows(None));
                rows.extend((index == current).then(|| so_far.value_row()));
            }
            false => {
                rows.extend((index == first).then(|| so_far.value_row()));
                rows.extend(so_far.split_rows(below));
            }
        }
    }
    let mut shapes: Vec<Shape> = rows.into_iter().map(Shape::Paragraph).collect();
    let rule = Shape::Lines(
        by_hand
            .run
            .codec
            .wavelet
            .filter
            .rule(by_hand.is_decoding())
            .map(|line| vec![Span::muted(line)])
            .into(),
    );
    shapes.extend([Shape::Gap, rule.spare()]);
    let title = if by_hand.is_list() { "Levels".to_owned() } else { sheet.lines[current].title() };
    Exhibit::new(title, shapes)
}

impl LineSoFar<'_> {
    fn value_row(&self) -> Line {
        let mut row = vec![Span::muted(if self.by_hand.is_decoding() { "gives" } else { "values" })];
        row.extend(self.cells(self.line.values.len(), Slot::Value, Tone::PLAIN, &[]));
        row
    }

    /// `below` is the sum that is due, if its values are this line's averages.
    fn split_rows(&self, below: Option<&HandSum>) -> [Line; 2] {
        let used = below.map_or(&[][..], |sum| &sum.given);
        let as_average =
            |slot: &Slot| if let Slot::Value(index) = *slot { Some(Slot::Average(index)) } else { None };
        let used: Vec<Slot> = used.iter().filter_map(as_average).collect();
        let mut averages = vec![Span::muted(format!("L{} averages   ", self.line.level))];
        averages.extend(self.cells(self.line.averages.len(), Slot::Average, Tone::of(Ink::Accent), &used));
        let mut differences = vec![Span::muted(format!("L{} differences", self.line.level))];
        differences.extend(self.cells(
            self.line.differences.len(),
            Slot::Difference,
            Tone::of(Ink::Warning),
            &[],
        ));
        [averages, differences]
    }

    fn cells(&self, count: usize, slot_at: fn(usize) -> Slot, tone: Tone, used: &[Slot]) -> Line {
        let is_due =
            |slot: Slot| self.due.is_some_and(|sum| sum.given.contains(&slot) || sum.found.contains(&slot));
        let focus =
            (0..count).find(|&index| is_due(slot_at(index)) || used.contains(&slot_at(index))).unwrap_or(0);
        let start = focus.saturating_sub(MAX_SHOWN / 2).min(count.saturating_sub(MAX_SHOWN));
        let end = count.min(start + MAX_SHOWN);
        let mut cells = Line::from_iter((start > 0).then(|| Span::muted(" …")));
        for slot in (start..end).map(slot_at) {
            cells.push(Span::plain(" "));
            cells.push(match (self.is_known(slot), is_due(slot) || used.contains(&slot)) {
                (true, false) => Span::new(self.by_hand.digits().of(self.line.get(slot)), tone),
                (true, true) => {
                    Span::new(self.by_hand.digits().of(self.line.get(slot)), tone.with(Emphasis::Lit))
                }
                (false, true) => Span::accent("?"),
                (false, false) => Span::muted("·"),
            });
        }
        cells.extend((end < count).then(|| Span::muted(" …")));
        cells
    }

    /// A value without a partner is passed on when the line is finished.
    fn is_known(&self, slot: Slot) -> bool {
        let is_given = matches!(slot, Slot::Value(_)) != self.by_hand.is_decoding();
        is_given || self.due.is_none() || self.done.iter().any(|sum| sum.found.contains(&slot))
    }
}

/// The coefficients and the numbers sent, while the ones are turned into the others.
fn tokens(by_hand: &WaveletByHand, done: usize) -> Exhibit<'static> {
    let due = match by_hand.sheet().sums.get(done).map(|sum| sum.source) {
        Some(SumSource::Token(token)) => token,
        _ => by_hand.len(),
    };
    let start = due.min(by_hand.len() - 1) / MAX_SHOWN * MAX_SHOWN;
    let mut names = ["coefficients", "sent"];
    if by_hand.is_decoding() {
        names.reverse();
    }
    let [mut given, mut found] = names.map(|name| vec![Span::muted(name)]);
    for token in start..by_hand.len().min(start + MAX_SHOWN) {
        let mut numbers =
            [by_hand.coefficient(token), by_hand.sent(token)].map(|number| by_hand.digits().of(number));
        if by_hand.is_decoding() {
            numbers.reverse();
        }
        let [from, result] = numbers;
        let emphasis = if token == due { Emphasis::Lit } else { Emphasis::Plain };
        given.extend([Span::plain(" "), Span::new(from, Tone::PLAIN.with(emphasis))]);
        let result = match token.cmp(&due) {
            Ordering::Less => Span::plain(result),
            Ordering::Equal => Span::accent("?"),
            Ordering::Greater => Span::muted("·"),
        };
        found.extend([Span::plain(" "), result]);
    }
    Exhibit::new("Rounding", vec![Shape::Paragraph(given), Shape::Paragraph(found)])
}
