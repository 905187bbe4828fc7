//! `.bz2` files: one bzip2 stream, or several in a row.

use super::definition::{FileEncoder, Format, FormatWriter, Sink, fill};
use crate::base::bits::low_first::LowFirstReader;
use crate::base::{BitReader, Bits, Error, Monitor, Result, Unit, grouped};
use crate::codec::Options;
use crate::families::sorting::bzip2::stream::{self, Bzip2Reader};
use crate::families::sorting::bzip2::{Bzip2, CODEC};

/// More than a block can take: 900,000 codewords of 20 bits, and its tables.
const MAX_BLOCK_BYTES: usize = 3 << 20;

pub static FORMAT: Format = Format {
    name: "bzip2",
    has_signature: stream::has_signature,
    suffixes: &[("bz2", ""), ("tbz2", "tar"), ("tbz", "tar")],
    read: Some(|input, sink, _| read(input, sink)),
    writer: Some(&FormatWriter {
        about: "What bzip2 -d reads; the codec is bzip2",
        suffixes: &["bz2", "tbz2", "tbz"],
        codec: Some(&CODEC),
        can_be_joined: true,
        prepare,
    }),
};

fn prepare(options: Options, _: Unit) -> Result<FileEncoder> {
    let level = Bzip2::new(&options).level;
    Ok(Box::new(move |source, sink| {
        let mut out = Bits::default();
        let join = |bits: Bits, _| {
            out.append(bits.reader());
            sink(&out.take_bytes())
        };
        stream::write(level, &Monitor::default(), |buffer| fill(source, buffer), join)?;
        sink(out.bytes()).map(|()| Vec::new())
    }))
}

/// The part of the file that holds the next block.
#[derive(Default)]
struct FileWindow {
    bytes: Vec<u8>,
    /// The bytes of the file before the window, and the next bit within it.
    passed: u64,
    at: u64,
}

impl FileWindow {
    /// Reads one piece of the stream. An error names its byte.
    fn read<T>(
        &mut self,
        input: &mut LowFirstReader,
        piece: impl FnOnce(&mut BitReader) -> Result<T>,
    ) -> Result<T> {
        let spent = (self.at / 8) as usize;
        if self.bytes.len() - spent < MAX_BLOCK_BYTES && input.has(8)? {
            self.bytes.drain(..spent);
            self.passed += spent as u64;
            self.at %= 8;
            while self.bytes.len() < 2 * MAX_BLOCK_BYTES && input.has(8)? {
                self.bytes.extend_from_slice(input.some_bytes(MAX_BLOCK_BYTES)?);
            }
        }
        let mut bits = BitReader::of_bytes(&self.bytes);
        bits.skip(self.at)?;
        let outcome = piece(&mut bits);
        self.at = bits.position();
        outcome.map_err(|error| error.at(self.place()))
    }

    fn place(&self) -> String {
        format!("byte {}", grouped(self.passed + self.at / 8))
    }
}

fn read(input: &mut LowFirstReader, sink: Sink) -> Result<()> {
    let mut window = FileWindow::default();
    let mut count = 0;
    loop {
        let mut stream = window.read(input, Bzip2Reader::start)?;
        loop {
            count += 1;
            let start = window.place();
            let next = window.read(input, |bits| stream.next_block(bits));
            let Some(block) = next.map_err(|error| error.at(format!("block {}", grouped(count))))? else {
                break;
            };
            let restored = block.restore(stream.capacity);
            sink(&restored.map_err(|error| error.at(format!("block {}: {start}", grouped(count))))?.bytes)?;
        }
        count -= 1;
        // Zeros may pad a file, as on tape.
        while window.read(input, |bits| Ok(bits.peek() >> 56 == 0 && bits.skip(8).is_ok()))? {}
        if window.read(input, |bits| Ok(bits.is_finished()))? {
            return Ok(());
        }
        // Anything else is an error, because it may be a damaged stream.
        window.read(input, |bits| match stream::has_signature(&bits.peek().to_be_bytes()) {
            true => Ok(()),
            false => Err(Error::data(
                "what follows the last stream is not bzip2; 'decompress -o -' gives all before it",
            )),
        })?;
    }
}
