//! Answers of ANS.

use bitlens::internals::study::exercises::Setup;

use super::{assert_replies, assert_right, assert_wrong};
use crate::homework::judged;

const WEIGHTS: &str = "r=2,b=3,i=4,d=1";

fn renormalised() -> Setup {
    Setup::encoding("ans", "bird").with_weights(WEIGHTS)
}

/// The states are 33, 86, 430 and 4309.
fn textbook() -> Setup {
    renormalised().set("renormalise", false).set("start", 10)
}

#[test]
fn the_last_state_and_the_list_of_states_are_right() {
    assert_right(&textbook(), &["x = 4309.", "4 309", "4,309", "4309.00", "1000011010101"]);
    assert_right(&textbook(), &["33 86 430 4309", "10 → 33 → 86 → 430 → 4309", "[33,86,430,4309]"]);
    assert_right(
        &textbook(),
        &["x1=33, x2=86, x3=430, x4=4309", "10->33->86->430->4309", "33 86 430 4309 4309"],
    );
    assert!(judged(&textbook(), "many").is_err());
}

#[test]
fn a_slip_in_the_states_is_named() {
    assert_wrong(
        &textbook(),
        &[
            ("3610", 1, "start is not added"),
            ("28", 1, "exchanged"),
            ("4209", 1, "remainder x mod f is not added"),
            ("4522", 1, "the other direction"),
            ("3893", 1, "alphabetical order"),
            ("319", 1, "from the state 0"),
            ("4300", 4, "start is not added"),
            ("430", 4, "stops after 3 symbols"),
            ("4444", 1, "does not show which step"),
            ("33 86 431 4319", 3, "⌊86/2⌋ × 10 + 0 + 86 mod 2 = 430"),
            ("33 81 401 4019", 2, "start is not added"),
            ("33 87 430 4309", 2, "= 86"),
            ("33 86", 3, "stops after 2 symbols"),
            ("0 2 7 31 319", 1, "begins as 10"),
        ],
    );
}

#[test]
fn a_slip_is_named_though_it_leaves_the_first_state_as_it_is() {
    let setup = Setup::encoding("ans", "pupil").with_weights("l=5,i=1,u=1,p=3").set("renormalise", false);
    assert_wrong(&setup.set("start", 1), &[("1 15 57 576 1927", 1, "the other direction")]);
}

#[test]
fn each_flipped_bit_is_caught_at_its_turn() {
    assert_right(&renormalised(), &["01110010 0 00 01 000"]);
    for (bit, step) in [5, 5, 5, 5, 5, 5, 5, 5, 4, 3, 3, 2, 2, 1, 1, 1].into_iter().enumerate() {
        let mut bits = *b"0111001000001000";
        bits[bit] ^= 1;
        assert_wrong(&renormalised(), &[(str::from_utf8(&bits).unwrap(), step, "")]);
    }
}

#[test]
fn a_turn_is_told_its_slip() {
    assert_replies(
        &textbook(),
        &[(0, "x = 33", ""), (0, "31", "start"), (0, "43", "rounded up"), (0, "b", "unreadable")],
    );
    let cases = [
        (0, "000", ""),
        (0, "none", "too large"),
        (2, "10", "order"),
        (3, "1041", "have left x"),
        (8, "114", "unreadable"),
    ];
    assert_replies(&renormalised(), &cases);

    let decoder =
        Setup::decoding("ans", "4309").with_weights(WEIGHTS).set("renormalise", false).set("start", 10);
    assert_replies(
        &decoder,
        &[(0, "d", ""), (0, "b", "4309 mod 10 = 9"), (1, "439", "start is not subtracted")],
    );
    assert_wrong(&decoder, &[("drib", 1, "backwards"), ("rird", 4, "33 mod 10 = 3")]);
}
