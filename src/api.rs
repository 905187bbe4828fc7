//! The public face of the library. It is small on purpose: what is public stays supported.

use crate::analysis::readings;
use crate::source::table;
use std::fmt::Display;
use std::sync::Arc;

use crate::analysis::{Analysis, Notation, Request, Stats};
use crate::base::{Error, Monitor, Unit};
use crate::codec::Options;
use crate::families::registry;
use crate::input::picture;
use crate::source::Content;

/// A codec with its options.
///
/// ```
/// use bitlens::Coder;
///
/// let coded = Coder::new("huffman")?.option("ties", "last")?.analyse_text("abracadabra")?;
/// assert_eq!(coded.stats().payload_bits, Some(23));
/// assert_eq!(coded.codewords().next(), Some(("a".into(), "0".into())));
/// assert_eq!(coded.decode(&coded.notation().to_string())?, b"abracadabra");
///
/// let table = Coder::new("shannon-fano")?.analyse_weights("a=1/2, b=25%, c=0.25")?;
/// assert_eq!(table.stats().average_length, Some(1.5));
/// assert_eq!(table.decode("11 0 10")?, b"cab");
/// # Ok::<(), bitlens::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Coder {
    request: Request,
}

impl Coder {
    /// The codec with this id, as `bitlens codecs` lists them, with its default options.
    pub fn new(codec: &str) -> Result<Self, Error> {
        Ok(Self { request: Request::new(Options::defaults(registry::find(codec)?)) })
    }

    /// Sets one of the codec's options.
    pub fn option(mut self, key: &str, value: &str) -> Result<Self, Error> {
        self.request.options.set(key, value)?;
        Ok(self)
    }

    /// Sets what one symbol is. Without this, it is a character of text or a byte of bytes.
    #[must_use]
    pub fn unit(mut self, unit: Unit) -> Self {
        self.request.unit = Some(unit);
        self
    }

    /// Codes a text, exactly as given.
    pub fn analyse_text(&self, text: &str) -> Result<Coded, Error> {
        self.analyse_content(text.to_owned().into())
    }

    /// Codes bytes.
    pub fn analyse_bytes(&self, bytes: &[u8]) -> Result<Coded, Error> {
        self.analyse_content(bytes.to_vec().into())
    }

    /// Builds a code, with no message, from a table such as `a=12, b=40` or `0.4 0.6`.
    pub fn analyse_weights(&self, table: &str) -> Result<Coded, Error> {
        let weights = Some(Arc::new(table::weights(table)?));
        Coded::new(&Request { weights, ..self.request.clone() })
    }

    fn analyse_content(&self, content: Content) -> Result<Coded, Error> {
        Coded::new(&Request { content: Some(picture::with_reader(content)), ..self.request.clone() })
    }
}

/// What a [`Coder`] made of one input.
#[derive(Debug)]
pub struct Coded {
    analysis: Analysis,
    unit: Option<Unit>,
}

impl Coded {
    fn new(request: &Request) -> Result<Self, Error> {
        let analysis = Analysis::new(&Request { detail: 0, ..request.clone() }, &Monitor::default())?;
        Ok(Self { analysis, unit: request.unit })
    }

    /// The sizes, the entropy and the other figures.
    pub fn stats(&self) -> &Stats {
        self.analysis.all_stats()
    }

    /// What had to be assumed about the input, in sentences.
    pub fn notes(&self) -> &[String] {
        &self.analysis.notes
    }

    /// Each symbol that has a codeword, with that word, in table order. A byte that is not printable
    /// ASCII is named like `0x1B`.
    pub fn codewords(&self) -> impl Iterator<Item = (String, String)> + '_ {
        let source = &self.analysis.source;
        let entry =
            |&id| Some((source.alphabet.text(id).into_owned(), self.analysis.table()?.shown_word(id)?));
        source.order.iter().filter_map(entry)
    }

    /// The coded message as `bitlens encode` prints it. It is made as it is displayed.
    pub fn notation(&self) -> impl Display + '_ {
        Notation(&self.analysis)
    }

    /// Decodes a notation with this code. Text comes back as UTF-8, numbers and bits as digits.
    pub fn decode(&self, notation: &str) -> Result<Vec<u8>, Error> {
        Ok(readings::decode_with(&self.analysis, notation, self.unit)?.bytes)
    }
}
