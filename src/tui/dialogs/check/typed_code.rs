//! Between the code in the dialog's field and the one that the panes show.

use crate::base::Result;
use crate::codec::{Options, Role};
use crate::tui::dialogs::parts::table_text;
use crate::tui::model::State;

/// A table with more digits than this is not offered for editing.
const MAX_OFFERED_DIGITS: u64 = 16 << 10;

pub fn options_with_code(code: &str, state: &State) -> Result<Options> {
    let mut options = state.typed_code_options();
    options.adopt(&state.subject.request.options);
    options.set_role(Role::Code, code.trim())?;
    Ok(options)
}

/// The code table that the panes show, as it would be typed.
pub fn shown_code(state: &State) -> String {
    let Some(table) = state.analysis.table() else { return String::new() };
    let source = &state.analysis.source;
    let symbols = source.coded();
    let digits: u64 = symbols.iter().filter_map(|&id| table.length(id)).map(u64::from).sum();
    if digits > MAX_OFFERED_DIGITS {
        return String::new();
    }
    table_text(symbols.iter().filter_map(|&id| Some((source.alphabet.text(id), table.shown_word(id)?))))
}
