//! The pages `dpcm`, `haar` and `dct`, through their public API.

use std::f64::consts::PI;

use bitlens::algorithms::dpcm::Predictor;
use bitlens::algorithms::{dct, dpcm, haar};
use bitlens::internals::families::lossy::jpeg::fast_idct;
use test_support::random::Random;

use super::joined;
use crate::coding::encoded;

#[test]
fn dpcm_stays_within_half_a_step_and_both_sides_predict_alike() {
    let mut random = Random(1);
    let values: Vec<i32> = (0..200).map(|_| random.next_u64() as i32).chain([i32::MIN, i32::MAX]).collect();
    for predictor in [Predictor::None, Predictor::Previous] {
        for step in [1, 2, 7, 1_000_000, u32::MAX] {
            let mut options = dpcm::Options::default();
            (options.predictor, options.step_size) = (predictor, step);
            let written: Vec<_> = dpcm::encode(values.clone(), &options).map(Result::unwrap).collect();
            let read = dpcm::decode(written.iter().map(|step| step.quantised), &options);
            for (written, read) in written.iter().zip(read.map(Result::unwrap)) {
                assert_eq!((read.prediction, read.restored), (written.prediction, written.restored));
                assert!(2 * read.restored.abs_diff(written.value) <= step.into());
            }
        }
    }
}

#[test]
fn dpcm_holds_pixels_and_refuses_what_it_cannot_compute() {
    let mut options = dpcm::Options::default();
    options.clamps = true;
    assert_eq!(dpcm::encode([255], &options).next().unwrap().unwrap().restored, 255);
    let overflow = dpcm::decode([i64::MAX], &options).next().unwrap();
    assert!(overflow.unwrap_err().to_string().contains("too large"));
    options.step_size = 0;
    assert!(dpcm::encode([1], &options).next().unwrap().is_err());
    assert!(dpcm::decode([1], &options).next().unwrap().is_err());
}

#[test]
fn haar_restores_every_length_and_gives_the_codecs_coefficients() {
    let mut random = Random(2);
    for length in 0..40 {
        let values: Vec<f64> = (0..length).map(|_| random.below(2000) as f64 - 1000.0).collect();
        for levels in [None, Some(0), Some(1), Some(3), Some(32)] {
            let mut options = haar::Options::default();
            options.levels = levels;
            let written = haar::encode(&values, &options).unwrap();
            let mut read = haar::decode(&written.output, &options).unwrap();
            read.steps.reverse();
            assert_eq!((&read.output, &read.steps), (&values, &written.steps));
            if length > 0 {
                let levels = levels.map_or("all".into(), |levels| levels.to_string());
                let settings = format!("wavelet step=0 levels={levels}");
                assert_eq!(encoded(&settings, &joined(&values)), joined(&written.output));
            }
        }
    }
}

#[test]
fn the_dct_is_the_formula_of_the_standard_and_its_inverse_undoes_it() {
    let mut random = Random(3);
    let mut options = dct::Options::default();
    options.table = [1; 64];
    let wave = |u: usize, x: usize| {
        ((2 * x + 1) as f64 * u as f64 * PI / 16.0).cos() / if u == 0 { 8_f64.sqrt() } else { 2.0 }
    };
    for _ in 0..20 {
        let block: [u8; 64] = random.noise(64).try_into().unwrap();
        let step = dct::encode([block], &options).next().unwrap().unwrap();
        for (index, coefficient) in step.coefficients.iter().enumerate() {
            let term = |at: usize| {
                (f64::from(block[at]) - 128.0) * wave(index % 8, at % 8) * wave(index / 8, at / 8)
            };
            assert!((coefficient - (0..64).map(term).sum::<f64>()).abs() < 1e-9);
        }
        let back = dct::decode([step.quantised], &options).next().unwrap().unwrap();
        assert!(back.pixels.iter().zip(block).all(|(pixel, original)| pixel.abs_diff(original) <= 1));
    }
    options.table[9] = 0;
    assert!(dct::encode([], &options).next().unwrap().unwrap_err().to_string().contains("step 10"));
    options.table = [u16::MAX; 64];
    assert_eq!(dct::decode([[i16::MIN; 64]], &options).next().unwrap().unwrap().pixels[0], 0);
    assert_eq!([0, 50, 500].map(|quality| dct::scaled(&dct::LUMINANCE, quality)[0]), [255, 16, 1]);
}

#[test]
fn the_fast_inverse_gives_the_pages_pixels() {
    let mut random = Random(4);
    for quality in 1..=100 {
        let mut options = dct::Options::default();
        options.table = dct::scaled(&dct::LUMINANCE, quality);
        let blocks = (0..5).map(|_| random.noise(64).try_into().unwrap());
        for step in dct::encode(blocks, &options).map(Result::unwrap) {
            let plain = dct::decode([step.quantised], &options).next().unwrap().unwrap();
            let fast = fast_idct::inverse(&step.quantised, &options.table);
            for (index, &pixel) in fast.as_flattened().iter().enumerate() {
                // Single precision cannot tell a sample just below a half from the half.
                let is_near_half = (0.498..0.499_999).contains(&plain.samples[index].rem_euclid(1.0));
                assert!(pixel == plain.pixels[index] || is_near_half && pixel == plain.pixels[index] + 1);
            }
        }
    }
}
