//! What is asked of a code in an exercise, beyond building it.

pub mod check;
pub mod damage;
