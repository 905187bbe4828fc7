//! The record of one run, which the panes, the captions and the working read.

use std::borrow::Cow;
use std::sync::OnceLock;

use super::best_divisor::BestDivisor;
use super::code::{CodedNumber, NumberCode};
use super::explanation::Explanation;
use super::tally::NumberTally;
use super::{elias_words, golomb_words};
use crate::algorithms::golomb;
use crate::algorithms::word_part::WordPart;
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::codec::scheme::Steps;

pub struct NumberWords {
    /// There is at least one.
    pub steps: Steps<CodedNumber>,
    /// `None` for Elias's codes.
    pub best: Option<BestDivisor>,
    whole: OnceLock<NumberTally>,
}

impl NumberWords {
    pub fn new(steps: Steps<CodedNumber>, best: Option<BestDivisor>) -> Self {
        Self { steps, best, whole: OnceLock::new() }
    }

    pub fn code(&self) -> NumberCode {
        self.steps[0].code
    }

    /// The parts as the encoder wrote them or as the decoder read them.
    pub fn parts(&self, view: &View, token: &Token) -> Option<Vec<WordPart>> {
        let CodedNumber { number, code } = self.steps[token.index];
        if !view.is_decoding {
            return code.parts(number).ok();
        }
        let mut parts = Vec::new();
        code.read_number(&mut view.payload.reader_of(token.bits.clone()), |part| parts.push(part)).ok()?;
        Some(parts)
    }

    pub fn explanation(&self, view: &View, index: usize) -> Option<Explanation> {
        let token = view.trace.get(index)?;
        let CodedNumber { number, code } = self.steps[index];
        match code {
            NumberCode::Golomb(options) if view.is_decoding => {
                let step = golomb::decode_number(&mut view.payload.reader_of(token.bits), &options).ok()?;
                golomb_words::read(&step, options)
            }
            NumberCode::Golomb(options) => {
                golomb_words::written(&golomb::encode_number(number, &options).ok()?, options)
            }
            NumberCode::Elias(options) => {
                elias_words::explain(number, &self.parts(view, &token)?, options, view.is_decoding)
            }
        }
    }

    /// The numbers up to the view's step.
    pub fn tally(&self, view: &View) -> Cow<'_, NumberTally> {
        let best = self.best.map(|best| best.m);
        if view.written == view.trace.len() {
            return Cow::Borrowed(
                self.whole.get_or_init(|| NumberTally::of_message(view, &self.code().rivals(best))),
            );
        }
        // A decoder cannot know the best m before it has read all.
        Cow::Owned(NumberTally::so_far(view, &self.code().rivals(best.filter(|_| !view.is_decoding))))
    }
}
