//! Elias's and Golomb's codes: the exercises against the question's own rule, and the slips.

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::{Level, Setup};

use super::{answer, exercises, judged, session_at};

fn words(setup: &Setup, word: impl Fn(u32) -> String) -> String {
    let numbers = setup.text.as_ref().unwrap().split(' ').map(|number| number.parse().unwrap());
    numbers.map(word).collect::<Vec<_>>().join(" ")
}

fn gamma(number: u32) -> String {
    format!("{}{number:b}", "0".repeat(number.ilog2() as usize))
}

fn delta(number: u32) -> String {
    gamma(number.ilog2() + 1) + &format!("{number:b}")[1..]
}

fn golomb(number: u32, m: u32, remainders: &[&str]) -> String {
    format!("{}0{}", "1".repeat((number / m) as usize), remainders[(number % m) as usize])
}

const THREE_BITS: [&str; 8] = ["000", "001", "010", "011", "100", "101", "110", "111"];

#[test]
fn the_stated_rules_give_the_key() {
    for level in Level::ALL {
        for exercise in exercises("elias", level, 40) {
            let word = if level == Level::Trap { delta } else { gamma };
            assert_eq!(words(&exercise.setup, word), answer(&exercise.setup));
        }
        for exercise in exercises("golomb", level, 40) {
            let m = exercise.setup.options[0].1.parse().unwrap();
            let remainders: &[&str] = match m {
                4 => &["00", "01", "10", "11"],
                5 => &["00", "01", "10", "110", "111"],
                6 => &["00", "01", "100", "101", "110", "111"],
                _ => &THREE_BITS,
            };
            assert_eq!(
                words(&exercise.setup, |number| golomb(number, m, remainders)),
                answer(&exercise.setup)
            );
        }
    }
}

#[test]
fn the_traps_are_named() {
    for exercise in exercises("golomb", Level::Trap, 20) {
        let m = exercise.setup.options[0].1.parse().unwrap();
        let untruncated = words(&exercise.setup, |number| golomb(number, m, &THREE_BITS));
        let why = judged(&exercise.setup, &untruncated).unwrap().grade.mistake.unwrap().why;
        assert!(why.contains("remainders are short"), "{untruncated}: {why}");
    }
    for exercise in exercises("elias", Level::Trap, 20) {
        let with_leading_one =
            words(&exercise.setup, |number| format!("{}{number:b}", gamma(number.ilog2() + 1)));
        let why = judged(&exercise.setup, &with_leading_one).unwrap().grade.mistake.unwrap().why;
        assert!(why.contains("leading 1 is not written"), "{with_leading_one}: {why}");
    }
}

#[test]
fn practice_names_each_slip() {
    let elias = || Setup::encoding("elias", "13");
    let golomb = || Setup::encoding("golomb", "13").set("m", 5);
    let cases = [
        (elias(), "0000 1101", "3 zeros go first, not 4"),
        (elias(), "1101", "only the number in binary"),
        (elias(), "00100 101", "That is the delta code"),
        (elias().set("kind", "delta"), "011 101", "011 is the length 3"),
        (golomb(), "110 011", "3 goes as 3 + 3 in 3 bits"),
        (golomb(), "1110 110", "counts a quotient of 3"),
        (golomb(), "001 110", "digits are exchanged"),
        (Setup::decoding("golomb", "110110").set("m", 5), "16", "3 is taken off"),
        (Setup::decoding("elias", "0001101"), "5", "leading 1 belongs in front"),
    ];
    for (setup, typed, reason) in cases {
        let reply = session_at(&setup, 0).answer(typed).unwrap();
        assert!(matches!(&reply, Reply::Wrong(why) if why.contains(reason)), "{typed}: {reply:?}");
    }
}

#[test]
fn a_decoder_sees_no_end_of_a_codeword_that_it_has_not_read() {
    let text = session_at(&Setup::decoding("elias", "010 011 00100"), 1).text();
    let pieces: Vec<&str> = text.given.iter().map(|span| span.text.as_str()).collect();
    assert_eq!((pieces, text.place), (vec!["010", "01100100"], Some(1)));
}
