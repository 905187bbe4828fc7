//! The sizes that a codec reports, from which the figures follow.

use num_bigint::BigUint;

/// What a codec contributes to the figures.
#[derive(Debug, Default)]
pub struct Cost {
    pub payload_bits: Option<BigUint>,
    pub table_bits: u64,
    pub average_length: Option<f64>,
    pub variance: Option<f64>,
    pub kraft_sum: Option<f64>,
    /// Set if the payload and the lengths are in digits of a radix above 2.
    pub larger_radix: Option<u8>,
}

impl Cost {
    /// The same cost with each digit counted as log2 radix bits.
    pub fn in_bits(&self) -> Self {
        let each = self.digit_bits();
        Self {
            payload_bits: self.payload_in_bits(),
            average_length: self.average_length.map(|length| length * each),
            variance: self.variance.map(|variance| variance * each * each),
            larger_radix: None,
            ..*self
        }
    }

    pub fn digit_bits(&self) -> f64 {
        self.larger_radix.map_or(1.0, |radix| f64::from(radix).log2())
    }

    /// Rounded up, as when all digits are written as one binary number.
    pub fn payload_in_bits(&self) -> Option<BigUint> {
        const ONE: u64 = 1 << 52;
        let each = (self.digit_bits() * ONE as f64) as u64;
        Some((self.payload_bits.as_ref()? * each + (ONE - 1)) / ONE)
    }

    pub fn of_stream(payload_bits: u64, table_bits: u64, symbols: usize) -> Self {
        let average_length = (symbols > 0).then(|| payload_bits as f64 / symbols as f64);
        Self { payload_bits: Some(payload_bits.into()), table_bits, average_length, ..Self::default() }
    }
}
