//! What is inside a compressed file, in words, as a table and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::base::wording::{counted, grouped, visible};
use crate::export::content::figures::decimal_or_dash;
use crate::export::json::EscapingWriter;
use crate::export::text::layout::paragraph;
use crate::inspect::{Archive, BlockRow, Member};

const USUAL_BLOCKS: usize = 40;
const HEADINGS: [&str; 9] =
    ["block", "kind", "header", "payload", "literals", "matches", "bytes", "ratio", "lost"];

pub fn ratio(ratio: Option<f64>) -> String {
    decimal_or_dash(ratio, 3)
}

/// How the member fared, to follow its name.
pub fn member_summary(member: &Member) -> String {
    let size = counted(member.output_bytes, "byte");
    let blocks = counted(member.blocks.len(), "block");
    match (&member.fault, &member.skipped) {
        (Some(fault), _) => format!("damaged at {fault}. {size} decoded, in {blocks}."),
        (_, Some(why)) if member.output_bytes == 0 => format!("{why}, so it is skipped."),
        (_, Some(why)) => {
            format!("{why}, so it is skipped. {size} take {} in the file.", grouped(member.coded_bytes()))
        }
        _ => {
            let verdict = if member.checksum_ok == Some(true) { ", checksum verified" } else { "" };
            format!("{size} in {blocks}, ratio {}{verdict}.", ratio(member.ratio()))
        }
    }
}

/// Where every bit of the stream goes.
pub fn account(member: &Member) -> String {
    let [headers, payload, padding] =
        [member.header_bits(), member.payload_bits(), member.padding_bits].map(grouped);
    format!(
        "{} = {headers} in headers + {payload} of payload + {padding} of padding.",
        counted(member.stream_bits(), "bit")
    )
}

pub fn block_summary(block: &BlockRow) -> String {
    format!(
        "{} header and {} payload bits for {} and {} make {}. Optimal codes would save {}.",
        grouped(block.header_bits),
        grouped(block.payload_bits),
        counted(block.literals, "literal"),
        if block.matches == 1 { "1 match".into() } else { format!("{} matches", grouped(block.matches)) },
        counted(block.output_bytes, "byte"),
        counted(block.lost_bits.iter().sum::<u64>(), "bit")
    )
}

pub fn write_text(archive: &Archive, is_full: bool, out: &mut dyn Write) -> io::Result<()> {
    let (size, members) = (counted(archive.file_bytes, "byte"), counted(archive.members.len(), "member"));
    writeln!(
        out,
        "{}: {size}, {members}, {} decoded",
        archive.container.name(),
        counted(archive.output_bytes(), "byte")
    )?;
    archive.fault.iter().try_for_each(|fault| paragraph("Damaged: ", &format!("{fault}."), out))?;
    for member in &archive.members {
        writeln!(out)?;
        paragraph("", &format!("{}: {}", visible(&member.name), member_summary(member)), out)?;
        if !member.blocks.is_empty() {
            write_blocks(&member.blocks, if is_full { usize::MAX } else { USUAL_BLOCKS }, out)?;
            paragraph("  ", &account(member), out)?;
        }
    }
    if archive.first_fault().is_none() {
        writeln!(
            out,
            "\nThe {} format itself takes {}.",
            archive.container.name(),
            counted(archive.framing_bytes(), "byte")
        )?;
    }
    writeln!(out, "\nHeader and payload are in bits; lost is what optimal codes would save.")
}

fn write_blocks(blocks: &[BlockRow], most: usize, out: &mut dyn Write) -> io::Result<()> {
    let cells = |(index, block): (usize, &BlockRow)| {
        let [header, payload, literals, matches, bytes] =
            [block.header_bits, block.payload_bits, block.literals, block.matches, block.output_bytes]
                .map(grouped);
        let lost = grouped(block.lost_bits.iter().sum::<u64>());
        [
            grouped(index + 1),
            block.kind.name().into(),
            header,
            payload,
            literals,
            matches,
            bytes,
            ratio(block.ratio()),
            lost,
        ]
    };
    let lines =
        || [HEADINGS.map(String::from)].into_iter().chain(blocks.iter().enumerate().take(most).map(cells));
    let widths = lines()
        .fold([0; 9], |widths, cells| std::array::from_fn(|at| widths[at].max(cells[at].chars().count())));
    for cells in lines() {
        cells.iter().zip(widths).try_for_each(|(cell, width)| write!(out, "  {cell:>width$}"))?;
        writeln!(out)?;
    }
    match blocks.len().saturating_sub(most) {
        0 => Ok(()),
        more => writeln!(out, "  … and {} more; --full lists all.", grouped(more)),
    }
}

/// A block is written at a time, since there may be a million.
pub fn write_json(archive: &Archive, out: &mut dyn Write) -> io::Result<()> {
    let out = &mut EscapingWriter(out);
    let error = archive.fault.as_ref().map(ToString::to_string);
    let head = json!({
        "container": archive.container.name(), "file_bytes": archive.file_bytes,
        "output_bytes": archive.output_bytes(), "error": error,
    });
    write_with_list(&head, "members", &archive.members, out, |member, out| {
        let head = json!({
            "name": member.name, "method": member.method, "output_bytes": member.output_bytes,
            "checksum_ok": member.checksum_ok, "skipped": member.skipped,
            "error": member.fault.as_ref().map(ToString::to_string), "error_bit": member.fault_bit,
            "compressed_bytes": member.coded_bytes(),
            "stream_bits": member.stream_bits(), "padding_bits": member.padding_bits, "ratio": member.ratio(),
        });
        write_with_list(&head, "blocks", &member.blocks, out, |block, out| {
            let [literal_length, distance, code_length] = block.lost_bits;
            let row = json!({
                "kind": block.kind.name(), "start_bit": member.file_bit(block.start),
                "header_bits": block.header_bits, "payload_bits": block.payload_bits,
                "literals": block.literals, "matches": block.matches, "output_bytes": block.output_bytes,
                "ratio": block.ratio(),
                "lost_bits": { "literal_length": literal_length, "distance": distance, "code_length": code_length },
            });
            write!(out, "{row}")
        })
    })?;
    writeln!(out)
}

/// Writes an object with one more key, whose value is a list with an item on each line.
fn write_with_list<T>(
    head: &Value,
    key: &str,
    items: &[T],
    out: &mut dyn Write,
    write: impl Fn(&T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let text = head.to_string();
    write!(out, "{},\"{key}\":[", &text[..text.len() - 1])?;
    for (index, item) in items.iter().enumerate() {
        writeln!(out, "{}", if index > 0 { "," } else { "" })?;
        write(item, out)?;
    }
    write!(out, "]}}")
}
