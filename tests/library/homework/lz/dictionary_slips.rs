//! Each usual slip with a dictionary is told its own cause.

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::{Level, Setup};

use super::{assert_marks, assert_reasons, naive, reply, with};
use crate::homework::{exercises, judged, session_at};

#[test]
fn lzw_names_the_slips_of_an_encoder() {
    // The indexes are 1 2 3 5 2.
    let setup = with(Setup::encoding("lzw", "abababab"), "symbols=ab first=1");
    assert_reasons(
        &setup,
        &[
            (
                4,
                "3",
                "3 is 'ab', but the longer 'aba' is in the dictionary too. It is entry 5, which the step before",
            ),
            (3, "5", "it is 'aba', which this very step makes"),
            (3, "9", "the dictionary ends at 4"),
            (1, "0", "numbered from 1"),
            (3, "4", "4 is 'ba', which skips 'a'"),
            (3, "2", "2 is 'b', but the message goes on with 'a'"),
        ],
    );
    assert_marks(
        &setup,
        &[
            ("0 1 2 4 1", 1, "the entries are numbered from 0"),
            ("1 2 4 6 2", 3, "the new entries are numbered from 4"),
            ("1 2 3 3 3", 4, "the longer 'aba'"),
            ("1 2 3 5", 5, "The last phrase, 'b', is missing"),
        ],
    );
    // The indexes are 1 2 3 4 5 7 2 5.
    let longer = with(Setup::encoding("lzw", "abcdabcdbab"), "symbols=abcd first=1");
    assert_marks(
        &longer,
        &[("1 2 3 4 5 6 2 5", 6, "if an entry is left out"), ("1 3 5 4 5", 2, "Unlike LZ78")],
    );
}

#[test]
fn whoever_overlooks_the_newest_entry_is_told_so() {
    for exercise in exercises("lzw", Level::Trap, 30) {
        let letters = &exercise.setup.options[0].1;
        let typed = naive::lzw(exercise.setup.text.as_ref().unwrap(), letters, true);
        let why = judged(&exercise.setup, &typed).unwrap().grade.mistake.unwrap().why;
        assert!(why.contains("which the step before has just made"), "{typed}: {why}");
    }
}

#[test]
fn lzw_asks_a_decoder_for_each_phrase_and_each_entry() {
    let setup = with(Setup::decoding("lzw", "1 2 3 5 2"), "symbols=ab first=1");
    let mut session = session_at(&setup, 0);
    for typed in ["a", "b", "3 = ab", "ab", "b+a", "aba", "ABA", "b", "abab"] {
        assert_eq!(session.answer(typed).unwrap(), Reply::Right, "{typed}");
    }
    assert!(session.question().is_none());
    assert_reasons(
        &setup,
        &[
            (4, "b", "It is entry 2 that is 'b'"),
            (5, "bab", "Only the first symbol of 'ab'"),
            (5, "bb", "and not its last"),
            (5, "b", "known already"),
            (5, "aba", "one step late"),
            (6, "ab", "not yet defined"),
        ],
    );
    assert!(matches!(reply(&setup, 4, "3"), Reply::Unreadable(_)));
    assert_marks(&setup, &[("abababb", 4, "not yet defined"), ("ababb", 4, "not yet defined")]);
    let hidden = with(Setup::decoding("lzw", "1 2 3 5 1 2"), "symbols=ab first=1");
    assert_marks(&hidden, &[("abababab", 5, "Entry 5 is not yet defined")]);
    let lengthened = with(Setup::decoding("lzw", "1 2 3 4 1"), "symbols=ab first=1");
    assert_marks(&lengthened, &[("ababbaba", 5, "not all of it. So entry 4 is 'ba'")]);
    let misentered = with(Setup::decoding("lzw", "1 2 3 4 2"), "symbols=ab first=1");
    assert_marks(
        &misentered,
        &[("ababbbb", 4, "not its last"), ("ababaab", 4, "Entry 4 is 'ba': the phrase 'b' of step 2")],
    );
}

#[test]
fn lz78_names_the_slips_of_an_encoder() {
    // The tokens are (0,a)(0,b)(1,b)(3,c)(3,).
    let setup = with(Setup::encoding("lz78", "abababcab"), "end=index");
    assert_reasons(
        &setup,
        &[
            (3, "(0,a)", "0 is the empty phrase, but the longer 'a'"),
            (4, "(1,b)", "the longer 'ab'"),
            (4, "(4,c)", "which this very step makes"),
            (4, "(3,b)", "last symbol of the known phrase"),
            (4, "3", "also holds the symbol"),
            (4, "(2,a)", "has already sent"),
            (5, "(1,b)", "as its index alone"),
            (5, "(3,b)", "no symbol follows"),
        ],
    );
    assert_reasons(
        &Setup::encoding("lz78", "abababcab"),
        &[(5, "(3,)", "as its prefix and its last symbol")],
    );
    for (step, typed) in [(4, "3c"), (4, "<3, \"c\">"), (5, "3"), (5, "(3)"), (5, "(3,eof)")] {
        assert_eq!(reply(&setup, step, typed), Reply::Right, "{typed}");
    }
    assert_marks(
        &setup,
        &[
            ("(0,a)(0,b)(1,b)(3,c)", 5, "The last phrase, 'ab', is missing"),
            ("(1,a)(1,b)(2,b)(4,c)(4,)", 1, "numbered from 1"),
        ],
    );
}

#[test]
fn lz78_names_the_slips_of_a_decoder() {
    let setup = Setup::decoding("lz78", "(0,a)(0,b)(1,b)(3,c)");
    let cases = [
        (4, "ab", "own symbol 'c' follows"),
        (4, "c", "Before its own"),
        (4, "cab", "comes first"),
        (4, "bc", "entry 2"),
    ];
    assert_reasons(&setup, &cases);
}

#[test]
fn binary_lz_names_a_wrong_width() {
    // The phrases are 0, 01, 011 and 10.
    let setup = Setup::encoding("lz-binary", "00101110");
    assert_reasons(
        &setup,
        &[
            (4, "10", "With 4 entries an index has 2 bits"),
            (3, "011", "1 is '1'"),
            (3, "001", "the longer '01'"),
            (1, "00", "sent alone"),
        ],
    );
    assert!(matches!(reply(&setup, 3, "2+1"), Reply::Unreadable(_)));
}

#[test]
fn whoever_sends_the_next_symbol_as_lz78_does_is_told_so() {
    for exercise in exercises("lzw", Level::Exam, 30) {
        let typed = naive::lzw_as_lz78(exercise.setup.text.as_ref().unwrap(), &exercise.setup.options[0].1);
        let why = judged(&exercise.setup, &typed).unwrap().grade.mistake.unwrap().why;
        assert!(why.contains("Unlike LZ78"), "{:?} {typed}: {why}", exercise.setup.text);
    }
}
