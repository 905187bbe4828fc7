//! Tells a lecture's size from one that would only excuse a slip.
//!
//! Nearly any missed match is the right answer for some window. So a size needs evidence: it is a common one,
//! or the answer shows it more than once.

use super::atoms::{RowToken, TokenRow};
use crate::codec::{Options, Variety};

/// Shorter tokens are so common that two of them show no limit.
const LEAST_LIMIT: usize = 3;

/// The tokens of the runs that a size is judged by.
pub struct SizedRuns<'a> {
    pub with_sizes: &'a TokenRow,
    /// Under the same rules, with the problem's own sizes.
    pub without_sizes: &'a TokenRow,
    /// Under the problem's own options.
    pub own: &'a TokenRow,
}

/// Whether the sizes in which `options` differ from the problem's `own` explain no more than a slip.
pub fn only_excuse(options: &Options, own: &Options, runs: &SizedRuns) -> bool {
    let mut changes = 0;
    let mut has_common_size = false;
    for ((spec, value), (_, own_value)) in options.iter().zip(own.iter()) {
        if value != own_value {
            changes += 1;
            if let Variety::Size { common, .. } = spec.variety {
                has_common_size |= value.parse().is_ok_and(|size| common.contains(&size));
            }
        }
    }
    let joins_symbols = |row: &TokenRow| row.tokens.iter().any(|token| token.input.len() > 1);
    let codes_nothing = joins_symbols(runs.without_sizes) && !joins_symbols(runs.with_sizes);
    let agrees_elsewhere = runs.own.tokens.len() > 2 && differ_by_one_slip(runs.with_sizes, runs.own);
    codes_nothing
        || changes > 1 && agrees_elsewhere
        || !has_common_size && differ_by_one_slip(runs.with_sizes, runs.without_sizes)
}

/// Whether the rows part at one place only, and no limit on a token's length shows there twice.
fn differ_by_one_slip(limited: &TokenRow, plain: &TokenRow) -> bool {
    let are_same = |(one, other): &(&RowToken, &RowToken)| {
        one.input == other.input && limited.atoms[one.atoms.clone()] == plain.atoms[other.atoms.clone()]
    };
    let start = limited.tokens.iter().zip(&plain.tokens).take_while(are_same).count();
    let limited_rest = &limited.tokens[start..];
    let plain_rest = &plain.tokens[start..];
    let end = limited_rest.iter().rev().zip(plain_rest.iter().rev()).take_while(are_same).count();
    let limited_middle = &limited_rest[..limited_rest.len() - end];
    let plain_middle = &plain_rest[..plain_rest.len() - end];

    let is_plain_start =
        |start: usize| plain_middle.binary_search_by_key(&start, |token| token.input.start).is_ok();
    let meet_again = limited_middle.iter().skip(1).any(|token| is_plain_start(token.input.start));
    let longest = limited_middle.iter().map(|token| token.input.len()).max().unwrap_or(0);
    let at_limit = limited_middle.iter().filter(|token| token.input.len() == longest).count();
    !meet_again && (longest < LEAST_LIMIT || at_limit < 2)
}
