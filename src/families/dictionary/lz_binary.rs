//! Lempel–Ziv on bits: LZ78 with a dictionary that starts as 0 and 1, and no empty phrase.

use std::ops::Range;
use std::sync::Arc;

use super::bit_trie::BitTrie;
use super::shown::{DictionaryCodec, DictionaryRules, InitialDictionary, present};
use super::step::{PhraseSources, PhraseStep};
use crate::algorithms::dictionary::{Change, Dictionary, WhenFull};
use crate::base::{BitReader, Error, Result, Unit, counted, grouped, index_width};
use crate::codec::notation::reading::groups;
use crate::codec::recording::Presentation;
use crate::codec::scheme::{Emitter, Notation, Presenter, Receiver, Run, Scheme, prepared};
use crate::codec::{
    Category, Codec, Convention, FieldCutter, Form, Method, OptionSpec, Options, Output, Prepared, Scanner,
    SchemeMethod, SideInformation, Spelling, Token, TokenKind, Uses, write_digits,
};
use crate::source::{Input, Needs, is_separator};

pub static CODEC: Codec = Codec {
    id: "lz-binary",
    name: "Binary LZ",
    summary: "LZ78 on bits: a prefix's index and one more bit",
    how: "Cut the bits into phrases not seen before. Send each as the index of its prefix, in as few bits \
          as the dictionary needs, and its last bit.",
    how_to_decode: "Read an index, in as many bits as the dictionary needs, and one bit more. Write that \
                    phrase and the bit: together they are the next entry.",
    options: &[WIDTH],
    method: Method::Scheme(SchemeMethod { category: Category::Lossless, needs: |_, _| Needs::Bits, prepare }),
};

const WIDTH: OptionSpec = OptionSpec::number(
    "width",
    2..=22,
    &["growing", "3", "4", "8"],
    "The bits of an index: as many as the dictionary needs, or always N. With N, 0 and 1 are entries 1 and 2, and no bit is sent alone.",
).stated(&["An index has as many bits as the dictionary needs.", "An index has {} bits, and 0 and 1 are the entries 1 and 2."]).taught_as(&[2, 3, 4, 5, 8], &[]);

/// The limit bounds the dictionary's memory. Noise reaches it after about 11 MB.
const MAX_WIDTH: u32 = 22;

#[derive(Debug)]
struct LzBinary {
    fixed_width: Option<u32>,
    /// The index of the phrase 0. That of the phrase 1 follows it.
    first: u32,
}

fn prepare(options: &Options, _: Unit) -> Result<Arc<dyn Prepared>> {
    let fixed_width = options.optional_number(&WIDTH).map(|width| width as u32);
    prepared(LzBinary { fixed_width, first: fixed_width.is_some().into() })
}

impl LzBinary {
    fn dictionary(&self) -> Dictionary<u32> {
        let learnable = self.first + 2..1 << self.fixed_width.unwrap_or(MAX_WIDTH);
        Dictionary::new(self.first..learnable.start, &[0, 1], learnable, WhenFull::Freeze)
    }

    fn width(&self, dictionary: &Dictionary<u32>) -> u32 {
        self.fixed_width.unwrap_or(index_width(dictionary.end().into()))
    }

    /// Whether the phrase that starts here is the first bit, which a growing index sends alone.
    fn is_sent_alone(&self, start: usize) -> bool {
        start == 0 && self.fixed_width.is_none()
    }

    /// Decodes the bits. Where a notation has dots, they must agree with the widths: `typed_lengths`
    /// catches a miscopied word at once, which would otherwise garble all that follows.
    fn read_words(
        &self,
        bits: &mut BitReader,
        mut typed_lengths: impl Iterator<Item = u64>,
        out: &mut Receiver<PhraseStep>,
    ) -> Result<()> {
        let mut dictionary = self.dictionary();
        // Where each learned phrase stands in the output. A copy is quicker than following its prefixes.
        let mut learned: Vec<Range<u32>> = Vec::new();
        let mut sources = PhraseSources::default();
        while !bits.is_finished() {
            let width = self.width(&dictionary);
            let has_symbol = !self.is_sent_alone(out.len()) && bits.remaining() != u64::from(width);
            let length = u64::from(width) + u64::from(has_symbol);
            if let Some(typed) = typed_lengths.next().filter(|&typed| typed != length) {
                let rule = match out.len() {
                    _ if self.fixed_width.is_some() => format!("width={width} makes words of {}", width + 1),
                    0 => "the first bit is sent alone".into(),
                    _ => format!(
                        "{} entries need {} before the last bit",
                        grouped(dictionary.end()),
                        counted(width, "index bit")
                    ),
                };
                return Err(Error::data(format!("the word has {}, but {rule}", counted(typed, "bit"))));
            }
            let index = dictionary.check(bits.take(width)?, dictionary.end())?;
            let start = out.len();
            match index - self.first {
                bit @ 0..2 => write_bit(bit, out)?,
                place => {
                    let known = &learned[place as usize - 2];
                    out.copy(known.start as usize, known.len() as u64)?;
                }
            }
            let mut change = Change::Nothing;
            if has_symbol {
                let bit = bits.bit()?.into();
                write_bit(bit, out)?;
                change = dictionary.learn(index, bit);
            }
            if change.new_index().is_some() {
                learned.push(start as u32..out.len() as u32);
            }
            let step = PhraseStep { index, width, has_symbol, change };
            let kind = if out.is_tracing() {
                sources.link(step, start, out.len() - start)
            } else {
                TokenKind::Literals
            };
            out.report(bits.position(), kind, step);
        }
        Ok(())
    }
}

fn write_bit(bit: u32, out: &mut Output) -> Result<()> {
    let id = out.id_of(&[bit as u8])?;
    out.push(id)
}

impl Scheme for LzBinary {
    type Step = PhraseStep;
    type Model = ();

    fn uses(&self) -> Uses {
        Uses::default()
    }

    fn encode(&self, input: Input, out: &mut Emitter<PhraseStep>) -> Result<()> {
        // Ids go by first appearance, so they are either the bits or their opposites.
        let flip = u32::from(input.value(0));
        let mut bits = input.message.iter().map(|id| id ^ flip);
        let mut dictionary = self.dictionary();
        let mut trie = BitTrie::new(self.first);
        let mut sources = PhraseSources::default();
        let mut start = 0;
        let mut length = 0;
        while start < input.message.len() {
            let width = self.width(&dictionary);
            // A phrase is about as long as the one before it.
            trie.fetch_ahead(bits.clone(), length);
            let phrase = match self.is_sent_alone(start) {
                true => trie.longest_phrase(bits.next().into_iter()),
                false => trie.longest_phrase(&mut bits),
            };
            out.bits().push(phrase.index.into(), width);
            let mut change = Change::Nothing;
            if let Some(bit) = phrase.next_bit {
                out.bits().push(bit.into(), 1);
                change = dictionary.learn(phrase.index, bit);
            }
            if let Some(index) = change.new_index() {
                trie.extend(&phrase, index);
            }
            let has_symbol = phrase.next_bit.is_some();
            length = phrase.length + usize::from(has_symbol);
            if out.wants_steps() {
                let step = PhraseStep { index: phrase.index, width, has_symbol, change };
                out.emit(length, sources.link(step, start, length), step)?;
            } else {
                out.skip(length)?;
            }
            start += length;
        }
        Ok(())
    }

    fn decode(
        &self,
        _: &mut BitReader,
        payload: &mut BitReader,
        out: &mut Receiver<PhraseStep>,
    ) -> Result<()> {
        self.read_words(payload, std::iter::empty(), out)
    }
}

impl Notation for LzBinary {
    fn form(&self) -> Form {
        Form::new(Spelling::BITS, ".")
    }

    fn write_token(&self, _: Input, _: &Token, _: &PhraseStep, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn read(
        &self,
        notation: &mut Scanner,
        _: &SideInformation,
        out: &mut Receiver<PhraseStep>,
    ) -> Result<()> {
        let dotted = if notation.rest().contains('.') { notation.rest() } else { "" };
        let lengths = dotted.split('.').map(|word| word.matches(['0', '1']).count() as u64);
        self.read_words(&mut notation.digits()?.reader(), lengths.filter(|&length| length > 0), out)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let mut lengths = groups(notation, |c| c == '.' || is_separator(c)).map(|(word, _)| word.len());
        match (lengths.next(), lengths.next(), self.fixed_width) {
            (Some(first @ 3..), Some(second), None) if first == second => {
                vec![Convention::with(WIDTH.key, first - 1)]
            }
            _ => Vec::new(),
        }
    }
}

impl Presenter for LzBinary {
    fn present(&self, input: Input, run: Run<PhraseStep>) -> Result<Presentation> {
        let initial = InitialDictionary {
            entries: input
                .alphabet
                .ids()
                .map(|id| (self.first + u32::from(input.value(id)), Some(id)))
                .collect(),
            indexes: self.first..self.first + 2,
            limit: self.dictionary().limit(),
            has_fixed_width: self.fixed_width.is_some(),
        };
        let rules = DictionaryRules { ends_in_index: true, ..Default::default() };
        Ok(present(input, DictionaryCodec::Binary, initial, rules, run))
    }

    /// The bits stand above the label already, so it says what they mean.
    fn label(&self, input: Input, token: &Token, step: &PhraseStep, _: BitReader) -> String {
        if !step.has_symbol {
            return step.index.to_string();
        }
        format!("{}+{}", step.index, input.value(input.message.get(token.input.end - 1)))
    }

    fn fields(&self, input: Input, token: &Token, step: &PhraseStep, bits: &mut FieldCutter) {
        bits.take("index", step.width).showing(step.index);
        bits.take_rest("last bit").showing(input.value(input.message.get(token.input.end - 1)));
    }
}
