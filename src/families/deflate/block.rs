//! A block as the panes show it: its three codes as trees, with the real frequencies on them.

use std::sync::OnceLock;

use super::census::BlockCensus;
use super::header::Body;
use super::symbols::{
    DISTANCES, END_OF_BLOCK, FIRST_LENGTH, LITERAL_LENGTHS, Lengths, REPEAT_LAST, Span, distance_span,
    length_span, repeat_span,
};
use crate::base::{Alphabet, Unit, symbol_label};
use crate::codec::{CodeTable, FieldCode, Node, TreeBuilder, leaf};
use crate::families::prefix::lengths::canonical_words;
use crate::source::{Source, Weights};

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
            let lengths = match &self.census.header.body {
                Body::Stored { .. } => return Vec::new(),
                Body::Fixed => &Lengths::fixed(),
                Body::Dynamic(header) => &header.lengths,
            };
            let counts = &self.census.counts;
            let mut codes = vec![
                code(
                    ["literal/length", "lit/len"],
                    &lengths.literal_lengths,
                    &counts.literal_lengths,
                    literal_length,
                ),
                code(["distance", "dist"], &lengths.distances, &counts.distances, distance),
            ];
            if let Body::Dynamic(header) = &self.census.header.body {
                codes.push(code(
                    ["code length", "header"],
                    &header.length_code,
                    &header.run_counts(),
                    code_length,
                ));
            }
            for (code, excess_bits) in codes.iter_mut().zip(self.census.lost_bits()) {
                code.excess_bits = excess_bits;
            }
            codes
        })
    }
}

/// What a symbol of one of the three codes stands for.
pub struct Meaning {
    pub name: String,
    extra_bits: u32,
}

impl Meaning {
    fn named(name: String) -> Self {
        Self { name, extra_bits: 0 }
    }

    /// A symbol for a span of numbers, from which its extra bits choose.
    fn of_span(prefix: &str, span: Span) -> Self {
        let mut name = format!("{prefix}{}", span.first);
        if span.extra_bits > 0 {
            name += &format!("–{}", span.last());
        }
        Self { name, extra_bits: span.extra_bits }
    }
}

pub fn literal_length(symbol: usize) -> Meaning {
    match symbol {
        ..END_OF_BLOCK => Meaning::named(symbol_label(&[symbol as u8], Unit::Byte)),
        END_OF_BLOCK => Meaning::named("end".into()),
        FIRST_LENGTH..LITERAL_LENGTHS => Meaning::of_span("L", length_span(symbol)),
        _ => Meaning::named(format!("#{symbol}")),
    }
}

pub fn distance(symbol: usize) -> Meaning {
    match symbol {
        ..DISTANCES => Meaning::of_span("", distance_span(symbol)),
        _ => Meaning::named(format!("#{symbol}")),
    }
}

fn code_length(symbol: usize) -> Meaning {
    match symbol {
        ..REPEAT_LAST => Meaning::named(symbol.to_string()),
        REPEAT_LAST => Meaning::of_span("same×", repeat_span(symbol)),
        _ => Meaning::of_span("0×", repeat_span(symbol)),
    }
}

/// The canonical code with these lengths (RFC 1951, section 3.2.2).
fn code<const N: usize>(
    [name, short_name]: [&'static str; 2],
    lengths: &[u8; N],
    counts: &[u32; N],
    meaning_of: fn(usize) -> Meaning,
) -> FieldCode {
    let coded: Vec<usize> = (0..N).filter(|&symbol| lengths[symbol] > 0).collect();
    let meanings: Vec<Meaning> = coded.iter().map(|&symbol| meaning_of(symbol)).collect();
    let mut alphabet = Alphabet::new(Unit::Word);
    let order = meanings.iter().filter_map(|meaning| alphabet.intern(meaning.name.as_bytes()).ok()).collect();
    let counts: Vec<u64> = coded.iter().map(|&symbol| counts[symbol].into()).collect();
    let source = Source::new(alphabet, Weights::from_counts(&counts), None, order);

    let words = canonical_words(lengths);
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    for (id, &symbol) in (0..).zip(&coded) {
        let digits = (0..lengths[symbol]).rev().map(|place| (words[symbol] >> place & 1) as u8);
        builder.add_word(root, digits, leaf(&source, id, 0));
    }
    builder.sum_weights();
    let code = if coded.is_empty() { CodeTable::empty() } else { CodeTable::given(builder.finish(root)) };
    let extra_bits = meanings.iter().map(|meaning| meaning.extra_bits).collect();
    FieldCode { name, short_name, source, code, extra_bits, excess_bits: 0 }
}
