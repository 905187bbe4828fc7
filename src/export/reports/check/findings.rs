//! A verdict in plain words: one finding for each question that is asked of a code.

use std::cmp::Ordering;

use num_bigint::BigUint;

use super::finding::{Finding, Mark};
use super::{completion, evidence, suffix_sets};
use crate::base::{counted, grouped, listed, quoted, shortened, trimmed_decimal};
use crate::codec::Options;
use crate::source::{Weight, look_alike, rounded};
use crate::study::check::{Judgement, Optimality, Readings, short_digits};

pub const READINGS: &str = "Readings";

/// The findings on the code alone, on its weights, on the bits to read, on the rest and on the test's sets,
/// each a group. Evidence is laid out for `width` columns, and `recipe` words the options that build the code.
pub fn findings(judgement: &Judgement, width: usize, recipe: fn(&Options) -> String) -> Vec<Vec<Finding>> {
    let mut groups = vec![vec![prefix_free(judgement), decodable(judgement, width), kraft_sum(judgement)]];
    if judgement.is_radix_inferred() {
        let radix = judgement.radix;
        let digit = judgement.radix - 1;
        let text = format!(
            "Not binary: a codeword holds the digit {digit}, so the code is judged in base {radix}. The option radix fixes the base."
        );
        groups[0].insert(0, Finding::new(Mark::Fact, "Radix", text));
    }
    let mut asides = vec![suffix_free(judgement)];
    asides.extend(completion::free(judgement));
    if judgement.optimality.is_none() && judgement.completion.is_none() {
        asides.push(possibly_huffman(judgement));
    }
    if let Some(done) = &judgement.completion {
        groups.insert(0, completion::findings(judgement, done));
    }
    if !judgement.missing.is_empty() {
        let names = listed(judgement.missing.iter().map(|name| quoted(name)), 8);
        let coded = || judgement.code.entries.iter().map(|entry| &entry.0);
        let mut hints = judgement.missing.iter().take(8).map(|name| look_alike::hint(name, "code", coded()));
        let hint = hints.find(|hint| !hint.is_empty()).unwrap_or_default();
        let text = format!("There is no codeword for {names}{hint}.");
        groups.push(vec![Finding::new(Mark::Fault, "Complete", text)]);
    }
    // Words that were given may keep a completed code from being optimal, which is no fault of the answer.
    let has_given_words = judgement.completion.as_ref().is_some_and(|done| !done.free_before.is_empty());
    if let Some(optimality) = judgement.optimality.as_ref().filter(|_| !has_given_words) {
        let mut group = vec![
            optimal(judgement, optimality),
            construction("Huffman", &optimality.huffman),
            construction("Shannon–Fano", &optimality.shannon_fano),
        ];
        group.extend(reproduce(judgement, optimality, recipe));
        groups.push(group);
    }
    groups.extend(judgement.readings.as_ref().map(|found| vec![readings(judgement, found, width)]));
    groups.push(asides);
    groups.extend(judgement.suffix_sets.as_ref().map(|sets| suffix_sets::findings(judgement, sets, width)));
    groups
}

fn prefix_free(judgement: &Judgement) -> Finding {
    const LABEL: &str = "Prefix-free";
    let Some(clash) = judgement.clash else {
        return Finding::new(Mark::Yes, LABEL, "No codeword is the start of another.");
    };
    let word = judgement.word(clash.longer);
    let mut text = if judgement.word(clash.prefix) == word {
        let [one, other] = [clash.prefix, clash.longer].map(|entry| judgement.name(entry));
        format!("{one} and {other} have the same codeword, {}.", judgement.shown(word))
    } else {
        let [prefix, longer] = [clash.prefix, clash.longer].map(|entry| judgement.name_and_word(entry));
        format!("{prefix} is the start of {longer}.")
    };
    if clash.pairs > 1 {
        text += &format!(" In all, {} pairs clash.", grouped(clash.pairs));
    }
    Finding::new(Mark::Fault, LABEL, text)
}

fn suffix_free(judgement: &Judgement) -> Finding {
    const LABEL: &str = "Suffix-free";
    let Some(clash) = judgement.suffix_clash else {
        return Finding::new(Mark::Yes, LABEL, "No codeword is the end of another, so it reads backwards.");
    };
    let [end, longer] = [clash.prefix, clash.longer].map(|entry| judgement.name_and_word(entry));
    Finding::new(Mark::No, LABEL, format!("{end} is the end of {longer}."))
}

fn possibly_huffman(judgement: &Judgement) -> Finding {
    let (mark, text) = match judgement.can_be_huffman {
        true => (Mark::Yes, "It is a Huffman code for some weights."),
        false if judgement.clash.is_some() => {
            (Mark::No, "Not for any weights: a Huffman code is prefix-free.")
        }
        false => (Mark::No, "Not for any weights: with those branches free, some word could be shorter."),
    };
    Finding::new(mark, "Huffman", text)
}

fn decodable(judgement: &Judgement, width: usize) -> Finding {
    const LABEL: &str = "Decodable";
    let Some(witness) = &judgement.witness else {
        let proviso = if judgement.clash.is_some() { ", but a decoder must look ahead" } else { "" };
        return Finding::new(Mark::Yes, LABEL, format!("No string has two readings{proviso}."));
    };
    let digits = sized(judgement, &judgement.spell(&witness.parses[0]));
    let text = format!("{digits} has two readings, and no shorter string does:");
    Finding::new(Mark::Fault, LABEL, text).with_evidence(evidence::aligned(judgement, &witness.parses, width))
}

/// Digits for a sentence, with their number if they are cut short.
fn sized(judgement: &Judgement, digits: &str) -> String {
    match short_digits(digits) {
        short if short != digits => format!("{short} ({})", counted(digits.len(), judgement.digit_noun())),
        short if short.is_empty() => "The empty string".to_owned(),
        short => short,
    }
}

fn kraft_sum(judgement: &Judgement) -> Finding {
    let sum = &judgement.kraft_sum;
    let is_short = sum.0.denom().bits() <= 40;
    let decimal = decimal(sum.approximate(), 4);
    let value = match (is_short, decimal.as_str()) {
        _ if sum.0.is_integer() => sum.0.to_string(),
        (true, _) if (10_000_u32 % sum.0.denom()) == BigUint::ZERO => format!("{} = {decimal}", sum.0),
        (true, "1") => sum.0.to_string(),
        (true, _) => format!("{} ≈ {decimal}", sum.0),
        (false, "0" | "1") => format!("Very near {decimal}"),
        (false, _) => format!("About {decimal}"),
    };
    let (mark, meaning) = match sum.against_one() {
        Ordering::Greater => (Mark::Fault, ", above 1: no decodable code has these lengths."),
        _ if judgement.clash.is_some() => (Mark::Fact, ", so a prefix-free code with these lengths exists."),
        Ordering::Equal => (Mark::Yes, ": every branch of the tree is used."),
        Ordering::Less => (Mark::Fact, ", below 1: some branch of the tree is unused."),
    };
    Finding::new(mark, "Kraft sum", format!("{value}{}{meaning}", in_base(judgement)))
}

fn in_base(judgement: &Judgement) -> String {
    if judgement.radix > 2 { format!(" in base {}", judgement.radix) } else { String::new() }
}

/// At most `decimals` decimals, and more only where the number would vanish.
fn decimal(value: f64, decimals: usize) -> String {
    match trimmed_decimal(&format!("{value:.decimals$}")) {
        "0" if value > 0.0 => rounded(value),
        text => text.to_owned(),
    }
}

fn optimal(judgement: &Judgement, optimality: &Optimality) -> Finding {
    let weights = &optimality.weights;
    let noun = judgement.digit_noun();
    let average = |cost: &Weight| decimal(optimality.average(cost), 3);
    let per_symbol = |cost: &Weight| match average(cost) {
        one if one == "1" => format!("1 {noun} a symbol"),
        number => format!("{number} {noun}s a symbol"),
    };
    let is_countable = weights.are_counts() && optimality.cost.bits() < 64;
    let cost = &optimality.cost;
    let least = &optimality.optimal_cost;
    let limit = judgement.constraints.max_length.map(|limit| format!(" within max-length={limit}"));
    let constraints = in_base(judgement) + &limit.unwrap_or_default();
    let text = if optimality.is_optimal {
        let total = if is_countable { format!(", {} in all", grouped(cost)) } else { String::new() };
        format!("{}{total}. No code{constraints} does better.", per_symbol(cost))
    } else if judgement.witness.is_some() {
        format!("{}, but ambiguous. Decodable codes{constraints} need {}.", per_symbol(cost), average(least))
    } else if let Some(entry) = judgement.overlong() {
        let name = judgement.name(entry);
        let word = short_digits(judgement.word(entry));
        format!("{name} = {word} is too long. The best code{constraints} takes {}.", per_symbol(least))
    } else {
        let waste = cost - least;
        let [actual, best] = [cost, least].map(average);
        let loss = if is_countable {
            let waste = counted(&waste, noun);
            let [all, enough] = [cost, least].map(grouped);
            format!(
                "{waste} wasted: {all} where {enough} will do{constraints}. That is {actual} a symbol against {best}."
            )
        } else {
            format!("{} wasted: {actual} where {best} will do{constraints}.", per_symbol(&waste))
        };
        match &optimality.advice {
            Some(advice) => format!("{loss} {advice}"),
            None => loss,
        }
    };
    let mark = if optimality.is_optimal { Mark::Yes } else { Mark::Fault };
    Finding::new(mark, "Optimal", text).with_evidence(evidence::differences(judgement, optimality))
}

fn construction(label: &'static str, verdict: &Result<(), String>) -> Finding {
    match verdict {
        Ok(()) => Finding::new(Mark::Yes, label, "Some choice of ties and labels builds exactly this code."),
        Err(why) => Finding::new(Mark::No, label, why),
    }
}

fn reproduce(
    judgement: &Judgement,
    optimality: &Optimality,
    recipe: fn(&Options) -> String,
) -> Option<Finding> {
    let bound = judgement.constraints.codec.filter(|_| judgement.constraints.is_codec_binding);
    let (mark, text) = match (&optimality.reproduce, bound) {
        (Some(options), _) => (Mark::Yes, recipe(options)),
        (None, Some(codec)) => (Mark::No, format!("No options of {} were found that build it.", codec.name)),
        _ if optimality.huffman.is_err() && optimality.shannon_fano.is_err() => return None,
        _ => (Mark::No, "No options were found that make those choices.".to_owned()),
    };
    Some(Finding { is_recipe: optimality.reproduce.is_some(), ..Finding::new(mark, "Reproduce", text) })
}

fn readings(judgement: &Judgement, readings: &Readings, width: usize) -> Finding {
    let digits = sized(judgement, &readings.digits);
    let listed = readings.parses.len();
    let (mark, text) = match listed {
        0 => {
            let at = readings.readable;
            let noun = judgement.digit_noun();
            let rest = short_digits(&readings.digits[at..]);
            let place = format!("{noun} {}", grouped(at));
            (Mark::Fault, format!("{digits} has no reading. None gets past {place}, where {rest} is left."))
        }
        1 => (Mark::Yes, format!("{digits} has one reading:")),
        _ if readings.count == listed.into() => (Mark::Fault, format!("{digits} has {listed} readings:")),
        _ => (Mark::Fault, format!("{digits} has {} readings. The first {listed}:", large(&readings.count))),
    };
    Finding::new(mark, READINGS, text).with_evidence(evidence::readings(judgement, readings, width))
}

fn large(count: &BigUint) -> String {
    match count.to_string() {
        digits if digits.len() <= 30 => grouped(digits),
        digits => format!("{}.{} × 10^{}", &digits[..1], shortened(&digits[1..], 3), digits.len() - 1),
    }
}
