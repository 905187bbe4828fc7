//! The forms that save memory or time give what the plain ones do.

use bitlens::algorithms::haar;
use bitlens::internals::analysis::{Analysis, PrintedNotation};
use bitlens::internals::base::cpu::{self, Level};
use bitlens::internals::base::{Bits, Monitor, NarrowList, Unit};
use bitlens::internals::codec::{Area, Extent, Options, Output, TokenKind, TokenList, Trace, pack, unpack};
use bitlens::internals::families::registry;
use bitlens::internals::source::context::conditional_entropy;
use bitlens::internals::source::{Raster, Source};
use test_support::random::Random;

use super::{analyse, joined};

fn numbers_in(analysis: &Analysis) -> Vec<i64> {
    let notation = PrintedNotation(analysis).to_string().replace(['(', ')', ','], " ");
    notation.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

fn grey(width: usize, pixels: &[u8]) -> Vec<u8> {
    [format!("P5 {width} {} 255\n", pixels.len() / width).as_bytes(), pixels].concat()
}

#[test]
fn a_narrow_list_keeps_its_numbers_as_it_widens() {
    let edges = [0, 127, 128, 255, -1, -128, 256, -129, 32_767, 32_768, -32_769, 1 << 31, i64::MIN];
    for first in edges {
        for second in edges {
            for third in edges {
                let mut list: NarrowList = [first, second, 0].into_iter().collect();
                list.set(2, third);
                assert_eq!(Vec::from_iter(list.iter()), [first, second, third]);
            }
        }
    }
    assert!(matches!([255, 0].into_iter().collect(), NarrowList::U8(_)));
    assert!(matches!([127, -128].into_iter().collect(), NarrowList::I8(_)));
}

#[test]
fn rounding_writes_the_table_and_the_bits_of_the_codec_huffman() {
    let mut random = Random(3);
    let huffman = Options::defaults(registry::find("huffman").unwrap());
    for round in 0..120 {
        let span = [1, 2, 7, 40, 700, 100_000_000][round % 6];
        // The smaller of two numbers gives uneven counts, with many ties.
        let mut number = |_| random.below(span).min(random.below(span)) as i64 - span as i64 / 3;
        let numbers: Vec<i64> = (0..1 + 3 * round).map(&mut number).collect();
        let rounded = analyse("round step=1", joined(&numbers));
        let ours = pack(&rounded.source, rounded.options().unwrap(), &Monitor::default()).unwrap();
        let source = Source::of_values(Unit::Integer, numbers.into_iter()).unwrap();
        let plain = pack(&source, &huffman, &Monitor::default()).unwrap();
        assert_eq!(ours.payload, plain.payload);
        let mut table = ours.table.reader();
        let _raster = [table.gamma(), table.gamma(), table.take(2)];
        let mut tree = Bits::default();
        tree.append(table);
        assert_eq!(tree, plain.table);
    }
}

/// Equations F-9 of JPEG 2000, on a line that is mirrored at both ends.
fn le_gall(line: &[f64]) -> Vec<f64> {
    let last = line.len() as i64 - 1;
    if last == 0 {
        return line.to_vec();
    }
    let at = |n: i64| line[(last - (last - n.abs()).abs()).unsigned_abs() as usize];
    let odd = |n| at(n) - ((at(n - 1) + at(n + 1)) / 2.0).floor();
    let even = |n| at(n) + ((odd(n - 1) + odd(n + 1) + 2.0) / 4.0).floor();
    (0..=last).step_by(2).map(even).chain((1..=last).step_by(2).map(odd)).collect()
}

fn haar_level(line: &[f64]) -> Vec<f64> {
    let mut options = haar::Options::default();
    options.levels = Some(1);
    haar::encode(line, &options).unwrap().output
}

/// Splits whole columns and then whole rows, level by level.
fn whole_transform(pixels: &[u8], stride: usize, split: fn(&[f64]) -> Vec<f64>) -> Vec<f64> {
    let mut values: Vec<f64> = pixels.iter().map(|&pixel| pixel.into()).collect();
    let (mut width, mut height) = (stride, pixels.len() / stride);
    while width * height > 1 {
        for x in 0..width {
            let column: Vec<f64> = (0..height).map(|y| values[y * stride + x]).collect();
            for (y, value) in split(&column).into_iter().enumerate() {
                values[y * stride + x] = value;
            }
        }
        for y in 0..height {
            let row = &mut values[y * stride..][..width];
            row.copy_from_slice(&split(row));
        }
        (width, height) = (width.div_ceil(2), height.div_ceil(2));
    }
    values
}

#[test]
fn a_wavelet_in_tiles_is_that_of_the_whole_picture() {
    for (width, height) in [(259, 131), (129, 258), (16_387, 1), (3, 5_465)] {
        let pixels = Random(5).noise(width * height);
        for (kind, split) in [("haar", haar_level as fn(&[f64]) -> Vec<f64>), ("legall", le_gall)] {
            let analysis = analyse(&format!("wavelet step=0 kind={kind}"), grey(width, &pixels));
            let coefficients = analysis.recording.figures().coefficients.as_ref().unwrap()();
            assert!(coefficients.eq(whole_transform(&pixels, width, split)), "{kind}, {width} × {height}");
            assert_eq!(analysis.stats.max_error, Some(0), "{kind}, {width} × {height}");
        }
    }
}

/// Tries every turn of every source in the window, with no estimate. The sides are multiples of `side`.
fn plain_search(pixels: &[u8], width: usize, side: usize) -> Vec<i64> {
    let counts = [width / side, pixels.len() / width / side];
    let area = side * side;
    let pixel = |x: usize, y: usize| i32::from(pixels[y * width + x]);
    let sum_and_spread = |patch: &[i32]| {
        let sum = f64::from(patch.iter().sum::<i32>());
        let squares = f64::from(patch.iter().map(|value| value * value).sum::<i32>());
        (sum as f32, (squares - sum * sum / area as f64) as f32)
    };
    let mut sources = Vec::new();
    for (column, row) in
        (0..counts[1] - 1).flat_map(|row| (0..counts[0] - 1).map(move |column| (column, row)))
    {
        for turn in 0..8 {
            let copied = |offset: usize| {
                let x = if turn & 1 == 0 { offset % side } else { side - 1 - offset % side };
                let y = if turn & 2 == 0 { offset / side } else { side - 1 - offset / side };
                let (x, y) = if turn < 4 { (x, y) } else { (y, x) };
                let (x, y) = (column * side + 2 * x, row * side + 2 * y);
                pixel(x, y) + pixel(x + 1, y) + pixel(x, y + 1) + pixel(x + 1, y + 1)
            };
            let patch: Vec<i32> = (0..area).map(copied).collect();
            sources.push(([column, row], turn, sum_and_spread(&patch), patch));
        }
    }
    let mut fields = Vec::new();
    for index in 0..counts[0] * counts[1] {
        let place = [index % counts[0], index / counts[0]];
        let own = |offset| pixel(place[0] * side + offset % side, place[1] * side + offset / side);
        let square: Vec<i32> = (0..area).map(own).collect();
        let mean = sum_and_spread(&square).0 / area as f32;
        let first = [0, 1].map(|axis| place[axis].saturating_sub(32).min(counts[axis].saturating_sub(65)));
        let mut best = [0; 4];
        let mut best_gain = 2.0 * area as f32;
        for &([column, row], turn, (sum, spread), ref patch) in &sources {
            if !(first[0]..first[0] + 64).contains(&column) || !(first[1]..first[1] + 64).contains(&row) {
                continue;
            }
            let covariance = square.iter().zip(patch).map(|(a, b)| a * b).sum::<i32>() as f32 - mean * sum;
            let contrast = (64.0 * covariance / spread).round().clamp(-15.0, 15.0);
            let gain = contrast / 64.0 * (2.0 * covariance - contrast / 64.0 * spread);
            if gain > best_gain {
                best_gain = gain;
                best = [(column * side) as i64, (row * side) as i64, turn, contrast as i64];
            }
        }
        fields.extend(best);
        fields.push((mean / 2.0).round() as i64 * 2);
    }
    fields
}

#[test]
fn the_fractal_search_finds_what_trying_every_source_finds() {
    // The first two are larger than a square's window.
    for (side, width, height) in [(4, 276, 8), (4, 8, 272), (8, 56, 40), (16, 80, 48)] {
        let noise = Random(9).noise(width * height);
        let patterns: [&dyn Fn(usize, usize, u8) -> u8; 4] = [
            &|_, _, noise| noise,
            // Faint and bright, where rounding matters most.
            &|_, _, noise| 240 + noise % 16,
            // Many sources tie.
            &|x, y, _| (x % 12 * 9 + y / 3 % 2 * 120) as u8,
            &|x, y, noise| (x * x / 9 + 5 * y) as u8 / 2 + noise % 4,
        ];
        for (number, pattern) in patterns.into_iter().enumerate() {
            let pixels: Vec<u8> =
                (0..noise.len()).map(|at| pattern(at % width, at / width, noise[at])).collect();
            let expected = plain_search(&pixels, width, side);
            for level in [Level::Portable, Level::Avx2] {
                let run = || analyse(&format!("fractal range={side}"), grey(width, &pixels));
                assert_eq!(
                    numbers_in(&cpu::limited_to(level, run)),
                    expected,
                    "pattern {number}, side {side}"
                );
            }
        }
    }
}

/// With few runs of tokens each is asked, and with many they are painted first.
#[test]
fn a_position_belongs_to_the_smallest_area_and_is_finished_by_the_last() {
    let raster = Raster { width: 21, height: 13, channels: 1, is_clamped: true, decimals: 0 };
    let mut random = Random(11);
    for grids in [1, 3, 20, 200] {
        let mut areas = Vec::new();
        for _ in 0..grids {
            let [left, top, columns, count] = [20, 12, 4, 9].map(|most| random.below(most) as u32);
            let [width, height] = [4, 4].map(|most| 1 + random.below(most) as u32);
            for index in 0..=count {
                let (x, y) = (left + index % (columns + 1) * width, top + index / (columns + 1) * height);
                areas.push(Area { x, y, width, height });
            }
        }
        let mut list = TokenList::default();
        for (end, &area) in (1..).zip(&areas) {
            list.push_about([Extent::Area(raster, area)], end, TokenKind::Transformed);
        }
        let trace = Trace::from(list);
        assert_eq!(Vec::from_iter(trace.iter().filter_map(|token| token.area)), areas);
        for position in 0..raster.len() {
            let (x, y) = (position as u32 % 21, position as u32 / 21);
            let holds = |&token: &usize| {
                let area = areas[token];
                (area.x..area.x + area.width).contains(&x) && (area.y..area.y + area.height).contains(&y)
            };
            let holders = || (0..areas.len()).filter(holds);
            let smallest = holders().min_by_key(|&token| areas[token].width * areas[token].height);
            assert_eq!(trace.index_at_position(position), smallest);
            assert_eq!(trace.last_index_at_position(position), holders().next_back());
        }
    }
}

#[test]
fn every_lossy_encoder_and_decoder_stops_when_it_is_cancelled() {
    let cancelled = Monitor::default();
    cancelled.cancel();
    for codec in ["round", "wavelet", "jpeg", "fractal"] {
        let analysis = analyse(codec, super::golden::input("grey"));
        let options = analysis.options().unwrap();
        let error = pack(&analysis.source, options, &cancelled).unwrap_err();
        assert_eq!(error.kind(), bitlens::ErrorKind::Cancelled, "{codec}");
        let packet = pack(&analysis.source, options, &Monitor::default()).unwrap();
        let mut out = Output::open(Unit::Number).watched_by(&cancelled);
        assert_eq!(unpack(&packet, options, &mut out).unwrap_err().kind(), error.kind(), "{codec}");
    }
}

#[test]
fn counters_of_one_byte_give_the_entropy_of_long_messages() {
    // 0 is followed 512 times by 1 and 256 times by 2. After those, 0 is certain.
    let values = [0, 1, 0, 1, 0, 2].repeat(256);
    let source = Source::of_values(Unit::Number, values.into_iter()).unwrap();
    let entropy = conditional_entropy(source.input_or_empty().message, 1).unwrap();
    let expected = (512.0 * 1.5_f64.log2() + 256.0 * 3_f64.log2()) / 1535.0;
    assert!((entropy.bits - expected).abs() < 1e-12);
    assert_eq!(entropy.distinct_strings, 4);
}
