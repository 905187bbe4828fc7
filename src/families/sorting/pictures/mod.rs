//! What the block sorting codecs show. `bwt` and `mtf` draw themselves with these, and so do the stages of bzip2.

pub mod effect;
pub mod list;
pub mod names;
pub mod rotations;
pub mod walk;
