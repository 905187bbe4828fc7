//! Working an adaptive code by hand: the questions of practice, the tree in sight, and the usual slips.

mod picture;
mod replay;
mod slips;
mod tutor;
