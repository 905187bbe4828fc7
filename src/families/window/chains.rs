//! Hash chains: the places in the window that start with the same few symbols.

const END: u32 = u32::MAX;

/// Each chain runs from its most preferred place to its least, so a search may stop at the first
/// match that cannot be beaten.
#[derive(Debug)]
pub struct HashChains {
    shift: u32,
    first: Vec<u32>,
    /// Needed only by chains that grow at their end.
    last: Vec<u32>,
    /// A ring, indexed by position.
    links: Vec<u32>,
}

impl HashChains {
    /// Chains for at most `capacity` neighbouring positions.
    pub fn new(capacity: usize) -> Self {
        let ring = (capacity + 1).next_power_of_two();
        let slots = (ring * 4).clamp(1 << 6, 1 << 20);
        Self {
            shift: u64::BITS - slots.ilog2(),
            first: vec![END; slots],
            last: vec![0; slots],
            links: vec![END; ring],
        }
    }

    #[inline]
    fn slot(&self, hash: u64) -> usize {
        (hash.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> self.shift) as usize
    }

    #[inline]
    fn in_ring(&self, position: usize) -> usize {
        position & (self.links.len() - 1)
    }

    /// Nothing needs removing from a chain that grows in front: a walk ends where the window does.
    #[inline]
    pub fn push_front(&mut self, hash: u64, position: usize) {
        let slot = self.slot(hash);
        let link = self.in_ring(position);
        self.links[link] = std::mem::replace(&mut self.first[slot], position as u32);
    }

    #[inline]
    pub fn push_back(&mut self, hash: u64, position: usize) {
        let slot = self.slot(hash);
        let link = self.in_ring(position);
        let before = self.in_ring(self.last[slot] as usize);
        self.last[slot] = position as u32;
        let end = if self.first[slot] == END { &mut self.first[slot] } else { &mut self.links[before] };
        *end = position as u32;
        self.links[link] = END;
    }

    /// Removes `position`, which must be the first of its chain.
    #[inline]
    pub fn pop_front(&mut self, hash: u64, position: usize) {
        let slot = self.slot(hash);
        self.first[slot] = self.links[self.in_ring(position)];
    }

    /// The positions with this hash, up to the first that lies before `earliest`.
    #[inline]
    pub fn walk(&self, hash: u64, earliest: usize) -> impl Iterator<Item = usize> {
        let valid = move |link: u32| (link != END && link as usize >= earliest).then_some(link as usize);
        std::iter::successors(valid(self.first[self.slot(hash)]), move |&at| {
            valid(self.links[self.in_ring(at)])
        })
    }
}
