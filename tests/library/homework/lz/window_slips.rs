//! Each usual slip with a window is told its own cause.

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::{Level, Setup};

use super::naive::{self, Rules};
use super::{assert_marks, assert_reasons, reply, with};
use crate::homework::{exercises, judged};

fn lz77(message: &str, options: &'static str) -> Setup {
    with(Setup::encoding("lz77", message), options)
}

#[test]
fn a_miscounted_token_is_told_what_was_miscounted() {
    // Step 8 is (5,3,z), after cdabefg.
    let setup = lz77("cdabefgabezh", "");
    assert_reasons(
        &setup,
        &[
            (8, "(4,3,z)", "off by one"),
            (8, "(6,3,z)", "off by one"),
            (8, "(2,3,z)", "counts from the left end"),
            (8, "(3,5,z)", "exchanged"),
            (8, "(5,4,z)", "not the next symbol 'z'"),
            (8, "(5,2,z)", "is 3 long, not 2"),
            (8, "(5,3,e)", "last symbol of the match"),
            (8, "(5,3,f)", "follows the earlier 'abe'"),
            (8, "(5,3,q)", "is 'z', not 'q'"),
            (8, "(5,3)", "also holds the symbol"),
            (8, "(5,2,e)", "goes on after 'ab'"),
            (8, "(0,0,a)", "There is a match: 'abe'"),
            (8, "(0,0,g)", "has already sent"),
            (8, "(7,2,c)", "That copies 'cd'"),
            (8, "(9,1,c)", "nothing starts 9 back"),
            (2, "(1,0,d)", "offset is 0 too"),
            (2, "(0,1,d)", "So it is 0"),
        ],
    );
    assert_reasons(&lz77("cdxabefgabzh", ""), &[(9, "(4,2,z)", "off by one")]);
    assert_reasons(&lz77("cdxabefgabezh", ""), &[(9, "(3,3,z)", "left end")]);
    assert_reasons(&lz77("abefgabezh", ""), &[(6, "(3,3,z)", "where the match ends")]);
    assert_reasons(
        &lz77("abcabz", "window=8 offset=place"),
        &[(4, "(3,2,z)", "8 − 3 = 5"), (4, "(6,2,z)", "from 0")],
    );
}

#[test]
fn a_true_match_is_told_the_rule_that_it_breaks() {
    assert_reasons(&lz77("abababc", ""), &[(3, "(2,2,a)", "runs on into the look-ahead: 'abab'")]);
    assert_reasons(&lz77("abababc", "overlap=false"), &[(3, "(2,4,c)", "must end inside")]);
    assert_reasons(&lz77("abababc", "max-match=3"), &[(3, "(2,4,c)", "at most 3 long")]);
    assert_reasons(&lz77("abababc", "window=8 lookahead=4"), &[(3, "(2,4,c)", "a look-ahead of 4")]);
    assert_reasons(&lz77("abcdabe", "window=3"), &[(5, "(4,2,e)", "only the last 3 symbols")]);
    assert_reasons(&lz77("abab", ""), &[(3, "(2,2,)", "the last token needs a symbol")]);
    assert_reasons(
        &lz77("abab", "end=mark"),
        &[(3, "(2,1,b)", "may reach the end"), (3, "(2,2,b)", "no symbol")],
    );
    assert_reasons(&lz77("abacabd", ""), &[(4, "(2,1,b)", "the longer 'ab' starts 4 back")]);
    let lzss = Setup::encoding("lzss", "abxabcabc");
    assert_reasons(
        &lzss,
        &[(4, "(3,2)", "at least 3"), (7, "a", "There is a match"), (7, "(4,3)", "off by one")],
    );
}

#[test]
fn a_tie_is_right_in_practice_and_wrong_against_a_stated_rule() {
    let setup = lz77("abracadabrad", "match=farthest");
    assert!(
        matches!(reply(&setup, 5, "(2,1,d)"), Reply::AlsoRight { remark, .. } if remark.contains("(5,1,d)"))
    );
    assert_marks(&setup, &[("(0,0,a)(0,0,b)(0,0,r)(3,1,c)(2,1,d)(7,4,d)", 5, "the farthest is taken")]);
    assert_reasons(&lz77("abracadabrad", "window=4"), &[(5, "(5,1,d)", "holds only the last 4")]);
}

#[test]
fn a_token_is_read_however_it_is_written() {
    let setup = lz77("abcabz", "");
    for typed in ["3,2,z", "3 2 z", "<3, 2, 'z'>", "(3;2;Z)", "[3,2,C(z)]", "(-3,2,z)", "3,2z", "(3,2,z"] {
        assert_eq!(reply(&setup, 4, typed), Reply::Right, "{typed}");
    }
    for typed in ["z", "3", "(3,2,z)(0,0,a)", "(a,b,c)"] {
        assert!(matches!(reply(&setup, 4, typed), Reply::Unreadable(_)), "{typed}");
    }
    for typed in ["(2,2,)", "2,2", "(2,2,EOF)", "(2,2,-)", "2 2 $"] {
        assert_eq!(reply(&lz77("abab", "end=mark"), 3, typed), Reply::Right, "{typed}");
    }
    for (step, typed) in [(1, "0,0,a"), (2, "0,0,,"), (2, "0 0 ,"), (3, "(0,0, )"), (3, "0,0,_"), (3, "0,0,")]
    {
        assert_eq!(reply(&lz77("а, б", ""), step, typed), Reply::Right, "{typed}");
    }
    let lzss = Setup::encoding("lzss", "abcabc");
    for (step, typed) in [(1, "'a'"), (1, "0'a'"), (1, "(0,a)"), (4, "3 3"), (4, "1(3,3)"), (4, "(1,3,3)")] {
        assert_eq!(reply(&lzss, step, typed), Reply::Right, "{typed}");
    }
}

#[test]
fn a_wrong_copy_is_told_how_it_came_about() {
    let setup = Setup::decoding("lz77", "(0,0,a)(0,0,b)(0,0,c)(0,0,d)(0,0,e)(0,0,f)(2,4,x)(9,2,y)");
    assert_reasons(
        &setup,
        &[
            (7, "efx", "cut short"),
            (7, "efef", "its own symbol, 'x'"),
            (7, "efex", "does not count"),
            (7, "defdx", "off by one"),
            (7, "bcdex", "not from its start"),
            (7, "cdx", "exchanged"),
            (7, "ax", "Go 2 back and copy 4"),
        ],
    );
    assert_marks(&setup, &[("abcdefefxaby", 7, "cut short"), ("abcdefdefdxbcy", 7, "off by one")]);
}

#[test]
fn whoever_falls_into_the_trap_is_told_of_the_overlap() {
    let rules = Rules { buffer: 8, takes_farthest: false, may_overlap: false, may_reach_end: false };
    for exercise in exercises("lz77", Level::Trap, 15) {
        let typed = naive::lz77(exercise.setup.text.as_ref().unwrap(), rules);
        let why = judged(&exercise.setup, &typed).unwrap().grade.mistake.unwrap().why;
        assert!(why.contains("runs on into the look-ahead"), "{typed}: {why}");
    }
    for exercise in exercises("lz77-decode", Level::Trap, 40) {
        let typed = naive::lz77_decoded(exercise.setup.command().last().unwrap(), true);
        let why = judged(&exercise.setup, &typed).unwrap().grade.mistake.unwrap().why;
        assert!(why.contains("cut short"), "{:?}: {typed}: {why}", exercise.setup.goal);
    }
}

#[test]
fn offsets_from_the_left_end_are_known_by_the_whole_answer() {
    // The tokens are (0,0,a)(0,0,b)(0,0,c)(2,1,d)(5,2,e), and the first wrong offset is also off by one.
    let setup = lz77("abcbdabe", "");
    let cases = [("(1,1,d)(0,2,e)", "left end"), ("(1,1,d)(4,2,e)", "off by one")];
    for (end, reason) in cases {
        assert_marks(&setup, &[(&format!("(0,0,a)(0,0,b)(0,0,c){end}"), 4, reason)]);
    }
}
