//! The chain of frames. Each one's checksum starts from that of the one before, so a frame that is changed,
//! lost or moved is caught before any of it is decoded.

use crc32fast::Hasher;

use crate::base::bits::low_first::LowFirstReader;
use crate::base::{Error, Result, counted};
use crate::format::checksum::expect_same;
use crate::format::definition::Sink;

pub const MAGIC: [u8; 4] = [0x89, b'B', b'L', b'Z'];
const VERSION: u8 = 1;
/// No block is longer, before or after coding.
pub const MAX_BLOCK_BYTES: usize = 1 << 20;

pub struct BlzFrame {
    pub kind: u8,
    /// Of its data before coding.
    pub length: usize,
    pub body: Vec<u8>,
}

pub struct FrameWriter<'a> {
    sink: Sink<'a>,
    check: u32,
}

impl<'a> FrameWriter<'a> {
    pub fn start(sink: Sink<'a>) -> Result<Self> {
        sink(&MAGIC)?;
        sink(&[VERSION])?;
        Ok(Self { sink, check: chained(0, &MAGIC, &[VERSION]) })
    }

    pub fn write(&mut self, frame: &BlzFrame) -> Result<()> {
        let head =
            [&[frame.kind], &frame.length.to_le_bytes()[..3], &frame.body.len().to_le_bytes()[..3]].concat();
        self.check = chained(self.check, &head, &frame.body);
        (self.sink)(&head)?;
        (self.sink)(&frame.body)?;
        (self.sink)(&self.check.to_le_bytes())
    }
}

fn chained(check: u32, head: &[u8], body: &[u8]) -> u32 {
    let mut crc = Hasher::new_with_initial(check);
    crc.update(head);
    crc.update(body);
    crc.finalize()
}

pub struct FrameReader {
    check: u32,
}

impl FrameReader {
    pub fn start(input: &mut LowFirstReader) -> Result<Self> {
        if !input.peek()?.to_le_bytes().starts_with(&MAGIC) {
            return Err(Error::data("what follows the end of the data is not a .blz file"));
        }
        match (input.take(40)? >> 32) as u8 {
            VERSION => Ok(Self { check: chained(0, &MAGIC, &[VERSION]) }),
            0 => Err(Error::data("there is no format version 0: the file is damaged")),
            version => Err(Error::data(format!(
                "the file has format version {version}, and this bitlens reads up to {VERSION}; a newer bitlens is needed"
            ))),
        }
    }

    pub fn read(&mut self, input: &mut LowFirstReader) -> Result<BlzFrame> {
        let head = input.take(56)?;
        let length = (head >> 8 & 0xFF_FFFF) as usize;
        let body_length = (head >> 32) as usize;
        if length.max(body_length) > MAX_BLOCK_BYTES {
            let claimed = counted(length.max(body_length), "byte");
            return Err(Error::data(format!("it claims {claimed}, which no block has: it is damaged")));
        }
        let mut body = Vec::with_capacity(body_length);
        input.append_bytes(body_length, &mut body)?;
        self.check = chained(self.check, &head.to_le_bytes()[..7], &body);
        expect_same("checksum", input.take(32)? as u32, self.check)?;
        Ok(BlzFrame { kind: head as u8, length, body })
    }
}
