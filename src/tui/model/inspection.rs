//! The section of a compressed file that is on screen.

use std::path::PathBuf;
use std::sync::Arc;

use super::action::ArchivePosition;
use crate::analysis::Analysis;
use crate::codec::Options;
use crate::families::registry;
use crate::inspect::Archive;
use crate::inspect::member::{Member, Section};
use crate::study::compare::CodecResult;

#[derive(Debug, Clone)]
pub struct Inspection {
    pub archive: Arc<Archive>,
    pub path: Option<PathBuf>,
    pub member: usize,
    pub section: usize,
    pub analysis: Arc<Analysis>,
    /// Whether the bytes read better as text than as a dump.
    pub is_text: bool,
    /// False while a codec is tried on the decoded bytes.
    pub is_shown: bool,
}

impl Inspection {
    pub fn member(&self) -> &Member {
        &self.archive.members[self.member]
    }

    /// The options of the file's codec, or the default ones for a format that has none.
    pub fn options_for(analysis: &Analysis) -> Options {
        analysis.options().cloned().unwrap_or_else(|_| Options::defaults(registry::default_codec()))
    }

    /// Where the section on screen starts.
    pub fn start(&self) -> Section {
        self.member().section(self.section)
    }

    /// The member's block that holds this token.
    pub fn block_of(&self, token: usize) -> Option<usize> {
        let bit = self.start().first_bit + self.analysis.token(token)?.bits.start;
        self.member().blocks.partition_point(|block| block.start <= bit).checked_sub(1)
    }

    /// The token that a block of this section starts with.
    pub fn first_token_of(&self, block: usize) -> Option<usize> {
        self.analysis.first_token_from(self.member().blocks[block].start - self.start().first_bit)
    }

    /// The section on screen as a row of a comparison.
    pub fn as_row(&self) -> Option<CodecResult> {
        let member = Some(self.member()).filter(|_| self.analysis.is_lossless())?;
        let blocks = member.blocks.get(member.blocks_of(self.section)).filter(|blocks| !blocks.is_empty())?;
        let figures = self.archive.figures_of(&Vec::from_iter(blocks), member.checksum_ok);
        Some(CodecResult::of_file(&self.analysis.source, &figures))
    }

    pub fn has(&self, stop: ArchivePosition) -> bool {
        let member = self.archive.members.get(stop.member);
        member.is_some_and(|member| stop.block.is_none_or(|block| block < member.blocks.len()))
    }
}
