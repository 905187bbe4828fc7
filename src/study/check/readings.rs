//! All the ways to cut a string into codewords: counted exactly, and the first of them listed.

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::sorted_code::SortedCode;
use crate::base::{Error, MAX_BYTES, Monitor, Result, grouped, quoted};
use crate::codec::notation::pasted::rewritings;
use crate::codec::{Form, Spelling};
use crate::source::typed::code::Signs;
use crate::source::{EntryId, is_separator};

const MAX_LISTED: usize = 100;
const MAX_DIGITS: usize = 100_000;

/// The bits of all the counts that are added up, which bounds the time.
const MAX_WORK: u64 = 1 << 36;

#[derive(Debug)]
pub struct Readings {
    pub digits: String,
    pub count: BigUint,
    /// The first readings, ordered by their symbols' order in the table.
    pub parses: Vec<Vec<EntryId>>,
    /// The length of the longest start that is made of whole codewords.
    pub readable: usize,
}

impl Readings {
    pub(super) fn of(
        typed: &str,
        signs: &Signs,
        sorted_code: &SortedCode,
        monitor: &Monitor,
    ) -> Result<Self> {
        let digits = digits_of(typed, signs)?;
        let (count, can_finish) = count(&digits, sorted_code, monitor)?;
        let mut reached = vec![false; digits.len() + 1];
        reached[0] = true;
        for at in 0..digits.len() {
            if reached[at] {
                for word in sorted_code.starting(&digits[at..]) {
                    reached[at + word.digits.len()] = true;
                }
            }
        }
        let readable = reached.iter().rposition(|&is_reached| is_reached).unwrap_or(0);
        Ok(Self { count, parses: first_parses(&digits, sorted_code, &can_finish), readable, digits })
    }
}

/// The codewords may stand in pasted cells, as for `decode`.
fn digits_of(typed: &str, signs: &Signs) -> Result<String> {
    let pasted = rewritings(typed, Form::new(Spelling::BITS, ""), &|c| signs.digit(c).is_some());
    let text = pasted.first().map_or(typed, |pasted| &pasted.rewritten.text);
    let digits: String = signs.read(text).split(is_separator).collect();
    if let Some((at, stray)) = digits.char_indices().find(|(_, c)| !c.is_ascii_digit()) {
        let stray = quoted(&stray.to_string());
        let position = grouped(at);
        return Err(Error::data(format!("{stray}, at bit {position} of the bits to read, is not a digit")));
    }
    if digits.len() > MAX_DIGITS {
        return Err(Error::data(format!("at most {} bits can be read", grouped(MAX_DIGITS))));
    }
    Ok(digits)
}

/// The number of readings, and for each position whether the rest has any.
fn count(digits: &str, sorted_code: &SortedCode, monitor: &Monitor) -> Result<(BigUint, Vec<bool>)> {
    let longest = sorted_code.words.iter().map(|word| word.digits.len()).max().unwrap_or(0);
    let mut counts = vec![BigUint::ZERO; digits.len()];
    counts.push(BigUint::one());
    let mut can_finish = vec![true; digits.len() + 1];
    let mut work = 0;
    let mut held_bits = 1;
    for at in (0..digits.len()).rev() {
        monitor.report(digits.len() - at, digits.len())?;
        let mut sum = BigUint::ZERO;
        for word in sorted_code.starting(&digits[at..]) {
            let rest = &counts[at + word.digits.len()];
            work += rest.bits();
            match word.entries.len() {
                1 => sum += rest,
                symbols => sum += rest * symbols,
            }
        }
        held_bits += sum.bits();
        can_finish[at] = !sum.is_zero();
        counts[at] = sum;
        held_bits -= counts.drain(counts.len().min(at + longest)..).map(|count| count.bits()).sum::<u64>();
        if work > MAX_WORK || held_bits / 8 > MAX_BYTES as u64 {
            return Err(Error::data("these bits have too many readings to count; try fewer bits"));
        }
    }
    Ok((counts.swap_remove(0), can_finish))
}

/// Walks only where the end can be reached, so each reading costs no more than its length.
fn first_parses(digits: &str, sorted_code: &SortedCode, can_finish: &[bool]) -> Vec<Vec<EntryId>> {
    // The first symbol, from the entry `least` on, that can be read at `at`, and the position after it.
    let choose = |at: usize, least: EntryId| {
        let choices = sorted_code.starting(&digits[at..]).filter_map(|word| {
            let entry = *word.entries.get(word.entries.partition_point(|&entry| entry < least))?;
            Some((entry, at + word.digits.len())).filter(|&(_, end)| can_finish[end])
        });
        choices.min()
    };
    let mut parses = Vec::new();
    let mut path: Vec<(EntryId, usize)> = Vec::new();
    let mut least = 0;
    while parses.len() < MAX_LISTED {
        let at = path.last().map_or(0, |&(_, end)| end);
        if let Some(step) = choose(at, least) {
            path.push(step);
            least = 0;
            continue;
        }
        if at == digits.len() {
            parses.push(path.iter().map(|&(entry, _)| entry).collect());
        }
        let Some((entry, _)) = path.pop() else { break };
        least = entry + 1;
    }
    parses
}
