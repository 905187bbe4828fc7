//! Whole answers: the ways to write a right one, and the reason for each slip.

use bitlens::internals::base::Monitor;
use bitlens::internals::codec::tutoring::Mistake;
use bitlens::internals::study::answers::judge;
use bitlens::internals::study::exercises::{Level, Setup};
use bitlens::internals::study::problem::Goal;

use super::by_hand::{bwt, dpcm, exchange, haar, mismatched, mtf, runs};
use super::cases::{all_kinds, decoding, encoding};
use crate::homework::{answer, exercises, judged};

fn mistake(setup: &Setup, typed: &str) -> Option<Mistake> {
    judged(setup, typed).unwrap_or_else(|error| panic!("{setup:?}: {typed}: {error}")).grade.mistake
}

fn assert_right(setup: &Setup, answers: &[&str]) {
    for typed in answers {
        assert_eq!(mistake(setup, typed), None, "{typed}");
    }
}

/// Each slip is an answer, its first wrong step, and a part of the reason.
fn assert_slips(setup: &Setup, slips: &[(&str, usize, &str)]) {
    let mut faults = Vec::new();
    for &(typed, step, reason) in slips {
        let found = mistake(setup, typed);
        if !found.as_ref().is_some_and(|found| found.step == step && found.why.contains(reason)) {
            faults.push(format!("{typed}: {found:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// Makes a slip in exercises of level 3, from their given text.
fn assert_named(topic: &str, slip: impl Fn(&str, &Setup) -> String, reasons: &[&str]) {
    for exercise in exercises(topic, Level::Trap, 12) {
        let setup = &exercise.setup;
        let given = if let Goal::Decode(coded) = &setup.goal { coded } else { setup.text.as_ref().unwrap() };
        let typed = slip(given, setup);
        let why = mistake(setup, &typed).unwrap().why;
        assert!(reasons.iter().any(|reason| why.contains(reason)), "{given}: {typed}: {why}");
    }
}

#[test]
fn each_codec_takes_its_own_answer() {
    for setup in all_kinds() {
        assert_eq!(mistake(&setup, &answer(&setup)), None, "{setup:?}");
    }
}

#[test]
fn signs_and_blanks_make_no_answer_wrong() {
    assert_right(&encoding("rle", "AAAAABCC"), &["5xA 1xB 2xC", "5 × A, 1 × B, 2 × C", "5a-1b-2c"]);
    assert_right(&encoding("mtf symbols=abn", "nnbaaa"), &["202200", "(2, 0, 2, 2, 0, 0)"]);
    assert_right(&encoding("bwt", "banana"), &["Row 3, column nnbaaa", "nnbaaa, row number 3"]);
    assert_slips(
        &encoding("mtf symbols=abn", "nnbaaa"),
        &[("201200", 3, "exchanges"), ("20220", 6, "has 5 places")],
    );
}

#[test]
fn a_counted_short_run_does_not_pass_for_a_pair() {
    let mut problem = encoding("rle min-run=3", "AABBBBB").problem().unwrap();
    problem.fixed = vec!["min-run"];
    let monitor = Monitor::default();
    let solution = problem.solve(&monitor).unwrap();
    let is_right = |typed| judge(&problem, &solution, typed, &monitor).unwrap().grade.is_correct();
    assert!(is_right("AA5B") && is_right("(2,A) (5,B)"));
    assert!(!is_right("2A5B") && !is_right("2A 5B"));
}

#[test]
fn slips_in_runs() {
    assert_slips(
        &encoding("rle", "AAAAABCCAAA"),
        &[
            ("6A1B2C3A", 1, "is 5 long, not 6"),
            ("4A1B2C3A", 1, "is 5 long, not 4"),
            ("2A3A1B2C3A", 1, "split here"),
            ("8A1B2C", 1, "A later 'A' starts a run of its own"),
            ("5AB2C3A", 2, "is a run of 1"),
            ("5A1BCC3A", 3, "such a run gets a count"),
        ],
    );
    assert_slips(
        &encoding("rle min-run=3 count=3", "AAAAAAAAABBCCC"),
        &[
            ("9ABB3C", 1, "holds at most 7"),
            ("6A3ABB3C", 1, "all that it can hold, which is 7"),
            ("7A2ABB3C", 2, "what is left of this run of 'A' is only 2 long"),
            ("7AAA2B3C", 4, "at least 3"),
            ("7AAABBCCC", 6, "such a run gets a count"),
        ],
    );
    assert_slips(
        &encoding("rle-signed", "ABCDDD"),
        &[("-4ABCD2D", 1, "where a run of 'D' starts"), ("1A-2BC3D", 1, "at least 2")],
    );
    assert_slips(&encoding("zero-runs", "7 0 0 0 9"), &[("7 0 3 9", 2, "3 − 1 = 2")]);
    assert_slips(&encoding("bit-runs", "1110011110"), &[("3 2 4 1", 1, "an empty run of zeros leads it")]);
    assert_slips(
        &decoding("rle", "3A2B1C"),
        &[("AABBC", 1, "'A' is written 2 times"), ("AAAABBC", 2, "3 × 'A' already")],
    );
    assert_named("rle", |message, _| runs(message, 3, 99), &["holds at most 7"]);
    assert_named("rle", |message, _| runs(message, 1, 7), &["at least 3"]);
}

#[test]
fn a_transform_is_read_as_students_write_it() {
    let ways = [
        "(nnbaaa, 3)",
        "3 nnbaaa",
        "NNBAAA;3",
        "L = nnbaaa, I = 3",
        "3: n n b a a a",
        "nnbaaa3",
        "3 - nnbааа",
    ];
    assert_right(&encoding("bwt", "banana"), &ways);
    assert_right(&encoding("bwt", "banana$"), &["annb$aa", "4:annb$aa"]);
    assert_right(&encoding("bwt", "abab"), &["0:bbaa", "1:bbaa"]);
    assert_right(&decoding("bwt", "3:nnbaaa"), &["BANANA", "'banana'.", "b a n a n a"]);
    assert!(judged(&encoding("bwt", "banana"), "3").is_err());
}

#[test]
fn slips_in_sorting() {
    assert_slips(
        &encoding("bwt", "banana"),
        &[
            ("3:aaabnn", 1, "first column"),
            ("0:abanan", 1, "before sorting"),
            ("3:bnnaaa", 1, "both start with 'a', and then 'b' is before 'n'"),
            ("4:nnbaaa", 7, "counts the rows from 1"),
            ("5:nnbaaa", 7, "Row 5 is 'nanaba'"),
            ("nnbaaa", 7, "needs the row"),
            ("3:nnbaa", 6, "has 5 symbols"),
            ("4:annb$aa", 1, "no $"),
        ],
    );
    assert_slips(&encoding("bwt first=1", "banana"), &[("3:nnbaaa", 7, "counts the rows from 0")]);
    assert_named("bwt", |message, _| bwt(message, 1), &["both start with"]);
    assert_named("bwt", |message, _| bwt(message, 3), &["both start with"]);
    assert_slips(
        &decoding("bwt", "3:nnbaaa"),
        &[
            ("ananab", 1, "backwards"),
            ("nabana", 1, "rotation of the message, the one in row 4"),
            ("banan", 6, "as long as"),
        ],
    );
    assert_named(
        "bwt-decode",
        |coded, _| mismatched(coded),
        &["keep their order", "rotation of the message"],
    );
}

#[test]
fn slips_in_moving_to_the_front() {
    assert_slips(
        &encoding("mtf symbols=abn", "nnbaaa"),
        &[
            ("2 2 1 0 0 0", 2, "uses the first list"),
            ("2 0 1 2 0 0", 3, "exchanges"),
            ("0 0 0 0 0 0", 1, "after the move"),
            ("3 1 3 3 1 1", 1, "counts the places from 1"),
        ],
    );
    assert_slips(
        &decoding("mtf symbols=abn", "2 0 2 2 0 0"),
        &[("nannaa", 2, "uses the first list"), ("nnannn", 3, "exchanges")],
    );
    assert_named("mtf", |message, setup| mtf(message, &setup.options[0].1, exchange), &["exchanges"]);
    assert_named(
        "mtf",
        |message, setup| mtf(message, &setup.options[0].1, |_, _| {}),
        &["uses the first list"],
    );
}

#[test]
fn slips_in_dpcm() {
    let setup = encoding("round step=4 predict=previous", "19 13 20 29 34 41 38 36");
    assert_right(&setup, &["5, −2, 2, 2, 2, 1, –1, 0", "[+5;-2;2;2;2;1;-1;0]", "5,-2,2,2,2,1,-1,0."]);
    assert_slips(
        &setup,
        &[
            ("-5 2 -2 -2 -2 -1 1 0", 1, "the wrong sign"),
            ("19 -6 7 9 5 7 -3 -2", 1, "only taking off the last value"),
            ("19 -7 8 9 6 5 -2 0", 1, "not dividing by the step"),
            ("20 12 20 28 36 40 36 36", 1, "the restored value"),
            ("4,75 -1,5 1,75 2,25 1,25 1,75 -0,75 -0,5", 1, "not rounding"),
            ("5 -2 2 2 2 1 -1", 8, "has 7 numbers"),
        ],
    );
    assert_named(
        "dpcm",
        |samples, _| dpcm(samples, 4.0, f64::round, true),
        &["predicting by the last value"],
    );
    assert_named(
        "dpcm",
        |samples, _| dpcm(samples, 4.0, f64::floor, false),
        &["rounding down", "rounding a half down"],
    );
    assert_named(
        "dpcm",
        |samples, _| dpcm(samples, 4.0, |value| (value + 0.5).floor(), false),
        &["rounding a half"],
    );
    assert_slips(
        &decoding("round step=4 predict=previous", "5 -2 2"),
        &[("20 -8 8", 2, "leaves out the prediction")],
    );
}

#[test]
fn coefficients_may_have_decimal_commas_or_be_fractions() {
    assert_right(
        &encoding("wavelet step=0", "4 10 2 5 13 6 7 3"),
        &[
            "6,25 −1 1,75 2,25 −3 −1,5 3,5 2",
            "6,25; -1; 1,75; 2,25; -3; -1,5; 3,5; 2",
            "6,25, -1, 1,75, 2,25, -3, -1,5, 3,5, 2",
            "[6.25,-1,1.75,2.25,-3,-1.5,3.5,2]",
            "25/4 -1 7/4 9/4 -3 -3/2 7/2 2",
            "6 1/4, -1, 1 3/4, 2 1/4, -3, -1 1/2, 3 1/2, 2",
            "6¼ −1 1¾ 2¼ −3 −1½ 3½ 2",
            "6.25 | -1 | 1.75 2.25 | -3 -1.5 3.5 2",
        ],
    );
    assert_right(&encoding("wavelet step=0", "9 7 3 5"), &["6,2,1,-1"]);
    assert_right(&encoding("wavelet step=0", "9 7 3 6 1"), &["3.63 2.63 1.75 1 -1.5"]);
}

#[test]
fn slips_in_haars_transform() {
    assert_slips(
        &encoding("wavelet step=0", "4 10 2 5 13 6 7 3"),
        &[
            ("6.25 -3 -1.5 3.5 2 1.75 2.25 -1", 8, "levels are in the wrong order"),
            ("5.25 7.25 1.75 2.25 -3 -1.5 3.5 2", 7, "stops after level 2"),
            ("6.25 -1 1.75 2.25 -3 -1.5 3.5 3", 4, "(7 − 3) / 2 = 2"),
            ("6.3 -1 1.75 2.25 -3 -1.5 3.5 2", 7, "the average is (5.25 + 7.25) / 2 = 6.25"),
            ("6.25 -1 2 -0.25 0.25 -2.5 0 -0.75", 1, "goes on with the differences"),
        ],
    );
    assert_named("haar", |values, _| haar(values, |a, b| ((a + b) / 2.0, (b - a) / 2.0)), &["b − a"]);
    assert_named(
        "haar",
        |values, _| haar(values, |a, b| ((a + b) / 2.0, a - b)),
        &["difference is halved too"],
    );
    assert_slips(&encoding("wavelet", "9 7 3 5"), &[("6 -2 -1 1", 1, "b − a")]);
    assert_named("haar", |values, _| haar(values, |a, b| (a + b, a - b)), &["both halved"]);
    assert_slips(&decoding("wavelet step=0", "6 2 1 -1"), &[("3 5 9 7", 1, "added for the first value")]);
}
