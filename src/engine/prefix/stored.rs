//! A code table as the bits that a decoder would have to be sent.

use super::table::CodeTable;
use crate::engine::bits::Bits;
use crate::engine::symbol::{Alphabet, SymbolId};

#[derive(Debug, Clone, Copy)]
pub enum Storage {
    /// The tree in preorder: 0 for a fork, or 1 and the symbol for a leaf. Bytes cost 10n − 1 bits.
    Shape,
    /// The number of symbols, then each in the order that its codeword was handed out.
    List,
}

pub fn write(storage: Storage, code: &CodeTable, alphabet: &Alphabet) -> Bits {
    let mut out = Bits::default();
    let with_lengths = alphabet.needs_lengths();
    let tree = &code.tree;
    match storage {
        Storage::Shape => {
            // The root above a lone symbol is no fork, and goes without saying.
            for node in tree.preorder().map(|id| &tree[id]).filter(|node| node.children.len() != 1) {
                out.push_bit(node.symbol.is_some());
                node.symbol.inspect(|&symbol| alphabet.write_symbol(symbol, with_lengths, &mut out));
            }
        }
        Storage::List if code.step_count() == 0 => {}
        Storage::List => {
            let symbols: Vec<SymbolId> =
                (1..code.step_count()).filter_map(|step| code.step_symbol(step)).collect();
            out.push_gamma(symbols.len() as u64);
            symbols.iter().for_each(|&symbol| alphabet.write_symbol(symbol, with_lengths, &mut out));
        }
    }
    out
}
