//! What the stages of a codec have to show, asked of all of them at once.

use super::definition::Analysis;
use crate::base::counted;
use crate::codec::exhibit::{Moment, Snapshot, View};
use crate::codec::recording::Stage;
use crate::codec::{CodeSet, Field, Growth, Token};

impl Analysis {
    /// Empty if nothing was recorded.
    pub fn stages(&self) -> &[Stage] {
        self.recording.stages()
    }

    /// The stage that is shown unless another is asked for.
    pub fn opening_stage(&self) -> usize {
        self.stages().iter().position(|stage| stage.is_shown_first).unwrap_or(0)
    }

    /// The view of the finished work, with nothing selected.
    pub fn view(&self) -> View<'_> {
        View {
            source: &self.source,
            input: self.source.input_or_empty(),
            trace: self.trace(),
            payload: self.recording.payload(),
            label: Box::new(|token| self.label(token)),
            picture_width: self.source.picture_width,
            is_decoding: self.decoding.is_some(),
            written: self.token_count(),
            known: self.source.message_len(),
            selected: None,
            current: None,
            position: None,
            snapshot: None,
            node: None,
            bit: None,
            cell: None,
            building: None,
            part: None,
            shows_difference: false,
            symbol: None,
        }
    }

    /// Each stage's name, and the size of what it hands on.
    pub fn stage_sizes(&self, view: &View) -> Vec<(&'static str, String)> {
        let is_data = |token: &Token| !token.input.is_empty();
        let usual = |index: usize| match self.stats.payload_bits {
            Some(bits) if index + 1 == self.stages().len() => counted(bits, "bit"),
            _ => counted(
                self.on_demand.data_tokens.get_or_init(|| view.trace.iter().filter(is_data).count()),
                "token",
            ),
        };
        let stages = self.stages().iter().enumerate();
        stages.map(|(index, stage)| (stage.name, stage.size(view).unwrap_or_else(|| usual(index)))).collect()
    }

    /// The tree of a code that changes as the message is coded.
    pub fn changing_tree(&self, moment: Moment) -> Option<Snapshot> {
        let view = self.view();
        self.stages().iter().find_map(|stage| stage.changing_tree(&view, moment))
    }

    /// The prefix codes that the tokens' fields are written in at this bit.
    pub fn codes_at(&self, bit: u64) -> Option<CodeSet<'_>> {
        self.stages().iter().find_map(|stage| stage.field_codes()?.codes_at(bit))
    }

    /// Whether the code is built by merging pairs, which can be shown as arrays too.
    pub fn has_arrays(&self) -> bool {
        self.table().is_some_and(|table| table.growth == Growth::Merging && table.radix == 2)
    }

    /// Whether the output comes in blocks, each with its own header and codes.
    pub fn has_output_blocks(&self) -> bool {
        self.codes_at(0).is_some_and(|codes| codes.block.is_some())
    }

    /// The fields of a token's bits. Empty for a code table, whose token is one codeword.
    pub fn fields(&self, token: &Token) -> Vec<Field<'_>> {
        self.recording.fields(self.source.input_or_empty(), token)
    }

    /// The token's bits as digits, with a dot between two fields.
    pub fn digits_by_field(&self, token: &Token) -> String {
        let mut digits = self.digits(token);
        for field in self.fields(token).iter().skip(1).rev() {
            digits.insert(digits.len().min((field.bits.start - token.bits.start) as usize), '·');
        }
        digits
    }
}
