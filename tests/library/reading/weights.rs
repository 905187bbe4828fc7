//! Weights are written exactly, or rounded to fit.

use bitlens::internals::source::{Fraction, Weights, rounded};

fn written(fractions: &[(u32, u32)]) -> Vec<String> {
    let fractions: Vec<_> = fractions.iter().map(|&(a, b)| Fraction::new(a.into(), b.into())).collect();
    let weights = Weights::from_fractions(fractions.iter()).unwrap();
    (0..fractions.len() as u32).map(|id| weights.exact(weights.get(id))).collect()
}

#[test]
fn weights_are_written_exactly() {
    assert_eq!(written(&[(35, 100), (1, 10), (10, 1), (0, 1)]), ["0.35", "0.1", "10", "0"]);
    assert_eq!(written(&[(1, 3), (1, 6), (1, 2)]), ["1/3", "1/6", "1/2"]);
    assert_eq!(written(&[(100, 1)]), ["100"]);
}

#[test]
fn rounding_fits_five_columns() {
    assert_eq!(
        [0.123456, 13381.0, 999_999.0, 1.9e14, 3e30].map(rounded),
        ["0.123", "13k", "1.0M", "190T", "3e30"]
    );
}
