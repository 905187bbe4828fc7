//! Pictures for slides and pages: a stage's tree or exhibit as lines, boxes and text.
//!
//! [`shapes`] has a drawer for each shape of an exhibit, [`figure`] stacks what they draw, and [`slide`] adds
//! the title and the caption. [`measures`] is what keeps all that in place from one step to the next.

mod board;
pub mod drawing;
mod field;
pub mod figure;
pub mod look;
mod measures;
pub mod nodes;
mod placement;
mod progress;
mod shapes;
pub mod slide;
mod stack;
pub mod tree;
