//! Finds DEFLATE's matches with hash chains. Matching is lazy, as in section 4 of RFC 1951: a match
//! gives way to a literal if the next byte starts a better one.

use std::mem::replace;

use super::symbols::{MAX_MATCH, MIN_MATCH, WINDOW};
use crate::algorithms::lz77::Match;
use crate::base::zeros;

/// Chains link the positions that agree in so many bytes. Shorter matches have one candidate each.
const CHAINED: usize = 5;
const HASH_BITS: u32 = 16;
const FOUR_HASH_BITS: u32 = 15;
const THREE_HASH_BITS: u32 = 12;
/// From further back, three bytes cost more as a match than as literals.
const MAX_SHORT_DISTANCE: usize = 256;

/// A match, or with a distance of 0 a literal.
#[derive(Debug, Clone, Copy)]
pub struct PackedToken {
    pub distance: u16,
    /// The match's length, or the literal itself.
    pub value: u16,
}

/// How hard to search.
#[derive(Debug, Clone, Copy)]
pub struct Effort {
    /// How far a hash chain is followed.
    candidates: usize,
    /// A match this long ends the search.
    enough: usize,
    /// Only a shorter match may give way to the next.
    lazy_below: usize,
}

impl Effort {
    /// `level` is from 1 to 9.
    pub fn of_level(level: usize) -> Self {
        const LEVELS: [(usize, usize, usize); 9] = [
            (1, 16, 0),
            (2, 32, 0),
            (4, 32, 0),
            (4, 32, 8),
            (6, 64, 16),
            (8, 128, 32),
            (32, 128, 64),
            (128, 258, 128),
            (1024, 258, 258),
        ];
        let (candidates, enough, lazy_below) = LEVELS[level.clamp(1, LEVELS.len()) - 1];
        Self { candidates, enough, lazy_below }
    }
}

/// Its tables mostly hold the low 16 bits of positions, so that they stay in the cache. An old entry may then name a
/// wrong position, which is harmless: every candidate is compared.
pub struct LazyMatcher<'a> {
    bytes: &'a [u8],
    effort: Effort,
    /// The last position with each hash of five, four and three bytes.
    head: Box<[u32; 1 << HASH_BITS]>,
    head_of_four: Box<[u16; 1 << FOUR_HASH_BITS]>,
    head_of_three: Box<[u16; 1 << THREE_HASH_BITS]>,
    /// For each position, the one before it with the same hash of five bytes.
    previous: Box<[u16; WINDOW]>,
    /// The positions before this are in the tables.
    inserted: usize,
    pub position: usize,
}

impl<'a> LazyMatcher<'a> {
    /// The bytes before `position` are there only to be copied from.
    pub fn new(bytes: &'a [u8], position: usize, effort: Effort) -> Self {
        Self {
            bytes,
            effort,
            head: zeros(),
            previous: zeros(),
            head_of_four: zeros(),
            head_of_three: zeros(),
            inserted: 0,
            position,
        }
    }

    /// Appends tokens until there are about `limit`, or the bytes end.
    #[inline(always)]
    pub fn fill(&mut self, tokens: &mut Vec<PackedToken>, limit: usize) {
        let Self { bytes, effort, position: mut at, .. } = *self;
        let literal = |at: usize| PackedToken { distance: 0, value: bytes[at].into() };
        while at < bytes.len() && tokens.len() < limit {
            let Some(Match { mut length, mut distance }) = self.longest(at, MIN_MATCH - 1, effort.candidates)
            else {
                tokens.push(literal(at));
                at += 1;
                continue;
            };
            while length < effort.lazy_below
                && let Some(next) = self.longest(at + 1, length, effort.candidates / 2)
                // A further byte is worth about as much as four bits of distance.
                && 4 * (next.length - length) + distance.ilog2() as usize > next.distance.ilog2() as usize + 2
            {
                tokens.push(literal(at));
                Match { length, distance } = next;
                at += 1;
            }
            tokens.push(PackedToken { distance: distance as u16, value: length as u16 });
            at += length;
            if length == MAX_MATCH {
                // A long repeat has the same strings in every period, so only the last one is inserted.
                self.inserted = self.inserted.max(at - distance.min(length));
            }
        }
        self.position = at;
    }

    #[inline(always)]
    fn word(&self, at: usize) -> u32 {
        u32::from_le_bytes(self.bytes[at..at + 4].try_into().unwrap_or_default())
    }

    /// Inserts a position, and returns the last ones with the same hashes of five, four and three bytes.
    #[inline(always)]
    fn insert(&mut self, at: usize) -> [u16; 3] {
        let word = u64::from_le_bytes(self.bytes[at..at + 8].try_into().unwrap_or_default());
        let hash = |length: usize, bits: u32| {
            ((word << (64 - 8 * length)).wrapping_mul(0x9E37_79B1_85EB_CA87) >> (64 - bits)) as usize
        };
        // The heads count from a window before the start. One from outside the window ends its chain.
        let head = replace(&mut self.head[hash(CHAINED, HASH_BITS)], (at + WINDOW) as u32);
        let five = head.max(at as u32).wrapping_sub(WINDOW as u32) as u16;
        let four = replace(&mut self.head_of_four[hash(4, FOUR_HASH_BITS)], at as u16);
        let three = replace(&mut self.head_of_three[hash(3, THREE_HASH_BITS)], at as u16);
        self.previous[at % WINDOW] = five;
        [five, four, three]
    }

    /// The longest match at `at`, if it is longer than `to_beat`.
    #[inline(always)]
    fn longest(&mut self, at: usize, to_beat: usize, candidates: usize) -> Option<Match> {
        let ahead = &self.bytes[at..self.bytes.len().min(at + MAX_MATCH)];
        if ahead.len() < 8 {
            return self.near_the_end(at, to_beat);
        } else if ahead.len() <= to_beat {
            return None;
        }
        for position in self.inserted..at {
            self.insert(position);
        }
        self.inserted = at + 1;
        let [mut link, four, three] = self.insert(at);
        let distance_to = |link: u16| usize::from((at as u16).wrapping_sub(link));
        // The position a whole window back is left out: `at` has just overwritten its link.
        let reach = at.min(WINDOW - 1);
        let mut found = None;
        let mut best = to_beat.max(CHAINED - 1);
        let enough = self.effort.enough.min(ahead.len());
        // A longer match must agree in the four bytes that end just past the best one. They are tested first.
        let mut wanted = self.word(at + best - 3);
        for _ in 0..candidates {
            let distance = distance_to(link);
            if !(1..=reach).contains(&distance) {
                break;
            }
            if self.word(at - distance + best - 3) == wanted {
                let length = common_length(&self.bytes[at - distance..], ahead);
                if length > best {
                    best = length;
                    found = Some(Match { length, distance });
                    if length >= enough {
                        break;
                    }
                    wanted = self.word(at + best - 3);
                }
            }
            link = self.previous[usize::from(link) % WINDOW];
        }
        if found.is_some() {
            return found;
        }
        for (length, link, reach) in [(4, four, reach), (3, three, reach.min(MAX_SHORT_DISTANCE))] {
            // The bytes are compared first: that branch is easier to predict than the one on the distance.
            let distance = distance_to(link).min(at);
            let agrees = (self.word(at - distance) ^ self.word(at)) << (32 - 8 * length) == 0;
            if agrees && length > to_beat && (1..=reach).contains(&distance) {
                return Some(Match { length, distance });
            }
        }
        None
    }

    /// The last bytes are too few to hash, so their match is searched for directly.
    #[cold]
    fn near_the_end(&self, at: usize, to_beat: usize) -> Option<Match> {
        let rest = &self.bytes[at..];
        let matched =
            |distance: usize| Match { length: common_length(&self.bytes[at - distance..], rest), distance };
        let farthest_first = (1..=at.min(MAX_SHORT_DISTANCE)).rev().map(matched);
        farthest_first.max_by_key(|found| found.length).filter(|found| found.length > to_beat)
    }
}

/// `earlier` is at least as long as `ahead`.
#[inline(always)]
fn common_length(earlier: &[u8], ahead: &[u8]) -> usize {
    let (words, rest) = ahead.as_chunks::<8>();
    for (index, (ours, theirs)) in words.iter().zip(earlier.as_chunks::<8>().0).enumerate() {
        let difference = u64::from_le_bytes(*ours) ^ u64::from_le_bytes(*theirs);
        if difference != 0 {
            return 8 * index + difference.trailing_zeros() as usize / 8;
        }
    }
    let checked = ahead.len() - rest.len();
    checked + rest.iter().zip(&earlier[checked..]).take_while(|(ours, theirs)| ours == theirs).count()
}
