//! A codec's rule in words, as its options change it.

use super::huffman::merging::NUMBERS;
use crate::codec::{Options, Role};

impl Options {
    /// How the codec works with these options.
    pub fn how(&self) -> String {
        for (spec, value) in self.changed() {
            if let Some((_, how)) = spec.hows.iter().find(|(own, _)| *own == value) {
                return (*how).to_owned();
            }
        }
        let usual = self.codec().how;
        let radix = usize::from(self.radix().unwrap_or(2));
        let base = if radix > 2 { format!(" in base {radix}") } else { String::new() };
        let (words, limit) = match self.max_length() {
            Some(limit) => (format!("Past length {limit}, package-merge takes over."), " within that limit"),
            None if self.is_changed(Role::Canonical) => {
                ("Keep the lengths, and assign canonical codewords.".into(), "")
            }
            None if radix > 2 => ("A symbol's codeword is its path from the root.".into(), ""),
            // A rule whose labels can be swapped by hand does not say which branch gets 0.
            None if self.is_changed(Role::ZeroSide) && self.role(Role::Swaps).is_none() => {
                return format!("{usual} Here 0 and 1 swap.");
            }
            None => return usual.to_owned(),
        };
        let count = NUMBERS[radix - 2];
        format!(
            "Merge the {count} lightest nodes until one is left. {words} No prefix code{base}{limit} is shorter."
        )
    }
}
