//! A stream: `BZh`, the level, the blocks, and an end mark with a checksum of their checksums.

use super::block::{BLOCK_MARK, Bzip2Block};
use super::runs;
use crate::base::bits::low_first::cut_short;
use crate::base::{BitReader, Bits, Error, Monitor, Result, parallel};

/// The digits of √π.
const END_MARK: u64 = 0x1772_4538_5090;
pub const HEADER_BITS: u64 = 32;
pub const END_BITS: u64 = 80;
pub const MAX_CAPACITY: usize = 900_000;
/// libbzip2 leaves a block so many bytes short, for a last run.
const SPARE: usize = 19;
const INPUT_BYTES: usize = 1 << 20;

pub fn has_signature(start: &[u8]) -> bool {
    matches!(start, [b'B', b'Z', b'h', b'1'..=b'9', ..])
}

fn combined(checksum: u32, block: u32) -> u32 {
    checksum.rotate_left(1) ^ block
}

/// A block as the encoder has made it.
pub struct SortedBlock {
    pub block: Bzip2Block,
    /// The bytes after the first stage, and where their sorted rotations start.
    pub text: Vec<u8>,
    pub starts: Vec<u32>,
}

/// Writes a whole stream, on all cores. `fill` returns how many bytes it put in the buffer: all, except at the
/// end. `sink` gets the bits of the header, of each block, and of the end without its padding.
pub fn write(
    level: u8,
    monitor: &Monitor,
    mut fill: impl FnMut(&mut [u8]) -> Result<usize>,
    mut sink: impl FnMut(Bits, Option<SortedBlock>) -> Result<()>,
) -> Result<()> {
    sink(Bits::from_bytes(vec![b'B', b'Z', b'h', b'0' + level], HEADER_BITS), None)?;
    let capacity = usize::from(level) * 100_000 - SPARE;
    let mut buffer = vec![0; INPUT_BYTES];
    let mut unread = 0..0;
    let mut has_ended = false;
    let mut whole = 0;
    let next_block = || {
        let mut text = Vec::new();
        let mut checksum = 0;
        while text.len() < capacity && !(has_ended && unread.is_empty()) {
            // A run must not be cut by the end of the buffer, so the last bytes wait for the next filling.
            if unread.len() <= runs::LONGEST && !has_ended {
                buffer.copy_within(unread.clone(), 0);
                unread = 0..unread.len() + fill(&mut buffer[unread.len()..])?;
                has_ended = unread.end < buffer.len();
            }
            let bytes = &buffer[unread.clone()];
            let ready = if has_ended { bytes.len() } else { bytes.len() - runs::LONGEST };
            let taken = runs::shorten(bytes, ready, capacity, &mut text);
            checksum = runs::checksum(&bytes[..taken], checksum);
            unread.start += taken;
        }
        if !text.is_empty() {
            whole = combined(whole, checksum);
        }
        Ok((!text.is_empty()).then_some((text, checksum)))
    };
    let encode = |(text, checksum): (Vec<u8>, u32)| {
        let (mut block, starts) = Bzip2Block::of(&text, checksum, monitor)?;
        Ok((block.write(), SortedBlock { block, text, starts }))
    };
    parallel::in_order(
        next_block,
        || encode,
        |done: Result<_>| done.and_then(|(bits, block)| sink(bits, Some(block))),
    )?;
    let mut end = Bits::default();
    end.push(END_MARK, 48);
    end.push(whole.into(), 32);
    sink(end, None)
}

/// Reads one stream, block by block.
pub struct Bzip2Reader {
    /// The most bytes in a block.
    pub capacity: usize,
    checksum: u32,
}

impl Bzip2Reader {
    pub fn start(bits: &mut BitReader) -> Result<Self> {
        let header = bits.peek().to_be_bytes();
        if !has_signature(&header) {
            return Err(Error::data("this is not the start of a bzip2 stream"));
        }
        bits.skip(HEADER_BITS)?;
        Ok(Self { capacity: usize::from(header[3] - b'0') * 100_000, checksum: 0 })
    }

    /// `None` at the end of the stream, whose checksum and padding are then read.
    pub fn next_block(&mut self, bits: &mut BitReader) -> Result<Option<Bzip2Block>> {
        match bits.clone().take(48).map_err(|_| cut_short())? {
            BLOCK_MARK => {
                // The end of a stream alone is longer, so an error this near the end of the data means a cut.
                let block = Bzip2Block::read(bits, self.capacity)
                    .map_err(|error| if bits.remaining() < 32 { cut_short() } else { error })?;
                self.checksum = combined(self.checksum, block.checksum);
                Ok(Some(block))
            }
            END_MARK => {
                bits.skip(48)?;
                if bits.take(32).map_err(|_| cut_short())? != u64::from(self.checksum) {
                    return Err(Error::data("the stream's checksum does not fit those of its blocks"));
                }
                bits.skip(bits.position().wrapping_neg() % 8).map(|()| None)
            }
            _ => Err(Error::data("neither a block nor the end of the stream starts here")),
        }
    }
}
