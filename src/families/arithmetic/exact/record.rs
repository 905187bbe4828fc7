//! One run of exact arithmetic coding, and its numbers at any token.

use std::ops::Range;
use std::sync::OnceLock;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::digits::ShownDigits;
use super::number::{decimal, leading_zeros, show};
use super::scheme::{ExactArithmetic, ExactStep, Narrowed, binary_fraction};
use crate::algorithms::arithmetic::{Interval, WordRule};
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::base::{Result, SymbolId, shortened};
use crate::codec::exhibit::{Share, View};
use crate::codec::scheme::Steps;
use crate::codec::{Token, write_digits};
use crate::families::arithmetic::panes::shown_token;
use crate::families::arithmetic::replay::state_before;
use crate::families::arithmetic::table::FrequencyTable;
use crate::source::{Fraction, Input, quotient};

/// A thinner share is drawn only where it is chosen.
const MIN_SHARE: f64 = 0.002;
/// So many characters of a word or a typed number are shown.
pub const MAX_SHOWN: usize = 16;
/// A decoder's value is exact if it fits so many columns, and else it has a few digits.
pub const VALUE_COLUMNS: usize = 12;
const VALUE_DIGITS: usize = 5;
/// A message of so many tokens is seen whole, on a slide and in a large window.
const FEW_TOKENS: usize = 12;
/// Probabilities are fractions of a total up to this, unless they are short decimals.
const MAX_FRACTION_TOTAL: u64 = 999;

pub struct Narrowing {
    pub options: ExactArithmetic,
    pub steps: Steps<ExactStep>,
    pub frequencies: Frequencies<SymbolId>,
    pub shares: Vec<Share>,
    pub end: Option<SymbolId>,
    end_columns: OnceLock<usize>,
}

/// A number with its first `digits` digits that are not zero.
pub fn brief(above: &BigUint, below: &BigUint, digits: usize) -> String {
    show(above, below, leading_zeros(above, below) + digits)
}

/// A decoder's value is always a decimal, so that one step's can be compared with the next's.
pub fn value_text(above: &BigUint, below: &BigUint) -> String {
    let text = decimal(above, below, leading_zeros(above, below) + VALUE_DIGITS);
    match text.strip_prefix("0.").filter(|_| text.len() > VALUE_COLUMNS && !text.contains('…')) {
        Some(decimals) => {
            let zeros = decimals.len() - decimals.trim_start_matches('0').len();
            format!("0.{}", shortened(decimals, zeros + VALUE_DIGITS))
        }
        None => text,
    }
}

/// A number near the interval, from its first digit to those that tell the interval's ends apart.
pub fn near(interval: &Interval, above: &BigUint, below: &BigUint) -> String {
    show(above, below, leading_zeros(&interval.width, &interval.scale) + 3)
}

pub fn ends(interval: &Interval) -> [String; 2] {
    [&interval.low, &(&interval.low + &interval.width)].map(|end| near(interval, end, &interval.scale))
}

pub fn word_digits(view: &View, word: &Token) -> String {
    let mut digits = String::new();
    write_digits(view.payload.reader_of(word.bits.clone()).limited_to(MAX_SHOWN as u64 + 1), &mut digits);
    shortened(&digits, MAX_SHOWN)
}

pub fn share(input: Input, frequencies: &Frequencies<SymbolId>, symbol: SymbolId) -> Option<Share> {
    let Slots { start, end, total } = frequencies.slots(symbol).ok()?;
    let name = shortened(&input.alphabet.label(symbol), 12);
    Some(Share { symbol, name, from: quotient(start, total), to: quotient(end, total) })
}

impl Narrowing {
    pub fn new(options: &ExactArithmetic, input: Input, steps: Steps<ExactStep>) -> Result<Self> {
        let frequencies = FrequencyTable::new(input.alphabet, input.weights).frequencies()?;
        let is_wide = |&id: &SymbolId| input.weights.probability(input.weights.get(id)) >= MIN_SHARE;
        let shares =
            input.alphabet.ids().filter(is_wide).filter_map(|id| share(input, &frequencies, id)).collect();
        let end = options.stop.end_in(input.alphabet)?;
        Ok(Self { options: options.clone(), steps, frequencies, shares, end, end_columns: OnceLock::new() })
    }

    /// The token that the panes show. With nothing selected, that is the end of a short message, or else its start.
    pub fn featured(&self, view: &View) -> usize {
        let last = self.steps.len() - 1;
        let usual = match self.steps.len() <= FEW_TOKENS {
            true if view.is_decoding => last.saturating_sub(1),
            true => last,
            false => 1,
        };
        shown_token(view).unwrap_or(usual)
    }

    /// The tokens of the chunk that holds this one. The last is its word, unless the run ends before that.
    pub fn tokens_of_chunk(&self, token: usize) -> Range<usize> {
        let first = token - token % (self.options.chunk + 1);
        first..self.steps.len().min(first + self.options.chunk + 1)
    }

    /// How this word is chosen. All but the last are midpoint words.
    pub fn rule_of(&self, view: &View, word: &Token) -> WordRule {
        if word.input.end == view.input.message.len() { self.options.rule } else { WordRule::Midpoint }
    }

    /// The number that stands for the chunk of this token, and its text if it was typed.
    pub fn number(&self, view: &View, token: usize) -> Option<(Fraction, Option<String>)> {
        let word = view.trace.get(self.tokens_of_chunk(token).end - 1)?;
        match &self.steps[word.index] {
            ExactStep::Word(Some(number)) => Some(*number.clone()),
            ExactStep::Word(None) => {
                Some((binary_fraction(view.payload.reader_of(word.bits.clone()), word.bit_len()), None))
            }
            ExactStep::Symbol(_) => None,
        }
    }

    /// The chunk's number as it was typed, or else in binary, and in decimal too if it is short.
    pub fn number_text(&self, view: &View, token: usize) -> Option<String> {
        let (number, typed) = self.number(view, token)?;
        if let Some(typed) = typed {
            return Some(shortened(&typed, MAX_SHOWN));
        }
        let word = view.trace.get(self.tokens_of_chunk(token).end - 1)?;
        let binary = format!("0.{}₂", word_digits(view, &word));
        if word.bit_len() > MAX_SHOWN as u64 {
            return Some(binary);
        }
        Some(format!("{binary} = {}", show(number.numer(), number.denom(), MAX_SHOWN)))
    }

    pub fn before(&self, view: &View, token: usize) -> Option<Narrowed> {
        let kept = |index: usize| match &self.steps[index] {
            ExactStep::Symbol(Some(checkpoint)) => Some(*checkpoint.clone()),
            _ if index > self.tokens_of_chunk(token).start => None,
            _ if view.is_decoding => Some(Narrowed::start(Some(self.number(view, index)?.0))),
            _ => Some(Narrowed::start(None)),
        };
        let redo = |state: &mut Narrowed, index| {
            state.advance(view.trace.get(index)?.symbol()?, &self.frequencies).ok()
        };
        state_before(view, token, kept, redo)
    }

    /// The width of the longest end among the first intervals, so that a picture can keep room for it.
    pub fn end_columns(&self, view: &View) -> usize {
        *self.end_columns.get_or_init(|| {
            let mut widest = 1;
            for state in (0..self.steps.len().min(FEW_TOKENS)).filter_map(|token| self.before(view, token)) {
                for end in ShownDigits::of(&state.interval).ends(&state.interval) {
                    widest = widest.max(end.chars().count());
                }
            }
            widest
        })
    }

    /// The bits of a chunk's word, which a decoder takes in at the chunk's first symbol.
    pub fn bits_taken(&self, view: &View, token: usize, _: usize) -> Option<Range<u64>> {
        let chunk = self.tokens_of_chunk(token);
        let word = view.trace.get(chunk.end - 1)?.bits;
        Some(if token == chunk.start { word } else { word.end..word.end })
    }

    /// The total, if the probabilities are written as fractions of it.
    pub fn denominator(&self) -> Option<u64> {
        self.frequencies
            .total()
            .to_u64()
            .filter(|&total| total <= MAX_FRACTION_TOTAL && 1_000_000 % total != 0)
    }

    /// So many slots as a share of all. Fractions are not reduced, so that they can be compared at a glance.
    pub fn probability(&self, slots: &BigUint) -> String {
        let total = self.frequencies.total();
        match total.to_u64() {
            _ if slots.is_zero() || slots == total => show(slots, total, 1),
            _ if self.denominator().is_some() => format!("{slots}/{total}"),
            Some(total) if 1_000_000 % total == 0 => brief(slots, &total.into(), 3),
            _ => ShownDigits::UpTo(4).show(slots, total),
        }
    }

    /// A value as the ranges are written, such as `3.55…/6`, if they are fractions.
    pub fn as_fraction(&self, above: &BigUint, below: &BigUint) -> Option<String> {
        let total = self.denominator()?;
        let (hundredths, rest) = (above * total * 100_u8).div_rem(below);
        let hundredths = hundredths.to_u64()?;
        let (whole, part) = (hundredths / 100, hundredths % 100);
        Some(match (part, rest.is_zero()) {
            (0, true) => format!("{whole}/{total}"),
            (_, true) => format!("{whole}.{part:02}/{total}"),
            (_, false) => format!("{whole}.{part:02}…/{total}"),
        })
    }

    /// A symbol's `from`, `to` and probability.
    pub fn range(&self, symbol: SymbolId) -> Option<[String; 3]> {
        let Slots { start, end, .. } = self.frequencies.slots(symbol).ok()?;
        Some([start, end, &(end - start)].map(|slots| self.probability(slots)))
    }
}
