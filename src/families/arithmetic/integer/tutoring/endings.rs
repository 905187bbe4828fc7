//! Which last bits will do. A decoder finds the message if its tag lies in the last interval.

use super::actions::RegisterRow;

impl RegisterRow {
    /// Whether an ending keeps the tag inside, if only this bit follows it.
    pub fn is_decoded_with(&self, ending: &str, following: u8) -> bool {
        let mut bits = ending.bytes().map(|digit| digit - b'0').chain(std::iter::repeat(following));
        let first = bits.next().unwrap_or(following);
        // Each E3 has dropped the tag's second bit, which was the opposite of its first.
        if bits.by_ref().take(self.pending).any(|bit| bit == first) {
            return false;
        }
        let mut tag = u64::from(first);
        for bit in bits.take(self.before.precision as usize - 1) {
            tag = 2 * tag + u64::from(bit);
        }
        (self.before.low..=self.before.high).contains(&tag)
    }

    /// Whether an ending keeps the tag inside, whatever bits follow it.
    pub fn is_safe_ending(&self, ending: &str) -> bool {
        self.is_decoded_with(ending, 0) && self.is_decoded_with(ending, 1)
    }
}
