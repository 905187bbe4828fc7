//! Pictures for slides and pages: a stage's tree or exhibit as lines, boxes and text.
//!
//! [`shapes`] has a drawer for each shape of an exhibit, [`figure`] stacks what they draw, and [`slide`] adds
//! the title and the caption. [`sequence`] does that for each step, and [`measures`] keeps it all in place.

mod board;
pub mod drawing;
mod field;
pub mod figure;
pub mod look;
mod measures;
pub mod nodes;
mod placement;
mod progress;
pub mod sequence;
mod shapes;
pub mod slide;
mod stack;
pub mod tree;
mod wrapping;
