//! Makes a loop into an iterator of steps that ends after its first error.

use super::Result;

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
    let mut items = items.into_iter().enumerate();
    turns(first_state, move |state| {
        let Some((index, item)) = items.next() else { return Ok(None) };
        turn(item, state).map(Some).map_err(|error| error.at(format!("{noun} {}", index + 1)))
    })
}
