//! The runs of place 0, shown as the run-length codecs show themselves: each digit under the zeros that it counts.

use super::record::{BlockMoment, Bzip2Run, codeword};
use super::{header, overview};
use crate::codec::exhibit::Align::Left;
use crate::codec::exhibit::{
    Card, Cards, Emphasis, Exhibit, Ink, Selection, Shape, Span, Tone, View, in_a_row,
};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::sorting::bzip2::places::RUN_B;
use crate::families::sorting::bzip2::recorded::RecordedBlock;

const TITLE: &str = "Zero runs";
const RULE: &str = "A run of zeros is counted in the digits RUNA = 1 and RUNB = 2, worth 1, 2, 4 and so on.";
/// A cell of the working holds so many zeros.
const MAX_LISTED: usize = 20;

/// The places that a symbol stands for. The end of the block has none.
fn places(recorded: &RecordedBlock, symbol: usize) -> impl ExactSizeIterator<Item = u16> {
    let place = recorded.block.symbols[symbol].saturating_sub(1);
    std::iter::repeat_n(place, recorded.rows_before(symbol + 1) - recorded.rows_before(symbol))
}

/// A digit of a run times its worth, such as `2×4`.
pub fn product(recorded: &RecordedBlock, symbol: usize) -> Option<String> {
    let digit = Some(recorded.block.symbols[symbol]).filter(|&digit| digit <= RUN_B)? + 1;
    Some(format!("{digit}×{}", recorded.rows_of_symbol(symbol).len() / usize::from(digit)))
}

fn current_symbol(moment: BlockMoment) -> Option<usize> {
    let symbol = moment.view.current?.checked_sub(moment.recorded.token_of_symbol(0))?;
    (symbol < moment.symbols_done()).then_some(symbol)
}

fn name(moment: BlockMoment, symbol: usize) -> String {
    moment.run.parts.get(moment.recorded.token_of_symbol(symbol)).map(|part| part.name()).unwrap_or_default()
}

pub fn exhibit<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    let moment = run.moment(view);
    let recorded = moment.recorded;
    let count = if view.is_decoding { moment.symbols_done() } else { recorded.block.symbols.len() };
    if count == 0 {
        return moment.waiting(TITLE, &format!("This stage waits for the first codeword. {RULE}"));
    }
    let card = move |symbol: usize| {
        let token = recorded.token_of_symbol(symbol);
        let places = places(recorded, symbol);
        Card {
            length: places.len(),
            symbols: in_a_row(places.take(Card::MAX_SYMBOLS).map(Span::plain), true),
            label: name(moment, symbol),
            remark: product(recorded, symbol)
                .map_or(Span::muted(""), |sum| Span::new(sum, Tone::of(Ink::Success))),
            emphasis: if view.is_done(token) { view.emphasis(token) } else { Emphasis::Pending },
            target: Selection::Token(token),
        }
    };
    let cards = Cards { count, card: Box::new(card), focus: current_symbol(moment) };
    let rule = Shape::Paragraph(vec![Span::muted(RULE)]).spare();
    overview::beneath(
        moment,
        "zeros",
        Exhibit::new(TITLE, vec![Shape::Cards(cards), Shape::Gap, rule]).footer("RUNA is 1, RUNB is 2"),
    )
}

pub fn working_pane<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    header::or_working(run.moment(view), working(run, view))
}

pub fn working<'a>(run: &'a Bzip2Run, view: &'a View) -> Working<'a> {
    let moment = run.moment(view);
    let recorded = moment.recorded;
    let row = move |symbol: usize| {
        let token = recorded.token_of_symbol(symbol);
        let places = places(recorded, symbol);
        let places = match places.len() {
            many if many > MAX_LISTED => format!("{many} zeros"),
            _ => places.map(|place| place.to_string()).collect::<Vec<_>>().join(" "),
        };
        let mut values = vec![
            Value::text(places),
            Value::text(name(moment, symbol)).in_tone(Tone::ACCENT),
            Value::optional(view.trace.get(token).map(|token| codeword(view, &token))),
        ];
        if view.is_decoding {
            values.reverse();
        }
        WorkingRow { values, token: Some(token) }
    };
    let mut columns = [("places", Left), ("symbol", Left), ("bits", Left)];
    if view.is_decoding {
        columns.reverse();
    }
    let mut working = Working::new(TITLE, &columns, moment.symbols_done(), row);
    working.focus = current_symbol(moment);
    working.spare(&["bits"])
}
