//! What stands around a block's codewords, and how many bits each part takes.

use std::ops::Range;

use super::record::BlockMoment;
use crate::base::{counted, grouped};
use crate::codec::exhibit::{Align, Cell, Column, Exhibit, Row, Selection, Shape, Table, Tone, View};
use crate::codec::recording::Working;
use crate::families::sorting::bzip2::parts::StreamPart;

/// Empty streams may follow a block without end.
const MAX_TRAILING: usize = 8;

/// The right pane of a stage whose working has rows only once the codewords start. Until then it has the header.
pub fn or_working<'a>(moment: BlockMoment<'a>, working: Working<'a>) -> Option<Exhibit<'a>> {
    if moment.symbols_done() == 0 {
        return exhibit(moment);
    }
    let title = working.title;
    Some(Exhibit::new(title, vec![Shape::Table(working.table(moment.view))]))
}

/// The bits around the block's codewords.
pub fn bits(moment: BlockMoment) -> u64 {
    moment.bits_of(moment.header_tokens()) + moment.bits_of(moment.trailer_tokens())
}

pub fn exhibit(moment: BlockMoment) -> Option<Exhibit> {
    let BlockMoment { run, view, .. } = moment;
    let first_symbol = moment.recorded.token_of_symbol(0);
    // The tokens of each row.
    let mut rows: Vec<Range<usize>> = moment.header_tokens().map(|token| token..token + 1).collect();
    rows.push(first_symbol..moment.recorded.token_after_symbols());
    rows.extend(moment.trailer_tokens().take(MAX_TRAILING).map(|token| token..token + 1));
    if view.is_decoding {
        rows.retain(|tokens| view.is_done(tokens.start));
        for tokens in &mut rows {
            tokens.end = tokens.end.min(view.written);
        }
    }
    let largest = rows.iter().map(|tokens| moment.bits_of(tokens.clone())).fold(1, u64::max);
    let focus = view.current.and_then(|token| rows.iter().position(|tokens| tokens.contains(&token)));
    let columns = vec![
        Column::fitting("part", Align::Left),
        Column::fitting("says", Align::Left).spare(1),
        Column::fitting("bits", Align::Right),
        Column::of_bars().spare(0),
    ];
    let table = Table::of_columns(columns, rows.len(), focus, move |index| {
        let tokens = rows[index].clone();
        let bits = moment.bits_of(tokens.clone());
        let is_codewords = tokens.start == first_symbol;
        let (name, value) = match run.parts.get(tokens.start) {
            Some(&part) if !is_codewords => (part.name(), value_of(moment, tokens.start, part)),
            _ => ("codewords".to_owned(), counted(tokens.len(), "symbol")),
        };
        let tone = if view.is_done(tokens.start) { Tone::PLAIN } else { Tone::PENDING };
        let cells = vec![
            Cell::text(name, tone),
            Cell::text(value, tone),
            Cell::text(grouped(bits), tone),
            Cell::Bar(bits as f64 / largest as f64, if is_codewords { Tone::ACCENT } else { Tone::MUTED }),
        ];
        let pointer = (focus == Some(index)).then_some(Tone::ACCENT);
        Row { cells, pointer, target: Some(Selection::Token(tokens.start)) }
    });
    moment.placed(Exhibit::new("The header", vec![Shape::Table(table)]))
}

fn value_of(moment: BlockMoment, token: usize, part: StreamPart) -> String {
    let block = &moment.recorded.block;
    match part {
        StreamPart::StreamHeader => {
            level(moment.view, token).map(|level| format!("level {level}")).unwrap_or_default()
        }
        StreamPart::BlockMark => "314159265359".into(),
        StreamPart::Checksum => format!("{:08X}", block.checksum),
        StreamPart::Row => grouped(block.row),
        StreamPart::BytesUsed => counted(block.used.len(), "value"),
        StreamPart::Selectors => counted(block.selectors.len(), "choice"),
        StreamPart::Lengths { .. } => counted(block.used.len() + 2, "length"),
        StreamPart::StreamEnd => "177245385090".into(),
        _ => String::new(),
    }
}

/// The digit after `BZh`, in the token of a stream's header.
pub fn level(view: &View, token: usize) -> Option<u64> {
    let header = view.payload.reader_of(view.trace.get(token)?.bits).take(32).ok()?;
    Some(header & 0xF)
}
