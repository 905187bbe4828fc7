//! The event loop, the terminal, and the arrangement of the screen.

pub mod clipboard;
pub mod explorer;
mod overlays;
mod paste;
pub mod run;
pub mod screen;
pub mod still;
mod terminal;
mod tour;
