//! Codes one block: with a tuned kernel where the options allow one, or else with the codec itself.

use super::frames::{BlzFrame, MAX_BLOCK_BYTES};
use super::packet;
use crate::base::bits::low_first::{LowFirstReader, LowFirstWriter};
use crate::base::{Error, Monitor, Result, Unit, counted};
use crate::codec::Options;
use crate::families::deflate::compress::Compressor;
use crate::families::deflate::inflate::Inflater;
use crate::families::dictionary::kernel::TunedLzw;
use crate::families::prefix::kernel;
use crate::families::tuned::Tuned;

pub const STORED: u8 = b'0';
const PACKET: u8 = b'P';
const HUFFMAN: u8 = b'H';
const LZW: u8 = b'W';
const DEFLATE: u8 = b'D';

/// A code tree for blocks of symbols, or a dictionary of bits, grows with the block, which bounds this.
fn packet_bytes(options: &Options) -> usize {
    if options.codec().table_method().is_some() { 64 << 10 } else { 128 << 10 }
}

enum BlockCoder {
    Packet(Unit),
    Huffman(kernel::HuffmanEncoder),
    Lzw(TunedLzw),
    Deflate(Compressor),
}

pub struct BlockEncoder<'a> {
    options: &'a Options,
    coder: BlockCoder,
}

impl<'a> BlockEncoder<'a> {
    pub fn new(options: &'a Options, unit: Unit) -> Self {
        let coder = match Tuned::of(options) {
            Some(Tuned::Deflate(compressor)) => BlockCoder::Deflate(compressor),
            Some(Tuned::Huffman) if unit == Unit::Byte => {
                BlockCoder::Huffman(kernel::HuffmanEncoder::default())
            }
            Some(Tuned::Lzw(lzw)) if unit == Unit::Byte => BlockCoder::Lzw(lzw),
            _ => BlockCoder::Packet(unit),
        };
        Self { options, coder }
    }

    pub fn block_bytes(&self) -> usize {
        match self.coder {
            BlockCoder::Packet(_) => packet_bytes(self.options),
            BlockCoder::Huffman(_) => kernel::MAX_BYTES,
            BlockCoder::Lzw(_) | BlockCoder::Deflate(_) => MAX_BLOCK_BYTES,
        }
    }

    /// A block that would not shrink is stored.
    pub fn encode(&mut self, block: Vec<u8>) -> Result<BlzFrame> {
        let coded = match &mut self.coder {
            BlockCoder::Huffman(encoder) => Some((HUFFMAN, encoder.encode(&block).to_vec())),
            BlockCoder::Lzw(lzw) => Some((LZW, lzw.encode(&block).to_vec())),
            BlockCoder::Deflate(compressor) => {
                let mut out = LowFirstWriter::default();
                compressor.write(&block, 0, true, &mut out, &Monitor::default())?;
                Some((DEFLATE, out.bytes))
            }
            BlockCoder::Packet(unit) => {
                packet::encode(&block, self.options, *unit)?.map(|body| (PACKET, body))
            }
        };
        let length = block.len();
        let (kind, body) = coded.filter(|(_, body)| body.len() < length).unwrap_or((STORED, block));
        Ok(BlzFrame { kind, length, body })
    }
}

/// Each kernel is set up when its first block comes.
pub struct BlockDecoder<'a> {
    options: &'a Options,
    huffman: Option<kernel::HuffmanDecoder>,
    lzw: Option<TunedLzw>,
    inflater: Option<Inflater>,
}

impl<'a> BlockDecoder<'a> {
    pub fn new(options: &'a Options) -> Self {
        let lzw = if let Some(Tuned::Lzw(lzw)) = Tuned::of(options) { Some(lzw) } else { None };
        Self { options, huffman: None, lzw, inflater: None }
    }

    pub fn decode(&mut self, BlzFrame { kind, length, body }: BlzFrame) -> Result<Vec<u8>> {
        let wrong_length =
            || Error::data(format!("it does not decode to the {} that it states", counted(length, "byte")));
        let bytes = match (kind, &mut self.lzw) {
            (STORED, _) => body,
            (LZW, Some(lzw)) => lzw.decode(&body, length)?.to_vec(),
            (HUFFMAN, _) => {
                let mut out = vec![0; length];
                self.huffman.get_or_insert_default().decode(&body, &mut out)?;
                out
            }
            (DEFLATE, _) => {
                let mut out = Vec::with_capacity(length);
                let mut keep = |bytes: &[u8]| {
                    out.extend_from_slice(bytes);
                    if out.len() > length { Err(wrong_length()) } else { Ok(()) }
                };
                let inflater = self.inflater.get_or_insert_default();
                inflater.read_stream(&mut LowFirstReader::new(&mut &body[..], 0), &mut keep)?;
                out
            }
            // A code tree takes far more memory than its bits, so a forged block must not be larger than a real one.
            (PACKET, _) if length.max(body.len()) > packet_bytes(self.options) => return Err(wrong_length()),
            (PACKET, _) => packet::decode(&body, self.options, length)?,
            _ => return Err(Error::data(format!("there is no block of kind {kind} for this codec"))),
        };
        if bytes.len() == length { Ok(bytes) } else { Err(wrong_length()) }
    }
}
