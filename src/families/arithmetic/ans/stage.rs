//! What ANS shows: each symbol's slots, the state's place among them, and the states in the order computed.

use std::sync::Arc;

use super::record::{AnsTurns, MAX_WORKED_BITS};
use super::scheme::{Ans, AnsState};
use super::tutoring::{PoppingTutor, PushingTutor, StateMarker};
use super::{captions, picture, tables};
use crate::base::{BitReader, Result};
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::codec::scheme::{Direction, Presenter, Run};
use crate::codec::tutoring::Tutor;
use crate::codec::{FieldCutter, Order, Token};
use crate::families::arithmetic::panes::{ideal_bits, unsuited};
use crate::source::Input;

impl Presenter for Ans {
    fn present(&self, input: Input, run: Run<AnsState>) -> Result<Presentation> {
        let record = Arc::new(AnsTurns::new(self.options, input, run.steps)?);
        let stage = Stage::new("states")
            .with_left(&record, tables::slots)
            .with_exhibit(&record, picture::exhibit)
            .with_right(&record, tables::states)
            .with_working(&record, tables::working);
        let tutor: Arc<dyn Tutor> = match run.direction {
            Direction::Encoding => Arc::new(PushingTutor(Arc::clone(&record))),
            Direction::Decoding => Arc::new(PoppingTutor(Arc::clone(&record))),
        };
        Ok(Presentation::new(&record, captions::caption, vec![stage])
            .with_ideal_bits(&record, |record, token| ideal_bits(&record.frequencies, token.symbol()?))
            .with_tutor(tutor)
            .with_marker(Arc::new(StateMarker(Arc::clone(&record))))
            .unsuited(unsuited(input).or_else(|| too_long_to_follow(&record))))
    }

    fn label(&self, input: Input, token: &Token, _: &AnsState, _: BitReader) -> String {
        token.symbol().map_or("state".into(), |symbol| input.alphabet.label(symbol))
    }

    fn fields(&self, _: Input, token: &Token, _: &AnsState, bits: &mut FieldCutter) {
        if token.symbol().is_none() {
            bits.take_rest("the last x");
        }
    }

    fn order(&self, direction: Direction) -> Order {
        let is_encoding = direction == Direction::Encoding;
        if self.options.renormalises == is_encoding { Order::Backwards } else { Order::Forwards }
    }
}

fn too_long_to_follow(record: &AnsTurns) -> Option<Unsuited> {
    let sentence = "The textbook's state grows so long here that only its last digits are shown. \
                    A dozen symbols keep it short.";
    (record.largest_state().bits() > MAX_WORKED_BITS).then(|| Unsuited::Poor(sentence.into()))
}
