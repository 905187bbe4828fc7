//! A coded message as bits.

use std::fmt::{self, Write};

use crate::base::Bits;

/// Bits in a row. They are displayed as the digits 0 and 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BitString(pub(super) Bits);

impl BitString {
    /// How many bits there are.
    pub fn len(&self) -> u64 {
        self.0.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Each bit, from the first. `true` is 1.
    pub fn iter(&self) -> impl Iterator<Item = bool> + '_ {
        let mut reader = self.0.reader();
        std::iter::from_fn(move || reader.bit().ok())
    }

    /// Eight bits to a byte, the first in the highest place. Zeros fill the last byte.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.bytes()
    }
}

impl fmt::Display for BitString {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.iter().try_for_each(|bit| out.write_char(if bit { '1' } else { '0' }))
    }
}
