//! The tuned coders beside their peers, in memory and on one thread.

use std::hint::black_box;

use bitlens::internals::base::bits::low_first::{LowFirstReader, LowFirstWriter};
use bitlens::internals::base::histogram;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::deflate;
use bitlens::internals::families::deflate::inflate::Inflater;
use bitlens::internals::families::dictionary::kernel::TunedLzw;
use bitlens::internals::families::prefix::kernel;
use flate2::{Compress, Compression, Decompress, FlushCompress, FlushDecompress};
use weezl::BitOrder;

use crate::contest::{Coder, Pair, contest, size_rows, speed_rows, timed};
use crate::huff0::Huff0;
use crate::table::Table;

pub fn measure(table: &mut Table) {
    let files = crate::corpus::files();
    let (mut ours, mut theirs) =
        ((kernel::HuffmanEncoder::default(), kernel::HuffmanDecoder::default()), Huff0::new());
    let [encode, decode, size] = contest(&files, kernel::MAX_BYTES, &mut ours, &mut theirs);
    speed_rows(table, "Huffman encode, against huff0", &encode, 1.0);
    speed_rows(table, "Huffman decode, against huff0", &decode, 1.0);
    size_rows(table, "Huffman size, against huff0", &size, 1.005);

    let [encode, decode, _] =
        contest(&files, usize::MAX, &mut TunedLzw::new(4096, None).unwrap(), &mut Weezl::new());
    speed_rows(table, "LZW encode, against weezl", &encode, 1.0);
    speed_rows(table, "LZW decode, against weezl", &decode, 1.0);

    let mut zlib = (Compress::new(Compression::new(6), false), Decompress::new(false));
    let [encode, decode, size] = contest(&files, usize::MAX, &mut Inflater::default(), &mut zlib);
    speed_rows(table, "DEFLATE encode, against zlib-rs", &encode, 1.0);
    speed_rows(table, "DEFLATE decode, against zlib-rs", &decode, 1.0);
    size_rows(table, "DEFLATE size, against zlib-rs", &size, 1.0);

    let mut libdeflate = (libdeflater::Compressor::default(), libdeflater::Decompressor::new());
    let [encode, decode, size] = contest(&files, usize::MAX, &mut Inflater::default(), &mut libdeflate);
    speed_rows(table, "DEFLATE encode, against libdeflate", &encode, 1.0);
    speed_rows(table, "DEFLATE decode, against libdeflate", &decode, 1.0);
    size_rows(table, "DEFLATE size, against libdeflate", &size, 1.01);

    let counting = files.iter().map(|(name, bytes)| {
        assert_eq!(histogram::count(bytes), four_tables(bytes));
        let count = |count: fn(&[u8]) -> [u32; 256]| move || _ = black_box(count(black_box(bytes)));
        Pair {
            name,
            length: bytes.len(),
            figures: timed(bytes.len(), count(histogram::count), count(four_tables)),
        }
    });
    speed_rows(table, "Counting bytes, against four tables", &counting.collect::<Vec<_>>(), 0.9);
}

/// Both Huffman coders store a block that does not shrink.
fn store_unless_shorter(block: &[u8], plain: &[u8], coded: &mut Vec<u8>) {
    coded.extend_from_slice(if (1..plain.len()).contains(&block.len()) { block } else { plain });
}

impl Coder for (kernel::HuffmanEncoder, kernel::HuffmanDecoder) {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        store_unless_shorter(self.0.encode(plain), plain, coded);
    }

    fn decode(&mut self, coded: &[u8], plain: &mut [u8]) {
        if coded.len() == plain.len() {
            plain.copy_from_slice(coded)
        } else {
            self.1.decode(coded, plain).unwrap()
        }
    }
}

impl Coder for Huff0 {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        store_unless_shorter(Self::encode(self, plain), plain, coded);
    }

    fn decode(&mut self, coded: &[u8], plain: &mut [u8]) {
        if coded.len() == plain.len() {
            plain.copy_from_slice(coded)
        } else {
            Self::decode(self, coded, plain)
        }
    }
}

impl Coder for TunedLzw {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        coded.extend_from_slice(Self::encode(self, plain));
    }

    fn decode(&mut self, coded: &[u8], plain: &mut [u8]) {
        plain.copy_from_slice(Self::decode(self, coded, plain.len()).unwrap());
    }
}

struct Weezl(weezl::encode::Encoder, weezl::decode::Decoder);

impl Weezl {
    fn new() -> Self {
        Self(weezl::encode::Encoder::new(BitOrder::Msb, 8), weezl::decode::Decoder::new(BitOrder::Msb, 8))
    }
}

impl Coder for Weezl {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        self.0.reset();
        self.0.into_vec(coded).encode_all(plain).status.unwrap();
    }

    fn decode(&mut self, mut coded: &[u8], mut plain: &mut [u8]) {
        self.1.reset();
        while !plain.is_empty() {
            let step = self.1.decode_bytes(coded, plain);
            assert!(step.status.is_ok() && step.consumed_in + step.consumed_out > 0);
            (coded, plain) = (&coded[step.consumed_in..], &mut plain[step.consumed_out..]);
        }
    }
}

impl Coder for Inflater {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        let (compressor, mut out) =
            (deflate::compressor(&Options::defaults(&deflate::CODEC)), LowFirstWriter::default());
        compressor.write(plain, 0, true, &mut out, &Monitor::default()).unwrap();
        *coded = out.bytes;
    }

    fn decode(&mut self, mut coded: &[u8], mut plain: &mut [u8]) {
        let mut keep = |bytes: &[u8]| {
            plain.split_off_mut(..bytes.len()).unwrap().copy_from_slice(bytes);
            Ok(())
        };
        self.read_stream(&mut LowFirstReader::new(&mut coded, 0), &mut keep).unwrap();
    }
}

impl Coder for (Compress, Decompress) {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        self.0.reset();
        coded.reserve(plain.len() + plain.len() / 8 + 64);
        self.0.compress_vec(plain, coded, FlushCompress::Finish).unwrap();
    }

    fn decode(&mut self, coded: &[u8], plain: &mut [u8]) {
        self.1.reset(false);
        self.1.decompress(coded, plain, FlushDecompress::Finish).unwrap();
    }
}

impl Coder for (libdeflater::Compressor, libdeflater::Decompressor) {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        coded.resize(self.0.deflate_compress_bound(plain.len()), 0);
        let length = self.0.deflate_compress(plain, coded).unwrap();
        coded.truncate(length);
    }

    fn decode(&mut self, coded: &[u8], plain: &mut [u8]) {
        self.1.deflate_decompress(coded, plain).unwrap();
    }
}

fn four_tables(bytes: &[u8]) -> [u32; 256] {
    let mut tables = [[0_u32; 256]; 4];
    let (chunks, rest) = bytes.as_chunks::<4>();
    for chunk in chunks {
        tables.iter_mut().zip(chunk).for_each(|(table, &byte)| table[usize::from(byte)] += 1);
    }
    rest.iter().for_each(|&byte| tables[0][usize::from(byte)] += 1);
    std::array::from_fn(|byte| tables.iter().map(|table| table[byte]).sum())
}
