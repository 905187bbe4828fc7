//! Says in plain words why the `png` crate refuses a file.
//!
//! The crate tells its causes only as text, which has Rust's debug forms in it. So none of it is passed on.

use png::DecodingError;

use crate::base::Error;

/// A piece of the crate's text, and what it means. The first that fits counts. `{chunk}` is the chunk's name.
const CAUSES: &[(&str, &str)] = &[
    ("CRC error", "the CRC-32 of its {chunk} chunk does not match it"),
    ("before IHDR", "its {chunk} chunk comes before the IHDR chunk"),
    ("is invalid after", "its {chunk} chunk comes too late"),
    ("is invalid before", "its {chunk} chunk comes too early"),
    ("must appear between", "its {chunk} chunk is not between PLTE and IDAT"),
    ("at most once", "it has a second {chunk} chunk"),
    ("Unexpected restart", "its {chunk} chunks are not in one row"),
    ("Chunk length wrong", "its {chunk} chunk has a wrong length"),
    ("Unrecognized critical", "its {chunk} chunk is of no known kind, and may not be skipped"),
    ("chunk is missing", "it has no IDAT chunk"),
    ("not have enough data", "its IDAT chunks hold too few rows"),
    ("WrongChecksum", "the Adler-32 checksum of its IDAT stream does not match"),
    ("InsufficientInput", "its IDAT stream ends too soon"),
    ("deflate stream", "its IDAT stream cannot be decoded; 'bitlens inspect' shows where"),
    ("Missing palette", "it has no PLTE chunk"),
    ("palette entries", "its PLTE chunk has too few colours"),
    ("image dimensions", "its IHDR chunk gives a width or a height that is not allowed"),
    ("color/depth", "its IHDR chunk gives a bit depth that its colour type does not have"),
    ("bit depth", "its IHDR chunk gives an unknown bit depth"),
    ("Invalid color type", "its IHDR chunk gives an unknown colour type"),
    ("Unknown compression", "its IHDR chunk gives an unknown compression method"),
    ("Unknown interlace", "its IHDR chunk gives an unknown interlace method"),
    ("Unknown filter", "a row, or its IHDR chunk, names an unknown filter"),
    ("Transparency chunk", "it has both an alpha channel and a tRNS chunk"),
];

pub fn damaged(error: DecodingError) -> Error {
    let text = match error {
        DecodingError::IoError(_) => return Error::data("it is cut short"),
        DecodingError::LimitsExceeded => return Error::data("it needs more memory than the limit allows"),
        _ => error.to_string(),
    };
    let found = CAUSES.iter().find(|(piece, _)| text.contains(piece));
    let cause = found.map_or("one of its chunks breaks the format's rules", |&(_, cause)| cause);
    Error::data(format!("it is damaged: {}", cause.replace("{chunk}", &chunk_name(&text))))
}

/// The crate writes a chunk as `ChunkType { type: IDAT, critical: true, … }`.
fn chunk_name(text: &str) -> String {
    let name = text.split_once("type: ").and_then(|(_, rest)| rest.split_once(", critical"));
    match name {
        Some((name, _)) if name.bytes().all(|byte| byte.is_ascii_alphabetic()) => name.to_owned(),
        _ => "unnamed".to_owned(),
    }
}
