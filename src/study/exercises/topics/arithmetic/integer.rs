//! Exercises on arithmetic coding in registers of six bits.
//!
//! A level fixes the number of shifts, and so the length of the code. The code starts with 1 and has at most ten
//! bits, so that a spreadsheet which takes it for a number keeps it as it is.

use super::counts::{LetterCounts, weights_flag};
use super::words;
use crate::algorithms::arithmetic_int::{self, Options, RegisterAction, Step};
use crate::algorithms::frequencies::{Frequencies, Slots};
use crate::algorithms::registers::Registers;
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "arithmetic-int",
    summary: "Encode a word in two small registers",
    trap: "pending bits, in the middle and at the end",
    draw,
};

const OPTIONS: Options = Options { precision: 6, ends_with_low: false };

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let (length, totals, shift_count) = match level {
        Level::Plain => (3, [8, 10, 16], 5),
        Level::Exam | Level::Trap => (4, [10, 12, 16], 8),
    };
    let total = *random.pick(&totals);
    let word = words::word(length, random);
    let counts = LetterCounts::draw(word, total, random).shuffled(random);
    let frequencies = counts.frequencies()?;
    let steps = arithmetic_int::encode(word.chars(), &frequencies, &OPTIONS);
    let steps: Vec<Step<char>> = steps.collect::<Result<_, _>>().ok()?;
    let bits: Vec<bool> = steps.iter().flat_map(|step| step.bits.clone()).collect();
    // Each shift gives one bit, and the ending two.
    if bits.len() != shift_count + 2 || !bits[0] {
        return None;
    }
    let suits = match level {
        Level::Plain | Level::Exam => steps.iter().all(|step| step.pending == 0),
        Level::Trap => {
            sends_pending_bits(&steps)
                && !stands_for(&bits_without_e3(word, &counts, total)?, word, &frequencies)
        }
    };
    suits.then(|| exercise(level, word, &counts, total))
}

/// Whether E3 comes three times. Two bits are pending at once, and both a shift and the ending send some.
fn sends_pending_bits(steps: &[Step<char>]) -> bool {
    let straddle_count = steps.iter().filter(|step| step.action == RegisterAction::E3).count();
    let most_pending = steps.iter().map(|step| step.pending).max();
    straddle_count == 3 && most_pending == Some(2) && steps.last().is_some_and(|ending| ending.bits.len() > 2)
}

/// What a student gets who leaves E3 out. `None` if the interval then shrinks to nothing.
fn bits_without_e3(word: &str, counts: &LetterCounts, total: usize) -> Option<Vec<bool>> {
    let mut registers = Registers::new(OPTIONS.precision);
    let half = 2 * registers.quarter();
    let mut bits = Vec::new();
    for letter in word.chars() {
        if registers.size() < total as u64 {
            return None;
        }
        let start = counts.start(letter) as u32;
        registers.narrow(Slots { start, end: start + counts.count(letter) as u32, total: total as u32 });
        while registers.high < half || registers.low >= half {
            bits.push(registers.low >= half);
            registers.shift::<char>();
        }
    }
    let is_upper = registers.low >= registers.quarter();
    bits.extend([is_upper, !is_upper]);
    Some(bits)
}

/// Whether the bits decode to the word, both if zeros follow them and if ones do.
fn stands_for(bits: &[bool], word: &str, frequencies: &Frequencies<char>) -> bool {
    [false, true].into_iter().all(|following| {
        let padded = [bits, &[following; 16]].concat();
        let mut decoded = String::new();
        for step in arithmetic_int::decode(&padded, word.len(), frequencies, &OPTIONS).flatten() {
            if let RegisterAction::Narrow(letter) = step.action {
                decoded.push(letter);
            }
        }
        decoded == word
    })
}

fn exercise(level: Level, word: &str, counts: &LetterCounts, total: usize) -> Exercise {
    let table = counts.as_counts();
    let setup = Setup::encoding("arithmetic-int", word)
        .set("precision", OPTIONS.precision)
        .set("model", "static")
        .set("finish", "quarter")
        .set("order", "appearance")
        .with_weights(weights_flag(&table));
    let mut exercise = Exercise::new("Encode this message with integer arithmetic coding.", setup)
        .given_text("Message", word)
        .given_table("Counts", table)
        .convention("The registers have 6 bits, and start as low = 0 and high = 63.")
        .convention("A symbol's range is [from, to): from is the sum of the counts before it in the table, and \
             to = from + count.")
        .convention(format!(
            "For each symbol, size = high − low + 1, then high = low + ⌊size × to / {total}⌋ − 1, then \
             low = low + ⌊size × from / {total}⌋."
        ))
        .convention(
            "After each symbol, shift as long as a rule fits. E1: if high < 32, send 0. E2: if low ≥ 32, send 1 and \
             subtract 32 from both.",
        );
    if level == Level::Trap {
        exercise = exercise.convention(
            "E3: else, if low ≥ 16 and high < 48, one more bit is pending; subtract 16 from both. All pending bits \
             follow the next bit that is sent, each as its opposite.",
        );
    }
    exercise
        .convention("Every shift ends with low = 2 × low and high = 2 × high + 1.")
        .convention(match level {
            Level::Plain | Level::Exam => "At the end, send 01 if low < 16, and else 10.",
            Level::Trap => {
                "At the end, send 01 if low < 16, and else 10, with any pending bits between the two."
            }
        })
        .answered_as("Write all the bits that are sent, as in 1011.")
}
