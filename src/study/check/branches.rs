//! What the shape of a code's tree says, whatever the weights.

use super::sorted_code::{Clash, SortedCode};
use crate::source::TypedCode;

/// Two entries of which the first's word ends the second's. `None` if the code can be read backwards.
pub fn suffix_clash(code: &TypedCode) -> Option<Clash> {
    let entries =
        code.entries.iter().map(|(_, word)| (String::new(), word.chars().rev().collect())).collect();
    SortedCode::new(&TypedCode { entries, ..TypedCode::default() }).clash()
}

/// Whether some weights have this prefix code as a Huffman code. `free` are its free words.
pub fn can_be_huffman(code: &TypedCode, free: &[String], radix: u8) -> bool {
    let longest = code.entries.iter().map(|(_, word)| word.len()).max().unwrap_or(0);
    if code.entries.len() == 1 {
        return longest == 1;
    }
    // Only the first merge may take dummies. It takes two symbols at least, and lies deepest.
    let is_beside_first = |word: &String| word.len() == longest && free[0].starts_with(&word[..longest - 1]);
    free.len() + 2 <= usize::from(radix) && free.iter().all(is_beside_first)
}
