//! Exercises on DPCM.
//!
//! A level fixes the step and the number of values. The first number sent is positive, so that a spreadsheet
//! does not take the answer for a formula.

use super::numbers::{signed, spaced};
use crate::algorithms::dpcm::{self, Predictor, Step};
use crate::study::exercises::Setup;
use crate::study::exercises::definition::{Exercise, Level, Topic};
use crate::study::exercises::random::Random;

pub static TOPIC: Topic = Topic {
    name: "dpcm",
    summary: "Predict, subtract and quantise samples",
    trap: "a drift, and halves to round",
    draw,
};

fn draw(level: Level, random: &mut Random) -> Option<Exercise> {
    let (count, step_size) = match level {
        Level::Plain => (5, 5),
        Level::Exam => (8, 5),
        Level::Trap => (8, 4),
    };
    let mut values = vec![signed(10..=25, random)];
    for index in 1..count {
        values.push(values[index - 1] + signed(-9..=11, random));
    }
    if !values.iter().all(|value| (3..=60).contains(value)) {
        return None;
    }
    let options = dpcm::Options { step_size, predictor: Predictor::Previous, clamps: false };
    let steps: Vec<Step> = dpcm::encode(values.clone(), &options).collect::<Result<_, _>>().ok()?;
    if !suits(level, &steps, step_size.into()) {
        return None;
    }

    let text = spaced(&values);
    let setup = Setup::encoding("round", &text).set("step", step_size).set("predict", "previous");
    let halves = if level == Level::Trap { " Halves round away from zero." } else { "" };
    let exercise =
        Exercise::new(format!("Encode these samples with DPCM, with a step of {step_size}."), setup)
            .given_text("Samples", text)
            .convention("The prediction is the last restored value, and 0 for the first sample.")
            .convention(format!(
                "Send (sample − prediction) / {step_size}, rounded to the nearest whole number.{halves}"
            ))
            .convention(format!("The restored value is the prediction + {step_size} × the number sent."))
            .answered_as("Write the numbers sent, with a blank between two, as in 3 -1 0.");
    Some(exercise)
}

fn suits(level: Level, steps: &[Step], size: i64) -> bool {
    let count = |is_such: &dyn Fn(&Step) -> bool| steps.iter().filter(|step| is_such(step)).count();
    let residual = |step: &Step| step.value - step.prediction;
    let is_varied = count(&|step| step.quantised < 0) >= steps.len() / 4
        && count(&|step| step.quantised == 0) <= steps.len() / 4
        && count(&|step| step.restored == step.value) <= steps.len() / 4;
    let halves: Vec<i64> =
        steps.iter().map(residual).filter(|value| 2 * (value.abs() % size) == size).collect();
    let drifts = drift_count(steps, size);
    is_varied
        && match level {
            Level::Plain => drifts == 0,
            Level::Exam => drifts == 1,
            // Rounding −0.5 or −2.5 up, towards zero or to the even number are three ways to get it wrong.
            Level::Trap => {
                let has_hard_half = halves.iter().any(|&half| half < 0 && (half / size) % 2 == 0);
                drifts >= 2 && halves.len() == 2 && has_hard_half && halves.iter().any(|&half| half > 0)
            }
        }
}

/// How many numbers come out differently if a sample is predicted by the one before it, and not by what was
/// restored. A half is not counted, since that may go either way.
fn drift_count(steps: &[Step], size: i64) -> usize {
    let is_off = |pair: &&[Step]| 2 * (pair[1].value - pair[0].value - pair[1].quantised * size).abs() > size;
    steps.windows(2).filter(is_off).count()
}
