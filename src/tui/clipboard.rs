//! Copies a pane as text.

pub fn copy(_: &mut super::state::State, _: super::theme::Theme) {}
