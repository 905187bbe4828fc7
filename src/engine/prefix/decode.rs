//! Decodes digits by walking the code tree.

use super::table::CodeTable;
use crate::engine::error::{Error, Result};
use crate::engine::limits::MAX_BYTES;
use crate::engine::packed::Packed;
use crate::engine::symbol::{Alphabet, SymbolId};
use crate::engine::wording::{grouped, quoted, shortened};

/// Reads typed digits; blanks between them are ignored. Bits are numbered from 0.
pub fn from_digits(
    code: &CodeTable,
    alphabet: &Alphabet,
    notation: &str,
) -> Result<impl Iterator<Item = SymbolId> + use<>> {
    let tree = &code.tree;
    // Packed, because a plain id is four times the size of the digit that may stand for it.
    let mut decoded = Packed::with_width(1);
    let Some(root) = tree.root() else { return Ok(decoded.into_values()) };
    let (mut at, mut start, mut size) = (root, 0, 0);
    for (index, c) in notation.chars().filter(|c| !c.is_whitespace()).enumerate() {
        let Some(digit) = c.to_digit(2) else {
            return Err(Error::data(format!(
                "{} at bit {} is not 0 or 1",
                quoted(&c.to_string()),
                grouped(index)
            )));
        };
        at = tree.child(at, digit as u8).ok_or_else(|| {
            let read = shortened(&tree.path(at), 40);
            Error::data(format!("no codeword starts with {read}{digit}, read from bit {}", grouped(start)))
        })?;
        if let Some(symbol) = tree[at].symbol {
            size += alphabet.bytes(symbol).len();
            if size > MAX_BYTES {
                return Err(Error::data(format!(
                    "the output passes the limit of 256 MiB at bit {}",
                    grouped(index)
                )));
            }
            decoded.push(symbol);
            (at, start) = (root, index + 1);
        }
    }
    if at != root {
        let (read, start) = (shortened(&tree.path(at), 40), grouped(start));
        return Err(Error::data(format!(
            "the bits end inside a codeword: {read}, from bit {start}, is only its start"
        )));
    }
    Ok(decoded.into_values())
}
