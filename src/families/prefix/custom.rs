//! A code that the user typed, prefix-free or not.

use super::fixed;
use super::listing::code_of_words;
use super::options::BLOCK;
use super::tutoring::TableTutor;
use crate::base::{Result, SymbolId, counted};
use crate::codec::table::stage::codewords_assigned;
use crate::codec::{
    CodeTable, Codec, Method, NodeId, OptionSpec, Options, Recovery, Role, Storage, TableMethod, Variety,
};
use crate::source::{Source, radix_of};

pub static CODEC: Codec = Codec {
    id: "custom",
    name: "Custom",
    summary: "Your own codewords, prefix-free or not",
    how: "Each symbol gets the codeword that you type. If one word starts another, the decoder has to look \
          ahead, and some strings may have two readings.",
    how_to_decode: "Read until the digits make a codeword, write its symbol, and start again. If one \
                    word starts another, take the one that lets the rest be read.",
    options: &[
        OptionSpec::text(
            "code",
            "",
            "The table, such as a=0,b=10,c=11. A word given as ? is chosen for the fewest bits.",
        )
        .with_role(Role::Code),
        BLOCK.varying(Variety::None),
    ],
    method: Method::Table(TableMethod {
        build,
        working: codewords_assigned,
        picture: None,
        tutor: |code, _| TableTutor::shared(code, Vec::new()),
        storage: Storage::Words,
        recovery: Recovery::Immediate,
    }),
};

fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    let typed = |&id: &SymbolId| Some((source.typed_words.get(id as usize)?.as_deref()?, id));
    let mut words: Vec<(&str, SymbolId)> = source.order.iter().filter_map(typed).collect();
    if words.is_empty() {
        return fixed::build(source, options);
    }
    // Shortest first, so that a word is in the tree before any that runs through it.
    words.sort_by_key(|&(word, _)| (word.len(), word));
    let digits = |&(word, id): &(&str, SymbolId)| (id, word.bytes().map(|digit| digit - b'0').collect());
    let mut code = code_of_words(source, options, words.iter().map(digits), narrator)?;
    code.signs = source.signs.clone();
    code.radix = radix_of(words.iter().map(|&(word, _)| word));
    Ok(code)
}

fn narrator(code: &CodeTable, source: &Source, step: usize) -> String {
    let (Some(node), Some(symbol)) = (code.step_node(step), code.step_symbol(step)) else {
        let words = counted(code.step_count() - 1, "typed codeword");
        return format!("Follow each word down from the root, shortest first: {words}.");
    };
    let name = source.name(symbol);
    let word = code.short_word(symbol);
    let Some(rival) = rival(code, node, symbol) else {
        let sum = kraft_sum(code, step);
        return format!("{name} gets {word}, and no other codeword lies on the way.{sum}");
    };
    let other = source.name(rival);
    if code.tree.node_of(rival) == Some(node) {
        return format!("{name} gets {word}, which {other} has too: no decoder can tell them apart.");
    }
    let start = code.short_word(rival);
    format!(
        "{name} gets {word}, which starts with {start}, the word of {other}: the code is not prefix-free."
    )
}

/// A sentence on the share of all strings that the words up to this step take. It is empty for long words.
fn kraft_sum(code: &CodeTable, step: usize) -> String {
    const MAX_STRINGS: u64 = 1 << 20;
    let radix = u64::from(code.radix);
    let length = code.tree[code.steps[step - 1]].depth;
    let Some(strings) = radix.checked_pow(length).filter(|&strings| strings <= MAX_STRINGS) else {
        return String::new();
    };
    // The earlier words are no longer than this one.
    let before: u64 =
        code.steps[..step - 1].iter().map(|&node| radix.pow(length - code.tree[node].depth)).sum();
    match before {
        0 => format!(" Kraft's sum starts at 1/{strings}."),
        _ => format!(" Kraft's sum grows to {before}/{strings} + 1/{strings} = {}/{strings}.", before + 1),
    }
}

/// Another symbol whose codeword is the start of this one's, or all of it.
fn rival(code: &CodeTable, node: NodeId, symbol: SymbolId) -> Option<SymbolId> {
    code.tree.ancestry(node).filter_map(|node| code.tree[node].symbol).find(|&other| other != symbol)
}
