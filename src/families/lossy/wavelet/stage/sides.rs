//! The side panes: what each level costs, and the sums.

use std::ops::Range;

use super::record::Pyramid;
use super::spans::{AVERAGE, DIFFERENCE};
use crate::base::grouped;
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Row, Selection, Shape, Span, Table, Tone, View};
use crate::families::lossy::comparison::is_stepping;
use crate::families::lossy::notation::MAX_VIEWED_NUMBERS;
use crate::families::lossy::wording::shown;

/// The last averages, or the differences of one level.
struct LevelCost {
    name: String,
    tokens: Range<usize>,
    /// So far. Either may be unknown.
    kept: Option<usize>,
    bits: Option<u64>,
}

pub fn levels<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    let bands = &pyramid.bands().bands;
    let mut costs = vec![cost(pyramid, view, 0..1)];
    let mut first = 1;
    for level in bands[1..].chunk_by(|one, other| one.level == other.level) {
        costs.push(cost(pyramid, view, first..first + level.len()));
        first += level.len();
    }
    let most = costs.iter().filter_map(|cost| cost.bits).fold(1, u64::max);
    let band = view.current.map(|token| pyramid.bands().position_of(token).band);
    let focus = band
        .and_then(|band| costs.iter().position(|cost| cost.tokens.contains(&pyramid.bands().starts[band])));
    let columns = vec![
        Column::fitting("band", Align::Left),
        Column::fitting("not 0", Align::Right).spare(2),
        Column::fitting("bits", Align::Right),
        Column::of_bars().spare(1),
    ];
    let table = Table::of_columns(columns, costs.len(), focus, move |index| {
        let LevelCost { name, tokens, kept, bits } = &costs[index];
        let tone = if index == 0 { AVERAGE } else { DIFFERENCE };
        let kept = kept.map(|kept| format!("{}/{}", grouped(kept), grouped(tokens.len())));
        let spans = vec![
            Span::new(name, tone),
            Span::muted(kept.unwrap_or_default()),
            Span::plain(bits.map(grouped).unwrap_or_default()),
        ];
        let target = (!pyramid.bands().is_grid).then_some(Selection::Token(tokens.start));
        let mut row = Row::of_spans(spans, focus == Some(index), target);
        row.cells.push(Cell::Bar(bits.unwrap_or(0) as f64 / most as f64, tone));
        row
    });
    Some(Exhibit::new("Bits by level", vec![Shape::Table(table)]))
}

fn cost(pyramid: &Pyramid, view: &View, own_bands: Range<usize>) -> LevelCost {
    let bands = pyramid.bands();
    let tokens = bands.starts[own_bands.start]..bands.starts[own_bands.end];
    let name = match own_bands.start {
        0 => "average".into(),
        first => format!("level {}", bands.bands[first].level + bands.omitted_levels),
    };
    let end = if is_stepping(view) { view.written.clamp(tokens.start, tokens.end) } else { tokens.end };
    // The tokens of a typed grid go row by row, and not band by band.
    let is_unknown = end == tokens.start || bands.is_grid && is_stepping(view);
    let kept = match end {
        _ if is_unknown => None,
        end if end == tokens.end => Some(own_bands.map(|band| pyramid.kept_in(band)).sum()),
        end if end > MAX_VIEWED_NUMBERS => None,
        end => Some((tokens.start..end).filter(|&token| bands.number(bands.position_of(token)) != 0).count()),
    };
    let bits = || Some(view.trace.get(end - 1)?.bits.end - view.trace.get(tokens.start)?.bits.start);
    let bits = if is_unknown || bands.is_grid { None } else { bits() };
    LevelCost { name, tokens, kept, bits }
}

/// The pairs while a list is being split. Else each coefficient with its step, unless a short list has none.
pub fn sums<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    if view.building.is_some() || pyramid.is_small() && pyramid.is_list() && !pyramid.rounds() {
        return Some(pairs(pyramid, view));
    }
    let headings: &[&'static str] = match (pyramid.rounds(), view.is_decoding) {
        (false, _) => &["level", "sent", "band"],
        (true, false) => &["level", "value", "÷ step", "sent", "band"],
        (true, true) => &["level", "sent", "× step", "value", "band"],
    };
    let mut columns: Vec<Column> =
        headings.iter().map(|&heading| Column::fitting(heading, Align::Right)).collect();
    columns[0].spare_rank = Some(1);
    columns[headings.len() - 1] = Column::fitting("band", Align::Left).spare(2);
    let table = Table::of_columns(columns, view.written, view.current, move |token| {
        let position = pyramid.bands().position_of(token);
        let (name, level) = pyramid.band(position);
        let (sent, step) = pyramid.sent(position);
        let tone = if position.band == 0 { AVERAGE } else { DIFFERENCE };
        let value = Span::new(shown(pyramid.bands().coefficient(position)), tone);
        let sent = Span::new(shown(sent), if sent == 0.0 { Tone::MUTED } else { Tone::PLAIN.bold() });
        let mut spans = vec![Span::muted(level)];
        match step.map(|step| Span::plain(shown(step))) {
            None => spans.push(value),
            Some(step) if view.is_decoding => spans.extend([sent, step, value]),
            Some(step) => spans.extend([value, step, sent]),
        }
        spans.push(Span::muted(name.trim_start_matches("difference ").trim_end_matches(" difference")));
        Row::of_spans(spans, view.current == Some(token), Some(Selection::Token(token)))
    });
    Some(Exhibit::new(if pyramid.rounds() { "Rounding" } else { "Coefficients" }, vec![Shape::Table(table)]))
}

/// A row for each pair that is done, in the order in which the encoder splits them or the decoder joins them.
fn pairs<'a>(pyramid: &'a Pyramid, view: &'a View) -> Exhibit<'a> {
    let mut pairs = pyramid.pairs();
    if view.is_decoding {
        pairs.retain(|&pair| view.is_done(pyramid.token_of_pair(pair)));
        pairs.sort_by_key(|&pair| pyramid.token_of_pair(pair));
    }
    pairs.truncate(view.building.unwrap_or(usize::MAX));
    let is_current =
        |&pair: &_| pyramid.pair_at(view) == Some(pair) || view.current == Some(pyramid.token_of_pair(pair));
    let focus = pairs.iter().position(is_current);
    let mut columns = vec![Column::fitting("level", Align::Right).spare(1)];
    let headings = if view.is_decoding { ["avg", "diff", "pair"] } else { ["pair", "avg", "diff"] };
    columns.extend(headings.map(|heading| Column::fitting(heading, Align::Right)));
    let table = Table::of_columns(columns, pairs.len(), focus, move |index| {
        let pair = pairs[index];
        let number = |level: usize, x: usize| pyramid.average(level, x, 0).map(shown).unwrap_or_default();
        let mut values = [0, 1].map(|side| number(pair.level - 1, 2 * pair.index + side));
        // Le Gall's odd value waits for the next difference.
        if view.is_decoding
            && !pyramid.is_haar()
            && pair.index + 1 < pyramid.pair_count(pair.level)
            && index + 1 == pairs.len()
        {
            values[1] = "·".into();
        }
        let mut spans = vec![
            Span::plain(values.join(" ")),
            Span::new(number(pair.level, pair.index), AVERAGE),
            Span::new(shown(pyramid.difference(pair)), DIFFERENCE),
        ];
        spans.rotate_left(usize::from(view.is_decoding));
        spans.insert(0, Span::muted(pair.level));
        Row::of_spans(spans, focus == Some(index), Some(Selection::Token(pyramid.token_of_pair(pair))))
    });
    Exhibit::new("Pairs", vec![Shape::Table(table)])
}
