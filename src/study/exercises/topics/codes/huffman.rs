//! Exercises on Huffman's code. Only level 3 has a tie.

use std::collections::VecDeque;

use super::weights::{
    DrawnWeights, TABLE_FORM, different_count, length_of, merged_weights, whole_number_gap,
};
use crate::algorithms::huffman;
use crate::algorithms::prefix_code::PrefixCode;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;
use crate::study::problem::Goal;

pub static TOPIC: Topic = Topic {
    name: "huffman",
    summary: "Build a Huffman code",
    trap: "a merged node ties with a symbol",
    draw,
};

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let table = match level {
        Level::Plain => DrawnWeights::counts(5, 1..=15, random),
        Level::Exam => DrawnWeights::probabilities(7, random)?,
        Level::Trap => DrawnWeights::counts(7, 2..=24, random),
    };
    let weights = table.weights();
    let sums = merged_weights(&weights);
    let nodes = [&weights[..], &sums[..]].concat();
    let tie_count = nodes.len() - different_count(&nodes);
    if tie_count != usize::from(level == Level::Trap) {
        return None;
    }
    // A tree that takes one more symbol at each merge needs no thought.
    let least_cost: u64 = sums.iter().sum();
    if cost_without_sorting(&weights, VecDeque::push_front) == least_cost {
        return None;
    }
    let code = huffman::build(&table.entries, &huffman::Options::default()).ok()?.code;
    if level == Level::Trap && !holds_trap(&table, &code)? {
        return None;
    }

    let setup = Setup::new("huffman", Goal::BuildCode)
        .set("ties", "first")
        .set("merged", "late")
        .set("left", "lighter")
        .set("zero", "left");
    let mut exercise = table
        .exercise("Build a binary Huffman code for these symbols.", setup)
        .convention(
            "Break ties and label the branches as you like: any code that Huffman's algorithm can build is right.",
        )
        .answered_as(TABLE_FORM);
    if level == Level::Trap {
        // The tie changes the lengths, but not what the merged nodes weigh.
        for (merge, &sum) in (1..).zip(&sums) {
            exercise =
                exercise.gap(whole_number_gap(format!("Weight of the node that merge {merge} makes"), sum));
        }
    } else {
        exercise.gaps = table.length_gaps(&code);
    }
    Some(exercise.gap(table.cost_gap(&code)))
}

/// The tie decides the lengths, and putting the sums aside gives a longer code.
fn holds_trap(table: &DrawnWeights, code: &PrefixCode<char>) -> Option<bool> {
    if cost_without_sorting(&table.weights(), VecDeque::push_back) == table.cost(code) {
        return Some(false);
    }
    let merged_early = huffman::Options { takes_merged_early: true, ..huffman::Options::default() };
    let other = huffman::build(&table.entries, &merged_early).ok()?.code;
    Some(table.entries.iter().any(|&(symbol, _)| length_of(code, symbol) != length_of(&other, symbol)))
}

/// What the code costs if the weights are sorted only once, and `put` adds each sum at one end of the list.
fn cost_without_sorting(weights: &[u64], put: fn(&mut VecDeque<u64>, u64)) -> u64 {
    let mut list = VecDeque::from(weights.to_vec());
    list.make_contiguous().sort_unstable();
    let mut cost = 0;
    while list.len() > 1 {
        let sum: u64 = list.drain(..2).sum();
        put(&mut list, sum);
        cost += sum;
    }
    cost
}
