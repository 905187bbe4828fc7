//! What rounding shows: the result, each value's step and error, and how prediction narrows the histogram.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use crate::algorithms::dpcm::{self, Predictor};
use crate::codec::exhibit::{Align, Exhibit, Ink, Marking, Plot, Series, Shape, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working};
use crate::codec::write_digits;
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::view::{brief, result, selected_pixel};
use crate::source::Signal;

/// A histogram has at most about so many bars, which are more than any screen tells apart.
const MAX_BARS: i64 = 2048;

struct Rounding {
    run: Arc<LossyRun<dpcm::Options>>,
    histograms: OnceLock<Plot>,
}

pub fn present(run: Arc<LossyRun<dpcm::Options>>) -> Presentation {
    let record = &Arc::new(Rounding { run, histograms: OnceLock::new() });
    let stage = |name| Stage::new(name).wide();
    let result = stage("result").with_size(|_| String::new()).with_exhibit(record, Rounding::result);
    let steps = stage("steps")
        .with_size(|_| String::new())
        .with_exhibit(record, Rounding::steps)
        .with_working(record, Rounding::working);
    let stages = match record.run.original() {
        Some(_) => vec![result, steps, stage("histogram").with_exhibit(record, Rounding::histograms)],
        None => vec![steps, result.shown_first()],
    };
    Presentation::new(record, Rounding::caption, stages)
}

impl Rounding {
    /// The number that is sent for a value, its prediction, and what is restored.
    fn numbers(&self, index: usize) -> [i64; 3] {
        let restored = &self.run.restored.values;
        let last = index.checked_sub(1).map_or(0, |last| restored.get(last));
        [self.run.numbers.get(index), self.run.codec.predict(last), restored.get(index)]
    }

    fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let column = |key| (key, Align::Right);
        let Some(original) = self.run.original() else {
            return Working::of_tokens(
                "Steps",
                &["sent", "prediction", "restored"].map(column),
                view,
                |token| {
                    let [sent, prediction, restored] = self.numbers(token.index).map(Value::text);
                    vec![sent.in_tone(Tone::ACCENT), prediction.in_tone(Tone::MUTED), restored]
                },
            );
        };
        let columns = ["value", "prediction", "sent", "restored", "error"].map(column);
        Working::of_tokens("Steps and errors", &columns, view, |token| {
            let value = original.values.get(token.index);
            let [sent, prediction, restored] = self.numbers(token.index);
            vec![
                Value::text(value),
                Value::text(prediction).in_tone(Tone::MUTED),
                Value::text(sent).in_tone(Tone::ACCENT),
                Value::text(restored),
                Value::text(restored - value).in_tone(Tone::of(Ink::Warning)),
            ]
        })
    }

    fn result<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let restored = &self.run.restored;
        Some(result(view, self.run.original(), restored, "restored", selected_pixel(view, restored)))
    }

    fn steps<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let table = self.working(view).table(view);
        Some(Exhibit::new(format!("Steps of {}", self.run.codec.step_size), vec![Shape::Table(table)]))
    }

    fn histograms<'a>(&'a self, _: &'a View) -> Option<Exhibit<'a>> {
        let original = self.run.original()?;
        let plot = self.histograms.get_or_init(|| Plot {
            series: vec![
                self.histogram(original, Predictor::None),
                self.histogram(original, Predictor::Previous),
            ],
            x_name: "% of each number".into(),
        });
        Some(Exhibit::new("The numbers sent, with their entropy", vec![Shape::Plot(plot.clone())]))
    }

    /// The share of each number that this predictor would send.
    fn histogram(&self, original: &Signal, predictor: Predictor) -> Series {
        let options = dpcm::Options { predictor, clamps: original.raster.is_clamped, ..self.run.codec };
        let mut counts: HashMap<i32, u32, foldhash::fast::RandomState> = HashMap::default();
        for step in dpcm::encode(original.iter(), &options).map_while(Result::ok) {
            *counts.entry(step.quantised as i32).or_default() += 1;
        }
        let mut counts = Vec::from_iter(counts);
        counts.sort_unstable();
        let share = |count: u32| f64::from(count) / original.values.len() as f64;
        let entropy = counts.iter().fold(0.0, |sum, &(_, count)| sum - share(count) * share(count).log2());
        // The two sets of bars stand side by side.
        let (name, ink, shift) = match predictor {
            Predictor::None => ("plain", Ink::Accent, -0.15),
            Predictor::Previous => ("predicted", Ink::Warning, 0.15),
        };
        let points =
            thinned(&counts).map(|(number, count)| (f64::from(number) + shift, 100.0 * share(count)));
        Series::new(format!("{name}, {entropy:.2} bits"), ink, Marking::Bars, points)
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let [sent, prediction, restored] = self.numbers(index);
        let step = i64::from(self.run.codec.step_size);
        let predicts = self.run.codec.predictor == Predictor::Previous;
        let sum = prediction + sent * step;
        let held = if sum == restored { String::new() } else { format!(", held to {restored}") };
        let formula = match (predicts, sent) {
            (false, _) => format!("{sent} × {step} = {sum}{held}"),
            (true, 0..) => format!("{prediction} + {sent} × {step} = {sum}{held}"),
            (true, _) => format!("{prediction} − {} × {step} = {sum}{held}", -sent),
        };
        let Some(original) = self.run.original() else {
            return Some(format!("Read {sent}, and write {formula}."));
        };
        let value = original.values.get(index);
        let residual = match (predicts, prediction) {
            (false, _) => value.to_string(),
            (true, 0..) => format!("({value} − {prediction})"),
            (true, _) => format!("({value} + {})", -prediction),
        };
        let quotient = brief((value - prediction) as f64 / step as f64);
        let mut word = String::new();
        write_digits(view.payload.reader_of(view.trace.get(index)?.bits), &mut word);
        Some(format!(
            "{residual} / {step} is {quotient}: send {sent}, as {word}. It comes back as {formula}, which is {} off.",
            restored.abs_diff(value)
        ))
    }
}

/// Of the bars that would stand in one place, only the tallest. `counts` are in the order of their numbers.
fn thinned(counts: &[(i32, u32)]) -> impl Iterator<Item = (i32, u32)> {
    let mut width = 1;
    if let [(least, _), .., (greatest, _)] = *counts
        && counts.len() as i64 > MAX_BARS
    {
        width += (i64::from(greatest) - i64::from(least)) / MAX_BARS;
    }
    let place = move |&(number, _): &(i32, u32)| i64::from(number).div_euclid(width);
    let neighbours = counts.chunk_by(move |one, other| place(one) == place(other));
    neighbours.filter_map(|bars| bars.iter().copied().max_by_key(|&(_, count)| count))
}
