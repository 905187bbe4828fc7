//! An analysis as a row of steps, each with its caption.

use super::decoded_text::Decoding;
use super::decoding;
use super::definition::Analysis;
use crate::base::{counted, grouped};
use crate::codec::{CodeTable, NodeId, Step};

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
        self.encoder_caption(step).unwrap_or_default()
    }

    fn encoder_caption(&self, step: Step) -> Option<String> {
        if let Step::Build(step) = step {
            return Some(self.table()?.caption(&self.source, step));
        }
        let index = step.token()?;
        let Some(code) = self.table() else {
            let part = if let Step::Update(_, part) = step { part } else { 0 };
            let view = self.view()?;
            return self.stages().iter().rev().find_map(|stage| stage.caption(&view, index, part));
        };
        let token = self.token(index)?;
        let symbol = token.symbol()?;
        Some(format!(
            "{} {} is {}: write {}, which makes {} so far.",
            if self.source.blocks.is_some() { "Block" } else { "Symbol" },
            grouped(index + 1),
            self.source.name(symbol),
            code.short_word(symbol),
            counted(token.bits.end, code.digit_noun())
        ))
    }
}
