//! The cheapest codeword lengths within a limit, by the package-merge of Larmore and Hirschberg.
//!
//! A symbol has one coin for each depth, and every coin costs its weight. From the deepest level up,
//! the items of a level are packed `radix` at a time and merged into the coins of the next. A symbol's
//! length is the number of its coins among the cheapest items of the top level.

use super::merging::dummy_count;
use crate::base::{Error, Result, SymbolId, counted, grouped};
use crate::source::{Source, Weight};

/// Each coded symbol's length.
pub fn lengths(source: &Source, radix: usize, limit: u32) -> Result<Vec<(u32, SymbolId)>> {
    if let Some(room) = radix.checked_pow(limit).filter(|&room| room < source.distinct) {
        return Err(Error::data(format!(
            "max-length={limit} leaves room for {}, but there are {} symbols; they need \
             max-length={} or more",
            counted(room, "codeword"),
            grouped(source.distinct),
            (source.distinct - 1).ilog(radix) + 1
        )));
    }
    let symbols = source.coded_by_weight();
    let nothing = Weight::ZERO;
    let dummies = std::iter::repeat_n(&nothing, dummy_count(symbols.len(), radix));
    let coins: Vec<&Weight> = dummies.chain(symbols.iter().rev().map(|&id| source.weights.get(id))).collect();
    let mut packages = Vec::new();
    let levels: Vec<Vec<bool>> = (0..limit).map(|_| merge_and_pack(&coins, &mut packages, radix)).collect();

    let mut lengths = vec![0; coins.len()];
    let mut bought = (coins.len() - 1) / (radix - 1) * radix;
    for is_coin in levels.iter().rev() {
        let coin_count = is_coin[..bought].iter().filter(|&&is_coin| is_coin).count();
        for length in lengths[..coin_count].iter_mut() {
            *length += 1;
        }
        bought = (bought - coin_count) * radix;
    }
    Ok(lengths.into_iter().rev().zip(symbols.iter().copied()).collect())
}

/// Replaces the packages by those of the next level. Returns which of this level's items, cheapest
/// first, are coins.
fn merge_and_pack(coins: &[&Weight], packages: &mut Vec<Weight>, radix: usize) -> Vec<bool> {
    let mut is_coin = Vec::with_capacity(coins.len() + packages.len());
    let mut coins = coins.iter().copied().peekable();
    let mut older = std::mem::take(packages).into_iter().peekable();
    let mut sum = Weight::ZERO;
    loop {
        let coin = coins.next_if(|&coin| older.peek().is_none_or(|package| coin <= package));
        if let Some(coin) = coin {
            sum += coin;
        } else if let Some(package) = older.next() {
            sum = package + &sum;
        } else {
            return is_coin;
        }
        is_coin.push(coin.is_some());
        if is_coin.len().is_multiple_of(radix) {
            packages.push(std::mem::take(&mut sum));
        }
    }
}
