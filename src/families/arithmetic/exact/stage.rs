//! What exact arithmetic coding shows: the ranges, the nested intervals of a chunk, and the working.

use std::sync::Arc;

use super::record::{Narrowing, ends};
use super::scheme::{ExactArithmetic, ExactModel, ExactStep};
use super::tutoring::{IntervalMarker, NarrowingTutor, RescalingTutor};
use super::{captions, picture, tables};
use crate::algorithms::arithmetic::Interval;
use crate::base::{BitReader, Result};
use crate::codec::recording::{LastInterval, OwnFigures, Presentation, Stage};
use crate::codec::scheme::{Direction, Presenter, Run};
use crate::codec::tutoring::Tutor;
use crate::codec::{FieldCutter, Token};
use crate::families::arithmetic::panes::{ideal_bits, unsuited};
use crate::source::Input;

impl Presenter for ExactArithmetic {
    fn present(&self, input: Input, run: Run<ExactStep, ExactModel>) -> Result<Presentation> {
        let record = Arc::new(Narrowing::new(self, input, run.steps)?);
        let stage = Stage::new("intervals")
            .with_left(&record, tables::ranges)
            .with_exhibit(&record, picture::exhibit)
            .with_right(&record, tables::steps)
            .with_working(&record, tables::working);
        let tutor: Arc<dyn Tutor> = match run.direction {
            Direction::Encoding => Arc::new(NarrowingTutor(Arc::clone(&record))),
            Direction::Decoding => Arc::new(RescalingTutor(Arc::clone(&record))),
        };
        Ok(Presentation::new(&record, captions::caption, vec![stage])
            .with_ideal_bits(&record, |record, token| ideal_bits(&record.frequencies, token.symbol()?))
            .with_reading_ahead(&record, Narrowing::bits_taken)
            .with_tutor(tutor)
            .with_marker(Arc::new(IntervalMarker(Arc::clone(&record))))
            .unsuited(unsuited(input)))
    }

    fn label(&self, input: Input, token: &Token, _: &ExactStep, _: BitReader) -> String {
        token.symbol().map_or("word".into(), |symbol| input.alphabet.label(symbol))
    }

    fn fields(&self, _: Input, _: &Token, _: &ExactStep, bits: &mut FieldCutter) {
        bits.take_rest("a binary fraction");
    }

    fn figures(&self, model: &ExactModel) -> OwnFigures {
        let exact = model.interval.clone().unwrap_or_else(Interval::whole);
        let interval = LastInterval { ends: ends(&exact), exact, follows_others: model.chunks > 1 };
        OwnFigures { interval: Some(interval), ..OwnFigures::default() }
    }
}
