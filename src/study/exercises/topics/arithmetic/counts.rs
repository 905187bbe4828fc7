//! The table of an exercise: a count for each letter. Counts out of ten serve as probabilities too.

use crate::algorithms::frequencies::Frequencies;
use crate::study::exercises::random::Random;

/// The letters with their counts, in the order of their ranges.
#[derive(Clone, PartialEq)]
pub struct LetterCounts(Vec<(char, usize)>);

impl LetterCounts {
    /// The letters of a text in alphabetical order. Their counts are at least 1, and add up to `total`.
    pub fn draw(text: &str, total: usize, random: &mut Random) -> Self {
        let mut letters: Vec<char> = text.chars().collect();
        letters.sort();
        letters.dedup();
        // The total is cut at one place fewer than there are letters.
        let places: Vec<usize> = (1..total).collect();
        let mut ends = random.sample(&places, letters.len() - 1);
        ends.sort();
        ends.push(total);
        let mut entries = Vec::new();
        let mut start = 0;
        for (letter, end) in letters.into_iter().zip(ends) {
            entries.push((letter, end - start));
            start = end;
        }
        Self(entries)
    }

    pub fn shuffled(mut self, random: &mut Random) -> Self {
        random.shuffle(&mut self.0);
        self
    }

    pub fn alphabetical(&self) -> Self {
        let mut entries = self.0.clone();
        entries.sort();
        Self(entries)
    }

    /// The sum of the counts before a letter.
    pub fn start(&self, letter: char) -> usize {
        self.0.iter().take_while(|entry| entry.0 != letter).map(|entry| entry.1).sum()
    }

    pub fn count(&self, letter: char) -> usize {
        self.0.iter().find(|entry| entry.0 == letter).map_or(0, |entry| entry.1)
    }

    pub fn least(&self) -> usize {
        self.0.iter().map(|entry| entry.1).min().unwrap_or(0)
    }

    pub fn greatest(&self) -> usize {
        self.0.iter().map(|entry| entry.1).max().unwrap_or(0)
    }

    pub fn frequencies(&self) -> Option<Frequencies<char>> {
        Frequencies::new(self.0.iter().copied()).ok()
    }

    /// For counts out of ten: a message's low and width, in units of the decimal place that its length gives.
    pub fn interval(&self, message: &str) -> (usize, usize) {
        let mut low = 0;
        let mut width = 1;
        for letter in message.chars() {
            low = 10 * low + width * self.start(letter);
            width *= self.count(letter);
        }
        (low, width)
    }

    pub fn as_counts(&self) -> Vec<(String, String)> {
        self.0.iter().map(|(letter, count)| (letter.to_string(), count.to_string())).collect()
    }

    /// For counts out of ten.
    pub fn as_probabilities(&self) -> Vec<(String, String)> {
        self.0.iter().map(|(letter, count)| (letter.to_string(), format!("0.{count}"))).collect()
    }
}

/// A table as `--weights` takes it.
pub fn weights_flag(entries: &[(String, String)]) -> String {
    let pairs: Vec<String> = entries.iter().map(|(letter, weight)| format!("{letter}={weight}")).collect();
    pairs.join(",")
}
