//! The free words of a code, and its completion in steps that a pupil could copy.

use super::finding::{Finding, Mark};
use super::tree;
use crate::base::{counted, grouped, listed};
use crate::source::{Completion, EntryId, Weight};
use crate::study::check::Judgement;

/// The longest list that is written out.
const MAX_LISTED: usize = 16;

fn words(judgement: &Judgement, words: &[String]) -> String {
    listed(words.iter().map(|word| judgement.shown(word)), MAX_LISTED)
}

fn entries(judgement: &Judgement, entries: &[EntryId]) -> String {
    listed(entries.iter().map(|&entry| judgement.name_and_word(entry)), MAX_LISTED)
}

/// `None` if no word is free.
pub fn free(judgement: &Judgement) -> Option<Finding> {
    let free = judgement.free.as_ref().filter(|free| !free.is_empty())?;
    let text = format!("{}. A new word may be, or start with, any of these.", words(judgement, free));
    // A completion has drawn the tree already.
    let evidence = if judgement.completion.is_none() { tree::rows(judgement, free) } else { Vec::new() };
    Some(Finding::new(Mark::Fact, "Free words", text).with_evidence(evidence))
}

pub fn findings(judgement: &Judgement, done: &Completion) -> Vec<Finding> {
    let mut answer = if done.entries.is_empty() {
        "Every symbol has its word".into()
    } else {
        entries(judgement, &done.entries)
    };
    if let Some(bits) = judgement.message_bits() {
        answer += &format!(": {} in all", counted(bits, judgement.digit_noun()));
    }
    let evidence = tree::rows(judgement, judgement.free.as_deref().unwrap_or_default());
    let mut findings = vec![Finding::new(Mark::Yes, "Completion", answer + ".").with_evidence(evidence)];
    findings.extend(length_sum(judgement));
    let mut steps =
        if done.free_before.is_empty() { canonical_steps(judgement) } else { placing_steps(judgement, done) };
    steps.extend(total(judgement));
    let labels = ["Step 1", "Step 2", "Step 3", "Step 4", "Step 5"];
    findings.extend(labels.into_iter().zip(steps).map(|(label, text)| Finding::new(Mark::Fact, label, text)));
    findings
}

/// `None` if no word is new.
fn length_sum(judgement: &Judgement) -> Option<Finding> {
    let lengths = judgement.new_lengths();
    let sum = counted(lengths.iter().sum::<usize>(), judgement.digit_noun());
    let text = match lengths.len() {
        0 => return None,
        1 => format!("The new word has {sum}."),
        2..=MAX_LISTED => {
            let terms: Vec<String> = lengths.iter().map(usize::to_string).collect();
            format!("The new words' lengths sum to {} = {sum}.", terms.join(" + "))
        }
        _ => format!("The new words' lengths sum to {sum}."),
    };
    Some(Finding::new(Mark::Fact, "Lengths", text))
}

fn canonical_steps(judgement: &Judgement) -> Vec<String> {
    let (digits, change) = match (judgement.constraints.takes_greatest, judgement.radix) {
        (false, _) => ("zeros".to_owned(), "add 1 to"),
        (true, 2) => ("ones".to_owned(), "take 1 from"),
        (true, radix) => (format!("{}s", radix - 1), "take 1 from"),
    };
    vec![
        "The Kraft sum of the lengths is at most 1, so a prefix code with them exists.".into(),
        format!("Take the symbols by rising length. The first gets all {digits}."),
        format!("For each next word, {change} the last, and append {digits} up to its length."),
    ]
}

fn placing_steps(judgement: &Judgement, done: &Completion) -> Vec<String> {
    let mut steps =
        vec![format!("The given words leave these branches free: {}.", words(judgement, &done.free_before))];
    let mut by_length = done.entries.clone();
    by_length.sort_by_key(|&entry| judgement.word(entry).len());
    if let Some(counts) = judgement.counts.as_ref().filter(|_| !by_length.is_empty()) {
        let count = |&entry: &EntryId| format!("{} {}", judgement.name(entry), grouped(&counts[entry]));
        let counted = listed(by_length.iter().map(count), MAX_LISTED);
        steps.push(format!("Count the symbols that need a word: {counted}. The commonest get the shortest."));
    }
    let mut uses = Vec::new();
    for branch in done.free_before.iter().take(MAX_LISTED) {
        let below: Vec<EntryId> =
            by_length.iter().copied().filter(|&entry| judgement.word(entry).starts_with(branch)).collect();
        match below[..] {
            [] => {}
            [entry] if judgement.word(entry) == branch => {
                uses.push(format!("Give {} to {}.", judgement.shown(branch), judgement.name(entry)))
            }
            _ => uses.push(format!("Split {}: {}.", judgement.shown(branch), entries(judgement, &below))),
        }
    }
    if let Some(spare) = &done.spare {
        uses.push(format!("Keep {} free for other symbols.", judgement.shown(spare)));
    }
    if judgement.constraints.takes_greatest {
        uses.push("Of one length, the greatest word goes first.".into());
    }
    uses.push("No other way to split the branches is shorter.".into());
    steps.push(uses.join(" "));
    steps
}

fn total(judgement: &Judgement) -> Option<String> {
    let counts = judgement.counts.as_ref()?;
    let bits = counted(judgement.message_bits()?, judgement.digit_noun());
    let used = (0..counts.len()).filter(|&entry| counts[entry] != Weight::ZERO);
    let terms: Vec<String> =
        used.map(|entry| format!("{}·{}", counts[entry], judgement.word(entry).len())).collect();
    let sum = if terms.len() <= MAX_LISTED { format!(" {} =", terms.join(" + ")) } else { String::new() };
    Some(format!("Add up count times length:{sum} {bits}."))
}
