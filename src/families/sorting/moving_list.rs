//! The list of move-to-front: the page's own, or a faster form where it is long.

use super::long_list::LongList;
use crate::algorithms::mtf::{self, Step};
use crate::base::{Result, SymbolId};

/// On the page, each symbol takes time in proportion to its place in the list.
const MAX_PLAIN_LIST: usize = 256;

/// The list while it is coded with.
pub enum MovingList {
    Plain(Vec<SymbolId>),
    Long(LongList),
}

impl MovingList {
    pub fn new(list: Vec<SymbolId>) -> Self {
        if list.len() <= MAX_PLAIN_LIST { Self::Plain(list) } else { Self::Long(LongList::new(&list)) }
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Plain(list) => list.len(),
            Self::Long(list) => list.len(),
        }
    }

    #[inline]
    pub fn encode(&mut self, symbol: SymbolId) -> Result<Step<SymbolId>> {
        match self {
            Self::Plain(list) => mtf::encode_step(list, symbol),
            Self::Long(list) => {
                let place = list.place_of(symbol);
                list.move_to_front(symbol);
                Ok(Step { symbol, place })
            }
        }
    }

    #[inline]
    pub fn decode(&mut self, place: u64) -> Result<Step<SymbolId>> {
        match self {
            Self::Plain(list) => mtf::decode_step(list, place),
            Self::Long(list) => {
                let place = mtf::check_place(place, list.len())?;
                let symbol = list.symbol_at(place);
                list.move_to_front(symbol);
                Ok(Step { symbol, place })
            }
        }
    }
}
