//! What a compressed file holds, so that the codecs can be compared with the file on the same bytes.

use std::sync::Arc;

use super::archive::Archive;
use super::block::BlockFigures;
use super::member::{Member, source_of_bytes};
use crate::base::{Error, MAX_BYTES, Monitor, Result, counted};
use crate::format;
use crate::input::picture;
use crate::source::Content;
use crate::study::compare::{CodecResult, FileFigures};

pub struct FileContents {
    pub content: Content,
    /// The file itself, as a row of the comparison.
    pub row: CodecResult,
    /// Says what is compared.
    pub note: String,
}

/// `None` if the file is not compressed, or if its format loses something.
pub fn unpack(file: &Arc<Vec<u8>>, monitor: &Monitor) -> Option<Result<FileContents>> {
    match super::identify(file) {
        Some(inspector) if inspector.is_lossy => None,
        Some(_) => {
            Archive::recognise(file)?.and_then(|archive| unpack_archive(&archive, file, monitor)).transpose()
        }
        None => format::identify(file).map(|_| decompress(file)),
    }
}

/// The bytes stay exactly as they were compressed. They are text if they can be.
pub fn content_of(bytes: Vec<u8>) -> Content {
    match String::from_utf8(bytes) {
        Ok(text) if !text.contains('\0') => Content::from(text),
        Ok(text) => Content::from(text.into_bytes()),
        Err(error) => Content::from(error.into_bytes()),
    }
}

impl Archive {
    /// What the file spends on these blocks. If they are all that it holds, its framing counts too.
    pub fn figures_of(&self, blocks: &[&BlockFigures], checksum_ok: Option<bool>) -> FileFigures {
        let payload_bits = blocks.iter().map(|block| block.payload_bits).sum();
        let all_blocks: usize = self.members.iter().map(|member| member.blocks.len()).sum();
        let other_bits = if blocks.len() == all_blocks && !self.members.iter().any(holds_other_data) {
            8 * self.file.size() - payload_bits
        } else {
            blocks.iter().map(|block| block.header_bits).sum()
        };
        FileFigures { payload_bits, other_bits, checksum_ok }
    }
}

/// Whether a member has data that is in no blocks, as a zip's stored entry has.
fn holds_other_data(member: &Member) -> bool {
    member.skipped.is_some() && member.output_bytes > 0
}

/// `None` if no member is compressed.
fn unpack_archive(archive: &Archive, file: &Arc<Vec<u8>>, monitor: &Monitor) -> Result<Option<FileContents>> {
    if let Some(fault) = archive.first_fault() {
        return Err(fault);
    }
    let streams: Vec<&Member> = archive.members.iter().filter(|member| !member.blocks.is_empty()).collect();
    if streams.is_empty() {
        return Ok(None);
    }
    let size = archive.output_bytes() as usize;
    let mut bytes = Vec::new();
    for member in &streams {
        for section in 0..=member.last_section() {
            monitor.report(bytes.len(), size)?;
            let (plain, _) = member.open(section)?;
            bytes.extend(plain);
        }
    }
    let blocks: Vec<&BlockFigures> = streams.iter().flat_map(|member| &member.blocks).collect();
    let row = CodecResult::of_file(&source_of_bytes(&bytes)?, &archive.figures_of(&blocks, Some(true)));
    let mut note = note_on(archive.container, &bytes);
    let left_out = archive.members.iter().filter(|member| holds_other_data(member)).count();
    if left_out > 0 {
        note += &format!(" That leaves out {}, stored or not read.", counted(left_out, "member"));
    }
    let content = picture::with_reader(content_of(bytes).unpacked_from(Arc::clone(file)));
    Ok(Some(FileContents { content, row, note }))
}

/// For a format that has a reader but no inspector. All of the file counts as payload.
fn decompress(file: &[u8]) -> Result<FileContents> {
    let mut bytes = Vec::new();
    let mut keep = |piece: &[u8]| {
        if bytes.len() + piece.len() > MAX_BYTES {
            return Err(Error::data(format!("its contents pass the limit of {} MiB", MAX_BYTES >> 20)));
        }
        bytes.extend_from_slice(piece);
        Ok(())
    };
    let name = format::decompress(&mut &file[..], &mut keep)?;
    let figures = FileFigures { payload_bits: 8 * file.len() as u64, other_bits: 0, checksum_ok: Some(true) };
    let row = CodecResult::of_file(&source_of_bytes(&bytes)?, &figures);
    let note = note_on(name, &bytes);
    Ok(FileContents { content: picture::with_reader(content_of(bytes)), row, note })
}

fn note_on(format_name: &str, bytes: &[u8]) -> String {
    format!("The codecs are compared on the {} inside this {format_name} file.", counted(bytes.len(), "byte"))
}
