//! Notices a message that looks like a table of weights or codewords, and uses it as one.

use std::sync::Arc;

use super::{Notice, State};
use crate::base::Result;
use crate::codec::Role;
use crate::codec::exhibit::Selection;
use crate::families::registry;
use crate::source::numbers::is_prose;
use crate::source::table;
use crate::tui::model::history::ChangeKind;
use crate::tui::model::ids::TableKind;

/// A longer message is not meant as a table.
const MAX_TABLE_BYTES: usize = 8 << 10;

impl State {
    pub(super) fn table_in_message(&self) -> Option<TableKind> {
        let is_own =
            self.subject.sample.is_none() && self.subject.inspection.is_none() && !self.is_decoding();
        let text = self.subject.editable_text().filter(|text| is_own && text.len() <= MAX_TABLE_BYTES)?;
        if is_prose(text) {
            return None;
        }
        // A bare list of numbers or bits is a usual message for the codecs that have no code table.
        let is_table =
            |count: usize, is_bare: bool| count >= 2 && (!is_bare || self.analysis.table().is_some());
        let looks_like_word = |(_, word): &(String, String)| word.starts_with('0');
        if let Ok(code) = table::code(text)
            && code.radix() == 2
            && code.signs.is_empty()
            && code.entries.iter().any(looks_like_word)
        {
            return is_table(code.entries.len(), code.unnamed).then_some(TableKind::Code);
        }
        let weights = table::weights(text).ok()?;
        is_table(weights.entries.len(), weights.unnamed).then_some(TableKind::Weights)
    }

    /// Takes the message as the table that it looks like, and leaves no message.
    pub fn use_as_table(&mut self) {
        let text = self.subject.editable_text().unwrap_or_default().to_owned();
        if let Err(error) = self.take_table(text) {
            return self.show_error(&error);
        }
        self.subject.set_text(String::new());
        self.cursor = 0;
        self.typing = false;
        self.select(Selection::Nothing);
        self.notice = Some(Notice::Introduction);
        self.analyse();
    }

    fn take_table(&mut self, text: String) -> Result<()> {
        let mut options = self.subject.request.options.clone();
        let mut weights = None;
        if self.offered_table == Some(TableKind::Code) {
            options = self.typed_code_options();
            options.set_role(Role::Code, &text)?;
        } else {
            weights = Some(Arc::new(table::weights(&text)?));
            if self.analysis.table().is_none() || options.role(Role::Code).is_some() {
                options = self.options_of(registry::default_codec());
            }
        }
        self.remember(ChangeKind::Load);
        self.subject.drop_weights();
        self.subject.typed_weights = weights.is_some().then_some(text);
        self.subject.request.weights = weights;
        self.set_options(options);
        Ok(())
    }
}
