//! The one checked cursor through which notations are read. It undoes [`super::spelling`], and
//! also takes tokens as people copy them from notes.

use super::spelling::uses_quotes;
use crate::base::{Bits, Error, Result, Unit, index_width, quoted, shortened};
use crate::source::{is_separator, symbol_named};

pub const BRACKETS: [(char, char); 4] = [('(', ')'), ('<', '>'), ('⟨', '⟩'), ('[', ']')];
pub const QUOTES: [(char, char); 6] =
    [('"', '"'), ('\'', '\''), ('«', '»'), ('“', '”'), ('„', '“'), ('‘', '’')];

/// What people put between the fields of a token.
pub(super) const FIELD_SIGNS: [char; 3] = [':', '|', '_'];

/// What notes write for a missing last symbol.
pub const END_WORDS: [&str; 3] = ["eof", "end", "none"];

#[derive(Debug, Clone)]
pub struct Scanner<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    /// How many bytes have been read.
    pub fn position(&self) -> u64 {
        self.at as u64
    }

    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub fn is_finished(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn advance(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    /// Takes `c` if it comes next.
    pub fn eat(&mut self, c: char) -> bool {
        self.peek() == Some(c) && self.advance().is_some()
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !wanted(c)).unwrap_or(rest.len())];
        self.at += taken.len();
        taken
    }

    fn skip_blanks(&mut self) {
        self.take_while(char::is_whitespace);
    }

    /// Skips what people put between tokens, and says whether another follows.
    pub fn next_token(&mut self) -> bool {
        self.take_while(is_separator);
        !self.is_finished()
    }

    /// Skips what people put between two numbers of a token.
    pub fn skip_to_field(&mut self) {
        self.take_while(|c| is_separator(c) || FIELD_SIGNS.contains(&c));
    }

    /// Says what stands here in place of `what`.
    pub fn expected(&self, what: &str) -> Error {
        match self.peek() {
            Some(c) => Error::data(format!("expected {what}, not {}", quoted(&c.to_string()))).malformed(),
            None => Error::data(format!("it is cut short where {what} should follow")),
        }
    }

    /// A whole number. One too large for 64 bits becomes the largest, which every limit refuses.
    pub fn number(&mut self, what: &str) -> Result<u64> {
        match self.take_while(|c| c.is_ascii_digit()) {
            "" => Err(self.expected(what)),
            digits => Ok(digits.parse().unwrap_or(u64::MAX)),
        }
    }

    /// A number between optional blanks, as in a token's field.
    pub fn number_field(&mut self, what: &str) -> Result<u64> {
        self.skip_blanks();
        let number = self.number(what)?;
        self.skip_blanks();
        Ok(number)
    }

    /// Takes the comma between two fields, or a sign that stands in its place.
    pub fn comma(&mut self) -> Result<()> {
        let is_there = [',', ';'].into_iter().chain(FIELD_SIGNS).any(|sign| self.eat(sign));
        if is_there { Ok(()) } else { Err(self.expected("a comma")) }
    }

    /// Takes an opening bracket if one comes next, and returns the one that closes it.
    pub fn open(&mut self) -> Option<char> {
        BRACKETS.iter().find(|(opener, _)| self.eat(*opener)).map(|&(_, closer)| closer)
    }

    pub fn close(&mut self, closer: char) -> Result<()> {
        self.skip_blanks();
        if self.eat(closer) { Ok(()) } else { Err(self.expected(&format!("'{closer}'"))) }
    }

    /// One symbol, as [`super::spelling::write_symbol`] writes it.
    pub fn symbol(&mut self, unit: Unit) -> Result<Vec<u8>> {
        let mut spelled = Vec::new();
        if uses_quotes(unit) && self.eat('"') {
            while !self.eat('"') {
                self.character(&mut spelled)?;
            }
        } else {
            self.character(&mut spelled)?;
        }
        as_symbol(spelled, unit)
    }

    /// As [`Self::symbol`], in any quotes or none.
    pub fn quoted_symbol(&mut self, unit: Unit) -> Result<Vec<u8>> {
        let is_own = |open: char| open == '"' && uses_quotes(unit);
        let quotes = QUOTES.iter().find(|&&(open, _)| !is_own(open) && self.eat(open));
        let symbol = self.symbol(unit)?;
        match quotes {
            Some(&(_, close)) if !self.eat(close) => Err(self.expected("the closing quote")),
            _ => Ok(symbol),
        }
    }

    /// The rest of a token: a comma, its symbol and the closing bracket. Notes end with `(2)` or
    /// `(2,EOF)` where no symbol is left, and perhaps with a full stop.
    pub fn closing_symbol(&mut self, unit: Unit, closer: char) -> Result<Option<Vec<u8>>> {
        let mut marked = self.clone();
        let has_mark = unit != Unit::Word
            && marked.comma().is_ok()
            && END_WORDS.contains(
                &marked.take_while(|c| c == ' ' || c.is_ascii_alphabetic()).trim().to_lowercase().as_str(),
            );
        let mut after = if has_mark { marked } else { self.clone() };
        if after.close(closer).is_ok() && after.finish_sentence() {
            *self = after;
            return Ok(None);
        }
        self.comma()?;
        let symbol = self.last_field(unit, closer)?;
        if self.rest().trim_start().starts_with('.') {
            self.finish_sentence();
        }
        Ok(symbol)
    }

    /// Takes all that is left if that is only separators and perhaps a full stop, and says if it was.
    pub fn finish_sentence(&mut self) -> bool {
        let rest = self.rest().trim_start_matches(is_separator);
        let is_end = rest.strip_prefix('.').unwrap_or(rest).trim_start().is_empty();
        if is_end {
            self.at = self.text.len();
        }
        is_end
    }

    /// A token's last field with its closing bracket: a symbol, bare or in any quotes, or nothing.
    fn last_field(&mut self, unit: Unit, closer: char) -> Result<Option<Vec<u8>>> {
        let blanks = self.take_while(|c| c == ' ');
        let mut after = self.clone();
        // The closing bracket is itself the symbol in `(0,0,))`.
        if after.eat(closer) && after.peek() != Some(closer) {
            *self = after;
            return Ok(
                (!blanks.is_empty() && unit != Unit::Number && unit != Unit::Bit).then(|| b" ".to_vec())
            );
        }
        let in_quotes = QUOTES.iter().find_map(|&quotes| self.clone().quoted_field(quotes, unit, closer));
        let spelled =
            if let Some((spelled, after)) = in_quotes.or_else(|| self.clone().coded_field(unit, closer)) {
                *self = after;
                spelled
            } else if self.eat('␣') {
                b" ".to_vec()
            } else {
                let mut spelled = Vec::new();
                self.character(&mut spelled)?;
                while uses_quotes(unit) && self.peek().is_some_and(|c| c != closer && !c.is_whitespace()) {
                    self.character(&mut spelled)?;
                }
                spelled
            };
        self.close(closer)?;
        if spelled.is_empty() { Ok(None) } else { as_symbol(spelled, unit).map(Some) }
    }

    /// As [`Self::quoted_field`] for `C(d)`, which is how Sayood writes the codeword of `d`.
    fn coded_field(mut self, unit: Unit, closer: char) -> Option<(Vec<u8>, Self)> {
        if unit == Unit::Word || !(self.eat('C') || self.eat('c')) {
            return None;
        }
        let (spelled, after) = self.quoted_field(('(', ')'), unit, closer)?;
        Some((if spelled == "␣".as_bytes() { b" ".to_vec() } else { spelled }, after))
    }

    /// The field's content and the place after it, if it stands in these quotes.
    fn quoted_field(
        mut self,
        (open, close): (char, char),
        unit: Unit,
        closer: char,
    ) -> Option<(Vec<u8>, Self)> {
        let mut spelled = Vec::new();
        if !self.eat(open) {
            return None;
        }
        while !self.eat(close) {
            if !uses_quotes(unit) && !spelled.is_empty() {
                return None;
            }
            self.character(&mut spelled).ok()?;
        }
        self.clone().close(closer).ok().map(|()| (spelled, self))
    }

    /// Reads one character, however it is spelled.
    fn character(&mut self, spelled: &mut Vec<u8>) -> Result<()> {
        let c = match self.advance().ok_or_else(|| self.expected("a symbol"))? {
            '\\' => self.advance().ok_or_else(|| self.expected("a character after the backslash"))?,
            '↵' => '\n',
            '⇥' => '\t',
            '‹' => {
                let name = self.take_while(|c| c.is_ascii_hexdigit() || matches!(c, 'U' | '+'));
                let wrong = || Error::data(format!("‹{} names no character or byte", shortened(name, 12)));
                if !self.eat('›') {
                    return Err(wrong());
                }
                let Some(digits) = name.strip_prefix("U+") else {
                    spelled.push(u8::from_str_radix(name, 16).map_err(|_| wrong())?);
                    return Ok(());
                };
                u32::from_str_radix(digits, 16).ok().and_then(char::from_u32).ok_or_else(wrong)?
            }
            plain => plain,
        };
        spelled.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
        Ok(())
    }

    /// All that is left, as digits. Blanks and dots between them are ignored.
    pub fn digits(&mut self) -> Result<Bits> {
        self.digits_below(2)
    }

    /// As [`Self::digits`] for any radix up to 10, each digit in the bits that the largest needs.
    pub fn digits_below(&mut self, radix: u8) -> Result<Bits> {
        match radix {
            2 => self.all_digits(2, "0 or 1", "bit"),
            _ => self.all_digits(radix.into(), &format!("a digit from 0 to {}", radix - 1), "digit"),
        }
    }

    /// All that is left, as bytes in hex.
    pub fn hex(&mut self) -> Result<Bits> {
        let bits = self.all_digits(16, "a hex digit", "bit")?;
        if bits.len().is_multiple_of(8) {
            Ok(bits)
        } else {
            Err(self.expected("the last byte's second digit"))
        }
    }

    fn all_digits(&mut self, radix: u32, what: &str, noun: &str) -> Result<Bits> {
        let mut bits = Bits::default();
        let width = index_width(radix.into());
        let counted_in = if noun == "bit" { 1 } else { u64::from(width) };
        loop {
            self.take_while(|c| c.is_whitespace() || matches!(c, '.' | ','));
            let Some(c) = self.peek() else { return Ok(bits) };
            let digit = c
                .to_digit(radix)
                .ok_or_else(|| self.expected(what).at(format!("{noun} {}", bits.len() / counted_in)))?;
            bits.push(digit.into(), width);
            self.advance();
        }
    }
}

fn as_symbol(spelled: Vec<u8>, unit: Unit) -> Result<Vec<u8>> {
    match unit {
        _ if spelled.is_empty() => Err(Error::data("there is no symbol between the quotes")),
        Unit::Number | Unit::Bit => symbol_named(&String::from_utf8_lossy(&spelled), unit),
        Unit::Byte if spelled.len() > 1 => symbol_named(&String::from_utf8_lossy(&spelled), unit),
        _ => Ok(spelled),
    }
}
