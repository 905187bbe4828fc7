//! The forms that a block goes through, and how large it is in each.

use super::record::{BlockMoment, codeword};
use crate::base::{SymbolId, counted};

/// The five stages, each with the form that it takes and the one that it gives.
pub const STAGES: [(&str, BlockForm, BlockForm); 5] = [
    ("runs", BlockForm::Bytes, BlockForm::Text),
    ("BWT", BlockForm::Text, BlockForm::Column),
    ("MTF", BlockForm::Column, BlockForm::Places),
    ("zeros", BlockForm::Places, BlockForm::Symbols),
    ("Huffman", BlockForm::Symbols, BlockForm::Codewords),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BlockForm {
    Bytes,
    /// With its long runs shortened.
    Text,
    Column,
    Places,
    Symbols,
    Codewords,
}

impl BlockForm {
    /// How many items it has. Of a decoder's, only those that it has made so far count.
    pub fn count(self, moment: BlockMoment) -> usize {
        let recorded = moment.recorded;
        match self {
            Self::Bytes => recorded.bytes_of_text(0..moment.text_known()).len(),
            Self::Text => moment.text_known(),
            Self::Column | Self::Places if moment.view.is_decoding => moment.rows_done(),
            Self::Column | Self::Places => recorded.text.len(),
            Self::Symbols | Self::Codewords if moment.view.is_decoding => moment.symbols_done(),
            Self::Symbols | Self::Codewords => recorded.block.symbols.len(),
        }
    }

    /// One of its items, as it is shown.
    pub fn item(self, moment: BlockMoment, index: usize) -> String {
        let BlockMoment { recorded, view, names, .. } = moment;
        let token = recorded.token_of_symbol(index);
        match self {
            Self::Bytes => {
                moment.byte_label(view.input.value(view.input.message.get(recorded.start.byte + index)))
            }
            Self::Text => names.label(SymbolId::from(recorded.text[index])),
            Self::Column => moment.byte_label(recorded.last_byte(index)),
            Self::Places => recorded.place_of_row(index).to_string(),
            Self::Symbols => moment.run.parts.get(token).map_or("…".into(), |part| part.name()),
            Self::Codewords => view.trace.get(token).map_or("…".into(), |token| codeword(view, &token)),
        }
    }

    pub fn size(self, moment: BlockMoment) -> String {
        match self {
            Self::Bytes | Self::Text | Self::Column => counted(self.count(moment), "byte"),
            Self::Places => counted(self.count(moment), "place"),
            Self::Symbols => counted(self.count(moment), "symbol"),
            Self::Codewords => counted(self.bits(moment), "bit"),
        }
    }

    /// A place and a symbol count as a byte.
    pub fn bits(self, moment: BlockMoment) -> u64 {
        let first = moment.recorded.token_of_symbol(0);
        match self {
            Self::Codewords => moment.bits_of(first..first + self.count(moment)),
            _ => 8 * self.count(moment) as u64,
        }
    }
}
