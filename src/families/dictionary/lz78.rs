//! LZ78 as a codec: the page's tokens as bits, and as text such as `(3,b)`.

use std::sync::Arc;

use super::shown::{DictionaryCodec, DictionaryRules, InitialDictionary, present};
use super::step::{PhraseSources, PhraseStep, PhraseWriter, write_pair};
use crate::algorithms::lz78::{self, Lz78Decoder, WhenFull};
use crate::base::{Alphabet, BitReader, Bits, Error, Result, SymbolId, Unit};
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, ChoiceOption, Codec, Condition, FieldCutter, Form, LITERAL, Literals, Method, OptionSpec,
    Options, Prepared, SYMBOLS, Scanner, SchemeMethod, SideInformation, Spelling, Token, TokenShape, Uses,
    Variety,
};
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lz78",
    name: "LZ78",
    summary: "a known phrase's index and one more symbol",
    how: "Send the index of the longest phrase in the dictionary, and the symbol after it. The two \
          together become the dictionary's next phrase.",
    how_to_decode: "Write the phrase that has the token's index, and then the token's symbol. The two \
                    together become the dictionary's next phrase.",
    options: &[
        END.spec,
        MAX_ENTRIES,
        FULL.spec,
        LITERAL.varying(Variety::None),
        SYMBOLS.varying(Variety::None),
    ],
    method: Method::Scheme(SchemeMethod {
        category: Category::Lossless,
        needs: |_, _| Needs::AnySymbols,
        prepare,
    }),
};

const END: ChoiceOption<bool, 2> = ChoiceOption::new(
    "end",
    &["repeat", "index"],
    [false, true],
    "A last phrase that is already known is sent as its prefix and last symbol, or as its index alone.",
)
.stated(&[
    "A last phrase that is already known is sent as its prefix and its last symbol.",
    "A last phrase that is already known is sent as its index alone.",
])
.only_if(&[Condition::Encoding]);

pub const MAX_ENTRIES: OptionSpec = OptionSpec::number(
    "max-entries",
    1..=1 << 22,
    &["65536", "4096", "512", "16", "8", "4"],
    "The most entries that the dictionary holds, counting those that it starts with.",
)
.stated(&["", "The dictionary is full at {} entries."])
.taught_as(&[16, 512, 4096], &[4, 8, 32]);

const FULL: ChoiceOption<WhenFull, 3> = ChoiceOption::new(
    "full",
    &["evict", "freeze", "reset"],
    [WhenFull::Evict, WhenFull::Freeze, WhenFull::Reset],
    "A full dictionary drops the least used phrase that no other extends, stays as it is, or starts afresh.",
)
.stated(&[
    "A full dictionary drops the least used phrase that no other extends.",
    "A full dictionary stays as it is.",
    "A full dictionary starts afresh.",
])
.only_if(&[Condition::Changed("max-entries")]);

#[derive(Debug)]
struct Lz78 {
    options: lz78::Options,
    literals: Literals,
}

fn prepare(options: &Options, unit: Unit) -> Result<Arc<dyn Prepared>> {
    let literals = Literals::new(options, unit);
    let options = lz78::Options {
        max_entries: options.whole_number(&MAX_ENTRIES) as u32,
        when_full: options.choice(&FULL),
        may_end_in_index: options.choice(&END),
    };
    prepared(Lz78 { options, literals })
}

impl Lz78 {
    fn write_bits(&self, alphabet: &Alphabet, step: PhraseStep, symbol: Option<SymbolId>, bits: &mut Bits) {
        bits.push(step.index.into(), step.width);
        if let Some(symbol) = symbol {
            self.literals.write(alphabet, symbol, bits);
        }
    }
}

impl Scheme for Lz78 {
    type Step = PhraseStep;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses { alphabet: self.literals.needs_alphabet(), weights: false }
    }

    fn encode(&self, input: Input, out: &mut Emitter<PhraseStep>) -> Result<()> {
        let mut sources = PhraseSources::default();
        for step in lz78::encode(input.message.iter(), &self.options) {
            let lz78::Step { phrase, index, width, symbol, change } = step?;
            let step = PhraseStep { index, width, has_symbol: symbol.is_some(), change };
            self.write_bits(input.alphabet, step, symbol, out.bits());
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
        let mut decoder = Lz78Decoder::new(&self.options);
        let mut writer = PhraseWriter::default();
        while !payload.is_finished() {
            let width = decoder.width();
            let index = payload.take(width)?;
            let has_symbol = !(self.options.may_end_in_index && payload.is_finished());
            let symbol = has_symbol.then(|| self.literals.read(payload, out)).transpose()?;
            let change = decoder.step(index, symbol, &mut writer.phrase)?;
            writer.report(
                PhraseStep { index: index as u32, width, has_symbol, change },
                payload.position(),
                out,
            )?;
        }
        Ok(())
    }
}

impl Notation for Lz78 {
    fn form(&self) -> Form {
        Form::new(Spelling::Tokens, "").shaped(TokenShape::Tuple { fields: 2 })
    }

    fn write_token(&self, input: Input, token: &Token, step: &PhraseStep, _: BitReader, text: &mut String) {
        write_pair(input, token, step, text);
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<PhraseStep>,
    ) -> Result<()> {
        let mut decoder = Lz78Decoder::new(&self.options);
        let mut writer = PhraseWriter::default();
        while notation.next_token() {
            let (index, symbol) = read_pair(notation, out.unit())?;
            if symbol.is_none() && notation.clone().next_token() {
                return Err(Error::data("only the last token may lack its symbol"));
            }
            let symbol = symbol.map(|symbol| out.id_of(&symbol)).transpose()?;
            let width = decoder.width();
            let change = decoder.step(index, symbol, &mut writer.phrase)?;
            let step = PhraseStep { index: index as u32, width, has_symbol: symbol.is_some(), change };
            let mut bits = std::mem::take(out.bits());
            self.write_bits(out.alphabet(), step, symbol, &mut bits);
            *out.bits() = bits;
            writer.report(step, notation.position(), out)?;
        }
        Ok(())
    }
}

impl Presenter for Lz78 {
    fn present(&self, input: Input, run: Run<PhraseStep>) -> Result<Presentation> {
        let limit = self.options.max_entries;
        let initial =
            InitialDictionary { entries: vec![(0, None)], indexes: 0..1, limit, has_fixed_width: false };
        let rules = DictionaryRules { ends_in_index: self.options.may_end_in_index, ..Default::default() };
        Ok(present(input, DictionaryCodec::Lz78, initial, rules, run))
    }

    /// As the notation, but with the symbol as the panes name it.
    fn label(&self, input: Input, token: &Token, step: &PhraseStep, _: BitReader) -> String {
        format!("({},{})", step.index, symbol_label(input, token, step))
    }

    fn fields(&self, input: Input, token: &Token, step: &PhraseStep, bits: &mut FieldCutter) {
        bits.take("index", step.width).showing(step.index);
        bits.take_rest("symbol").showing(symbol_label(input, token, step));
    }
}

/// It is empty for a last token that has no symbol.
fn symbol_label(input: Input, token: &Token, step: &PhraseStep) -> String {
    if step.has_symbol { input.alphabet.label(input.message.get(token.input.end - 1)) } else { String::new() }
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
