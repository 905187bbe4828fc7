//! One sentence for each token of a bzip2 stream, from the encoder and from the decoder.

use super::parts::StreamPart;
use super::places::RUN_B;
use super::recorded::RecordedBlock;
use crate::base::{Unit, counted, grouped, symbol_label};

/// The parts around the blocks read the same from both sides.
pub fn framing(part: StreamPart) -> Option<&'static str> {
    match part {
        StreamPart::StreamHeader => {
            Some("BZh marks a bzip2 stream, and the digit after it is the size of a block in 100,000 bytes.")
        }
        StreamPart::StreamEnd => {
            Some("The digits of √π mark the end of the stream. A checksum of the blocks' checksums follows.")
        }
        StreamPart::Padding => Some("Zeros fill the last byte."),
        _ => None,
    }
}

/// `digits` are the token's bits.
pub fn in_block(
    recorded: &RecordedBlock,
    token: usize,
    part: StreamPart,
    digits: &str,
    is_reading: bool,
) -> Option<String> {
    let block = &recorded.block;
    let row = grouped(block.row);
    let bytes = counted(recorded.bytes().len(), "byte");
    Some(match (part, is_reading) {
        (StreamPart::BlockMark, _) => {
            format!("The digits of π mark the start of block {}.", grouped(recorded.start.index + 1))
        }
        (StreamPart::Checksum, false) => {
            format!("The CRC-32 of the block's bytes is {:08X}.", block.checksum)
        }
        (StreamPart::Checksum, true) => {
            format!("Once the block is restored, its CRC-32 must be {:08X}.", block.checksum)
        }
        (StreamPart::Row, false) => {
            format!(
                "The block itself is row {row} of its {}.",
                counted(recorded.text.len(), "sorted rotation")
            )
        }
        (StreamPart::Row, true) => format!("The walk that undoes the sorting will start in row {row}."),
        (StreamPart::BytesUsed, _) => format!(
            "A map says which {} the block uses. In order, they are the list that move-to-front starts with.",
            counted(block.used.len(), "byte value")
        ),
        (StreamPart::Selectors, _) => format!(
            "There are {} Huffman tables, and {} to choose one for every 50 symbols.",
            block.tables.len(),
            counted(block.selectors.len(), "selector")
        ),
        (StreamPart::Lengths { table }, _) => format!(
            "Table {} is {} its {} codeword lengths, each as steps up or down from the one before.",
            table + 1,
            if is_reading { "rebuilt from" } else { "sent as" },
            block.used.len() + 2
        ),
        (StreamPart::BlockEnd { table }, false) => {
            format!("All {bytes} of the block are coded. Table {} writes its end as {digits}.", table + 1)
        }
        (StreamPart::BlockEnd { table }, true) => format!(
            "Table {} reads {digits} as the block's end. Only now can the walk start from row {row}: write {bytes}.",
            table + 1
        ),
        (StreamPart::Symbol { symbol, table }, _) => {
            let rows = recorded.rows_of_symbol(recorded.symbol_of_token(token)?);
            let byte = symbol_label(&[recorded.last_byte(rows.start)], Unit::Byte);
            let row = grouped(rows.start);
            let name = part.name();
            let table = table + 1;
            // RUNA is the digit 1, and RUNB the digit 2.
            let digit = usize::from(symbol) + 1;
            let worth = format!("{digit} × {} = {}", grouped(rows.len() / digit), counted(rows.len(), "row"));
            match (symbol > RUN_B, is_reading) {
                (true, false) => format!(
                    "Row {row} ends in {byte}, which is at place {name} of the list and moves to the front. \
                     Table {table} writes it as {digits}."
                ),
                (true, true) => format!(
                    "Table {table} reads {digits} as place {name}. The list has {byte} there, which ends row {row} \
                     and moves to the front."
                ),
                (false, false) => format!(
                    "{byte} is at the front, so a run of zeros is counted. This digit, {name}, is worth {worth}. \
                     Table {table} writes it as {digits}."
                ),
                (false, true) => format!(
                    "Table {table} reads {digits} as {name}, a digit of a run of zeros: {byte}, at the front, ends \
                     {worth} from row {row} on."
                ),
            }
        }
        _ => return None,
    })
}
