//! LZ78 (Ziv and Lempel, 1978): each token is a known phrase and one more symbol, and together they are
//! the next entry.

use crate::codec::field::FieldCutter;
use std::fmt::Write;

use super::model::{DictionaryModel, Root, Variant};
use super::phrase::{Phrase, write_phrases};
use super::table::{MAX_ENTRIES, Shape, Table, WhenFull};
use super::trie::Trie;
use crate::base::{BitReader, Bits, Error, Result, SymbolId, Unit};
use crate::codec::{
    Codec, Emitter, LITERAL, Literals, Method, OptionSpec, Options, Output, SYMBOLS, Scanner, Scheme, Stages,
    StreamMethod, Token, Trace, write_field,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lz78",
    name: "LZ78",
    summary: "a known phrase's index and one more symbol",
    how: "Send the index of the longest phrase in the dictionary, and the symbol after it. The two \
          together become the dictionary's next phrase.",
    options: &[END, MAX_ENTRIES, FULL, LITERAL, SYMBOLS],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::AnySymbols, prepare, is_lossless: true }),
};

const END: OptionSpec = OptionSpec::choice(
    "end",
    &["repeat", "index"],
    "A last phrase that is already known is sent as its prefix and last symbol, or as its index alone.",
);

const FULL: OptionSpec = OptionSpec::choice(
    "full",
    &["evict", "freeze", "reset"],
    "A full dictionary drops the least used phrase that no other extends, stays as it is, or starts afresh.",
);

const EMPTY_PHRASE: u32 = 0;

#[derive(Debug)]
struct Lz78 {
    shape: Shape,
    literals: Literals,
    may_end_in_index: bool,
}

fn prepare(options: &Options, unit: Unit) -> Result<Box<dyn Scheme>> {
    let shape = Shape {
        roots: 0..1,
        root_length: 0,
        learned: 1..options.number(MAX_ENTRIES.key).unwrap_or(1) as u32,
        when_full: WhenFull::new(options),
        fixed_width: None,
        least_width: 0,
    };
    let may_end_in_index = options.is(END.key, "index");
    Ok(Box::new(Lz78 { shape, literals: Literals::new(options, unit), may_end_in_index }))
}

impl Scheme for Lz78 {
    fn shares_alphabet(&self) -> bool {
        self.literals.needs_alphabet()
    }

    fn encode(&self, Input { alphabet, message, .. }: Input, out: &mut Emitter) -> Result<()> {
        let mut table = Table::new(self.shape.clone());
        let mut trie = Trie::default();
        let search_end = message.len() - usize::from(!self.may_end_in_index);
        let mut start = 0;
        while start < message.len() {
            let (index, end) = trie.longest(EMPTY_PHRASE, message, start, search_end);
            let phrase = table.phrase(index);
            out.bits().push(index.into(), phrase.width.into());
            if end == message.len() {
                return out.token(end - start, phrase.token_kind());
            }
            let phrase = table.learn(phrase, start);
            let symbol = message.get(end);
            self.literals.write(alphabet, symbol, out.bits());
            trie.follow(phrase, symbol);
            out.token(end + 1 - start, phrase.token_kind())?;
            start = end + 1;
        }
        Ok(())
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        write_phrases(input, tokens, self.literals, out)
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let mut table = Table::new(self.shape.clone());
        while !payload.is_finished() {
            let phrase = table.read(payload)?;
            let has_symbol = !(self.may_end_in_index && payload.is_finished());
            let symbol = has_symbol.then(|| self.literals.read(payload, out)).transpose()?;
            restore(&mut table, phrase, symbol, payload.position(), out)?;
        }
        Ok(())
    }

    fn write_token(&self, input: Input, token: &Token, _: BitReader, text: &mut String) {
        let Some(phrase) = Phrase::of(token) else { return };
        let _ = write!(text, "({},", phrase.index);
        if token.input.len() > phrase.length as usize {
            let symbol = input.message.get(token.input.end - 1);
            write_field(input.alphabet.bytes(symbol), input.alphabet.unit(), text);
        }
        text.push(')');
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let mut table = Table::new(self.shape.clone());
        while notation.next_token() {
            let (index, symbol) = read_pair(notation, out.unit())?;
            if symbol.is_none() && notation.clone().next_token() {
                return Err(Error::data("only the last token may lack its symbol"));
            }
            let phrase = table.look_up(index)?;
            let symbol = symbol.map(|symbol| out.id_of(&symbol)).transpose()?;
            restore(&mut table, phrase, symbol, notation.position(), out)?;
        }
        Ok(())
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        bits.take("index", Phrase::of(token).map_or(0, |phrase| phrase.width));
        bits.take_rest("symbol");
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        let roots = vec![Root { index: EMPTY_PHRASE, symbol: None }];
        Ok(vec![Box::new(DictionaryModel::new(&self.shape, roots, Variant::Lz78, input, trace))])
    }
}

/// Reads `(3,b)`, or `3b` as lecture notes print it.
fn read_pair(notation: &mut Scanner, unit: Unit) -> Result<(u64, Option<Vec<u8>>)> {
    if let Some(closer) = notation.open() {
        let index = notation.number_field("an index")?;
        return Ok((index, notation.closing_symbol(unit, closer)?));
    }
    let index = notation.number("a token such as (0,a)")?;
    let symbol = match notation.peek() {
        None => None,
        Some(_) if notation.eat('␣') => Some(b" ".to_vec()),
        Some(_) if matches!(notation.rest(), "\n" | "\r\n") => None,
        Some(_) => Some(notation.symbol(unit)?),
    };
    Ok((index, symbol))
}

/// Writes out a token that ends at `end` in the coded data, and learns from it.
#[inline]
fn restore(
    table: &mut Table,
    phrase: Phrase,
    symbol: Option<SymbolId>,
    end: u64,
    out: &mut Output,
) -> Result<()> {
    let start = out.len();
    phrase.write(out, |_| Ok(()))?;
    let phrase = match symbol {
        Some(symbol) => out.push(symbol).map(|()| table.learn(phrase, start))?,
        None if phrase.index == EMPTY_PHRASE => {
            return Err(Error::data("index 0 is the empty phrase, so a symbol must follow it"));
        }
        None => phrase,
    };
    out.token(end, phrase.token_kind());
    Ok(())
}
