//! Says where two analyses of one input differ: of two codecs, or of two settings of one.

use crate::analysis::Analysis;
use crate::base::{SymbolId, counted, grouped, listed, shortened, trimmed_decimal};
use crate::codec::{CodeTable, Token};

/// Larger codes are compared by their totals alone.
const MAX_COMPARED_SYMBOLS: usize = 4096;
const MAX_COMPARED_TOKENS: usize = 512;
const NAMED_SYMBOLS: usize = 3;
const LONGEST_NAME: usize = 24;
const LONGEST_EXCERPT: usize = 12;

/// Two analyses, each with the name that tells it from the other.
pub struct Difference<'a> {
    pub sides: [&'a Analysis; 2],
    pub names: [String; 2],
}

impl<'a> Difference<'a> {
    pub fn new(first: &'a Analysis, second: &'a Analysis) -> Self {
        Self { sides: [first, second], names: [name_beside(first, second), name_beside(second, first)] }
    }

    /// Whether both are the same codec with the same options.
    pub fn is_none(&self) -> bool {
        self.sides[0].options().ok() == self.sides[1].options().ok()
    }

    /// Both code tables, if they are for the same symbols and have the same digits.
    pub fn codes(&self) -> Option<[&'a CodeTable; 2]> {
        let [first, second] = self.sides;
        let codes = [first.table()?, second.table()?];
        let [ours, theirs] = [&first.source.alphabet, &second.source.alphabet];
        let is_same_symbol = |id: SymbolId| ours.bytes(id) == theirs.bytes(id);
        let is_alike =
            ours.len() == theirs.len() && ours.ids().take(MAX_COMPARED_SYMBOLS).all(is_same_symbol);
        (is_alike && codes[0].radix == codes[1].radix).then_some(codes)
    }

    /// The sizes, and then the cause.
    pub fn sentence(&self) -> String {
        let cause = match self.codes() {
            _ if self.sides.iter().any(|side| side.loss().is_some()) => self.losses(),
            Some(codes) => self.codewords(codes),
            None => self.parting(),
        };
        format!("{} {}", self.sizes(), cause.unwrap_or_default()).trim_end().to_owned()
    }

    fn sizes(&self) -> String {
        let [first, second] = self.sides.map(size);
        let [one, other] = &self.names;
        match (first, second) {
            (Some(first), Some(second)) if first == second => format!("Both take {first}."),
            (Some(first), Some(second)) => format!("{one} takes {first}, and {other} {second}."),
            _ => "There is nothing to compare yet.".to_owned(),
        }
    }

    fn losses(&self) -> Option<String> {
        let [first, second] = self.sides.map(|side| match side.stats.psnr {
            Some(psnr) => format!("a PSNR of {psnr:.2} dB"),
            None => "no loss".to_owned(),
        });
        Some(format!("The first has {first}, and the second {second}."))
    }

    /// Which symbols make the difference between two code tables.
    fn codewords(&self, [first, second]: [&CodeTable; 2]) -> Option<String> {
        let source = &self.sides[0].source;
        if source.distinct == 0 || source.alphabet.len() > MAX_COMPARED_SYMBOLS {
            return None;
        }
        // The symbols that each side gives the shorter codeword, the heaviest first.
        let mut shorter = [Vec::new(), Vec::new()];
        let mut relabelled = Vec::new();
        for &symbol in source.coded_by_weight() {
            let (ours, theirs) = (first.length(symbol)?, second.length(symbol)?);
            if ours != theirs {
                shorter[usize::from(theirs < ours)].push((symbol, ours.abs_diff(theirs)));
            } else if first.word(symbol) != second.word(symbol) {
                relabelled.push(symbol);
            }
        }
        if shorter.iter().all(Vec::is_empty) {
            return Some(match relabelled.is_empty() {
                true => "The codewords are the same too.".to_owned(),
                false => format!(
                    "Every symbol has the same length in both, and only the digits of {} differ.",
                    self.named(&relabelled)
                ),
            });
        }
        let savings: Vec<String> = (0..2).filter_map(|side| self.saving(side, &shorter[side])).collect();
        Some(format!("{}.{}", savings.join(", and "), self.spread().unwrap_or_default()))
    }

    /// What tells two equally short codes apart.
    fn spread(&self) -> Option<String> {
        let [first, second] = self.sides.map(|side| side.stats.variance.map(brief));
        let is_tied = size(self.sides[0]) == size(self.sides[1]);
        (is_tied && first != second)
            .then_some(format!(" The lengths' variance is {} against {}.", first?, second?))
    }

    /// Such as "Huffman saves 15 bits on A". Each symbol comes with the digits that it saves each time.
    fn saving(&self, side: usize, shorter: &[(SymbolId, u32)]) -> Option<String> {
        if shorter.is_empty() {
            return None;
        }
        let source = &self.sides[0].source;
        let mut saved = 0.0;
        for &(symbol, digits) in shorter {
            let times = match (&source.message, self.sides[0].stats.symbols) {
                (Some(message), _) => message.counts()[symbol as usize] as f64,
                (None, Some(length)) => {
                    source.probability(symbol) * length as f64 / source.symbols_per_word()
                }
                (None, None) => source.probability(symbol) / source.symbols_per_word(),
            };
            saved += times * f64::from(digits);
        }
        let saved = match self.sides[0].stats.payload_bits {
            Some(_) => counted(saved.round() as u128, self.sides[0].digit_noun()),
            None => brief(saved),
        };
        let symbols: Vec<SymbolId> = shorter.iter().map(|&(symbol, _)| symbol).collect();
        Some(format!("{} saves {saved} on {}", self.names[side], self.named(&symbols)))
    }

    fn named(&self, symbols: &[SymbolId]) -> String {
        let name = |&symbol: &SymbolId| {
            let name = shortened(&self.sides[0].source.name(symbol), LONGEST_EXCERPT);
            // A comma or a full stop would be taken for the sentence's own.
            if name.contains(|sign: char| sign.is_ascii_punctuation()) { format!("'{name}'") } else { name }
        };
        listed(symbols.iter().map(name), NAMED_SYMBOLS)
    }

    /// The first place at which the two cut the message differently, or else write other bits for one piece.
    fn parting(&self) -> Option<String> {
        let [first, second] = self.sides;
        let is_comparable = self.sides.iter().all(|side| side.trace().follows_message())
            && first.source.message_len() == second.source.message_len();
        if !is_comparable {
            return self.tables();
        }
        let [ours, theirs] = self.sides.map(data_tokens);
        let pairs = || ours.iter().zip(&theirs);
        if let Some((one, other)) = pairs().find(|(one, other)| one.input != other.input) {
            let [one_text, other_text] =
                [(first, one), (second, other)].map(|(side, token)| excerpt(side, token));
            return Some(format!(
                "At symbol {} the first takes {one_text} in one token, and the second {other_text}.",
                grouped(one.input.start + 1)
            ));
        }
        // Where a symbol has no bits of its own, the bits at its step say nothing of it.
        if pairs().any(|(one, other)| one.bits.is_empty() || other.bits.is_empty()) {
            return self.tables();
        }
        let Some((one, other)) = pairs().find(|(one, other)| first.digits(one) != second.digits(other))
        else {
            return self.tables();
        };
        let [one_bits, other_bits] =
            [(first, one), (second, other)].map(|(side, token)| written(side, token));
        Some(format!(
            "They first part at symbol {}, where {} is {one_bits} against {other_bits}.",
            grouped(one.input.start + 1),
            excerpt(first, one)
        ))
    }

    fn tables(&self) -> Option<String> {
        let [first, second] = self.sides.map(|side| side.stats.total_bits);
        let has_table = self.sides.iter().any(|side| side.stats.table_bits.is_some_and(|bits| bits > 0));
        let (first, second) = first.zip(second).filter(|_| has_table)?;
        Some(format!(
            "With what a decoder must be told, that is {} against {}.",
            grouped(first),
            grouped(second)
        ))
    }
}

/// The codec's name, or the options that differ if the other side is the same codec.
fn name_beside(analysis: &Analysis, other: &Analysis) -> String {
    let name = analysis.description.name.to_owned();
    if analysis.description.id != other.description.id {
        return name;
    }
    let mut settings = Vec::new();
    for ((spec, value), (_, other_value)) in analysis.option_values().zip(other.option_values()) {
        if value != other_value {
            settings.push(format!("{}={}", spec.key, if value.is_empty() { "none" } else { value }));
        }
    }
    if settings.is_empty() { name } else { shortened(&settings.join(" "), LONGEST_NAME) }
}

/// The payload, or the average length where there are only probabilities.
fn size(analysis: &Analysis) -> Option<String> {
    let noun = analysis.digit_noun();
    match analysis.stats.payload_bits {
        Some(bits) => Some(counted(bits, noun)),
        None => Some(format!("{} {noun}s a symbol", brief(analysis.stats.average_length?))),
    }
}

fn brief(number: f64) -> String {
    trimmed_decimal(&format!("{number:.4}")).to_owned()
}

fn data_tokens(analysis: &Analysis) -> Vec<Token> {
    analysis.trace().iter().take(MAX_COMPARED_TOKENS).filter(|token| !token.input.is_empty()).collect()
}

fn excerpt(analysis: &Analysis, token: &Token) -> String {
    format!(
        "'{}'",
        shortened(&analysis.source.input_or_empty().excerpt(token.input.clone()), LONGEST_EXCERPT)
    )
}

/// A token's digits, or how many they are.
fn written(analysis: &Analysis, token: &Token) -> String {
    match token.bit_len() {
        length if length > LONGEST_EXCERPT as u64 => counted(length, analysis.digit_noun()),
        _ => analysis.digits(token),
    }
}
