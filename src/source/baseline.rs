//! What a symbol is taken to cost before coding.

use crate::base::fixed_length;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Baseline {
    /// Its real size.
    #[default]
    Plain,
    Bits(u32),
    /// The length of a fixed-length code for the alphabet.
    Fixed,
}

impl Baseline {
    /// The bits that each of so many different symbols counts as. `None` if each counts as its real size.
    pub fn width(self, distinct: usize) -> Option<u32> {
        match self {
            Self::Plain => None,
            Self::Bits(bits) => Some(bits),
            Self::Fixed => Some(fixed_length(distinct)),
        }
    }
}
