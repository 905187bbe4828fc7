//! The sums of a turn with their numbers put in, for the picture and the caption alike.

use num_bigint::BigUint;
use num_integer::Integer;

use super::record::{AnsTurns, in_sum};
use crate::algorithms::ans::{HEADROOM, Step};
use crate::algorithms::frequencies::Slots;
use crate::base::SymbolId;

pub struct TurnSums {
    /// The state without the symbol and without the shifted bits.
    pub kept: BigUint,
    /// An encoder shifts bits out until the state is below this, and a decoder in until it is not.
    pub bound: String,
    /// The formula with the numbers put in, and then with the division done.
    pub numbers: String,
    pub divided: String,
}

/// x = ⌊x/f⌋ × total + start + x mod f.
pub fn encoding(record: &AnsTurns, step: &Step<SymbolId>) -> Option<TurnSums> {
    let Slots { start, end, total } = record.frequencies.slots(step.symbol).ok()?;
    let frequency = end - start;
    let kept = &step.before >> step.bits.len();
    let (quotient, remainder) = kept.div_rem(&frequency);
    let bound = in_sum(&(&frequency * (2 * HEADROOM)));
    let [x, f, start, total, quotient, remainder] =
        [&kept, &frequency, start, total, &quotient, &remainder].map(in_sum);
    Some(TurnSums {
        kept,
        bound,
        numbers: format!("⌊{x}/{f}⌋ × {total} + {start} + {x} mod {f}"),
        divided: format!("{quotient} × {total} + {start} + {remainder}"),
    })
}

/// x = ⌊x/total⌋ × f + slot − start.
pub fn decoding(record: &AnsTurns, step: &Step<SymbolId>) -> Option<TurnSums> {
    let Slots { start, end, total } = record.frequencies.slots(step.symbol).ok()?;
    let quotient = &step.before / total;
    let [x, f, start, total, slot, quotient] =
        [&step.before, &(end - start), start, total, &step.slot, &quotient].map(in_sum);
    Some(TurnSums {
        kept: &step.after >> step.bits.len(),
        bound: in_sum(&record.first_state()),
        numbers: format!("⌊{x}/{total}⌋ × {f} + {slot} − {start}"),
        divided: format!("{quotient} × {f} + {slot} − {start}"),
    })
}
