//! Asks for each sum in turn, and keeps a working with a row for each.

use super::lines::Slot;
use super::picture::picture;
use super::sheet::WaveletByHand;
use super::sums::{HandSum, SumSource};
use crate::codec::exhibit::{Align, Exhibit, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::families::lossy::typed_numbers;

impl WaveletByHand {
    fn listed(&self, numbers: impl IntoIterator<Item = f64>) -> String {
        numbers.into_iter().map(|number| self.digits().of(number)).collect::<Vec<_>>().join(" ")
    }

    /// The level, what the sum starts from, and its results.
    fn row(&self, sum: &HandSum) -> Vec<Value> {
        let (level, given) = match sum.source {
            SumSource::Line(line) => {
                let line = &self.sheet().lines[line];
                // Le Gall's neighbours are in the picture.
                let slots: &[Slot] = &sum.given[..sum.found.len()];
                (line.level.to_string(), self.listed(slots.iter().map(|&slot| line.get(slot))))
            }
            SumSource::Token(token) if self.is_decoding() => {
                ("×".to_owned(), self.listed([self.sent(token)]))
            }
            SumSource::Token(token) => ("÷".to_owned(), self.listed([self.coefficient(token)])),
        };
        let mut values = vec![Value::text(level).in_tone(Tone::MUTED), Value::text(given)];
        let results =
            sum.results.iter().map(|&result| Value::text(self.digits().of(result)).in_tone(Tone::ACCENT));
        values.extend(results);
        values
    }
}

impl Tutor for WaveletByHand {
    fn question_count(&self, _: &View) -> usize {
        self.sheet().sums.len()
    }

    fn question(&self, _: &View, index: usize) -> Question {
        let sum = &self.sheet().sums[index];
        let prompt = match sum.source {
            SumSource::Line(line) => format!("{}. {}", self.sheet().lines[line].title(), sum.prompt),
            SumSource::Token(_) => sum.prompt.clone(),
        };
        Question {
            prompt,
            form: sum.form.to_owned(),
            answer: self.listed(sum.results.iter().copied()).replace('−', "-"),
            hint: sum.hint.to_owned(),
            explanation: sum.explanation(),
            ..Question::default()
        }
    }

    fn reply(&self, _: &View, index: usize, typed: &str) -> Reply {
        let sum = &self.sheet().sums[index];
        let written = typed_numbers::read(typed, &sum.results).unwrap_or_default();
        if written.len() != sum.results.len() {
            return Reply::Unreadable(format!("Write {}.", sum.form));
        }
        let Some(wrong) =
            (0..written.len()).find(|&at| !self.agree(&written[at..=at], &sum.results[at..=at]))
        else {
            return Reply::Right;
        };
        match sum.slips.iter().find(|(results, _)| self.agree(&written, results)) {
            Some((_, cause)) => Reply::Wrong(format!("{cause} Here {}.", sum.workings[wrong])),
            None => Reply::Wrong(sum.explanation()),
        }
    }

    /// The tokens are in another order than the sums, so they come all at once.
    fn progress(&self, view: &View, done: usize) -> Progress {
        let tokens = if done == self.sheet().sums.len() { view.trace.len() } else { 0 };
        Progress { tokens, ..Progress::of_rows(done).knowing(&["level", "pair", "from"]) }
    }

    fn working<'a>(&'a self, _: &'a View) -> Option<Working<'a>> {
        let keys: &[&str] = match (self.is_haar(), self.is_decoding(), self.rounds()) {
            (true, false, false) => &["level", "pair", "average", "difference"],
            (true, true, false) => &["level", "from", "first", "second"],
            (true, _, true) => &["level", "from", "gives", "and"],
            (false, ..) => &["level", "from", "gives"],
        };
        let columns: Vec<_> = keys.iter().map(|&key| (key, Align::Right)).collect();
        let sums = &self.sheet().sums;
        let row = move |index: usize| WorkingRow { values: self.row(&sums[index]), token: None };
        Some(Working::new("Working", &columns, sums.len(), row))
    }

    fn picture<'a>(&'a self, _: &'a View, done: usize, _: &Picking) -> Option<Exhibit<'a>> {
        Some(picture(self, done))
    }
}
