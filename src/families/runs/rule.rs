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
    fn fields(&self, token: &Token, bits: &mut FieldCutter);

    /// How such a token is written, to follow its subject in a caption.
    fn how(&self, input: Input, token: &Token) -> &'static str;

    /// If the token's count is not written as it is, the sums that lead to what is written, and back.
    fn count_sums(&self, _token: &Token) -> Option<[String; 2]> {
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

/// The bits of a token's count in decimal digits.
pub fn count_width(token: &Token) -> u32 {
    8 * (token.input.len().ilog10() + 1)
}

/// The sums for a count that is written less one.
pub fn less_one(token: &Token) -> [String; 2] {
    let count = token.input.len();
    [format!("{count} − 1 = {}", count - 1), format!("{} + 1 = {count}", count - 1)]
}

pub fn singles_cut(announced: u64, found: u64) -> Error {
    Error::data(format!("it is cut short after {found} of the {announced} that its count announces"))
}
