//! The words that a prefix code leaves free, and how new ones are assigned from them.

use std::collections::{BTreeSet, VecDeque};

/// A code of very long words can leave billions of digits free.
const MAX_DIGITS: usize = 1 << 22;

/// The root of each unused branch, shortest first, then least first. The words must be prefix-free. `None` if
/// they would be too many to write out.
pub fn free_words(words: &[&str], radix: u8) -> Option<Vec<String>> {
    let mut sorted = words.to_vec();
    sorted.sort_unstable();
    let mut free = Vec::new();
    let mut digits = 0;
    // Each fork waits with its depth and the words below it.
    let mut forks = VecDeque::from([(0, &sorted[..])]);
    while let Some((depth, mut below)) = forks.pop_front() {
        let path = below.first().map_or("", |word| &word[..depth]);
        for digit in b'0'..b'0' + radix {
            let (branch, rest) =
                below.split_at(below.partition_point(|word| word.as_bytes()[depth] == digit));
            below = rest;
            match branch {
                [] if digits > MAX_DIGITS => return None,
                [] => {
                    digits += depth + 1;
                    free.push(format!("{path}{}", char::from(digit)));
                }
                [word] if word.len() == depth + 1 => {}
                _ => forks.push_back((depth + 1, branch)),
            }
        }
    }
    Some(free)
}

/// Words of these lengths from the free branches: the shortest first, and of one length the least first, in
/// the order given. `None` if there is no room for them.
pub fn assign_words(free: &[String], lengths: &[usize], radix: u8) -> Option<Vec<String>> {
    let mut order: Vec<usize> = (0..lengths.len()).collect();
    order.sort_by_key(|&index| lengths[index]);
    let mut words = vec![String::new(); lengths.len()];
    let mut longer = free.iter().peekable();
    let mut usable = BTreeSet::new();
    for index in order {
        let length = lengths[index];
        while let Some(root) = longer.next_if(|root| root.len() <= length) {
            usable.insert(root.clone());
        }
        let mut word: String = usable.pop_first()?;
        while word.len() < length {
            usable.extend((1..radix).map(|digit| format!("{word}{digit}")));
            word.push('0');
        }
        words[index] = word;
    }
    Some(words)
}

/// The word that stands opposite in the tree: the least becomes the greatest.
pub fn mirrored(word: &str, radix: u8) -> String {
    word.bytes().map(|digit| char::from(b'0' + (radix - 1) - (digit - b'0'))).collect()
}
