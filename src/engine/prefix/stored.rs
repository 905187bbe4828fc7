//! A code table as the bits that a decoder would have to be sent.

use super::TableMethod;
use super::table::{CodeTable, Draft, Growth};
use super::tree::{Node, NodeId, TreeBuilder};
use crate::engine::bits::{BitReader, Bits};
use crate::engine::error::{Error, Result};
use crate::engine::limits::MAX_DISTINCT;
use crate::engine::options::Options;
use crate::engine::source::Source;
use crate::engine::symbol::{Alphabet, SymbolId, Unit};
use crate::engine::weights::Weights;

#[derive(Debug, Clone, Copy)]
pub enum Storage {
    /// The tree in preorder: 0 for a fork, or 1 and the symbol for a leaf. Bytes cost 10n − 1 bits.
    Shape,
    /// The number of symbols, then each in the order that its codeword was handed out.
    List,
}

pub fn write(storage: Storage, code: &CodeTable, alphabet: &Alphabet) -> Bits {
    let mut out = Bits::default();
    match storage {
        Storage::Shape => {
            let with_lengths = alphabet.needs_lengths();
            write_shape(code, &mut out, |symbol, out| alphabet.write_symbol(symbol, with_lengths, out));
        }
        Storage::List if code.step_count() == 0 => {}
        Storage::List => {
            let symbols: Vec<SymbolId> =
                (1..code.step_count()).filter_map(|step| code.step_symbol(step)).collect();
            alphabet.write_list(symbols.into_iter(), &mut out);
        }
    }
    out
}

pub fn write_shape(code: &CodeTable, out: &mut Bits, mut write_symbol: impl FnMut(SymbolId, &mut Bits)) {
    // The root above a lone symbol is no fork, and goes without saying.
    for node in code.tree.preorder().map(|id| &code.tree[id]).filter(|node| node.children.len() != 1) {
        out.push_bit(node.symbol.is_some());
        node.symbol.inspect(|&symbol| write_symbol(symbol, out));
    }
}

pub fn read(
    method: &TableMethod,
    options: &Options,
    unit: Unit,
    bits: &mut BitReader,
) -> Result<(Alphabet, CodeTable)> {
    match method.storage {
        Storage::Shape => {
            let mut alphabet = Alphabet::new(unit);
            let code = read_shape(bits, options, |bits| alphabet.read_new(bits))?;
            Ok((alphabet, code))
        }
        Storage::List => {
            // With equal weights, sorting keeps the order, so the codec hands out the same words again.
            let alphabet = Alphabet::read_list(unit, bits)?;
            let (weights, order) = (Weights::from_counts(&vec![1; alphabet.len()]), alphabet.ids().collect());
            let source = Source::new(alphabet, weights, None, order);
            let code = (method.build)(&source, options)?;
            Ok((source.alphabet, code))
        }
    }
}

/// Reads what [`write_shape`] wrote. The tree has no weights.
pub fn read_shape(
    bits: &mut BitReader,
    options: &Options,
    mut read_symbol: impl FnMut(&mut BitReader) -> Result<SymbolId>,
) -> Result<CodeTable> {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let leaf = |symbol| Node::new(Some(symbol), Default::default(), 0);
    if bits.bit()? {
        builder.add_child(root, 0, leaf(read_symbol(bits)?));
        return Ok(CodeTable::given(builder.finish(root)));
    }
    let mut vacant: Vec<(NodeId, u8)> = vec![(root, 1), (root, 0)];
    while let Some((parent, digit)) = vacant.pop() {
        if builder.draft().len() > 2 * MAX_DISTINCT {
            return Err(Error::data("the tree has more leaves than an alphabet may"));
        }
        if bits.bit()? {
            builder.add_child(parent, digit, leaf(read_symbol(bits)?));
        } else {
            let fork = builder.add_child(parent, digit, Node::default());
            vacant.extend([(fork, 1), (fork, 0)]);
        }
    }
    let narrator = |_: &CodeTable, _: &Source, _| String::new();
    Ok(Draft { builder, root, growth: Growth::Listing, steps: Vec::new(), narrator }.finish(options))
}
