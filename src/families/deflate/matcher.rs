//! Finds DEFLATE's matches with hash chains. Matching is lazy, as in section 4 of RFC 1951: a match
//! gives way to a literal if the next byte starts a better one.

use super::symbols::{MAX_MATCH, MIN_MATCH, WINDOW};
use crate::base::zeros;

const HASH_BITS: u32 = 16;
const SHORT_HASH_BITS: u32 = 12;
/// From further back, three bytes cost more as a match than as literals.
const MAX_SHORT_DISTANCE: usize = 256;

/// A match, or with a distance of 0 a literal.
#[derive(Debug, Clone, Copy)]
pub struct Token {
    pub distance: u16,
    /// The match's length, or the literal itself.
    pub value: u16,
}

#[derive(Clone, Copy)]
struct Match {
    length: usize,
    distance: usize,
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
            (2, 16, 0),
            (4, 32, 0),
            (8, 32, 0),
            (8, 32, 8),
            (16, 64, 16),
            (32, 128, 32),
            (64, 128, 64),
            (256, 258, 128),
            (1024, 258, 258),
        ];
        let (candidates, enough, lazy_below) = LEVELS[level.clamp(1, LEVELS.len()) - 1];
        Self { candidates, enough, lazy_below }
    }
}

/// Its tables hold links: a position plus 1, or 0 for none.
pub struct Matcher<'a> {
    bytes: &'a [u8],
    effort: Effort,
    /// The last position with each hash of four bytes, and for each position the one before it.
    head: Box<[u32; 1 << HASH_BITS]>,
    previous: Box<[u32; WINDOW]>,
    /// The last position with each hash of three bytes.
    head_short: Box<[u32; 1 << SHORT_HASH_BITS]>,
    /// The positions before this are in the tables.
    inserted: usize,
    pub position: usize,
}

impl<'a> Matcher<'a> {
    /// The bytes before `position` are there only to be copied from.
    pub fn new(bytes: &'a [u8], position: usize, effort: Effort) -> Self {
        Self { bytes, effort, head: zeros(), previous: zeros(), head_short: zeros(), inserted: 0, position }
    }

    /// Appends tokens until there are about `limit`, or the bytes end.
    #[inline(always)]
    pub fn fill(&mut self, tokens: &mut Vec<Token>, limit: usize) {
        let Self { bytes, effort, position: mut at, .. } = *self;
        let literal = |at: usize| Token { distance: 0, value: bytes[at].into() };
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
            tokens.push(Token { distance: distance as u16, value: length as u16 });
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

    /// Inserts a position, and returns links to the last ones with the same hashes of four and of three bytes.
    #[inline(always)]
    fn insert(&mut self, at: usize) -> (usize, usize) {
        let word = self.word(at);
        let link = at as u32 + 1;
        let hash = |word: u32, bits: u32| (word.wrapping_mul(0x9E37_79B1) >> (32 - bits)) as usize;
        let long = std::mem::replace(&mut self.head[hash(word, HASH_BITS)], link);
        let short = std::mem::replace(&mut self.head_short[hash(word << 8, SHORT_HASH_BITS)], link);
        self.previous[at % WINDOW] = long;
        (long as usize, short as usize)
    }

    /// The longest match at `at`, if it is longer than `to_beat`.
    #[inline(always)]
    fn longest(&mut self, at: usize, to_beat: usize, candidates: usize) -> Option<Match> {
        let ahead = &self.bytes[at..self.bytes.len().min(at + MAX_MATCH)];
        if ahead.len() <= to_beat.max(MIN_MATCH) {
            return self.last_three(at, to_beat);
        }
        for position in self.inserted..at {
            self.insert(position);
        }
        self.inserted = at + 1;
        let (mut link, short) = self.insert(at);
        let has_short_match = to_beat < MIN_MATCH
            && short > at.saturating_sub(MAX_SHORT_DISTANCE)
            && (self.word(short - 1) ^ self.word(at)) << 8 == 0;
        let mut found = has_short_match.then_some(Match { length: MIN_MATCH, distance: at + 1 - short });
        let mut best = to_beat.max(MIN_MATCH);
        // The position a whole window back is left out: `at` has just overwritten its link.
        let oldest = (at + 1).saturating_sub(WINDOW);
        let enough = self.effort.enough.min(ahead.len());
        // A longer match must agree in the four bytes that end just past the best one. They are tested first.
        let mut wanted = self.word(at + best - 3);
        for _ in 0..candidates {
            if link <= oldest {
                break;
            }
            let start = link - 1;
            if self.word(start + best - 3) == wanted {
                let length = common_length(&self.bytes[start..], ahead);
                if length > best {
                    best = length;
                    found = Some(Match { length, distance: at - start });
                    if length >= enough {
                        break;
                    }
                    wanted = self.word(at + best - 3);
                }
            }
            link = self.previous[start % WINDOW] as usize;
        }
        found
    }

    /// The last three bytes are too few to hash, so their match is searched for directly.
    #[cold]
    fn last_three(&self, at: usize, to_beat: usize) -> Option<Match> {
        let rest = &self.bytes[at..];
        if rest.len() != MIN_MATCH || to_beat >= MIN_MATCH {
            return None;
        }
        let is_match = |distance: &usize| self.bytes[at - distance..].starts_with(rest);
        Some(Match { length: MIN_MATCH, distance: (1..=at.min(MAX_SHORT_DISTANCE)).find(is_match)? })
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
