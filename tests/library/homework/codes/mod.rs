//! The entropy and the code tables: their exercises, marking and practice.

mod exercises;
mod marking;
mod naive;
mod practice;

use bitlens::internals::study::exercises::Setup;
use bitlens::internals::study::problem::Goal;

fn building(codec: &'static str, weights: &str) -> Setup {
    Setup::new(codec, Goal::BuildCode).with_weights(weights)
}

fn entropy_of(weights: &str) -> Setup {
    Setup::new("huffman", Goal::Entropy).with_weights(weights)
}

fn completing(code: &str, weights: &str) -> Setup {
    Setup::new("custom", Goal::CompleteCode).with_code(code).with_weights(weights)
}
