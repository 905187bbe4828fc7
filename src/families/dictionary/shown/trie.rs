//! The dictionary as a trie at one token. Of a large one, the part around the match is listed.

use foldhash::HashMap;

use super::history::{DictionaryHistory, Entry};
use crate::algorithms::lz78::Change;
use crate::base::{SymbolId, shortened};
use crate::codec::exhibit::{NodeState, Selection, Span, TrieFigure, TrieNode, View};

/// No pane has room for more nodes, or for a longer path.
const MAX_NODES: usize = 256;
const MAX_PATH: usize = 32;
const MAX_SYMBOL_WIDTH: usize = 6;

pub fn figure(history: &DictionaryHistory, view: &View, token: usize) -> TrieFigure {
    let mut list =
        NodeList { history, view, token, nodes: Vec::new(), entries: Vec::new(), places: HashMap::default() };
    let path_length = list.add_step();
    let path = 0..list.nodes.len();
    // The next phrase's entries come next, unmarked, so that a reader can look it up.
    let next = history
        .sent_entry(view.trace, token + 1)
        .filter(|entry| entry.made_at.is_none_or(|made| made <= token));
    if let Some(place) = next.map(|entry| list.add_path(entry)) {
        list.add_children(place);
    }
    for place in path.rev() {
        list.add_children(place);
    }
    let has_all_roots = list.add_roots();
    let mut place = 0;
    while place < list.nodes.len() {
        list.add_children(place);
        place += 1;
    }
    let is_part = !has_all_roots
        || list.nodes.iter().any(|node| node.has_unlisted_children || node.has_unlisted_parent);
    if !is_part {
        list.add_absent();
    }
    TrieFigure { nodes: list.nodes, path_length, is_part }
}

struct NodeList<'a> {
    history: &'a DictionaryHistory,
    view: &'a View<'a>,
    token: usize,
    nodes: Vec<TrieNode>,
    /// Each node's entry, and the other way round.
    entries: Vec<Entry>,
    places: HashMap<Entry, usize>,
}

impl NodeList<'_> {
    /// Lists what the token matches and makes. Returns how many nodes the path through the match has.
    fn add_step(&mut self) -> usize {
        let Self { history, view, token, .. } = *self;
        let Some(sent) = history.sent_entry(view.trace, token) else { return 0 };
        let matched = self.add_path(sent);
        for node in &mut self.nodes {
            node.state = NodeState::Passed;
        }
        self.nodes[matched].state = NodeState::Matched;
        if let Some(index) = history.open_index(view.trace, token) {
            self.add_open(index, matched);
        }
        let mut path_length = self.nodes.len();
        let change = history.steps[token].change;
        if let Some(index) = change.new_index() {
            let new = self.add_path(Entry { index, made_at: Some(token) });
            self.nodes[new].state = if new == matched { NodeState::MatchedWhileNew } else { NodeState::New };
            // A late decoder's new entry extends the phrase before.
            if !history.is_late() {
                path_length = self.nodes.len();
            }
        }
        if let Change::Replaced(index) = change {
            let evicted = self.add_path(history.entry(index, token - 1));
            self.nodes[evicted].state = NodeState::Dropped;
        }
        path_length
    }

    /// The entry that a late decoder has begun. It takes the room of the one that it will be.
    fn add_open(&mut self, index: u32, parent: usize) {
        let entry = Entry { index, made_at: Some(self.token + 1) };
        let symbol = self.history.last_symbol(self.view, entry);
        let width = symbol.map_or(1, |symbol| self.label(symbol).text.chars().count());
        let place = self.push(entry, Some(parent));
        let node = &mut self.nodes[place];
        node.symbol = Span::plain("?".repeat(width));
        node.state = NodeState::Open;
        node.target = None;
    }

    /// Lists an entry and those of its prefixes that are missing, and returns its place.
    fn add_path(&mut self, entry: Entry) -> usize {
        let mut missing = Vec::new();
        let mut above = Some(entry);
        while let Some(next) =
            above.filter(|next| !self.places.contains_key(next) && missing.len() < MAX_PATH)
        {
            missing.push(next);
            above = self.history.prefix_of(next);
        }
        let mut parent = above.and_then(|above| self.places.get(&above).copied());
        for entry in missing.into_iter().rev() {
            let place = self.push(entry, parent);
            self.nodes[place].has_unlisted_parent = parent.is_none() && above.is_some();
            parent = Some(place);
        }
        self.places[&entry]
    }

    fn add_children(&mut self, parent: usize) {
        for child in self.history.extensions(self.entries[parent], self.token) {
            if self.places.contains_key(&child) {
                continue;
            }
            if self.nodes.len() >= MAX_NODES {
                self.nodes[parent].has_unlisted_children = true;
                break;
            }
            self.push(child, Some(parent));
        }
    }

    /// Returns whether all had room.
    fn add_roots(&mut self) -> bool {
        for &(index, _) in &self.history.initial.entries {
            if self.nodes.len() >= MAX_NODES {
                return false;
            }
            self.add_path(Entry { index, made_at: None });
        }
        true
    }

    /// Keeps room for the entries of the other steps up to the next reset, if those are few.
    fn add_absent(&mut self) {
        let Self { history, view, token, .. } = *self;
        let tokens = history.first_after_reset(token)..=history.last_before_reset(token);
        if tokens.end() - tokens.start() > MAX_NODES {
            return;
        }
        let present = self.nodes.len();
        for made_at in tokens {
            if let Some(index) = history.steps[made_at].change.new_index() {
                self.add_path(Entry { index, made_at: Some(made_at) });
            }
            // The last entry that a late decoder begins is never completed.
            if let Some(index) = history.open_index(view.trace, made_at) {
                self.add_path(Entry { index, made_at: Some(made_at + 1) });
            }
        }
        for node in &mut self.nodes[present..] {
            node.state = NodeState::Absent;
        }
    }

    fn label(&self, symbol: SymbolId) -> Span {
        let span = self.view.symbol_span(symbol);
        Span::new(shortened(self.view.input.alphabet.brief(&span.text), MAX_SYMBOL_WIDTH), span.tone)
    }

    fn push(&mut self, entry: Entry, parent: Option<usize>) -> usize {
        let symbol = self.history.last_symbol(self.view, entry);
        let is_reset = self.history.steps[self.token].change == Change::Reset;
        self.nodes.push(TrieNode {
            parent,
            order: entry.made_at.unwrap_or(entry.index as usize),
            symbol: match symbol {
                Some(symbol) => self.label(symbol),
                None => Span::plain(if parent.is_some() { "?" } else { "" }),
            },
            index: entry.index,
            state: if is_reset && entry.made_at.is_some() { NodeState::Dropped } else { NodeState::Plain },
            has_unlisted_parent: false,
            has_unlisted_children: false,
            target: entry.made_at.map(Selection::Token).or(symbol.map(Selection::Symbol)),
        });
        self.entries.push(entry);
        self.places.insert(entry, self.nodes.len() - 1);
        self.nodes.len() - 1
    }
}
