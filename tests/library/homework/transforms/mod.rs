//! Runs, block sorting, prediction and wavelets.

mod by_hand;
mod generators;
