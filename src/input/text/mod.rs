//! Turns a file's bytes into the same text however it was saved, or leaves them as bytes.

mod code_page;
mod convert;
mod detect;
pub mod lenient;
pub mod letters;
pub mod names;

use detect::Detection;
pub use detect::guess_note;
use encoding_rs::{Encoding, REPLACEMENT, UTF_8};

use super::foreign;
use super::picture::{self, netpbm};
use crate::base::{Error, Result, grouped, unknown};
use crate::source::Content;

const LONE_CR_NOTE: &str =
    "The text has carriage returns with no line feed after them. Each is a symbol, shown as 0x0D.";
const MARKS_NOTE: &str = "The text has accents that are characters of their own. --unit grapheme joins each to its letter, and --strip-accents drops them.";
const CRLF_NOTE: &str = "CRLF line ends are read as LF; --keep-crlf keeps them.";

/// How bytes are to be read.
#[derive(Clone, Default, PartialEq, Debug)]
pub struct ReadOptions {
    /// `None` detects it.
    pub encoding: Option<&'static Encoding>,
    pub keep_crlf: bool,
    /// Drop the last line end.
    pub trim: bool,
    /// Change nothing, whatever the other fields say.
    pub raw: bool,
}

#[derive(Debug)]
pub struct Document {
    pub content: Content,
    /// What had to be assumed or changed.
    pub notes: Vec<String>,
}

pub fn read(bytes: Vec<u8>, reading: &ReadOptions) -> Result<Document> {
    if reading.raw {
        return Ok(Document { content: picture::with_reader(unchanged(bytes)), notes: Vec::new() });
    }
    let format_note = foreign::note(&bytes);
    let as_bytes = |bytes: Vec<u8>, note: Option<String>| {
        let note = format_note.clone().or(note);
        Ok(Document { content: picture::with_reader(bytes), notes: note.into_iter().collect() })
    };
    let (encoding, note) = match reading.encoding {
        Some(forced) => (with_marked_byte_order(forced, &bytes), None),
        None if netpbm::is_binary_picture(&bytes) => return as_bytes(bytes, None),
        None => match detect::detect(&bytes) {
            Detection::Certain(encoding) => (encoding, None),
            Detection::Guessed(encoding) => (encoding, Some(guess_note(encoding))),
            Detection::Bytes(note) => return as_bytes(bytes, note),
        },
    };
    let name = encoding.name();
    let mut notes = Vec::from_iter(note);
    notes.extend(format_note.clone());
    let mut text = match convert::to_utf8(bytes, encoding) {
        Ok(text) => text,
        Err(invalid) => {
            let fault = format!("the byte at offset {} is not valid {name}", grouped(invalid.offset));
            if reading.encoding.is_some() {
                return Err(Error::data(format!("{fault}; try another --encoding, or --unit byte")));
            }
            return as_bytes(invalid.bytes, Some(format!("Read as bytes, because {fault}.")));
        }
    };
    if !reading.keep_crlf && text.contains("\r\n") {
        text = convert::crlf_to_lf(text);
        notes.push(CRLF_NOTE.to_owned());
    }
    if text.match_indices('\r').any(|(at, _)| !text[at + 1..].starts_with('\n')) {
        notes.push(LONE_CR_NOTE.to_owned());
    }
    // The combining accents, U+0300 to U+036F, start with one of these two bytes.
    let may_have_marks = text.as_bytes().contains(&0xCC) || text.as_bytes().contains(&0xCD);
    if may_have_marks && text.contains(|c| matches!(c, '\u{300}'..='\u{36F}')) {
        notes.push(MARKS_NOTE.to_owned());
    }
    if reading.trim {
        text.truncate(without_last_line_end(&text).len());
    }
    text.shrink_to_fit();
    Ok(Document { content: picture::with_reader(text), notes })
}

/// Reads what may be this program's own output. That is UTF-8 whatever the message was saved in, so
/// `named` counts only where the encoding would have to be guessed.
pub fn read_printed(bytes: Vec<u8>, named: Option<&'static Encoding>) -> Result<Document> {
    let is_certain = match detect::detect(&bytes) {
        Detection::Certain(encoding) => encoding != UTF_8 || std::str::from_utf8(&bytes).is_ok(),
        _ => false,
    };
    let mut document =
        read(bytes, &ReadOptions { encoding: named.filter(|_| !is_certain), ..ReadOptions::default() })?;
    document.notes.retain(|note| !is_about_characters(note));
    Ok(document)
}

/// Whether the note is on line ends or accents, which matter only in a message.
pub fn is_about_characters(note: &str) -> bool {
    [CRLF_NOTE, LONE_CR_NOTE, MARKS_NOTE].contains(&note)
}

/// The encoding that a user names, in any of its usual spellings.
pub fn encoding_named(label: &str) -> Result<&'static Encoding> {
    const COMMON: [&str; 7] =
        ["utf-8", "utf-16le", "utf-16be", "windows-1251", "windows-1252", "windows-1253", "koi8-r"];
    let compact = label.to_lowercase().replace(['-', '_'], "");
    let page = format!("cp{}", compact.trim_start_matches("windows").trim_start_matches("win"));
    let spellings =
        [label, &compact, &page, &compact.replace("utf", "utf-"), &compact.replace("koi8", "koi8-")];
    let found = spellings.iter().find_map(|spelling| Encoding::for_label(spelling.as_bytes()));
    found
        .filter(|&encoding| encoding != REPLACEMENT)
        .ok_or_else(|| Error::usage(unknown("encoding", label, COMMON)))
}

fn without_last_line_end(text: &str) -> &str {
    ["\r\n", "\n", "\r"].iter().find_map(|end| text.strip_suffix(end)).unwrap_or(text)
}

fn unchanged(bytes: Vec<u8>) -> Content {
    if detect::has_binary_controls(&bytes) {
        return bytes.into();
    }
    String::from_utf8(bytes).map_or_else(|error| error.into_bytes().into(), Content::from)
}

/// The name "utf-16" means little-endian, but a byte order mark overrules that.
fn with_marked_byte_order(forced: &'static Encoding, bytes: &[u8]) -> &'static Encoding {
    match Encoding::for_bom(bytes) {
        Some((marked, _)) if marked != UTF_8 && forced.name().starts_with("UTF-16") => marked,
        _ => forced,
    }
}

/// Whether the bytes would be read as text, in any encoding.
pub fn is_text(bytes: &[u8]) -> bool {
    !matches!(detect::detect(bytes), Detection::Bytes(_))
}

/// Whether the bytes are text beyond doubt: UTF-8 without stray controls.
pub fn is_plain_text(bytes: &[u8]) -> bool {
    !detect::has_binary_controls(bytes) && str::from_utf8(bytes).is_ok()
}
