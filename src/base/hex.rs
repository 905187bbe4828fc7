//! Reads bytes in hex as people copy them: `2bc9`, `2B C9`, `0x2b, 0xc9`, `\x2b\xc9` or `2b:c9`.

use super::error::{Error, Result};
use super::wording::{grouped, quoted};

/// Each byte with the offset in the text at which it ends.
pub fn bytes_with_ends(text: &str) -> Result<Vec<(u8, usize)>> {
    let is_gap = |c: char| c.is_whitespace() || ",;.:-{}[]()'\"".contains(c);
    let mut bytes = Vec::new();
    let mut rest = text.trim_start().strip_prefix("b'").unwrap_or(text).trim_start_matches(is_gap);
    while !rest.is_empty() {
        let after_prefix = ["0x", "0X", "\\x"].iter().find_map(|prefix| rest.strip_prefix(prefix));
        let digits = after_prefix.unwrap_or(rest);
        let count = digits.bytes().take(2).take_while(u8::is_ascii_hexdigit).count();
        // `0x3` is a whole byte, but a bare `3` is half of one.
        let is_whole = count == 2 || count == 1 && after_prefix.is_some();
        let Some(byte) = u8::from_str_radix(&digits[..count], 16).ok().filter(|_| is_whole) else {
            let cause = format!("expected two hex digits, such as 1F, not {}", quoted(rest));
            return Err(Error::data(cause).at(format!("byte {}", grouped(bytes.len()))));
        };
        bytes.push((byte, text.len() - digits.len() + count));
        rest = digits[count..].trim_start_matches(is_gap);
    }
    Ok(bytes)
}
