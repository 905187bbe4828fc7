//! Converts to UTF-8, in the input's own buffer wherever that is possible.

use encoding_rs::{DecoderResult, Encoding, UTF_8};

/// Bytes that an encoding cannot hold, handed back untouched.
pub struct InvalidBytes {
    pub bytes: Vec<u8>,
    pub offset: usize,
}

/// Decodes `bytes`, less the encoding's byte order mark.
pub fn to_utf8(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, InvalidBytes> {
    if encoding == UTF_8 {
        let mut text = checked_utf8(bytes)?;
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        Ok(text)
    } else if encoding.is_single_byte() {
        expand_in_place(bytes, encoding)
    } else {
        decode_in_pieces(bytes, encoding)
    }
}

pub fn crlf_to_lf(text: String) -> String {
    let mut bytes = text.into_bytes();
    let mut kept = 0;
    for index in 0..bytes.len() {
        let ends_line = bytes[index] == b'\r' && bytes.get(index + 1) == Some(&b'\n');
        bytes[kept] = bytes[index];
        kept += usize::from(!ends_line);
    }
    bytes.truncate(kept);
    String::from_utf8(bytes).expect("dropping ASCII keeps UTF-8 valid")
}

fn checked_utf8(bytes: Vec<u8>) -> Result<String, InvalidBytes> {
    String::from_utf8(bytes)
        .map_err(|error| InvalidBytes { offset: error.utf8_error().valid_up_to(), bytes: error.into_bytes() })
}

/// Works from the end, where the growing text never overtakes the bytes still to be read.
fn expand_in_place(mut bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, InvalidBytes> {
    let spellings: [Option<char>; 256] = std::array::from_fn(|byte| {
        encoding.decode_without_bom_handling_and_without_replacement(&[byte as u8])?.chars().next()
    });
    if let Some(offset) = bytes.iter().position(|&byte| spellings[usize::from(byte)].is_none()) {
        return Err(InvalidBytes { bytes, offset });
    }
    let spellings = spellings.map(Option::unwrap_or_default);
    let length = bytes.len();
    let mut end: usize = bytes.iter().map(|&byte| spellings[usize::from(byte)].len_utf8()).sum();
    bytes.reserve_exact(end - length);
    bytes.resize(end, 0);
    for index in (0..length).rev() {
        let c = spellings[usize::from(bytes[index])];
        end -= c.len_utf8();
        c.encode_utf8(&mut bytes[end..]);
    }
    checked_utf8(bytes)
}

/// Decoding in one call would reserve room for the worst case, three times the input.
fn decode_in_pieces(bytes: Vec<u8>, encoding: &'static Encoding) -> Result<String, InvalidBytes> {
    let mut decoder = encoding.new_decoder_with_bom_removal();
    let mut text = String::new();
    let mut piece = String::with_capacity(1 << 16);
    let mut done = 0;
    loop {
        piece.clear();
        let (result, read) = decoder.decode_to_string_without_replacement(&bytes[done..], &mut piece, true);
        text.push_str(&piece);
        done += read;
        match result {
            DecoderResult::InputEmpty => return Ok(text),
            DecoderResult::OutputFull => {}
            DecoderResult::Malformed(bad, after) => {
                return Err(InvalidBytes { bytes, offset: done.saturating_sub(usize::from(bad + after)) });
            }
        }
    }
}
