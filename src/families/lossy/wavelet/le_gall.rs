//! Le Gall's 5/3 wavelet in whole numbers, by lifting (annex F of JPEG 2000). A line is mirrored at its ends.

pub fn split(values: &[f64], averages: &mut [f64], differences: &mut [f64]) {
    for (index, difference) in differences.iter_mut().enumerate() {
        *difference = values[2 * index + 1] - prediction(values, index);
    }
    for (index, average) in averages.iter_mut().enumerate() {
        *average = values[2 * index] + update(differences, index);
    }
}

pub fn join(averages: &[f64], differences: &[f64], values: &mut [f64]) {
    for (index, average) in averages.iter().enumerate() {
        values[2 * index] = average - update(differences, index);
    }
    for (index, difference) in differences.iter().enumerate() {
        values[2 * index + 1] = difference + prediction(values, index);
    }
}

/// An odd value is predicted by the mean of the even ones beside it.
#[inline(always)]
fn prediction(values: &[f64], index: usize) -> f64 {
    let before = values[2 * index];
    let after = values.get(2 * index + 2).copied().unwrap_or(before);
    floor((before + after) / 2.0)
}

/// An even value becomes an average by a quarter of the differences beside it.
#[inline(always)]
fn update(differences: &[f64], index: usize) -> f64 {
    let before = differences[index.saturating_sub(1)];
    let after = differences[index.min(differences.len() - 1)];
    floor((before + after + 2.0) / 4.0)
}

/// As `f64::floor`, which is a slow call on processors before SSE 4.1.
#[inline(always)]
fn floor(value: f64) -> f64 {
    let cut = value as i64 as f64;
    cut - f64::from(u8::from(cut > value))
}
