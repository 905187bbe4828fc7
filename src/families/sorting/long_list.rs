//! Move-to-front on a long list, in time that grows with the logarithm of its length.
//!
//! The page shifts all symbols before the one that moves. Here nothing shifts: the symbol leaves its slot empty,
//! and takes the free slot in front of all others. Its place is the number of full slots before its own, which a
//! Fenwick tree counts.

use crate::base::SymbolId;

pub struct LongList {
    /// The symbol that each slot holds, or has last held.
    slots: Vec<SymbolId>,
    slot_of: Vec<u32>,
    /// The first full slot.
    front: usize,
    /// Entry k counts the full slots in the stretch that ends before slot k. Its length is k's lowest set bit.
    counts: Vec<u32>,
}

fn lowest_bit(number: usize) -> usize {
    number & number.wrapping_neg()
}

impl LongList {
    /// The list holds each symbol below its length once.
    pub fn new(list: &[SymbolId]) -> Self {
        let slot_count = (2 * list.len()).next_power_of_two();
        let front = slot_count - list.len();
        let mut slots = vec![0; front];
        slots.extend_from_slice(list);
        let mut slot_of = vec![0; list.len()];
        for (slot, &symbol) in (front as u32..).zip(list) {
            slot_of[symbol as usize] = slot;
        }
        let full_slots = |end: usize| lowest_bit(end).min(end.saturating_sub(front)) as u32;
        Self { slots, slot_of, front, counts: (0..=slot_count).map(full_slots).collect() }
    }

    pub fn len(&self) -> usize {
        self.slot_of.len()
    }

    pub fn place_of(&self, symbol: SymbolId) -> usize {
        let mut end = self.slot_of[symbol as usize] as usize;
        let mut place = 0;
        while end > 0 {
            place += self.counts[end] as usize;
            end -= lowest_bit(end);
        }
        place
    }

    /// The place must be in the list.
    pub fn symbol_at(&self, place: usize) -> SymbolId {
        let mut to_pass = place as u32;
        let mut slot = 0;
        let mut stretch = self.slots.len() / 2;
        while stretch > 0 {
            let full = self.counts[slot + stretch];
            if full <= to_pass {
                to_pass -= full;
                slot += stretch;
            }
            stretch /= 2;
        }
        self.slots[slot]
    }

    pub fn move_to_front(&mut self, symbol: SymbolId) {
        if self.front == 0 {
            *self = Self::new(&self.symbols());
        }
        self.count(self.slot_of[symbol as usize] as usize, -1);
        self.front -= 1;
        self.count(self.front, 1);
        self.slots[self.front] = symbol;
        self.slot_of[symbol as usize] = self.front as u32;
    }

    /// The list without its empty slots.
    fn symbols(&self) -> Vec<SymbolId> {
        let mut list = Vec::with_capacity(self.len());
        for (slot, &symbol) in (0..).zip(&self.slots) {
            if self.slot_of[symbol as usize] == slot {
                list.push(symbol);
            }
        }
        list
    }

    /// Notes that a slot has been filled (1) or emptied (−1).
    fn count(&mut self, slot: usize, change: i32) {
        let mut end = slot + 1;
        while end < self.counts.len() {
            self.counts[end] = self.counts[end].wrapping_add_signed(change);
            end += lowest_bit(end);
        }
    }
}
