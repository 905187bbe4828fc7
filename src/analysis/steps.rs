//! An analysis as a row of steps, each with its caption.

use std::ops::Range;

use super::decoding::{self, Decoding};
use super::definition::{Analysis, Model};
use crate::base::wording::{counted, grouped};
use crate::codec::code::table::CodeTable;
use crate::codec::step::Step;
use crate::codec::token::Token;
use crate::codec::tree::NodeId;
use crate::families::window::{Field, FieldCode};

impl Analysis {
    /// How many steps build the code, the opening one included.
    pub fn build_steps(&self) -> usize {
        self.table().map_or(0, CodeTable::step_count)
    }

    pub fn step_count(&self) -> usize {
        match self.walked() {
            Some(decoding) => self.digits_before(self.token_count()) + decoding.stray.nodes.len(),
            None => self.step_of_token(self.token_count()),
        }
    }

    /// The index of the step that writes this token, or reads its last digit.
    pub fn step_of_token(&self, token: usize) -> usize {
        match self.stream() {
            Some(model) => model.trace.first_step(token),
            None if self.walked().is_some() => self.digits_before(token + 1).saturating_sub(1),
            None => self.build_steps() + token,
        }
    }

    /// The decoding, if it goes down a code tree a digit at a time.
    fn walked(&self) -> Option<&Decoding> {
        self.table().and(self.decoding.as_ref())
    }

    fn digits_before(&self, token: usize) -> usize {
        self.token(token).map_or_else(|| self.bit_count(), |token| token.bits.start) as usize
    }

    /// The node that a reading step arrives at.
    pub fn node_read(&self, step: Step) -> Option<NodeId> {
        let (Step::Read(index, depth), Some(CodeTable { tree, .. })) = (step, self.table()) else {
            return None;
        };
        match self.token(index).and_then(|token| tree.node_of(token.symbol()?)) {
            Some(leaf) => tree.ancestry(leaf).find(|&node| tree[node].depth as usize == depth),
            None => self.walked()?.stray.nodes.get(depth - 1).copied(),
        }
    }

    /// How many tokens are complete once this step is taken.
    pub fn tokens_after(&self, step: Step) -> usize {
        match step {
            Step::Build(_) => 0,
            Step::Encode(index) | Step::Update(index, _) => index + 1,
            Step::Read(index, depth) => {
                index + usize::from(self.token(index).is_some_and(|token| token.bit_len() == depth as u64))
            }
        }
    }

    pub fn step(&self, index: usize) -> Step {
        if self.walked().is_some() {
            let token = self.token_at_bit(index as u64).unwrap_or(self.token_count());
            return Step::Read(token, index + 1 - self.digits_before(token));
        }
        match self.stream().and_then(|model| model.trace.step(index)) {
            Some((token, 0)) => Step::Encode(token),
            Some((token, part)) => Step::Update(token, part),
            None => index.checked_sub(self.build_steps()).map_or(Step::Build(index), Step::Encode),
        }
    }

    /// One sentence on what the step does.
    pub fn caption(&self, step: Step) -> String {
        if let Some(caption) = self.decoding.as_ref().and_then(|read| decoding::caption(self, read, step)) {
            return caption;
        }
        let token = step.token().and_then(|index| Some((index, self.token(index)?, self.source.input()?)));
        match (&self.model, step, token) {
            (Model::Table(model), Step::Build(step), _) => model.code.caption(&self.source, step),
            (Model::Table(model), _, Some((index, token, input))) => {
                let id = input.message.get(index);
                let (place, name, word) =
                    (grouped(index + 1), self.source.name(id), model.code.short_word(id));
                format!(
                    "{} {place} is {name}: write {word}, which makes {} so far.",
                    if self.source.blocks.is_some() { "Block" } else { "Symbol" },
                    counted(token.bits.end, model.code.digit_noun())
                )
            }
            (Model::Stream(model), _, Some((index, token, input))) => {
                let part = if let Step::Update(_, part) = step { part } else { 0 };
                model.scheme.caption(input, &model.trace, &model.picture, index, part)
                    + &self.spelled_fields(&token)
            }
            (.., None) => String::new(),
        }
    }

    /// Each codeword of a token that may have extra bits, with its symbol and those bits.
    fn spelled_fields(&self, token: &Token) -> String {
        let digits = self.digits(token);
        let part = |bits: &Range<u64>| {
            &digits[(bits.start - token.bits.start) as usize..(bits.end - token.bits.start) as usize]
        };
        let fields = self.fields(token).into_iter().filter(|(code, _)| !code.extra_bits.is_empty());
        let spell = |(code, field): (&FieldCode, Field)| {
            let extra = if field.extra_bits.is_empty() {
                String::new()
            } else {
                let extra = part(&field.extra_bits);
                let added = extra.bytes().rev().fold(0, |sum, digit| 2 * sum + u32::from(digit == b'1'));
                format!(", and extra {extra}, lowest first, adds {added}")
            };
            format!("{} is {}{extra}", code.code.short_word(field.symbol), code.source.name(field.symbol))
        };
        let spelled: Vec<String> = fields.map(spell).collect();
        if spelled.is_empty() { String::new() } else { format!(" {}.", spelled.join("; ")) }
    }
}
