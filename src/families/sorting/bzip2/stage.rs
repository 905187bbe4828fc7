//! bzip2's five stages. Each shows the block of the current token, at that token's place.

use std::ops::Range;
use std::sync::Arc;

use super::captions::caption;
use super::shown::ShownBlock;
use super::tokens::Piece;
use crate::base::{BitReader, Bits, Result, Unit, counted, grouped, symbol_label};
use crate::codec::exhibit::{Align, Exhibit, Row, Selection, Shape, Span, Table, View};
use crate::codec::{
    CodeSet, Field, FieldCode, Stage, Stages, Token, Trace, field, read_fields, write_digits,
};
use crate::families::sorting::rows_view::RowText;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Runs,
    Sorting,
    Moving,
    Zeros,
    Huffman,
}

#[derive(Debug)]
struct BlockStage {
    kind: Kind,
    /// Never empty.
    blocks: Arc<Vec<ShownBlock>>,
}

/// For a part of a stream, `first_block` is the number of blocks before it.
pub fn stages(trace: &Trace, payload: &Bits, first_block: usize) -> Result<Stages> {
    let mut blocks = Vec::new();
    for (index, token) in
        trace.iter().enumerate().filter(|(_, token)| Piece::of(token.kind) == Piece::Header(0))
    {
        let bits = payload.reader_of(token.bits.start..payload.len());
        blocks.push(ShownBlock::read(bits, first_block + blocks.len(), index, token.input.start)?);
    }
    let blocks = Arc::new(blocks);
    let kinds = [Kind::Runs, Kind::Sorting, Kind::Moving, Kind::Zeros, Kind::Huffman]
        .into_iter()
        .filter(|_| !blocks.is_empty());
    Ok(kinds
        .map(|kind| Box::new(BlockStage { kind, blocks: Arc::clone(&blocks) }) as Box<dyn Stage>)
        .collect())
}

fn byte_span(view: &View, byte: u8) -> Span {
    view.input
        .alphabet
        .find(&[byte])
        .map_or_else(|| Span::muted(symbol_label(&[byte], Unit::Byte)), |symbol| view.symbol_span(symbol))
}

/// One block, and the place in it that is selected.
#[derive(Clone, Copy)]
struct Spot<'a> {
    view: &'a View<'a>,
    shown: &'a ShownBlock,
    symbol: Option<usize>,
    row: Option<usize>,
}

impl<'a> Spot<'a> {
    fn row(self, index: usize, cells: Vec<Span>) -> Row<'a> {
        Row::of_spans(cells, self.row == Some(index), Some(Selection::Token(self.shown.token_of_row(index))))
    }

    fn runs(self) -> Vec<Shape<'a>> {
        let shown = self.shown;
        if shown.runs.is_empty() {
            let lines = ["No four equal bytes stand in a row,", "so this stage changes nothing."];
            return vec![Shape::Lines(lines.map(|line| vec![Span::muted(line)]).into())];
        }
        let position = self.row.map(|row| shown.rotations.last_in(row));
        let focus = position
            .map(|position| shown.runs.partition_point(|run| run.end <= position).min(shown.runs.len() - 1));
        let row = move |index: usize| {
            let run = &shown.runs[index];
            let start = shown.first_byte + shown.positions[run.start] as usize;
            let byte = byte_span(self.view, shown.text[run.start]);
            let more = shown.text[run.end - 1];
            let written = Span::plain(format!(
                "{} and {more}",
                self.view.input.alphabet.spaced(byte.text.clone()).repeat(4).trim_end()
            ));
            let cells =
                vec![Span::muted(grouped(start + 1)), byte, Span::plain(4 + usize::from(more)), written];
            Row::of_spans(
                cells,
                position.is_some_and(|position| run.contains(&position)),
                Some(Selection::Position(start)),
            )
        };
        let headings = [
            ("at", Align::Right),
            ("byte", Align::Left),
            ("times", Align::Right),
            ("written as", Align::Left),
        ];
        vec![Shape::Table(Table::new(&headings, shown.runs.len(), focus, row))]
    }

    fn sorting(self) -> Vec<Shape<'a>> {
        let shown = self.shown;
        let text = RowText {
            length: shown.text.len(),
            symbol: Box::new(move |position| byte_span(self.view, shown.text[position])),
        };
        let row = move |index: usize| {
            let [body, last] = text.rotation(shown.rotations.starts[index] as usize, self.row == Some(index));
            self.row(index, vec![Span::muted(index), last, body])
        };
        let headings = [("row", Align::Right), ("last", Align::Left), ("rotation", Align::Left)];
        vec![Shape::Table(Table::new(&headings, shown.text.len(), self.row, row))]
    }

    fn moving(self) -> Vec<Shape<'a>> {
        let lists = self.shown.lists();
        let lines = lists.lines(self.row.unwrap_or(0), |byte| byte_span(self.view, byte as u8));
        let row = move |index: usize| {
            self.row(
                index,
                vec![
                    Span::muted(index),
                    byte_span(self.view, self.shown.last_byte(index)),
                    Span::plain(lists.places[index]),
                ],
            )
        };
        let headings = [("row", Align::Right), ("last", Align::Left), ("place", Align::Right)];
        vec![
            Shape::Lines(lines),
            Shape::Gap,
            Shape::Table(Table::new(&headings, lists.places.len(), self.row, row)),
        ]
    }

    fn zeros(self) -> Vec<Shape<'a>> {
        let shown = self.shown;
        let row = move |index: usize| {
            let rows = shown.rows_of_symbol(index);
            let symbol = shown.block.symbols[index];
            let meaning =
                if symbol > 1 { format!("place {}", symbol - 1) } else { counted(rows.len(), "zero") };
            let name = Span::accent(Piece::Symbol { symbol, is_last: false, table: 0 }.name());
            let cells = vec![
                Span::muted(rows.start),
                name,
                Span::muted(shown.table_of(index) + 1),
                Span::plain(meaning),
            ];
            Row::of_spans(
                cells,
                self.symbol == Some(index),
                Some(Selection::Token(shown.token_of_symbol(index))),
            )
        };
        let headings = [
            ("row", Align::Right),
            ("symbol", Align::Left),
            ("table", Align::Right),
            ("stands for", Align::Left),
        ];
        vec![Shape::Table(Table::new(&headings, shown.block.symbols.len() - 1, self.symbol, row))]
    }
}

impl BlockStage {
    /// The last block that has started, or else the first.
    fn block_where(&self, has_started: impl Fn(&ShownBlock) -> bool) -> &ShownBlock {
        &self.blocks[self.blocks.partition_point(has_started).saturating_sub(1)]
    }

    fn spot<'a>(&'a self, view: &'a View) -> Spot<'a> {
        let token = view.current_or_first();
        let shown = self.block_where(|block| block.first_token <= token);
        let symbol = shown.symbol_of_token(token);
        let chosen = view
            .position
            .and_then(|position| shown.text_position(position))
            .map(|index| shown.rotations.row_ending_at(index));
        let row = symbol
            .map(|symbol| shown.rows_of_symbol(symbol))
            .map(|rows| chosen.filter(|row| rows.contains(row)).unwrap_or(rows.start));
        Spot { view, shown, symbol, row }
    }

    /// The one table that a token is written with or describes.
    fn code_of<'a>(shown: &'a ShownBlock, token: &Token) -> &'a [FieldCode] {
        let table = match Piece::of(token.kind) {
            Piece::Symbol { table, .. } => table,
            Piece::Header(part @ 5..) => part - 5,
            _ => shown.table_of(0),
        };
        &shown.codes()[table..=table]
    }
}

impl Stage for BlockStage {
    fn name(&self) -> &'static str {
        ["runs", "BWT", "MTF", "zeros", "Huffman"][self.kind as usize]
    }

    fn size(&self, view: &View) -> Option<String> {
        let shown = self.spot(view).shown;
        Some(match self.kind {
            Kind::Runs | Kind::Sorting | Kind::Moving => format!("{} B", grouped(shown.text.len())),
            Kind::Zeros => counted(shown.block.symbols.len(), "symbol"),
            Kind::Huffman => counted(shown.bits.end - shown.bits.start, "bit"),
        })
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn is_shown_first(&self) -> bool {
        self.kind == Kind::Sorting
    }

    fn origin(&self, token: usize) -> Option<Range<usize>> {
        let shown = self.block_where(|block| block.first_token <= token);
        let index = shown.rotations.last_in(shown.rows_of_symbol(shown.symbol_of_token(token)?).start);
        Some(
            shown.first_byte + shown.positions[index] as usize
                ..shown.first_byte + shown.positions[index + 1] as usize,
        )
    }

    fn token_of(&self, position: usize) -> Option<usize> {
        let shown = self.block_where(|block| block.first_byte <= position);
        Some(shown.token_of_row(shown.rotations.row_ending_at(shown.text_position(position)?)))
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let spot = self.spot(view);
        let (title, shapes) = match self.kind {
            Kind::Runs => ("Runs", spot.runs()),
            Kind::Sorting => ("Sorted rotations", spot.sorting()),
            Kind::Moving => ("Move-to-front", spot.moving()),
            Kind::Zeros => ("Zero runs", spot.zeros()),
            Kind::Huffman => {
                let index = view.current.unwrap_or(spot.shown.token_of_symbol(0));
                (
                    "Huffman tables",
                    vec![Shape::CodeTrees(Self::code_of(spot.shown, &view.trace.get(index)?), index)],
                )
            }
        };
        Some(Exhibit::new(title, shapes).detail(format!("block {}", grouped(spot.shown.index + 1))))
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let mut digits = String::new();
        write_digits(view.payload.reader_of(token.bits).limited_to(20), &mut digits);
        Some(caption(
            self.block_where(|block| block.first_token <= index),
            index,
            Piece::of(token.kind),
            &digits,
        ))
    }

    fn decoder_caption(&self, view: &View, index: usize) -> Option<String> {
        self.caption(view, index, 0)
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        let exhibit = self.exhibit(view)?;
        let Some(Shape::Table(table)) = exhibit.shapes.into_iter().next_back() else { return None };
        Some((["Runs", "Sorted rotations", "Move-to-front", "Zero runs"][self.kind as usize], table))
    }

    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        let shown =
            (self.kind == Kind::Huffman).then(|| self.block_where(|block| block.bits.start <= bit))?;
        Some(CodeSet {
            codes: shown.codes(),
            block: Some(field::Block { index: shown.index, bits: shown.bits.clone() }),
        })
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        let shown = self.block_where(|block| block.bits.start <= token.bits.start);
        match Piece::of(token.kind) {
            Piece::Symbol { table, .. } => read_fields(&shown.codes()[table..=table], bits),
            _ => Vec::new(),
        }
    }
}
