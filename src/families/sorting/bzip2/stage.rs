//! bzip2's five stages. Each shows the block of the current token, at that token's place.

use std::sync::Arc;

use super::captions;
use super::parts::{StreamPart, symbol_name};
use super::places::RUN_B;
use super::recorded::RecordedBlock;
use crate::base::{Alphabet, BitReader, Result, counted, grouped};
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{Emphasis, Exhibit, Line, Shape, Span, Tone, View};
use crate::codec::recording::{FieldCodes, Presentation, Stage, Value, Working, WorkingRow};
use crate::codec::scheme::{Direction, Run, Steps};
use crate::codec::{CodeSet, Field, Token, field, read_fields, write_digits};
use crate::families::sorting::cells;
use crate::source::Input;

const STAGES: [&str; 5] = ["runs", "BWT", "MTF", "zeros", "Huffman"];
/// How many places, symbols or bits a cell of the working holds.
const MAX_LISTED: usize = 256;

struct Bzip2Run {
    blocks: Vec<RecordedBlock>,
    parts: Steps<StreamPart>,
    is_reading: bool,
    bytes: Alphabet,
}

pub fn present(input: Input, run: Run<StreamPart, Vec<RecordedBlock>>) -> Result<Presentation> {
    let bytes = cells::all_bytes(input.alphabet.unit())?;
    let is_reading = run.direction == Direction::Decoding;
    let run = Arc::new(Bzip2Run { blocks: run.model, parts: run.steps, is_reading, bytes });
    if run.blocks.is_empty() {
        return Ok(Presentation::new(&run, Bzip2Run::caption, Vec::new()));
    }
    let stage = |index: usize| {
        let run = Arc::clone(&run);
        Stage::new(STAGES[index]).wide().with_size(move |view| size_after(run.current_block(view), index + 1))
    };
    let stages = vec![
        stage(0)
            .with_exhibit(&run, Bzip2Run::runs_exhibit)
            .with_working(&run, Bzip2Run::overview)
            .with_working(&run, Bzip2Run::runs),
        stage(1)
            .shown_first()
            .with_exhibit(&run, |run, view| run.exhibit(view, Vec::new(), run.sorting(view)))
            .with_working(&run, Bzip2Run::sorting),
        stage(2).with_exhibit(&run, Bzip2Run::moving_exhibit).with_working(&run, Bzip2Run::moving),
        stage(3)
            .with_exhibit(&run, |run, view| run.exhibit(view, Vec::new(), run.zeros(view)))
            .with_working(&run, Bzip2Run::zeros),
        stage(4).with_exhibit(&run, Bzip2Run::tables_exhibit).with_field_codes(run.clone()),
    ];
    Ok(Presentation::new(&run, Bzip2Run::caption, stages))
}

/// The size of a block after so many of the encoder's stages.
fn size_after(recorded: &RecordedBlock, stages: usize) -> String {
    match stages {
        0 => format!("{} B", grouped(recorded.bytes().len())),
        1..=3 => format!("{} B", grouped(recorded.text.len())),
        4 => counted(recorded.block.symbols.len(), "symbol"),
        _ => counted(recorded.bits.end - recorded.bits.start, "bit"),
    }
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> Value {
    let more = (items.len() > MAX_LISTED).then(|| "…".into());
    Value::text(items.take(MAX_LISTED).chain(more).collect::<Vec<_>>().join(" "))
}

fn muted(text: impl ToString) -> Value {
    Value::text(text).in_tone(Tone::MUTED)
}

impl Bzip2Run {
    /// The last block that has started, or else the first.
    fn block_where(&self, has_started: impl Fn(&RecordedBlock) -> bool) -> &RecordedBlock {
        &self.blocks[self.blocks.partition_point(has_started).saturating_sub(1)]
    }

    fn current_block(&self, view: &View) -> &RecordedBlock {
        self.block_where(|block| block.start.token <= view.current_or_first())
    }

    /// The current block, with the sorted row of the selected byte, or else the first of the current token.
    fn current_row(&self, view: &View) -> (&RecordedBlock, Option<usize>) {
        let recorded = self.current_block(view);
        let rows =
            recorded.symbol_of_token(view.current_or_first()).map(|symbol| recorded.rows_of_symbol(symbol));
        let chosen = view.position.and_then(|position| recorded.row_ending_at(position));
        (recorded, rows.map(|rows| chosen.filter(|row| rows.contains(row)).unwrap_or(rows.start)))
    }

    /// For each block, a row for each stage in the order in which they run, with what it hands on.
    fn overview<'a>(&'a self, view: &'a View) -> Working<'a> {
        let row = move |index: usize| {
            let recorded = &self.blocks[index / STAGES.len()];
            let turn = index % STAGES.len();
            let stage = if self.is_reading { STAGES.len() - 1 - turn } else { turn };
            // Undoing a stage gives what the stage before it handed on.
            let done = stage + usize::from(!self.is_reading);
            let values = vec![
                Value::text(recorded.start.index + 1),
                Value::text(STAGES[stage]),
                Value::text(size_after(recorded, done)),
                self.form_after(view, recorded, done),
            ];
            WorkingRow { values, token: None }
        };
        let started = self.blocks.partition_point(|block| view.is_done(block.start.token));
        let columns = [("block", Right), ("stage", Left), ("size", Right), ("output", Left)];
        Working::new("Stage by stage", &columns, started * STAGES.len(), row)
    }

    /// A block after so many of the encoder's stages.
    fn form_after(&self, view: &View, recorded: &RecordedBlock, stages: usize) -> Value {
        let rows = 0..recorded.text.len();
        let symbols = 0..recorded.block.symbols.len();
        let token = |symbol| view.trace.get(recorded.token_of_symbol(symbol));
        match stages {
            0 => Value::excerpt(view.input, recorded.bytes()),
            1 => Value::symbols(&self.bytes, recorded.text.iter().map(|&byte| byte.into())),
            2 => {
                let column = Value::symbols(&self.bytes, rows.map(|row| recorded.last_byte(row).into()));
                Value::text(format!("{}:{}", recorded.block.row, column.exact()))
            }
            3 => listed(rows.map(|row| recorded.place_of_row(row).to_string())),
            4 => listed(
                symbols
                    .map(|symbol| token(symbol).map_or("…".into(), |token| self.parts[token.index].name())),
            ),
            _ => listed(symbols.map(|symbol| token(symbol).map_or("…".into(), |token| digits(view, &token)))),
        }
    }

    fn runs<'a>(&'a self, view: &'a View) -> Working<'a> {
        let (recorded, current) = self.current_row(view);
        let position = current.map(|row| recorded.rotations.last_in(row));
        let row = move |index: usize| {
            let run = &recorded.runs[index];
            let start = recorded.bytes_of(run.start).start;
            let byte = recorded.text[run.start].into();
            let more = recorded.text[run.end - 1];
            let written =
                format!("{} and {more}", self.bytes.spaced(self.bytes.label(byte)).repeat(4).trim_end());
            let byte = cells::symbol(view, &self.bytes, byte);
            let values = vec![
                muted(grouped(start + 1)),
                byte,
                Value::text(4 + usize::from(more)),
                Value::text(written),
            ];
            let own_token = recorded.row_ending_at(start).map(|row| recorded.token_of_row(row));
            let is_current = position.is_some_and(|position| run.contains(&position));
            WorkingRow { values, token: if is_current { view.current } else { own_token } }
        };
        let last = recorded.runs.len().saturating_sub(1);
        let focus =
            position.map(|position| recorded.runs.partition_point(|run| run.end <= position).min(last));
        let columns = [("at", Right), ("byte", Left), ("times", Right), ("written as", Left)];
        Working { focus, ..Working::new("Runs", &columns, recorded.runs.len(), row) }
    }

    fn sorting<'a>(&'a self, view: &'a View) -> Working<'a> {
        let (recorded, focus) = self.current_row(view);
        let row = move |row: usize| {
            let (before, after) = recorded.text.split_at(recorded.rotations.starts[row] as usize);
            let symbols = after.iter().chain(before).map(|&byte| byte.into());
            let emphasis = if focus == Some(row) { Emphasis::Selected } else { Emphasis::Lit };
            let [rotation, last] = cells::rotation(view, &self.bytes, symbols, emphasis);
            WorkingRow { values: vec![muted(row), last, rotation], token: Some(recorded.token_of_row(row)) }
        };
        let columns = [("row", Right), ("last", Left), ("rotation", Left)];
        Working { focus, ..Working::new("Sorted rotations", &columns, recorded.text.len(), row) }
    }

    fn moving<'a>(&'a self, view: &'a View) -> Working<'a> {
        let (recorded, focus) = self.current_row(view);
        let row = move |row: usize| {
            let last = cells::symbol(view, &self.bytes, recorded.last_byte(row).into());
            let values = vec![muted(row), last, Value::text(recorded.place_of_row(row))];
            WorkingRow { values, token: Some(recorded.token_of_row(row)) }
        };
        let columns = [("row", Right), ("last", Left), ("place", Right)];
        Working { focus, ..Working::new("Move-to-front", &columns, recorded.text.len(), row) }
    }

    fn zeros<'a>(&'a self, view: &'a View) -> Working<'a> {
        let recorded = self.current_block(view);
        let row = move |index: usize| {
            let rows = recorded.rows_of_symbol(index);
            let symbol = recorded.block.symbols[index];
            let meaning =
                if symbol > RUN_B { format!("place {}", symbol - 1) } else { counted(rows.len(), "zero") };
            let name = Value::text(symbol_name(symbol)).in_tone(Tone::ACCENT);
            let values =
                vec![muted(rows.start), name, muted(recorded.table_of(index) + 1), Value::text(meaning)];
            WorkingRow { values, token: Some(recorded.token_of_symbol(index)) }
        };
        let focus = recorded.symbol_of_token(view.current_or_first());
        let columns = [("row", Right), ("symbol", Left), ("table", Right), ("stands for", Left)];
        Working { focus, ..Working::new("Zero runs", &columns, recorded.block.symbols.len() - 1, row) }
    }

    fn titled<'a>(&self, view: &View, title: &'static str, shapes: Vec<Shape<'a>>) -> Option<Exhibit<'a>> {
        Some(
            Exhibit::new(title, shapes)
                .detail(format!("block {}", grouped(self.current_block(view).start.index + 1))),
        )
    }

    /// A stage's working, beneath the lines if there are any.
    fn exhibit<'a>(&self, view: &'a View, lines: Vec<Line>, working: Working<'a>) -> Option<Exhibit<'a>> {
        let title = working.title;
        let mut shapes = if lines.is_empty() { Vec::new() } else { vec![Shape::Lines(lines), Shape::Gap] };
        shapes.extend((working.row_count > 0).then(|| Shape::Table(working.table(view))));
        self.titled(view, title, shapes)
    }

    fn runs_exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let runs = self.runs(view);
        let lines = ["No four equal bytes stand in a row,", "so this stage changes nothing."];
        let lines =
            lines.iter().filter(|_| runs.row_count == 0).map(|line| vec![Span::muted(line)]).collect();
        self.exhibit(view, lines, runs)
    }

    fn moving_exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let (recorded, row) = self.current_row(view);
        let row = row.unwrap_or(0);
        let lines = recorded.lists().lines(view, &self.bytes, row, recorded.place_of_row(row));
        self.exhibit(view, lines, self.moving(view))
    }

    /// The one table that the current token is written with or describes.
    fn tables_exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let recorded = self.current_block(view);
        let token = view.current.unwrap_or(recorded.token_of_symbol(0));
        let table = match *self.parts.get(token)? {
            StreamPart::Lengths { table }
            | StreamPart::Symbol { table, .. }
            | StreamPart::BlockEnd { table } => table.into(),
            _ => recorded.table_of(0),
        };
        self.titled(view, "Huffman tables", vec![Shape::CodeTrees(&recorded.codes()[table..=table], token)])
    }

    fn caption(&self, view: &View, token: usize, _: usize) -> Option<String> {
        let part = *self.parts.get(token)?;
        if let Some(caption) = captions::framing(part) {
            return Some(caption.into());
        }
        let recorded = self.block_where(|block| block.start.token <= token);
        captions::in_block(recorded, token, part, &digits(view, &view.trace.get(token)?), self.is_reading)
    }
}

/// The bits of a codeword, which has at most 20.
fn digits(view: &View, token: &Token) -> String {
    let mut digits = String::new();
    write_digits(view.payload.reader_of(token.bits.clone()).limited_to(20), &mut digits);
    digits
}

impl FieldCodes for Bzip2Run {
    fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        let recorded = self.block_where(|block| block.bits.start <= bit);
        let block = field::Block { index: recorded.start.index, bits: recorded.bits.clone() };
        Some(CodeSet { codes: recorded.codes(), block: Some(block) })
    }

    fn fields(&self, token: &Token, bits: BitReader) -> Vec<Field<'_>> {
        let (StreamPart::Symbol { table, .. } | StreamPart::BlockEnd { table }) = self.parts[token.index]
        else {
            return Vec::new();
        };
        let codes = self.block_where(|block| block.start.token <= token.index).codes();
        read_fields(&codes[table.into()..=table.into()], bits)
    }
}
