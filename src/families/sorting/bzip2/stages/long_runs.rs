//! The first stage, shown as the run-length codecs show themselves: each run over what is written for it.

use std::ops::Range;

use super::overview;
use super::record::{BlockMoment, Bzip2Run};
use crate::base::SymbolId;
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{Card, Cards, Emphasis, Exhibit, Selection, Shape, Span, View, in_a_row};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::sorting::pictures::names::count_label;

const TITLE: &str = "Long runs";
const RULE: &str = "Four equal bytes are followed by a count of how many more there are.";
const NO_RUNS: &str = "No four equal bytes stand in a row, so this stage changes nothing.";

/// A piece of the text, as far as it is known.
struct KnownPiece {
    text: Range<usize>,
    /// The part of the message that it stands for.
    bytes: Range<usize>,
    /// The count that ends it, if it is a run.
    count: Option<u8>,
    token: Option<usize>,
}

impl KnownPiece {
    fn new(moment: BlockMoment, index: usize) -> Self {
        let recorded = moment.recorded;
        let piece = &recorded.pieces[index];
        let text = piece.text.start..piece.text.end.min(moment.text_known());
        let bytes = recorded.bytes_of_text(text.clone());
        let count = (piece.is_run && text == piece.text).then(|| recorded.text[text.end - 1]);
        let token = match moment.view.is_decoding {
            _ if current_piece(moment) == Some(index) => moment.view.current,
            true => Some(recorded.token_after_symbols() + text.end - 1),
            false => recorded.row_ending_at(bytes.start).map(|row| recorded.token_of_row(row)),
        };
        Self { text, bytes, count, token }
    }

    fn written(&self, moment: BlockMoment) -> String {
        let four = moment.recorded.text[self.text.clone()].iter().take(4).map(|&byte| SymbolId::from(byte));
        match self.count {
            Some(count) => format!("{} {}", moment.names.text(four, 4), count_label(count)),
            None => "copied".into(),
        }
    }
}

fn piece_count(moment: BlockMoment) -> usize {
    moment.recorded.pieces.partition_point(|piece| piece.text.start < moment.text_known())
}

/// The piece that holds the byte of the current step.
fn current_piece(moment: BlockMoment) -> Option<usize> {
    let recorded = moment.recorded;
    let position = match moment.view.is_decoding {
        true => moment.view.current?.checked_sub(recorded.token_after_symbols())?,
        false => recorded.rotations.last_in(moment.current_row()?),
    };
    let piece = recorded.pieces.partition_point(|piece| piece.text.end <= position);
    (piece < piece_count(moment)).then_some(piece)
}

pub fn exhibit<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    let moment = run.moment(view);
    if moment.text_known() == 0 {
        return moment.waiting(TITLE, &format!("This stage waits for the bytes of the walk. {RULE}"));
    }
    let focus = current_piece(moment);
    let card = move |index: usize| {
        let piece = KnownPiece::new(moment, index);
        let symbols = view.input.message.slice(piece.bytes.clone()).take(Card::MAX_SYMBOLS);
        let symbols = symbols.map(|id| moment.names.span(view.input.value(id).into()));
        Card {
            symbols: in_a_row(symbols, moment.names.are_apart()),
            length: piece.bytes.len(),
            label: piece.written(moment),
            remark: Card::change(piece.bytes.len() as u64, piece.text.len() as u64),
            emphasis: if focus == Some(index) { Emphasis::Selected } else { Emphasis::Plain },
            target: piece.token.map_or(Selection::Nothing, Selection::Token),
        }
    };
    let cards = Cards { count: piece_count(moment), card: Box::new(card), focus };
    let is_idle = moment.text_known() == moment.recorded.text.len()
        && matches!(&moment.recorded.pieces[..], [only] if !only.is_run);
    let remark = Shape::Paragraph(vec![Span::muted(if is_idle { NO_RUNS } else { RULE })]);
    let exhibit = Exhibit::new(TITLE, vec![Shape::Cards(cards), Shape::Gap, remark.spare()]);
    overview::beneath(moment, "runs", exhibit.footer("bytes saved (−) or added (+)"))
}

pub fn working<'a>(run: &'a Bzip2Run, view: &'a View) -> Working<'a> {
    let moment = run.moment(view);
    let row = move |index: usize| {
        let piece = KnownPiece::new(moment, index);
        let values = vec![
            Value::excerpt(view.input, piece.bytes.clone()),
            Value::text(piece.written(moment)),
            Value::text(piece.bytes.len()),
            Value::text(piece.text.len()),
        ];
        WorkingRow { values, token: piece.token }
    };
    let columns = [("text", Left), ("written", Left), ("before", Right), ("after", Right)];
    let mut working = Working::new(TITLE, &columns, piece_count(moment), row);
    working.focus = current_piece(moment);
    working.spare(&["text", "after"])
}

pub fn working_pane<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    Some(Exhibit::new("Working", vec![Shape::Table(working(run, view).table(view))]))
}
