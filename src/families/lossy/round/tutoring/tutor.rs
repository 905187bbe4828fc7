//! Asks an encoder for what is sent and then for what is restored, and a decoder for what is restored.

use super::sample::{SampleStep, Samples};
use super::slips::{restoring_reason, sending_reason};
use crate::codec::exhibit::{Exhibit, Ink, Marking, Plot, Series, Shape, Span, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::lossy::typed_numbers::{self, agrees};
use crate::families::lossy::wording::{precise, shown};

/// The plot has so many values at a time.
const PLOTTED: usize = 32;

impl Samples {
    fn questions_in_row(&self) -> usize {
        if self.is_decoding() { 1 } else { 2 }
    }

    /// The step of a question, and whether it asks for the number sent.
    fn asked(&self, question: usize) -> (SampleStep, bool) {
        (self.step(question / self.questions_in_row()), !self.is_decoding() && question.is_multiple_of(2))
    }

    /// An encoder's values, and those that are restored so far.
    fn plot(&self, rows_done: usize) -> Option<Plot> {
        let first = rows_done.min(self.len() - 1) / PLOTTED * PLOTTED;
        let mut values = Vec::new();
        let mut restored = Vec::new();
        for index in first..self.len().min(first + PLOTTED) {
            let step = self.step(index);
            let x = (index + 1) as f64;
            values.extend(step.value.map(|value| (x, value)));
            restored.extend((index < rows_done).then_some((x, step.restored)));
        }
        let mut series = vec![
            Series::new("value", Ink::Muted, Marking::Line, values),
            Series::new("restored", Ink::Accent, Marking::Dots, restored),
        ];
        series.retain(|series| !series.points.is_empty());
        series.iter().any(|series| series.points.len() > 1).then(|| Plot { series, x_name: String::new() })
    }
}

impl Tutor for Samples {
    fn question_count(&self, _: &View) -> usize {
        self.len() * self.questions_in_row()
    }

    fn question(&self, _: &View, index: usize) -> Question {
        let (step, is_sending) = self.asked(index);
        let form = "a whole number".to_owned();
        if is_sending {
            let hint = match (step.predicts, index) {
                (false, _) => "Divide the value by the step.",
                (true, 0) => {
                    "Nothing is restored yet, so the prediction is 0. Divide the difference by the step."
                }
                (true, _) => {
                    "Take off what the decoder has, which is the last restored value, and divide by the step."
                }
            };
            return Question {
                prompt: format!(
                    "The value is {}. Which number is sent?",
                    shown(step.value.unwrap_or_default())
                ),
                form,
                answer: precise(step.sent),
                hint: format!("{hint} Round to the nearest, and a half away from zero."),
                explanation: step.sent_sum(),
                ..Question::default()
            };
        }
        let hint = match step.predicts {
            true => {
                "The number counts steps from the prediction. That is the last restored value, and 0 at the start."
            }
            false => "The number counts steps from 0.",
        };
        Question {
            prompt: format!("The number sent is {}. Which value is restored from it?", shown(step.sent)),
            form,
            answer: precise(step.restored),
            hint: hint.to_owned(),
            explanation: step.restored_sum(),
            ..Question::default()
        }
    }

    fn reply(&self, _: &View, index: usize, typed: &str) -> Reply {
        let (step, is_sending) = self.asked(index);
        let right = if is_sending { step.sent } else { step.restored };
        match typed_numbers::read(typed, &[right]).as_deref() {
            Ok(&[number]) if agrees(number, right) => Reply::Right,
            Ok(&[number]) if is_sending => Reply::Wrong(sending_reason(step, number, &[])),
            Ok(&[number]) => Reply::Wrong(restoring_reason(step, number)),
            _ => Reply::Unreadable("Write one whole number.".to_owned()),
        }
    }

    /// Which prediction to take is part of the question, so it is shown only after that.
    fn progress(&self, _: &View, done: usize) -> Progress {
        let known: &[&str] = match (self.is_decoding(), done % 2) {
            (true, _) => &["sent"],
            (false, 0) => &["value"],
            (false, _) => &["value", "prediction", "sent"],
        };
        Progress::of_tokens(done / self.questions_in_row()).knowing(known)
    }

    fn hidden_columns(&self) -> &'static [&'static str] {
        if self.step(0).predicts { &["error"] } else { &["prediction", "error"] }
    }

    fn picture<'a>(&'a self, _: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        let SampleStep { step_size, predicts, .. } = self.step(0);
        let mut rules = match predicts {
            true => vec![
                format!("sent ≈ (value − prediction) / {step_size}"),
                format!("restored = prediction + {step_size} × sent"),
            ],
            false => vec![format!("sent ≈ value / {step_size}"), format!("restored = {step_size} × sent")],
        };
        if self.is_decoding() {
            rules.remove(0);
        }
        if self.0.restored.raster.is_clamped {
            rules.push("restored is held to 0 to 255".to_owned());
        }
        let mut shapes =
            vec![Shape::Sums(rules.into_iter().map(|rule| vec![Span::plain(rule)]).collect()), Shape::Gap];
        shapes.extend(self.plot(done / self.questions_in_row()).map(|plot| Shape::Plot(plot).spare()));
        let title = if predicts { "DPCM" } else { "Rounding" };
        Some(Exhibit::new(format!("{title} in steps of {step_size}"), shapes))
    }
}
