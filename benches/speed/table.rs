//! Timing, and the one table of results.

use std::time::Instant;

#[derive(Clone, Copy)]
pub enum Target {
    AtMost(f64),
    AtLeast(f64),
}

#[derive(Default)]
pub struct Table {
    missed: usize,
}

impl Table {
    pub fn start() -> Self {
        println!("| Work | Measured | Against | Ratio | Target | Holds |\n|---|---|---|---|---|---|");
        Self::default()
    }

    pub fn row(&mut self, work: &str, measured: f64, against: f64, unit: &str, target: Target) {
        let ratio = measured / against;
        let (wanted, holds) = match target {
            Target::AtMost(most) => (format!("≤ {most}"), ratio <= most),
            Target::AtLeast(least) => (format!("≥ {least}"), ratio >= least),
        };
        self.missed += usize::from(!holds);
        let verdict = if holds { "yes" } else { "NO" };
        let places = if against < 40.0 { 2 } else { 0 };
        println!(
            "| {work} | {measured:.places$} {unit} | {against:.places$} {unit} | {ratio:.3} | {wanted} | {verdict} |"
        );
    }

    pub fn finish(self) {
        println!("\nTargets missed: {}", self.missed);
    }
}

/// The best time of each of two tasks, in seconds. They take turns, so that noise hits both.
pub fn race(rounds: usize, mut first: impl FnMut(), mut second: impl FnMut()) -> (f64, f64) {
    let timed = |task: &mut dyn FnMut()| {
        let start = Instant::now();
        task();
        start.elapsed().as_secs_f64()
    };
    (0..rounds)
        .fold((f64::MAX, f64::MAX), |best, _| (best.0.min(timed(&mut first)), best.1.min(timed(&mut second))))
}
