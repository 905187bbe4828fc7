//! What each step of a stream says, in a word and in a sentence.

use super::block;
use super::codewords::{SpelledCodeword, digits, order_of_extra_bits};
use super::run::DeflateRun;
use crate::base::{counted, grouped, shortened};
use crate::codec::Token;
use crate::codec::exhibit::View;
use crate::families::deflate::header::{BlockBody, DynamicHeader};
use crate::families::deflate::steps::DeflateStep;
use crate::families::deflate::symbols::{BlockKind, LEAST_GIVEN};
use crate::source::Input;

const MAX_EXCERPT: usize = 10;

pub fn label(input: Input, token: &Token, step: DeflateStep) -> String {
    match step {
        DeflateStep::BlockStart { kind, .. } => kind.name().into(),
        DeflateStep::StoredLength(length) => counted(length, "byte"),
        DeflateStep::CodeSizes([literals, distances, lengths]) => format!("{literals},{distances},{lengths}"),
        DeflateStep::LengthCode => "code-length code".into(),
        DeflateStep::Lengths { count: 1, length, .. } => length.to_string(),
        DeflateStep::Lengths { count, length, .. } => format!("{length}×{count}"),
        DeflateStep::Literal(_) => input.excerpt(token.input.clone()),
        DeflateStep::Match { length, distance } => format!("({distance},{length})"),
        DeflateStep::EndOfBlock => "end".into(),
        DeflateStep::Padding => "pad".into(),
        DeflateStep::Fault => "✗ damaged".into(),
    }
}

pub fn caption(run: &DeflateRun, view: &View, index: usize, _: usize) -> Option<String> {
    let token = view.trace.get(index)?;
    let bits = digits(view.payload, token.bits.clone());
    let text = shortened(&view.input.excerpt(token.input.clone()), MAX_EXCERPT);
    let words = run.codewords(view, &token);
    let verb = if run.is_decoding { "Read" } else { "Write" };
    Some(match (run.steps[index], run.body_of(&token), &words[..]) {
        (DeflateStep::BlockStart { kind, is_last }, ..) => {
            let which = if is_last { "the last block" } else { "a block that is not the last" };
            let how = match kind {
                BlockKind::Stored => "its bytes follow as they are",
                BlockKind::Fixed => "its codes are the standard's",
                BlockKind::Dynamic => "it brings codes of its own",
            };
            let (last, number) = bits.split_at(1);
            format!(
                "{verb} {last} for {which}, and {number} for type {} (lowest bit first), {}: {how}.",
                kind as u8,
                kind.name()
            )
        }
        (DeflateStep::StoredLength(length), ..) => {
            let [length, complement] = [length, !length].map(grouped);
            format!(
                "Pad to a whole byte. {verb} the block's length, {length}, and its complement, 65,535 − {length} = {complement}."
            )
        }
        (DeflateStep::CodeSizes(sizes), ..) => {
            let [literals, distances, lengths] = std::array::from_fn(|code| {
                format!("{} + {} = {}", sizes[code] - LEAST_GIVEN[code], LEAST_GIVEN[code], sizes[code])
            });
            format!(
                "{verb} how many lengths follow: {literals} for literals and lengths, {distances} for distances, {lengths} for the header's code."
            )
        }
        (DeflateStep::Lengths { first, count, length }, Some(BlockBody::Dynamic(header)), [word]) => {
            given_lengths(run, &symbols_given(header, first, count), length, word)
        }
        (DeflateStep::LengthCode | DeflateStep::Lengths { .. }, ..) => format!(
            "{verb} {} lengths of 3 bits each, for the header's own code. Its symbols 0 to 15 stand for lengths, and 16 to 18 for runs.",
            token.bit_len() / 3
        ),
        (DeflateStep::Literal(byte), body, _) => literal(run, body, byte, &text, &bits),
        (DeflateStep::Match { .. }, _, [length, distance]) => {
            let order = order_of_extra_bits(&words);
            if run.is_decoding {
                format!("{}; {}{order}. Copy {text}.", length.read("length"), distance.read("distance"))
            } else {
                format!(
                    "{text} is a match: {}; {}{order}.",
                    length.written("length"),
                    distance.written("distance")
                )
            }
        }
        (DeflateStep::EndOfBlock, ..) => {
            format!("{verb} {bits}, the codeword of symbol 256: it ends the block.")
        }
        (DeflateStep::Padding, ..) if run.is_decoding => {
            format!("Skip the {} left in the last byte.", counted(token.bit_len(), "bit"))
        }
        (DeflateStep::Padding, ..) => format!("Fill the last byte with {}.", counted(token.bit_len(), "bit")),
        (DeflateStep::Match { .. } | DeflateStep::Fault, ..) => "Decoding goes wrong in these bits.".into(),
    })
}

fn literal(run: &DeflateRun, body: Option<&BlockBody>, byte: u8, text: &str, bits: &str) -> String {
    // The fixed code numbers its words of 8 bits from 48, and those of 9 bits from 400, for byte 144.
    let shift = if byte < 144 { 48 } else { 400 - 144 };
    let number = u16::from(byte) + shift;
    match (body, run.is_decoding) {
        (Some(BlockBody::Stored { .. }), false) => {
            format!("{text} is byte {byte}. Store it lowest bit first: {bits}.")
        }
        (Some(BlockBody::Stored { .. }), true) => {
            format!("{bits}, lowest bit first, is byte {byte}: write {text}.")
        }
        (Some(BlockBody::Fixed), false) => {
            format!(
                "{text} goes as a literal. It is byte {byte}, so its fixed codeword is {byte} + {shift} = {number}: {bits}."
            )
        }
        (Some(BlockBody::Fixed), true) => {
            format!(
                "{bits} is {number}, the fixed codeword of byte {number} − {shift} = {byte}: write {text}."
            )
        }
        (_, false) => format!("{text} goes as a literal. Its codeword in this block is {bits}."),
        (_, true) => format!("{bits} is this block's codeword of the literal {text}: write it."),
    }
}

/// One symbol of the header's code gives `length` to one or more `symbols`.
fn given_lengths(run: &DeflateRun, symbols: &str, length: u8, word: &SpelledCodeword) -> String {
    let what =
        if length == 0 { "no codeword".into() } else { format!("a codeword of {}", counted(length, "bit")) };
    let digits = &word.digits;
    let order = order_of_extra_bits(std::slice::from_ref(word));
    match (&word.extra, run.is_decoding) {
        (None, false) => format!("{symbols} gets {what}. In the header's code, length {length} is {digits}."),
        (None, true) => format!("In the header's code, {digits} is length {length}: {symbols} gets {what}."),
        (Some(_), false) => format!("From {symbols}, each gets {what}: {}{order}.", word.written("a run of")),
        (Some(_), true) => format!("{}{order}: from {symbols}, each gets {what}.", word.read("a run of")),
    }
}

/// The symbols that a step of the header gives lengths for, such as "a to c".
pub fn symbols_given(header: &DynamicHeader, first: u16, count: u8) -> String {
    let name = |symbol: u16| match usize::from(symbol).checked_sub(header.given[0]) {
        Some(distance) => format!("distance {}", block::distance(distance).name),
        None => block::literal_length(symbol.into()).name,
    };
    if count == 1 {
        name(first)
    } else {
        format!("{} to {}", name(first), name(first + u16::from(count) - 1))
    }
}
