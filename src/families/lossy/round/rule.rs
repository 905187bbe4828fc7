//! Which number is sent for a value, and which value comes back.

use crate::source::{Picture, Raster};

#[derive(Debug, Clone, Copy)]
pub struct Rounding {
    pub step: i32,
    pub predicts: bool,
}

impl Rounding {
    pub fn prediction(self, last_restored: i32) -> i32 {
        if self.predicts { last_restored } else { 0 }
    }

    pub fn restored(self, raster: Raster, last_restored: i32, number: i32) -> i32 {
        raster.clamp(self.prediction(last_restored).saturating_add(number.saturating_mul(self.step)))
    }

    /// The numbers to send. Halves round away from zero.
    pub fn numbers(self, picture: &Picture) -> impl Iterator<Item = i32> {
        picture.values.iter().scan(0, move |last, &value| {
            let rest = i64::from(value) - i64::from(self.prediction(*last));
            let number =
                (rest.signum() * ((rest.abs() + i64::from(self.step / 2)) / i64::from(self.step))) as i32;
            *last = self.restored(picture.raster, *last, number);
            Some(number)
        })
    }
}
