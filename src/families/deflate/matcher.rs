//! Finds DEFLATE's matches with hash chains, and puts one off if the next byte starts a longer one.

use super::symbols::{MAX_MATCH, MIN_MATCH, WINDOW};
use crate::base::arrays::zeros;

const HASH_BITS: u32 = 16;
const SHORT_HASH_BITS: u32 = 12;
/// From further back, three bytes cost more as a match than as literals.
const FARTHEST_SHORT: usize = 256;

/// A match, or with a distance of 0 a literal.
#[derive(Debug, Clone, Copy)]
pub struct Token {
    pub distance: u16,
    /// The match's length, or the literal itself.
    pub value: u16,
}

/// How hard to search.
#[derive(Debug, Clone, Copy)]
pub struct Effort {
    candidates: usize,
    /// A match this long ends the search.
    enough: usize,
    /// A match shorter than this may be put off.
    hesitates_below: usize,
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
        let (candidates, enough, hesitates_below) = LEVELS[level.clamp(1, LEVELS.len()) - 1];
        Self { candidates, enough, hesitates_below }
    }
}

/// Its tables hold positions plus one, so that 0 is none.
pub struct Matcher<'a> {
    bytes: &'a [u8],
    effort: Effort,
    /// The last position with each hash of four bytes, and for each position the one before it.
    latest: Box<[u32; 1 << HASH_BITS]>,
    earlier: Box<[u32; WINDOW]>,
    /// The last position with each hash of three bytes.
    latest_short: Box<[u32; 1 << SHORT_HASH_BITS]>,
    /// The positions before this are in the tables.
    entered: usize,
    pub position: usize,
}

impl<'a> Matcher<'a> {
    /// The bytes before `start` are there only to be copied from.
    pub fn new(bytes: &'a [u8], start: usize, effort: Effort) -> Self {
        Self {
            bytes,
            effort,
            latest: zeros(),
            earlier: zeros(),
            latest_short: zeros(),
            entered: 0,
            position: start,
        }
    }

    /// Appends tokens until there are about `most`, or the bytes end.
    #[inline(always)]
    pub fn fill(&mut self, tokens: &mut Vec<Token>, most: usize) {
        let (bytes, effort, mut at) = (self.bytes, self.effort, self.position);
        let literal = |at: usize| Token { distance: 0, value: bytes[at].into() };
        while at < bytes.len() && tokens.len() < most {
            let Some((mut length, mut distance)) = self.longest(at, MIN_MATCH - 1, effort.candidates) else {
                tokens.push(literal(at));
                at += 1;
                continue;
            };
            while length < effort.hesitates_below
                && let Some(next) = self.longest(at + 1, length, effort.candidates / 2)
                // A further byte is worth about as much as four bits of distance.
                && 4 * (next.0 - length) + distance.ilog2() as usize > next.1.ilog2() as usize + 2
            {
                tokens.push(literal(at));
                ((length, distance), at) = (next, at + 1);
            }
            tokens.push(Token { distance: distance as u16, value: length as u16 });
            at += length;
            if length == MAX_MATCH {
                // Inside a long repeat, one period of positions serves as well as all.
                self.entered = self.entered.max(at - distance.min(length));
            }
        }
        self.position = at;
    }

    #[inline(always)]
    fn word(&self, at: usize) -> u32 {
        u32::from_le_bytes(self.bytes[at..at + 4].try_into().unwrap_or_default())
    }

    /// Enters a position, and returns the last ones with the same hashes of four and of three bytes.
    #[inline(always)]
    fn enter(&mut self, at: usize) -> (usize, usize) {
        let (word, mark) = (self.word(at), at as u32 + 1);
        let hash = |word: u32, bits: u32| (word.wrapping_mul(0x9E37_79B1) >> (32 - bits)) as usize;
        let long = std::mem::replace(&mut self.latest[hash(word, HASH_BITS)], mark);
        let short = std::mem::replace(&mut self.latest_short[hash(word << 8, SHORT_HASH_BITS)], mark);
        self.earlier[at % WINDOW] = long;
        (long as usize, short as usize)
    }

    /// The length and distance of the longest match at `at`, if it is longer than `beaten`.
    #[inline(always)]
    fn longest(&mut self, at: usize, beaten: usize, candidates: usize) -> Option<(usize, usize)> {
        let ahead = &self.bytes[at..self.bytes.len().min(at + MAX_MATCH)];
        if ahead.len() <= beaten.max(MIN_MATCH) {
            return self.last_three(at, beaten);
        }
        for position in self.entered..at {
            self.enter(position);
        }
        self.entered = at + 1;
        let (mut mark, short) = self.enter(at);
        let is_short = beaten < MIN_MATCH
            && short > at.saturating_sub(FARTHEST_SHORT)
            && (self.word(short - 1) ^ self.word(at)) << 8 == 0;
        let (mut best, mut found) = (beaten.max(MIN_MATCH), is_short.then_some((MIN_MATCH, at + 1 - short)));
        // The position a whole window back has just given its link away, so it is left out.
        let (oldest, enough) = ((at + 1).saturating_sub(WINDOW), self.effort.enough.min(ahead.len()));
        let mut wanted = self.word(at + best - 3);
        for _ in 0..candidates {
            if mark <= oldest {
                break;
            }
            let start = mark - 1;
            if self.word(start + best - 3) == wanted {
                let length = common_length(&self.bytes[start..], ahead);
                if length > best {
                    (best, found) = (length, Some((length, at - start)));
                    if length >= enough {
                        break;
                    }
                    wanted = self.word(at + best - 3);
                }
            }
            mark = self.earlier[start % WINDOW] as usize;
        }
        found
    }

    /// The last three bytes have no hash, yet a short text should show their match.
    #[cold]
    fn last_three(&self, at: usize, beaten: usize) -> Option<(usize, usize)> {
        let rest = Some(&self.bytes[at..]).filter(|rest| rest.len() == MIN_MATCH && beaten < MIN_MATCH)?;
        let distance =
            (1..=at.min(FARTHEST_SHORT)).find(|distance| self.bytes[at - distance..].starts_with(rest));
        Some((MIN_MATCH, distance?))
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
