//! The orders in which a student may lay the ranges out, in place of the table's.

use std::cmp::Reverse;

use num_bigint::BigUint;

use crate::algorithms::frequencies::Frequencies;
use crate::base::SymbolId;
use crate::source::Input;

const MAX_REORDERED_SYMBOLS: usize = 64;

pub struct OtherOrder {
    /// It completes "the ranges stand…".
    pub name: &'static str,
    pub frequencies: Frequencies<SymbolId>,
}

/// Each differs from the table's order and from the others. The likeliest slip comes first.
pub fn other_orders(input: Input, count_of: impl Fn(SymbolId) -> BigUint) -> Vec<OtherOrder> {
    if input.alphabet.len() > MAX_REORDERED_SYMBOLS {
        return Vec::new();
    }
    let table: Vec<SymbolId> = input.alphabet.ids().collect();
    let [mut alphabetical, mut appearing, mut falling, mut backwards] = [(); 4].map(|()| table.clone());
    alphabetical.sort_by_key(|&symbol| input.alphabet.bytes(symbol));
    appearing.sort_by_key(|&symbol| input.message.first(symbol).unwrap_or(usize::MAX));
    falling.sort_by_key(|&symbol| Reverse(count_of(symbol)));
    backwards.reverse();

    let mut tried = vec![table];
    let mut orders = Vec::new();
    for (name, order) in [
        ("in alphabetical order", alphabetical),
        ("in the order of the message", appearing),
        ("with the likeliest first", falling),
        ("in reverse order", backwards),
    ] {
        if !tried.contains(&order) {
            let frequencies = Frequencies::new(order.iter().map(|&symbol| (symbol, count_of(symbol))));
            orders.extend(frequencies.map(|frequencies| OtherOrder { name, frequencies }));
            tried.push(order);
        }
    }
    orders
}

/// Says that the ranges or slots were laid out in this order.
pub fn reason(input: Input, order: &OtherOrder, noun: &str) -> String {
    let names = input.alphabet.ids().take(7).map(|symbol| input.alphabet.label(symbol));
    let mut names: Vec<String> = names.collect();
    if let Some(last) = names.get_mut(6) {
        *last = "…".to_owned();
    }
    format!("This comes out with the {noun} {}. They follow the table: {}.", order.name, names.join(", "))
}
