//! What the lossy codecs restore, judged by decoders that share no code with them.

use bitlens::internals::analysis::{Analysis, PrintedNotation};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::pack;
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;

use super::golden::input;
use super::{analyse, contents};

type Rows = Vec<Vec<f64>>;

fn numbers_in(analysis: &Analysis) -> Vec<f64> {
    let notation = PrintedNotation(analysis).to_string().replace(['(', ')', ','], " ");
    notation.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

/// The restored values are the judge's within `tolerance`, and the figures are theirs.
#[track_caller]
fn agree(analysis: &Analysis, judged: impl IntoIterator<Item = f64>, tolerance: f64) {
    let loss = analysis.loss().unwrap();
    let (least, most) = if loss.original.raster.is_clamped { (0.0, 255.0) } else { (f64::MIN, f64::MAX) };
    let judged: Vec<f64> = judged.into_iter().map(|value| value.round().clamp(least, most)).collect();
    assert_eq!(judged.len(), analysis.restored().unwrap().values.len());
    let mut squares = 0.0;
    for (position, restored) in analysis.restored().unwrap().iter().enumerate() {
        let theirs = judged[position];
        assert!((f64::from(restored) - theirs).abs() <= tolerance, "{restored}, not {theirs}, at {position}");
        squares += f64::from(restored - loss.original.get(position)).powi(2);
    }
    let mse = squares / judged.len() as f64;
    assert!((analysis.stats.mse.unwrap() - mse).abs() <= 1e-9 * mse);
}

#[test]
fn rounding_comes_back_as_sums_of_steps() {
    for content in contents() {
        let plain = analyse("round step=12", content.clone());
        agree(&plain, numbers_in(&plain).iter().map(|number| 12.0 * number), 0.0);
        let predicted = analyse("round step=7 predict=previous", content);
        let is_clamped = predicted.loss().unwrap().original.raster.is_clamped;
        let mut last = 0.0;
        let restore = |number: f64| {
            last += 7.0 * number;
            last = if is_clamped { f64::clamp(last, 0.0, 255.0) } else { last };
            last
        };
        agree(&predicted, numbers_in(&predicted).into_iter().map(restore), 0.0);
    }
}

fn haar_line(low: &[f64], high: &[f64]) -> Vec<f64> {
    let pairs = low.iter().zip(high).flat_map(|(low, high)| [low + high, low - high]);
    pairs.chain(low[high.len()..].iter().copied()).collect()
}

/// Equations F-5 and F-6 of JPEG 2000, on a line that is mirrored at both ends.
fn le_gall_line(low: &[f64], high: &[f64]) -> Vec<f64> {
    let last = (low.len() + high.len()) as i64 - 1;
    if last == 0 {
        return low.to_vec();
    }
    let mirrored = |index: i64| (last - (last - index.abs()).abs()) as usize / 2;
    let even = |n| low[mirrored(n)] - ((high[mirrored(n - 1)] + high[mirrored(n + 1)] + 2.0) / 4.0).floor();
    let inside = |n: i64| last - (last - n).abs();
    let odd = |n| high[mirrored(n)] + ((even(n - 1) + even(inside(n + 1))) / 2.0).floor();
    (0..=last).map(|n| if n % 2 == 0 { even(n) } else { odd(n) }).collect()
}

/// Reads the averages by recursion, then the three bands of this level. Each split divides the step by √2.
fn pyramid(
    numbers: &mut impl Iterator<Item = f64>,
    [width, height]: [usize; 2],
    step: Option<f64>,
    line: fn(&[f64], &[f64]) -> Vec<f64>,
) -> Rows {
    let splits = u8::from(width > 1) + u8::from(height > 1);
    let step = step.map(|step| step / f64::from(1 << splits).sqrt());
    if splits == 0 {
        return vec![vec![numbers.next().unwrap() * step.unwrap_or(1.0)]];
    }
    let averages = pyramid(numbers, [width.div_ceil(2), height.div_ceil(2)], step, line);
    let mut band = |width: usize, height: usize| -> Rows {
        let mut row = |_| numbers.take(width).map(|number| number * step.unwrap_or(1.0)).collect();
        (0..height).map(&mut row).collect()
    };
    let across = band(width / 2, height.div_ceil(2));
    let down = band(width.div_ceil(2), height / 2);
    let both = band(width / 2, height / 2);
    let rows = |low: &Rows, high: &Rows| -> Rows { low.iter().zip(high).map(|(a, b)| line(a, b)).collect() };
    let (top, bottom) = (rows(&averages, &across), rows(&down, &both));
    let column = |rows: &Rows, x: usize| rows.iter().map(|row| row[x]).collect::<Vec<_>>();
    let columns: Rows = (0..width).map(|x| line(&column(&top, x), &column(&bottom, x))).collect();
    (0..height).map(|y| column(&columns, y)).collect()
}

#[test]
fn wavelets_come_back_by_the_textbooks_equations() {
    for content in contents() {
        // A value that lies on a half may fall either way, since the steps are irrational.
        for (settings, step, line, tolerance) in [
            ("wavelet step=0", None, haar_line as fn(&[f64], &[f64]) -> Vec<f64>, 0.0),
            ("wavelet step=20", Some(20.0), haar_line, 1.0),
            ("wavelet step=0 kind=legall", None, le_gall_line, 0.0),
        ] {
            let analysis = analyse(settings, content.clone());
            let raster = analysis.loss().unwrap().original.raster;
            let numbers = &mut numbers_in(&analysis).into_iter();
            agree(&analysis, pyramid(numbers, [raster.width, raster.height], step, line).concat(), tolerance);
        }
    }
}

#[test]
fn the_table_and_the_payload_of_jpeg_are_a_file_that_another_decoder_restores_alike() {
    for (name, settings, tolerance) in [
        ("grid", "jpeg", 1.0),
        ("grey", "jpeg quality=20", 1.0),
        ("grey", "jpeg quality=100 tables=standard", 1.0),
        ("colour", "jpeg chroma=444", 3.0),
    ] {
        let analysis = analyse(settings, input(name));
        let mut packet = pack(&analysis.source, analysis.options().unwrap(), &Monitor::default()).unwrap();
        let mut table = packet.table.reader();
        let [width, height, _flags] = [table.gamma(), table.gamma(), table.take(2)].map(Result::unwrap);
        let mut file: Vec<u8> = std::iter::from_fn(|| table.take(8).ok().map(|byte| byte as u8)).collect();
        packet.payload.push_run(true, packet.payload.len().wrapping_neg() % 8);
        for &byte in packet.payload.bytes() {
            file.push(byte);
            file.extend((byte == 0xFF).then_some(0));
        }
        file.extend([0xFF, 0xD9]);
        let colours = JpegDecoder::new(ZCursor::new(&file)).decode().unwrap();
        assert_eq!(colours.len() as u64, 3 * width * height);
        let stride = if name == "colour" { 1 } else { 3 };
        agree(&analysis, colours.into_iter().step_by(stride).map(f64::from), tolerance);
    }
}

#[test]
fn a_fractal_picture_is_what_eight_passes_make_of_flat_grey() {
    for side in [4, 8] {
        let analysis = analyse(&format!("fractal range={side}"), input("grey"));
        let across = 35_usize.div_ceil(side);
        let squares = numbers_in(&analysis);
        let mut rows = vec![vec![128.0; across * side]; 21_usize.div_ceil(side) * side];
        for _ in 0..8 {
            let last: Rows = rows.clone();
            for (index, &[left, top, turn, contrast, mean]) in squares.as_chunks().0.iter().enumerate() {
                let halved = |x: usize, y: usize| {
                    let (x, y) = (left as usize + 2 * x, top as usize + 2 * y);
                    (last[y][x] + last[y][x + 1] + last[y + 1][x] + last[y + 1][x + 1]) / 4.0
                };
                let pixels = || (0..side * side).map(|offset| (offset % side, offset / side));
                let source_mean = pixels().map(|(x, y)| halved(x, y)).sum::<f64>() / (side * side) as f64;
                for (x, y) in pixels() {
                    let u = if turn as u8 & 1 == 0 { x } else { side - 1 - x };
                    let v = if turn as u8 & 2 == 0 { y } else { side - 1 - y };
                    let copied = if turn < 4.0 { halved(u, v) } else { halved(v, u) };
                    rows[index / across * side + y][index % across * side + x] =
                        (mean + (copied - source_mean) * contrast / 16.0).clamp(0.0, 255.0);
                }
            }
        }
        agree(&analysis, rows[..21].iter().flat_map(|row| row[..35].to_vec()), 1.0);
    }
}
