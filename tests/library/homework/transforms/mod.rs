//! Runs, block sorting, prediction and wavelets.

mod by_hand;
mod cases;
mod generators;
mod marking;
mod practice;
