//! A sentence for each step of the encoder and of the decoder.

use super::record::{MAX_SHOWN, Narrowing, ends, word_digits};
use super::sums::{self, NarrowingSums, RescalingSums};
use crate::algorithms::arithmetic::WordRule;
use crate::base::{counted, shortened};
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::families::arithmetic::panes::{full_or_short, ideal_bits, with_cost, with_sentence};

pub fn caption(record: &Narrowing, view: &View, index: usize, _: usize) -> Option<String> {
    let token = view.trace.get(index)?;
    match (token.symbol(), view.is_decoding) {
        (Some(_), false) => narrowing(record, view, &token),
        (None, false) => word(record, view, &token),
        (Some(_), true) => rescaling(record, view, &token),
        (None, true) => last_reading(record, view, &token),
    }
}

fn narrowing(record: &Narrowing, view: &View, token: &Token) -> Option<String> {
    let symbol = token.symbol()?;
    let name = view.input.excerpt(token.input.clone());
    let [from, to, _] = record.range(symbol)?;
    let interval = record.before(view, token.index)?.interval;
    let NarrowingSums { low, high, places } = sums::narrowing(record, &interval, symbol)?;
    let places = places.map_or(String::new(), |places| format!(", in {places}"));
    let sums =
        format!("low = {} = {}, high = {} = {}{places}.", low.numbers, low.result, high.numbers, high.result);
    let caption =
        full_or_short(format!("{name} has the range [{from}, {to}): {sums}"), format!("For {name}, {sums}"));
    Some(with_cost(caption, ideal_bits(&record.frequencies, symbol)?))
}

fn word(record: &Narrowing, view: &View, word: &Token) -> Option<String> {
    let interval = record.before(view, word.index)?.interval;
    let digits = word_digits(view, word);
    let size = counted(word.bit_len(), "bit");
    let rule = record.rule_of(view, word);
    let caption = if rule == WordRule::Midpoint {
        let (length, worked) = sums::midpoint(view, &interval, word);
        let found = worked.map_or(digits, |sum| format!("{} = {}", sum.numbers, sum.result));
        format!("The midpoint's first {} = {size}: {found}.", length.numbers)
    } else {
        let kind = match rule {
            WordRule::Inside => "The shortest word that stays inside whatever follows",
            _ => "The shortest binary fraction inside",
        };
        let reason =
            sums::fit(view, &interval, word, rule).map_or(String::new(), |fit| format!(", as {fit}"));
        format!("{kind} is {digits}, {size}{reason}.")
    };
    if word.input.end < view.input.message.len() {
        return Some(with_sentence(caption, "The next chunk starts afresh from [0, 1)."));
    }
    let tag = shortened(&interval.tag(), MAX_SHOWN);
    Some(with_sentence(caption, &format!("The shortest decimal inside is {tag}.")))
}

fn rescaling(record: &Narrowing, view: &View, token: &Token) -> Option<String> {
    let name = view.input.excerpt(token.input.clone());
    let RescalingSums { comparison, value, in_both_notations: [_, new] } =
        sums::rescaling(record, view, token)?;
    let found = format!("{comparison}, so write {name}.");
    let caption = format!("{found} Then value = {} = {new}.", value.numbers);
    if token.index > record.tokens_of_chunk(token.index).start {
        return Some(caption);
    }
    let opening = format!("The value is {}.", record.number_text(view, token.index)?);
    let short = full_or_short(format!("{opening} {found} Then value = {new}."), caption.clone());
    Some(full_or_short(format!("{opening} {caption}"), short))
}

fn last_reading(record: &Narrowing, view: &View, word: &Token) -> Option<String> {
    let [low, high] = ends(&record.before(view, word.index)?.interval);
    let number = record.number_text(view, word.index)?;
    let last = word.index.checked_sub(1).and_then(|last| view.trace.get(last)?.symbol());
    let reason = match record.end {
        Some(end) if last == Some(end) => "That was the end symbol",
        _ if word.input.end < view.input.message.len() => "All symbols of the chunk are read",
        _ => "All symbols are read",
    };
    Some(format!("{reason}. {number} lies in the last interval, [{low}, {high})."))
}
