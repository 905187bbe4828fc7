//! Prefix codes for the fields of tokens, such as their offsets.

use std::ops::Range;

use crate::base::bits::BitReader;
use crate::base::symbol::SymbolId;
use crate::codec::code::coder::read_codeword;
use crate::codec::code::table::CodeTable;
use crate::source::Source;

#[derive(Debug)]
pub struct FieldCode {
    pub name: &'static str,
    /// The values that the field takes, and how often.
    pub source: Source,
    pub code: CodeTable,
    /// For each symbol, the plain bits that follow its codeword. Empty if there never are any.
    pub extra_bits: Vec<u32>,
}

/// One field of one token.
#[derive(Debug, Clone)]
pub struct Field {
    pub symbol: SymbolId,
    pub extra_bits: Range<u64>,
}

/// Reads a token's bits with each code in turn, for as long as they last.
pub fn fields_of(codes: &[FieldCode], mut bits: BitReader) -> Vec<Field> {
    let read = |field: &FieldCode| {
        let symbol = (!bits.is_finished()).then(|| read_codeword(&field.code, &mut bits).ok())??;
        let start = bits.position();
        bits.take(field.extra_bits.get(symbol as usize).copied().unwrap_or(0)).ok()?;
        Some(Field { symbol, extra_bits: start..bits.position() })
    };
    codes.iter().map_while(read).collect()
}
