//! Lempel–Ziv on bits: LZ78 with a dictionary that starts as 0 and 1, and no empty phrase.

use super::model::{DictionaryModel, Root, Variant};
use super::phrase::Phrase;
use super::table::{Shape, Table, WhenFull};
use crate::base::Unit;
use crate::base::{BitReader, Bits, Error, Result, counted, grouped};
use crate::codec::Convention;
use crate::codec::OptionSpec;
use crate::codec::Options;
use crate::codec::field::FieldCutter;
use crate::codec::notation::reading::groups;
use crate::codec::{
    Codec, Emitter, Method, Output, Scanner, Scheme, Stages, StreamMethod, Token, Trace, write_digits,
};
use crate::source::number_list::is_separator;
use crate::source::{Input, Needs};

pub static CODEC: Codec = Codec {
    id: "lz-binary",
    name: "Binary LZ",
    summary: "LZ78 on bits: a prefix's index and one more bit",
    how: "Cut the bits into phrases not seen before. Send each as the index of its prefix, in as few bits \
          as the dictionary needs, and its last bit.",
    options: &[WIDTH],
    method: Method::Stream(StreamMethod { needs: |_, _| Needs::Bits, prepare, is_lossless: true }),
};

const WIDTH: OptionSpec = OptionSpec::number(
    "width",
    2..=22,
    &["growing", "3", "4", "8"],
    "The bits of an index: as many as the dictionary needs, or always N. With N, 0 and 1 are entries 1 and 2, and no bit is sent alone.",
);

/// The limit keeps the dictionary within 64 MiB. Noise reaches it after about 11 MB.
const GROWING: Shape = Shape {
    roots: 0..2,
    root_length: 1,
    learned: 2..1 << 22,
    when_full: WhenFull::Freeze,
    fixed_width: None,
    least_width: 1,
};

/// Entry 0 extends nothing, so its index is free to mean that there is no extension.
const NO_EXTENSION: u32 = 0;

#[derive(Debug)]
struct LzBinary {
    shape: Shape,
}

fn prepare(options: &Options, _: Unit) -> Result<Box<dyn Scheme>> {
    let shape = match options.number(WIDTH.key) {
        Some(width) => {
            Shape { roots: 1..3, learned: 3..1 << width, fixed_width: Some(width as u32), ..GROWING }
        }
        None => GROWING,
    };
    Ok(Box::new(LzBinary { shape }))
}

/// Whether the phrase that starts here is the first bit, which a growing index sends alone.
fn is_sent_alone(shape: &Shape, start: usize) -> bool {
    start == 0 && shape.fixed_width.is_none()
}

impl Scheme for LzBinary {
    fn encode(&self, input: Input, out: &mut Emitter) -> Result<()> {
        // Ids go by first appearance, so they are either the bits or their opposites.
        let flip = u32::from(input.value(0));
        let mut bits = input.message.iter().map(|id| id ^ flip);
        let mut table = Table::new(self.shape.clone());
        let mut extensions = vec![[NO_EXTENSION; 2]; self.shape.roots.end as usize];
        let mut start = 0;
        while let Some(first_bit) = bits.next() {
            let mut index = self.shape.roots.start + first_bit;
            let mut last_bit = None;
            while !is_sent_alone(&self.shape, start)
                && let Some(bit) = bits.next()
            {
                match extensions[index as usize][bit as usize] {
                    NO_EXTENSION => {
                        last_bit = Some(bit);
                        break;
                    }
                    longer => index = longer,
                }
            }
            let mut phrase = table.phrase(index);
            out.bits().push(index.into(), phrase.width.into());
            if let Some(bit) = last_bit {
                out.bits().push(bit.into(), 1);
                phrase = table.learn(phrase, start);
                if let Some(entry) = phrase.made() {
                    extensions[index as usize][bit as usize] = entry;
                    extensions.push([NO_EXTENSION; 2]);
                }
            }
            let length = phrase.length as usize + usize::from(last_bit.is_some());
            out.token(length, phrase.token_kind())?;
            start += length;
        }
        Ok(())
    }

    fn decode(&self, _: &mut BitReader, payload: &mut BitReader, out: &mut Output) -> Result<()> {
        read_words(&self.shape, payload, std::iter::empty(), out)
    }

    fn write_token(&self, _: Input, _: &Token, bits: BitReader, text: &mut String) {
        write_digits(bits, text);
    }

    fn separator(&self) -> &'static str {
        "."
    }

    fn digit_bits(&self) -> Option<u32> {
        Some(1)
    }

    fn read_notation(&self, notation: &mut Scanner, out: &mut Output) -> Result<()> {
        let dotted = if notation.rest().contains('.') { notation.rest() } else { "" };
        let lengths = dotted.split('.').map(|word| word.matches(['0', '1']).count() as u64);
        read_words(&self.shape, &mut notation.digits()?.reader(), lengths.filter(|&length| length > 0), out)
    }

    fn other_readings(&self, notation: &str) -> Vec<Convention> {
        let lengths: Vec<usize> =
            groups(notation, |c| c == '.' || is_separator(c)).map(|(word, _)| word.len()).collect();
        let is_even = matches!(lengths[..], [first, second, ..] if first == second && first > 2);
        Vec::from_iter(
            (is_even && self.shape.fixed_width.is_none())
                .then(|| Convention::with(WIDTH.key, lengths[0] - 1)),
        )
    }

    /// The bits stand above the label already, so it says what they mean.
    fn label(&self, input: Input, token: &Token, _: BitReader) -> String {
        match Phrase::of(token) {
            Some(phrase) if token.input.len() > phrase.length as usize => {
                format!("{}+{}", phrase.index, input.value(input.message.get(token.input.end - 1)))
            }
            Some(phrase) => phrase.index.to_string(),
            _ => String::new(),
        }
    }

    fn fields(&self, _: Input, token: &Token, bits: &mut FieldCutter) {
        bits.take("index", Phrase::of(token).map_or(0, |phrase| phrase.width));
        bits.take_rest("last bit");
    }

    fn stages(&self, input: Input, trace: &Trace, _: &Bits) -> Result<Stages> {
        let roots = Root::of_symbols(input, |id| self.shape.roots.start + u32::from(input.value(id)));
        Ok(vec![Box::new(DictionaryModel::new(&self.shape, roots, Variant::Binary, input, trace))])
    }
}

/// Decodes the bits. Where a notation has dots, they must agree with the widths: `typed_lengths`
/// catches a miscopied word at once, which would otherwise garble all that follows.
fn read_words(
    shape: &Shape,
    bits: &mut BitReader,
    mut typed_lengths: impl Iterator<Item = u64>,
    out: &mut Output,
) -> Result<()> {
    let mut table = Table::new(shape.clone());
    while !bits.is_finished() {
        let start = out.len();
        let width = u64::from(table.width());
        let has_last_bit = !is_sent_alone(shape, start) && bits.remaining() != width;
        if let Some(typed) = typed_lengths.next().filter(|&typed| typed != width + u64::from(has_last_bit)) {
            let rule = match start {
                _ if shape.fixed_width.is_some() => format!("width={width} makes words of {}", width + 1),
                0 => "the first bit is sent alone".into(),
                _ => format!(
                    "{} entries need {} before the last bit",
                    grouped(table.end()),
                    counted(width, "index bit")
                ),
            };
            return Err(Error::data(format!("the word has {}, but {rule}", counted(typed, "bit"))));
        }
        let mut phrase = table.read(bits)?;
        phrase.write(out, |out| write_bit(phrase.index == shape.roots.start + 1, out))?;
        if has_last_bit {
            write_bit(bits.bit()?, out)?;
            phrase = table.learn(phrase, start);
        }
        out.token(bits.position(), phrase.token_kind());
    }
    Ok(())
}

fn write_bit(bit: bool, out: &mut Output) -> Result<()> {
    let id = out.id_of(&[bit.into()])?;
    out.push(id)
}
