//! Reads Morse code back, from units of time or from dots and dashes.

use crate::source::number_list::is_separator;
use std::collections::HashMap;

use super::signs::{LETTER_GAP, Script, WORD_GAP};
use crate::base::{BitReader, Error, Result, counted, quoted};
use crate::codec::{Output, Scanner, TokenKind};
use crate::source::symbol_named;

/// No sign has more marks.
const LONGEST_SIGN: usize = 7;

/// Takes up to `limit` units that equal `level`, and says how many there were.
fn units(bits: &mut BitReader, level: bool, limit: u32) -> u32 {
    let mut count = 0;
    while count < limit && !bits.is_finished() && bits.clone().bit() == Ok(level) {
        count += u32::from(bits.bit().is_ok());
    }
    count
}

pub fn pause(bits: &mut BitReader, limit: u32) -> u32 {
    units(bits, false, limit)
}

/// Reads one letter's dots and dashes, up to the pause after it.
pub fn sign(bits: &mut BitReader) -> Result<String> {
    let mut sign = String::new();
    loop {
        sign.push(match units(bits, true, 4) {
            1 => '.',
            3 => '-',
            0 => return Err(Error::data("a pause stands where a dot or a dash should")),
            length => {
                return Err(Error::data(format!(
                    "a mark of {} or more is no dot and no dash",
                    counted(length, "unit")
                )));
            }
        });
        if sign.len() > LONGEST_SIGN || bits.remaining() < 2 || bits.clone().take(2) != Ok(0b01) {
            return Ok(sign);
        }
        pause(bits, 1);
    }
}

struct Receiver {
    script: Script,
    characters: HashMap<&'static str, char, foldhash::fast::RandomState>,
}

impl Receiver {
    fn new(script: Script) -> Self {
        Self { script, characters: script.signs().map(|(c, sign)| (sign, c)).collect() }
    }

    fn letter(&self, sign: &str, end: u64, out: &mut Output) -> Result<()> {
        let unknown =
            || Error::data(format!("{} is no sign in the {} script", quoted(sign), self.script.name()));
        let c = self.characters.get(sign).ok_or_else(unknown)?;
        let symbol = out.id_of(&symbol_named(c.encode_utf8(&mut [0; 4]), out.unit())?)?;
        out.push(symbol)?;
        out.token(end, TokenKind::Codeword { symbol, updates: 0 });
        Ok(())
    }
}

fn word_gap(end: u64, out: &mut Output) -> Result<()> {
    let blank = out.id_of(&symbol_named(" ", out.unit())?)?;
    out.push(blank)?;
    out.token(end, TokenKind::Literals);
    Ok(())
}

pub fn from_bits(script: Script, bits: &mut BitReader, out: &mut Output) -> Result<()> {
    let receiver = Receiver::new(script);
    while !bits.is_finished() {
        let sign = sign(bits)?;
        let start = bits.position();
        match (pause(bits, WORD_GAP), bits.is_finished()) {
            (_, true) | (LETTER_GAP, _) => receiver.letter(&sign, bits.position(), out)?,
            (WORD_GAP, _) => {
                receiver.letter(&sign, start + u64::from(LETTER_GAP), out)?;
                word_gap(bits.position(), out)?;
            }
            (length, _) => {
                return Err(Error::data(format!(
                    "a pause of {} is not 3 or 7 long",
                    counted(length, "unit")
                )));
            }
        }
    }
    Ok(())
}

pub fn from_notation(script: Script, notation: &mut Scanner, out: &mut Output) -> Result<()> {
    let receiver = Receiver::new(script);
    let is_dot = |c: char| matches!(c, '.' | '·' | '•' | '∙');
    // Where no slash parts the words, two blanks or more do.
    let has_slashes = notation.rest().contains(['/', '|']);
    while notation.next_token() {
        if notation.eat('/') || notation.eat('|') {
            word_gap(notation.position(), out)?;
            continue;
        }
        let marks = notation.take_while(|c| is_dot(c) || matches!(c, '-' | '–' | '—' | '−' | '_'));
        if marks.is_empty() {
            return Err(notation.expected("a dot, a dash or /"));
        }
        let sign: String = marks.chars().map(|c| if is_dot(c) { '.' } else { '-' }).collect();
        receiver.letter(&sign, notation.position(), out)?;
        let gap = notation.take_while(is_separator);
        if !has_slashes && gap.contains("  ") && !notation.is_finished() {
            word_gap(notation.position(), out)?;
        }
    }
    Ok(())
}
