//! Picks another candidate at a tie.

impl super::state::State {
    pub fn take_next_tie(&mut self) {}
}
