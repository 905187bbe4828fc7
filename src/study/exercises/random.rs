//! Random choices that are the same on every system and in every release.
//!
//! ChaCha's stream is fixed by its definition. The sampling on top is written here, since a crate may change its own.

use std::ops::RangeInclusive;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub struct Random(ChaCha8Rng);

impl Random {
    /// The stream that belongs to a text. Each 32 bytes of it are mixed into the key in turn.
    pub fn named(name: &str) -> Self {
        let mut stream = ChaCha8Rng::from_seed([0; 32]);
        for piece in name.as_bytes().chunks(32) {
            let mut key = [0; 32];
            stream.fill_bytes(&mut key);
            for (byte, added) in key.iter_mut().zip(piece) {
                *byte ^= added;
            }
            stream = ChaCha8Rng::from_seed(key);
        }
        Self(stream)
    }

    /// One of 0 to `count − 1`. The counts are so small against 2⁶⁴ that the remainder is as good as even.
    pub fn below(&mut self, count: usize) -> usize {
        (self.0.next_u64() % count as u64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// Fisher and Yates's shuffle.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last + 1));
        }
    }

    /// So many different items, in a random order.
    pub fn sample<T: Clone>(&mut self, items: &[T], count: usize) -> Vec<T> {
        let mut items = items.to_vec();
        self.shuffle(&mut items);
        items.truncate(count);
        items
    }
}
