//! The framing of MPEG audio: frame headers, and the tags and RIFF chunks around the frames.

pub mod header;
pub mod pieces;
mod riff;
pub mod tags;

use header::Mp3Header;
use pieces::{Piece, Pieces};

use crate::input::text::is_text;
use crate::input::{foreign, id3};

/// A file that starts in mid-frame has its next header within so many bytes.
const MAX_FRAME_BYTES: usize = 1441;
/// How far mpg123 looks for the first frame.
const SEARCHED_BYTES: usize = 64 << 10;
/// So many headers in a row show frames that nothing else announces.
const SURE_RUN: usize = 5;
/// How many tags at the start are looked past.
const MAX_EARLY_TAGS: usize = 16;

/// Whether the file starts as MPEG audio does: with a tag or RIFF header of its own, or in a frame.
pub fn has_signature(file: &[u8]) -> bool {
    if riff::starts(id3::after_tags(file)) {
        return true;
    }
    if id3::tag_length(file).is_some() {
        return foreign::identify(file).is_none();
    }
    has_frames_within(file, MAX_FRAME_BYTES) && !is_something_else(file)
}

/// Whether frames come after other bytes, or the file starts in the free format.
pub fn search(file: &[u8]) -> bool {
    (header::is_free_format(file) || has_frames_within(file, SEARCHED_BYTES)) && !is_something_else(file)
}

/// The byte order mark of UTF-16 looks like a header, and so do Russian words in Windows-1251 that start with я.
/// An archive or a video may hold real frames.
fn is_something_else(file: &[u8]) -> bool {
    foreign::identify(file).is_some() || is_text(file)
}

/// Whether a frame follows the tags at the start, or a run of Layer III starts within `distance` of them.
fn has_frames_within(file: &[u8], distance: usize) -> bool {
    let pieces = Pieces::of_start(file, SEARCHED_BYTES);
    let mut start = 0;
    for _ in 0..MAX_EARLY_TAGS {
        match pieces.piece_at(start) {
            Some((Piece::Frame(_), _)) => return true,
            Some((_, end)) => start = end,
            None => {
                // Zeros may pad a tag past its size.
                let zeros = file[start..].iter().take(SEARCHED_BYTES).take_while(|&&byte| byte == 0).count();
                if start == 0 || zeros == 0 {
                    break;
                }
                start += zeros;
            }
        }
    }
    (start..file.len().min(start + distance)).any(|at| {
        Mp3Header::at(file, at).is_some_and(|header| header.layer == 3)
            && Mp3Header::starts_run(file, at, SURE_RUN)
    })
}
