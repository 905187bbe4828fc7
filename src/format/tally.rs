//! The running check that gzip, zip and `.blz` files keep on their data.

use crc32fast::Hasher;

/// The CRC-32 and the length of some data.
#[derive(Default)]
pub struct Tally {
    crc: Hasher,
    pub length: u64,
}

impl Tally {
    pub fn add(&mut self, bytes: &[u8]) {
        self.crc.update(bytes);
        self.length += bytes.len() as u64;
    }

    pub fn crc(&self) -> u32 {
        self.crc.clone().finalize()
    }
}
