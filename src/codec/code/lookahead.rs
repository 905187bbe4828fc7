//! Decodes with a code that is not prefix-free, where a codeword's end may show only much later.
//!
//! One pass counts the readings of every start of the digits, finding the codewords that end at each
//! position with Aho and Corasick's automaton. A second pass follows a reading back from the end.

use std::collections::VecDeque;

use super::codeword::read_codeword;
use super::table::CodeTable;
use crate::base::{Alphabet, BitReader, CompactList, Error, Result, SymbolId, grouped, quoted, shortened};
use crate::codec::output::Output;
use crate::codec::token::TokenKind;
use crate::codec::tree::NodeId;

/// How many symbols of a reading an error shows.
const MAX_SHOWN: usize = 12;

/// Before an error, `out` gets the symbols that lead up to it.
pub fn decode(code: &CodeTable, bits: &mut BitReader, out: &mut Output) -> Result<()> {
    let Some(root) = code.tree.root() else { return Ok(()) };
    let readings = ReadingCounts::count(WordMatcher::new(code, root), root, bits.clone());
    let end = (0..readings.counts.len()).rfind(|&position| readings.counts.get(position) > 0).unwrap_or(0);
    let width = code.digit_width();
    let is_whole = end as u64 * u64::from(width) == bits.remaining();
    let first = readings.ending_at(end, false);
    let second = (is_whole && readings.counts.get(end) > 1).then(|| readings.ending_at(end, true));
    let agreed = second.as_ref().map_or(first.len(), |second| {
        forwards(&first).zip(forwards(second)).take_while(|(one, other)| one == other).count()
    });
    for symbol in forwards(&first).take(agreed) {
        for _ in 0..code.length(symbol).unwrap_or(0) {
            bits.take(width)?;
        }
        out.push(symbol)?;
        out.token(bits.position() / u64::from(width), TokenKind::Codeword { symbol, updates: 0 });
    }
    match second {
        Some(second) => Err(ambiguity(code, out.alphabet(), [first, second], agreed, bits.position())),
        None if is_whole => Ok(()),
        // No codeword follows the longest reading, and walking on says why.
        None => read_codeword(code, bits).map(drop),
    }
}

/// ReadingCounts are collected from their end.
fn forwards(reading: &CompactList) -> impl Iterator<Item = SymbolId> + '_ {
    (0..reading.len()).rev().map(|index| reading.get(index))
}

/// Shows short readings whole, and long ones from where they part.
fn ambiguity(
    code: &CodeTable,
    alphabet: &Alphabet,
    readings: [CompactList; 2],
    agreed: usize,
    bit: u64,
) -> Error {
    let skipped = if readings.iter().all(|reading| reading.len() <= MAX_SHOWN) { 0 } else { agreed };
    let [one, other] = readings.map(|reading| {
        let shown: Vec<SymbolId> = forwards(&reading).skip(skipped).take(MAX_SHOWN).collect();
        let more = if reading.len() > skipped + MAX_SHOWN { "…" } else { "" };
        let words: Vec<String> = shown.iter().map(|&symbol| code.word_start(symbol, 16)).collect();
        let text = quoted(&String::from_utf8_lossy(&alphabet.spell(shown)));
        format!("{text}{more} ({})", shortened(&(words.join(" ") + more), 60))
    });
    let noun = code.digit_noun();
    let position = grouped(bit / u64::from(code.digit_width()));
    Error::data(match skipped {
        0 => format!(
            "the {noun}s are ambiguous: they read as {one} and as {other}; the two part at {noun} {position}"
        ),
        _ => format!("the {noun}s are ambiguous: from {noun} {position} they read as {one} and as {other}"),
    })
}

/// Aho and Corasick's automaton. Its state is the deepest node whose path is a suffix of the digits read so far.
struct WordMatcher<'a> {
    code: &'a CodeTable,
    /// The state after each state and digit.
    next: Vec<NodeId>,
    /// For each node, the longest codeword that is a proper suffix of its path.
    shorter: Vec<Option<NodeId>>,
}

impl<'a> WordMatcher<'a> {
    fn new(code: &'a CodeTable, root: NodeId) -> Self {
        let tree = &code.tree;
        let width = code.digit_width();
        let mut matcher =
            Self { code, next: vec![root; tree.len() << width], shorter: vec![None; tree.len()] };
        // Each node waits with the state that its path gives without the first digit.
        let mut waiting = VecDeque::from([(root, root)]);
        while let Some((node, fallback)) = waiting.pop_front() {
            matcher.shorter[node as usize] = matcher.longest_word(fallback);
            for digit in 0..1 << width {
                let otherwise = matcher.after(fallback, digit);
                let child = tree.child(node, digit);
                matcher.next[(node as usize) << width | usize::from(digit)] = child.unwrap_or(otherwise);
                waiting.extend(child.map(|child| (child, otherwise)));
            }
        }
        matcher
    }

    fn after(&self, state: NodeId, digit: u8) -> NodeId {
        self.next[(state as usize) << self.code.digit_width() | usize::from(digit)]
    }

    fn longest_word(&self, state: NodeId) -> Option<NodeId> {
        self.code.tree[state].symbol.map(|_| state).or(self.shorter[state as usize])
    }

    /// The symbols whose codeword has just ended, each with its length.
    fn words(&self, state: NodeId) -> impl Iterator<Item = (SymbolId, usize)> + '_ {
        let tree = &self.code.tree;
        let nodes = std::iter::successors(self.longest_word(state), |&node| self.shorter[node as usize]);
        // Two symbols with one word are ambiguous already, so a third adds nothing.
        nodes.flat_map(move |node| {
            tree.symbols_at(node).iter().take(2).map(move |&id| (id, tree[node].depth as usize))
        })
    }
}

/// What is known at each position between two digits.
struct ReadingCounts<'a> {
    matcher: WordMatcher<'a>,
    states: CompactList,
    /// In how many ways the digits before the position can be read: 0, 1, or 2 for more.
    counts: CompactList,
}

impl<'a> ReadingCounts<'a> {
    fn count(matcher: WordMatcher<'a>, root: NodeId, mut bits: BitReader) -> Self {
        let mut states = CompactList::with_width(1);
        let mut counts = CompactList::with_width(2);
        let mut state = root;
        states.push(state);
        counts.push(1);
        while let Ok(digit) = bits.take(matcher.code.digit_width()) {
            state = matcher.after(state, digit as u8);
            let count: u32 = matcher.words(state).map(|(_, length)| counts.get(counts.len() - length)).sum();
            states.push(state);
            counts.push(count.min(2));
        }
        Self { matcher, states, counts }
    }

    /// A reading of the digits before `position`, last symbol first. With `takes_second`, it takes the
    /// second way at its first choice.
    fn ending_at(&self, mut position: usize, mut takes_second: bool) -> CompactList {
        let mut reading = CompactList::with_width(1);
        loop {
            let words = self.matcher.words(self.states.get(position));
            let mut ways = words.filter(|&(_, length)| self.counts.get(position - length) > 0);
            let Some(first) = ways.next() else { return reading };
            let second = if takes_second { ways.next() } else { None };
            takes_second &= second.is_none();
            let (symbol, length) = second.unwrap_or(first);
            reading.push(symbol);
            position -= length;
        }
    }
}
