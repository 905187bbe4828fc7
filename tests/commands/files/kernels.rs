use bitlens::Unit;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::cpu::{self, Level};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::base::{histogram, parallel};
use bitlens::internals::codec::Options;
use bitlens::internals::codec::bitstream::pack;
use bitlens::internals::families::prefix::kernel;
use bitlens::internals::families::prefix::lengths::limited_lengths;
use bitlens::internals::families::registry;
use bitlens::internals::families::tuned::Tuned;
use bitlens::internals::format;
use bitlens::internals::source::Source;
use test_support::random::Random;

use super::{kinds, options, written};

/// Runs `check` at each level that this processor has, once the workers are seen to run at that level.
fn at_each_level(mut check: impl FnMut(Level)) {
    for level in [Level::Portable, Level::Avx2, Level::Avx512] {
        if level > cpu::level() {
            eprintln!("{level:?} is not tested: this processor lacks it");
            continue;
        }
        cpu::limited_to(level, || {
            assert_eq!(levels_of_workers(), vec![level; 2 * parallel::threads()]);
            check(level);
        });
    }
}

/// The level that each of two jobs for every thread is run at.
fn levels_of_workers() -> Vec<Level> {
    let mut jobs = 0..2 * parallel::threads();
    let mut levels = Vec::new();
    let take = |level| {
        levels.push(level);
        Ok(())
    };
    parallel::in_order(|| Ok(jobs.next()), || |_| cpu::level(), take).unwrap();
    levels
}

/// The payload that the codec itself writes.
fn plain_payload(bytes: &[u8], settings: &str) -> bitlens::internals::base::bits::Bits {
    let request = Request { content: Some(bytes.to_vec().into()), ..Request::new(options(settings)) };
    let source = Source::read(&request, &mut Vec::new(), &Monitor::default()).unwrap();
    pack(&source, &request.options, &Monitor::default()).unwrap().payload
}

#[test]
fn counting_agrees_with_one_table() {
    for bytes in [0, 15, 16, 1001].into_iter().flat_map(kinds) {
        let mut counts = [0; 256];
        bytes.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
        at_each_level(|level| assert_eq!(histogram::count(&bytes), counts, "{level:?}"));
    }
}

#[test]
fn lengths_are_complete_and_within_a_percent_of_package_merge() {
    let mut random = Random(5);
    for round in 0..150 {
        let (used, steepness) = (2 + random.below(120), 1 + random.below(12));
        let counts: Vec<u32> =
            (0..used).map(|_| 1 + (1 << random.below(steepness)) * random.below(2) as u32).collect();
        let bytes: Vec<u8> =
            (0..).zip(&counts).flat_map(|(byte, &count)| vec![byte; count as usize]).collect();
        let (limit, mut lengths) = ([7, 11, 15][round % 3], vec![0; used]);
        limited_lengths(&counts, limit, &mut lengths);
        assert_eq!(lengths.iter().map(|&length| 1 << (limit - usize::from(length))).sum::<u32>(), 1 << limit);
        let bits: u64 =
            counts.iter().zip(&lengths).map(|(&count, &length)| u64::from(count) * u64::from(length)).sum();
        let best = plain_payload(&bytes, &format!("huffman max-length={limit}")).len();
        let is_free = lengths.iter().all(|&length| usize::from(length) < limit);
        assert!(
            if is_free { bits == best } else { bits * 100 <= best * 101 },
            "{bits} for {best}: {counts:?}"
        );
    }
}

#[test]
fn huffman_blocks_come_back_from_the_tuned_decoder_and_its_twin() {
    let (mut encoder, mut decoder) = (kernel::HuffmanEncoder::default(), kernel::HuffmanDecoder::default());
    for size in (1..40).chain([191, 192, 193, 1000, 17_000, kernel::MAX_BYTES]) {
        for plain in kinds(size).into_iter().filter(|plain| !plain.is_empty()) {
            let (block, mut out) = (encoder.encode(&plain), vec![0; plain.len()]);
            decoder.decode(block, &mut out).unwrap();
            assert!(out == plain, "{size}");
            out.fill(0);
            kernel::decode_plainly(block, &mut out).unwrap();
            assert!(out == plain, "{size}");
        }
    }
}

#[test]
fn every_set_of_instructions_writes_and_reads_the_same_huffman_blocks() {
    for plain in [383, 384, 5000, kernel::MAX_BYTES].into_iter().flat_map(kinds) {
        let best = kernel::HuffmanEncoder::default().encode(&plain).to_vec();
        at_each_level(|level| {
            assert!(kernel::HuffmanEncoder::default().encode(&plain) == best, "{level:?}");
            let mut out = vec![0; plain.len()];
            kernel::HuffmanDecoder::default().decode(&best, &mut out).unwrap();
            assert!(out == plain, "{level:?}");
        });
    }
}

#[test]
fn every_set_of_instructions_writes_and_reads_the_same_files() {
    for plain in kinds(70_000) {
        for (_, writer) in format::writers().filter(|&(name, _)| name != "jpeg") {
            let options = Options::defaults(writer.codec.unwrap_or(registry::default_codec()));
            let encode = || (writer.prepare)(options.clone(), Unit::Byte).unwrap();
            let compress = || written(|sink| drop(encode()(&mut &plain[..], sink).unwrap()));
            let best = compress();
            at_each_level(|level| {
                assert!(compress() == best, "{level:?}");
                assert!(written(|sink| assert!(format::decompress(&mut &best[..], sink).is_ok())) == plain);
            });
        }
    }
}

#[test]
fn tuned_lzw_writes_the_codecs_own_bits() {
    for settings in
        ["lzw", "lzw max-entries=4096", "lzw width=12", "lzw max-entries=257", "lzw width=9 max-entries=300"]
    {
        let Some(Tuned::Lzw(mut lzw)) = Tuned::of(&options(settings)) else {
            panic!("{settings} is not tuned")
        };
        for plain in [1, 2, 40, 700, 90_000].into_iter().flat_map(kinds).filter(|plain| !plain.is_empty()) {
            let block = lzw.encode(&plain).to_vec();
            assert!(block == plain_payload(&plain, settings).bytes(), "{settings}, {} bytes", plain.len());
            assert!(lzw.decode(&block, plain.len()).unwrap() == plain);
        }
    }
}
