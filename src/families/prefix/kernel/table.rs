//! The decoder's table: for each value of the next 11 bits, all the whole codewords that they start with.

use super::header::CompleteCode;
use super::layout::MAX_LENGTH;

/// Byte 0, the lowest, is the number of bits that the entry's codewords take. Byte 1 is the number of
/// symbols. The symbols fill the other bytes from the highest down.
pub type DecodeEntry = u64;

pub const MAX_SYMBOLS: usize = 6;

/// No entry counts more than [`MAX_SYMBOLS`]. Assembly relies on that, so only [`DecodeTableBuilder`] makes one.
#[derive(Clone, Copy)]
pub struct DecodeTable<'a>(&'a [DecodeEntry; 1 << MAX_LENGTH]);

impl<'a> DecodeTable<'a> {
    #[inline(always)]
    pub fn entries(self) -> &'a [DecodeEntry; 1 << MAX_LENGTH] {
        self.0
    }
}

pub struct DecodeTableBuilder {
    /// Two sets of tables, each built from the other. In a set, the table for k bits starts at index 2^k.
    sets: Box<[[DecodeEntry; 2 << MAX_LENGTH]; 2]>,
}

impl Default for DecodeTableBuilder {
    fn default() -> Self {
        Self { sets: Box::new([[0; 2 << MAX_LENGTH]; 2]) }
    }
}

impl DecodeTableBuilder {
    /// An entry for k bits is a first codeword plus the entry for the bits that are left. So there is a
    /// pass for each slot in an entry, from the last to the first.
    ///
    /// A pass adds at most one symbol to an entry of the pass before. It reads no older entry, because a
    /// codeword takes at least `shortest` bits. So no entry counts more symbols than there are passes.
    #[inline(always)]
    pub fn build(&mut self, code: &CompleteCode, max_symbols: usize) -> DecodeTable<'_> {
        let lengths = code.lengths();
        let shortest = usize::from(lengths[usize::from(code.symbols()[0])]);
        let slots = max_symbols.min(MAX_LENGTH / shortest);
        assert!(slots <= MAX_SYMBOLS);
        for slot in (0..slots).rev() {
            let [even, odd] = &mut *self.sets;
            let (heads, tails) = if slot % 2 == 0 { (even, &*odd) } else { (odd, &*even) };
            let narrowest = if slot == 0 { MAX_LENGTH } else { 0 };
            for width in narrowest..=MAX_LENGTH - slot * shortest {
                let mut free = &mut heads[1 << width..2 << width];
                for &symbol in code.symbols() {
                    let length = lengths[usize::from(symbol)];
                    let Some(left) = width.checked_sub(length.into()) else { break };
                    let head =
                        DecodeEntry::from(length) | 1 << 8 | DecodeEntry::from(symbol) << (56 - 8 * slot);
                    let entries = free.split_off_mut(..1 << left).unwrap_or_default();
                    // Most codewords leave no bit or one. These two cases spare them a loop.
                    if let [only] = entries {
                        *only = head;
                    } else if entries.len() == 2 && shortest > 1 {
                        entries[..2].fill(head);
                    } else if slot + 1 == slots {
                        entries.fill(head);
                    } else {
                        for (entry, tail) in entries.iter_mut().zip(&tails[1 << left..]) {
                            *entry = head + tail;
                        }
                    }
                }
                free.fill(0);
            }
        }
        let entries = self.sets[0].last_chunk().expect("a set ends with its widest table");
        debug_assert!(entries.iter().all(|entry| usize::from(entry.to_le_bytes()[1]) <= MAX_SYMBOLS));
        DecodeTable(entries)
    }
}
