//! Makes a loop into an iterator of steps that ends after its first error.

use super::{Error, Result};

/// Repeats `turn` on a state until it gives no step. If there is no first state, its error is the only item.
pub fn turns<State, Step>(
    first_state: Result<State>,
    mut turn: impl FnMut(&mut State) -> Result<Option<Step>>,
) -> impl Iterator<Item = Result<Step>> {
    let mut refusal = first_state.as_ref().err().cloned();
    let mut state = first_state.ok();
    std::iter::from_fn(move || {
        let Some(current) = &mut state else { return refusal.take().map(Err) };
        let step = turn(current).transpose();
        if !matches!(step, Some(Ok(_))) {
            state = None;
        }
        step
    })
}

/// Takes one turn for each item. An error names the item, counted from 1: "token 3: …".
pub fn for_each<Item, State, Step>(
    noun: &'static str,
    items: impl IntoIterator<Item = Item>,
    first_state: Result<State>,
    mut turn: impl FnMut(Item, &mut State) -> Result<Step>,
) -> impl Iterator<Item = Result<Step>> {
    // This does not go through `turns`, whose nested results make a short turn several times slower.
    let mut items = items.into_iter();
    let mut number = 0_u64;
    let mut refusal = first_state.as_ref().err().cloned();
    let mut state = first_state.ok();
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let Some(current) = &mut state else { return refusal.take().map(Err) };
            number += 1;
            match turn(items.next()?, current) {
                Ok(step) => Some(Ok(step)),
                Err(error) => {
                    state = None;
                    Some(Err(at_item(error, noun, number)))
                }
            }
        },
    )
}

#[cold]
fn at_item(error: Error, noun: &str, number: u64) -> Error {
    error.at(format!("{noun} {number}"))
}
