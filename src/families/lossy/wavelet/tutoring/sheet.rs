//! All the sums of a run, in the order in which they are worked.

use std::sync::{Arc, OnceLock};

use super::lines::{SplitLine, lines_of};
use super::sums::{Digits, HandSum, SumSource};
use super::{haar_sums, le_gall_sums};
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::typed_numbers::agrees;
use crate::families::lossy::wavelet::bands::WaveletOptions;
use crate::families::lossy::wavelet::transform::Filter;
use crate::families::lossy::wording::{equals, exact, shown};

/// A longer input has no sums, since nobody works it by hand.
pub const MAX_WORKED: usize = 256;
/// Two numbers that are shown with two decimals give a sum that is so far off at most.
const ROUNDING_ERROR: f64 = 0.0151;

pub struct WaveletByHand {
    pub run: Arc<LossyRun<WaveletOptions>>,
    sheet: OnceLock<WorkedSheet>,
}

#[derive(Default)]
pub struct WorkedSheet {
    pub lines: Vec<SplitLine>,
    pub sums: Vec<HandSum>,
}

impl WaveletByHand {
    pub fn new(run: Arc<LossyRun<WaveletOptions>>) -> Self {
        Self { run, sheet: OnceLock::new() }
    }

    pub fn len(&self) -> usize {
        self.run.numbers.raster.len()
    }

    pub fn is_decoding(&self) -> bool {
        self.run.original().is_none()
    }

    pub fn is_list(&self) -> bool {
        self.run.numbers.raster.height == 1
    }

    pub fn is_haar(&self) -> bool {
        self.run.codec.wavelet.filter == Filter::Haar
    }

    pub fn rounds(&self) -> bool {
        self.run.codec.step > 0
    }

    /// Haar's steps are roots, so a decoder's products never end.
    pub fn digits(&self) -> Digits {
        Digits { are_exact: !(self.is_decoding() && self.rounds() && self.is_haar()) }
    }

    pub fn agree(&self, typed: &[f64], right: &[f64]) -> bool {
        let is_near =
            |typed: f64, right: f64| !self.digits().are_exact && (typed - right).abs() < ROUNDING_ERROR;
        typed.len() == right.len()
            && typed.iter().zip(right).all(|(&typed, &right)| agrees(typed, right) || is_near(typed, right))
    }

    /// The number that the notation has for a token.
    pub fn sent(&self, token: usize) -> f64 {
        self.run.codec.written(&self.run.numbers, self.run.numbers.position_of(token))
    }

    /// An encoder's coefficient before rounding, or a decoder's product.
    pub fn coefficient(&self, token: usize) -> f64 {
        self.run.numbers.coefficient(self.run.numbers.position_of(token))
    }

    pub fn sheet(&self) -> &WorkedSheet {
        self.sheet.get_or_init(|| if self.len() > MAX_WORKED { WorkedSheet::default() } else { self.work() })
    }

    fn work(&self) -> WorkedSheet {
        let lines = lines_of(&self.run);
        let mut sums = Vec::new();
        for (index, line) in lines.iter().enumerate() {
            let own = match (self.is_haar(), self.is_decoding()) {
                (true, false) => haar_sums::splits(line, self.digits()),
                (true, true) => haar_sums::joins(line, self.digits()),
                (false, false) => le_gall_sums::splits(line),
                (false, true) => le_gall_sums::joins(line),
            };
            sums.extend(own.into_iter().map(|sum| HandSum { source: SumSource::Line(index), ..sum }));
        }
        let tokens = (0..self.len()).filter(|_| self.rounds());
        if self.is_decoding() {
            // A product of 0 is no work.
            sums.splice(
                ..0,
                tokens.filter(|&token| self.sent(token) != 0.0).map(|token| self.product(token)),
            );
        } else {
            sums.extend(tokens.map(|token| self.quotient(token)));
        }
        WorkedSheet { lines, sums }
    }

    /// The step of a token's band, to four decimals.
    fn step_of(&self, token: usize) -> (f64, String) {
        let bands = &self.run.numbers;
        let step = bands.raster.real(bands.steps[bands.position_of(token).band]);
        (step, exact((step * 1e4).round() / 1e4))
    }

    fn quotient(&self, token: usize) -> HandSum {
        let (coefficient, sent) = (self.coefficient(token), self.sent(token));
        let (step, step_text) = self.step_of(token);
        let quotient = coefficient / step;
        let has_dead_zone = self.run.codec.has_dead_zone && self.run.numbers.position_of(token).band > 0;
        let sum =
            format!("{} / {step_text} {} {}", exact(coefficient), equals(&[step, quotient]), shown(quotient));
        HandSum {
            source: SumSource::Token(token),
            prompt: format!(
                "The coefficient {} has the step {step_text}. Which number is sent?",
                exact(coefficient)
            ),
            form: "a whole number",
            hint: match has_dead_zone {
                true => {
                    "Divide by the step. In the dead zone a difference rounds towards zero, unless its fraction is 0.67 or more."
                }
                false => {
                    "Divide by the step, and round to the nearest whole number. A half goes away from zero."
                }
            },
            results: vec![sent],
            workings: vec![format!("the quotient is {sum}, which is sent as {}", shown(sent))],
            slips: vec![
                (
                    vec![quotient.round()],
                    "In the dead zone, a difference rounds towards zero up to two thirds.",
                ),
                (vec![quotient.trunc()], "The quotient is rounded, not cut off."),
                (vec![quotient], "The quotient is rounded to a whole number."),
                (vec![coefficient], "The coefficient is divided by its step first."),
            ],
            ..HandSum::default()
        }
    }

    fn product(&self, token: usize) -> HandSum {
        let (product, sent) = (self.coefficient(token), self.sent(token));
        let (step, step_text) = self.step_of(token);
        let sign = equals(&[step, product - sent * step]);
        HandSum {
            source: SumSource::Token(token),
            prompt: format!(
                "The number {} has the step {step_text}. Which coefficient does it stand for?",
                shown(sent)
            ),
            form: if self.is_haar() { "a number with two decimals" } else { "a whole number" },
            hint: "The number sent counts steps.",
            results: vec![product],
            workings: vec![format!(
                "the coefficient is {} × {step_text} {sign} {}",
                shown(sent),
                shown(product)
            )],
            slips: vec![
                (vec![sent * step], "Le Gall's coefficients are rounded to whole numbers."),
                (vec![sent / step], "The encoder has divided, so the decoder multiplies."),
            ],
            ..HandSum::default()
        }
    }
}
