//! The middle pane: the nested intervals of a chunk, and beneath them the sums of the step.

use std::ops::Range;

use super::digits::ShownDigits;
use super::record::{MAX_SHOWN, Narrowing, brief, ends, share, value_text, word_digits};
use super::scheme::Narrowed;
use super::sums::{self, WorkedSum};
use crate::algorithms::arithmetic::{Interval, WordRule};
use crate::base::{counted, grouped, shortened};
use crate::codec::Token;
use crate::codec::exhibit::{Exhibit, IntervalRow, Intervals, Line, Shape, Span, View};
use crate::families::arithmetic::panes::{name, next_token, remark, rule, when_it_stops, worked};
use crate::source::quotient;

/// Up to so many shares have their ends written over a bar.
const MAX_LABELLED_SHARES: usize = 8;

pub fn exhibit<'a>(record: &'a Narrowing, view: &'a View) -> Option<Exhibit<'a>> {
    let token = view.trace.get(record.featured(view))?;
    let Range { start: first, end } = record.tokens_of_chunk(token.index);
    let intervals = Intervals {
        shares: &record.shares,
        row_count: end.min(view.written + 1).saturating_sub(first),
        final_row_count: end - first,
        end_columns: if view.is_decoding { 1 } else { record.end_columns(view) },
        row: Box::new(move |row| interval_row(record, view, first + row).unwrap_or_default()),
        focus: Some(token.index - first),
    };
    let interval = record.before(view, token.index)?.interval;
    let lines = match token.symbol() {
        Some(_) if view.is_decoding => rescaling(record, view, &token)?,
        Some(_) => narrowing(record, &interval, &token)?,
        None if view.is_decoding => last_reading(record, view, &interval, &token)?,
        None => choice_of_word(record, view, &interval, &token),
    };
    let legend = match view.is_decoding {
        true => Some("the mark is the value".into()),
        false => ShownDigits::of(&interval).places(),
    };
    let exhibit =
        Exhibit::new("Intervals", vec![Shape::Intervals(intervals), Shape::Gap, Shape::Sums(lines)])
            .detail(legend.unwrap_or_default())
            .detail(chunk_name(record, view, first));
    Some(exhibit.footer(footer(record, view, end - 1)))
}

fn interval_row(record: &Narrowing, view: &View, index: usize) -> Option<IntervalRow> {
    let token = view.trace.get(index)?;
    let state = record.before(view, index)?;
    // A decoder rescales its value after each symbol, so each of its bars runs from 0 to 1.
    let interval = &if view.is_decoding { Interval::whole() } else { state.interval };
    let [low, high] = ShownDigits::of(interval).ends(interval);
    let mut row =
        IntervalRow { low, high, token: index, is_cut: token.symbol().is_some(), ..Default::default() };
    if let Some(symbol) = token.symbol().filter(|_| view.is_done(index)) {
        row.chosen = share(view.input, &record.frequencies, symbol);
        row.cuts = cuts(record, view, interval);
    }
    if let Some((above, below)) = &state.value {
        row.mark = Some((quotient(above, below), format!("value {}", value_text(above, below))));
    } else if token.symbol().is_none() && view.is_done(index) {
        let (above, below) = record.number(view, index)?.0.into_raw();
        let past_low = above * &interval.scale - &interval.low * &below;
        row.mark = Some((quotient(&past_low, &(&interval.width * below)), record.number_text(view, index)?));
    }
    Some(row)
}

/// The numbers at which one share of the interval ends and the next starts.
fn cuts(record: &Narrowing, view: &View, interval: &Interval) -> Vec<(f64, String)> {
    let mut cuts = Vec::new();
    if record.shares.len() > MAX_LABELLED_SHARES {
        return cuts;
    }
    for share in record.shares.iter().filter(|share| share.from > 0.0) {
        let Ok(slots) = record.frequencies.slots(share.symbol) else { continue };
        if view.is_decoding {
            cuts.push((share.from, record.probability(slots.start)));
            continue;
        }
        let mut part = interval.clone();
        part.narrow(slots);
        let digits = match ShownDigits::of(interval) {
            ShownDigits::All => ShownDigits::of(&part),
            own => own,
        };
        cuts.push((share.from, digits.show(&part.low, &part.scale)));
    }
    cuts
}

fn sum(name: &str, letters: &str, sum: &WorkedSum) -> [Line; 2] {
    [rule(name, letters), worked(name, &sum.numbers, &sum.result)]
}

fn narrowing(record: &Narrowing, interval: &Interval, token: &Token) -> Option<Vec<Line>> {
    let sums = sums::narrowing(record, interval, token.symbol()?)?;
    let mut lines = Vec::from(sum("low ", "low + width × from", &sums.low));
    lines.extend(sum("high", "old low + width × to", &sums.high));
    Some(lines)
}

fn rescaling(record: &Narrowing, view: &View, token: &Token) -> Option<Vec<Line>> {
    let sums = sums::rescaling(record, view, token)?;
    let found = vec![Span::plain(format!("{}, so ", sums.comparison)), name(view, token.symbol()?)];
    let task = match record.denominator() {
        Some(_) => format!("Find {}:", sums.in_both_notations[0]),
        None => "Find from ≤ value < to:".into(),
    };
    let mut lines = vec![remark(task), found];
    lines.extend(sum("value", "(value − from) / p", &sums.value));
    Some(lines)
}

fn last_reading(record: &Narrowing, view: &View, interval: &Interval, word: &Token) -> Option<Vec<Line>> {
    let number = vec![Span::accent(record.number_text(view, word.index)?)];
    let [low, high] = ends(interval);
    let last = remark(format!("[{low}, {high})"));
    Some(vec![remark("The number"), number, remark("lies in the last interval,"), last])
}

fn choice_of_word(record: &Narrowing, view: &View, interval: &Interval, word: &Token) -> Vec<Line> {
    let word_rule = record.rule_of(view, word);
    let digits = vec![Span::plain("     = "), Span::accent(word_digits(view, word))];
    if word_rule == WordRule::Midpoint {
        let (length, worked_word) = sums::midpoint(view, interval, word);
        let mut lines = Vec::from(sum("n", "⌈−log2 width⌉ + 1", &length));
        lines.extend(match worked_word {
            Some(worked_word) => sum("word", "⌊midpoint × 2^n⌋", &worked_word),
            None => [rule("word", "midpoint's first n bits"), digits],
        });
        return lines;
    }
    let condition = match word_rule {
        WordRule::Inside => "low ≤ k/2^n, (k + 1)/2^n ≤ high",
        _ => "low ≤ k/2^n < high",
    };
    vec![
        remark("The least n, and then k, with"),
        remark(condition),
        remark(sums::fit(view, interval, word, word_rule).unwrap_or_default()),
        vec![
            Span::plain(format!("word = k in {}", counted(word.bit_len(), "bit"))),
            Span::accent(format!(" = {}", word_digits(view, word))),
        ],
    ]
}

fn chunk_name(record: &Narrowing, view: &View, first: usize) -> String {
    let chunk = record.options.chunk;
    match view.input.message.len().div_ceil(chunk) {
        ..=1 => String::new(),
        chunks => format!("chunk {} of {}", grouped(first / (chunk + 1) + 1), grouped(chunks)),
    }
}

/// What the next step starts from, or the tag of a finished chunk. `last` is the chunk's last token.
fn footer(record: &Narrowing, view: &View, last: usize) -> String {
    let Some(next) = next_token(view) else { return tag(record, view, last).unwrap_or_default() };
    if view.is_decoding {
        return when_it_stops(view, record.end, view.input.message.len() - next.input.start);
    }
    let Some(Narrowed { interval, .. }) = record.before(view, next.index) else { return String::new() };
    let width = ShownDigits::of(&interval).show(&interval.width, &interval.scale);
    match next.symbol() {
        Some(symbol) if next.index > last => format!("next: {}, afresh from [0, 1)", name(view, symbol).text),
        Some(symbol) => format!("next symbol {} · width {width}", name(view, symbol).text),
        None => format!("width {}", brief(&interval.width, &interval.scale, 4)),
    }
}

/// The shortest decimal in the interval of this word, once the picture has come to it.
fn tag(record: &Narrowing, view: &View, word: usize) -> Option<String> {
    if record.featured(view) != word || view.trace.get(word)?.symbol().is_some() {
        return None;
    }
    Some(format!("tag {}", shortened(&record.before(view, word)?.interval.tag(), MAX_SHOWN)))
}
