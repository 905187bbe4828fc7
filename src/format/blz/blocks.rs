//! Codes one block: with a tuned kernel where the options allow one, or else with the codec itself.

use super::packet;
use crate::base::bits::low_first::{LowFirstReader, LowFirstWriter};
use crate::base::{Error, Monitor, Result, Unit, counted, grouped};
use crate::codec::{Method, Options};
use crate::families::deflate::compress::Compressor;
use crate::families::deflate::inflate::Inflater;
use crate::families::dictionary::kernel::Lzw;
use crate::families::prefix::kernel;
use crate::families::tuned::Tuned;

/// No block is longer, before or after coding.
pub const MAX_BLOCK_BYTES: usize = 1 << 20;

const STORED: u8 = b'0';
const PACKET: u8 = b'P';
const HUFFMAN: u8 = b'H';
const LZW: u8 = b'W';
const DEFLATE: u8 = b'D';

/// A code tree for blocks of symbols, or a dictionary of bits, grows with the block, which bounds this.
fn packet_bytes(options: &Options) -> usize {
    if matches!(options.codec().method, Method::Table(_)) { 64 << 10 } else { 128 << 10 }
}

enum Coder {
    Packet(Unit),
    Huffman(kernel::Encoder),
    Lzw(Lzw),
    Deflate(Compressor),
}

pub struct BlockEncoder<'a> {
    options: &'a Options,
    coder: Coder,
    body: Vec<u8>,
    blocks: u64,
    stored: u64,
}

impl<'a> BlockEncoder<'a> {
    pub fn new(options: &'a Options, unit: Unit) -> Result<Self> {
        if !options.codec().is_lossless() {
            let name = options.codec().name;
            return Err(Error::usage(format!(
                "{name} does not give back every byte, so it cannot compress a file"
            )));
        }
        let coder = match Tuned::of(options) {
            Some(Tuned::Deflate(compressor)) => Coder::Deflate(compressor),
            Some(Tuned::Huffman) if unit == Unit::Byte => Coder::Huffman(kernel::Encoder::default()),
            Some(Tuned::Lzw(lzw)) if unit == Unit::Byte => Coder::Lzw(lzw),
            _ => Coder::Packet(unit),
        };
        Ok(Self { options, coder, body: Vec::new(), blocks: 0, stored: 0 })
    }

    pub fn block_bytes(&self) -> usize {
        match self.coder {
            Coder::Packet(_) => packet_bytes(self.options),
            Coder::Huffman(_) => kernel::MAX_BYTES,
            Coder::Lzw(_) | Coder::Deflate(_) => MAX_BLOCK_BYTES,
        }
    }

    /// Returns the frame's kind and body.
    pub fn encode<'b>(&'b mut self, block: &'b [u8]) -> Result<(u8, &'b [u8])> {
        let coded = match &mut self.coder {
            Coder::Huffman(encoder) => Some((HUFFMAN, encoder.encode(block))),
            Coder::Lzw(lzw) => Some((LZW, lzw.encode(block))),
            Coder::Deflate(compressor) => {
                let mut out = LowFirstWriter::default();
                compressor.write(block, 0, true, &mut out, &Monitor::default())?;
                self.body = out.bytes;
                Some((DEFLATE, &self.body[..]))
            }
            Coder::Packet(unit) => packet::encode(block, self.options, *unit)?.map(|body| {
                self.body = body;
                (PACKET, &self.body[..])
            }),
        };
        let shorter = coded.filter(|(_, body)| body.len() < block.len());
        self.blocks += 1;
        self.stored += u64::from(shorter.is_none());
        Ok(shorter.unwrap_or((STORED, block)))
    }

    pub fn notes(&self) -> Vec<String> {
        let name = self.options.codec().name;
        let stored = grouped(self.stored);
        match self.stored {
            0 => Vec::new(),
            all if all == self.blocks => {
                vec![format!("{name} gains nothing here, so the data is stored as it is.")]
            }
            _ => vec![format!(
                "{name} gains nothing on {stored} of {}, which are stored.",
                counted(self.blocks, "block")
            )],
        }
    }
}

/// Each kernel is set up when its first block comes.
pub struct BlockDecoder {
    options: Options,
    huffman: Option<kernel::Decoder>,
    lzw: Option<Lzw>,
    inflater: Option<Inflater>,
    out: Vec<u8>,
}

impl BlockDecoder {
    pub fn new(options: Options) -> Self {
        let lzw = if let Some(Tuned::Lzw(lzw)) = Tuned::of(&options) { Some(lzw) } else { None };
        Self { options, huffman: None, lzw, inflater: None, out: Vec::new() }
    }

    pub fn decode<'a>(&'a mut self, kind: u8, mut body: &'a [u8], length: usize) -> Result<&'a [u8]> {
        let wrong_length =
            || Error::data(format!("it does not decode to the {} that it states", counted(length, "byte")));
        let out = &mut self.out;
        let bytes = match (kind, &mut self.lzw) {
            (STORED, _) => body,
            (LZW, Some(lzw)) => lzw.decode(body, length)?,
            (HUFFMAN, _) => {
                out.resize(length, 0);
                self.huffman.get_or_insert_default().decode(body, out).map(|()| &out[..])?
            }
            (DEFLATE, _) => {
                out.clear();
                let mut keep = |bytes: &[u8]| {
                    out.extend_from_slice(bytes);
                    if out.len() > length { Err(wrong_length()) } else { Ok(()) }
                };
                self.inflater
                    .get_or_insert_default()
                    .read_stream(&mut LowFirstReader::new(&mut body, 0), &mut keep)?;
                out
            }
            // A code tree takes far more memory than its bits, so a forged block must not be larger than a real one.
            (PACKET, _) if length.max(body.len()) > packet_bytes(&self.options) => return Err(wrong_length()),
            (PACKET, _) => {
                *out = packet::decode(body, &self.options, length)?;
                out
            }
            _ => return Err(Error::data(format!("there is no block of kind {kind} for this codec"))),
        };
        if bytes.len() == length { Ok(bytes) } else { Err(wrong_length()) }
    }
}
