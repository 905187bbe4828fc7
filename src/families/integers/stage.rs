//! What a code for numbers shows: its three panes, its captions and the fields of its words.

use std::sync::Arc;

use super::code::{CodedNumber, NumberCode};
use super::record::NumberWords;
use super::{best_divisor, picture, sides, working};
use crate::base::{BitReader, Result, Unit};
use crate::codec::exhibit::View;
use crate::codec::recording::{Presentation, Stage, Unsuited};
use crate::codec::scheme::{Direction, Presenter, Run};
use crate::codec::{FieldCutter, Token};
use crate::source::Input;

/// Bytes suit these codes if they are below this on average.
const SMALL_BYTE: u64 = 16;

impl Presenter for NumberCode {
    fn present(&self, input: Input, run: Run<CodedNumber>) -> Result<Presentation> {
        let best = best_divisor::search(run.steps[0].code, input);
        let record = Arc::new(NumberWords::new(run.steps, best));
        let stage = Stage::new("codewords")
            .with_left(&record, sides::numbers)
            .with_exhibit(&record, picture::exhibit)
            .with_right(&record, sides::lengths)
            .with_working(&record, working::working);
        let unsuited = unsuited(input).filter(|_| run.direction == Direction::Encoding);
        let presentation = Presentation::new(&record, caption, vec![stage]).unsuited(unsuited);
        Ok(presentation.with_tutor(record.clone()).with_marker(record))
    }

    fn label(&self, _: Input, _: &Token, step: &CodedNumber, _: BitReader) -> String {
        step.number.to_string()
    }

    fn fields(&self, _: Input, _: &Token, step: &CodedNumber, bits: &mut FieldCutter) {
        let parts = step.code.parts(step.number).unwrap_or_default();
        for (part, value) in parts.iter().zip(step.values(&parts)) {
            let field = bits.take(part.name(), part.length());
            if let Some(value) = value {
                field.showing(value);
            }
        }
    }
}

fn caption(words: &NumberWords, view: &View, index: usize, _: usize) -> Option<String> {
    Some(words.explanation(view, index)?.caption)
}

/// Typed numbers always suit. The bytes of a text or a file seldom do.
fn unsuited(input: Input) -> Option<Unsuited> {
    if input.alphabet.unit() == Unit::Integer {
        return None;
    }
    let mut sum = 0;
    for (symbol, &count) in input.alphabet.ids().zip(input.message.counts()) {
        sum += input.alphabet.integer(symbol) as u64 * count;
    }
    let mean = sum.checked_div(input.message.len() as u64).filter(|&mean| mean >= SMALL_BYTE)?;
    Some(Unsuited::Poor(format!(
        "This code wants small numbers, such as 3 1 2 7 1. Here each byte is a number, and they average {mean}."
    )))
}
