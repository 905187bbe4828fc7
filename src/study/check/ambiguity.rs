//! The Sardinas–Patterson test, run as a search for the shortest path.
//!
//! Two readings of one string start with different symbols, and one runs ahead by the end of a
//! codeword: the overhang. The other takes a word that fits into the overhang or passes it. The code is
//! ambiguous if the overhang can vanish, and there are no more overhangs than the code has digits.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use super::sorted_code::SortedCode;
use crate::base::{Error, MAX_BYTES, Monitor, Result, grouped};
use crate::source::EntryId;

/// Two readings of the same string, and no shorter string has two.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    pub parses: [Vec<EntryId>; 2],
}

/// What is left of a codeword after its first `passed` digits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Overhang {
    word: usize,
    passed: usize,
}

/// The best known way to an overhang.
#[derive(Clone, Copy)]
struct Way {
    /// The length of the reading that is ahead.
    length: usize,
    /// `None` if the overhanging word is the first of its reading.
    from: Option<Overhang>,
    /// The symbol that the reading behind took.
    taken: EntryId,
    overtook: bool,
}

struct Search {
    ways: Vec<Vec<Option<Way>>>,
    waiting: BinaryHeap<Reverse<(usize, Overhang)>>,
}

pub fn shortest_witness(sorted_code: &SortedCode, monitor: &Monitor) -> Result<Option<Witness>> {
    let ways = sorted_code.words.iter().map(|word| vec![None; word.digits.len() + 1]).collect();
    let mut search = Search { ways, waiting: BinaryHeap::new() };
    for (place, word) in sorted_code.words.iter().enumerate() {
        for shorter in sorted_code.starting(word.digits) {
            if let Some(&taken) = shorter.entries.iter().find(|&&entry| entry != word.entries[0]) {
                let way = Way { length: word.digits.len(), from: None, taken, overtook: false };
                search.offer(Overhang { word: place, passed: shorter.digits.len() }, way);
            }
        }
    }
    // Many words end alike, and the first of them to be reached is the best one to overtake.
    let mut overtaken = HashSet::new();
    while let Some(Reverse((length, at))) = search.waiting.pop() {
        monitor.report(0, 1)?;
        if search.ways[at.word][at.passed].is_some_and(|way| way.length < length) {
            continue;
        }
        let digits = &sorted_code.words[at.word].digits[at.passed..];
        if digits.is_empty() {
            return within_limit(length).map(|()| Some(search.retrace(at, sorted_code)));
        }
        for word in sorted_code.starting(digits) {
            let way = Way { length, from: Some(at), taken: word.entries[0], overtook: false };
            search.offer(Overhang { passed: at.passed + word.digits.len(), ..at }, way);
        }
        let longer = sorted_code.extending(digits);
        if overtaken.insert((longer.clone(), digits.len())) {
            for place in longer {
                let word = &sorted_code.words[place];
                let length = length + word.digits.len() - digits.len();
                let way = Way { length, from: Some(at), taken: word.entries[0], overtook: true };
                search.offer(Overhang { word: place, passed: digits.len() }, way);
            }
        }
    }
    Ok(None)
}

fn within_limit(length: usize) -> Result<()> {
    (length <= MAX_BYTES).then_some(()).ok_or_else(|| {
        let length = grouped(length);
        Error::data(format!(
            "the code is ambiguous, but first on {length} digits, which are too many to show"
        ))
    })
}

impl Search {
    fn offer(&mut self, to: Overhang, way: Way) {
        let known = &mut self.ways[to.word][to.passed];
        if known.is_none_or(|known| way.length < known.length) {
            *known = Some(way);
            self.waiting.push(Reverse((way.length, to)));
        }
    }

    fn retrace(&self, end: Overhang, sorted_code: &SortedCode) -> Witness {
        let mut behind = Vec::new();
        let mut ahead = Vec::new();
        let mut at = end;
        while let Some(way) = self.ways[at.word][at.passed] {
            if way.overtook {
                std::mem::swap(&mut behind, &mut ahead);
            }
            behind.push(way.taken);
            let Some(from) = way.from else { break };
            at = from;
        }
        ahead.push(sorted_code.words[at.word].entries[0]);
        let mut parses = [behind, ahead];
        for parse in parses.iter_mut() {
            parse.reverse();
        }
        parses.sort();
        Witness { parses }
    }
}
