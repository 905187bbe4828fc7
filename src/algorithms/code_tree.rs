//! The walk that decodes a prefix code, on any tree.

use crate::base::{Error, Result, grouped, shortened};

/// What the decoder asks of a tree. The program's own trees also carry weights and drawing hints.
pub trait CodeTree<S> {
    fn child(&self, node: u32, digit: u8) -> Option<u32>;
    fn symbol(&self, node: u32) -> Option<S>;
}

/// Walks down from the root until it meets a symbol.
pub fn read_word<S>(
    tree: &impl CodeTree<S>,
    root: u32,
    digits: impl Iterator<Item = u8>,
) -> Result<S, DeadEnd> {
    let mut node = root;
    let mut depth = 0;
    for digit in digits {
        node = tree.child(node, digit).ok_or(DeadEnd { node, depth, digit: Some(digit) })?;
        if let Some(symbol) = tree.symbol(node) {
            return Ok(symbol);
        }
        depth += 1;
    }
    Err(DeadEnd { node, depth, digit: None })
}

/// Where a walk stopped short of a symbol.
pub struct DeadEnd {
    pub node: u32,
    pub depth: usize,
    /// The digit for which the node has no branch; `None` if the digits ran out.
    pub digit: Option<u8>,
}

impl DeadEnd {
    /// `path` leads to the node, and was read from position `start`. `noun` is "bit" or "digit".
    pub fn error(&self, path: &str, noun: &str, start: u64) -> Error {
        let path = shortened(path, 40);
        let start = grouped(start);
        Error::data(match self.digit {
            Some(digit) => format!("no codeword starts with {path}{digit}, read from {noun} {start}"),
            None => {
                format!("the {noun}s end inside a codeword: {path}, from {noun} {start}, is only its start")
            }
        })
    }
}
