//! The damage of every bit flipped alone.
//!
//! Under a prefix code the damage runs from the codeword that holds the bit to the first codeword's
//! end at which the decoder is at the root again: equal symbols have equal lengths, so no start or end
//! is shared beyond those. All flips are therefore followed in one pass, and decoders that meet at a
//! node go on as one. That holds too for a code that never falls back into step.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::trial::{Trial, check};
use super::walk::recovery;
use crate::analysis::Analysis;
use crate::base::{Error, Monitor, Result, STRIDE, counted, grouped};
use crate::codec::code::coder;
use crate::codec::{CodeTable, NodeId, Recovery};
use crate::source::Message;

/// The limit on bits times symbols, where each flip decodes the whole message.
const MAX_WORK: u64 = 100_000_000;

/// A table's pass may follow this many decoders a bit, and take some steps more.
const MAX_DECODERS: u64 = 64;
const SPARE_STEPS: u64 = 1 << 29;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Sweep {
    pub bits: u64,
    /// The most symbols that one flip damages, and the first bit that does.
    pub worst: Option<(usize, u64)>,
    total: u128,
}

impl Sweep {
    pub fn of(analysis: &Arc<Analysis>, monitor: &Monitor) -> Result<Self> {
        check(analysis)?;
        // A damaged block may keep some of its symbols, which only decoding shows.
        let table = analysis.table().filter(|code| analysis.source.blocks.is_none() && code.is_prefix_free());
        let Some((code, message)) = table.zip(analysis.source.message.as_ref()) else {
            return Self::by_decoding(analysis, monitor);
        };
        match recovery(analysis.options()?.codec()) {
            Recovery::Immediate => Self::in_one_pass(code, message, monitor),
            Recovery::Length => Self::of_framed(code, message, 1, monitor),
            // A lost comma joins two codewords.
            Recovery::Comma => Self::of_framed(code, message, 2, monitor),
        }
    }

    pub fn mean(&self) -> Option<f64> {
        (self.bits > 0).then(|| self.total as f64 / self.bits as f64)
    }

    /// Counts `flips` that damage `total` symbols, of which the flip of `bit` damages the `most`.
    fn add(&mut self, flips: u64, total: u64, most: usize, bit: u64) {
        self.bits += flips;
        self.total += u128::from(total);
        if flips > 0 && self.worst.is_none_or(|(worst, first)| (most, first) > (worst, bit)) {
            self.worst = Some((most, bit));
        }
    }

    /// For a code where a flip stays in its codeword, but that of the last bit reaches `last_reach` words.
    fn of_framed(code: &CodeTable, message: &Message, last_reach: usize, monitor: &Monitor) -> Result<Self> {
        let mut sweep = Self::default();
        for (position, id) in message.iter().enumerate() {
            monitor.report_sometimes(position, message.len())?;
            let inner = u64::from(code.length(id).unwrap_or(1)) - 1;
            let reach = last_reach.min(message.len() - position);
            sweep.add(inner, inner, 1, sweep.bits);
            sweep.add(1, reach as u64, reach, sweep.bits);
        }
        Ok(sweep)
    }

    fn in_one_pass(code: &CodeTable, message: &Message, monitor: &Monitor) -> Result<Self> {
        let mut sweep = Self::default();
        let Some(root) = code.tree.root() else { return Ok(sweep) };
        let payload = coder::encode(code, message, monitor)?;
        let mut bits = payload.reader();
        let mut steps_left = payload.len() * MAX_DECODERS + SPARE_STEPS;
        let mut strays = StrayDecoders::new(code, root);
        for position in 0..message.len() {
            if position % (STRIDE / 16) == 0 {
                monitor.report(position, message.len())?;
            }
            let mut right = root;
            loop {
                let bit_position = bits.position();
                let bit = bits.bit()?;
                let flipped = FlipGroup {
                    node: strays.next(right, !bit),
                    flips: 1,
                    positions: position as u64,
                    first: (position, bit_position),
                };
                strays.read(bit, flipped);
                steps_left =
                    steps_left.checked_sub(strays.groups.len() as u64).ok_or_else(too_many_decoders)?;
                right = strays.next(right, bit);
                if right == root {
                    break;
                }
            }
            let end = position + 1;
            for group in strays.groups.extract_if(.., |group| group.node == root || end == message.len()) {
                let (first_position, first_bit) = group.first;
                let damaged = group.flips * end as u64 - group.positions;
                sweep.add(group.flips, damaged, end - first_position, first_bit);
            }
        }
        Ok(sweep)
    }

    fn by_decoding(analysis: &Arc<Analysis>, monitor: &Monitor) -> Result<Self> {
        let bits = analysis.stats.payload_bits.unwrap_or(0) as u64;
        // A large alphabet, and long words, cost as much as a long message.
        let singles = analysis.source.singles();
        let symbols = (singles.message_len().max(singles.alphabet.len()) as u64).max(bits / 32);
        if bits.saturating_mul(symbols) > MAX_WORK {
            return Err(Error::data(format!(
                "too long to try every bit: each flip decodes all again, and {} times {} pass the limit of {}",
                counted(bits, "bit"),
                counted(symbols, "symbol"),
                grouped(MAX_WORK)
            )));
        }
        let trial = Trial::new(Arc::clone(analysis), monitor)?;
        let mut sweep = Self::default();
        for bit in 0..trial.bits().len() {
            monitor.report(bit as usize, bits as usize)?;
            let damaged = trial.flip(&BTreeSet::from([bit]), 0, monitor)?.damaged.len();
            sweep.add(1, damaged as u64, damaged, bit);
        }
        Ok(sweep)
    }
}

fn too_many_decoders() -> Error {
    Error::data(format!(
        "too long to try every bit: more than {MAX_DECODERS} decoders are out of step at a time, which is the limit"
    ))
}

/// The flips whose decoders are at one node.
#[derive(Clone, Copy)]
struct FlipGroup {
    node: NodeId,
    flips: u64,
    /// The sum of the positions of the symbols that hold them.
    positions: u64,
    /// The earliest: its symbol's position, and the bit.
    first: (usize, u64),
}

/// The decoders that are out of step, oldest first.
struct StrayDecoders {
    /// Where each bit leads from each node. After a codeword, or off the tree, that is the root.
    links: Vec<[NodeId; 2]>,
    groups: Vec<FlipGroup>,
    /// Each node's index in `groups`. It is out of date if the group there is at another node.
    group_indexes: Vec<u32>,
}

impl StrayDecoders {
    fn new(code: &CodeTable, root: NodeId) -> Self {
        let settle =
            |child: Option<NodeId>| child.filter(|&node| code.tree[node].symbol.is_none()).unwrap_or(root);
        let links =
            code.tree.ids().map(|node| [0, 1].map(|digit| settle(code.tree.child(node, digit)))).collect();
        Self { links, groups: Vec::new(), group_indexes: vec![0; code.tree.len()] }
    }

    fn next(&self, node: NodeId, bit: bool) -> NodeId {
        self.links[node as usize][usize::from(bit)]
    }

    /// Moves every decoder on by a bit, and adds the one that read it flipped.
    fn read(&mut self, bit: bool, flipped: FlipGroup) {
        let count = self.groups.len();
        let mut kept = 0;
        self.groups.push(flipped);
        for index in 0..=count {
            let mut group = self.groups[index];
            if index < count {
                group.node = self.next(group.node, bit);
            }
            let slot = &mut self.group_indexes[group.node as usize];
            match self.groups[..kept].get_mut(*slot as usize).filter(|older| older.node == group.node) {
                Some(older) => {
                    older.flips += group.flips;
                    older.positions += group.positions;
                }
                None => {
                    *slot = kept as u32;
                    self.groups[kept] = group;
                    kept += 1;
                }
            }
        }
        self.groups.truncate(kept);
    }
}
