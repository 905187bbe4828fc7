//! Working the codes by hand: the questions of practice, and the usual slips.

mod slips;
mod tutor;
