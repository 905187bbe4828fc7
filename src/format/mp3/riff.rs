//! RIFF around MPEG audio: a WAVE file whose format says so, or an RMP3 file.
//!
//! A chunk is a name, a size and its data, padded to an even length. Writers often get the sizes of the file
//! and of its `data` chunk wrong, so those two are never used.

/// "RIFF", the size, and the kind of file.
pub const HEADER_BYTES: usize = 12;
const CHUNK_HEADER_BYTES: usize = 8;
const MPEG_LAYERS_1_AND_2: u16 = 0x50;
const MPEG_LAYER_3: u16 = 0x55;
/// The real format then stands later in the chunk.
const EXTENSIBLE: u16 = 0xFFFE;
/// How many chunks may stand before the format's.
const MAX_EARLY_CHUNKS: usize = 16;

const USUAL_NAMES: [&[u8; 4]; 11] =
    [b"fmt ", b"fact", b"data", b"LIST", b"id3 ", b"ID3 ", b"JUNK", b"cue ", b"bext", b"cart", b"DISP"];

/// Whether the bytes start a RIFF file that holds MPEG audio.
pub fn starts(bytes: &[u8]) -> bool {
    if !bytes.starts_with(b"RIFF") {
        return false;
    }
    match bytes.get(8..HEADER_BYTES) {
        Some(b"RMP3") => true,
        Some(b"WAVE") => {
            matches!(format_in(&bytes[HEADER_BYTES..]), Some(MPEG_LAYERS_1_AND_2 | MPEG_LAYER_3))
        }
        _ => false,
    }
}

fn format_in(mut chunks: &[u8]) -> Option<u16> {
    for _ in 0..MAX_EARLY_CHUNKS {
        if chunks.starts_with(b"fmt ") {
            let field =
                |offset| Some(u16::from_le_bytes(*chunks.get(CHUNK_HEADER_BYTES + offset..)?.first_chunk()?));
            return if field(0)? == EXTENSIBLE { field(24) } else { field(0) };
        }
        chunks = &chunks[chunk_length(chunks)?..];
    }
    None
}

/// The length of the chunk that the bytes start with. Of a chunk that holds the frames or a tag, only the
/// header counts.
pub fn chunk_length(bytes: &[u8]) -> Option<usize> {
    let (name, rest) = bytes.split_first_chunk::<4>()?;
    let size = u32::from_le_bytes(*rest.first_chunk()?) as usize;
    if matches!(name, b"data" | b"id3 " | b"ID3 ") {
        return Some(CHUNK_HEADER_BYTES);
    }
    if !is_name(name) || size > bytes.len() - CHUNK_HEADER_BYTES {
        return None;
    }
    let end = CHUNK_HEADER_BYTES + size;
    // Some writers leave the padding out.
    let is_padded = size % 2 == 1 && bytes.get(end).is_some_and(|byte| !byte.is_ascii_alphanumeric());
    Some(end + usize::from(is_padded))
}

/// Noise often passes for a name, but hardly ever for one of the usual ones.
pub fn has_usual_name(chunk: &[u8]) -> bool {
    chunk.first_chunk().is_some_and(|name| USUAL_NAMES.contains(&name))
}

fn is_name(name: &[u8; 4]) -> bool {
    name.iter().all(|&byte| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'_'))
}
