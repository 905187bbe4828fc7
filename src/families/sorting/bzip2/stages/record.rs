//! What the stages read: the recorded blocks, and how far the steps have come in one of them.

use std::ops::Range;

use crate::base::{Alphabet, SymbolId, grouped};
use crate::codec::exhibit::{Exhibit, Shape, Span, View};
use crate::codec::scheme::Steps;
use crate::codec::{Token, write_digits};
use crate::families::sorting::bzip2::parts::StreamPart;
use crate::families::sorting::bzip2::recorded::RecordedBlock;
use crate::families::sorting::pictures::names::SymbolNames;
use crate::families::sorting::pictures::walk::WalkPicture;

pub struct Bzip2Run {
    pub blocks: Vec<RecordedBlock>,
    pub parts: Steps<StreamPart>,
    /// Whether a decoder or an inspector has run. Only a decoder reports the steps of its walk.
    pub is_reading: bool,
    pub bytes: Alphabet,
}

impl Bzip2Run {
    /// The index of the last block that has started, or else of the first.
    pub fn block_where(&self, has_started: impl Fn(&RecordedBlock) -> bool) -> usize {
        self.blocks.partition_point(has_started).saturating_sub(1)
    }

    pub fn moment<'a>(&'a self, view: &'a View) -> BlockMoment<'a> {
        self.moment_of(view, view.current_or_first())
    }

    /// The block that this token belongs to.
    pub fn moment_of<'a>(&'a self, view: &'a View, token: usize) -> BlockMoment<'a> {
        let index = self.block_where(|block| block.start.token <= token);
        let names = SymbolNames { view, alphabet: &self.bytes, has_counts: true };
        BlockMoment { run: self, index, recorded: &self.blocks[index], view, names }
    }
}

/// One block at the current step.
#[derive(Clone, Copy)]
pub struct BlockMoment<'a> {
    pub run: &'a Bzip2Run,
    /// Its place among the recorded blocks.
    pub index: usize,
    pub recorded: &'a RecordedBlock,
    pub view: &'a View<'a>,
    pub names: SymbolNames<'a>,
}

impl<'a> BlockMoment<'a> {
    /// How many symbols have been written or read, the end included.
    pub fn symbols_done(self) -> usize {
        let done = self.view.written.saturating_sub(self.recorded.token_of_symbol(0));
        done.min(self.recorded.block.symbols.len())
    }

    /// How many rows those symbols stand for.
    pub fn rows_done(self) -> usize {
        self.recorded.rows_before(self.symbols_done())
    }

    /// How many bytes of the text are known. A decoder learns them by its walk.
    pub fn text_known(self) -> usize {
        let length = self.recorded.text.len();
        if self.view.is_decoding {
            self.view.written.saturating_sub(self.recorded.token_after_symbols()).min(length)
        } else {
            length
        }
    }

    /// The sorted row of the selected byte, or else the first of the current token.
    pub fn current_row(self) -> Option<usize> {
        let rows = self.recorded.rows_of_symbol(self.recorded.symbol_of_token(self.view.current?)?);
        let chosen = self.view.position.and_then(|position| self.recorded.row_ending_at(position));
        Some(chosen.filter(|row| rows.contains(row)).unwrap_or(rows.start))
    }

    /// The tokens before its symbols. The first block's include the stream's own header.
    pub fn header_tokens(self) -> Range<usize> {
        let start = if self.index == 0 { 0 } else { self.recorded.start.token };
        start..self.recorded.token_of_symbol(0)
    }

    /// The tokens between it and the next block, such as the end of the stream.
    pub fn trailer_tokens(self) -> Range<usize> {
        let walk = if self.view.is_decoding { self.recorded.text.len() } else { 0 };
        let next = self.run.blocks.get(self.index + 1);
        let end = next.map_or(self.run.parts.len(), |next| next.start.token);
        end.min(self.recorded.token_after_symbols() + walk)..end
    }

    /// The bits of these tokens.
    pub fn bits_of(self, tokens: Range<usize>) -> u64 {
        let start_of =
            |index| self.view.trace.get(index).map_or(self.view.trace.bit_count(), |token| token.bits.start);
        start_of(tokens.end) - start_of(tokens.start)
    }

    /// Whether the part of the header may be shown. A decoder must have read it.
    pub fn knows(self, part: StreamPart) -> bool {
        let is_read = |token| self.run.parts.get(token) == Some(&part) && self.view.is_done(token);
        !self.view.is_decoding || self.header_tokens().any(is_read)
    }

    pub fn walk(self) -> WalkPicture<'a> {
        WalkPicture {
            walked: self.recorded.walked(),
            names: self.names,
            first: 0,
            first_token: self.recorded.token_after_symbols(),
            rows_read: self.rows_done(),
            reading: self.current_row(),
        }
    }

    pub fn byte_label(self, byte: u8) -> String {
        self.names.label(SymbolId::from(byte))
    }

    /// Says which block the exhibit is of, if there may be others.
    pub fn placed(self, exhibit: Exhibit<'a>) -> Option<Exhibit<'a>> {
        let number = self.recorded.start.index + 1;
        let is_alone = number == 1 && self.run.blocks.len() == 1;
        Some(if is_alone { exhibit } else { exhibit.detail(format!("block {}", grouped(number))) })
    }

    /// In place of a picture of what a decoder has not come to yet.
    pub fn waiting(self, title: &str, reason: &str) -> Option<Exhibit<'a>> {
        self.placed(Exhibit::new(title, vec![Shape::Paragraph(vec![Span::muted(reason)])]))
    }
}

/// The bits of a codeword, which has at most 20.
pub fn codeword(view: &View, token: &Token) -> String {
    let mut digits = String::new();
    write_digits(view.payload.reader_of(token.bits.clone()).limited_to(20), &mut digits);
    digits
}
