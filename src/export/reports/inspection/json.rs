//! What is inside a compressed file, as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::tokens::{InspectionDetail, TokenLister};
use crate::export::json::EscapingWriter;
use crate::inspect::Archive;
use crate::inspect::member::Member;

/// Writes one block at a time, since there may be a million.
pub fn write_json(archive: &Archive, detail: InspectionDetail, out: &mut dyn Write) -> io::Result<()> {
    let out = &mut EscapingWriter(out);
    let mut head = json!({
        "container": archive.container, "file_bytes": archive.file.size(),
        "output_bytes": archive.output_bytes(), "error": archive.fault.as_ref().map(ToString::to_string),
        "parts": archive.parts().iter().map(|part| json!({ "name": part.name, "bits": part.bits })).collect::<Value>(),
    });
    for (key, value) in &archive.extras.facts {
        head[key] = value.clone();
    }
    write!(out, "{}", unclosed(&head))?;
    write_list("members", &archive.members, out, |member, out| write_member(member, detail, out))?;
    if let Some(listing) = archive.extras.listing.as_ref().filter(|_| detail.is_full) {
        write_list(listing.key(), listing.items(), out, |item, out| write!(out, "{item}"))?;
    }
    writeln!(out, "}}")
}

fn write_member(member: &Member, detail: InspectionDetail, out: &mut dyn Write) -> io::Result<()> {
    let head = json!({
        "name": member.name, "method": member.method, "output_bytes": member.output_bytes,
        "checksum_ok": member.checksum_ok, "skipped": member.skipped,
        "error": member.fault.as_ref().map(ToString::to_string), "error_bit": member.fault_bit,
        "compressed_bytes": member.coded_bytes(),
        "stream_bits": member.stream_bits(), "padding_bits": member.padding_bits, "ratio": member.ratio(),
    });
    let mut tokens = TokenLister::new(member);
    write_with_list(&head, "blocks", member.blocks.iter().enumerate(), out, |(index, block), out| {
        let mut row = json!({
            "kind": block.kind, "start_bit": member.file_bit(block.start),
            "header_bits": block.header_bits, "payload_bits": block.payload_bits,
        });
        for (&(_, plural), &count) in block.labels.counts.iter().zip(&block.counts) {
            row[plural] = count.into();
        }
        row["output_bytes"] = block.output_bytes.into();
        row["ratio"] = block.ratio().into();
        row["lost_bits"] = block.labels.codes.iter().copied().zip(block.lost_bits.clone()).collect();
        if !detail.has_tokens {
            return write!(out, "{row}");
        }
        write_with_list(&row, "tokens", tokens.of_block(index)?, out, |token, out| {
            Ok(serde_json::to_writer(out, &token)?)
        })
    })
}

fn unclosed(object: &Value) -> String {
    let mut text = object.to_string();
    text.pop();
    text
}

/// Writes an object with one more key, whose value is a list.
fn write_with_list<T>(
    head: &Value,
    key: &str,
    items: impl IntoIterator<Item = T>,
    out: &mut dyn Write,
    write: impl FnMut(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "{}", unclosed(head))?;
    write_list(key, items, out, write)?;
    write!(out, "}}")
}

/// Adds a key to an open object. Its list has an item on each line.
fn write_list<T>(
    key: &str,
    items: impl IntoIterator<Item = T>,
    out: &mut dyn Write,
    mut write: impl FnMut(T, &mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, ",\"{key}\":[")?;
    for (index, item) in items.into_iter().enumerate() {
        writeln!(out, "{}", if index > 0 { "," } else { "" })?;
        write(item, out)?;
    }
    write!(out, "]")
}
