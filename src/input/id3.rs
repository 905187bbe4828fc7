//! The ID3v2 tag, which may stand in front of sound in any format.

const HEADER_BYTES: usize = 10;

/// The length of the tag that the bytes start with, if they do. It may be past their end.
pub fn tag_length(bytes: &[u8]) -> Option<usize> {
    let [b'I', b'D', b'3', 2..=4, _revision, _flags, size @ ..] = *bytes.first_chunk::<HEADER_BYTES>()?
    else {
        return None;
    };
    // The size has seven bits in each byte, so that it cannot look like a frame header.
    let mut body = 0;
    for byte in size {
        if byte >= 0x80 {
            return None;
        }
        body = body << 7 | usize::from(byte);
    }
    let end = HEADER_BYTES + body;
    // A footer repeats the header, with the name backwards.
    let has_footer = bytes.get(end..).is_some_and(|rest| rest.starts_with(b"3DI"));
    Some(if has_footer { end + HEADER_BYTES } else { end })
}

/// What follows the tags at the start, and any zeros that pad them past their size.
pub fn after_tags(mut bytes: &[u8]) -> &[u8] {
    while let Some(length) = tag_length(bytes) {
        bytes = bytes.get(length..).unwrap_or_default();
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        // An MP4 file starts with zeros of its own.
        if !bytes.get(4..).is_some_and(|rest| rest.starts_with(b"ftyp")) {
            bytes = &bytes[zeros..];
        }
    }
    bytes
}
