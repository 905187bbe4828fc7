//! The other unary count, and Golomb's code from 1.

use bitlens::Coder;
use bitlens::algorithms::golomb;

use super::{analyse, assert_has, decode, encode, message};
use crate::coding::{coder, refusal};
use crate::dictionary::{captions, column, decoded};

#[test]
fn the_other_unary_count_is_named_or_else_taken() {
    for (settings, bits, expected, note) in [
        ("elias", "1101111011", "1 1 3 1 1 3", "It also reads with unary=ones, as '7 7'."),
        ("elias", "11000", "4", "It is read with unary=ones, since it does not decode otherwise."),
        (
            "elias unary=ones",
            "00111",
            "7",
            "It is read with unary=zeros, since it does not decode otherwise.",
        ),
        ("elias", "1", "1", ""),
        ("elias kind=omega", "100", "2", ""),
        ("golomb m=2", "0010", "4", "It is read with unary=zeros, since it does not decode otherwise."),
        ("golomb m=3", "00010", "0 1", "It also reads with unary=zeros, as '9'."),
        ("golomb m=1", "10", "1", ""),
    ] {
        assert_eq!(decode(settings, bits).unwrap(), (expected.into(), note.into()), "{settings} {bits}");
    }
}

#[test]
fn golomb_from_one_codes_each_number_less_one() {
    for m in [1, 3, 4, 10] {
        let from_one = format!("golomb m={m} from=1");
        let bits = encode(&format!("golomb m={m}"), "0 3 6 40 299");
        assert_eq!(encode(&from_one, "1 4 7 41 300"), bits);
        assert_eq!(message(&from_one, &bits), "1 4 7 41 300");
        let notes = |settings: &str, text| analyse(settings, text).unwrap().notes;
        assert_eq!(notes(&from_one, "1 4 4 8 8"), notes(&format!("golomb m={m}"), "0 3 3 7 7"));
    }
    let largest = encode("golomb m=4294967295", "4294967295");
    assert_has(&refusal(decode("golomb m=4294967295 from=1", &largest)), "not below 2^32");
}

#[test]
fn golomb_from_one_shows_in_the_working() {
    let sent = analyse("golomb m=3 from=1", "1 6").unwrap();
    let read = decoded(&sent, "00 1011");
    for analysis in [&sent, &read] {
        assert_eq!(
            ["number", "coded", "q", "r"].map(|key| column(analysis, key)),
            ["1|6", "0|5", "0|1", "0|2"]
        );
    }
    assert_has(&captions(&sent)[1], "6 − 1 = 1 × 3 + 2.");
    assert_has(&captions(&read)[1], "Write 1 × 3 + 2 + 1 = 6.");
}

#[test]
fn a_zero_makes_golomb_count_from_zero() {
    assert_eq!(encode("golomb from=1", "0 5"), encode("golomb", "0 5"));
    assert_has(&analyse("golomb from=1", "0 5").unwrap().notes[0], "from=0 is taken");
    for bytes in [[0, 1, 2], [1, 2, 3]].map(|bytes: [u8; 3]| bytes.repeat(300)) {
        let file = coder("golomb from=1").compress(&bytes).unwrap();
        assert!(file.len() < bytes.len());
        assert_eq!(Coder::decompress(&file).unwrap(), bytes);
    }
    let mut options = golomb::Options::default();
    options.from_one = true;
    assert_has(&refusal(golomb::encode([0], &options).next().unwrap()), "0 has no codeword");
}
