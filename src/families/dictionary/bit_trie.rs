//! The phrases of binary LZ as a trie that stays quick when it outgrows the processor's caches.
//!
//! A plain trie waits for memory at every bit, since each node holds the address of the next. Here three levels
//! share a block, and a block's place in the table follows from the phrase's bits alone. So all blocks of a phrase
//! can be fetched at once.

use crate::base::cpu::prefetch;

const LEVELS: usize = 3;
const FIRST_HASH: u64 = 1;
const FIRST_SLOTS: usize = 64;

/// A smaller table stays in the cache.
const MAX_CACHED_SLOTS: usize = 1 << 18;

/// Stands for the index of the empty phrase, which the dictionary lacks.
const EMPTY_PHRASE: u32 = 1 << 30;

/// A phrase, and those that extend it by one or two bits.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
struct TrieBlock {
    /// Tells the first phrase from all others: its prefix's index and its last bit. 0 marks a free slot.
    key: u32,
    /// The indexes in heap order: node n has the children 2n + 1 and 2n + 2. A child of 0 is missing.
    nodes: [u32; (1 << LEVELS) - 1],
}

pub struct BitTrie {
    blocks: Vec<TrieBlock>,
    /// The hash of each block, which places it again when the table grows.
    hashes: Vec<u32>,
    block_count: usize,
}

/// The longest known phrase at the start of some bits.
pub struct LongestPhrase {
    pub index: u32,
    pub length: usize,
    /// The bit that no known phrase goes on with. `None` if the bits have run out.
    pub next_bit: Option<u32>,
    /// Where the phrase with that bit belongs.
    slot: usize,
    node: usize,
    hash: u32,
}

fn key_of(prefix: u32, bit: u32) -> u32 {
    2 * prefix + bit + 1
}

fn child(node: usize, bit: u32) -> usize {
    2 * node + 1 + bit as usize
}

/// The next block's hash, from the node that the last block is left by and the bit after it.
fn mixed(hash: u64, node: usize, bit: u32) -> u64 {
    (hash ^ hash >> 29).wrapping_add(child(node, bit) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

fn top_half(hash: u64) -> u32 {
    (hash >> 32) as u32
}

impl BitTrie {
    /// The phrase 0 has the index `first`, and the phrase 1 the next.
    pub fn new(first: u32) -> Self {
        let mut trie = Self::with_slots(FIRST_SLOTS);
        for bit in 0..2 {
            let missing = trie.longest_phrase([bit].into_iter());
            trie.extend(&missing, first + bit);
        }
        trie
    }

    fn with_slots(count: usize) -> Self {
        Self { blocks: vec![TrieBlock::default(); count], hashes: vec![0; count], block_count: 0 }
    }

    /// Asks the processor for the blocks that a phrase of about this length would pass.
    #[inline]
    pub fn fetch_ahead(&self, bits: impl Iterator<Item = u32>, length: usize) {
        if self.blocks.len() <= MAX_CACHED_SLOTS {
            return;
        }
        let mut hash = FIRST_HASH;
        let mut node = 0;
        for (depth, bit) in bits.take(length + 2 * LEVELS).enumerate() {
            if depth % LEVELS == 0 {
                hash = mixed(hash, node, bit);
                prefetch(&self.blocks, self.first_slot(top_half(hash)));
                node = 0;
            } else {
                node = child(node, bit);
            }
        }
    }

    /// Reads the phrase and the bit after it.
    #[inline]
    pub fn longest_phrase(&self, mut bits: impl Iterator<Item = u32>) -> LongestPhrase {
        let mut found =
            LongestPhrase { index: EMPTY_PHRASE, length: 0, next_bit: None, slot: 0, node: 0, hash: 0 };
        let mut hash = FIRST_HASH;
        while let Some(bit) = bits.next() {
            hash = mixed(hash, found.node, bit);
            found.hash = top_half(hash);
            found.slot = self.slot_of(found.hash, key_of(found.index, bit));
            found.node = 0;
            let block = &self.blocks[found.slot];
            if block.key == 0 {
                return LongestPhrase { next_bit: Some(bit), ..found };
            }
            found.index = block.nodes[0];
            found.length += 1;
            for _ in 1..LEVELS {
                let Some(bit) = bits.next() else { return found };
                found.node = child(found.node, bit);
                if block.nodes[found.node] == 0 {
                    return LongestPhrase { next_bit: Some(bit), ..found };
                }
                found.index = block.nodes[found.node];
                found.length += 1;
            }
        }
        found
    }

    /// Enters the phrase that the last search has just missed.
    #[inline]
    pub fn extend(&mut self, phrase: &LongestPhrase, index: u32) {
        let Some(bit) = phrase.next_bit else { return };
        self.blocks[phrase.slot].nodes[phrase.node] = index;
        if phrase.node == 0 {
            self.blocks[phrase.slot].key = key_of(phrase.index, bit);
            self.hashes[phrase.slot] = phrase.hash;
            self.block_count += 1;
            if 3 * self.block_count > 2 * self.blocks.len() {
                self.grow();
            }
        }
    }

    /// The hash's top bits choose, so the blocks keep their order when the table grows.
    #[inline]
    fn first_slot(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.blocks.len() as u64) >> 32) as usize
    }

    /// The slot that has this key, or else the free one that it would take.
    #[inline]
    fn slot_of(&self, hash: u32, key: u32) -> usize {
        let mut slot = self.first_slot(hash);
        while self.blocks[slot].key != key && self.blocks[slot].key != 0 {
            slot = (slot + 1) & (self.blocks.len() - 1);
        }
        slot
    }

    fn grow(&mut self) {
        let mut larger = Self { block_count: self.block_count, ..Self::with_slots(2 * self.blocks.len()) };
        for (block, &hash) in self.blocks.iter().zip(&self.hashes).filter(|(block, _)| block.key != 0) {
            let slot = larger.slot_of(hash, block.key);
            larger.blocks[slot] = *block;
            larger.hashes[slot] = hash;
        }
        *self = larger;
    }
}
