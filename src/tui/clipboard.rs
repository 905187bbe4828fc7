//! Copies a pane as text.

pub fn copy(_: &mut super::state::State, _: &mut super::screen::Screen, _: super::theme::Theme) {}
