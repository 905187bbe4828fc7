//! The window before a token is written or read: with its ruler, but with no match picked out.

use std::ops::Range;

use crate::base::{Unit, grouped};
use crate::codec::exhibit::{
    Align, Bracket, Cell, Column, Echoes, Exhibit, Ink, Line, Row, Shape, Span, Table, Tone, View, Width,
    WindowFigure,
};
use crate::families::window::shown::model::{WindowModel, WindowTokens};

/// So many symbols of the buffer are in sight in the narrowest pane. A longer one is listed beneath.
const IN_SIGHT: usize = 18;
/// The cells keep their room while the buffer fills up to this size.
const STEADY_SIZE: usize = 8;
/// The cells stand wide apart only if so many symbols of the look-ahead stay in sight.
const LEAST_AHEAD: usize = 6;
const ROW_LENGTH: usize = 10;

pub fn exhibit<'a>(model: &'a WindowModel, view: &'a View, done: usize) -> Exhibit<'a> {
    let token = view.trace.get(done);
    let here = token.as_ref().map_or(view.trace.covered(), |token| token.input.start);
    // An exercise in decoding seldom states its window, so all the text is within reach.
    let buffer = match view.is_decoding && !model.window.counts_from_left {
        true => model.first_place()..here as isize,
        false => model.buffer(here),
    };
    // A decoder is given its token, and so knows how far back it must look.
    let reach = match view.is_decoding {
        true => token.and_then(|token| token.copy()).map_or(0, |copy| copy.offset as usize),
        false => buffer.len(),
    };
    let mut shapes = vec![Shape::Window(Box::new(figure(model, view, buffer.clone(), reach))), Shape::Gap];
    let rules = if view.is_decoding { vec![model.field_names()] } else { search_rules(model) };
    shapes.extend(rules.into_iter().map(Shape::Paragraph));
    if reach > IN_SIGHT {
        shapes.push(Shape::Table(listing(model, view, buffer, if view.is_decoding { reach } else { 1 })));
    }
    Exhibit::new("Sliding window", shapes)
}

/// A preloaded symbol has no colour, since that would tell whether the message has it too.
fn cell(model: &WindowModel, view: &View, place: isize, is_in_window: bool) -> Span {
    let tone = match place {
        _ if !is_in_window => Tone::PENDING,
        ..0 => Tone::PLAIN,
        0.. => Tone::of(Ink::Symbol(model.symbol(view.input, place))),
    };
    Span { target: None, ..model.cell(view, place, tone) }
}

fn figure<'a>(
    model: &'a WindowModel,
    view: &'a View,
    buffer: Range<isize>,
    reach: usize,
) -> WindowFigure<'a> {
    let here = buffer.end;
    let (end, before, after) = if view.is_decoding {
        let before = Bracket { places: buffer, names: ["written so far", "written"].map(String::from) };
        (here, before, Bracket { places: here..here, names: Default::default() })
    } else {
        let size = grouped(model.window.buffer_size());
        let names = ["search buffer", "buffer"].map(|name| format!("{name} {size}"));
        let ahead = here..model.look_ahead(view.input, here as usize).end as isize;
        let after = Bracket { places: ahead, names: ["look-ahead", "ahead"].map(String::from) };
        (view.input.message.len() as isize, Bracket { places: buffer, names }, after)
    };
    let window = before.places.start..after.places.end;
    WindowFigure {
        places: model.first_place()..end,
        known: end,
        cell: Box::new(move |place| cell(model, view, place, window.contains(&place))),
        before,
        after,
        most_before: reach.max(STEADY_SIZE),
        most_after: LEAST_AHEAD,
        number: Box::new(|distance| model.mirrored(distance)),
        number_name: if model.window.counts_from_left { "place" } else { "how far back" },
        arrow: None,
        pointer: None,
        result: Span::plain(""),
        echoes: Echoes { rows: Vec::new(), focus: 0, total: None },
    }
}

/// The rule for the end stands there from the first step, so that it tells nothing.
fn search_rules(model: &WindowModel) -> Vec<Line> {
    let mut rules = model.search_rules();
    match model.tokens {
        WindowTokens::Triples { marks_end: true } => {
            rules.push(vec![Span::muted("a match may reach the end")])
        }
        WindowTokens::Triples { marks_end: false } => {
            rules.push(vec![Span::muted("every token ends in a symbol")])
        }
        WindowTokens::Flagged { .. } => {}
    }
    rules
}

/// The buffer in rows of ten, each after the numbers of its first and last symbol. The row of `focus` is in view.
fn listing<'a>(model: &'a WindowModel, view: &'a View, buffer: Range<isize>, focus: usize) -> Table<'a> {
    let row_count = buffer.len().div_ceil(ROW_LENGTH);
    let name = if model.window.counts_from_left { "place" } else { "back" };
    let number_width = 2 * model.mirrored(1).max(buffer.len()).to_string().len() + 1;
    let columns = vec![
        Column::new(name, Align::Right, Width::AtLeast(number_width)),
        Column::new("", Align::Left, text_width(view)),
    ];
    let focus = row_count.checked_sub(focus.div_ceil(ROW_LENGTH));
    Table::of_columns(columns, row_count, focus, move |row| {
        let nearest = (row_count - 1 - row) * ROW_LENGTH + 1;
        let farthest = buffer.len().min(nearest + ROW_LENGTH - 1);
        let mut text = Line::new();
        for distance in (nearest..=farthest).rev() {
            let mut span = cell(model, view, buffer.end - distance as isize, true);
            if span.text.chars().count() > 1 || view.input.alphabet.unit().is_number() {
                span.text = format!("{} ", span.text);
            }
            text.push(span);
        }
        let numbers = Span::muted(format!("{}–{}", model.mirrored(farthest), model.mirrored(nearest)));
        Row { cells: vec![Cell::Text(numbers), Cell::Line(text)], ..Row::default() }
    })
}

/// Rows of characters are narrow enough to run on beside each other.
fn text_width(view: &View) -> Width {
    match view.input.alphabet.unit() {
        Unit::Char | Unit::Bit => Width::Between(ROW_LENGTH, ROW_LENGTH + 2),
        _ => Width::Rest,
    }
}
