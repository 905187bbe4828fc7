//! Answers as students write them.

use bitlens::internals::study::problem::{Goal, Problem};

use super::{judged, mistake, problem, right};

#[test]
fn a_right_answer_is_right_in_any_dress() {
    let cases = [
        ("lz77", "abab", "<0,0,a>, <0,0,b>, <2,1,b>."),
        ("lz77", "abab", "(0, 0, 'a') (0, 0, 'b') (2, 2, EOF)"),
        ("lz77", "abab", "0,0,a; 0,0,b; 2,1,b"),
        ("lz77", "abab", "(0,0,A)(0,0,B)(2,1,B)"),
        ("lz77", "abab", "(-,-,a) (-,-,b) (2, 2, $)"),
        ("lz77", "AABCBBABC", "(0,0)A (1,1)B (0,0)C (2,1)B (5,2)C"),
        ("lz78", "1011010100010", "(000,1)(000,0)(001,1)(010,1)(100,0)(010,0)(001,0)"),
        ("lzw", "BABAABAAA", "42 41 100 101 41 104"),
        ("lzw", "BABAABAAA", "0x42, 0x41, 0x100, 0x101, 0x41, 0x104"),
        ("lzw", "BABAABAAA", "B A <256> <257> A <260>"),
        ("lzw", "ΑΒΑΒΑΒΑ", "1-2-3-5"),
        ("lz78", "aba", "(0,a)(0,b)(1,-)"),
        ("lz78", "abab", "(0,a)(0,b)(1,b)(0,EOF)"),
        ("rle", "WWWWBBW", "4×W 2×B 1×W"),
        ("lz77", "a a", "(0,0,a)(0,0,_)(0,0,a)"),
        ("lz77", "сосна", "(0,0,c)(0,0,o)(2,1,н)(0,0,a)"),
        ("lz78", "мама", "(0,«м») (0,«а») (1,«а»)"),
        ("lz78", "καλακα", "0κ0α0λ2κ0α"),
        ("lzss", "abcabcd", "a b c (3,3) d"),
        ("lzss", "abcabcd", "a, b, c, (3, 3), d"),
        ("lzw", "мамама", "[1, 0, 2, 2]"),
        ("lzw", "abab", "97; 98; 256."),
        ("rle form=compact", "WWWWBBW", "4W 2B 1W"),
        ("rle form=compact", "WWWWBBW", "4w, 2b, 1w"),
        ("rle form=compact", "WWWWBBW", "4 W 2 B 1 W"),
        ("rle", "ООООННО", "(4,О) (2,Н) (1,О)"),
        ("rle", "ΑΑΑΒΒ", "3A2B"),
        ("rle-byte", "AAAB", "3, 65, 129, 66"),
        ("rle-byte", "JJJB", "034a8142"),
        ("rle-escape", "aaaaab", "ZEa b"),
        ("mtf", "banana", "(1, 1, 2, 1, 1, 1)"),
        ("elias", "1 2 5", "1|010|00101"),
        ("golomb", "5 0", "10:01, 0:00"),
        ("morse", "sos sos", "··· −−− ···   ··· −−− ···"),
        ("morse", "чай", "−−−· ·− ·−−−"),
        ("round predict=previous step=10", "20 10 30", "+2; −1; +2"),
        ("wavelet step=0", "9 7 3 4", "5,75; 2,25; 1; −0,5"),
        (
            "wavelet step=0",
            "9 7 3 5\n1 3 5 7\n2 2 4 8\n0 6 2 2",
            "4.125 -0.375 0 -1\n0.875 0.375 -1.5 -1\n3 -1 1 0\n-0.5 2 1.5 -1",
        ),
        ("custom code=a=0,b=01,c=1", "abc", "0 01 1"),
    ];
    for (setup, message, typed) in cases {
        right(setup, message, typed);
    }
    assert_eq!(right("rle", "WWWWBBW", "4W 2B 1W"), "form=spaced");
}

#[test]
fn a_slip_is_still_found_in_another_dress() {
    assert_eq!(mistake("lz77", "AABCBBABC", "(0,0)A (1,1)B (0,0)C (2,1)B (4,2)C").step, 5);
    assert_eq!(mistake("lzw", "BABAABAAA", "B A <256> <258> A <260>").step, 4);
    // The right index is 16, which is 10 in hex.
    assert_eq!(mistake("lzw symbols=ab first=1 reserved=13", "abab", "1 2 10").step, 3);
}

#[test]
fn a_code_page_or_an_added_end_mark_is_right_with_a_note() {
    let cases = [
        ("lzw", "мамама", "236 224 256 256", "windows-1251"),
        ("lzw", "αβαβ", "225 226 256", "windows-1253"),
        ("bwt", "banana", "annb$aa", "a $ added"),
        ("bwt", "banana", "(annb$aa, 5)", "a $ added"),
        ("bwt", "banana", "bnn$aaa", "a $ added"),
        ("bwt", "мама", "амма$", "a $ added"),
    ];
    for (setup, message, typed, note) in cases {
        let grade = judged(&problem(setup, message), typed).unwrap().grade;
        assert!(
            grade.is_correct() && grade.decodes && grade.notes.concat().contains(note),
            "{typed}: {grade:?}"
        );
    }
    mistake("bwt", "banana", "anbn$aa");
    mistake("bwt", "banana", "2:annb$aa");
    mistake("bwt dollar=code", "banana", "annb$aa");
}

#[test]
fn a_sign_that_is_no_bit_has_one_place() {
    let error = judged(&problem("elias", "1 2"), "1 x").unwrap_err();
    assert_eq!(error.to_string(), "bit 1: expected 0 or 1, not 'x'");
}

fn decoding(setup: &str, coded: &str) -> Problem {
    let mut request = problem(setup, "").request;
    request.content = None;
    Problem::with_all_fixed(request, Goal::Decode(coded.to_owned()))
}

#[test]
fn a_decoded_message_is_forgiven_its_case_blanks_and_quotes() {
    let cases = [
        (
            "lzw symbols=ab",
            "0 1 2 4",
            &["abababa", "ABABABA", "a b ab aba", "\"abababa\"", "a,b,ab,aba."][..],
        ),
        ("lz78", "(0,с)(0,о)(1,н)(0,а)", &["сосна", "СОСНА", "cocнa", "«сосна»"]),
        ("lz78", "(0,a)(0,\\ )(1,b)", &["a ab", "a_ab", "a _ a b"]),
        ("lzw", "208 188 208 176 256 258", &["мама"]),
        ("golomb", "1001 000", &["5 0", "5, 0", "[5; 0]"]),
    ];
    for (setup, coded, answers) in cases {
        for typed in answers {
            assert!(judged(&decoding(setup, coded), typed).unwrap().grade.is_correct(), "{typed}");
        }
    }
    // Where the message has both cases, they are told apart.
    assert!(!judged(&decoding("lz78", "(0,a)(0,A)"), "aa").unwrap().grade.is_correct());
}

#[test]
fn the_steps_of_a_decoded_message_are_the_decoders_tokens() {
    let problem = decoding("lzw symbols=ab", "0 1 2 4 1");
    let cases = [
        ("ababbbab", 4, "aba", "bba"),
        ("ababab", 4, "aba", "a"),
        ("abab", 4, "aba", ""),
        ("ababababb", 6, "", "b"),
    ];
    for (typed, step, expected, got) in cases {
        let wrong = judged(&problem, typed).unwrap().grade.mistake.unwrap();
        assert_eq!(
            (wrong.step, wrong.expected.as_str(), wrong.got.as_str()),
            (step, expected, got),
            "{typed}"
        );
    }
    assert!(judged(&decoding("golomb", "1001 000"), "5 x").unwrap_err().to_string().contains("no number"));
}

#[test]
fn an_answer_that_stops_early_is_measured_by_the_usual_code() {
    let verdict = judged(&problem("huffman", "abracadabra"), "0110").unwrap();
    assert_eq!((verdict.grade.step_count, verdict.followed), (11, None));
}
