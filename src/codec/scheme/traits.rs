//! The three traits, and the run that the last of them presents.

use std::fmt::Debug;
use std::sync::Arc;

use super::emitter::Emitter;
use super::receiver::Receiver;
use crate::base::{BitReader, Result};
use crate::codec::field::FieldCutter;
use crate::codec::notation::form::Form;
use crate::codec::notation::reading::{Convention, Rewritten};
use crate::codec::notation::scanner::Scanner;
use crate::codec::prepared::{SideInformation, Uses};
use crate::codec::recording::{OwnFigures, Presentation};
use crate::codec::token::Token;
use crate::codec::trace::{Order, Trace};
use crate::source::Input;

/// Codes the bits. The empty message never gets here: it is 0 bits and an empty notation for every codec.
pub trait Scheme: Debug + Send + Sync + 'static {
    /// What the encoder or the decoder did for one token, in the algorithm's own numbers.
    type Step: Send + Sync + 'static;
    /// What a run builds besides its steps, such as its counts or its restored picture.
    type Model: Default + 'static;

    fn uses(&self) -> Uses;

    /// Writes the tokens in the order of the coded data.
    fn encode(&self, input: Input, out: &mut Emitter<Self::Step, Self::Model>) -> Result<()>;

    /// Reads what `encode` wrote, to the end of `payload`. The bits may be damaged in any way. The caller
    /// adds the token's number and place to an error.
    fn decode(
        &self,
        table: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<Self::Step, Self::Model>,
    ) -> Result<()>;
}

/// Writes and reads the coded message as text.
pub trait Notation: Scheme {
    fn form(&self) -> Form;

    /// Appends the token's notation. It holds no control character, but may start with a line break.
    fn write_token(&self, input: Input, token: &Token, step: &Self::Step, bits: BitReader, text: &mut String);

    /// As [`Scheme::decode`], from the notation. Its spelling says what a token's place is counted in.
    fn read(
        &self,
        notation: &mut Scanner,
        side: &SideInformation,
        out: &mut Receiver<Self::Step, Self::Model>,
    ) -> Result<()>;

    /// The text in the codec's own notation, if it is clearly in another form, such as hex with `0x`.
    fn tidy(&self, _typed: &str) -> Result<Option<Rewritten>> {
        Ok(None)
    }

    /// The other conventions that a text of this look may follow. The caller tries each.
    fn other_readings(&self, _notation: &str) -> Vec<Convention> {
        Vec::new()
    }
}

/// Shows a recorded run.
pub trait Presenter: Notation {
    /// The stages and the captions of a run that has at least one token.
    fn present(&self, input: Input, run: Run<Self::Step, Self::Model>) -> Result<Presentation>;

    /// The token in a few columns, to stand beneath its bits. By default, its notation.
    fn label(&self, input: Input, token: &Token, step: &Self::Step, bits: BitReader) -> String {
        let mut text = String::new();
        self.write_token(input, token, step, bits, &mut text);
        text.trim_start_matches('\n').to_owned()
    }

    /// Names the fields of a token's bits. A stage does that instead where they are its codewords.
    fn fields(&self, _input: Input, _token: &Token, _step: &Self::Step, _bits: &mut FieldCutter) {}

    /// The order in which the algorithm works through its tokens.
    fn order(&self, _direction: Direction) -> Order {
        Order::Forwards
    }

    /// The codec's own figures. For the empty message the model is the default one.
    fn figures(&self, _model: &Self::Model) -> OwnFigures {
        OwnFigures::default()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    Encoding,
    Decoding,
}

/// One step for each recorded token, by the token's index.
pub type Steps<Step> = Arc<Vec<Step>>;

/// What an encoder or a decoder has reported. A decoder may have stopped at an error.
pub struct Run<'a, Step, Model = ()> {
    pub direction: Direction,
    pub steps: Steps<Step>,
    pub model: Model,
    pub trace: &'a Trace,
}
