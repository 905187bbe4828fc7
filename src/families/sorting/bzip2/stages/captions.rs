//! One sentence for each token of a bzip2 stream, from the encoder and from the decoder.
//!
//! A symbol's caption carries it through the stages, in the order in which they run.

use std::ops::Range;

use super::record::{BlockMoment, Bzip2Run, codeword};
use super::{header, zeros};
use crate::base::{SymbolId, counted, grouped};
use crate::codec::exhibit::View;
use crate::families::sorting::bzip2::parts::StreamPart;
use crate::families::sorting::bzip2::places::RUN_B;

/// How many bytes of the first list, and how many digits of a run, a caption names.
const MAX_LISTED: usize = 12;
const MAX_DIGITS: usize = 4;

pub fn caption(run: &Bzip2Run, view: &View, token: usize, _: usize) -> Option<String> {
    let part = *run.parts.get(token)?;
    if let Some(caption) = framing(view, token, part, run.is_reading) {
        return Some(caption);
    }
    if run.blocks.is_empty() {
        return None;
    }
    let moment = run.moment_of(view, token);
    if run.is_reading { decoding(moment, token, part) } else { encoding(moment, token, part) }
}

/// The parts around the blocks.
fn framing(view: &View, token: usize, part: StreamPart, is_reading: bool) -> Option<String> {
    Some(match (part, is_reading) {
        (StreamPart::StreamHeader, _) => {
            let level = header::level(view, token)?;
            let size = format!("{level} × 100,000 = {} bytes", grouped(level * 100_000));
            match is_reading {
                false => format!("Write BZh{level} to start the stream. A block will hold up to {size}."),
                true => format!("The stream starts with BZh{level}, so no block holds more than {size}."),
            }
        }
        (StreamPart::StreamEnd, false) => {
            "Write the digits of √π to end the stream, and a checksum of the blocks' checksums.".into()
        }
        (StreamPart::StreamEnd, true) => {
            "The digits of √π say that no block follows. The checksum after them fits those of the blocks."
                .into()
        }
        (StreamPart::Padding, false) => "Fill the last byte with zeros.".into(),
        (StreamPart::Padding, true) => "The rest of the last byte is padding: skip it.".into(),
        _ => return None,
    })
}

fn encoding(moment: BlockMoment, token: usize, part: StreamPart) -> Option<String> {
    let recorded = moment.recorded;
    let block = &recorded.block;
    let length = recorded.text.len();
    let bits = codeword(moment.view, &moment.view.trace.get(token)?);
    Some(match part {
        StreamPart::BlockMark => {
            let bytes = counted(recorded.bytes().len(), "byte");
            let outcome = match recorded.pieces.iter().filter(|piece| piece.is_run).count() {
                0 => format!("no four are equal in a row, so its {bytes} stay as they are"),
                runs => format!(
                    "shortening {} turns its {bytes} into {}",
                    counted(runs, "long run"),
                    grouped(length)
                ),
            };
            format!("Write the digits of π to start block {}. Runs: {outcome}.", recorded.start.index + 1)
        }
        StreamPart::Checksum => format!("Write the CRC-32 of the block's bytes: {:08X}.", block.checksum),
        StreamPart::Row => format!(
            "BWT: sort the {}. The block itself is row {1}: write {1}.",
            counted(length, "rotation"),
            grouped(block.row)
        ),
        StreamPart::BytesUsed => format!(
            "Write a map of the {} in use. MTF: in order, they are the first list, {}.",
            counted(block.used.len(), "byte value"),
            first_list(moment)
        ),
        StreamPart::Selectors => format!(
            "Huffman: every 50 symbols take the best of {} tables. Write {} for the block's {}.",
            block.tables.len(),
            counted(block.selectors.len(), "choice"),
            counted(block.symbols.len(), "symbol")
        ),
        StreamPart::Lengths { table } => format!(
            "Huffman: write table {} as its codeword lengths, each in steps from the one before: {}.",
            table + 1,
            lengths(moment, table)
        ),
        StreamPart::Symbol { symbol, table } => {
            let index = recorded.symbol_of_token(token)?;
            let row = recorded.rows_before(index);
            let byte = moment.byte_label(recorded.last_byte(row));
            let name = part.name();
            let table = table + 1;
            if symbol > RUN_B {
                return Some(format!(
                    "BWT: row {} ends in {byte}. MTF: {byte} is at place {name}, and moves to the front. \
                     Huffman: table {table} writes {name} as {bits}.",
                    grouped(row)
                ));
            }
            let digits = digits_around(moment, index);
            let rows = recorded.rows_before(digits.start)..recorded.rows_before(digits.end);
            let terms: Vec<String> = digits.filter_map(|digit| zeros::product(recorded, digit)).collect();
            let sum =
                if terms.len() <= MAX_DIGITS { format!(" = {}", terms.join(" + ")) } else { String::new() };
            format!(
                "BWT: {} in {byte}. MTF: {}{sum}. Zeros: {} is {name}. Huffman: table {table} writes it as {bits}.",
                rows_end(rows.clone()),
                counted(rows.len(), "zero"),
                zeros::product(recorded, index)?
            )
        }
        StreamPart::BlockEnd { table } => format!(
            "The last column is done, with its {}. Huffman: table {} writes the block's end as {bits}.",
            counted(length, "row"),
            table + 1
        ),
        _ => return None,
    })
}

fn decoding(moment: BlockMoment, token: usize, part: StreamPart) -> Option<String> {
    let recorded = moment.recorded;
    let block = &recorded.block;
    let bits = codeword(moment.view, &moment.view.trace.get(token)?);
    let start = grouped(block.row);
    Some(match part {
        StreamPart::BlockMark => {
            format!("The digits of π say that block {} follows.", recorded.start.index + 1)
        }
        StreamPart::Checksum => {
            format!("Once the block is restored, its CRC-32 must be {:08X}.", block.checksum)
        }
        StreamPart::Row => {
            format!("Keep the number {start}: the walk that undoes the BWT will start in that row.")
        }
        StreamPart::BytesUsed => format!(
            "Read a map of {}. MTF: in order, they are the first list, {}.",
            counted(block.used.len(), "byte value"),
            first_list(moment)
        ),
        StreamPart::Selectors => format!(
            "Huffman: {} tables follow. Read {} of a table, one for every 50 symbols. The first is table {}.",
            block.tables.len(),
            counted(block.selectors.len(), "choice"),
            block.selectors.first()? + 1
        ),
        StreamPart::Lengths { table } => format!(
            "Huffman: read the codeword lengths {}, and rebuild table {} from them.",
            lengths(moment, table),
            table + 1
        ),
        StreamPart::Symbol { symbol, table } => {
            let index = recorded.symbol_of_token(token)?;
            let rows = recorded.rows_of_symbol(index);
            let byte = moment.byte_label(recorded.last_byte(rows.start));
            let name = part.name();
            let middle = if symbol > RUN_B {
                format!("MTF: place {name} holds {byte}, which moves to the front")
            } else {
                let zeros = counted(rows.len(), "zero");
                format!("Zeros: {} = {zeros}. MTF: place 0 holds {byte}", zeros::product(recorded, index)?)
            };
            format!(
                "Huffman: table {} reads {bits} as {name}. {middle}. BWT: {} in {byte}.",
                table + 1,
                rows_end(rows)
            )
        }
        StreamPart::BlockEnd { table } => {
            let next = match moment.view.is_decoding {
                true => {
                    format!("sorting the last column gives the first, and the walk starts in row {start}")
                }
                false => {
                    format!("the walk from row {start} restores {}", counted(recorded.bytes().len(), "byte"))
                }
            };
            format!("Huffman: table {} reads {bits} as the block's end. BWT: {next}.", table + 1)
        }
        StreamPart::Walk { .. } => {
            let step = token - recorded.token_after_symbols();
            let piece = &recorded.pieces[recorded.pieces.partition_point(|piece| piece.text.end <= step)];
            let action = (piece.is_run && step + 1 == piece.text.end).then(|| {
                let byte = moment.byte_label(recorded.text[piece.text.start]);
                format!("after four {byte} that is a count, so write {} more", recorded.text[step])
            });
            format!("BWT: {}", moment.walk().caption(step, action).replacen("Row", "row", 1))
        }
        _ => return None,
    })
}

fn first_list(moment: BlockMoment) -> String {
    let used = &moment.recorded.block.used;
    spaced(used.iter().map(|&byte| moment.names.label(SymbolId::from(byte))))
}

fn lengths(moment: BlockMoment, table: u8) -> String {
    spaced(moment.recorded.block.tables[usize::from(table)].iter().map(u8::to_string))
}

/// The first few items, with blanks between them.
fn spaced(items: impl ExactSizeIterator<Item = String>) -> String {
    let more = if items.len() > MAX_LISTED { " …" } else { "" };
    items.take(MAX_LISTED).collect::<Vec<_>>().join(" ") + more
}

/// "row 4 ends", or "rows 1–3 end".
fn rows_end(rows: Range<usize>) -> String {
    match rows.len() {
        1 => format!("row {} ends", grouped(rows.start)),
        _ => format!("rows {}–{} end", grouped(rows.start), grouped(rows.end - 1)),
    }
}

/// All the digits of the run that this symbol is a digit of. The block's end is no digit.
fn digits_around(moment: BlockMoment, symbol: usize) -> Range<usize> {
    let (before, after) = moment.recorded.block.symbols.split_at(symbol);
    let is_digit = |symbol: &&u16| **symbol <= RUN_B;
    symbol - before.iter().rev().take_while(is_digit).count()
        ..symbol + after.iter().take_while(is_digit).count()
}
