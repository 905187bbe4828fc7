//! Studying a code: checking it, damaging its bits, comparing it with others, and exercises with their answers.

pub mod answers;
pub mod check;
pub mod compare;
pub mod curves;
pub mod damage;
pub mod difference;
pub mod exercises;
pub mod homework;
pub mod marking;
pub mod practice;
pub mod problem;
