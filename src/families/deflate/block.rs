//! A block as the panes show it: its three codes as trees, with the real frequencies on them.

use std::sync::OnceLock;

use super::census::BlockCensus;
use super::header::Body;
use super::symbols::{
    DISTANCES, END_OF_BLOCK, FIRST_LENGTH, LITERAL_LENGTHS, Lengths, REPEAT_LAST, Span, distance_span,
    length_span, repeat_span,
};
use crate::base::symbol::{Alphabet, Unit, symbol_label};
use crate::codec::code::table::{CodeTable, leaf};
use crate::codec::tree::{Node, TreeBuilder};
use crate::families::prefix::lengths::canonical_words;
use crate::families::window::FieldCode;
use crate::source::Source;
use crate::source::weights::Weights;

#[derive(Debug)]
pub struct Block {
    pub census: BlockCensus,
    codes: OnceLock<Vec<FieldCode>>,
}

impl From<BlockCensus> for Block {
    fn from(census: BlockCensus) -> Self {
        Self { census, codes: OnceLock::new() }
    }
}

impl Block {
    /// The literal/length, the distance and the code-length code, as far as the block has them.
    pub fn codes(&self) -> &[FieldCode] {
        self.codes.get_or_init(|| {
            let data_codes = |lengths: &Lengths| {
                let counts = &self.census.counts;
                vec![
                    code("literal/length", &lengths.literal_lengths, &counts.literal_lengths, literal_length),
                    code("distance", &lengths.distances, &counts.distances, distance),
                ]
            };
            match &self.census.header.body {
                Body::Stored { .. } => Vec::new(),
                Body::Fixed => data_codes(&Lengths::fixed()),
                Body::Dynamic(header) => {
                    let mut codes = data_codes(&header.lengths);
                    codes.push(code("code length", &header.length_code, &header.run_counts(), code_length));
                    codes
                }
            }
        })
    }
}

/// A symbol's name, and its extra bits.
type Described = (String, u32);

pub fn literal_length(symbol: usize) -> Described {
    match symbol {
        ..END_OF_BLOCK => (symbol_label(&[symbol as u8], Unit::Byte), 0),
        END_OF_BLOCK => ("end".into(), 0),
        FIRST_LENGTH..LITERAL_LENGTHS => spanning("L", length_span(symbol)),
        _ => (format!("#{symbol}"), 0),
    }
}

pub fn distance(symbol: usize) -> Described {
    if symbol < DISTANCES { spanning("", distance_span(symbol)) } else { (format!("#{symbol}"), 0) }
}

fn code_length(symbol: usize) -> Described {
    match symbol {
        ..REPEAT_LAST => (symbol.to_string(), 0),
        REPEAT_LAST => spanning("same×", repeat_span(symbol)),
        _ => spanning("0×", repeat_span(symbol)),
    }
}

fn spanning(prefix: &str, span: Span) -> Described {
    let Span { first, extra_bits } = span;
    (
        if extra_bits == 0 {
            format!("{prefix}{first}")
        } else {
            format!("{prefix}{first}–{}", span.last())
        },
        extra_bits,
    )
}

fn code<const N: usize>(
    name: &'static str,
    lengths: &[u8; N],
    counts: &[u32; N],
    describe: fn(usize) -> Described,
) -> FieldCode {
    let (mut alphabet, words) = (Alphabet::new(Unit::Word), canonical_words(lengths));
    let coded: Vec<usize> = (0..N).filter(|&symbol| lengths[symbol] > 0).collect();
    let (names, extra_bits): (Vec<_>, _) = coded.iter().map(|&symbol| describe(symbol)).unzip();
    let order = names.iter().filter_map(|name| alphabet.intern(name.as_bytes()).ok()).collect();
    let counts: Vec<u64> = coded.iter().map(|&symbol| counts[symbol].into()).collect();
    let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    for (id, &symbol) in (0..).zip(&coded) {
        let digits = (0..lengths[symbol]).rev().map(|place| (words[symbol] >> place & 1) as u8);
        builder.add_word(root, digits, leaf(&source, id, 0));
    }
    builder.sum_weights();
    let code = if coded.is_empty() { CodeTable::empty() } else { CodeTable::given(builder.finish(root)) };
    FieldCode { name, source, code, extra_bits }
}
