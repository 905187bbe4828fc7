//! The checks that gzip, zlib, zip and `.blz` files keep on their data.

use crc32fast::Hasher;

use crate::base::{Error, Result};

#[derive(Debug, Default, Clone, Copy)]
pub struct CrcAndLength {
    pub crc: u32,
    pub length: u64,
}

impl CrcAndLength {
    pub fn add(&mut self, bytes: &[u8]) {
        let mut hasher = Hasher::new_with_initial(self.crc);
        hasher.update(bytes);
        self.crc = hasher.finalize();
        self.length += bytes.len() as u64;
    }
}

/// Compares the checksum that a file states with the one computed from its data.
pub fn expect_same(what: &str, stated: u32, found: u32) -> Result<()> {
    if stated == found {
        return Ok(());
    }
    Err(Error::data(format!("the {what} is {stated:08X}, but the data has {found:08X}: it is damaged")))
}
