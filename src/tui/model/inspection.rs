//! The section of a compressed file that is on screen.

use std::sync::Arc;

use super::action::Stop;
use crate::analysis::Analysis;
use crate::inspect::Archive;
use crate::inspect::member::{Member, Section};

#[derive(Debug, Clone)]
pub struct Inspection {
    pub archive: Arc<Archive>,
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
        self.analysis.token_at_bit(self.member().blocks[block].start - self.start().first_bit)
    }

    pub fn has(&self, stop: Stop) -> bool {
        let member = self.archive.members.get(stop.member);
        member.is_some_and(|member| stop.block.is_none_or(|block| block < member.blocks.len()))
    }
}
