//! Signs as units of time, and back to letters from those units or from typed dots and dashes.

use std::collections::HashMap;

use super::signs::{LETTER_GAP, MorseScript, WORD_GAP};
use crate::base::{BitReader, Bits, Error, Result, counted, quoted};
use crate::codec::scheme::Receiver;
use crate::codec::{Scanner, TokenKind};
use crate::source::{is_separator, symbol_named};

/// No sign has more marks.
const LONGEST_SIGN: usize = 7;

/// A dot is 1 and a dash 111, with a 0 between two marks.
pub fn write_sign(sign: &str, bits: &mut Bits) {
    for (index, mark) in sign.bytes().enumerate() {
        let (units, width) = if mark == b'.' { (0b1, 1) } else { (0b111, 3) };
        bits.push(units, width + u32::from(index > 0));
    }
}

/// The signs in a token's bits: one for a letter, several for a word, and none for a pause.
pub fn signs_in(mut bits: BitReader) -> impl Iterator<Item = String> {
    std::iter::from_fn(move || {
        let sign = read_sign(&mut bits).ok()?;
        units(&mut bits, false, WORD_GAP);
        Some(sign)
    })
}

/// A token's signs, or a slash for the pause between two words.
pub fn notation(bits: BitReader) -> String {
    if bits.clone().bit() == Ok(false) { "/".to_owned() } else { Vec::from_iter(signs_in(bits)).join(" ") }
}

/// Takes up to `limit` units that equal `level`, and says how many there were.
fn units(bits: &mut BitReader, level: bool, limit: u32) -> u32 {
    let mut count = 0;
    while count < limit && !bits.is_finished() && bits.clone().bit() == Ok(level) {
        count += u32::from(bits.bit().is_ok());
    }
    count
}

/// Reads one letter's dots and dashes, up to the pause after it.
fn read_sign(bits: &mut BitReader) -> Result<String> {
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
        units(bits, false, 1);
    }
}

struct SignTable {
    script: MorseScript,
    characters: HashMap<&'static str, char, foldhash::fast::RandomState>,
}

impl SignTable {
    fn new(script: MorseScript) -> Self {
        Self { script, characters: script.signs().map(|(c, sign)| (sign, c)).collect() }
    }

    fn letter(&self, sign: &str, end: u64, out: &mut Receiver<()>) -> Result<()> {
        let unknown =
            || Error::data(format!("{} is no sign in the {} script", quoted(sign), self.script.name()));
        let c = self.characters.get(sign).ok_or_else(unknown)?;
        let bytes = symbol_named(c.encode_utf8(&mut [0; 4]), out.unit())?;
        let symbol = out.id_of(&bytes)?;
        out.push(symbol)?;
        out.report(end, TokenKind::Codeword { symbol, updates: 0 }, ());
        Ok(())
    }
}

fn word_gap(end: u64, out: &mut Receiver<()>) -> Result<()> {
    let bytes = symbol_named(" ", out.unit())?;
    let blank = out.id_of(&bytes)?;
    out.push(blank)?;
    out.report(end, TokenKind::Literals, ());
    Ok(())
}

pub fn from_bits(script: MorseScript, bits: &mut BitReader, out: &mut Receiver<()>) -> Result<()> {
    let table = SignTable::new(script);
    while !bits.is_finished() {
        let sign = read_sign(bits)?;
        let start = bits.position();
        match (units(bits, false, WORD_GAP), bits.is_finished()) {
            (_, true) | (LETTER_GAP, _) => table.letter(&sign, bits.position(), out)?,
            (WORD_GAP, _) => {
                table.letter(&sign, start + u64::from(LETTER_GAP), out)?;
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

/// `last_pause` follows the last letter.
pub fn from_notation(
    script: MorseScript,
    last_pause: u32,
    notation: &mut Scanner,
    out: &mut Receiver<()>,
) -> Result<()> {
    let table = SignTable::new(script);
    let is_dot = |c: char| matches!(c, '.' | '·' | '•' | '∙');
    // Where no slash parts the words, two blanks or more do.
    let has_slashes = notation.rest().contains(['/', '|']);
    while notation.next_token() {
        if notation.eat('/') || notation.eat('|') {
            out.bits().push(0, WORD_GAP - LETTER_GAP);
            word_gap(notation.position(), out)?;
            continue;
        }
        let marks = notation.take_while(|c| is_dot(c) || matches!(c, '-' | '–' | '—' | '−' | '_'));
        if marks.is_empty() {
            return Err(notation.expected("a dot, a dash or /"));
        }
        let sign: String = marks.chars().map(|c| if is_dot(c) { '.' } else { '-' }).collect();
        write_sign(&sign, out.bits());
        out.bits().push(0, if notation.clone().next_token() { LETTER_GAP } else { last_pause });
        table.letter(&sign, notation.position(), out)?;
        let gap = notation.take_while(is_separator);
        if !has_slashes && gap.contains("  ") && !notation.is_finished() {
            out.bits().push(0, WORD_GAP - LETTER_GAP);
            word_gap(notation.position(), out)?;
        }
    }
    Ok(())
}
