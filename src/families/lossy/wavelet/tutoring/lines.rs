//! The transform as it is done on paper: one list, or one column or row of a grid, at a time.

use crate::families::lossy::definition::LossyRun;
use crate::families::lossy::wavelet::bands::WaveletOptions;

/// One line at one level. An encoder splits its values, and a decoder joins its averages and differences.
pub struct SplitLine {
    /// 1 is the finest.
    pub level: usize,
    /// Such as "row 2". A list has none.
    pub name: Option<String>,
    /// Where its numbers lie in the grid: the values before the split, and the averages and differences after it.
    pub positions: Vec<usize>,
    pub values: Vec<f64>,
    pub averages: Vec<f64>,
    pub differences: Vec<f64>,
}

/// One of a line's numbers.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Slot {
    Value(usize),
    Average(usize),
    Difference(usize),
}

impl SplitLine {
    pub fn get(&self, slot: Slot) -> f64 {
        match slot {
            Slot::Value(index) => self.values[index],
            Slot::Average(index) => self.averages[index],
            Slot::Difference(index) => self.differences[index],
        }
    }

    /// Where the number lies in the grid.
    pub fn position(&self, slot: Slot) -> usize {
        match slot {
            Slot::Value(index) | Slot::Average(index) => self.positions[index],
            Slot::Difference(index) => self.positions[self.averages.len() + index],
        }
    }

    /// Such as "Level 1, row 2".
    pub fn title(&self) -> String {
        match &self.name {
            Some(name) => format!("Level {}, {name}", self.level),
            None => format!("Level {}", self.level),
        }
    }
}

/// The lines in the order in which the run works through them.
pub fn lines_of(run: &LossyRun<WaveletOptions>) -> Vec<SplitLine> {
    let bands = &run.numbers;
    let raster = bands.raster;
    let filter = bands.wavelet.filter;
    let mut lines = empty_lines(run);
    let Some(original) = run.original() else {
        let at = |position: usize| {
            bands.coefficient(bands.position_at(position % raster.width, position / raster.width))
        };
        let mut grid: Vec<f64> = (0..raster.len()).map(at).collect();
        lines.reverse();
        for line in &mut lines {
            let split = taken(&grid, &line.positions);
            filter.join(&split, &mut line.values);
            line.keep(&split);
            put(&mut grid, &line.positions, &line.values);
        }
        return lines;
    };
    let mut grid: Vec<f64> = original.iter().map(|value| raster.real(value)).collect();
    for line in &mut lines {
        line.values = taken(&grid, &line.positions);
        let mut split = line.values.clone();
        filter.split(&line.values, &mut split);
        line.keep(&split);
        put(&mut grid, &line.positions, &split);
    }
    lines
}

impl SplitLine {
    fn new(level: usize, name: Option<String>, positions: Vec<usize>) -> Self {
        let values = vec![0.0; positions.len()];
        Self { level, name, positions, values, averages: Vec::new(), differences: Vec::new() }
    }

    fn keep(&mut self, split: &[f64]) {
        let (averages, differences) = split.split_at(split.len().div_ceil(2));
        self.averages = averages.to_vec();
        self.differences = differences.to_vec();
    }
}

/// In the encoder's order: at each level the columns, and then the rows.
fn empty_lines(run: &LossyRun<WaveletOptions>) -> Vec<SplitLine> {
    let raster = run.numbers.raster;
    let mut lines = Vec::new();
    for (level, [width, height]) in (1..).zip(run.numbers.wavelet.sizes(raster)) {
        for x in (0..width).filter(|_| height > 1) {
            let positions = (0..height).map(|y| y * raster.width + x).collect();
            lines.push(SplitLine::new(level, Some(format!("column {}", x + 1)), positions));
        }
        for y in (0..height).filter(|_| width > 1) {
            let positions = (0..width).map(|x| y * raster.width + x).collect();
            lines.push(SplitLine::new(
                level,
                (raster.height > 1).then(|| format!("row {}", y + 1)),
                positions,
            ));
        }
    }
    lines
}

fn taken(grid: &[f64], positions: &[usize]) -> Vec<f64> {
    positions.iter().map(|&position| grid[position]).collect()
}

fn put(grid: &mut [f64], positions: &[usize], numbers: &[f64]) {
    for (&position, &number) in positions.iter().zip(numbers) {
        grid[position] = number;
    }
}
