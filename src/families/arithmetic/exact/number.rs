//! A number in [0, 1) that names an interval: how it is typed, and the symbols that it leads to.

use num_bigint::BigUint;
use num_rational::Ratio;
use num_traits::Pow;

use crate::base::{Error, Result, SymbolId, quoted};
use crate::source::Weight;

const MAX_TYPED_BYTES: usize = 20_000;

/// Reads `0.632`, `0,632`, `5/8` or `0.101b`. `None` if the text is plain bits.
pub fn parse(text: &str) -> Option<Result<Ratio<BigUint>>> {
    let text = text.trim();
    let fraction = ["0.", "0,", "."].iter().find_map(|start| text.strip_prefix(start));
    // One point after one digit makes a number, although bits may be parted by points too.
    let has_whole_part = matches!(text.as_bytes(), [b'1'..=b'9', b'.' | b',', rest @ ..] if rest.iter().all(u8::is_ascii_digit));
    if fraction.is_none() && !has_whole_part && !text.contains('/') {
        return None;
    }
    let whole = |digits: &str, radix: u32| {
        let is_number = text.len() <= MAX_TYPED_BYTES && digits.chars().all(|c| c.is_digit(radix));
        BigUint::parse_bytes(is_number.then_some(digits)?.as_bytes(), radix)
    };
    let placed =
        |digits: &str, radix: u32| Some((whole(digits, radix)?, BigUint::from(radix).pow(digits.len())));
    let parts = match (fraction, text.split_once('/')) {
        (Some(digits), _) if let Some(bits) = digits.strip_suffix(['b', '₂']) => placed(bits, 2),
        (Some(digits), _) => placed(digits, 10),
        (None, parts) => {
            parts.and_then(|(above, below)| whole(above.trim(), 10).zip(whole(below.trim(), 10)))
        }
    };
    let wrong = || {
        Error::data(format!("{} is no number from 0 to below 1, such as 0.632, 5/8 or 0.101b", quoted(text)))
    };
    Some(
        parts
            .filter(|(above, below)| above < below)
            .map(|(above, below)| Ratio::new_raw(above, below))
            .ok_or_else(wrong),
    )
}

/// The number's place within the current interval: `above / below`, from 0 to 1.
pub struct Place {
    pub above: BigUint,
    pub below: BigUint,
}

impl Place {
    /// Finds the share that holds the number, and magnifies that share to [0, 1).
    pub fn next_symbol(&mut self, starts: &[Weight]) -> SymbolId {
        let total = &starts[starts.len() - 1];
        self.above *= total;
        // The leading bits give the slot or one just below it, which spares a long division.
        let dropped = self.below.bits().saturating_sub(total.bits() + 32);
        let slot = (&self.above >> dropped) / ((&self.below >> dropped) + u8::from(dropped > 0));
        let mut symbol = starts.partition_point(|start| *start <= slot) - 1;
        self.above -= &self.below * &starts[symbol];
        loop {
            let share = &self.below * (&starts[symbol + 1] - &starts[symbol]);
            if self.above < share {
                self.below = share;
                return symbol as SymbolId;
            }
            self.above -= share;
            symbol += 1;
        }
    }
}
