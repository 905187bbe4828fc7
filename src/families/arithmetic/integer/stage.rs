//! What integer arithmetic coding shows: the counts, the registers shift by shift, and the working.

use std::sync::Arc;

use super::record::Shifting;
use super::scheme::{IntegerArithmetic, RegisterStep};
use super::tutoring::{RegisterMarker, RegisterTutor};
use super::{captions, picture, tables};
use crate::base::{BitReader, Result};
use crate::codec::recording::{Presentation, Stage};
use crate::codec::scheme::{Presenter, Run};
use crate::codec::{FieldCutter, Token};
use crate::families::arithmetic::panes::unsuited;
use crate::source::Input;

impl Presenter for IntegerArithmetic {
    fn present(&self, input: Input, run: Run<RegisterStep>) -> Result<Presentation> {
        let record = Arc::new(Shifting::new(self, input, run.steps)?);
        let mut stage = Stage::new("registers")
            .with_left(&record, tables::counts)
            .with_exhibit(&record, picture::exhibit)
            .with_right(&record, tables::steps)
            .with_working(&record, tables::working);
        stage.is_wide = record.has_long_registers();
        Ok(Presentation::new(&record, captions::caption, vec![stage])
            .with_ideal_bits(&record, |record, token| token.symbol().map(|_| record.ideal_bits(token.index)))
            .with_parts("Shift", &record, Shifting::bits_written)
            .with_reading_ahead(&record, Shifting::bits_taken)
            .with_tutor(Arc::new(RegisterTutor(Arc::clone(&record))))
            .with_marker(Arc::new(RegisterMarker(Arc::clone(&record))))
            .unsuited(unsuited(input)))
    }

    fn label(&self, input: Input, token: &Token, _: &RegisterStep, _: BitReader) -> String {
        token.symbol().map_or("end".into(), |symbol| input.alphabet.label(symbol))
    }

    fn fields(&self, _: Input, token: &Token, _: &RegisterStep, bits: &mut FieldCutter) {
        if token.symbol().is_none() {
            bits.take_rest(if self.options.ends_with_low { "all of low" } else { "a quarter inside" });
        }
    }
}
