//! A short list level by level, as the textbooks write it: averages on the left, and differences after them.

use super::pictures;
use super::record::{Pair, Pyramid};
use super::spans::{AVERAGE, DIFFERENCE, number_span};
use crate::codec::exhibit::{Emphasis, Exhibit, Grid, Selection, Shape, Span, Tone, View};

pub fn rows<'a>(pyramid: &'a Pyramid, view: &'a View) -> Option<Exhibit<'a>> {
    let mut rows = Vec::new();
    for level in 0..=pyramid.depth() {
        let name = if level == 0 { "values".into() } else { format!("level {level}") };
        rows.push((name, level_row(pyramid, view, level)?));
    }
    if pyramid.rounds() {
        rows.push(("sent".into(), sent_row(pyramid, view)));
    }
    if view.is_decoding {
        rows.reverse();
    }
    let mut grid = Grid::new("averages, then differences", pyramid.size(0)[0], Vec::new());
    for (name, cells) in rows {
        grid.row_names.push(name);
        grid.cells.extend(cells);
    }
    let rule = pyramid.run.codec.wavelet.filter.rule(view.is_decoding);
    let rule = Shape::Lines(rule.map(|line| vec![Span::muted(line)]).into());
    let mut shapes = vec![Shape::Grids(vec![grid]), Shape::Gap, rule.spare(), Shape::Gap];
    shapes.extend(pictures::result(pyramid, view)?.shapes.into_iter().map(Shape::spare));
    Some(Exhibit::new("Levels", shapes).footer(if is_abridged(pyramid, view) { "shown rounded" } else { "" }))
}

fn sent_row(pyramid: &Pyramid, view: &View) -> Vec<Span> {
    let cell = |token: usize| {
        let (number, _) = pyramid.sent(pyramid.bands().position_of(token));
        let tone = if number == 0.0 { Tone::MUTED } else { Tone::PLAIN.bold() };
        number_span(number, tone.with(view.emphasis(token)), view.is_done(token))
            .selecting(Selection::Token(token))
    };
    (0..pyramid.size(0)[0]).map(cell).collect()
}

/// The level's averages, its differences, and those of the finer levels, which it only passes on.
fn level_row(pyramid: &Pyramid, view: &View, level: usize) -> Option<Vec<Span>> {
    let average_count = pyramid.size(level)[0];
    let mut row = Vec::new();
    for column in 0..pyramid.size(0)[0] {
        let position = pyramid.bands().position_of(column);
        let own_level = pyramid.bands().bands[position.band].level;
        let (number, tone) = match column < average_count {
            true if level == 0 => (pyramid.average(0, column, 0)?, Tone::PLAIN),
            true => (pyramid.average(level, column, 0)?, AVERAGE),
            false if own_level == level => (pyramid.bands().coefficient(position), DIFFERENCE),
            false => (pyramid.bands().coefficient(position), Tone::MUTED),
        };
        let is_coefficient = column >= average_count || level == pyramid.depth();
        let is_done = match view.is_decoding {
            true if is_coefficient => view.is_done(column),
            true => view.is_done(completing_token(pyramid, level, column)),
            false => is_split(pyramid, view, level, column),
        };
        let number = if is_abridged(pyramid, view) { abridged(number) } else { number };
        let span = number_span(number, tone.with(emphasis(pyramid, view, level, column)), is_done);
        row.push(if is_coefficient { span.selecting(Selection::Token(column)) } else { span });
    }
    Some(row)
}

/// Haar's steps are roots, so a decoder's products never end. The caption has more of their decimals.
fn is_abridged(pyramid: &Pyramid, view: &View) -> bool {
    view.is_decoding && pyramid.rounds() && pyramid.is_haar()
}

fn abridged(number: f64) -> f64 {
    if number.abs() < 10.0 { (number * 10.0).round() / 10.0 } else { number.round() }
}

/// Whether the encoder has come to this cell.
fn is_split(pyramid: &Pyramid, view: &View, level: usize, column: usize) -> bool {
    if level == 0 || view.building.is_none() {
        return true;
    }
    let average_count = pyramid.size(level)[0];
    let index = if column < average_count { column } else { column - average_count };
    // What has no pair at this level is passed on with the last pair.
    pyramid.pair_at(view) >= Some(Pair { level, index: index.min(pyramid.pair_count(level) - 1) })
}

/// The token after which a decoder has this average. Le Gall's odd values wait for their right neighbour.
fn completing_token(pyramid: &Pyramid, level: usize, column: usize) -> usize {
    let index = if pyramid.is_haar() { column / 2 } else { column.div_ceil(2) };
    pyramid.token_of_pair(Pair { level: level + 1, index: index.min(pyramid.pair_count(level + 1) - 1) })
}

/// The current difference is selected. Its average and the values of its pair are lit.
fn emphasis(pyramid: &Pyramid, view: &View, level: usize, column: usize) -> Emphasis {
    let is_last_row = level == pyramid.depth();
    let pair = match view.selected {
        _ if view.building.is_some() => pyramid.pair_at(view),
        Some(token) if token == column && is_last_row && !(view.is_decoding && pyramid.rounds()) => {
            return if pyramid.rounds() { Emphasis::Lit } else { Emphasis::Selected };
        }
        Some(token) if view.is_decoding => {
            pyramid.pairs().into_iter().find(|&pair| pyramid.token_of_pair(pair) == token)
        }
        _ => None,
    };
    match pair {
        Some(pair) if level == pair.level && column == pyramid.token_of_pair(pair) => {
            if view.is_decoding {
                Emphasis::Lit
            } else {
                Emphasis::Selected
            }
        }
        Some(pair) if level == pair.level && column == pair.index => Emphasis::Lit,
        Some(pair) if level + 1 == pair.level && column / 2 == pair.index => Emphasis::Lit,
        _ => Emphasis::Plain,
    }
}
