//! Steps with numbers too long to keep for every token. They are redone from the latest checkpoint.

use crate::codec::exhibit::View;

/// Writing a number out takes time as the square of its bits. So many squares take about a second.
const WRITING_BUDGET: u64 = 1 << 33;

/// How many rows of a working can be written out exactly without a wait, given the bits of their numbers.
pub fn usual_rows(sizes: impl Iterator<Item = u64>) -> usize {
    let mut cost = 0;
    let is_affordable = |size: &u64| {
        cost += size * size;
        cost <= WRITING_BUDGET
    };
    sizes.take_while(is_affordable).count().max(1)
}

/// The algorithm's state before a token. `kept` gives that of a checkpoint, and `redo` takes one step.
pub fn state_before<T>(
    view: &View,
    token: usize,
    kept: impl Fn(usize) -> Option<T>,
    redo: impl Fn(&mut T, usize) -> Option<()>,
) -> Option<T> {
    let trace = view.trace;
    let turn = trace.in_turn(token);
    let (start, mut state) = (0..=turn).rev().find_map(|turn| Some((turn, kept(trace.in_turn(turn))?)))?;
    for earlier in start..turn {
        redo(&mut state, trace.in_turn(earlier))?;
    }
    Some(state)
}
