//! What rounding shows: the result, each value's step and error, and how prediction narrows the histogram.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use crate::algorithms::dpcm::{self, Predictor};
use crate::base::counted;
use crate::codec::exhibit::{Align, Exhibit, Ink, Marking, Plot, Series, Shape, Span, Table, Tone, View};
use crate::codec::{Stage, Stages, write_digits};
use crate::families::lossy::scheme::Work;
use crate::families::lossy::view::{brief, comparison, selected_square};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Kind {
    Result,
    Steps,
    Histogram,
}

#[derive(Debug)]
struct Rounded {
    kind: Kind,
    rule: dpcm::Options,
    work: Arc<Work<Vec<i32>>>,
    histograms: OnceLock<Plot>,
}

pub fn stages(rule: dpcm::Options, work: &Arc<Work<Vec<i32>>>) -> Stages {
    let stage = |kind| {
        Box::new(Rounded { kind, rule, work: Arc::clone(work), histograms: OnceLock::new() })
            as Box<dyn Stage>
    };
    [Kind::Result, Kind::Steps, Kind::Histogram].map(stage).into()
}

impl Rounded {
    fn prediction(&self, index: usize) -> i64 {
        self.rule.predict(index.checked_sub(1).map_or(0, |last| self.work.loss.restored.values[last].into()))
    }

    fn table<'a>(&'a self, view: &'a View) -> Table<'a> {
        let headings = ["value", "less", "sent", "back", "error"].map(|heading| (heading, Align::Right));
        view.token_table(&headings, |index, _| {
            let value = self.work.loss.original.values[index];
            let restored = self.work.loss.restored.values[index];
            let error = Span::new(restored.saturating_sub(value).to_string(), Tone::of(Ink::Warning));
            vec![
                Span::plain(value),
                Span::muted(self.prediction(index)),
                Span::accent(self.work.sent[index]),
                Span::plain(restored),
                error,
            ]
        })
    }

    /// The share of each number that is sent, without prediction and with it.
    fn histogram(&self, predicts: bool) -> Series {
        let original = &self.work.loss.original;
        let mut counts: HashMap<i64, u32, foldhash::fast::RandomState> = HashMap::default();
        let predictor = if predicts { Predictor::Previous } else { Predictor::None };
        let options = dpcm::Options { predictor, clamps: original.raster.is_clamped, ..self.rule };
        for step in dpcm::encode(original.values.iter().copied(), &options).into_iter().flatten() {
            *counts.entry(step.sent).or_default() += 1;
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_unstable();
        let share = |count: u32| f64::from(count) / original.values.len() as f64;
        let entropy = counts.iter().fold(0.0, |sum, &(_, count)| sum - share(count) * share(count).log2());
        // The two sets of bars stand side by side.
        let (name, ink, shift) =
            if predicts { ("predicted", Ink::Warning, 0.15) } else { ("plain", Ink::Accent, -0.15) };
        let points = counts.iter().map(|&(number, count)| (number as f64 + shift, 100.0 * share(count)));
        Series::new(format!("{name}, {entropy:.2} bits"), ink, Marking::Bars, points)
    }
}

impl Stage for Rounded {
    fn name(&self) -> &'static str {
        ["result", "steps", "histogram"][self.kind as usize]
    }

    fn size(&self, _: &View) -> Option<String> {
        (self.kind != Kind::Histogram).then(String::new)
    }

    fn is_wide(&self) -> bool {
        true
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        Some(match self.kind {
            Kind::Result => comparison(
                view,
                &self.work.loss,
                selected_square(view, &self.work.loss, 1).into_iter().collect(),
            ),
            Kind::Steps => {
                Exhibit::new(format!("Steps of {}", self.rule.step), vec![Shape::Table(self.table(view))])
            }
            Kind::Histogram => {
                let plot = self.histograms.get_or_init(|| Plot {
                    series: vec![self.histogram(false), self.histogram(true)],
                    x_name: "% of each number".into(),
                });
                Exhibit::new("The numbers sent, with their entropy", vec![Shape::Plot(plot.clone())])
            }
        })
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let value = self.work.loss.original.values[index];
        let restored = self.work.loss.restored.values[index];
        let prediction = self.prediction(index);
        let rest = if self.rule.predictor == Predictor::Previous {
            format!("({value} − {prediction})")
        } else {
            value.to_string()
        };
        let exact = brief((f64::from(value) - prediction as f64) / f64::from(self.rule.step));
        let mut word = String::new();
        write_digits(view.payload.reader_of(view.trace.get(index)?.bits), &mut word);
        let error = restored.abs_diff(value);
        Some(format!(
            "{rest} / {} is {exact}: send {}, as {word}. It comes back as {restored}, which is {error} off.",
            self.rule.step, self.work.sent[index]
        ))
    }

    fn decoder_caption(&self, _: &View, index: usize) -> Option<String> {
        let base = if self.rule.predictor == Predictor::Previous {
            format!(" on from {}", self.prediction(index))
        } else {
            String::new()
        };
        let steps = counted(self.work.sent[index].unsigned_abs(), "step");
        let direction = if self.work.sent[index] < 0 { "down" } else { "up" };
        Some(format!(
            "Go {steps} of {} {direction}{base}: write {}.",
            self.rule.step, self.work.loss.restored.values[index]
        ))
    }

    fn worked_table<'a>(&'a self, view: &'a View) -> Option<(&'static str, Table<'a>)> {
        (self.kind == Kind::Steps).then(|| ("Steps and errors", self.table(view)))
    }
}
