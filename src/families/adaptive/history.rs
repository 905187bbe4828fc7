//! The tree at any moment, replayed from the nearest of a few stored copies.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::live_tree::{Change, Codeword, Content, Key, LiveTree, Slot, Steps};
use super::snapshot::snapshot;
use super::start::Start;
use crate::base::{Alphabet, Result};
use crate::codec::Trace;
use crate::codec::exhibit::{Moment, Snapshot};

/// About how many nodes all checkpoints hold together.
const STORED_NODES: usize = 1 << 21;

/// Replaying this many tokens takes far less than a frame.
const SHORTEST_INTERVAL: usize = 1024;

/// What happened to one token.
#[derive(Debug, Clone, Default)]
pub struct Record {
    pub codeword: Codeword,
    /// The symbol's weight beforehand; `None` if it is new.
    pub weight: Option<u64>,
    pub events: Vec<Event>,
}

#[derive(Debug, Clone, Copy)]
pub struct Event {
    pub change: Change,
    /// The node that has moved. Without a move, it is the root.
    pub moved: NodeState,
    /// The node that now stands in its old slot.
    pub displaced: NodeState,
}

#[derive(Debug, Clone, Copy)]
pub struct NodeState {
    pub content: Content,
    pub weight: u64,
}

/// Where the last replay stopped, so that going through the steps in order replays each token once.
#[derive(Debug)]
struct Cursor {
    tree: Box<dyn LiveTree>,
    next: usize,
    /// That of the token before `next`, if it was recorded.
    record: Option<Record>,
}

#[derive(Debug)]
pub struct TreeHistory {
    pub start: Start,
    /// The tree before every `interval`th token.
    checkpoints: Vec<Box<dyn LiveTree>>,
    interval: usize,
    /// The size of the final tree. Numbers count down from it, so they hold still as the tree grows.
    root_number: usize,
    cursor: Mutex<Cursor>,
}

fn key_at(start: Start, alphabet: &Alphabet, trace: &Trace, index: usize) -> Option<Key> {
    Some(start.key(alphabet, trace.get(index)?.symbol()?))
}

impl TreeHistory {
    pub fn new(start: Start, alphabet: &Alphabet, trace: &Trace) -> Result<Self> {
        let mut tree = start.tree(alphabet)?;
        let max_nodes = tree.node_count().max(2 * alphabet.len() + 1);
        let interval = trace.len().div_ceil((STORED_NODES / max_nodes).max(1)).max(SHORTEST_INTERVAL);
        let mut checkpoints = vec![tree.duplicate()];
        for index in 0..trace.len() {
            if index == checkpoints.len() * interval {
                checkpoints.push(tree.duplicate());
            }
            if let Some(key) = key_at(start, alphabet, trace, index) {
                tree.update(key, &mut Steps::default());
            }
        }
        let root_number = tree.node_count();
        let cursor = Mutex::new(Cursor { tree, next: trace.len(), record: None });
        Ok(Self { start, checkpoints, interval, root_number, cursor })
    }

    /// The alphabet and the trace are those that the history was made from.
    pub fn snapshot(&self, alphabet: &Alphabet, trace: &Trace, moment: Moment) -> Snapshot {
        let (index, part) = match moment {
            Moment::Before(index) => (index.min(trace.len()), 0),
            Moment::During(index, part) => (index.min(trace.len()), part),
            Moment::Final => (trace.len(), 0),
        };
        let mut tree = self.seek(self.cursor(), alphabet, trace, index).tree.duplicate();
        let copy =
            |tree: &dyn LiveTree, change| snapshot(tree, change, self.start, alphabet, self.root_number);
        let mut taken = None;
        let mut seen = 0;
        if let Some(key) = key_at(self.start, alphabet, trace, index).filter(|_| part > 0) {
            let mut observe = |tree: &dyn LiveTree, change| {
                seen += 1;
                if seen == part {
                    taken = Some(copy(tree, Some(change)));
                }
            };
            tree.update(key, &mut Steps::shown_to(&mut observe));
        }
        taken.unwrap_or_else(|| copy(&*tree, None))
    }

    pub fn record(&self, alphabet: &Alphabet, trace: &Trace, index: usize) -> Record {
        let cursor = self.cursor();
        if let Some(record) = cursor.record.as_ref().filter(|_| cursor.next == index + 1) {
            return record.clone();
        }
        let Some(key) = key_at(self.start, alphabet, trace, index) else { return Record::default() };
        let mut cursor = self.seek(cursor, alphabet, trace, index);
        let tree = &mut cursor.tree;
        let weight = tree.slot_of(key).map(|slot| tree.weight(slot));
        let mut record = Record { codeword: tree.codeword(key).0, weight, events: Vec::new() };
        let mut observe = |tree: &dyn LiveTree, change| {
            let (from, to) = match change {
                Change::Swap { from, to } | Change::Slide { from, to } => (from, to),
                _ => (0, 0),
            };
            let state = |slot| NodeState { content: tree.content(slot), weight: tree.weight(slot) };
            record.events.push(Event { change, moved: state(to), displaced: state(from) });
        };
        tree.update(key, &mut Steps::shown_to(&mut observe));
        cursor.next = index + 1;
        cursor.record = Some(record.clone());
        record
    }

    fn cursor(&self) -> MutexGuard<'_, Cursor> {
        self.cursor.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Brings the cursor to just before token `index`.
    fn seek<'a>(
        &self,
        mut cursor: MutexGuard<'a, Cursor>,
        alphabet: &Alphabet,
        trace: &Trace,
        index: usize,
    ) -> MutexGuard<'a, Cursor> {
        let checkpoint = (index / self.interval).min(self.checkpoints.len() - 1);
        if !(checkpoint * self.interval..=index).contains(&cursor.next) {
            cursor.tree = self.checkpoints[checkpoint].duplicate();
            cursor.next = checkpoint * self.interval;
        }
        for key in (cursor.next..index).filter_map(|index| key_at(self.start, alphabet, trace, index)) {
            cursor.tree.update(key, &mut Steps::default());
        }
        cursor.next = index;
        cursor.record = None;
        cursor
    }

    pub fn number(&self, slot: Slot) -> usize {
        self.root_number - slot
    }
}
