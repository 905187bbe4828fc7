//! The working of the whole run.

use super::record::JpegRecord;
use crate::codec::exhibit::{Align, View};
use crate::codec::recording::{Value, Working, WorkingKind};
use crate::families::lossy::jpeg::scan_view::notation;
use crate::families::lossy::wording::cell;

/// A row for each block. Without an original, it is the decoder's.
pub fn blocks<'a>(record: &'a JpegRecord, view: &'a View) -> Working<'a> {
    let keys: &[&str] = match record.origin.original() {
        Some(_) => &["block", "pixels", "coefficients", "table", "token"],
        None => &["block", "token", "table", "products", "inverse", "pixels"],
    };
    let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Left)).collect();
    Working::of_tokens("Blocks", &columns, view, |token| {
        let block = record.block(token.index);
        let label = Value::text(block.label());
        let numbers = Value::text(notation(block.numbers));
        let table = cell(*block.steps);
        if let Some(transform) = &block.transform {
            let pixels = transform.samples.map(|sample| sample + 128.0);
            return vec![label, cell(pixels), cell(transform.coefficients), table, numbers];
        }
        let decoded = &block.decoded;
        vec![label, numbers, table, cell(decoded.products), cell(decoded.samples), cell(decoded.pixels)]
    })
    .of_kind(WorkingKind::Recap)
}
