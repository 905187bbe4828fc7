//! The canonical code for given lengths: count upwards, shortest words first.

use crate::algorithms::prefix_code::Codeword;
use crate::base::{Result, SymbolId, Unit, counted, listed, shortened};
use crate::codec::{CodeTable, Narrator, Options};
use crate::families::prefix::listing::code_of_words;
use crate::families::prefix::tutoring::WordRule;
use crate::source::Source;

/// The lengths must obey Kraft's inequality.
pub fn assign_words(
    source: &Source,
    options: &Options,
    mut lengths: Vec<(SymbolId, usize)>,
    narrator: Narrator,
) -> Result<CodeTable> {
    let alphabet = &source.alphabet;
    // For characters this is code point order. It also keeps the name Z before AA, and x9 before x10.
    let size = |id| if alphabet.unit() == Unit::Word { 0 } else { alphabet.bytes(id).len() };
    lengths.sort_by_key(|&(id, length)| (length, size(id), alphabet.bytes(id)));
    let radix = options.radix().unwrap_or(2);
    let mut word = Codeword::default();
    let words = lengths.into_iter().map_while(|(symbol, length)| {
        word = word.next_canonical(length, radix)?;
        Some((symbol, word.digits().to_vec()))
    });
    code_of_words(source, options, words, narrator)
}

/// `finder` names the algorithm that found the lengths.
pub fn caption(code: &CodeTable, source: &Source, step: usize, finder: &str) -> String {
    let length_at = |step: usize| code.step_node(step).map_or(0, |node| code.tree[node].depth as usize);
    let (way, next) =
        if code.tree.has_swapped_labels() { ("downwards", "below") } else { ("upwards", "after") };
    let Some(symbol) = code.step_symbol(step) else {
        let lengths: Vec<usize> = (1..code.step_count()).map(length_at).collect();
        let runs: Vec<&[usize]> = lengths.chunk_by(usize::eq).collect();
        let found = if runs.len() <= 3 {
            let told = runs.iter().map(|run| format!("{} for {}", run[0], counted(run.len(), "symbol")));
            format!("the lengths: {}", listed(told, 3))
        } else {
            format!("lengths from {} to {}", length_at(1), length_at(lengths.len()))
        };
        return format!("{finder} finds {found}. Count {way}: shortest first, then by symbol.");
    };
    let name = source.name(symbol);
    let length = length_at(step);
    let word = code.short_word(symbol);
    let Some(previous) = code.step_symbol(step - 1).map(|id| code.short_word(id)) else {
        return format!("{name} comes first, with length {length}, and gets {word}.");
    };
    if length == length_at(step - 1) {
        return format!(
            "{name} has length {length} too, and gets the word {next} {previous}, which is {word}."
        );
    }
    let stem = shortened(&code.word(symbol).unwrap_or_default()[..length_at(step - 1)], 40);
    format!("{name} has length {length}. The word {next} {previous} is {stem}, which is padded to {word}.")
}

pub static WORD_RULE: WordRule = WordRule {
    title: "Canonical order",
    hint: "The first word is all zeros. For each next one add 1 to the last, then append zeros up to its length.",
    explain: |code, source, index| code.caption(source, index + 1),
    slip,
};

/// The zeros are appended first, and then 1 is added.
fn slip(code: &CodeTable, index: usize, got: &str) -> Option<String> {
    let previous = code.word(code.step_symbol(index)?)?;
    let is_padded_first = got.strip_prefix(&previous)?.trim_start_matches('0') == "1";
    is_padded_first.then(|| "Add 1 to the last word first, and append the zeros after that.".to_owned())
}
