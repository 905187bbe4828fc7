//! Exercises on a code: checking it, damaging its bits, and comparing it with others.

pub mod check;
pub mod compare;
pub mod curves;
pub mod damage;
pub mod difference;
