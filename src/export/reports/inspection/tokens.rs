//! Lists a member's tokens block by block, decoding one section at a time.

use std::io;

use serde::Serialize;

use crate::analysis::Analysis;
use crate::codec::TokenKind;
use crate::inspect::member::Member;

/// How much a report on a file says.
#[derive(Debug, Clone, Copy)]
pub struct InspectionDetail {
    pub is_full: bool,
    pub has_tokens: bool,
}

#[derive(Serialize)]
pub struct ListedToken {
    pub kind: &'static str,
    /// A bit of the file.
    pub start_bit: u64,
    pub notation: String,
    /// In the order that they are read, with a dot between two fields.
    #[serde(skip)]
    pub fields: String,
    pub code: String,
    /// The start of what it decodes to.
    pub text: String,
    pub output_bytes: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<u32>,
}

pub struct TokenLister<'a> {
    member: &'a Member,
    /// The section that was decoded last.
    open: Option<(usize, Analysis)>,
}

impl<'a> TokenLister<'a> {
    pub fn new(member: &'a Member) -> Self {
        Self { member, open: None }
    }

    pub fn of_block(&mut self, block: usize) -> io::Result<impl Iterator<Item = ListedToken>> {
        let member = self.member;
        let section = member.section_of(block);
        let open = match self.open.take().filter(|(open, _)| *open == section) {
            Some(open) => open,
            None => (section, member.open(section).map_err(io::Error::other)?.1),
        };
        let (_, analysis) = &*self.open.insert(open);
        let origin = member.section(section).first_bit;
        let first_token = |block: usize| analysis.first_token_from(member.blocks.get(block)?.start - origin);
        let end = first_token(block + 1).unwrap_or(analysis.token_count());
        Ok((first_token(block).unwrap_or(end)..end).filter_map(move |index| {
            let token = analysis.token(index)?;
            let kind = match token.kind {
                TokenKind::Literal(_) => "literal",
                TokenKind::Match(_) => "match",
                TokenKind::Overhead => "framing",
                TokenKind::Fault => "fault",
                _ => "data",
            };
            Some(ListedToken {
                kind,
                start_bit: member.file_bit(origin + token.bits.start),
                notation: analysis.label(&token),
                fields: analysis.digits_by_field(&token),
                code: analysis.digits(&token),
                text: analysis.source.input()?.excerpt(token.input.clone()),
                output_bytes: token.input.len(),
                distance: token.copy().map(|copy| copy.offset),
            })
        }))
    }
}
