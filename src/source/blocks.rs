//! Turns a source into one whose symbols are blocks of several.

use super::definition::{Blocks, Source};
use super::measures::entropy;
use super::message::{Message, MessageBuilder};
use crate::base::{
    Alphabet, CompactList, Error, MAX_BYTES, MAX_DISTINCT, Monitor, Result, STRIDE, SymbolId, counted,
    grouped, quoted,
};

/// Counts the blocks of the message. A short last one is a block like any other.
pub fn from_message(
    singles: Source,
    size: usize,
    notes: &mut Vec<String>,
    monitor: &Monitor,
) -> Result<Source> {
    let alphabet = Alphabet::of_blocks(singles.alphabet.unit());
    let (alphabet, message) = cut(&singles, size, alphabet, monitor)?;
    let length = singles.message_len();
    let rest = length % size;
    let mut parts = CompactList::with_width(1);
    for start in alphabet.ids().filter_map(|id| message.first(id)).map(|first| first * size) {
        let block = singles.message.iter().flat_map(|whole| whole.slice(start..length.min(start + size)));
        for id in block {
            parts.push(id);
        }
    }
    let mean_size = length.max(1) as f64 / message.len().max(1) as f64;
    let blocks = Blocks { singles, mean_size, parts, size };
    let source = Source::of_message(alphabet, message).made_of(blocks);
    if let Some(entropy) = entropy(&source) {
        let each = entropy / mean_size;
        notes.push(format!("Figures are per symbol. The blocks' own entropy is {each:.3} bits a symbol."));
    }
    if rest > 0 {
        notes.push(format!("The last block has only {}.", counted(rest, "symbol")));
    }
    Ok(source)
}

/// Every block that the weights allow, each as likely as the product of its symbols.
pub fn from_weights(singles: Source, size: usize, monitor: &Monitor) -> Result<Source> {
    let symbols = singles.coded();
    let (alphabet, parts) = every_block(&singles, &symbols, size, monitor)?;
    let weights = singles.weights.products(&symbols, size as u32, monitor)?;
    // A decoder has only the weights, so the code cannot depend on how the message ends.
    if !singles.message_len().is_multiple_of(size) {
        return Err(Error::data(format!(
            "the message has {}, which do not fill blocks of {size}, and weights give a short block no codeword",
            counted(singles.message_len(), "symbol")
        )));
    }
    let (alphabet, message) = cut(&singles, size, alphabet, monitor)?;
    let order = alphabet.ids().collect();
    let message = singles.message.as_ref().map(|_| message);
    let blocks = Blocks { singles, mean_size: size as f64, parts, size };
    Ok(Source::new(alphabet, weights, message, order).made_of(blocks))
}

/// In lexicographic order: aa, ab, ba, bb.
fn every_block(
    singles: &Source,
    symbols: &[SymbolId],
    size: usize,
    monitor: &Monitor,
) -> Result<(Alphabet, CompactList)> {
    let n = symbols.len();
    let Some(count) = n.checked_pow(size as u32).filter(|&count| count <= MAX_DISTINCT) else {
        let count = n.checked_pow(size as u32).map_or_else(|| format!("{n}^{size}"), grouped);
        let n = grouped(n);
        let limit = grouped(MAX_DISTINCT);
        return Err(Error::data(format!(
            "{n} symbols make {count} blocks of {size}, more than the limit of {limit} distinct symbols"
        )));
    };
    let names: u64 = symbols.iter().map(|&id| singles.alphabet.bytes(id).len() as u64).sum();
    if names * (count / n * size) as u64 > MAX_BYTES as u64 {
        return Err(Error::data("the names of all these blocks would pass the limit of 256 MiB"));
    }
    let mut alphabet = Alphabet::of_blocks(singles.alphabet.unit());
    let mut block = Vec::new();
    let mut parts = CompactList::with_width(1);
    let powers: Vec<usize> = (0..size).rev().map(|exponent| n.pow(exponent as u32)).collect();
    for index in 0..count {
        if index % (STRIDE / 16) == 0 {
            monitor.report(index, count)?;
        }
        block.clear();
        for id in powers.iter().map(|power| symbols[index / power % n]) {
            block.extend_from_slice(singles.alphabet.bytes(id));
            parts.push(id);
        }
        let id = alphabet.intern(&block)?;
        if id as usize != index {
            let name = quoted(&alphabet.label(id));
            return Err(Error::data(format!(
                "two blocks are both spelled {name}; give the symbols other names"
            )));
        }
    }
    Ok((alphabet, parts))
}

fn cut(singles: &Source, size: usize, alphabet: Alphabet, monitor: &Monitor) -> Result<(Alphabet, Message)> {
    let Some(message) = &singles.message else { return Ok(MessageBuilder::over(alphabet, false).finish()) };
    let mut builder = MessageBuilder::extending(alphabet, message.span(0).is_some());
    let mut block = Vec::new();
    for (index, start) in (0..message.len()).step_by(size).enumerate() {
        monitor.report_sometimes(index, message.len() / size)?;
        let end = message.len().min(start + size);
        block.clear();
        block.extend(message.slice(start..end).flat_map(|id| singles.alphabet.bytes(id)));
        let span = message.span(start).zip(message.span(end - 1));
        builder.push(&block, span.map_or(0..0, |(first, last)| first.start..last.end))?;
    }
    Ok(builder.finish())
}
