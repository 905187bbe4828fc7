//! A codec with its options, and what it can be asked to do.

use std::io::{Read, Write};
use std::sync::Arc;

use super::catalogue::CodecInfo;
use super::coded::Coded;
use crate::analysis::Request;
use crate::base::{Error, MAX_BYTES, Unit};
use crate::codec::Options;
use crate::families::registry;
use crate::format::{self, blz};
use crate::input::{foreign, picture};
use crate::source::{Content, table};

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
    /// Every codec, in the order of `bitlens codecs`.
    ///
    /// ```
    /// let lzw = bitlens::Coder::codecs().find(|codec| codec.id() == "lzw").unwrap();
    /// let width = lzw.options().find(|option| option.key() == "width").unwrap();
    /// assert_eq!((width.default_value(), width.pattern().as_str()), ("growing", "growing|1..32"));
    /// ```
    pub fn codecs() -> impl Iterator<Item = CodecInfo> {
        registry::CODECS.iter().map(|&codec| CodecInfo(codec))
    }

    /// The codec with this id, as `bitlens codecs` lists them, with its default options.
    pub fn new(codec: &str) -> Result<Self, Error> {
        Ok(Self { request: Request::new(Options::defaults(registry::find(codec)?)) })
    }

    /// What the codec is, and which options it has.
    pub fn codec(&self) -> CodecInfo {
        CodecInfo(self.request.options.codec())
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
        Coded::new(Request { weights, ..self.request.clone() })
    }

    /// The bytes as a `.blz` file, which names its codec and options. The codec must be lossless.
    pub fn compress(&self, bytes: &[u8]) -> Result<Vec<u8>, Error> {
        let mut file = Vec::new();
        self.compress_stream(bytes, &mut file)?;
        Ok(file)
    }

    /// As [`Self::compress`], for an input of any size, in bounded memory.
    pub fn compress_stream(&self, mut input: impl Read, mut output: impl Write) -> Result<(), Error> {
        let unit = self.request.unit.unwrap_or(Unit::Byte);
        if unit != Unit::Byte && !unit.is_text() {
            return Err(Error::usage(format!("a file cannot be compressed with the unit {}", unit.id())));
        }
        let encoder = (blz::WRITER.prepare)(self.request.options.clone(), unit)?;
        encoder(&mut input, &mut |piece| output.write_all(piece).map_err(write_failure))?;
        output.flush().map_err(write_failure)
    }

    /// Restores a `.blz`, gzip, zlib, `.Z` or bzip2 file, or a JPEG file as PNG, to at most 256 MiB.
    pub fn decompress(mut file: &[u8]) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        format::decompress(&mut file, &mut |piece| {
            if bytes.len() + piece.len() > MAX_BYTES {
                return Err(Error::data(
                    "the output would pass the limit of 256 MiB; decompress it as a stream",
                ));
            }
            bytes.extend_from_slice(piece);
            Ok(())
        })?;
        Ok(bytes)
    }

    /// As [`Self::decompress`], for an output of any size. What was written before an error stays written.
    pub fn decompress_stream(mut input: impl Read, mut output: impl Write) -> Result<(), Error> {
        format::decompress(&mut input, &mut |piece| output.write_all(piece).map_err(write_failure))?;
        output.flush().map_err(write_failure)
    }

    fn analyse_content(&self, content: Content) -> Result<Coded, Error> {
        let mut request = self.request.clone();
        if request.unit != Some(Unit::Byte) {
            request.notes.extend(foreign::note(content.bytes()));
        }
        request.content = Some(picture::with_reader(content));
        Coded::new(request)
    }
}

fn write_failure(error: std::io::Error) -> Error {
    Error::data(format!("writing failed: {error}"))
}
