//! Exact weights. Floats would change ties: 0.01 + 0.09 is not 0.1 in binary.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use num_traits::{One, ToPrimitive, Zero};

use crate::base::limits::MAX_WEIGHT_BITS;
use crate::base::{Error, MAX_BYTES, Monitor, Result, SymbolId, trimmed_decimal};

/// A weight as a whole multiple of its table's smallest part.
pub type Weight = BigUint;

/// A weight as typed.
pub type Fraction = Ratio<BigUint>;

/// A table as the user gave it, in the order typed.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct WeightTable {
    pub entries: Vec<(String, Fraction)>,
    /// The names were made up (A, B, … Z, AA) for bare numbers, and so are in their own order.
    pub unnamed: bool,
    /// What the reader of the table had to assume.
    pub notes: Vec<String>,
}

impl WeightTable {
    pub fn weights(&self) -> Result<Weights> {
        Weights::from_fractions(self.entries.iter().map(|(_, weight)| weight))
    }
}

/// One weight for each symbol of an alphabet, over a common denominator.
#[derive(Debug, Clone)]
pub struct Weights {
    values: Vec<Weight>,
    total: Weight,
    denominator: BigUint,
    /// The decimal places that write every weight exactly, if any number does.
    decimals: Option<u32>,
}

impl Weights {
    pub fn from_counts(counts: &[u64]) -> Self {
        Self::new(counts.iter().map(|&count| count.into()).collect(), BigUint::one())
    }

    pub fn from_fractions<'a>(
        fractions: impl ExactSizeIterator<Item = &'a Fraction> + Clone,
    ) -> Result<Self> {
        let max_bits = max_bits(fractions.len());
        let mut denominator = BigUint::one();
        for fraction in fractions.clone() {
            if !denominator.is_multiple_of(fraction.denom()) {
                denominator = denominator.lcm(fraction.denom());
            }
            if denominator.bits() > max_bits || fraction.numer().bits() > max_bits {
                return Err(too_fine(max_bits));
            }
        }
        let values = fractions.map(|fraction| fraction.numer() * (&denominator / fraction.denom())).collect();
        Ok(Self::new(values, denominator))
    }

    /// The probability of each string of `size` of these symbols, in counting order.
    pub fn products(&self, symbols: &[SymbolId], size: u32, monitor: &Monitor) -> Result<Self> {
        let common = symbols.iter().fold(Weight::ZERO, |common, &id| common.gcd(self.get(id)));
        let factors: Vec<Weight> = symbols.iter().map(|&id| self.get(id) / &common).collect();
        let total = &self.total / &common;
        let count = symbols.len().pow(size);
        if total.bits() * u64::from(size) > max_bits(count) {
            return Err(too_fine(max_bits(count)));
        }
        let mut values = vec![Weight::one()];
        for _ in 0..size {
            monitor.report(values.len(), count)?;
            values = values.iter().flat_map(|start| factors.iter().map(move |last| start * last)).collect();
        }
        Ok(Self::new(values, total.pow(size)))
    }

    /// The weights of the same symbols, numbered anew in this order.
    pub fn in_order(&self, order: &[SymbolId]) -> Self {
        Self::new(order.iter().map(|&id| self.get(id).clone()).collect(), self.denominator.clone())
    }

    /// Gives weight 0 to the symbols that joined the alphabet later.
    pub fn widen(&mut self, symbols: usize) {
        self.values.resize(symbols, Weight::ZERO);
    }

    fn new(values: Vec<Weight>, denominator: BigUint) -> Self {
        let decimals =
            (0..=24).find(|&decimals| BigUint::from(10_u128.pow(decimals)).is_multiple_of(&denominator));
        Self { total: values.iter().sum(), values, denominator, decimals }
    }

    pub fn get(&self, id: SymbolId) -> &Weight {
        &self.values[id as usize]
    }

    pub fn total(&self) -> &Weight {
        &self.total
    }

    /// Whole numbers are counts of symbols; anything else is a probability.
    pub fn are_counts(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn sum_to_one(&self) -> bool {
        self.total == self.denominator
    }

    pub fn probability(&self, weight: &Weight) -> f64 {
        quotient(weight, &self.total)
    }

    /// The weight in the terms that the table was given in. The fraction is not reduced.
    pub fn as_given(&self, weight: &Weight) -> Fraction {
        Fraction::new_raw(weight.clone(), self.denominator.clone())
    }

    /// The nearest float, for formats that know no fractions.
    pub fn approximate(&self, weight: &Weight) -> f64 {
        quotient(weight, &self.denominator)
    }

    /// The exact weight as a person would write it: `12`, `0.35` or `1/3`.
    pub fn exact(&self, weight: &Weight) -> String {
        match self.decimals {
            Some(0) => weight.to_string(),
            Some(decimals) => {
                let scaled = weight * 10_u128.pow(decimals) / &self.denominator;
                let digits = format!("{scaled:0>width$}", width = decimals as usize + 1);
                let (whole, fraction) = digits.split_at(digits.len() - decimals as usize);
                trimmed_decimal(&format!("{whole}.{fraction}")).to_owned()
            }
            None => Ratio::new(weight.clone(), self.denominator.clone()).to_string(),
        }
    }

    /// The exact weight if it fits `most` columns (at least 5), else a rounded one such as `13k`.
    pub fn brief(&self, weight: &Weight, most: usize) -> String {
        let exact = self.exact(weight);
        if exact.len() <= most { exact } else { rounded(self.approximate(weight)) }
    }
}

/// The size that each of `count` weights may have.
fn max_bits(count: usize) -> u64 {
    MAX_WEIGHT_BITS.min(MAX_BYTES as u64 * 2 / count.max(1) as u64)
}

fn too_fine(max_bits: u64) -> Error {
    Error::data(format!("over one denominator these weights pass the limit of {max_bits} bits each"))
}

/// A positive number in about five columns.
pub fn rounded(value: f64) -> String {
    const PREFIXES: [&str; 7] = ["", "k", "M", "G", "T", "P", "E"];
    if !(0.001..1e21).contains(&value) {
        return format!("{value:.0e}");
    }
    let thousands =
        (0..PREFIXES.len() - 1).take_while(|&power| value >= 999.5 * 1e3_f64.powi(power as i32)).count();
    let scaled = value / 1e3_f64.powi(thousands as i32);
    let decimals = match scaled {
        ..0.9995 if thousands == 0 => 3,
        ..9.95 => 1,
        _ => 0,
    };
    format!("{scaled:.decimals$}{}", PREFIXES[thousands])
}

/// The quotient as a float, also where neither number fits one.
pub fn quotient(numerator: &BigUint, denominator: &BigUint) -> f64 {
    match (numerator.to_u64(), denominator.to_u64()) {
        _ if denominator.is_zero() => 0.0,
        (Some(numerator), Some(denominator)) => numerator as f64 / denominator as f64,
        _ => {
            Ratio::new_raw(numerator.clone(), denominator.clone()).to_f64().unwrap_or(f64::MAX).min(f64::MAX)
        }
    }
}
