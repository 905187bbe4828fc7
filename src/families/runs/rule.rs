//! What each run-length codec states: where its tokens end, and how they are written and read.

use std::fmt::Debug;
use std::ops::Range;

use super::reader::RunReader;
use super::writer::{RunNotation, RunWriter};
use crate::algorithms::rle::{self, RunKind};
use crate::base::{Error, Result, SymbolId};
use crate::codec::{Convention, FieldCutter, Output, Rewritten, Token, TokenKind};
use crate::source::Input;

/// Runs and stretches of single symbols, under a count that fits a byte beside its sign.
pub const SIGNED: rle::Options = rle::Options { min_run: 2, max_count: 127, gathers_literals: true };

/// The input that most of these codecs are made for, and the input of those that code bits.
pub const SUITED_SYMBOLS: &str = "long runs of one symbol, as in WWWWWWBBBB";
pub const SUITED_BITS: &str = "long runs of bits, as in a black and white picture";

pub trait RunRule: Debug + Clone + Send + Sync + 'static {
    fn notation(&self) -> RunNotation;

    /// The length and kind of the token that starts at `start`.
    fn next(&self, input: Input, start: usize) -> (usize, TokenKind);

    fn write(&self, out: RunWriter<impl Fn(usize) -> SymbolId>);

    /// Decodes one token.
    fn read(&self, coded: &mut RunReader, out: &mut Output) -> Result<TokenKind>;

    /// Whether the character means something in the codec's text, and so needs a backslash as a symbol.
    fn is_special(&self, _: char) -> bool {
        false
    }

    /// The lengths that a decoder needs besides the bytes. A notation comes without them.
    fn table(&self, _: Input) -> Vec<usize> {
        Vec::new()
    }

    /// Whether all is decoded that should be, once the bytes have ended.
    fn check_end(&self, _: &RunReader, _: &Output) -> Result<()> {
        Ok(())
    }

    /// Whether the token at this position opens a line of the notation.
    fn starts_line(&self, _: Input, _position: usize) -> bool {
        false
    }

    fn tidy(&self, _typed: &str) -> Result<Option<Rewritten>> {
        Ok(None)
    }

    fn other_readings(&self, _notation: &str) -> Vec<Convention> {
        Vec::new()
    }

    /// Names the fields of a token's bits.
    fn fields(&self, input: Input, token: &Token, bits: &mut FieldCutter);

    /// How such a token is written, to follow its subject in a caption.
    fn how(&self, input: Input, token: &Token) -> String;

    /// What the tokens are made of, for a student who writes or reads them.
    fn token_layout(&self) -> String;

    /// How to write a token. It completes "Write…".
    fn example(&self) -> String;

    /// Whether a token leaves out its symbol, since the symbols take turns.
    fn alternates(&self) -> bool {
        false
    }

    /// The bits of a run of this length under one count, given those of its symbol. `None` if it gets no count.
    fn run_bits(&self, length: usize, symbol_bits: u64) -> Option<u64>;

    /// The input that the codec is made for.
    fn suits(&self) -> &'static str {
        SUITED_SYMBOLS
    }

    /// Whether runs of this symbol are counted.
    fn has_runs_of(&self, _: Input, _symbol: SymbolId) -> bool {
        true
    }

    /// If the token's count is not written as it is, the sums that lead to what is written, and back.
    /// One that is not needed is empty.
    fn count_sums(&self, _: Input, _token: &Token) -> Option<[String; 2]> {
        None
    }
}

/// The page's next token within these positions.
#[inline]
pub fn next_token(input: Input, ahead: Range<usize>, options: &rle::Options) -> (usize, TokenKind) {
    let first = input.message.get(ahead.start);
    match rle::next_token(input.message.slice(ahead), options) {
        (RunKind::Run, length) => (length, TokenKind::Run(first)),
        (RunKind::Literal, length) => (length, TokenKind::Literal(first)),
        (RunKind::Literals, length) => (length, TokenKind::Literals),
    }
}

/// The bits of a count in decimal digits.
pub fn count_width(count: usize) -> u32 {
    8 * (count.ilog10() + 1)
}

/// The rest of a token's bits are its symbols. That of a run is written once.
pub fn take_symbols(input: Input, token: &Token, [one, several]: [&'static str; 2], bits: &mut FieldCutter) {
    match token.symbol() {
        Some(symbol) => bits.take_rest(one).showing(input.alphabet.label(symbol)),
        None if token.input.len() == 1 => bits.take_rest(one).showing(input.excerpt(token.input.clone())),
        None => bits.take_rest(several).showing(input.excerpt(token.input.clone())),
    }
}

/// The sums for a count that is written less one.
pub fn less_one(token: &Token) -> [String; 2] {
    let count = token.input.len();
    [format!("{count} − 1 = {}", count - 1), format!("{} + 1 = {count}", count - 1)]
}

pub fn singles_cut(announced: u64, found: u64) -> Error {
    Error::data(format!("it is cut short after {found} of the {announced} that its count announces"))
}
