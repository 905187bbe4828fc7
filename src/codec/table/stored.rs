//! A code table as the bits that a decoder would have to be sent.

use super::draft::Draft;
use crate::base::{Alphabet, BitReader, Bits, Error, MAX_DISTINCT, Result, SymbolId, Unit, value_width};
use crate::codec::code::table::{CodeTable, Growth};
use crate::codec::definition::{Options, Storage, TableMethod};
use crate::codec::tree::{Node, NodeId, TreeBuilder};
use crate::source::{Source, Weights};

pub fn write(storage: Storage, code: &CodeTable, alphabet: &Alphabet) -> Bits {
    let mut out = Bits::default();
    match storage {
        _ if code.tree.root().is_none() => {}
        Storage::Words => write_words(code, alphabet, &mut out),
        Storage::Shape if code.radix > 2 => write_slots(code, alphabet, &mut out),
        Storage::Shape => {
            let with_lengths = alphabet.needs_lengths();
            write_shape(code, &mut out, |symbol, out| alphabet.write_symbol(symbol, with_lengths, out));
        }
        Storage::List => {
            let symbols: Vec<SymbolId> =
                (1..code.step_count()).filter_map(|step| code.step_symbol(step)).collect();
            alphabet.write_list(symbols.into_iter(), &mut out);
        }
    }
    out
}

pub fn write_shape(code: &CodeTable, out: &mut Bits, mut write_symbol: impl FnMut(SymbolId, &mut Bits)) {
    let tree = &code.tree;
    let mut pending: Vec<NodeId> = tree.root().into_iter().collect();
    while let Some(node) = pending.pop().map(|id| &tree[id]) {
        // The root above a lone symbol is no fork, and goes without saying.
        if node.children.len() != 1 {
            out.push_bit(node.symbol.is_some());
            node.symbol.inspect(|&symbol| write_symbol(symbol, out));
        }
        // A reader tells the labels by the order, so children with swapped labels trade places.
        let mut children = node.children.clone();
        children.sort_by_key(|&child| tree.hangs_left(child));
        pending.extend(children);
    }
}

pub fn read(
    method: &TableMethod,
    options: &Options,
    unit: Unit,
    bits: &mut BitReader,
) -> Result<(Alphabet, CodeTable)> {
    let has_blocks = options.block_size() > 1;
    let mut alphabet = if has_blocks { Alphabet::of_blocks(unit) } else { Alphabet::new(unit) };
    let code = match (method.storage, options.radix().unwrap_or(2)) {
        (Storage::Words, _) => read_words(&mut alphabet, bits)?,
        (Storage::Shape, 2) => read_shape(bits, options, |bits| alphabet.read_new(bits))?,
        (Storage::Shape, radix) => read_slots(radix, &mut alphabet, bits)?,
        (Storage::List, _) => {
            // With equal weights, sorting keeps the order, so the codec assigns the same words again.
            for _ in 0..bits.gamma()? {
                alphabet.read_new(bits)?;
            }
            let weights = Weights::from_counts(&vec![1; alphabet.len()]);
            let order = alphabet.ids().collect();
            let source = Source::new(alphabet, weights, None, order);
            let code = method.code_for(&source, options)?;
            return Ok((source.alphabet, code));
        }
    };
    Ok((alphabet, code))
}

fn write_words(code: &CodeTable, alphabet: &Alphabet, out: &mut Bits) {
    let symbols = code.tree.root().map_or(&[][..], |root| code.tree.symbols_under(root));
    let with_lengths = alphabet.needs_lengths();
    out.push_gamma(symbols.len() as u64);
    out.push_gamma(u64::from(code.radix) - 1);
    for (&symbol, word) in symbols.iter().filter_map(|symbol| Some((symbol, code.word(*symbol)?))) {
        alphabet.write_symbol(symbol, with_lengths, out);
        out.push_gamma(word.len() as u64);
        for digit in word.bytes() {
            out.push((digit - b'0').into(), code.digit_width());
        }
    }
}

fn read_words(alphabet: &mut Alphabet, bits: &mut BitReader) -> Result<CodeTable> {
    let count = bits.gamma()?;
    let largest = bits.gamma()?;
    if largest > 9 {
        return Err(Error::data("the code has more than ten different digits"));
    }
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    for _ in 0..count {
        let symbol = alphabet.read_new(bits)?;
        let digits = (0..bits.gamma()?).map(|_| match bits.take(value_width(largest))? {
            digit if digit <= largest => Ok(digit as u8),
            digit => Err(Error::data(format!("{digit} is no digit of this code"))),
        });
        builder.add_word(root, digits.collect::<Result<Vec<u8>>>()?, leaf(symbol));
    }
    Ok(given(builder, root, largest as u8 + 1))
}

/// The shape of a tree that is not binary, whose forks need not be full. For each digit below a fork,
/// in preorder: 0 for a fork, 10 and the symbol for a leaf, or 11 for no codeword.
fn write_slots(code: &CodeTable, alphabet: &Alphabet, out: &mut Bits) {
    let tree = &code.tree;
    let with_lengths = alphabet.needs_lengths();
    let slots = |fork: NodeId| (0..code.radix).rev().map(move |digit| tree.child(fork, digit));
    let mut pending: Vec<Option<NodeId>> = tree.root().into_iter().flat_map(slots).collect();
    while let Some(slot) = pending.pop() {
        match slot.map(|node| (node, tree[node].symbol)) {
            None => out.push(0b11, 2),
            Some((_, Some(symbol))) => {
                out.push(0b10, 2);
                alphabet.write_symbol(symbol, with_lengths, out);
            }
            Some((fork, None)) => {
                out.push_bit(false);
                pending.extend(slots(fork));
            }
        }
    }
}

fn read_slots(radix: u8, alphabet: &mut Alphabet, bits: &mut BitReader) -> Result<CodeTable> {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    let slots = |fork: NodeId| (0..radix).rev().map(move |digit| (fork, digit));
    let mut vacant: Vec<(NodeId, u8)> = slots(root).collect();
    while let Some((parent, digit)) = vacant.pop() {
        check_size(&builder)?;
        if !bits.bit()? {
            vacant.extend(slots(builder.add_child(parent, digit, Node::default())));
        } else if !bits.bit()? {
            builder.add_child(parent, digit, leaf(alphabet.read_new(bits)?));
        }
    }
    Ok(given(builder, root, radix))
}

fn leaf(symbol: SymbolId) -> Node {
    Node::new(Some(symbol), Default::default(), 0)
}

fn given(builder: TreeBuilder, root: NodeId, radix: u8) -> CodeTable {
    let mut code = CodeTable::given(builder.finish(root));
    code.radix = radix;
    code
}

fn check_size(builder: &TreeBuilder) -> Result<()> {
    if builder.draft().len() > 2 * MAX_DISTINCT {
        return Err(Error::data("the tree has more leaves than an alphabet may"));
    }
    Ok(())
}

/// Reads what [`write_shape`] wrote. The tree has no weights.
pub fn read_shape(
    bits: &mut BitReader,
    options: &Options,
    mut read_symbol: impl FnMut(&mut BitReader) -> Result<SymbolId>,
) -> Result<CodeTable> {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    if bits.bit()? {
        builder.add_child(root, 0, leaf(read_symbol(bits)?));
        return Ok(CodeTable::given(builder.finish(root)));
    }
    let mut vacant: Vec<(NodeId, u8)> = vec![(root, 1), (root, 0)];
    while let Some((parent, digit)) = vacant.pop() {
        check_size(&builder)?;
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
