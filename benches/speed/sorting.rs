//! bzip2 beside libbzip2, in memory.

use std::io::Read;

use bitlens::internals::base::{Bits, Monitor};
use bitlens::internals::families::sorting::bzip2::stream;
use bitlens::internals::format::decompress;
use bitlens::internals::format::definition::fill;
use bzip2::read::{BzDecoder, BzEncoder};

use crate::contest::{Coder, contest, size_rows, speed_rows};
use crate::table::{Table, Target, race};

struct Ours;
struct Libbzip2;

pub fn measure(table: &mut Table) {
    // 700,000 bytes always fit one block, and so are the work of one core.
    let files = crate::corpus::files();
    let [encode, decode, size] = contest(&files, 700_000, &mut Ours, &mut Libbzip2);
    speed_rows(table, "bzip2 encode on one core, against libbzip2", &encode, 1.0);
    speed_rows(table, "bzip2 decode, against libbzip2", &decode, 1.0);
    size_rows(table, "bzip2 size, against libbzip2", &size, 1.01);
    let english = crate::corpus::english(10_000_000);
    let (ours, theirs) =
        race(3, || Ours.encode(&english, &mut Vec::new()), || Libbzip2.encode(&english, &mut Vec::new()));
    table.row(
        "bzip2 encode of 10 MB on all cores, against libbzip2",
        10.0 / ours,
        10.0 / theirs,
        "MB/s",
        Target::AtLeast(1.5),
    );
}

impl Coder for Ours {
    fn encode(&mut self, mut plain: &[u8], coded: &mut Vec<u8>) {
        let mut out = Bits::default();
        let join = |bits: Bits, _| {
            out.append(bits.reader());
            Ok(())
        };
        stream::write(9, &Monitor::default(), |buffer| fill(&mut plain, buffer), join).unwrap();
        coded.extend_from_slice(out.bytes());
    }

    fn decode(&mut self, mut coded: &[u8], mut plain: &mut [u8]) {
        let mut keep = |bytes: &[u8]| {
            plain.split_off_mut(..bytes.len()).unwrap().copy_from_slice(bytes);
            Ok(())
        };
        decompress(&mut coded, &mut keep).unwrap();
    }
}

impl Coder for Libbzip2 {
    fn encode(&mut self, plain: &[u8], coded: &mut Vec<u8>) {
        BzEncoder::new(plain, bzip2::Compression::best()).read_to_end(coded).unwrap();
    }

    fn decode(&mut self, coded: &[u8], plain: &mut [u8]) {
        BzDecoder::new(coded).read_exact(plain).unwrap();
    }
}
