//! The middle pane at the fields that open a block.

use crate::base::grouped;
use crate::codec::exhibit::{Align, Column, Line, Row, Shape, Span, Table, Width};
use crate::families::deflate::header::{BlockBody, BlockHeader, DynamicHeader};
use crate::families::deflate::steps::DeflateStep;
use crate::families::deflate::symbols::{CODE_LENGTH_ORDER, LEAST_GIVEN};

/// The fixed codes of RFC 1951, section 3.2.6.
const FIXED_CODES: [[&str; 3]; 5] = [
    ["0–143", "bytes", "00110000"],
    ["144–255", "bytes", "110010000"],
    ["256–279", "end, lengths", "0000000"],
    ["280–287", "lengths", "11000000"],
    ["0–29", "distances", "00000"],
];

/// `None` for a step that is no such field.
pub fn shapes(header: &BlockHeader, step: DeflateStep) -> Option<Vec<Shape<'_>>> {
    let details = match (step, &header.body) {
        (DeflateStep::BlockStart { .. }, BlockBody::Fixed) => fixed_codes(),
        (DeflateStep::BlockStart { .. }, BlockBody::Stored { .. }) => {
            remark("Its length comes next, and then its bytes as they are.")
        }
        (DeflateStep::BlockStart { .. }, BlockBody::Dynamic(_)) => remark(
            "Its codes come next, as the length of each codeword. Those lengths have a code of their own.",
        ),
        (DeflateStep::StoredLength(length), _) => Shape::Lines(vec![
            field("LEN", grouped(length), "bytes follow"),
            field("NLEN", grouped(!length), &format!("= 65,535 − {}", grouped(length))),
        ]),
        (DeflateStep::CodeSizes(sizes), _) => code_sizes(sizes),
        (DeflateStep::LengthCode, BlockBody::Dynamic(dynamic)) => return Some(vec![length_code(dynamic)]),
        _ => return None,
    };
    let kind = header.kind();
    let opening = vec![
        field(
            "BFINAL",
            u8::from(header.is_last),
            if header.is_last { "the last block" } else { "more blocks follow" },
        ),
        field("BTYPE", kind as u8, kind.name()),
    ];
    Some(vec![Shape::Lines(opening), Shape::Gap, details])
}

fn field(name: &str, value: impl ToString, meaning: &str) -> Line {
    let value = format!("{:>2}", value.to_string());
    vec![Span::muted(format!("{name:<7}")), Span::accent(value), Span::plain(format!(" {meaning}"))]
}

fn remark<'a>(text: &str) -> Shape<'a> {
    Shape::Paragraph(vec![Span::muted(text)])
}

fn fixed_codes<'a>() -> Shape<'a> {
    let headings = [("symbols", Align::Left), ("for", Align::Left), ("words from", Align::Left)];
    let row = |index: usize| Row::of_spans(FIXED_CODES[index].map(Span::plain).into(), false, None);
    Shape::Table(Table::new(&headings, FIXED_CODES.len(), None, row))
}

fn code_sizes<'a>(sizes: [u16; 3]) -> Shape<'a> {
    let names = [("HLIT", "lit/len"), ("HDIST", "distance"), ("HCLEN", "header")];
    let mut lines = Vec::new();
    for (((name, code), size), least) in names.into_iter().zip(sizes).zip(LEAST_GIVEN) {
        lines.push(field(name, size - least, &format!("+ {least} = {size} {code}")));
    }
    lines.push(vec![Span::muted("So many lengths come for each code.")]);
    Shape::Lines(lines)
}

/// The length of each codeword of the header's own code, in the order in which they are sent.
fn length_code(header: &DynamicHeader) -> Shape<'_> {
    let row = |index: usize| {
        let symbol = CODE_LENGTH_ORDER[index];
        let length = match header.length_code[symbol] {
            0 => Span::muted(0),
            length => Span::accent(length),
        };
        Row::of_spans(vec![Span::plain(symbol), length], false, None)
    };
    let columns =
        vec![Column::fitting("sym", Align::Right), Column::new("len", Align::Left, Width::Between(3, 4))];
    Shape::Table(Table::of_columns(columns, header.given[2], None, row))
}
