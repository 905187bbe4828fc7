//! Package-merge (Lawrence Larmore and Daniel Hirschberg, 1990): the best codeword lengths within a limit.
//!
//! A symbol has one coin for each depth, and every coin costs its weight. From the deepest level up,
//! the items of a level are packed `radix` at a time and merged into the coins of the next. A symbol's
//! length is the number of its coins among the cheapest items of the top level.
//!
//! ```
//! use bitlens::algorithms::{package_merge, prefix_code::PrefixCode};
//!
//! // Huffman's lengths would be 1, 2, 3, 4 and 4.
//! let lengths = package_merge::lengths(&[('a', 8_u64), ('b', 4), ('c', 2), ('d', 1), ('e', 1)], 2, 3)?;
//! assert_eq!(lengths, [('a', 1), ('b', 3), ('c', 3), ('d', 3), ('e', 3)]);
//! assert_eq!(PrefixCode::canonical(&lengths, 2)?.word('c').unwrap().to_string(), "101");
//! # Ok::<(), bitlens::Error>(())
//! ```

use num_bigint::BigUint;

use super::Symbol;
use super::huffman::dummy_count;
use super::prefix_code::check_radix;
use super::weights::{WholeNumber, positive};
use crate::base::{Error, Result, counted, grouped};

/// The most coins of all levels together.
const MAX_COINS: usize = 1 << 27;

/// The length for each symbol that has a [weight](super::weights), heaviest first.
pub fn lengths<S: Symbol, W: WholeNumber>(
    table: &[(S, W)],
    radix: u8,
    max_length: usize,
) -> Result<Vec<(S, usize)>> {
    check_radix(radix)?;
    let radix = usize::from(radix);
    let mut sorted = positive(table)?;
    sorted.sort_by(|one, other| other.1.cmp(&one.1));
    let depth = max_length.min(sorted.len());
    check_limit(sorted.len(), radix, max_length)?;
    if sorted.len() < 2 {
        return Ok(sorted.into_iter().map(|(symbol, _)| (symbol, 1)).collect());
    }
    if sorted.len().saturating_mul(depth) > MAX_COINS {
        return Err(Error::data(format!("{} are too many for this limit", counted(sorted.len(), "symbol"))));
    }

    // Cheapest first. A package may hold a symbol's weight many times, so `W` could overflow.
    let mut coins = vec![BigUint::ZERO; dummy_count(sorted.len(), radix)];
    coins.extend(sorted.iter().rev().map(|(_, weight)| weight.clone().into()));
    let mut packages = Vec::new();
    let levels: Vec<Vec<bool>> = (0..depth).map(|_| merge_and_pack(&coins, &mut packages, radix)).collect();

    // From the top level down: each coin bought adds 1 to a length, and each package buys what is in it.
    let mut lengths = vec![0; coins.len()];
    let mut bought = (coins.len() - 1) / (radix - 1) * radix;
    for is_coin in levels.iter().rev() {
        let coin_count = is_coin[..bought].iter().filter(|&&is_coin| is_coin).count();
        for length in &mut lengths[..coin_count] {
            *length += 1;
        }
        bought = (bought - coin_count) * radix;
    }
    Ok(sorted.into_iter().map(|(symbol, _)| symbol).zip(lengths.into_iter().rev()).collect())
}

fn check_limit(symbols: usize, radix: usize, max_length: usize) -> Result<()> {
    let needed = symbols.saturating_sub(1).max(1).ilog(radix) as usize + 1;
    if max_length >= needed {
        return Ok(());
    }
    let room = if max_length == 0 { 0 } else { radix.pow(max_length as u32) };
    Err(Error::data(format!(
        "max-length={max_length} leaves room for {}, but there are {} symbols; they need max-length={needed} or more",
        counted(room, "codeword"),
        grouped(symbols),
    )))
}

/// Replaces the packages by those of the next level. Returns which of this level's items, cheapest
/// first, are coins.
fn merge_and_pack(coins: &[BigUint], packages: &mut Vec<BigUint>, radix: usize) -> Vec<bool> {
    let mut is_coin = Vec::with_capacity(coins.len() + packages.len());
    let mut coins = coins.iter().peekable();
    let mut older = std::mem::take(packages).into_iter().peekable();
    let mut sum = BigUint::ZERO;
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
