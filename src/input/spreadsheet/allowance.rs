//! Bounds the memory that the cells of one file take.

use crate::base::limits::too_many;
use crate::base::{Error, Result};

/// The blank ones before a filled one count too.
const MAX_CELLS: usize = 2_000_000;

/// A workbook stores a text once however many cells have it, so its own size is no bound.
const MAX_TEXT_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct CellAllowance {
    cells: usize,
    text_bytes: usize,
}

impl CellAllowance {
    pub fn spend(&mut self, cells: usize, text_bytes: usize) -> Result<()> {
        self.cells = self.cells.saturating_add(cells);
        self.text_bytes = self.text_bytes.saturating_add(text_bytes);
        if self.cells > MAX_CELLS {
            return Err(too_many("cells", MAX_CELLS));
        }
        if self.text_bytes > MAX_TEXT_BYTES {
            return Err(Error::data(format!("its text passes the limit of {} MiB", MAX_TEXT_BYTES >> 20)));
        }
        Ok(())
    }
}
