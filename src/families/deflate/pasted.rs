//! Finds the DEFLATE stream in hex as people copy it, inside a zlib or gzip wrapper or without.

use super::inflate::Inflater;
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, MAX_BYTES, Result, hex};
use crate::codec::Rewritten;

const GZIP_MAGIC: [u8; 3] = [0x1F, 0x8B, 8];
/// An empty stored block, with which a compressor flushes.
pub const FLUSH: [u8; 4] = [0, 0, 0xFF, 0xFF];

/// `None` if the text is no hex, which the codec's own reader then says in its words.
pub fn stream_in(typed: &str) -> Result<Option<Rewritten>> {
    let Ok(found) = hex::bytes_with_ends(typed) else { return Ok(None) };
    let bytes: Vec<u8> = found.iter().map(|&(byte, _)| byte).collect();
    let is_gzip = bytes.starts_with(&GZIP_MAGIC);
    let start = match bytes[..] {
        _ if is_gzip => {
            gzip_header_length(&bytes).ok_or_else(|| Error::data("the gzip header is cut short"))?
        }
        // A stored block whose padding is not zero can start with the same two bytes.
        [_, low, high, not_low, not_high, ..] if [low, high] == [!not_low, !not_high] => 0,
        [method, flags, ..]
            if method & 0x8F == 8 && u16::from_be_bytes([method, flags]).is_multiple_of(31) =>
        {
            2
        }
        _ => 0,
    };
    if start == 0 {
        return Ok(Some(Rewritten::of_bytes(found, None)));
    }
    let (length, verdict) = check(&bytes[start..], is_gzip)?;
    let note = format!("The {} wrapper is taken off{verdict}.", if is_gzip { "gzip" } else { "zlib" });
    let mut rewritten = Rewritten::of_bytes(found[start..start + length].iter().copied(), Some(note));
    // The trailer belongs with the last token.
    let last_byte = rewritten.ends.len().saturating_sub(3);
    rewritten.ends[last_byte..].fill(typed.len() as u32);
    Ok(Some(rewritten))
}

/// RFC 1952, section 2.3.
fn gzip_header_length(bytes: &[u8]) -> Option<usize> {
    let flags = *bytes.get(3)?;
    let mut length = 10;
    if flags & 4 != 0 {
        length += 2 + usize::from(u16::from_le_bytes(*bytes.get(length..)?.first_chunk()?));
    }
    for _name_or_comment in [8, 16].into_iter().filter(|flag| flags & flag != 0) {
        length += bytes.get(length..)?.iter().position(|&byte| byte == 0)? + 1;
    }
    Some(length + usize::from(flags & 2)).filter(|&length| length < bytes.len())
}

/// How many of the bytes are the stream, and a clause on its checksum. A stream that does not decode is left
/// whole, so that the decoder names the place.
fn check(bytes: &[u8], is_gzip: bool) -> Result<(usize, &'static str)> {
    let mut crc = crc32fast::Hasher::new();
    let mut adler = simd_adler32::Adler32::new();
    let mut size = 0;
    let mut unread = bytes;
    let input = &mut LowFirstReader::new(&mut unread, 0);
    let outcome = Inflater::default().read_stream(input, &mut |data: &[u8]| {
        crc.update(data);
        adler.write(data);
        size += data.len();
        if size > MAX_BYTES { Err(Error::cancelled()) } else { Ok(()) }
    });
    let length = if outcome.is_ok() { (input.position() / 8) as usize } else { bytes.len() };
    let expected = match is_gzip {
        true => [crc.finalize().to_le_bytes(), (size as u32).to_le_bytes()].concat(),
        false => adler.finish().to_be_bytes().to_vec(),
    };
    match &bytes[length..] {
        [] => Ok((length, "; it has no checksum")),
        trailer if trailer == expected => Ok((length, ", and its checksum holds")),
        _ => Err(Error::data(
            "what follows the stream is not its checksum: the data or the wrapper is damaged",
        )),
    }
}
