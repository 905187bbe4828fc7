//! The usual slips. Each is tried by making it, and is named only if it gives the number that was written.

use super::sample::SampleStep;
use crate::families::lossy::typed_numbers::{agrees, all_agree};
use crate::families::lossy::wording::{exact, shown};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SendingSlip {
    FromOriginal,
    Sign,
    HalfTowardsZero,
    HalfUp,
    HalfDown,
    HalfToEven,
    CutsOff,
    Down,
    Up,
    NotDivided,
    PlainDifference,
    NotRounded,
    NotPredicted,
    Restored,
}

use SendingSlip::*;

/// Where several give the same number, the likelier comes first.
const SENDING_SLIPS: [SendingSlip; 14] = [
    HalfTowardsZero,
    HalfUp,
    HalfDown,
    HalfToEven,
    FromOriginal,
    Sign,
    CutsOff,
    Down,
    Up,
    NotDivided,
    PlainDifference,
    NotRounded,
    NotPredicted,
    Restored,
];

impl SendingSlip {
    /// The number that is written, and the value that the student then takes as restored.
    fn made(self, step: SampleStep, prediction: f64) -> (f64, f64) {
        let value = step.value.unwrap_or_default();
        let prediction = match self {
            FromOriginal | PlainDifference if step.predicts => step.value_before.unwrap_or(0.0),
            NotPredicted => 0.0,
            _ => prediction,
        };
        let quotient = (value - prediction) / step.step_size;
        let sent = match self {
            HalfTowardsZero => (quotient.abs() - 0.5).ceil().copysign(quotient),
            HalfUp => (quotient + 0.5).floor(),
            HalfDown => (quotient - 0.5).ceil(),
            HalfToEven => quotient.round_ties_even(),
            CutsOff => quotient.trunc(),
            Down => quotient.floor(),
            Up => quotient.ceil(),
            NotRounded => quotient,
            FromOriginal | Sign | NotDivided | PlainDifference | NotPredicted | Restored => quotient.round(),
        };
        let restored = prediction + sent * step.step_size;
        match self {
            Sign => (-sent, restored),
            NotDivided | PlainDifference => (value - prediction, restored),
            Restored => (restored, restored),
            _ => (sent, restored),
        }
    }

    /// What a student with this slip writes for all the steps.
    fn whole_answer(self, steps: &[SampleStep]) -> Vec<f64> {
        let mut prediction = 0.0;
        let mut written = Vec::new();
        for &step in steps {
            let (number, restored) = self.made(step, prediction);
            written.push(number);
            prediction = if step.predicts { restored } else { 0.0 };
        }
        written
    }

    /// It completes "2 comes from…".
    fn cause(self, step: SampleStep) -> String {
        let before = shown(step.value_before.unwrap_or(0.0));
        match self {
            FromOriginal => {
                return format!(
                    "predicting by the last value, {before}, not by the restored {}",
                    shown(step.prediction)
                );
            }
            PlainDifference => return format!("only taking off the last value, {before}"),
            Sign if step.predicts => "the wrong sign, as in prediction − value",
            Sign => "the wrong sign",
            HalfTowardsZero => "rounding a half towards zero",
            HalfUp => "rounding a half up",
            HalfDown => "rounding a half down",
            HalfToEven => "rounding a half to the even number",
            CutsOff => "cutting the fraction off",
            Down => "rounding down",
            Up => "rounding up",
            NotDivided => "not dividing by the step",
            NotRounded => "not rounding",
            NotPredicted => "not taking off the prediction",
            Restored => "writing the restored value, not the number sent",
        }
        .to_owned()
    }

    fn is_rounding(self) -> bool {
        matches!(self, HalfTowardsZero | HalfUp | HalfDown | HalfToEven | CutsOff | Down | Up)
    }
}

/// The slips that give the whole of an answer.
pub fn habits(steps: &[SampleStep], written: &[f64]) -> Vec<SendingSlip> {
    SENDING_SLIPS.into_iter().filter(|slip| all_agree(written, &slip.whole_answer(steps))).collect()
}

/// Why this number is not the one that is sent. If a habit explains it, no other slip is named.
pub fn sending_reason(step: SampleStep, written: f64, habits: &[SendingSlip]) -> String {
    let explains = |slip: &SendingSlip| agrees(written, slip.made(step, step.prediction).0);
    let mut slips: Vec<SendingSlip> = habits.iter().copied().filter(explains).collect();
    if slips.is_empty() {
        slips.extend(SENDING_SLIPS.into_iter().filter(explains));
    }
    let Some(&first) = slips.first() else {
        return format!("The number sent is not {}: {}", exact(written), step.sent_sum());
    };
    let mut causes = first.cause(step);
    // A wrong prediction and wrong rounding often give the same number, and one step cannot tell them apart.
    let is_rival = |&&other: &&SendingSlip| {
        (first == FromOriginal && other.is_rounding()) || (first.is_rounding() && other == FromOriginal)
    };
    if let Some(&other) = slips.iter().find(is_rival) {
        let rounding = if first.is_rounding() { first } else { other };
        causes = format!(
            "predicting by the last value, {}, or {}",
            shown(step.value_before.unwrap_or(0.0)),
            rounding.cause(step)
        );
    }
    format!("{} comes from {causes}. {}", exact(written), step.sent_sum())
}

/// Why this value is not the one that is restored.
pub fn restoring_reason(step: SampleStep, written: f64) -> String {
    let SampleStep { step_size, prediction, sent, .. } = step;
    let product = sent * step_size;
    let from_original = step.value_before.filter(|_| step.predicts).map(|before| before + product);
    let slips = [
        (Some(step.unclamped()), "lies outside 0 to 255, to which restored pixels and bytes are held"),
        (step.value, "is the value itself, but a decoder has only the number sent"),
        (from_original, "starts from the last value, but a decoder has only the restored one"),
        (Some(prediction - product), "has the number sent with the wrong sign"),
        (Some(product), "leaves out the prediction"),
        (Some(prediction + sent), "leaves out the multiplication by the step"),
    ];
    match slips.into_iter().find(|(number, _)| number.is_some_and(|number| agrees(written, number))) {
        Some((_, cause)) => format!("{} {cause}. {}", exact(written), step.restored_sum()),
        None => format!("The restored value is not {}: {}", exact(written), step.restored_sum()),
    }
}
