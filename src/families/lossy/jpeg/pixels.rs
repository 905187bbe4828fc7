//! Turns a frame's blocks into pixels: the inverse transform, then full-size chroma, then red, green and blue.

use super::fast_idct;
use super::frame::{ColourSpace, Component, JpegFrame};
use crate::base::Monitor;
use crate::base::cpu::with_best_instructions;
use crate::source::Picture;

pub fn of(frame: &JpegFrame) -> Picture<u8> {
    until_cancelled(frame, &Monitor::default())
}

/// If the monitor is cancelled, the picture is left unfinished.
pub fn until_cancelled(frame: &JpegFrame, monitor: &Monitor) -> Picture<u8> {
    with_best_instructions(
        #[inline(always)]
        || convert(frame, monitor),
    )
}

#[inline(always)]
fn convert(frame: &JpegFrame, monitor: &Monitor) -> Picture<u8> {
    let raster = frame.raster;
    let mut planes = Vec::new();
    for component in &frame.components {
        planes.push(plane(component, monitor));
    }
    let mut rows = vec![vec![0; raster.width + 1]; planes.len()];
    let mut sums = Vec::new();
    let mut values = vec![0; raster.len()];
    for (y, out) in values.chunks_mut(raster.width * raster.channels).enumerate() {
        if monitor.is_cancelled() {
            break;
        }
        for ((component, plane), row) in frame.components.iter().zip(&planes).zip(&mut rows) {
            enlarge_row(frame, component, plane, y, &mut sums, row);
        }
        if frame.colours == ColourSpace::Grey {
            out.copy_from_slice(&rows[0][..raster.width]);
            continue;
        }
        let pixels = out.as_chunks_mut::<3>().0;
        let stored = rows[0]
            .iter()
            .zip(&rows[1])
            .zip(&rows[2])
            .map(|((&first, &second), &third)| [first, second, third]);
        if matches!(frame.colours, ColourSpace::YCbCr | ColourSpace::Ycck) {
            for (pixel, stored) in pixels.iter_mut().zip(stored) {
                *pixel = to_rgb(stored);
            }
        } else {
            for (pixel, stored) in pixels.iter_mut().zip(stored) {
                *pixel = stored;
            }
        }
        // Adobe stores inks inverted, and YCCK inverts the first three once more.
        for (pixel, &black) in pixels.iter_mut().zip(rows.get(3).into_iter().flatten()) {
            let light = |value: u8| if frame.colours == ColourSpace::Ycck { 255 - value } else { value };
            *pixel = pixel.map(|value| ((u32::from(light(value)) * u32::from(black) + 127) / 255) as u8);
        }
    }
    Picture { raster, values }
}

/// A component's samples, in rows of whole blocks.
#[inline(always)]
fn plane(component: &Component, monitor: &Monitor) -> Vec<u8> {
    let across = component.counts[0];
    let mut plane = vec![[0; 8]; 8 * component.blocks.len()];
    for (blocks, lines) in component.blocks.chunks(across).zip(plane.chunks_mut(8 * across)) {
        if monitor.is_cancelled() {
            break;
        }
        for (column, block) in blocks.iter().enumerate() {
            for (y, row) in fast_idct::inverse(block, &component.steps).into_iter().enumerate() {
                lines[y * across + column] = row;
            }
        }
    }
    plane.into_flattened()
}

/// One row of pixels of a component. A halved one is interpolated, three parts of the nearer sample to one of the
/// farther, as in libjpeg. Any other is repeated.
#[inline(always)]
fn enlarge_row(
    frame: &JpegFrame,
    component: &Component,
    plane: &[u8],
    y: usize,
    sums: &mut Vec<u16>,
    out: &mut [u8],
) {
    let [width, height] = component.size;
    let line = |y: usize| &plane[y * 8 * component.counts[0]..][..width];
    let is_ratio = |axis: usize, ratio: usize| frame.sampling[axis] == ratio * component.sampling[axis];
    let nearer = y * component.sampling[1] / frame.sampling[1];
    if is_ratio(0, 1) && is_ratio(1, 1) {
        return out[..width].copy_from_slice(line(y));
    } else if (0..2).any(|axis| !is_ratio(axis, 1) && !is_ratio(axis, 2)) || is_ratio(0, 2) && width <= 2 {
        for (x, value) in out.iter_mut().take(frame.raster.width).enumerate() {
            *value = line(nearer)[x * component.sampling[0] / frame.sampling[0]];
        }
        return;
    }
    let farther = match y % 2 {
        _ if is_ratio(1, 1) => nearer,
        0 => nearer.saturating_sub(1),
        _ => (nearer + 1).min(height - 1),
    };
    // The first and the last sum stand twice, so that each has two neighbours.
    sums.clear();
    sums.push(0);
    sums.extend(
        line(nearer).iter().zip(line(farther)).map(|(&near, &far)| 3 * u16::from(near) + u16::from(far)),
    );
    sums[0] = sums[1];
    sums.push(sums[width]);
    if is_ratio(0, 1) {
        for (value, sum) in out.iter_mut().zip(&sums[1..]) {
            *value = ((sum + 2) / 4) as u8;
        }
        return;
    }
    for (((pair, before), own), after) in
        out.as_chunks_mut::<2>().0.iter_mut().zip(&sums[..]).zip(&sums[1..]).zip(&sums[2..])
    {
        *pair = [((3 * own + before + 8) / 16) as u8, ((3 * own + after + 7) / 16) as u8];
    }
}

/// JFIF's conversion, with 16 bits after the point.
#[inline(always)]
fn to_rgb([luma, blue, red]: [u8; 3]) -> [u8; 3] {
    let (blue, red) = (i32::from(blue) - 128, i32::from(red) - 128);
    let with = |change: i32| (i32::from(luma) + ((change + 32_768) >> 16)).clamp(0, 255) as u8;
    [with(91_881 * red), with(-22_554 * blue - 46_802 * red), with(116_130 * blue)]
}
