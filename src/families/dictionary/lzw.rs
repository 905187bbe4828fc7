//! LZW: the dictionary starts with every symbol, so only indexes are sent.
//!
//! The payload is the indexes, highest bit first, with no padding, and without clear and end codes unless asked. After each
//! index, the phrase with the next symbol becomes an entry; a full dictionary resets or freezes in its
//! stead. A growing index is as wide as the largest index defined when it is written.

use super::phrase::Change;
use crate::codec::field::FieldCutter;
use std::fmt::Write;

use super::model::{DictionaryModel, Root, Variant};
use super::phrase::{Phrase, write_phrases};
use super::table::{MAX_ENTRIES, Shape, Table, WhenFull};
use super::trie::Trie;
use crate::base::{Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit, counted, grouped, index_width};
use crate::codec::{
    Codec, Emitter, Literals, Method, OptionSpec, Options, Output, Role, SYMBOLS, Scanner, Scheme, Stages,
    StreamMethod, Token, Trace,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lzw",
    name: "LZW",
    summary: "indexes only: the dictionary starts with every symbol",
    how: "The dictionary starts with every symbol. Send the index of the longest phrase in it; that phrase \
          and the next symbol become a new entry.",
    options: &[ALPHABET, SYMBOLS, FIRST, WIDTH, MAX_ENTRIES, FULL, RESERVED, MARKS],
    method: Method::Stream(StreamMethod { needs, prepare, is_lossless: true }),
};

const ALPHABET: OptionSpec = OptionSpec::choice(
    "alphabet",
    &["bytes", "used"],
    "The dictionary starts with all 256 bytes, or with the symbols in use, which a decoder must be sent.",
)
.with_role(Role::StartingAlphabet);

const FIRST: OptionSpec =
    OptionSpec::number("first", 0..=65536, &["0", "1"], "The index of the dictionary's first entry.");

const RESERVED: OptionSpec = OptionSpec::number(
    "reserved",
    0..=65536,
    &["0", "1", "2"],
    "How many indexes are kept after the symbols. With 2 or more, decoding takes the first two as the clear code and the end code.",
);
const MARKS: OptionSpec = OptionSpec::choice(
    "marks",
    &["false", "true"],
    "Write the clear code first and at each reset, and the end code last. It reserves two indexes.",
);

const WIDTH: OptionSpec = OptionSpec::number(
    "width",
    1..=32,
    &["growing", "9", "12", "16"],
    "The bits of an index: as many as the largest so far needs, or always N, which allows 2^N indexes.",
);

const FULL: OptionSpec =
    OptionSpec::choice("full", &["reset", "freeze"], "A full dictionary starts afresh, or stays as it is.");

#[derive(Debug)]
struct Lzw {
    starts_with_bytes: bool,
    first: u32,
    reserved: u32,
    writes_marks: bool,
    fixed_width: Option<u32>,
    max_entries: u32,
    when_full: WhenFull,
}

fn asks_for_bytes(options: &Options) -> bool {
    options.is(ALPHABET.key, "bytes") && options.is(SYMBOLS.key, "")
}

fn needs(options: &Options, asked: Option<Unit>) -> Needs {
    let has_own_symbols = matches!(asked, Some(Unit::Grapheme | Unit::Word | Unit::Bit));
    if asks_for_bytes(options) && !has_own_symbols { Needs::Bytes } else { Needs::AnySymbols }
}

fn prepare(options: &Options, unit: Unit) -> Result<Box<dyn Scheme>> {
    let writes_marks = options.is(MARKS.key, "true");
    let number = |spec: &OptionSpec| options.number(spec.key).map(|number| number as u32);
    Ok(Box::new(Lzw {
        starts_with_bytes: asks_for_bytes(options) && matches!(unit, Unit::Byte | Unit::Number),
        first: number(&FIRST).unwrap_or(0),
        reserved: number(&RESERVED).unwrap_or(0).max(if writes_marks { 2 } else { 0 }),
        writes_marks,
        fixed_width: number(&WIDTH),
        max_entries: number(&MAX_ENTRIES).unwrap_or(0),
        when_full: WhenFull::new(options),
    }))
}

impl Lzw {
    fn shape(&self, alphabet: &Alphabet) -> Result<Shape> {
        let roots = self.first..self.first + if self.starts_with_bytes { 256 } else { alphabet.len() as u32 };
        let (start, mut end) = (roots.end + self.reserved, self.first + self.max_entries);
        if let Some(width) = self.fixed_width {
            let needed = index_width(start.into());
            if width < needed {
                let last = start - 1;
                let needed = counted(needed, "bit");
                return Err(Error::usage(format!(
                    "width={width} is too narrow: the dictionary starts with indexes up to {last}, which take {needed}"
                )));
            }
            end = end.min(1_u32.checked_shl(width).unwrap_or(u32::MAX));
        }
        Ok(Shape {
            roots,
            root_length: 1,
            learned: start..end.max(start),
            when_full: self.when_full,
            fixed_width: self.fixed_width,
            least_width: 1,
        })
    }

    fn index_of(&self, input: Input, id: SymbolId) -> u32 {
        self.first + if self.starts_with_bytes { input.value(id).into() } else { id }
    }

    /// The clear code, if there is one. The end code is the index after it.
    fn clear_code(&self, alphabet: &Alphabet) -> Option<u32> {
        let symbols = if self.starts_with_bytes { 256 } else { alphabet.len() as u32 };
        (self.reserved >= 2).then_some(self.first + symbols)
    }

    fn write_mark(
        &self,
        table: &mut Table,
        alphabet: &Alphabet,
        clears: bool,
        out: &mut Emitter,
    ) -> Result<()> {
        let Some(clear_code) = self.clear_code(alphabet).filter(|_| self.writes_marks) else { return Ok(()) };
        let mark = table.mark(clear_code + u32::from(!clears), clears);
        out.bits().push(mark.index.into(), mark.width.into());
        out.token(0, mark.token_kind())
    }

    /// Decodes an index that ends at `end` in the coded data. Returns whether it is the end code.
    #[inline]
    fn take(&self, table: &mut Table, index: u64, end: u64, out: &mut Output) -> Result<bool> {
        match self.clear_code(out.alphabet()).and_then(|clear_code| index.checked_sub(clear_code.into())) {
            Some(mark @ (0 | 1)) => {
                out.token(end, table.mark(index as u32, mark == 0).token_kind());
                Ok(mark == 1)
            }
            _ => self.restore(table, table.look_up(index)?, end, out).map(|()| false),
        }
    }

    /// Writes out a token that ends at `end` in the coded data.
    ///
    /// The new entry is made at once, though its last symbol is still to come. If the next index is that
    /// entry, the copy runs on into its own first symbol, so the not-yet-defined index is no special case.
    #[inline]
    fn restore(&self, table: &mut Table, phrase: Phrase, end: u64, out: &mut Output) -> Result<()> {
        let start = out.len();
        phrase.write(out, |out| {
            let place = phrase.index - self.first;
            let id = if self.starts_with_bytes { out.id_of(&[place as u8])? } else { place };
            out.push(id)
        })?;
        out.token(end, table.learn(phrase, start).token_kind());
        Ok(())
    }
}

fn more_after_end() -> Error {
    Error::data("more follows the end code")
}

impl Scheme for Lzw {
    fn shares_alphabet(&self) -> bool {
        !self.starts_with_bytes
    }

    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        let shape = self.shape(input.alphabet)?;
        let message = input.message;
        if shape.learned.is_empty() {
            let taken = grouped(shape.learned.start - self.first);
            out.notes.push(format!(
                "The dictionary is full with the {taken} entries it starts with, so it learns nothing."
            ));
        }
        let roots: Vec<u32> = input.alphabet.ids().map(|id| self.index_of(input, id)).collect();
        let mut table = Table::new(shape);
        let mut trie = Trie::default();
        self.write_mark(&mut table, input.alphabet, true, out)?;
        let mut start = 0;
        while start < message.len() {
            let (index, end) =
                trie.longest(roots[message.get(start) as usize], message, start + 1, message.len());
            let phrase = table.learn(table.phrase(index), start);
            if end < message.len() {
                trie.follow(phrase, message.get(end));
            }
            out.bits().push(index.into(), phrase.width.into());
            out.token(end - start, phrase.token_kind())?;
            if phrase.change == Change::Reset && end < message.len() {
                self.write_mark(&mut table, input.alphabet, true, out)?;
            }
            start = end;
        }
        self.write_mark(&mut table, input.alphabet, false, out)
    }

    fn encode_tokens(&self, input: Input, tokens: &Trace, out: &mut Emitter) -> Result<()> {
        write_phrases(input, tokens, Literals::Raw, out)
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        let mut table = Table::new(self.shape(out.alphabet())?);
        while !payload.is_finished() {
            let index = payload.take(table.width())?;
            if self.take(&mut table, index, payload.position(), out)? && !payload.is_finished() {
                return Err(more_after_end());
            }
        }
        Ok(())
    }

    fn write_token(&self, _: Input, token: &Token, _: BitReader, text: &mut String) {
        if let Some(phrase) = Phrase::of(token) {
            let _ = write!(text, "{}", phrase.index);
        }
    }

    fn separator(&self) -> &'static str {
        " "
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let mut table = Table::new(self.shape(out.alphabet())?);
        let mut has_ended = false;
        // People copy indexes as a list in brackets, or each in its own.
        let is_filler = |c: char| c.is_whitespace() || ",;()[]<>⟨⟩".contains(c);
        loop {
            notation.take_while(is_filler);
            if notation.finish_sentence() {
                return Ok(());
            }
            if has_ended {
                return Err(more_after_end());
            }
            let index = notation.number("an index")?;
            has_ended = self.take(&mut table, index, notation.position(), out)?;
        }
    }

    fn fields(&self, _: Input, _: &Token, bits: &mut FieldCutter) {
        bits.take_rest("index");
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        let roots = Root::of_symbols(input, |id| self.index_of(input, id));
        Ok(vec![Box::new(DictionaryModel::new(
            &self.shape(input.alphabet)?,
            roots,
            Variant::Lzw,
            input,
            trace,
        ))])
    }
}
