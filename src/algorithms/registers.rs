//! The interval of integer arithmetic coding, which its encoder and its decoder narrow and double alike.

use super::Symbol;
use super::frequencies::{Frequencies, Slots};
use crate::base::{Error, Result};

/// What a step does to the registers.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum RegisterAction<S> {
    /// The interval narrows to this symbol's share.
    Narrow(S),
    /// The interval lies in the lower half, which is doubled. A 0 is sent.
    E1,
    /// It lies in the upper half, which is doubled. A 1 is sent.
    E2,
    /// It lies in the middle half, which is doubled. A bit is pending: the opposite of the next one sent.
    E3,
    /// The message is over, and the encoder sends its last bits.
    Finish,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Registers {
    pub low: u64,
    pub high: u64,
    pub precision: u32,
}

impl Registers {
    pub fn new(precision: u32) -> Self {
        Self { low: 0, high: (1 << precision) - 1, precision }
    }

    /// The interval is always wider than a quarter, so a total up to that leaves every symbol a share.
    pub fn checked<S: Symbol>(precision: u32, frequencies: &Frequencies<S>) -> Result<Self> {
        if !(4..=32).contains(&precision) {
            return Err(Error::usage(format!("the precision must be from 4 to 32, not {precision}")));
        }
        let quarter = Self::new(precision).quarter();
        if *frequencies.total() > quarter.into() {
            return Err(Error::usage(format!("the total passes {quarter}; raise the precision")));
        }
        Ok(Self::new(precision))
    }

    pub fn quarter(self) -> u64 {
        1 << (self.precision - 2)
    }

    #[inline(always)]
    pub fn size(self) -> u64 {
        self.high - self.low + 1
    }

    #[inline(always)]
    pub fn narrow(&mut self, Slots { start, end, total }: Slots) {
        let size = self.size();
        self.high = self.low + size * u64::from(end) / u64::from(total) - 1;
        self.low += size * u64::from(start) / u64::from(total);
    }

    /// Doubles the half that holds the interval, if one does. Tells which half, and where it starts.
    pub fn shift<S>(&mut self) -> Option<(RegisterAction<S>, u64)> {
        let quarter = self.quarter();
        let (action, start) = if self.high < 2 * quarter {
            (RegisterAction::E1, 0)
        } else if self.low >= 2 * quarter {
            (RegisterAction::E2, 2 * quarter)
        } else if self.low >= quarter && self.high < 3 * quarter {
            (RegisterAction::E3, quarter)
        } else {
            return None;
        };
        self.low = 2 * (self.low - start);
        self.high = 2 * (self.high - start) + 1;
        Some((action, start))
    }
}
