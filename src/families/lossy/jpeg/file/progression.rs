//! Which bits of which coefficients the scans have sent so far, and the limits on scans.

use super::scan_header::ScanHeader;
use crate::base::{Error, Result};

const MAX_SCANS: usize = 1000;
/// A progressive scan can pass over all blocks in a few bytes, so the passes are limited, and not the bytes.
const MAX_VISITS: usize = 1 << 25;
/// The same for scans that send only what was sent before, which no encoder writes.
const MAX_REPEATED_VISITS: usize = 1 << 20;

const UNSENT: u8 = u8::MAX;

#[derive(Default)]
pub struct Progression {
    /// For each component and coefficient, the lowest bit that has been sent.
    lowest_bits: Vec<[u8; 64]>,
    is_complete: bool,
    scans: usize,
    visits: usize,
    repeated_visits: usize,
}

impl Progression {
    pub fn new(components: usize) -> Self {
        Self { lowest_bits: vec![[UNSENT; 64]; components], ..Self::default() }
    }

    /// Whether no bit of any coefficient is left for another scan.
    pub fn is_complete(&self) -> bool {
        self.is_complete
    }

    /// Counts a scan of so many blocks. It is an error if that passes a limit.
    pub fn add(&mut self, header: &ScanHeader, blocks: usize) -> Result<()> {
        let mut is_repeated = true;
        for &component in &header.components {
            for lowest in &mut self.lowest_bits[component][header.spectrum.clone()] {
                if header.shift < *lowest {
                    *lowest = header.shift;
                    is_repeated = false;
                }
            }
        }
        self.is_complete = self.lowest_bits.as_flattened().iter().all(|&lowest| lowest == 0);
        self.scans += 1;
        self.visits += blocks;
        if is_repeated {
            self.repeated_visits += blocks;
        }
        if self.scans > MAX_SCANS || self.visits > MAX_VISITS || self.repeated_visits > MAX_REPEATED_VISITS {
            return Err(Error::data("the file has more scans than the limit allows"));
        }
        Ok(())
    }
}
