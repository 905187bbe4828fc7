//! What is inside a compressed file, in words and as tables.

mod json;
mod tokens;

use std::io::{self, Write};

pub use json::write_json;
pub use tokens::InspectionDetail;
use tokens::TokenLister;

use crate::base::{counted, grouped, listed, visible};
use crate::codec::exhibit::Align;
use crate::export::content::figures::percent;
use crate::export::content::{DASH, ReportCell, ReportTable, decimal_or_dash, tables};
use crate::export::text::layout::{self, padded, paragraph};
use crate::inspect::Archive;
use crate::inspect::block::BlockFigures;
use crate::inspect::member::Member;
use crate::inspect::parts::FilePart;

/// Of each member, unless the full report is asked for.
const MAX_LISTED_BLOCKS: usize = 40;

pub fn ratio(ratio: Option<f64>) -> String {
    decimal_or_dash(ratio, 3)
}

/// The member's size and condition, to follow its name.
pub fn member_summary(member: &Member) -> String {
    let size = counted(member.output_bytes, "byte");
    let blocks = counted(member.blocks.len(), "block");
    match (&member.fault, &member.skipped) {
        (Some(fault), _) => format!("damaged at {fault}. {size} decoded, in {blocks}."),
        (_, Some(reason)) if member.output_bytes == 0 => format!("{reason}, so it is skipped."),
        (_, Some(reason)) => {
            format!("{reason}, so it is skipped. {size} take {} in the file.", grouped(member.coded_bytes()))
        }
        _ => {
            let verdict = if member.checksum_ok == Some(true) { ", checksum verified" } else { "" };
            format!("{size} in {blocks}, ratio {}{verdict}.", ratio(member.ratio()))
        }
    }
}

/// Where every bit of the stream goes.
pub fn bits_summary(member: &Member) -> String {
    let total = counted(member.stream_bits(), "bit");
    let headers = grouped(member.header_bits());
    let payload = grouped(member.payload_bits());
    let padding = grouped(member.padding_bits);
    format!("{total} = {headers} in headers + {payload} of payload + {padding} of padding.")
}

/// What a view of one member's stream says of it.
pub fn notes(archive: &Archive, member: &Member) -> Vec<String> {
    let mut notes = vec![format!("{}: {}", member.name, member_summary(member))];
    notes.extend(archive.fault.as_ref().map(|fault| format!("The file is damaged: {fault}.")));
    // A format's own remarks say more than the sizes do, unless there is damage to name.
    let place = if member.fault.is_some() || archive.fault.is_some() { notes.len() } else { 0 };
    notes.splice(place..place, archive.extras.remarks.iter().cloned());
    if !member.blocks.is_empty() {
        notes.push(bits_summary(member));
    }
    notes
}

pub fn block_summary(block: &BlockFigures) -> String {
    let counts = block.counts.iter().zip(block.labels.counts).map(|(&count, &(singular, plural))| {
        format!("{} {}", grouped(count), if count == 1 { singular } else { plural })
    });
    format!(
        "{} header and {} payload bits for {} make {}. Optimal codes would save {}.",
        grouped(block.header_bits),
        grouped(block.payload_bits),
        listed(counts, usize::MAX),
        counted(block.output_bytes, "byte"),
        counted(block.lost_bits.iter().sum::<u64>(), "bit")
    )
}

pub fn write_text(archive: &Archive, detail: InspectionDetail, out: &mut dyn Write) -> io::Result<()> {
    let container = archive.container;
    let size = counted(archive.file.size(), "byte");
    let members = counted(archive.members.len(), "member");
    writeln!(out, "{container}: {size}, {members}, {} decoded", counted(archive.output_bytes(), "byte"))?;
    if let Some(fault) = &archive.fault {
        paragraph("Damaged: ", &format!("{fault}."), out)?;
    }
    for remark in &archive.extras.remarks {
        paragraph("  ", remark, out)?;
    }
    for grid in &archive.extras.grids {
        layout::heading(&grid.title, out)?;
        layout::table(&tables::grid(grid), out)?;
    }
    for member in &archive.members {
        writeln!(out)?;
        paragraph("", &format!("{}: {}", visible(&member.name), member_summary(member)), out)?;
        if !member.blocks.is_empty() {
            write_blocks(&member.blocks, detail.is_full, out)?;
            paragraph("  ", &bits_summary(member), out)?;
        }
        if detail.has_tokens {
            write_tokens(member, out)?;
        }
    }
    writeln!(out, "\nHeader and payload are in bits; excess is what optimal codes would save.")?;
    writeln!(out, "\nWhere the file's bits went:")?;
    write_parts(&archive.parts(), out)
}

/// Such as `0.4%`. A part that has any bits is never shown as none.
pub fn share(part: &FilePart) -> String {
    if part.bits > 0 && part.share < 0.0005 { "<0.1%".into() } else { percent(part.share) }
}

fn write_parts(parts: &[FilePart], out: &mut dyn Write) -> io::Result<()> {
    let columns = [("part", Align::Left), ("bits", Align::Right), ("share", Align::Right), ("", Align::Left)];
    let row = |part: &FilePart| {
        let texts = [part.name.into(), grouped(part.bits), share(part)].map(ReportCell::Text);
        texts.into_iter().chain([ReportCell::Bar(part.share)]).collect()
    };
    layout::table(&ReportTable::whole(&columns, parts.iter().map(row).collect()), out)
}

fn write_blocks(blocks: &[BlockFigures], is_full: bool, out: &mut dyn Write) -> io::Result<()> {
    let mut headings = vec!["block", "kind", "header", "payload"];
    headings.extend(blocks[0].labels.counts.iter().map(|&(_, plural)| plural));
    headings.extend(["bytes", "ratio", "excess"]);
    let columns = headings.into_iter().map(|heading| (heading, Align::Right)).collect();
    let row = |index: usize| {
        let block = &blocks[index];
        let mut cells = vec![grouped(index + 1), block.kind.to_owned()];
        cells.extend([block.header_bits, block.payload_bits].iter().chain(&block.counts).map(grouped));
        let lost: u64 = block.lost_bits.iter().sum();
        cells.extend([
            grouped(block.output_bytes),
            ratio(block.ratio()),
            if block.lost_bits.is_empty() { DASH.into() } else { grouped(lost) },
        ]);
        cells.into_iter().map(ReportCell::Text).collect()
    };
    let left_out = if is_full { 0 } else { blocks.len().saturating_sub(MAX_LISTED_BLOCKS) };
    layout::table(&ReportTable::of_rows(columns, blocks.len() - left_out, (left_out, "block"), row), out)?;
    if left_out > 0 {
        writeln!(out, "  … and {} more; --full lists all.", grouped(left_out))?;
    }
    Ok(())
}

/// The columns have fixed widths, since there may be millions of rows.
fn write_tokens(member: &Member, out: &mut dyn Write) -> io::Result<()> {
    let mut tokens = TokenLister::new(member);
    for (index, block) in member.blocks.iter().enumerate() {
        writeln!(out, "\n  Block {}, {}", grouped(index + 1), block.kind)?;
        writeln!(out, "  {:>10}  {:16} {:21} bits", "at bit", "token", "text")?;
        for token in tokens.of_block(index)? {
            let notation = padded(&token.notation, 16, Align::Left);
            let text = padded(&token.text, 21, Align::Left);
            writeln!(out, "  {:>10}  {notation} {text} {}", grouped(token.start_bit), token.fields)?;
        }
    }
    Ok(())
}
