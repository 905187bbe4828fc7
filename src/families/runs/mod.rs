//! Run-length codecs.
//!
//! Three write text and share [`text`]; four write whole bytes and share [`bytes`].

mod bit_runs;
mod bytes;
mod rle;
mod rle_bit;
mod rle_byte;
mod rle_escape;
mod rle_signed;
mod split;
mod text;
mod text_reader;
mod zero_runs;

use crate::base::wording::{counted, grouped, shortened};
use crate::codec::Codec;
use crate::codec::token::{Token, TokenKind};
use crate::codec::trace::Trace;
use crate::source::input::Input;

pub static CODECS: &[&Codec] = &[
    &rle::CODEC,
    &rle_signed::CODEC,
    &rle_escape::CODEC,
    &rle_byte::CODEC,
    &rle_bit::CODEC,
    &bit_runs::CODEC,
    &zero_runs::CODEC,
];

/// What the recorded tokens come to.
#[derive(Debug, Default)]
pub struct RunsModel {
    /// How many tokens take fewer bits than their symbols did.
    pub shrinking: usize,
    /// How many take more.
    pub growing: usize,
    pub plain_bits: u64,
}

impl RunsModel {
    fn new(input: Input, trace: &Trace) -> Self {
        let mut model = Self::default();
        for token in trace.iter() {
            let before = plain_bits(input, &token);
            model.shrinking += usize::from(token.bit_len() < before);
            model.growing += usize::from(token.bit_len() > before);
            model.plain_bits += before;
        }
        model
    }
}

/// What the token's symbols take before coding.
pub fn plain_bits(input: Input, token: &Token) -> u64 {
    match token.symbol() {
        Some(id) => input.alphabet.plain_bits(id) * token.input.len() as u64,
        None => input.message.slice(token.input.clone()).map(|id| input.alphabet.plain_bits(id)).sum(),
    }
}

/// Says what the token stands for, how it is written, and what that gains.
fn caption(input: Input, token: &Token, how: &str, notation: &str) -> String {
    let name = |id| shortened(&input.alphabet.label(id), 12);
    let (length, unit) = (token.input.len(), input.alphabet.unit());
    let subject = match token.kind {
        TokenKind::Run(id) => format!("A run of {} × {}", grouped(length), name(id)),
        TokenKind::Literal(id) => format!("The {} {}", unit.noun(), name(id)),
        _ => format!("A stretch of {}", unit.counted(length)),
    };
    let (before, after) = (plain_bits(input, token), token.bit_len());
    let cost = if before == after {
        format!("{} as before", counted(after, "bit"))
    } else {
        format!("{} instead of {}", counted(after, "bit"), grouped(before))
    };
    format!("{subject} {how}: {} takes {cost}.", shortened(notation, 16))
}
