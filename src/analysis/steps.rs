//! An analysis as a row of steps, each with its caption.

use std::ops::Range;

use super::decoded_text::Decoding;
use super::decoding;
use super::definition::Analysis;
use crate::base::{Error, Result, grouped};
use crate::codec::recording::BuildStep;
use crate::codec::{CodeTable, NodeId, SolutionStep};

impl Analysis {
    /// How many steps come before the first token, the opening one included.
    pub fn build_steps(&self) -> usize {
        self.table().map_or(self.recording.build_steps().len(), CodeTable::step_count)
    }

    /// What a step before the first token does, in a codec without a code table.
    pub fn build_step(&self, step: SolutionStep) -> Option<&BuildStep> {
        self.recording.build_steps().get(step.building()?)
    }

    /// The stage that shows the step of this index, or the finished work.
    pub fn stage_at(&self, step: Option<usize>) -> usize {
        step.and_then(|index| self.build_step(self.step(index))).map_or(self.opening_stage(), |own| own.stage)
    }

    /// The bits that a step writes, if that is not a whole token. All before them are written already.
    pub fn bits_settled_by(&self, step: SolutionStep) -> Option<Range<u64>> {
        if let Some(own) = self.build_step(step) {
            return Some(own.bits.clone());
        }
        let parts = self.recording.writing_parts().filter(|_| self.decoding.is_none())?;
        let token = self.token(step.token()?)?;
        let end_of = |part| token.bits.start + (parts.bits_written)(&self.view(), &token, part);
        let part = step.part()?;
        Some(part.checked_sub(1).map_or(token.bits.start, end_of)..end_of(part))
    }

    /// The bits that a step takes in, if the decoder reads ahead of its tokens.
    pub fn bits_read_by(&self, step: SolutionStep) -> Option<Range<u64>> {
        self.decoding.as_ref()?;
        self.recording.bits_read(&self.view(), step.token()?, step.part()?)
    }

    /// The bytes of the coded text that hold [`Self::bits_read_by`].
    pub fn text_read_by(&self, step: SolutionStep) -> Option<Range<usize>> {
        let decoding = self.decoding.as_ref()?;
        let bits = self.bits_read_by(step)?;
        let place_of = |bit: u64| {
            let token = self.token_at_bit(bit).unwrap_or(self.token_count());
            let digit = (bit as usize).saturating_sub(self.digits_before(token));
            decoding.digit_places(token).nth(digit).unwrap_or(decoding.span(token).end)
        };
        Some(place_of(bits.start)..place_of(bits.end))
    }

    pub fn step_count(&self) -> usize {
        match self.walked() {
            Some(decoding) => self.digits_before(self.token_count()) + decoding.stray.nodes.len(),
            None => self.build_steps() + self.trace().step_count(),
        }
    }

    /// Refuses a step that `--step` names and this analysis lacks.
    pub fn check_step(&self, step: usize) -> Result<()> {
        match self.step_count().checked_sub(1) {
            None => Err(Error::usage("--step: this input has no steps")),
            Some(last) if step > last => {
                Err(Error::usage(format!("--step takes 0 to {last} for this input, not {step}")))
            }
            Some(_) => Ok(()),
        }
    }

    /// The index of the step that writes this token, or reads its last digit.
    pub fn step_of_token(&self, token: usize) -> usize {
        match self.walked() {
            Some(_) => self.digits_before(token + 1).saturating_sub(1),
            None => self.build_steps() + self.trace().first_step(token),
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
    pub fn node_read(&self, step: SolutionStep) -> Option<NodeId> {
        let (SolutionStep::Read(index, depth), Some(CodeTable { tree, .. })) = (step, self.table()) else {
            return None;
        };
        match self.token(index).and_then(|token| tree.node_of(token.symbol()?)) {
            Some(leaf) => tree.ancestry(leaf).find(|&node| tree[node].depth as usize == depth),
            None => self.walked()?.stray.nodes.get(depth - 1).copied(),
        }
    }

    /// How many tokens are complete once this step is taken.
    pub fn tokens_after(&self, step: SolutionStep) -> usize {
        match step {
            SolutionStep::Build(_) => 0,
            SolutionStep::Encode(index) | SolutionStep::Update(index, _) => self.trace().in_turn(index) + 1,
            SolutionStep::Read(index, depth) => {
                index + usize::from(self.token(index).is_some_and(|token| token.bit_len() == depth as u64))
            }
        }
    }

    pub fn step(&self, index: usize) -> SolutionStep {
        if self.walked().is_some() {
            let token = self.token_at_bit(index as u64).unwrap_or(self.token_count());
            return SolutionStep::Read(token, index + 1 - self.digits_before(token));
        }
        let Some(after_building) = index.checked_sub(self.build_steps()) else {
            return SolutionStep::Build(index);
        };
        match self.trace().step(after_building) {
            Some((token, 0)) => SolutionStep::Encode(token),
            Some((token, part)) => SolutionStep::Update(token, part),
            None => SolutionStep::Encode(after_building),
        }
    }

    /// Such as "Encoding 3 of 12", for the step of this index.
    pub fn step_name(&self, index: usize) -> String {
        match self.step(index) {
            SolutionStep::Build(0) => "Start".to_owned(),
            SolutionStep::Build(step) => {
                format!("Step {} of {}", grouped(step), grouped(self.build_steps() - 1))
            }
            SolutionStep::Update(token, part) if let Some(parts) = self.recording.writing_parts() => {
                format!(
                    "{} {part} of {}",
                    parts.noun,
                    self.token(token).map_or(part, |token| token.updates())
                )
            }
            SolutionStep::Update(token, _) => format!("Update after {}", grouped(token + 1)),
            SolutionStep::Read(..) => {
                let digit = if self.table().is_some_and(|code| code.radix > 2) { "Digit" } else { "Bit" };
                format!("{digit} {} of {}", grouped(index + 1), grouped(self.step_count()))
            }
            SolutionStep::Encode(token) => {
                // A file that is looked into was not coded on a request.
                let is_read = self.decoding.is_some() || self.on_demand.request.is_none();
                let work = if is_read { "Decoding" } else { "Encoding" };
                let turn = self.trace().in_turn(token);
                format!("{work} {} of {}", grouped(turn + 1), grouped(self.token_count()))
            }
        }
    }

    /// One sentence on what the step does.
    pub fn caption(&self, step: SolutionStep) -> String {
        let caption = match step {
            _ if let Some(own) = self.build_step(step) => Some(own.caption.clone()),
            SolutionStep::Build(step) => self.table().map(|code| code.caption(&self.source, step)),
            SolutionStep::Encode(token) => self.recording.caption(&self.view(), token, 0),
            SolutionStep::Update(token, part) => self.recording.caption(&self.view(), token, part),
            SolutionStep::Read(token, _) => decoding::digit_caption(self, step, token),
        };
        caption.unwrap_or_default()
    }
}
