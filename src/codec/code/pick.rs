//! Which of a tie's candidates are taken, as the option `picks` writes it: `2`, `1+3`, `1-4+6`, or `0`
//! for none.

use std::fmt;
use std::ops::Range;

/// Positions among the candidates, from 0. They are kept as rising runs, since a cut may take half a million.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Pick(Vec<Range<usize>>);

impl Pick {
    pub fn first(count: usize) -> Self {
        Self::of_runs((count > 0).then_some(0..count))
    }

    /// The positions must rise.
    pub fn of(positions: impl IntoIterator<Item = usize>) -> Self {
        Self::of_runs(positions.into_iter().map(|position| position..position + 1))
    }

    fn of_runs(rising: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut runs: Vec<Range<usize>> = Vec::new();
        for run in rising {
            match runs.last_mut() {
                Some(last) if last.end == run.start => last.end = run.end,
                _ => runs.push(run),
            }
        }
        Self(runs)
    }

    pub fn parse(text: &str) -> Option<Self> {
        if text == "0" {
            return Some(Self::default());
        }
        let mut runs = Vec::new();
        for part in text.split('+') {
            let (first, last) = part.split_once('-').unwrap_or((part, part));
            let run = first.parse::<usize>().ok()?.checked_sub(1)?..last.parse().ok()?;
            if run.is_empty() {
                return None;
            }
            runs.push(run);
        }
        runs.sort_by_key(|run| run.start);
        runs.windows(2).all(|pair| pair[0].end <= pair[1].start).then(|| Self::of_runs(runs))
    }

    pub fn size(&self) -> usize {
        self.0.iter().map(Range::len).sum()
    }

    pub fn is_among(&self, candidates: usize) -> bool {
        self.0.last().is_none_or(|run| run.end <= candidates)
    }

    pub fn positions(&self) -> impl DoubleEndedIterator<Item = usize> + '_ {
        self.0.iter().cloned().flatten()
    }

    /// The next choice of the same size, in dictionary order.
    pub fn successor(&self, candidates: usize) -> Option<Self> {
        let positions: Vec<usize> = self.positions().collect();
        let size = positions.len();
        let moved = (0..size).rfind(|&index| positions[index] + size - index < candidates)?;
        Some(Self::of(positions[..moved].iter().copied().chain((positions[moved] + 1..).take(size - moved))))
    }
}

impl fmt::Display for Pick {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let written = |run: &Range<usize>| match run.len() {
            1 => run.end.to_string(),
            2 => format!("{}+{}", run.start + 1, run.end),
            _ => format!("{}-{}", run.start + 1, run.end),
        };
        let runs: Vec<String> = self.0.iter().map(written).collect();
        if runs.is_empty() { out.write_str("0") } else { out.write_str(&runs.join("+")) }
    }
}
