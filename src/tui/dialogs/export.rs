//! The export dialog.

pub fn open(state: &mut crate::tui::state::State) -> Box<dyn super::Dialog> {
    super::DialogKind::Figures.open(state)
}
