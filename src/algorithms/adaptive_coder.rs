//! The loops that FGK and Vitter's algorithm share. They differ only in how they `update` the tree.

use super::adaptive_tree::{AdaptiveTree, TreeChange, read_codeword};
use super::{Symbol, indexes_of};
use crate::base::{Error, Result, fixed_length, for_each, turns};

/// One symbol. Its turn is the same for the encoder and the decoder.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Step<S> {
    /// The symbol that is sent or received.
    pub symbol: S,
    /// The path to its leaf, or else the path to the escape leaf and then its index in the alphabet.
    pub bits: Vec<bool>,
    /// How the tree is updated afterwards.
    pub changes: Vec<TreeChange>,
}

/// Sends each symbol by the current tree, then updates the tree.
pub fn encode<S: Symbol>(
    message: impl IntoIterator<Item = S>,
    alphabet: &[S],
    mut tree: AdaptiveTree,
    update: impl Fn(&mut AdaptiveTree, u32, &mut Vec<TreeChange>),
) -> impl Iterator<Item = Result<Step<S>>> {
    let digits = |value: u64, length: u32| (0..length).rev().map(move |digit| value >> digit & 1 == 1);
    for_each("symbol", message, indexes_of(alphabet), move |symbol, indexes| {
        let Some(&index) = indexes.get(&symbol) else {
            return Err(Error::data(format!("{symbol:?} is not in the alphabet")));
        };
        let (path, length) = tree.codeword(index);
        let mut step = Step { symbol, bits: digits(path, length).collect(), changes: Vec::new() };
        if tree.leaf_of(index).is_none() {
            step.bits.extend(digits(index.into(), fixed_length(alphabet.len())));
        }
        update(&mut tree, index, &mut step.changes);
        Ok(step)
    })
}

/// Reads each symbol by the current tree, then updates the tree as the encoder did.
pub fn decode<S: Symbol>(
    bits: &[bool],
    alphabet: &[S],
    mut tree: AdaptiveTree,
    update: impl Fn(&mut AdaptiveTree, u32, &mut Vec<TreeChange>),
) -> impl Iterator<Item = Result<Step<S>>> {
    let mut unread = bits.iter().copied();
    turns(indexes_of(alphabet), move |_| {
        let start = bits.len() - unread.len();
        if start == bits.len() {
            return Ok(None);
        }
        let index =
            read_index(&tree, &mut unread, alphabet).map_err(|error| error.at(format!("at bit {start}")))?;
        let read = bits[start..bits.len() - unread.len()].to_vec();
        let mut step = Step { symbol: alphabet[index as usize], bits: read, changes: Vec::new() };
        update(&mut tree, index, &mut step.changes);
        Ok(Some(step))
    })
}

/// Reads a path, and after the escape leaf the index of a new symbol.
fn read_index<S: Symbol>(
    tree: &AdaptiveTree,
    mut bits: impl Iterator<Item = bool>,
    alphabet: &[S],
) -> Result<u32> {
    if let Some(index) = read_codeword(|slot| tree.nodes[slot].kind, || bits.next())? {
        return Ok(index);
    }
    let mut index = 0;
    for _ in 0..fixed_length(alphabet.len()) {
        let bit = bits.next().ok_or_else(|| Error::data("the bits end inside a new symbol"))?;
        index = 2 * index + u32::from(bit);
    }
    let Some(symbol) = alphabet.get(index as usize) else {
        return Err(Error::data(format!("there is no symbol {index} in an alphabet of {}", alphabet.len())));
    };
    if tree.leaf_of(index).is_some() {
        return Err(Error::data(format!("{symbol:?} is sent as a new symbol, but it has a leaf already")));
    }
    Ok(index)
}
