//! The decoder: it copies every square again and again, starting from flat grey.
//!
//! A square is copied from the last picture at half its size, so only that is kept between two passes.

use std::ops::Range;

use super::map::{CONTRAST_UNIT, FractalMap, PASSES, turned};
use crate::base::{Monitor, Result};
use crate::source::{Picture, Signal};

/// The picture after each pass, without those of the first `skipped`.
pub fn pictures(map: &FractalMap, skipped: usize, monitor: &Monitor) -> Result<Vec<Signal>> {
    let raster = map.raster;
    let area = map.side * map.side;
    let mut halved = vec![128.0; map.copies.len() * area / 4];
    let mut next = halved.clone();
    let mut pictures = Vec::new();
    for pass in 0..PASSES {
        let mut values = (pass >= skipped).then(|| vec![0; raster.len()]);
        let copy_all = |squares: Range<usize>| {
            let mut pixels = vec![0.0; squares.len() * area];
            for (index, square) in squares.clone().zip(pixels.chunks_mut(area)) {
                copy(map, index, &halved, square);
            }
            (squares, pixels)
        };
        map.on_all_cores(copy_all, |(squares, pixels)| {
            for (index, square) in squares.zip(pixels.chunks(area)) {
                put_halved(map, index, square, &mut next);
                if let Some(values) = &mut values {
                    put_rounded(map, index, square, values);
                }
            }
            monitor.check()
        })?;
        std::mem::swap(&mut halved, &mut next);
        pictures.extend(values.map(|values| Signal::from(Picture { raster, values })));
    }
    Ok(pictures)
}

/// Works out the pixels of a square from the halved picture.
fn copy(map: &FractalMap, index: usize, halved: &[f32], square: &mut [f32]) {
    let side = map.side;
    let copy = map.copies[index];
    let mean = copy.mean as f32;
    // In a corner, a source that lies outside is not known, and is taken as flat.
    if copy.contrast == 0 || (0..2).any(|axis| copy.source[axis] + 2 > map.counts[axis]) {
        return square.fill(mean.min(255.0));
    }
    let stride = map.counts[0] * side / 2;
    let [left, top] = copy.source.map(|squares| squares * side / 2);
    let source = &halved[top * stride + left..];
    let mut sum = 0.0;
    for y in 0..side {
        for value in &source[y * stride..][..side] {
            sum += value;
        }
    }
    let source_mean = sum / (side * side) as f32;
    for (y, row) in square.chunks_mut(side).enumerate() {
        for (x, pixel) in row.iter_mut().enumerate() {
            let (column, row) = turned(copy.turn, x, y, side);
            let detail = source[row * stride + column] - source_mean;
            *pixel = (mean + detail * copy.contrast as f32 / CONTRAST_UNIT as f32).clamp(0.0, 255.0);
        }
    }
}

fn put_halved(map: &FractalMap, index: usize, square: &[f32], halved: &mut [f32]) {
    let side = map.side;
    let stride = map.counts[0] * side / 2;
    let [left, top] = map.position(index).map(|squares| squares * side / 2);
    for (y, rows) in square.chunks(2 * side).enumerate() {
        for (x, mean) in halved[(top + y) * stride + left..][..side / 2].iter_mut().enumerate() {
            *mean = (rows[2 * x] + rows[2 * x + 1] + rows[side + 2 * x] + rows[side + 2 * x + 1]) / 4.0;
        }
    }
}

/// A square may reach past the picture's edges.
fn put_rounded(map: &FractalMap, index: usize, square: &[f32], values: &mut [u8]) {
    let width = map.raster.width;
    let [left, top] = map.position(index).map(|squares| squares * map.side);
    for (y, row) in (top..map.raster.height).zip(square.chunks(map.side)) {
        for (x, pixel) in (left..width).zip(row) {
            values[y * width + x] = (pixel + 0.5) as u8;
        }
    }
}
