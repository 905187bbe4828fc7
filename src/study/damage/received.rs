//! A decoded message, and where it differs from another.

use std::ops::Range;

use super::walk::UNKNOWN;
use crate::base::{SymbolId, Unit};
use crate::codec::Output;

const REPLACEMENT: &str = "\u{FFFD}";

pub struct Received(Output);

impl Received {
    pub(super) fn new(out: Output) -> Self {
        Self(out)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn unit(&self) -> Unit {
        self.0.unit()
    }

    /// The symbol at a position, as it is shown.
    pub fn label(&self, position: usize) -> String {
        let id = self.0.get(position);
        if self.is_unknown(id) { REPLACEMENT.into() } else { self.0.alphabet().label(id) }
    }

    /// The whole message as `decode` prints it. What is no valid text becomes U+FFFD too.
    pub fn text(&self) -> String {
        let mut spelled = Vec::new();
        for id in self.0.symbols() {
            if self.unit().is_number() && !spelled.is_empty() {
                spelled.push(b' ');
            }
            if self.is_unknown(id) {
                spelled.extend_from_slice(REPLACEMENT.as_bytes());
            } else {
                spelled.append(&mut self.0.alphabet().spell([id]));
            }
        }
        String::from_utf8_lossy(&spelled).into_owned()
    }

    /// The bytes of the symbol at a position.
    pub fn symbol(&self, position: usize) -> &[u8] {
        self.0.alphabet().bytes(self.0.get(position))
    }

    fn is_unknown(&self, id: SymbolId) -> bool {
        self.0.alphabet().bytes(id) == UNKNOWN
    }

    /// What is left of each when the longest shared start is taken off, and then the longest shared
    /// end. In a run the two could overlap, and hide that symbols were lost.
    pub(super) fn difference(&self, other: &Self) -> (Range<usize>, Range<usize>) {
        let ours = &self.0;
        let theirs = &other.0;
        let known: Vec<_> =
            theirs.alphabet().ids().map(|id| ours.alphabet().find(theirs.alphabet().bytes(id))).collect();
        let agree = |here: usize, there: usize| known[theirs.get(there) as usize] == Some(ours.get(here));
        let shorter = ours.len().min(theirs.len());
        let start = (0..shorter).take_while(|&position| agree(position, position)).count();
        let end =
            (1..=shorter - start).take_while(|&back| agree(ours.len() - back, theirs.len() - back)).count();
        (start..ours.len() - end, start..theirs.len() - end)
    }
}
