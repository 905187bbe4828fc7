//! LZW as a codec: the page's indexes as bits, highest first and with no padding, and as numbers.

use std::fmt::Write;
use std::sync::Arc;

use super::lz78::MAX_ENTRIES;
use super::shown::{DictionaryCodec, DictionaryRules, InitialDictionary, present};
use super::step::{PhraseSources, PhraseStep, PhraseWriter};
use crate::algorithms::lzw::{self, LzwDecoder, WhenFull};
use crate::base::{Alphabet, BitReader, Result, SymbolId, Unit, grouped};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Direction, Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, FieldCutter, Form, Method, OptionSpec, Options, Prepared,
    Rewritten, Role, SYMBOLS, Scanner, SchemeMethod, SideInformation, Spelling, Token, Uses, Variety,
    plain_numbers,
};
use crate::source::numbers::RowUse;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lzw",
    name: "LZW",
    summary: "indexes only: the dictionary starts with every symbol",
    how: "The dictionary starts with every symbol. Send the index of the longest phrase in it; that phrase \
          and the next symbol become a new entry.",
    how_to_decode: "Write each index's phrase. It begins a new entry, which ends in the first symbol of \
                    the next phrase, even if that phrase is this very entry.",
    options: &[ALPHABET.spec, SYMBOLS, FIRST, WIDTH, MAX_ENTRIES, FULL.spec, RESERVED, MARKS.spec],
    method: Method::Scheme(SchemeMethod { category: Category::Lossless, needs, prepare }),
};

const ALPHABET: ChoiceOption<bool, 2> = ChoiceOption::new(
    "alphabet",
    &["bytes", "used"],
    [true, false],
    "The dictionary starts with all 256 bytes, or with the symbols in use, which a decoder must be sent.",
)
.stated(&["The dictionary starts with all 256 bytes.", "The dictionary starts with the symbols that occur."])
.only_if(&[Condition::OverriddenBy("symbols")])
.with_role(Role::StartingAlphabet);

const FIRST: OptionSpec =
    OptionSpec::number("first", 0..=65536, &["0", "1"], "The index of the dictionary's first entry.")
        .stated(&["Number the entries from {}."])
        .varying(Variety::Rule(&["0", "1"]));

const RESERVED: OptionSpec = OptionSpec::number(
    "reserved",
    0..=65536,
    &["0", "1", "2"],
    "How many indexes are kept after the symbols. With 2 or more, decoding takes the first two as the clear code and the end code.",
).stated(&["", "After the symbols, keep {} of the indexes free."]).varying(Variety::Rule(&["0", "1", "2"]));

const MARKS: ChoiceOption<bool, 2> = ChoiceOption::new(
    "marks",
    &["false", "true"],
    [false, true],
    "Write the clear code first and at each reset, and the end code last. It reserves two indexes.",
)
.stated(&[
    "",
    "The two indexes after the symbols are the clear code, sent first, and the end code, sent last.",
]);

const WIDTH: OptionSpec = OptionSpec::number(
    "width",
    1..=32,
    &["growing", "9", "12", "16"],
    "The bits of an index: as many as the largest so far needs, or always N, which allows 2^N indexes.",
)
.stated(&["An index has as many bits as the largest so far needs.", "An index has {} bits."])
.only_if(&[Condition::Encoding]);

const FULL: ChoiceOption<WhenFull, 2> = ChoiceOption::new(
    "full",
    &["reset", "freeze"],
    [WhenFull::Reset, WhenFull::Freeze],
    "A full dictionary starts afresh, or stays as it is.",
)
.stated(&["A full dictionary starts afresh.", "A full dictionary stays as it is."])
.only_if(&[Condition::Changed("max-entries")]);

#[derive(Debug)]
struct Lzw {
    options: lzw::Options,
    starts_with_bytes: bool,
}

pub fn page_options(options: &Options) -> lzw::Options {
    lzw::Options {
        first_index: options.whole_number(&FIRST) as u32,
        reserved: options.whole_number(&RESERVED) as u32,
        sends_marks: options.choice(&MARKS),
        width: options.optional_number(&WIDTH).map(|width| width as u32),
        max_entries: options.whole_number(&MAX_ENTRIES) as u32,
        when_full: options.choice(&FULL),
    }
}

fn asks_for_bytes(options: &Options) -> bool {
    options.choice(&ALPHABET) && options.text(&SYMBOLS).is_empty()
}

fn needs(options: &Options, asked: Option<Unit>) -> Needs {
    let has_own_symbols = matches!(asked, Some(Unit::Grapheme | Unit::Word | Unit::Bit));
    if asks_for_bytes(options) && !has_own_symbols { Needs::Bytes } else { Needs::AnySymbols }
}

fn prepare(options: &Options, unit: Unit) -> Result<Arc<dyn Prepared>> {
    let starts_with_bytes = asks_for_bytes(options) && matches!(unit, Unit::Byte | Unit::Number);
    prepared(Lzw { options: page_options(options), starts_with_bytes })
}

impl Lzw {
    /// The page's alphabet: all byte values, or the ids of the symbols in use.
    fn page_alphabet(&self, alphabet: &Alphabet) -> Vec<u32> {
        if self.starts_with_bytes { (0..256).collect() } else { alphabet.ids().collect() }
    }

    fn page_symbol(&self, input: Input, id: SymbolId) -> u32 {
        if self.starts_with_bytes { input.value(id).into() } else { id }
    }

    fn decoder(&self, alphabet: &Alphabet) -> Result<(LzwDecoder<u32>, PhraseWriter)> {
        let decoder = LzwDecoder::new(&self.page_alphabet(alphabet), &self.options)?;
        Ok((
            decoder,
            PhraseWriter { holds_values: self.starts_with_bytes, is_late: true, ..Default::default() },
        ))
    }
}

impl Scheme for Lzw {
    type Step = PhraseStep;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: !self.starts_with_bytes, weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<PhraseStep>) -> Result<()> {
        let alphabet = self.page_alphabet(input.alphabet);
        let dictionary = self.options.dictionary(&alphabet)?;
        if dictionary.is_full() {
            let taken = grouped(dictionary.end() - self.options.first_index);
            out.notes.push(format!(
                "The dictionary is full with the {taken} entries it starts with, so it learns nothing."
            ));
        }
        let message = input.message.iter().map(|id| self.page_symbol(input, id));
        let mut sources = PhraseSources::default();
        for step in lzw::encode(message, &alphabet, &self.options) {
            let lzw::Step { phrase, index, width, change } = step?;
            let step = PhraseStep { index, width, has_symbol: false, change };
            out.bits().push(index.into(), width);
            out.emit(phrase.len(), sources.link(step, phrase.start, phrase.len()), step)?;
        }
        Ok(())
    }

    fn decode(
        &self,
        _: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<PhraseStep>,
    ) -> Result<()> {
        let (mut decoder, mut writer) = self.decoder(out.alphabet())?;
        while !payload.is_finished() {
            decoder.check_open()?;
            let width = decoder.width();
            let index = payload.take(width)?;
            let change = decoder.step(index, &mut writer.phrase)?;
            let step = PhraseStep { index: index as u32, width, has_symbol: false, change };
            writer.report(step, payload.position(), out)?;
        }
        Ok(())
    }
}

impl Notation for Lzw {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, " ")
    }

    fn write_token(&self, _: Input, _: &Token, step: &PhraseStep, _: BitReader, text: &mut String) {
        let _ = write!(text, "{}", step.index);
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<PhraseStep>,
    ) -> Result<()> {
        let (mut decoder, mut writer) = self.decoder(out.alphabet())?;
        while notation.next_token() {
            decoder.check_open()?;
            let width = decoder.width();
            let index = notation.number("an index")?;
            let change = decoder.step(index, &mut writer.phrase)?;
            out.bits().push(index, width);
            let step = PhraseStep { index: index as u32, width, has_symbol: false, change };
            writer.report(step, notation.position(), out)?;
        }
        Ok(())
    }

    fn tidy(&self, typed: &str) -> Result<Option<Rewritten>> {
        plain_numbers(typed, RowUse::List)
    }
}

impl Presenter for Lzw {
    fn present(&self, input: Input, run: Run<PhraseStep>) -> Result<Presentation> {
        let first = self.options.first_index;
        let alphabet = self.page_alphabet(input.alphabet);
        let dictionary = self.options.dictionary(&alphabet)?;
        let initial = InitialDictionary {
            entries: input.alphabet.ids().map(|id| (first + self.page_symbol(input, id), Some(id))).collect(),
            indexes: first..dictionary.end(),
            limit: dictionary.limit(),
            has_fixed_width: self.options.width.is_some(),
        };
        let has_marks = self.options.sends_marks || run.direction == Direction::Decoding;
        let rules = DictionaryRules {
            ends_in_index: true,
            clear_code: self.options.clear_code(&alphabet).filter(|_| has_marks),
            starts_with_bytes: self.starts_with_bytes,
        };
        Ok(present(input, DictionaryCodec::Lzw, initial, rules, run))
    }

    fn fields(&self, _: Input, _: &Token, step: &PhraseStep, bits: &mut FieldCutter) {
        bits.take_rest("index").showing(step.index);
    }
}
