//! What a stream codec implements.

use super::emitter::Emitter;
use crate::base::{BitReader, Bits, Result};
use crate::codec::Convention;
use crate::codec::Rewritten;
use crate::codec::field::FieldCutter;
use crate::codec::loss::Loss;
use crate::codec::notation::scanner::Scanner;
use crate::codec::output::Output;
use crate::codec::stage::Stages;
use crate::codec::token::Token;
use crate::codec::trace::Trace;
use crate::source::Input;

/// One codec with its options settled.
///
/// The empty message never reaches a scheme: it is 0 bits and an empty notation for every codec.
pub trait Scheme: std::fmt::Debug + Send + Sync {
    /// Whether a decoder must know the alphabet beforehand. It is then counted as table, and the
    /// [`Output`] holds it when decoding starts.
    fn shares_alphabet(&self) -> bool {
        false
    }

    /// Whether it codes by typed weights, where there are some.
    fn uses_weights(&self) -> bool {
        false
    }

    /// Writes the tokens in order, so that together they cover the message.
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()>;

    /// As `encode`, but with tokens that were read from a notation, which may have cut the message
    /// otherwise. Only a codec whose notation leaves no such choice, or is its bits, can do without.
    fn encode_tokens(&self, input: Input, _: &Trace, out: &mut Emitter) -> Result<()> {
        self.encode(input, out)
    }

    /// Is shown the notation before `encode_tokens`. A lossy codec needs it, since coding what it has restored
    /// may give other numbers.
    fn recall(&self, _notation: &str) {}

    /// Reads what `encode` wrote, to the end of `payload`, and reports the same tokens. The bits may
    /// be damaged in any way. The caller adds the token's number and place to an error.
    fn decode(&self, table: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()>;

    /// Appends the token's notation, which holds no control character. `bits` are the token's own.
    fn write_token(&self, input: Input, token: &Token, bits: BitReader, text: &mut String);

    /// What stands between two tokens in the notation.
    fn separator(&self) -> &'static str {
        ""
    }

    /// What stands in front of this token, unless it is the first.
    fn separator_before(&self, _input: Input, _token: &Token) -> &'static str {
        self.separator()
    }

    /// If the notation is just the payload, the bits in one of its digits: 1, or 4 for hex.
    fn digit_bits(&self) -> Option<u32> {
        None
    }

    /// Whether the notation is the payload's bytes in hex. Tokens then share their digits, and
    /// `write_token` only describes one.
    fn writes_bytes(&self) -> bool {
        self.packs_low_bit_first()
    }

    /// Whether the start of a notation decodes to the start of the message.
    fn decodes_in_part(&self) -> bool {
        true
    }

    /// Whether it writes bytes with each first bit in the lowest place.
    fn packs_low_bit_first(&self) -> bool {
        false
    }

    /// As `decode`, from the notation. A token's place is then its bytes in the text, or its bits if
    /// there are [`Self::digit_bits`].
    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()>;

    /// The text in the codec's own notation, if it is clearly in another form, such as hex with `0x`.
    fn tidy(&self, _typed: &str) -> Result<Option<Rewritten>> {
        Ok(None)
    }

    /// The other conventions that a text of this look may follow. The caller tries each.
    fn other_readings(&self, _notation: &str) -> Vec<Convention> {
        Vec::new()
    }

    /// The token in a few columns, to stand beneath its bits. By default, its notation.
    fn label(&self, input: Input, token: &Token, bits: BitReader) -> String {
        let mut text = String::new();
        self.write_token(input, token, bits, &mut text);
        text
    }

    /// Names the fields of a token's bits. A stage does that instead where they are its codewords.
    fn fields(&self, _input: Input, _token: &Token, _bits: &mut FieldCutter) {}

    /// Whether it codes single symbols by their probabilities, so that the entropy is its yardstick.
    fn is_entropy_coder(&self) -> bool {
        false
    }

    /// What a lossy codec made of the message that it has encoded.
    fn loss(&self) -> Option<&Loss> {
        None
    }

    /// The codec's own keys in a JSON report. A list of more than `most` items is null.
    fn facts(&self, _input: Input, _most: usize) -> Vec<(&'static str, serde_json::Value)> {
        Vec::new()
    }

    /// What there is to show and to say, worked out from the recorded tokens of the encoder or a decoder.
    fn stages(&self, input: Input, trace: &Trace, payload: &Bits) -> Result<Stages>;
}
