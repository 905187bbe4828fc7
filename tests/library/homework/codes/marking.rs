//! Code tables, completions and entropies as students hand them in.

use bitlens::internals::base::Monitor;
use bitlens::internals::study::answers::judge;
use bitlens::internals::study::exercises::Setup;

use super::{building, completing, entropy_of, naive};
use crate::homework::judged;

/// Huffman merges d+e, then b+c, and Shannon–Fano cuts a b | c d e.
const WEIGHTS: &str = "a=15,b=7,c=6,d=6,e=5";

fn assert_right(setup: &Setup, typed: &str) {
    let verdict = judged(setup, typed).unwrap_or_else(|error| panic!("{typed}: {error}"));
    assert_eq!(verdict.grade.mistake, None, "{typed}");
}

fn assert_wrong(setup: &Setup, typed: &str, step: usize, reason: &str) {
    let mistake = judged(setup, typed).unwrap().grade.mistake.unwrap_or_else(|| panic!("{typed} is right"));
    assert!(mistake.why.contains(reason), "{typed}: {}", mistake.why);
    assert_eq!(mistake.step, step, "{typed}: {}", mistake.why);
}

/// Which of the codes are marked right.
fn verdicts(setup: &Setup, codes: &[naive::Code]) -> Vec<bool> {
    let problem = setup.problem().unwrap();
    let solution = problem.solve(&Monitor::default()).unwrap();
    let grade =
        |code: &naive::Code| judge(&problem, &solution, &code.join(" "), &Monitor::default()).unwrap().grade;
    codes.iter().map(|code| grade(code).is_correct()).collect()
}

#[test]
fn of_all_full_codes_just_those_that_the_rule_builds_are_right() {
    let codes: Vec<naive::Code> = naive::full_codes(5).into_iter().step_by(3).collect();
    for weights in [[4, 2, 2, 1, 1], [1, 1, 1, 1, 1], [5, 2, 3, 9, 5], [6, 15, 5, 7, 6]] {
        let typed =
            format!("a={},b={},c={},d={},e={}", weights[0], weights[1], weights[2], weights[3], weights[4]);
        let by_cuts = naive::shannon_fano_trees(&weights, &(0..5).collect());
        for (code, is_right) in codes.iter().zip(verdicts(&building("shannon-fano", &typed), &codes)) {
            assert_eq!(is_right, by_cuts.contains(&naive::forks(code)), "{typed}: {code:?}");
        }
        let by_merges = naive::huffman_trees(&weights);
        let least = codes.iter().map(|code| naive::cost(&weights, code)).min().unwrap();
        for (code, is_right) in codes.iter().zip(verdicts(&building("huffman", &typed), &codes)) {
            let mut by_length = code.clone();
            by_length.sort_by_key(String::len);
            let is_canonical = by_length.is_sorted() || by_length.iter().rev().is_sorted();
            let is_built = by_merges.contains(&naive::forks(code));
            assert_eq!(
                is_right,
                is_built || is_canonical && naive::cost(&weights, code) == least,
                "{typed}: {code:?}"
            );
        }
    }
}

#[test]
fn a_table_is_read_in_the_forms_that_students_write() {
    for typed in [
        "a=0, b=111, c=110, d=101, e=100",
        "e: 100; d: 101; c: 110; b: 111; a: 0",
        "A=0 B=111 C=110 D=101 E=100",
        "а - 0, b - 111, с - 110, d - 101, е - 100.",
        "a0 b111 c110 d101 e100",
        "a(0) b(111) c(110) d(101) e(100)",
        "0=a 111=b 110=c 101=d 100=e",
        "a=0. b=111. c=110. d=101. e=100.",
        "c(a)=0, c(b)=111, c(c)=110, c(d)=101, c(e)=100",
        "a b c d e\n0 111 110 101 100",
        "0 111 110 101 100",
        "0/111/110/101/100",
        "a(15)=0, b(7)=111, c(6)=110, d(6)=101, e(5)=100",
        "a=0, b=111, c=110, d=101, e=100 (87 bits)",
        "a=0, b=111, c=110, d=101, e=100; L = 2,23",
        "a=L, b=RRR, c=RRL, d=RLR, e=RLL",
    ] {
        assert_right(&building("huffman", WEIGHTS), typed);
    }
}

#[test]
fn what_is_no_table_of_these_symbols_cannot_be_read() {
    for (typed, cause) in [
        ("", "empty"),
        ("87", "cannot be paired"),
        ("1 3 3 3 3", "no codeword in the digits 0 to 1"),
        ("a=0, b=111, c=110, d=101, q=100", "'q' is no symbol"),
        ("a=0, A=111, c=110, d=101, e=100", "twice"),
        ("a=0, b=111, c=110, d=101, e=100, e=1000", "again"),
    ] {
        let error = judged(&building("huffman", WEIGHTS), typed).unwrap_err().to_string();
        assert!(error.contains(cause), "{typed}: {error}");
    }
}

#[test]
fn the_slips_in_huffmans_code_are_named() {
    let setup = building("huffman", WEIGHTS);
    assert_wrong(
        &setup,
        "a=0, b=10, c=110, d=1110, e=1111",
        2,
        "The new sum {d e} (11) must be sorted back in",
    );
    assert_wrong(&setup, "a=00, b=01, c=10, d=110, e=111", 2, "Shannon–Fano's cuts give");
    assert_wrong(&setup, "a=0, b=111, c=011, d=101, e=001", 1, "from the leaves up");
    assert_wrong(&setup, "a=0, b=11, c=110, d=101, e=100", 2, "b=11 is the start of c=110");
    assert_wrong(&setup, "b=111, c=110, d=101, e=100", 4, "a has no codeword");
    assert_wrong(&setup, "a=00, b=111, c=110, d=101, e=100", 4, "Only 0 ever follows 0");
    assert_wrong(&setup, "a=10, b=1111, c=1110, d=1101, e=1100", 4, "Every codeword starts with 1");
    assert_wrong(&setup, "a=0, b=100, c=110, d=111, e=101", 1, "as short as Huffman's");
    assert_wrong(&setup, "100 101 110 111 0", 1, "in the order of the question");
    let aside = building("huffman", "a=1,b=2,c=4,d=8,e=16");
    assert_wrong(&aside, "a=000, b=001, c=010, d=011, e=1", 2, "The sum {a b} (3) must be sorted back in");
    assert_wrong(&aside, "a=0, b=10, c=110, d=1110, e=1111", 1, "the heaviest");
    assert_eq!(judged(&aside, "a=000, b=001, c=010, d=011, e=1").unwrap().grade.score(), 0.25);
}

#[test]
fn the_slips_in_the_shannon_fano_code_are_named() {
    let setup = building("shannon-fano", WEIGHTS);
    assert_right(&setup, "a=11, b=10, c=001, d=01, e=000");
    assert_wrong(&setup, "a=0, b=111, c=110, d=101, e=100", 1, "Huffman's merges give");
    assert_wrong(
        &setup,
        "a=00, b=01, c=100, d=101, e=11",
        3,
        "c d | e is 12 against 5, the first cut to pass half",
    );
    assert_wrong(&setup, "a=00, b=10, c=110, d=111, e=01", 1, "e (5) cannot join a without b (7)");
    assert_wrong(&setup, "a=00, b=10, c=01, d=011, e=111", 1, "from the leaves up");
    assert_wrong(&setup, "a=00, b=01, c=10, d=110, e=1110", 4, "Only 0 ever follows 111");
    assert_wrong(&setup, "a=00, b=01, c=10, d=11, e=111", 4, "not prefix-free");
    let steep = building("shannon-fano", "a=20,b=5,c=4,d=3");
    assert_wrong(&steep, "a=00, b=01, c=10, d=11", 1, "not the numbers of symbols");
}

#[test]
fn a_completion_is_right_just_if_none_is_shorter() {
    let given = ["1".to_owned(), "001".to_owned()];
    let words = naive::words_up_to(4).into_iter().filter(|word| word.starts_with('0')).collect::<Vec<_>>();
    let mut codes = naive::completions(&given, 3, 4);
    let least = codes.iter().map(|code| naive::cost(&[3, 2, 1], code)).min().unwrap();
    codes.extend(words.iter().map(|word| vec!["01".to_owned(), "0000".to_owned(), word.clone()]));
    let setup = completing("a=1,b=001,x=?,y=?,z=?", "a=1,b=1,x=3,y=2,z=1");
    for (code, is_right) in codes.iter().zip(verdicts(&setup, &codes)) {
        let is_best =
            naive::is_prefix_free(&[&given[..], code].concat()) && naive::cost(&[3, 2, 1], code) == least;
        assert_eq!(is_right, is_best, "{code:?}");
    }
}

#[test]
fn the_slips_in_a_completion_are_named() {
    let setup = completing("a=1,b=001,c=0001,x=?,y=?,z=?", "a=1,b=1,c=1,x=2,y=2,z=1");
    assert_right(&setup, "a=1, b=001, c=0001, x=011, y=010, z=0000");
    assert_wrong(&setup, "x=01, y=00000, z=00001", 1, "shortest free word whole");
    assert_wrong(&setup, "x=01, y=00000, z=00001", 1, "at least 27 bits, where 24 bits will do");
    assert_wrong(&setup, "x=010, y=00, z=011", 2, "y=00 is the start of b=001");
    assert_wrong(&setup, "x=010, y=011, z=00000", 3, "longer than it need be");
    assert_wrong(&setup, "x=010, y=011", 3, "z has no codeword");
    assert_wrong(&setup, "a=11, x=010, y=011, z=10", 1, "a=1 is given");
    assert_wrong(&completing("a=1,x=?,y=?", "a=1,x=2,y=1"), "x=0, y=11", 1, "leaves no word for y");
    assert_wrong(&setup, "x=01, y=010, z=0000", 1, "x=01 is the start of y=010");
    assert_wrong(&setup, "x=0000, y=011, z=010", 1, "longer than z=010, though x is more frequent");
}

/// The entropy is 1.7610.
const COUNTS: &str = "a=10,b=4,c=4,d=2,e=0";

#[test]
fn an_entropy_is_right_in_any_usual_form() {
    for typed in [
        "1.76",
        "1,76",
        "1.761",
        "1.76096",
        "H = 1.76 bits",
        "H(X) ≈ 1,76 бит/символ",
        "1.76 bit/symbol.",
        "1.76 bits (log2)",
    ] {
        assert_right(&entropy_of(COUNTS), typed);
    }
    for typed in ["1.5", "1.50", "3/2"] {
        assert_right(&entropy_of("a=1/2,b=1/4,c=1/4"), typed);
    }
    for typed in ["", "two", "1.76 or 1.77"] {
        assert!(judged(&entropy_of(COUNTS), typed).is_err(), "{typed}");
    }
}

#[test]
fn the_slips_in_an_entropy_are_named() {
    for (typed, reason) in [
        ("1.22", "natural logarithm"),
        ("0.53", "decimal logarithm"),
        ("-1.76", "The sign is lost"),
        ("−1.22", "sign is lost too"),
        ("2", "log2 4"),
        ("2.32", "log2 5"),
        ("35.22", "all 20 symbols together"),
        ("1.30", "counted once"),
        ("2.24", "weighted by its p"),
        ("1.26", "without that of a"),
        ("1.77", "close"),
        ("1.8", "two decimals"),
        ("3.1", "0.500 + 0.464 + 0.464 + 0.332"),
    ] {
        assert_wrong(&entropy_of(COUNTS), typed, 1, reason);
    }
}

#[test]
fn the_slips_in_writing_and_reading_codewords_are_named() {
    let code = "a=0,b=10,c=110,d=1110,e=1111";
    let writing = Setup::encoding("custom", "abdcab").with_code(code);
    assert_wrong(&writing, "0 10 1111 110 0 10", 3, "1111 is that of e");
    assert_wrong(&writing, "0 10 0111 110 0 10", 3, "0111 is that backwards");
    assert_wrong(&writing, "0 01 0111 011 0 01", 2, "each word is written backwards");
    let reading = Setup::decoding("custom", "0101110110010").with_code(code);
    assert_wrong(&reading, "abecab", 3, "differs only in the last bit");
    assert_wrong(&reading, "abcab", 3, "left out");
}
