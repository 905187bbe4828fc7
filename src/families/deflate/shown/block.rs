//! A block as the panes show it: its three codes as trees, with the real frequencies on them.

use std::sync::OnceLock;

use crate::base::{Unit, symbol_label};
use crate::codec::{FieldCode, GivenWord};
use crate::families::deflate::census::BlockCensus;
use crate::families::deflate::header::BlockBody;
use crate::families::deflate::symbols::{
    BlockLengths, DISTANCES, END_OF_BLOCK, FIRST_LENGTH, LITERAL_LENGTHS, REPEAT_LAST, ValueSpan,
    distance_span, length_span, repeat_span,
};
use crate::families::prefix::lengths::canonical_words;

#[derive(Debug)]
pub struct CodedBlock {
    pub census: BlockCensus,
    codes: OnceLock<Vec<FieldCode>>,
}

impl From<BlockCensus> for CodedBlock {
    fn from(census: BlockCensus) -> Self {
        Self { census, codes: OnceLock::new() }
    }
}

impl CodedBlock {
    /// The literal/length, the distance and the code-length code, as far as the block has them.
    pub fn codes(&self) -> &[FieldCode] {
        self.codes.get_or_init(|| {
            let lengths = match &self.census.header.body {
                BlockBody::Stored { .. } => return Vec::new(),
                BlockBody::Fixed => &BlockLengths::fixed(),
                BlockBody::Dynamic(header) => &header.lengths,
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
            let bytes = (0..=u8::MAX).filter(|&byte| lengths.literal_lengths[usize::from(byte)] > 0);
            codes[0].spellings = bytes.map(|byte| vec![byte]).collect();
            if let BlockBody::Dynamic(header) = &self.census.header.body {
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
pub struct SymbolMeaning {
    pub name: String,
    extra_bits: u32,
}

impl SymbolMeaning {
    fn named(name: String) -> Self {
        Self { name, extra_bits: 0 }
    }

    /// A symbol for a span of numbers, from which its extra bits choose.
    fn of_span(prefix: &str, span: ValueSpan) -> Self {
        let mut name = format!("{prefix}{}", span.first);
        if span.extra_bits > 0 {
            name += &format!("–{}", span.last());
        }
        Self { name, extra_bits: span.extra_bits }
    }
}

pub fn literal_length(symbol: usize) -> SymbolMeaning {
    match symbol {
        ..END_OF_BLOCK => SymbolMeaning::named(symbol_label(&[symbol as u8], Unit::Byte)),
        END_OF_BLOCK => SymbolMeaning::named("end".into()),
        FIRST_LENGTH..LITERAL_LENGTHS => SymbolMeaning::of_span("L", length_span(symbol)),
        _ => SymbolMeaning::named(format!("#{symbol}")),
    }
}

pub fn distance(symbol: usize) -> SymbolMeaning {
    match symbol {
        ..DISTANCES => SymbolMeaning::of_span("", distance_span(symbol)),
        _ => SymbolMeaning::named(format!("#{symbol}")),
    }
}

fn code_length(symbol: usize) -> SymbolMeaning {
    match symbol {
        ..REPEAT_LAST => SymbolMeaning::named(symbol.to_string()),
        REPEAT_LAST => SymbolMeaning::of_span("same×", repeat_span(symbol)),
        _ => SymbolMeaning::of_span("0×", repeat_span(symbol)),
    }
}

/// The canonical code with these lengths (RFC 1951, section 3.2.2).
fn code<const N: usize>(
    names: [&'static str; 2],
    lengths: &[u8; N],
    counts: &[u32; N],
    meaning_of: fn(usize) -> SymbolMeaning,
) -> FieldCode {
    let words = canonical_words(lengths);
    let given = |symbol: usize| {
        let SymbolMeaning { name, extra_bits } = meaning_of(symbol);
        GivenWord {
            name,
            word: words[symbol].into(),
            length: lengths[symbol],
            count: counts[symbol].into(),
            extra_bits,
        }
    };
    FieldCode::given(names, &(0..N).filter(|&symbol| lengths[symbol] > 0).map(given).collect::<Vec<_>>())
}
