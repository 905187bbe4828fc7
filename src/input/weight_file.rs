//! Reads a weight table from a file, as a spreadsheet saves it.

use super::text::{self, Reading};
use super::typed_weights;
use crate::engine::error::Result;
use crate::engine::weights::WeightTable;

pub fn read(bytes: Vec<u8>, reading: &Reading) -> Result<WeightTable> {
    typed_weights::parse(text::read(bytes, reading)?.content.text().unwrap_or_default())
}
