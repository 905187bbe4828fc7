//! `.bz2` files, judged by libbzip2.

use std::io::Read;

use ::bzip2::read::{BzEncoder, MultiBzDecoder};
use test_support::fuzz::restored;
use test_support::random::Random;

use super::{inspected, kinds, piped};

pub fn theirs(plain: &[u8], level: u32) -> Vec<u8> {
    let mut file = Vec::new();
    BzEncoder::new(plain, ::bzip2::Compression::new(level)).read_to_end(&mut file).unwrap();
    file
}

fn ours(plain: &[u8], level: u32) -> Vec<u8> {
    let file = piped(plain, &format!("compress --to bzip2 --set level={level}")).1;
    let mut judged = Vec::new();
    MultiBzDecoder::new(&file[..]).read_to_end(&mut judged).unwrap();
    assert!(judged == plain);
    file
}

#[test]
fn each_reads_what_the_other_writes_over_several_blocks() {
    for plain in [0, 1, 5, 300, 230_000].into_iter().flat_map(kinds) {
        ours(&plain, 1);
        assert!(restored(&theirs(&plain, 1)).unwrap() == plain);
    }
}

#[test]
fn runs_of_every_length_survive_the_ends_of_blocks_and_buffers() {
    let mut random = Random(3);
    let runs = (0..40_000)
        .flat_map(|_| vec![random.below(3) as u8; *random.pick(&[1, 1, 2, 3, 4, 4, 5, 254, 255, 256, 259])]);
    let plain: Vec<u8> = runs.collect();
    assert!(plain.len() > 3 << 20 && restored(&ours(&plain, 1)).unwrap() == plain);
}

#[test]
fn prose_is_within_a_hundredth_of_libbzip2() {
    let plain = Random(1).prose(200_000).into_bytes();
    assert!(ours(&plain, 9).len() as f64 <= 1.01 * theirs(&plain, 9).len() as f64);
}

#[test]
fn streams_in_a_row_are_members() {
    let file = [theirs(b"one ", 9), theirs(b"", 1), theirs(b"two", 1), vec![0; 3]].concat();
    assert_eq!(restored(&file).unwrap(), b"one two");
    let report = inspected(&file, 0);
    assert_eq!((&report["output_bytes"], report["members"].as_array().unwrap().len()), (&7.into(), 3));
}

#[test]
fn a_cut_or_a_changed_bit_never_gives_wrong_bytes() {
    let plain = Random(2).prose(200).into_bytes();
    let file = theirs(&plain, 9);
    for length in 4..file.len() {
        assert!(restored(&file[..length]).unwrap_err().to_string().contains("byte "));
    }
    for bit in 0..8 * file.len() {
        let mut changed = file.clone();
        changed[bit / 8] ^= 1 << (bit % 8);
        match restored(&changed) {
            Ok(bytes) => assert!(bytes == plain, "bit {bit}"),
            Err(error) => assert!(error.to_string().contains("byte "), "{error}"),
        }
    }
    assert!(inspected(&file[..90], 1)["members"][0]["error"].as_str().unwrap().contains("ends too soon"));
}

#[test]
fn what_follows_the_last_stream_is_named_and_costs_nothing_before_it() {
    let (status, out, error) = piped(&[&theirs(b"kept", 1)[..], b"junk"].concat(), "decompress");
    assert!(status == 1 && out == b"kept" && error.contains("follows the last stream"), "{error}");
}
