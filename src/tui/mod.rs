//! The explorer. Everything flows one way: key → action → state → frame.

pub mod app;
mod bars;
mod dialogs;
mod keymap;
pub mod model;
mod panes;
mod practice;
mod scene;
pub mod theme;
mod widgets;

pub use app::run::run;
pub use practice::new_id;
