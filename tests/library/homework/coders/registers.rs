//! Answers of integer arithmetic coding.

use bitlens::internals::study::exercises::Setup;

use super::{assert_replies, assert_right, assert_wrong};
use crate::homework::{answer, judged};

const WEIGHTS: &str = "a=1,b=1,c=3,d=5";
const KEY: &str = "00001110110";

/// The rows are a, E1, E1, E1, d, E3, c, E3, E3, b, E1, E1, E2 and the end, at low = 16 and high = 63.
fn adcb() -> Setup {
    Setup::encoding("arithmetic-int", "adcb").with_weights(WEIGHTS).set("precision", 6)
}

fn decoder(bits: &str) -> Setup {
    Setup::decoding("arithmetic-int", bits).with_weights(WEIGHTS).set("precision", 6).set("length", 4)
}

#[test]
fn each_flipped_bit_is_caught_at_the_row_that_sends_it() {
    assert_right(&adcb(), &["0000 1110 110", "0.00001110110", "0,0,0,0111,0,1,10"]);
    for (bit, step) in [2, 3, 4, 11, 11, 11, 11, 12, 13, 14, 14].into_iter().enumerate() {
        let mut bits = KEY.as_bytes().to_vec();
        bits[bit] ^= 1;
        assert_wrong(&adcb(), &[(str::from_utf8(&bits).unwrap(), step, "")]);
    }
    assert!(judged(&adcb(), "0.47").is_err());
}

#[test]
fn a_slip_in_the_registers_is_named() {
    assert_wrong(
        &adcb(),
        &[
            ("00000110", 11, "pending bits are forgotten"),
            ("00000000110", 11, "wrong value"),
            ("00011100110", 11, "wrong place"),
            ("00001110001", 13, "E3 is left out"),
            ("0001000101", 11, "high is off by one"),
            ("000011101", 14, "The ending is missing"),
            ("00001110100", 14, "low = 16 ≥ 16, so the ending is 10"),
            ("00001", 11, "stops too early"),
        ],
    );
}

#[test]
fn an_ending_is_sound_if_it_decodes_whatever_follows() {
    // This message leaves one bit pending.
    for (message, sent) in [("adcb", "000011101"), ("ad", "000")] {
        let setup = Setup { text: Some(message.to_owned()), ..adcb() };
        for ending in (2..32_u32).map(|number| format!("{number:b}")[1..].to_owned()) {
            let bits = format!("{sent}{ending}");
            let gives_message = |padding: &str| {
                answer(&decoder(&format!("{bits}{}", padding.repeat(30))).set("length", message.len()))
                    == message
            };
            let grade = judged(&setup, &bits).unwrap().grade;
            assert_eq!(
                grade.is_correct() || grade.open_rule.is_some(),
                gives_message("0") && gives_message("1"),
                "{bits}"
            );
            assert_eq!(grade.is_correct(), bits == answer(&setup), "{bits}");
            assert_eq!(grade.decodes, gives_message("0"), "{bits}");
        }
    }
}

#[test]
fn a_step_of_the_encoder_is_told_its_slip() {
    assert_replies(
        &adcb(),
        &[
            (0, "low = 0, high = 5", ""),
            (0, "000000 000101", ""),
            (0, "0 6", "high is off by one"),
            (0, "5", "unreadable"),
            (1, "е1", ""),
            (1, "narrow", "A shift still fits"),
            (1, "E2", "E2 needs low ≥ 32"),
            (2, "0 11 0", ""),
            (2, "0 11 0 0", ""),
            (2, "0 11 1", "E1 sends 0"),
            (2, "0 10", "2 × high + 1"),
            (7, "d", ""),
            (7, "E3", "E3 needs low ≥ 16"),
            (10, "48 95", "16 is not subtracted"),
            (20, "20, 31, 0111", ""),
            (20, "20, 31", "unreadable"),
            (20, "20, 31, 0", "forgotten"),
            (20, "20, 31, 01", "Only one"),
            (25, "narrow", "no symbol is left"),
            (26, "11", ""),
            (26, "00", "the ending is 10"),
        ],
    );
}

#[test]
fn a_decoder_is_told_its_slot_and_its_tag() {
    // The tag starts as 000011, and the next bit is 1.
    let cases = [
        (0, "a", ""),
        (0, "b", "= 0, in [0, 1) of 'a'"),
        (3, "0 11 7", ""),
        (3, "0 11 6", "The next bit is 1"),
    ];
    assert_replies(&decoder(KEY), &cases);
    assert_wrong(&decoder(KEY), &[("adbb", 3, "of 'c'")]);
}
