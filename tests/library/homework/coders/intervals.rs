//! Answers of exact arithmetic coding.

use bitlens::internals::study::exercises::Setup;

use super::{assert_replies, assert_right, assert_wrong};
use crate::homework::{answer, judged};

const WEIGHTS: &str = "x=.5,y=.3,z=.2";

/// The intervals are [0, 0.5), [0.4, 0.5) and [0.45, 0.48).
fn xzy() -> Setup {
    Setup::encoding("arithmetic", "xzy").with_weights(WEIGHTS)
}

/// The intervals are [0.2, 0.5), [0.35, 0.47), [0.35, 0.374) and [0.3716, 0.374).
fn bird() -> Setup {
    Setup::encoding("arithmetic", "bird").with_weights("r=.2,b=.3,i=.4,d=.1")
}

#[test]
fn any_number_in_the_interval_is_right_however_it_is_written() {
    assert_right(
        &xzy(),
        &["0.45", "0,47", ".479999", "0.47.", "15/32", "15 / 32", "x = 0.46", "15/32 = 0.46875", "47"],
    );
    assert_right(&xzy(), &["0111011", "0111 011", "0.01111", "0.01111b", "0,01111₂", "(01111)₂", "0b01111"]);
    assert_right(&xzy(), &["0,1,1,1,1", "0.0111 011", "0.47 (01111)", "\"01111\"", "011.1011"]);
    // As a binary fraction it would be 5/8.
    assert_right(&Setup::encoding("arithmetic", "xxx").with_weights(WEIGHTS), &["0.101", "0"]);
}

#[test]
fn the_interval_itself_is_right() {
    assert_right(
        &xzy(),
        &["[0.45, 0.48)", "[0,45; 0,48)", "[0,45,0,48)", "[0.45,0.48]", "0.45-0.48", "0.45..0.48"],
    );
    assert_right(
        &xzy(),
        &["9/20 12/25", "low=0.45, high=0.48", "high = 0.48 low = 0.45", "0.45 <= x < 0.48"],
    );
    assert_right(
        &xzy(),
        &["[0.45, 0.48), 0.47", "0.47 in [0.45, 0.48)", "0.45 ≤ 0.46 < 0.48", "0.450 0.480"],
    );
    assert_right(
        &xzy(),
        &["[0,1) [0,0.5) [0.4,0.5) [0.45,0.48)", "x: [0; 0,5) z: [0,4; 0,5) y: [0,45; 0,48)"],
    );
    let thirds = Setup::encoding("arithmetic", "abc");
    assert_right(&thirds, &["[5/27, 2/9)", "[0.185, 0.222)", "[0.1851…, 0.2222…)"]);
    assert_wrong(&thirds, &[("[0.19, 0.22)", 3, "rounded too coarsely")]);
}

#[test]
fn a_number_goes_wrong_at_the_first_interval_that_does_not_hold_it() {
    for thousandths in 0..1000 {
        let step = [0..500, 400..500, 450..480].iter().position(|interval| !interval.contains(&thousandths));
        let mistake = judged(&xzy(), &format!("{thousandths}/1000")).unwrap().grade.mistake;
        assert_eq!(mistake.map(|mistake| mistake.step - 1), step, "{thousandths}");
    }
    assert_wrong(
        &xzy(),
        &[
            ("0.48", 3, "the wrong end of the interval"),
            ("0.493", 3, "It lies in the part of 'z'"),
            ("0.03", 2, "the width"),
            ("0111", 3, "too few"),
            ("1.5", 1, "not in [0, 0.5)"),
            ("[0.45, 0.48), 0.48", 3, "the wrong end"),
        ],
    );
    for unreadable in ["soon", "-0.47", "1/0", "0.4 + 0.05", "0.4.5"] {
        assert!(judged(&xzy(), unreadable).is_err(), "{unreadable}");
    }
}

#[test]
fn a_slip_in_narrowing_is_named() {
    assert_wrong(
        &bird(),
        &[
            ("[0.2232, 0.2256)", 1, "alphabetical order"),
            ("0.2232", 2, "alphabetical order"),
            ("[1.6, 1.7)", 2, "not scaled"),
            ("[0.0216, 0.024)", 2, "old low is not added"),
            ("[0.3986, 0.4526)", 2, "new low is used for high"),
            ("[0.458, 0.47)", 3, "symbol 3, 'r', is left out"),
            ("[0.35, 0.374)", 4, "stops after 3 symbols"),
            ("[0.3716, 0.375)", 4, "high = 0.35 + 0.024 × 1 = 0.374"),
            ("[0.2, 0.5) [0.5, 0.9)", 2, "the range of 'i' in [0, 1)"),
            ("[0.2, 0.5) [0.35, 0.47)", 3, "stops after 2 symbols"),
        ],
    );
    let long = Setup::encoding("arithmetic", "birdi").with_weights("r=.2,b=.3,i=.4,d=.1");
    assert_wrong(&long, &[("[0.373, 0.374)", 5, "rounded too coarsely")]);
}

#[test]
fn each_chunk_has_its_own_word() {
    let setup = Setup::encoding("arithmetic", "xzyzx").with_weights(WEIGHTS).set("chunk", 3);
    let bits = answer(&setup);
    assert_right(&setup, &["0.47 0.85", &format!("{} 111", &bits[..7])]);
    assert_wrong(&setup, &[("0.47 0.95", 5, "not in [0.8, 0.9)"), (&bits[..7], 4, "chunk 2")]);
}

#[test]
fn a_slip_in_decoding_is_named() {
    // The values are 0.45, 0.9, 0.5 and 0.
    let setup = Setup::decoding("arithmetic", "0.45").with_weights(WEIGHTS).set("length", 4);
    assert_wrong(&setup, &[("xzxz", 3, "the wrong end of the interval"), ("xxxx", 2, "not divided")]);
    assert_replies(
        &setup,
        &[
            (0, "X", ""),
            (0, "y", "0.45 lies in [0, 0.5)"),
            (0, "q", "unreadable"),
            (1, "9/10", ""),
            (3, "0,5", ""),
            (3, "0.1", "not divided"),
            (3, "4.5", "not subtracted"),
            (3, "0.02", "multiplied"),
            (4, "x", "the wrong end"),
        ],
    );
}

#[test]
fn a_step_of_the_encoder_is_told_its_slip() {
    assert_replies(
        &bird(),
        &[
            (0, "0,2 0,5", ""),
            (0, "0.2", "unreadable"),
            (1, "[7/20; 47/100)", ""),
            (1, "[0.5, 0.9)", "in [0, 1)"),
            (1, "[0.7, 1.1)", "not scaled"),
            (1, "[0.15, 0.27)", "old low"),
            (1, "[0.35, 0.62)", "new low"),
            (1, "[0.45, 0.65)", "scaled by high"),
            (1, "[0.2, 0.26)", "the part of 'r'"),
            (2, "[0.35, 0.37)", "rounded too early"),
            (4, "0.373", ""),
            (4, "0101111110", ""),
            (4, "0.374", "the wrong end"),
        ],
    );
}
