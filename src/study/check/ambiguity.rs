//! The Sardinas–Patterson test, run as a search for the shortest path.
//!
//! Two readings of one string start with different symbols, so one is ahead by the end of a codeword: the
//! dangling suffix. The other takes a word that starts that suffix, or one that the suffix starts, and so
//! overtakes. The code is ambiguous if the suffix can become empty. Dijkstra's algorithm finds the shortest
//! such string, and there are no more suffixes than the code has digits.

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
struct DanglingSuffix {
    word: usize,
    passed: usize,
}

/// The best known route to a dangling suffix.
#[derive(Clone, Copy)]
struct Route {
    /// The length of the reading that is ahead.
    length: usize,
    /// `None` if the suffix's word is the first of its reading.
    from: Option<DanglingSuffix>,
    /// The symbol that the reading behind took.
    taken: EntryId,
    overtook: bool,
}

struct SuffixSearch {
    routes: Vec<Vec<Option<Route>>>,
    waiting: BinaryHeap<Reverse<(usize, DanglingSuffix)>>,
}

pub fn shortest_witness(sorted_code: &SortedCode, monitor: &Monitor) -> Result<Option<Witness>> {
    let routes = sorted_code.words.iter().map(|word| vec![None; word.digits.len() + 1]).collect();
    let mut search = SuffixSearch { routes, waiting: BinaryHeap::new() };
    for (index, word) in sorted_code.words.iter().enumerate() {
        for shorter in sorted_code.starting(word.digits) {
            if let Some(&taken) = shorter.entries.iter().find(|&&entry| entry != word.entries[0]) {
                let route = Route { length: word.digits.len(), from: None, taken, overtook: false };
                search.relax(DanglingSuffix { word: index, passed: shorter.digits.len() }, route);
            }
        }
    }
    // Many words end alike, and the first of them to be reached is the best one to overtake.
    let mut overtaken = HashSet::new();
    while let Some(Reverse((length, at))) = search.waiting.pop() {
        monitor.report(0, 1)?;
        if search.routes[at.word][at.passed].is_some_and(|route| route.length < length) {
            continue;
        }
        let digits = &sorted_code.words[at.word].digits[at.passed..];
        if digits.is_empty() {
            if length > MAX_BYTES {
                let length = grouped(length);
                return Err(Error::data(format!(
                    "the code is ambiguous, but first on {length} digits, which are too many to show"
                )));
            }
            return Ok(Some(search.retrace(at, sorted_code)));
        }
        for word in sorted_code.starting(digits) {
            let route = Route { length, from: Some(at), taken: word.entries[0], overtook: false };
            search.relax(DanglingSuffix { passed: at.passed + word.digits.len(), ..at }, route);
        }
        let longer = sorted_code.extending(digits);
        if overtaken.insert((longer.clone(), digits.len())) {
            for index in longer {
                let word = &sorted_code.words[index];
                let length = length + word.digits.len() - digits.len();
                let route = Route { length, from: Some(at), taken: word.entries[0], overtook: true };
                search.relax(DanglingSuffix { word: index, passed: digits.len() }, route);
            }
        }
    }
    Ok(None)
}

impl SuffixSearch {
    fn relax(&mut self, to: DanglingSuffix, route: Route) {
        let known = &mut self.routes[to.word][to.passed];
        if known.is_none_or(|known| route.length < known.length) {
            *known = Some(route);
            self.waiting.push(Reverse((route.length, to)));
        }
    }

    fn retrace(&self, end: DanglingSuffix, sorted_code: &SortedCode) -> Witness {
        let mut behind = Vec::new();
        let mut ahead = Vec::new();
        let mut at = end;
        while let Some(route) = self.routes[at.word][at.passed] {
            if route.overtook {
                std::mem::swap(&mut behind, &mut ahead);
            }
            behind.push(route.taken);
            let Some(from) = route.from else { break };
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
