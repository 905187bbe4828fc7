//! Seeded data, the same on every run.

/// SplitMix64.
pub struct Random(pub u64);

impl Random {
    pub fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.next_u64() % limit as u64) as usize
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    pub fn noise(&mut self, size: usize) -> Vec<u8> {
        (0..size).map(|_| self.next_u64() as u8).collect()
    }

    /// The words of the English sample, shuffled into lines.
    pub fn prose(&mut self, size: usize) -> String {
        let words: Vec<&str> = include_str!("../../assets/samples/english.txt")
            .split_whitespace()
            .filter(|word| word.is_ascii())
            .collect();
        let mut text = String::with_capacity(size + 32);
        while text.len() < size {
            text.push_str(self.pick::<&str>(&words));
            text.push(if self.below(12) == 0 { '\n' } else { ' ' });
        }
        text.truncate(size);
        text
    }
}
