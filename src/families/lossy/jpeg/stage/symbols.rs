//! A block's run/size symbols with their codewords and extra bits, and the trees of its codes.

use std::ops::Range;

use super::record::{Block, JpegRecord};
use crate::base::{BitReader, counted};
use crate::codec::exhibit::{
    Align, Column, Emphasis, Exhibit, Ink, Line, Row, Selection, Shape, Span, Table, Tone, View,
};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::codec::write_digits;
use crate::families::lossy::jpeg::scan_view::ScanSymbol;
use crate::families::lossy::wording::{shown, signed};

const EXTRA: Tone = Tone::of(Ink::Warning);

pub fn titled<'a>(title: &str, block: &Block, shapes: Vec<Shape<'a>>) -> Exhibit<'a> {
    if block.record.is_one_block() {
        return Exhibit::new(title, shapes);
    }
    Exhibit::new(format!("{title}, {}", block.label()), shapes)
        .legend(block.record.scan.label_in_words(block.index))
}

fn without_symbols<'a>(title: &str, block: &Block) -> Exhibit<'a> {
    let scan = block.record.scan.scan();
    let remark = if scan.refines {
        "This scan adds one more bit to each coefficient."
    } else if scan.is_lost(block.index) {
        "This block's data is damaged."
    } else {
        "The EOB of an earlier block stands for this one too."
    };
    titled(title, block, vec![Shape::Paragraph(vec![Span::muted(remark)])])
}

pub fn name(block: &Block, symbol: &ScanSymbol) -> String {
    block.record.scan.scan().tables[symbol.table].name_of(symbol.symbol)
}

/// As [`name`], in four columns.
pub fn short_name(block: &Block, symbol: &ScanSymbol) -> String {
    if symbol.is_dc() { format!("DC/{}", symbol.symbol) } else { name(block, symbol) }
}

/// The digits of the codeword, and of the extra bits.
pub fn digits(block: &Block, symbol: &ScanSymbol) -> [String; 2] {
    let spelled = |bits: Range<u64>| {
        let mut digits = String::new();
        let mut reader = BitReader::of_bytes(&block.record.scan.scan().bytes).limited_to(bits.end);
        if reader.skip(bits.start).is_ok() {
            write_digits(reader, &mut digits);
        }
        digits
    };
    [symbol.word.clone(), symbol.word.end..symbol.end()].map(spelled)
}

pub fn bit_spans(block: &Block, symbol: &ScanSymbol) -> Line {
    let [word, extra] = digits(block, symbol);
    vec![Span::accent(word), Span::plain(" "), Span::new(extra, EXTRA)]
}

/// The number that the extra bits give, if they give one.
fn value(symbol: &ScanSymbol) -> String {
    match symbol.number {
        _ if symbol.is_dc() => signed(symbol.number),
        0 => String::new(),
        number => shown(number),
    }
}

pub fn runs<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let columns = vec![
        Column::fitting("zeros", Align::Right),
        Column::fitting("value", Align::Right),
        Column::fitting("binary", Align::Right).spare(1),
        Column::fitting("symbol", Align::Left),
    ];
    let table = table_of(record.chosen(view), columns, |block, symbol| {
        let has_number = symbol.number != 0;
        vec![
            if symbol.is_dc() { Span::muted("DC") } else { Span::plain(symbol.zeros()) },
            Span::plain(value(symbol)),
            Span::muted(if has_number {
                format!("{:b}", symbol.number.unsigned_abs())
            } else {
                String::new()
            }),
            Span::accent(name(block, symbol)),
        ]
    });
    Some(Exhibit::new("Run/size", vec![Shape::Table(table)]))
}

pub fn codewords<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    if block.symbols.is_empty() {
        return Some(without_symbols("Codewords", &block));
    }
    let title = titled("Codewords", &block, Vec::new()).title;
    // In the walk through one block, the symbols after the current one are still to come.
    let last_done = view.building.and(block.selected_symbol).map(|index| block.symbols[index].word.start);
    let bits =
        block.symbols.iter().take_while(|symbol| last_done.is_none_or(|last| symbol.word.start <= last));
    let total: u64 = bits.map(|symbol| symbol.end() - symbol.word.start).sum();
    let footer = counted(total, "bit") + if total < block.bits() { " so far" } else { "" };
    let columns = vec![
        Column::fitting("value", Align::Right).spare(1),
        Column::fitting("symbol", Align::Left),
        Column::fitting("codeword", Align::Left),
        Column::fitting("extra", Align::Left),
    ];
    let table = table_of(block, columns, move |block, symbol| {
        let [word, extra] = digits(block, symbol);
        let mut spans = vec![
            Span::plain(value(symbol)),
            Span::plain(name(block, symbol)),
            Span::accent(word),
            Span::new(extra, EXTRA),
        ];
        if last_done.is_some_and(|last| symbol.word.start > last) {
            for span in &mut spans {
                span.tone = Tone::PLAIN.with(Emphasis::Pending);
            }
        }
        spans
    });
    Some(Exhibit::new(title, vec![Shape::Table(table)]).footer(footer))
}

/// A click on a row selects its codeword.
fn table_of<'a>(
    block: Block<'a>,
    columns: Vec<Column>,
    spans: impl Fn(&Block, &ScanSymbol) -> Vec<Span> + 'a,
) -> Table<'a> {
    let focus = block.selected_symbol.unwrap_or(0);
    Table::of_columns(columns, block.symbols.len(), Some(focus), move |index| {
        let symbol = &block.symbols[index];
        Row::of_spans(spans(&block, symbol), index == focus, Some(Selection::Bit(symbol.word.start)))
    })
}

/// The tree of the selected symbol, or else all that the block uses.
pub fn trees<'a>(record: &'a JpegRecord, view: &'a View) -> Option<Exhibit<'a>> {
    let block = record.chosen(view);
    let scan = record.scan.scan();
    if scan.tables.is_empty() {
        return Some(without_symbols("Huffman coding", &block));
    }
    let [dc, ac] = scan.table_of[record.scan.position(block.index).component];
    let used = match view.bit.and(block.selected_symbol) {
        Some(index) => block.symbols[index].table..=block.symbols[index].table,
        None if *scan.spectrum.end() == 0 => dc..=dc,
        None => dc.min(ac)..=dc.max(ac),
    };
    Some(titled("Huffman coding", &block, vec![Shape::CodeTrees(&record.scan.codes()[used], block.index)]))
}

/// A row for each symbol of the chosen block.
pub fn working<'a>(record: &'a JpegRecord, view: &'a View) -> Working<'a> {
    let block = record.chosen(view);
    let columns =
        ["stands for", "run/size", "codeword", "extra", "bits"].map(|heading| (heading, Align::Left));
    Working::new("Runs, sizes and codewords", &columns, block.symbols.len(), move |index| {
        let symbol = &block.symbols[index];
        let [word, extra] = digits(&block, symbol);
        let meaning = match (symbol.zeros(), symbol.number) {
            _ if symbol.is_dc() => format!("DC {:+} from the last", symbol.number),
            _ if symbol.ends_block => "the rest are 0".into(),
            (zeros, 0) => counted(zeros, "zero"),
            (0, number) => number.to_string(),
            (zeros, number) => format!("{}, {number}", counted(zeros, "zero")),
        };
        let values = vec![
            Value::text(meaning),
            Value::text(name(&block, symbol)).in_tone(Tone::ACCENT),
            Value::text(word),
            Value::text(extra).in_tone(EXTRA),
            Value::text(symbol.end() - symbol.word.start),
        ];
        WorkingRow { values, token: None }
    })
}
