//! A codec's rule in words, as its options change it.

use super::huffman::merging::NUMBERS;
use crate::codec::{Options, Role, VariantRules};

impl Options {
    /// The rules of a changed option that replace the codec's own.
    fn variant(&self) -> Option<&'static VariantRules> {
        self.changed().find_map(|(spec, value)| spec.hows.iter().find(|rules| rules.value == value))
    }

    /// How the codec decodes with these options.
    pub fn how_to_decode(&self) -> &'static str {
        self.variant().map_or(self.codec().how_to_decode, |rules| rules.how_to_decode)
    }

    /// How the codec encodes with these options.
    pub fn how(&self) -> String {
        if let Some(rules) = self.variant() {
            return rules.how.to_owned();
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
