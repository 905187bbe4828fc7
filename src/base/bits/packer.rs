//! Writes and reads bits eight bytes at a time, most significant bit first.

/// The most bits that one `put` takes, and the fewest that one `peek` gives.
pub const MAX_BITS: u32 = 56;

/// The spare bytes that a packer needs after its last bit.
pub const SLACK: usize = 8;

pub struct Packer<'a> {
    /// The output from the unfinished byte on.
    free: &'a mut [u8],
    size: usize,
    /// The latest bits. The low `pending` of them do not yet fill a byte.
    recent: u64,
    pending: u32,
}

impl<'a> Packer<'a> {
    pub fn new(out: &'a mut [u8]) -> Self {
        Self { size: out.len(), free: out, recent: 0, pending: 0 }
    }

    /// Appends `value`, which fits `width` bits, but leaves the writing to the next [`Self::put`].
    #[inline(always)]
    pub fn hold(&mut self, value: u64, width: u32) {
        self.recent = self.recent.wrapping_shl(width) | value;
        self.pending += width;
    }

    /// Appends `value` and writes. Together with the bits held, `width` is from 1 to [`MAX_BITS`].
    #[inline(always)]
    pub fn put(&mut self, value: u64, width: u32) {
        self.hold(value, width);
        let aligned = self.recent.wrapping_shl(self.pending.wrapping_neg());
        // A whole word is stored, but only the finished bytes are passed. `% 8` spares a bounds check.
        self.free[..8].copy_from_slice(&aligned.to_be_bytes());
        self.free = &mut std::mem::take(&mut self.free)[(self.pending / 8 % 8) as usize..];
        self.pending %= 8;
    }

    pub fn position(&self) -> usize {
        (self.size - self.free.len()) * 8 + self.pending as usize
    }

    /// Fills the last byte with zeros, and returns the number of bytes.
    pub fn pad(&mut self) -> usize {
        if self.pending > 0 {
            self.put(0, 8 - self.pending);
        }
        self.position() / 8
    }
}

/// The bits from `position` on, aligned to the left. Past the end there are zeros.
#[inline(always)]
pub fn peek(bytes: &[u8], position: usize) -> u64 {
    #[cold]
    fn padded(bytes: &[u8], start: usize) -> [u8; 8] {
        std::array::from_fn(|index| bytes.get(start + index).copied().unwrap_or(0))
    }

    let start = position / 8;
    let word = bytes.get(start..start + 8).and_then(|word| word.try_into().ok());
    u64::from_be_bytes(word.unwrap_or_else(|| padded(bytes, start))) << (position % 8)
}
