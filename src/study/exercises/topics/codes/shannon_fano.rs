//! Exercises on the Shannon–Fano code. Only level 3 has two equally good cuts.

use super::weights::{DrawnWeights, TABLE_FORM, whole_number_gap};
use crate::algorithms::shannon_fano::{self, Groups, Options};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;
use crate::study::problem::Goal;

pub static TOPIC: Topic = Topic {
    name: "shannon-fano",
    summary: "Build a Shannon–Fano code",
    trap: "the best cut is short of half, and two tie",
    draw,
};

/// What the cuts of one table come to.
struct CutSummary {
    /// For each cut, whether the heavier symbols' part weighs less than half.
    are_short_of_half: Vec<bool>,
    tie_count: usize,
    /// The sum of weight times length.
    cost: u64,
}

impl CutSummary {
    fn of(table: &DrawnWeights, cuts_late: bool) -> Self {
        let mut weights = table.weights();
        weights.sort_unstable();
        weights.reverse();
        let mut groups = Groups::new(weights, &Options { cuts_late });
        let mut cuts = Self { are_short_of_half: Vec::new(), tie_count: 0, cost: 0 };
        while let Some(cut) = groups.cut(|_, best, other| {
            cuts.tie_count += usize::from(best != other);
            best
        }) {
            cuts.are_short_of_half.push(cut.left_sum < cut.right_sum);
            cuts.cost += cut.left_sum + cut.right_sum;
        }
        cuts
    }
}

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let table = match level {
        Level::Plain => DrawnWeights::counts(5, 1..=15, random),
        Level::Exam => DrawnWeights::probabilities(7, random)?,
        Level::Trap => DrawnWeights::counts(7, 1..=24, random),
    };
    let cuts = CutSummary::of(&table, false);
    let suits = match level {
        Level::Plain => cuts.tie_count == 0 && !cuts.are_short_of_half.contains(&true),
        Level::Exam => cuts.tie_count == 0 && !cuts.are_short_of_half[0],
        Level::Trap => holds_trap(&table, &cuts),
    };
    if !suits {
        return None;
    }
    let built = shannon_fano::build(&table.entries, &Options::default()).ok()?;
    let setup = Setup::new("shannon-fano", Goal::BuildCode).set("split", "early").set("zero", "left");
    let freedom = match level {
        Level::Plain | Level::Exam => {
            "Either part may get the 0: any code that is built in this way is right."
        }
        Level::Trap => {
            "Of two equally good cuts make either, and give the 0 to either part: any code that is built in \
             this way is right."
        }
    };
    let mut exercise = table
        .exercise("Build a Shannon–Fano code for these symbols.", setup)
        .convention(format!(
            "Sort the symbols by falling {}, and cut the list where the sums of the two parts differ least. \
             Then cut each part in the same way.",
            table.noun()
        ))
        .convention(freedom)
        .answered_as(TABLE_FORM);
    if level == Level::Trap {
        // The tie changes the lengths, but neither the first cut nor the total.
        let label = "At the first cut, the sum of the part with the most frequent symbol";
        exercise = exercise.gap(whole_number_gap(label, built.steps[0].left_sum));
    } else {
        exercise.gaps = table.length_gaps(&built.code);
    }
    Some(exercise.gap(table.cost_gap(&built.code)))
}

/// The first cut comes before half the weight is reached. A later one is a tie, whose two cuts cost the same.
fn holds_trap(table: &DrawnWeights, early: &CutSummary) -> bool {
    if early.tie_count != 1 || !early.are_short_of_half[0] {
        return false;
    }
    let late = CutSummary::of(table, true);
    late.tie_count == 1 && late.are_short_of_half[0] && late.cost == early.cost
}
