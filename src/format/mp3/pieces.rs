//! Cuts a file into its frames and what lies around them. Every byte belongs to one piece.
//!
//! Any two bytes in 2,000 or so look like the start of a frame. So a header is believed at once only where
//! the frame before it ends. Anywhere else, what follows its frame must confirm it.

use std::ops::Range;

use super::header::Mp3Header;
use super::riff;
use super::tags::{TagFinder, TagKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Piece {
    Frame(Mp3Header),
    /// A frame inside which the file ends, or something else starts.
    CutFrame,
    Tag(TagKind),
    /// The start of a tag that states more bytes than the file has.
    CutTag(TagKind),
    Riff,
    Zeros,
    Junk,
}

pub struct Pieces<'a> {
    file: &'a [u8],
    tags: TagFinder<'a>,
    /// Where the zeros at the end of the file start.
    last_zeros: usize,
    position: usize,
    last_frame: Option<Mp3Header>,
    is_in_riff: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(file: &'a [u8]) -> Self {
        let last_zeros = file.iter().rposition(|&byte| byte != 0).map_or(0, |last| last + 1);
        Self { last_zeros, ..Self::of_start(file, file.len()) }
    }

    /// For a brief look: past the first `searched` bytes, only tags that state their length first are found.
    pub(super) fn of_start(file: &'a [u8], searched: usize) -> Self {
        let tags = TagFinder::new(file, searched);
        Self { file, tags, last_zeros: file.len(), position: 0, last_frame: None, is_in_riff: false }
    }

    /// The piece that starts here and its end, unless it is junk, zeros or cut short by another piece.
    pub(super) fn piece_at(&self, start: usize) -> Option<(Piece, usize)> {
        let rest = &self.file[start..];
        if let Some(header) = Mp3Header::at(self.file, start)
            && (self.is_expected(header) || self.is_confirmed(header, start))
        {
            return Some((Piece::Frame(header), start + header.frame_bytes()));
        }
        if let Some(tag) = self.tags.at(start).filter(|tag| tag.length <= rest.len()) {
            return Some((Piece::Tag(tag.kind), start + tag.length));
        }
        if riff::starts(rest) {
            return Some((Piece::Riff, start + riff::HEADER_BYTES));
        }
        if self.is_in_riff {
            return Some((Piece::Riff, start + riff::chunk_length(rest)?));
        }
        None
    }

    fn is_expected(&self, header: Mp3Header) -> bool {
        self.last_frame.is_some_and(|last| header.is_like(last))
    }

    /// Whether a like header follows the frame. The end of the frames confirms a lone one.
    fn is_confirmed(&self, header: Mp3Header, start: usize) -> bool {
        let end = start + header.frame_bytes();
        match Mp3Header::at(self.file, end) {
            Some(next) => next.is_like(header) || (self.last_frame.is_some() && next.layer == header.layer),
            None => (self.last_zeros..=self.file.len()).contains(&end) || self.is_wrapping(end),
        }
    }

    /// Whether a tag or a part of a RIFF file starts here, by signs that noise does not show.
    fn is_wrapping(&self, start: usize) -> bool {
        let Some(rest) = self.file.get(start..) else { return false };
        match self.tags.at(start) {
            Some(tag) if tag.length > rest.len() => false,
            // Three letters are all that marks these, so they must also end where something else starts.
            Some(tag) if matches!(tag.kind, TagKind::Id3v1 | TagKind::TagPlus) => {
                self.may_start_piece(start + tag.length)
            }
            Some(_) => true,
            None if self.is_in_riff && riff::has_usual_name(rest) => riff::chunk_length(rest).is_some(),
            None => riff::starts(rest),
        }
    }

    fn may_start_piece(&self, start: usize) -> bool {
        let rest = &self.file[start..];
        rest.first().is_none_or(|&byte| byte == 0)
            || Mp3Header::at(self.file, start).is_some()
            || self.tags.at(start).is_some()
            || riff::has_usual_name(rest)
            || riff::starts(rest)
    }

    /// The first place in the range at which reading can go on after junk.
    fn way_back(&self, range: Range<usize>) -> Option<usize> {
        range.into_iter().find(|&start| match Mp3Header::at(self.file, start) {
            // Once there are frames, junk is not searched for those of another layer.
            Some(header) if self.last_frame.is_some_and(|last| last.layer != header.layer) => false,
            Some(header) if self.is_expected(header) => {
                let next = Mp3Header::at(self.file, start + header.frame_bytes());
                self.is_confirmed(header, start) && next.is_none_or(|next| next.is_like(header))
            }
            Some(_) => Mp3Header::starts_run(self.file, start, 3),
            None => self.is_wrapping(start),
        })
    }

    /// A frame that no like frame follows may have been cut, with a tag or another file put after it.
    fn frame_or_cut(&self, header: Mp3Header, start: usize, end: usize) -> (Piece, usize) {
        if Mp3Header::at(self.file, end).is_some_and(|next| next.is_like(header)) {
            return (Piece::Frame(header), end);
        }
        match self.way_back(start + 1..end.min(self.file.len())) {
            Some(next) => (Piece::CutFrame, next),
            None if end > self.file.len() => (Piece::CutFrame, self.file.len()),
            None => (Piece::Frame(header), end),
        }
    }

    fn unknown_piece(&self, start: usize) -> (Piece, usize) {
        let zeros_end = start + self.file[start..].iter().take_while(|&&byte| byte == 0).count();
        if zeros_end > start && (zeros_end == self.file.len() || self.piece_at(zeros_end).is_some()) {
            return (Piece::Zeros, zeros_end);
        }
        let end = self.way_back(start + 1..self.file.len()).unwrap_or(self.file.len());
        match self.tags.at(start) {
            // An APE tag without a header may start with a zero of its own.
            None if end <= zeros_end => (Piece::Zeros, end),
            Some(tag) => (Piece::CutTag(tag.kind), end),
            None => (Piece::Junk, end),
        }
    }
}

impl Iterator for Pieces<'_> {
    type Item = (Piece, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        let start = self.position;
        if start == self.file.len() {
            return None;
        }
        let (piece, end) = match self.piece_at(start) {
            Some((Piece::Frame(header), end)) => {
                self.last_frame = Some(header);
                self.frame_or_cut(header, start, end)
            }
            Some(found) => found,
            None => self.unknown_piece(start),
        };
        self.is_in_riff |= piece == Piece::Riff;
        self.position = end;
        Some((piece, start..end))
    }
}
