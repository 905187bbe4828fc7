//! One sentence for each step, as the decoder sees it.

use std::ops::Range;

use super::Decoding;
use crate::analysis::definition::Analysis;
use crate::base::wording::{counted, grouped, quoted, shortened};
use crate::codec::notation::spelling::write_digits;
use crate::codec::step::Step;
use crate::codec::stream::model::{Picture, StreamModel};
use crate::codec::token::{Match, Token, TokenKind};
use crate::codec::trace::Trace;
use crate::families::dictionary::DictionaryModel;
use crate::families::dictionary::phrase::Change;
use crate::source::input::Input;

/// `None` for a step that reads the same from both sides.
pub fn caption(analysis: &Analysis, decoding: &Decoding, step: Step) -> Option<String> {
    match step {
        Step::Read(index, _) => read_digit(analysis, decoding, step, index),
        Step::Encode(_) if analysis.has_blocks() => None,
        Step::Encode(index) => {
            let (token, model) = (analysis.token(index)?, analysis.stream()?);
            let written = quoted(&shortened(&decoding.text[decoding.span(index)], 20));
            read_token(model, analysis.source.input()?, index, &token, &written)
        }
        Step::Build(_) | Step::Update(..) => None,
    }
}

fn read_digit(analysis: &Analysis, decoding: &Decoding, step: Step, index: usize) -> Option<String> {
    let (tree, source, node) = (&analysis.table()?.tree, &analysis.source, analysis.node_read(step)?);
    let (digit, path) = (tree[node].digit, shortened(&tree.path(node), 32));
    let from = if tree[node].depth == 1 { " from the root" } else { "" };
    let (own, left) = (analysis.token(index).and_then(|token| token.symbol()), tree.members(source, node));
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

fn read_token(
    model: &StreamModel,
    input: Input,
    index: usize,
    token: &Token,
    written: &str,
) -> Option<String> {
    let (start, end) = (token.input.start, token.input.end);
    let text = input.excerpt(start..end);
    Some(match (token.kind, &model.picture) {
        (_, Picture::Dictionary(dictionary)) => read_phrase(dictionary, input, &model.trace, index)?,
        (_, Picture::ChangingTree(history)) => {
            let mut digits = String::new();
            write_digits(model.bits_of(token), &mut digits);
            let (path, spelled) =
                digits.split_at_checked(history.path_length(input.alphabet, &model.trace, index))?;
            let (path, spelled) = (shortened(path, 32), shortened(spelled, 32));
            match (&path[..], &spelled[..]) {
                (_, "") => format!("{path} leads from the root to the leaf for {text}: write it."),
                ("", _) => {
                    format!("The tree is only the escape leaf, so {spelled} spells out a symbol: {text}.")
                }
                _ => {
                    format!("{path} leads to the escape leaf, so {spelled} spells out a new symbol: {text}.")
                }
            }
        }
        (TokenKind::Match(copy @ Match { offset, length: length @ 1.., next }), _) => {
            let middle = start + length as usize;
            let overlap = if copy.overlaps() { ", reading on into what is being written" } else { "" };
            let then = next.map_or(String::new(), |_| format!("; then write {}", input.excerpt(middle..end)));
            let (back, count, copied) =
                (grouped(offset), counted(length, "symbol"), input.excerpt(start..middle));
            format!("Go {back} back and copy {count}{overlap}: {copied}{then}.")
        }
        (TokenKind::Match(_), _) => format!("{written} copies nothing: write {text}."),
        (TokenKind::Run(_), _) => {
            format!(
                "{written} is a run: write {} {}.",
                input.excerpt(start..end.min(start + 1)),
                times(end - start)
            )
        }
        (TokenKind::Literal(_), _) => format!("{written} is a literal: write {text}."),
        _ => format!("{written} stands for {text}."),
    })
}

fn times(count: usize) -> String {
    if count == 1 { "once".into() } else { counted(count, "time") }
}

fn read_phrase(model: &DictionaryModel, input: Input, trace: &Trace, token: usize) -> Option<String> {
    let text = |span: &Range<usize>| format!("'{}'", shortened(&input.excerpt(span.clone()), 12));
    let moment = model.moment(trace, token)?;
    let (index, known) = (moment.phrase.index, text(&moment.known));
    if moment.is_not_yet_defined {
        let last = text(&(moment.known.start..moment.known.end - 1));
        return Some(format!(
            "Entry {index} still lacks its last symbol. That can only be its own first: {last} becomes {known}. Write it."
        ));
    }
    if model.looks_ahead {
        let before = token.checked_sub(1).and_then(|before| model.moment(trace, before));
        let completed = before.and_then(|before| Some((before.phrase.made()?, text(&before.read))));
        let learned =
            completed.map(|(entry, read)| format!(" Its first symbol completes entry {entry}, {read}."));
        return Some(format!("Entry {index} is {known}: write it.{}", learned.unwrap_or_default()));
    }
    let symbol = text(&(moment.known.end..moment.read.end));
    let written = match &moment.known {
        span if *span == moment.read => format!("Entry {index} is {known}: write it"),
        span if span.is_empty() => format!("Entry {index} is empty: write {symbol} alone"),
        _ => format!("Entry {index} is {known}: write it and {symbol}"),
    };
    Some(match (moment.phrase.made(), moment.phrase.change) {
        (Some(entry), _) => format!("{written}; {} becomes entry {entry}.", text(&moment.read)),
        (_, Change::Reset) => format!("{written}; the dictionary is full, so it starts afresh."),
        _ => format!("{written}."),
    })
}
