//! Reads an answer: with the codec's own decoder as far as that gets, and the rest by its look.

use std::collections::HashMap;
use std::sync::Arc;

use super::atoms::{Grain, TokenRow};
use crate::analysis::{Analysis, CodedText, decoding};
use crate::base::{Error, Monitor, Result};
use crate::codec::notation::pasted::is_dressing;
use crate::codec::{Role, Scanner, Token, TokenShape};
use crate::source::is_separator;
use crate::source::numbers::NumberLayout;

pub struct Written {
    /// The decoder's run on the answer.
    pub decoded: Analysis,
    /// Its tokens are those that were decoded. Its atoms go on to the end of the answer.
    pub row: TokenRow,
    /// How many atoms the decoder has got through.
    pub reached: usize,
    /// The first atom that is not in the form of the notation.
    pub malformed_at: Option<usize>,
}

impl Written {
    /// `run` is an encoder's, and knows what the decoder has to be told.
    pub fn read(run: &Analysis, typed: &str, monitor: &Monitor) -> Result<Self> {
        let coded = CodedText::Typed(Arc::new(typed.to_owned()));
        let decoded = decoding::analyse(run, &coded, run.source.baseline, monitor)?;
        let mut row = TokenRow::of(&decoded);
        let shape = run.recording.form().shape;
        let reached = row.atoms.len();
        let mut malformed_at = None;
        if let Some(decoding) = &decoded.decoding {
            if shape == TokenShape::Numbers {
                keep_typed_decimals(&mut row, |index| &typed[decoding.span(index)]);
            }
            if !run.trace().follows_message() && decoding.failure.is_none() {
                put_in_order_of(run, &decoded, &mut row);
            }
            if let Some(failure) = &decoding.failure {
                let rest = &typed[decoding.span(decoded.token_count())];
                let is_digit = |sign: char| sign.is_ascii_digit() || decoding.signs.digit(sign).is_some();
                row.atoms.extend(atoms_by_look(rest, row.grain, shape, is_digit));
                if failure.is_malformed() {
                    let is_number =
                        |atom: &&String| shape == TokenShape::Numbers && atom.parse::<i64>().is_ok();
                    let radix = run.table().map_or(2, |code| code.radix.into());
                    let is_bit = |atom: &&String| {
                        row.grain == Grain::Digits && u8::from_str_radix(atom, radix).is_ok()
                    };
                    let sound =
                        row.atoms[reached..].iter().take_while(|atom| is_number(atom) || is_bit(atom));
                    malformed_at = Some(reached + sound.count());
                }
            }
        }
        Ok(Self { decoded, row, reached, malformed_at })
    }

    pub fn failure(&self) -> Option<&Error> {
        self.decoded.decoding.as_ref()?.failure.as_ref()
    }

    /// Whether the decoder has kept to the rules of this run. It takes others for a text that fails under them.
    pub fn follows_rules_of(&self, run: &Analysis) -> bool {
        let mut values = self.decoded.option_values().zip(run.option_values());
        values.all(|((spec, used), (_, given))| used == given || spec.role == Some(Role::Notation))
    }

    /// Whether the answer decodes to the message of this run.
    pub fn gives_message_of(&self, run: &Analysis) -> bool {
        self.failure().is_none() && symbols_of(&self.decoded).eq(symbols_of(run))
    }
}

pub fn symbols_of(run: &Analysis) -> impl Iterator<Item = &[u8]> {
    let input = run.source.input_or_empty();
    input.message.iter().map(move |id| input.alphabet.bytes(id))
}

/// A decoder may round a number to the nearest that an encoder can send, which would hide a slip.
fn keep_typed_decimals<'a>(row: &mut TokenRow, typed_for: impl Fn(usize) -> &'a str) {
    for token in row.tokens.iter().filter(|token| token.atoms.len() == 1) {
        let typed = typed_for(token.index).replace('−', "-").replace(',', ".");
        if let Some(number) = typed.parse::<f64>().ok().filter(|number| number.fract() != 0.0) {
            row.atoms[token.atoms.start] = number.to_string();
        }
    }
}

/// Numbers that are typed as a grid stand where they lie in the picture, and not in the encoder's order.
fn put_in_order_of(run: &Analysis, decoded: &Analysis, row: &mut TokenRow) {
    let is_one_number_each = row.tokens.len() == run.token_count() && row.atoms.len() == run.token_count();
    if !is_one_number_each {
        return;
    }
    // The numbers of each area, the last first.
    let mut by_area: HashMap<_, Vec<String>> = HashMap::new();
    let area_of = |token: Token| token.area.map(|area| (area.x, area.y, area.width, area.height));
    for (token, atom) in decoded.trace().iter().rev().zip(row.atoms.iter().rev()) {
        by_area.entry(area_of(token)).or_default().push(atom.clone());
    }
    let ordered: Option<Vec<String>> =
        run.trace().iter().map(|token| by_area.get_mut(&area_of(token))?.pop()).collect();
    if let Some(atoms) = ordered {
        row.atoms = atoms;
    }
}

/// Cuts a text that does not decode.
fn atoms_by_look(
    text: &str,
    grain: Grain,
    shape: TokenShape,
    is_digit: impl Fn(char) -> bool,
) -> Vec<String> {
    let is_gap = |sign: char| is_separator(sign) || is_dressing(sign) || ".:_()[]".contains(sign);
    match (grain, shape) {
        (Grain::Digits, _) => {
            text.chars().filter(|&sign| is_digit(sign) || !is_gap(sign)).map(String::from).collect()
        }
        (Grain::Bytes, _) => {
            let digits: Vec<char> = text.replace(is_gap, "").to_uppercase().chars().collect();
            digits.chunks(2).map(String::from_iter).collect()
        }
        (_, TokenShape::Numbers) => {
            let layout = NumberLayout::of(text, false);
            layout
                .cells()
                .map(|cell| cell.value.map_or(cell.text.to_owned(), |value| value.to_string()))
                .collect()
        }
        (Grain::Words, _) => {
            let marks = text.replace(['·', '•', '∙'], ".").replace(['–', '—', '−', '_'], "-");
            let marks = marks.replace(['/', '|'], " / ");
            marks.split(is_separator).filter(|sign| !sign.is_empty()).map(String::from).collect()
        }
        (Grain::Tokens, _) => tokens_by_look(text),
    }
}

/// Each is a count, if one stands there, and then a symbol or all that is within brackets.
fn tokens_by_look(text: &str) -> Vec<String> {
    let mut scanner = Scanner::new(text);
    let mut tokens = Vec::new();
    while scanner.next_token() {
        let mut token = scanner.take_while(|sign| sign == '-' || sign.is_ascii_digit()).to_owned();
        match scanner.open() {
            Some(closer) => {
                token.push('(');
                token.extend(scanner.take_while(|sign| sign != closer).split_whitespace());
                token.extend(scanner.eat(closer).then_some(')'));
            }
            None => token.extend(scanner.advance()),
        }
        tokens.push(token);
    }
    tokens
}
