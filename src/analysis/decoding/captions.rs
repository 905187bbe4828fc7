//! One sentence for each step, as the decoder sees it.

use std::ops::Range;

use crate::analysis::decoded_text::Decoding;
use crate::analysis::definition::Analysis;
use crate::base::{counted, grouped, quoted, shortened};
use crate::codec::{Step, Token, TokenKind};
use crate::source::Input;

/// `None` for a step that reads the same from both sides.
pub fn caption(analysis: &Analysis, decoding: &Decoding, step: Step) -> Option<String> {
    match step {
        Step::Read(index, _) => read_digit(analysis, decoding, step, index),
        Step::Encode(index) => {
            let written = quoted(&shortened(&decoding.text[decoding.span(index)], 20));
            Some(read_token(analysis.source.input()?, &analysis.token(index)?, &written))
        }
        Step::Build(_) | Step::Update(..) => None,
    }
}

fn read_digit(analysis: &Analysis, decoding: &Decoding, step: Step, index: usize) -> Option<String> {
    let tree = &analysis.table()?.tree;
    let source = &analysis.source;
    let node = analysis.node_read(step)?;
    let digit = tree[node].digit;
    let path = shortened(&tree.path(node), 32);
    let from = if tree[node].depth == 1 { " from the root" } else { "" };
    let own = analysis.token(index).and_then(|token| token.symbol());
    let left = tree.members(source, node);
    let is_last = own.is_none() && decoding.stray.nodes.last() == Some(&node);
    let outcome = match tree[node].symbol {
        Some(symbol) if Some(symbol) == own => {
            format!("{path} is the codeword of {0}. Write {0}, and go back to the root", source.name(symbol))
        }
        Some(symbol) => {
            format!("{path} could be {}, but the rest would not decode, so read on", source.name(symbol))
        }
        None if is_last && decoding.stray.is_cut => {
            format!("the input ends here, so {path} is a cut codeword, the start of {left}")
        }
        None if is_last => format!("{path} starts {left}, but no branch goes on with the next digit"),
        None => format!("{path} is no codeword yet; it starts {left}"),
    };
    Some(format!("Follow {digit}{from}: {outcome}."))
}

fn read_token(input: Input, token: &Token, written: &str) -> String {
    let Range { start, end } = token.input;
    let text = input.excerpt(start..end);
    match token.kind {
        TokenKind::Match(copy) if copy.length > 0 => {
            let middle = start + copy.length as usize;
            let overlap = if copy.overlaps() { ", reading on into what is being written" } else { "" };
            let then =
                copy.next.map_or(String::new(), |_| format!("; then write {}", input.excerpt(middle..end)));
            let count = counted(copy.length, "symbol");
            let copied = input.excerpt(start..middle);
            format!("Go {} back and copy {count}{overlap}: {copied}{then}.", grouped(copy.offset))
        }
        TokenKind::Match(_) => format!("{written} copies nothing: write {text}."),
        TokenKind::Run(_) => {
            let symbol = input.excerpt(start..end.min(start + 1));
            format!("{written} is a run: write {symbol} {}.", times(end - start))
        }
        TokenKind::Literal(_) => format!("{written} is a literal: write {text}."),
        _ => format!("{written} stands for {text}."),
    }
}

fn times(count: usize) -> String {
    if count == 1 { "once".into() } else { counted(count, "time") }
}
