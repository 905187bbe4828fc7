//! What rounding shows: the result, the quantiser, each value's error, and how prediction narrows the histogram.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use super::sent::SentNumbers;
use super::staircase;
use crate::algorithms::dpcm::{self, Predictor};
use crate::codec::exhibit::{Align, Exhibit, Ink, Marking, Plot, Series, Shape, Tone, View};
use crate::codec::recording::{Presentation, Stage, Value, Working};
use crate::codec::write_digits;
use crate::families::lossy::comparison::{Comparison, is_stepping, selected_pixel};
use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::wording::{added, equals, shown, term};
use crate::source::Signal;

/// A histogram has at most about so many bars, which are more than any screen tells apart.
const MAX_BARS: i64 = 2048;
/// The staircase shows so many values at a time.
const STAIR_POINTS: usize = 256;

struct Rounding {
    run: Arc<LossyRun<dpcm::Options>>,
    sent: OnceLock<SentNumbers>,
    histograms: OnceLock<Plot>,
}

pub fn present(run: Arc<LossyRun<dpcm::Options>>) -> Presentation {
    let record = &Arc::new(Rounding { run, sent: OnceLock::new(), histograms: OnceLock::new() });
    let stage = |name| {
        let stage = Stage::new(name).wide().with_size(|_| String::new());
        stage.with_left(record, Rounding::sent).with_right(record, Rounding::sums)
    };
    let result = stage("result").with_exhibit(record, Rounding::result);
    let steps = stage("steps").with_exhibit(record, Rounding::stairs).with_working(record, Rounding::working);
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

    fn predicts(&self) -> bool {
        self.run.codec.predictor == Predictor::Previous
    }

    fn sent<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let sent = self.sent.get_or_init(|| SentNumbers::new(&self.run.numbers, view.trace.len()));
        Some(sent.exhibit(view, view.current.map(|token| self.run.numbers.get(token) as i32)))
    }

    fn sums<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let mut table = self.working(view).spare(&["prediction", "error"]).table(view);
        // Without a predictor, every prediction is 0.
        if !self.predicts() {
            table.columns.remove(1);
            let row = table.row;
            table.row = Box::new(move |index| {
                let mut row = row(index);
                row.cells.remove(1);
                row
            });
        }
        Some(Exhibit::new(format!("Steps of {}", self.run.codec.step_size), vec![Shape::Table(table)]))
    }

    fn result<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let restored = &self.run.restored;
        let mut comparison = Comparison::new(self.run.original(), restored, selected_pixel(view, restored));
        if is_stepping(view) {
            comparison.is_done = Box::new(|position| position < view.written);
        }
        Some(comparison.exhibit(view))
    }

    fn stairs<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let step = self.run.codec.step_size;
        let mut first = view.current.unwrap_or(0) / STAIR_POINTS * STAIR_POINTS;
        // The first value has nothing to be predicted from, and would dwarf the others.
        if first == 0 && self.predicts() && view.trace.len() > 1 {
            first = 1;
        }
        let end = if view.is_decoding { view.written } else { view.trace.len() }.min(first + STAIR_POINTS);
        let mut points = Vec::new();
        for index in first..end {
            let [sent, prediction, _] = self.numbers(index);
            let rounded = self.run.original().map(|original| original.values.get(index) - prediction);
            points.push((rounded.unwrap_or(sent * i64::from(step)), sent));
        }
        let x_name = match (view.is_decoding, self.predicts()) {
            (true, _) => format!("sent × {step}"),
            (false, true) => "value − prediction".into(),
            (false, false) => "value".into(),
        };
        let done = view.written.saturating_sub(first).min(points.len());
        let current =
            view.current.and_then(|token| token.checked_sub(first)).filter(|&index| index < points.len());
        let plot = staircase::plot(step, &points, done, current, &x_name);
        Some(Exhibit::new("The quantiser", vec![Shape::Plot(plot)]))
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
        Some(Exhibit::new("The numbers sent", vec![Shape::Plot(plot.clone())]))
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
        let [sent, prediction, restored] = self.numbers(index).map(|number| number as f64);
        let step = f64::from(self.run.codec.step_size);
        let sum = prediction + sent * step;
        let mut formula = match self.predicts() {
            true => format!("{} {} × {step} = {}", shown(prediction), added(sent), shown(sum)),
            false => format!("{} × {step} = {}", shown(sent), shown(sum)),
        };
        if sum != restored {
            formula += &format!(", held to {restored}");
        }
        let Some(original) = self.run.original() else {
            let why = if self.predicts() { " The next prediction is this value." } else { "" };
            return Some(format!("Read {}, and write {formula}.{why}", shown(sent)));
        };
        let value = f64::from(original.get(index));
        let residual = match self.predicts() {
            true => format!("({} − {})", shown(value), term(prediction)),
            false => shown(value),
        };
        let quotient = (value - prediction) / step;
        let mut word = String::new();
        write_digits(view.payload.reader_of(view.trace.get(index)?.bits), &mut word);
        let outcome =
            if restored == value { "exactly".into() } else { format!("{} off", (restored - value).abs()) };
        Some(format!(
            "{residual} ÷ {step} {} {} rounds to {}, sent as {word}. It comes back as {formula}, {outcome}.",
            equals(&[quotient]),
            shown(quotient),
            shown(sent)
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
