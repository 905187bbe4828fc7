//! A figure that is summed over the tokens, as it stands at any step.

use std::sync::OnceLock;

use crate::codec::exhibit::View;
use crate::codec::token::Token;

/// The sum is kept after every so many tokens, so a frame adds no more than these.
const CHECKPOINT_TOKENS: usize = 256;

/// Nothing is summed until it is first asked for.
#[derive(Default)]
pub struct RunningTotals<T> {
    checkpoints: OnceLock<Vec<T>>,
}

impl<T: Clone + Default> RunningTotals<T> {
    /// The sum over the first `count` tokens. `add` must be the same at each call.
    pub fn after(&self, view: &View, count: usize, add: impl Fn(&mut T, &Token)) -> T {
        let checkpoints = self.checkpoints.get_or_init(|| {
            let mut sum = T::default();
            let mut checkpoints = vec![sum.clone()];
            for token in view.trace.iter() {
                add(&mut sum, &token);
                if (token.index + 1).is_multiple_of(CHECKPOINT_TOKENS) {
                    checkpoints.push(sum.clone());
                }
            }
            checkpoints
        });
        let last = count.min(view.trace.len()) / CHECKPOINT_TOKENS;
        let mut sum = checkpoints[last].clone();
        for token in (last * CHECKPOINT_TOKENS..count).map_while(|index| view.trace.get(index)) {
            add(&mut sum, &token);
        }
        sum
    }
}
