//! The tree at any moment, replayed from the nearest of a few stored copies.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::live_tree::{Change, Codeword, Content, Key, LiveTree, Slot, Steps};
use super::scheme::Start;
use super::snapshot::Snapshot;
use crate::base::error::Result;
use crate::base::symbol::{Alphabet, SymbolId, symbol_label};
use crate::codec::trace::Trace;

/// About how many nodes all checkpoints hold together.
const STORED_NODES: usize = 1 << 21;

/// Replaying this many tokens takes far less than a frame.
const SHORTEST_INTERVAL: usize = 1024;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Moment {
    /// The tree that the token of this index is written with.
    Before(usize),
    /// Just after this step, counted from 1, of the update that follows this token.
    During(usize, usize),
    /// After the last recorded token.
    #[default]
    Final,
}

/// What happened to one token.
#[derive(Debug, Clone, Default)]
pub struct Turn {
    pub codeword: Codeword,
    /// The symbol's weight beforehand; `None` if it is new.
    pub weight: Option<u64>,
    pub events: Vec<Event>,
}

#[derive(Debug, Clone, Copy)]
pub struct Event {
    pub change: Change,
    /// What is in the slots `to` and `from` afterwards, with its weight. Without a move, the root.
    pub nodes: [(Content, u64); 2],
}

/// Where the last replay stopped, so that going through the steps in order replays each token once.
#[derive(Debug)]
struct Cursor {
    tree: Box<dyn LiveTree>,
    next: usize,
    /// That of the token before `next`, if it was recorded.
    turn: Option<Turn>,
}

#[derive(Debug)]
pub struct TreeHistory {
    start: Start,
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
    pub(super) fn new(start: Start, alphabet: &Alphabet, trace: &Trace) -> Result<Self> {
        let mut tree = start.tree(alphabet)?;
        let most_nodes = tree.node_count().max(2 * alphabet.len() + 1);
        let interval = trace.len().div_ceil((STORED_NODES / most_nodes).max(1)).max(SHORTEST_INTERVAL);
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
        let cursor = Mutex::new(Cursor { tree, next: trace.len(), turn: None });
        Ok(Self { start, checkpoints, interval, root_number, cursor })
    }

    /// How many of a token's bits are a path in the tree. The rest spell a new symbol out.
    pub fn path_length(&self, alphabet: &Alphabet, trace: &Trace, index: usize) -> usize {
        self.turn(alphabet, trace, index).codeword.length as usize
    }

    /// The alphabet and the trace are those that the history was made from.
    pub fn snapshot(&self, alphabet: &Alphabet, trace: &Trace, moment: Moment) -> Snapshot {
        let (index, part) = match moment {
            Moment::Before(index) => (index.min(trace.len()), 0),
            Moment::During(index, part) => (index.min(trace.len()), part),
            Moment::Final => (trace.len(), 0),
        };
        let mut tree = self.seek(self.cursor(), alphabet, trace, index).tree.duplicate();
        let (mut taken, mut seen) = (None, 0);
        if let Some(key) = key_at(self.start, alphabet, trace, index).filter(|_| part > 0) {
            let mut observe = |tree: &dyn LiveTree, change| {
                seen += 1;
                if seen == part {
                    taken = Some(Snapshot::new(self, alphabet, tree, Some(change)));
                }
            };
            tree.update(key, &mut Steps::shown_to(&mut observe));
        }
        taken.unwrap_or_else(|| Snapshot::new(self, alphabet, &*tree, None))
    }

    pub(super) fn turn(&self, alphabet: &Alphabet, trace: &Trace, index: usize) -> Turn {
        let cursor = self.cursor();
        if let Some(turn) = cursor.turn.as_ref().filter(|_| cursor.next == index + 1) {
            return turn.clone();
        }
        let Some(key) = key_at(self.start, alphabet, trace, index) else { return Turn::default() };
        let mut cursor = self.seek(cursor, alphabet, trace, index);
        let tree = &mut cursor.tree;
        let weight = tree.slot_of(key).map(|slot| tree.weight(slot));
        let mut turn = Turn { codeword: tree.codeword(key).0, weight, events: Vec::new() };
        let mut observe = |tree: &dyn LiveTree, change| {
            let slots = match change {
                Change::Swap { from, to } | Change::Slide { from, to } => [to, from],
                _ => [0, 0],
            };
            turn.events
                .push(Event { change, nodes: slots.map(|slot| (tree.content(slot), tree.weight(slot))) });
        };
        tree.update(key, &mut Steps::shown_to(&mut observe));
        (cursor.next, cursor.turn) = (index + 1, Some(turn.clone()));
        turn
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
            (cursor.tree, cursor.next) =
                (self.checkpoints[checkpoint].duplicate(), checkpoint * self.interval);
        }
        for key in (cursor.next..index).filter_map(|index| key_at(self.start, alphabet, trace, index)) {
            cursor.tree.update(key, &mut Steps::default());
        }
        (cursor.next, cursor.turn) = (index, None);
        cursor
    }

    pub(super) fn number(&self, slot: Slot) -> usize {
        self.root_number - slot
    }

    /// `None` for a byte that the message lacks.
    pub(super) fn symbol(&self, alphabet: &Alphabet, key: Key) -> Option<SymbolId> {
        if self.start.has_all_bytes() { alphabet.find(&[key as u8]) } else { Some(key) }
    }

    pub(super) fn label(&self, alphabet: &Alphabet, key: Key) -> String {
        if self.start.has_all_bytes() {
            symbol_label(&[key as u8], alphabet.unit())
        } else {
            alphabet.label(key)
        }
    }
}
