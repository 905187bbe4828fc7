//! Refuses output that would be out of all proportion to the input.
//!
//! The codewords of a comma code for n symbols have n²/2 digits between them, so a few megabytes of
//! distinct words would print for hours.

use crate::analysis::Analysis;
use crate::base::{Error, MAX_BYTES, Result, counted, grouped};

/// No code for bytes has longer words, so a large file alone is never refused.
const DIGITS_PER_TOKEN: u64 = 256;

/// Checks that every codeword can be written in full.
pub fn check_codewords(analysis: &Analysis) -> Result<()> {
    let Some(code) = analysis.table() else { return Ok(()) };
    let digits = analysis.source.alphabet.ids().filter_map(|id| code.length(id)).map(u64::from).sum();
    check("the codewords", digits, MAX_BYTES as u64)
}

/// Checks that the coded message can be written in full.
pub fn check_notation(analysis: &Analysis) -> Result<()> {
    let Some(_) = analysis.table() else { return Ok(()) };
    let limit = (analysis.token_count() as u64 * DIGITS_PER_TOKEN).max(MAX_BYTES as u64);
    check("the coded message", analysis.bit_count(), limit)
}

fn check(what: &str, digits: u64, limit: u64) -> Result<()> {
    if digits <= limit {
        return Ok(());
    }
    Err(Error::data(format!(
        "{what} would take {}, more than the limit of {}; plain 'bitlens explain' shows the figures",
        counted(digits, "digit"),
        grouped(limit)
    )))
}
