//! Edits a string at a cursor, a grapheme at a time.

use unicode_segmentation::{GraphemeCursor, UnicodeSegmentation};

use super::action::{Edit, Move};

/// The end of the grapheme that starts at `at`.
pub fn next_boundary(text: &str, at: usize) -> usize {
    match text.as_bytes()[at..] {
        [] => at,
        // A fast path: such an ASCII character is a grapheme of its own, unless non-ASCII follows.
        [b' '..=b'~' | b'\n'] | [b' '..=b'~' | b'\n', ..0x80, ..] => at + 1,
        _ => at + text[at..].graphemes(true).next().map_or(0, str::len),
    }
}

pub fn previous_boundary(text: &str, at: usize) -> usize {
    GraphemeCursor::new(at, text.len(), true).prev_boundary(text, 0).ok().flatten().unwrap_or(0)
}

/// The start of the grapheme that holds byte `at`, or the end of the text.
pub fn snap(text: &str, at: usize) -> usize {
    let at = text.floor_char_boundary(at);
    let is_boundary = GraphemeCursor::new(at, text.len(), true).is_boundary(text, 0).unwrap_or(true);
    if is_boundary { at } else { previous_boundary(text, at) }
}

/// The cursor after a move. `None` for a move that depends on how the text is wrapped.
pub fn move_cursor(text: &str, cursor: usize, direction: Move) -> Option<usize> {
    let is_blank = char::is_whitespace;
    let is_word = |c: char| !c.is_whitespace();
    let target = match direction {
        Move::Left => previous_boundary(text, cursor),
        Move::Right => next_boundary(text, cursor),
        Move::WordLeft => text[..cursor].trim_end_matches(is_blank).trim_end_matches(is_word).len(),
        Move::WordRight => {
            text.len() - text[cursor..].trim_start_matches(is_blank).trim_start_matches(is_word).len()
        }
        Move::First => 0,
        Move::Last => text.len(),
        _ => return None,
    };
    Some(snap(text, target))
}

pub fn insert(text: &mut String, cursor: &mut usize, piece: &str) {
    text.insert_str(*cursor, piece);
    *cursor = past_grapheme(text, *cursor + piece.len());
}

pub fn apply(text: &mut String, cursor: &mut usize, edit: Edit) {
    let removed = match edit {
        Edit::Insert(c) => return insert(text, cursor, c.encode_utf8(&mut [0; 4])),
        Edit::Backspace => previous_boundary(text, *cursor)..*cursor,
        Edit::Delete => *cursor..next_boundary(text, *cursor),
        Edit::DeleteWord => move_cursor(text, *cursor, Move::WordLeft).unwrap_or(0)..*cursor,
        Edit::Clear => 0..text.len(),
    };
    text.replace_range(removed.clone(), "");
    *cursor = past_grapheme(text, removed.start);
}

/// An edit can join two graphemes into one; the cursor then belongs after it.
fn past_grapheme(text: &str, at: usize) -> usize {
    let start = snap(text, at);
    if start == at { at } else { next_boundary(text, start) }
}

/// Pasted text with its line breaks as line feeds; terminals send them as CR or CRLF.
pub fn with_line_feeds(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}
