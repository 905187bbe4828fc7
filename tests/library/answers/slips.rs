//! Each single change to a right answer is caught at its step.

use bitlens::internals::base::Monitor;
use bitlens::internals::codec::{Spelling, TokenShape};
use bitlens::internals::study::answers::judge;
use bitlens::internals::study::problem::{Goal, Problem};

use super::{codecs, mistake, problem};

/// Each token replaced by another of the answer, dropped, exchanged with the next, and led by another.
fn single_changes(tokens: &[String]) -> Vec<Vec<String>> {
    let mut changed = Vec::new();
    for place in 0..tokens.len() {
        let mut change = |edit: &dyn Fn(&mut Vec<String>)| {
            let mut copy = tokens.to_vec();
            edit(&mut copy);
            changed.push(copy);
        };
        let mut others = tokens.iter().cycle().skip(place + 2).take(tokens.len());
        if let Some(other) = others.find(|&other| *other != tokens[place]) {
            change(&|copy| copy[place] = other.clone());
            change(&|copy| copy.insert(place, other.clone()));
        }
        change(&|copy| drop(copy.remove(place)));
        change(&|copy| copy.insert(place, copy[place].clone()));
        change(&|copy| copy.swap(place, (place + 1).min(tokens.len() - 1)));
    }
    changed.retain(|copy| copy != tokens && !copy.is_empty());
    changed
}

#[test]
fn each_single_change_is_caught_at_its_step() {
    let others = [
        ("lz77 offset=place window=8 end=mark", "abracadabrarrarra"),
        ("lzss flags=true min-match=2", "abracadabrarrarra"),
        ("lzw symbols=a..z first=1 marks=true", "abababcabab"),
        ("rle form=pairs", "WWWWBBWCC"),
        ("rle form=symbol-first", "WWWWBBWCC"),
        ("huffman radix=3", "abracadabra"),
        ("custom code=a=.,b=-.,c=--", "abcaacb"),
        ("mtf first=1", "bananabba"),
        ("morse", "привет мир"),
        ("round step=10 predict=previous", "100 112 131 128 90 94"),
    ];
    // The steps of these are not their tokens, and their families mark them.
    let is_whole = |id: &str| ["arithmetic", "arithmetic-int", "ans", "bwt"].contains(&id);
    let monitor = Monitor::default();
    for (setup, message) in codecs().into_iter().filter(|(id, _)| !is_whole(id)).chain(others) {
        let message: String = message.chars().take(24).collect();
        let problem = Problem::with_all_fixed(problem(setup, &message).request, Goal::Encode);
        let solution = problem.solve(&monitor).unwrap();
        let form = solution.recording.form();
        let tokens: Vec<String> = solution.trace().iter().map(|token| solution.notation(&token)).collect();
        let tokens: Vec<String> = tokens.into_iter().filter(|token| !token.is_empty()).collect();
        for changed in single_changes(&tokens) {
            let typed = changed.join(form.separator);
            if changed.concat() == tokens.concat() && form.spelling == Spelling::BITS {
                continue;
            }
            let grade = judge(&problem, &solution, &typed, &monitor)
                .unwrap_or_else(|error| panic!("{setup}: {typed}: {error}"))
                .grade;
            let wrong = grade.mistake.unwrap_or_else(|| panic!("{setup}: {typed}"));
            // The wavelet's steps are in the order computed, and its tokens in the order sent.
            if setup.starts_with("wavelet") {
                continue;
            }
            let changed_place = tokens.iter().zip(&changed).take_while(|(one, other)| one == other).count();
            let mut place = changed_place;
            // Digits have no gaps, so a step is right if its own are there, whatever they were meant for.
            let are_there = |count: usize| changed.concat().starts_with(&tokens[..count].concat());
            while form.spelling == Spelling::BITS && place < tokens.len() && are_there(place + 1) {
                place += 1;
            }
            // A word that is only too long is blamed itself, if gaps or a usual slip show that.
            if wrong.step == changed_place + 1 {
                place = changed_place;
            }
            let opening = solution.token_count() - tokens.len();
            assert_eq!(wrong.step, opening + place + 1, "{setup}: {typed}: {wrong:?}");
            assert_eq!(wrong.expected, tokens.get(place).cloned().unwrap_or_default(), "{setup}: {typed}");
            assert!(wrong.why.ends_with('.'), "{setup}: {typed}: {wrong:?}");
            if form.shape == TokenShape::Digits {
                let apart = judge(&problem, &solution, &changed.join(" "), &monitor).unwrap().grade;
                let step = apart.mistake.unwrap().step;
                assert!(step == wrong.step || step == changed_place + 1, "{setup}: {typed}: {step}");
            }
        }
    }
}

#[test]
fn a_word_with_a_digit_too_many_is_the_wrong_one() {
    // 5 is 10 00, and its remainder is written in three bits.
    for typed in ["10000 110110 1001", "100001101101001"] {
        let wrong = mistake("golomb m=5 unary=ones from=0", "5 13 6", typed);
        assert_eq!((wrong.step, wrong.got.as_str()), (1, "10000"), "{typed}");
    }
}

#[test]
fn slips_in_copying_are_named() {
    let code = "custom code=a=00,b=01,c=10,d=110,e=111";
    let cases = [
        ("00 10 110 111", 2, "left out: 01 for 'b'"),
        ("00 01 01 10 110 111", 3, "01 is written once too often"),
        ("00 10 01 110 111", 2, "exchanged: 01 for 'b' comes first"),
        ("00 111 01 10 110 111", 2, "111 does not belong here"),
        ("00 01", 3, "3 steps are missing"),
        ("00 01 10 110 111 00", 6, "goes on with 00"),
    ];
    for (typed, step, words) in cases {
        let wrong = mistake(code, "abcde", typed);
        assert!(wrong.step == step && wrong.why.contains(words), "{typed}: {wrong:?}");
    }
}

#[test]
fn a_right_answer_to_a_miscopied_message_is_named() {
    let typed = super::output(&problem("vitter", "missisippi"));
    let wrong = mistake("vitter literal=raw", "mississippi", &typed);
    assert!(wrong.why.contains("another message, 'missisippi', which has no 's'"), "{wrong:?}");
}

#[test]
fn a_token_that_does_not_decode_is_wrong_at_its_step() {
    let cases = [
        ("lzw symbols=ab first=1", "abababab", "1 2 9 5 2", 3, "9"),
        ("lzw symbols=ab first=1", "abababab", "1 1 9 5 2", 2, "1"),
        ("lz77", "abcabd", "(0,0,a) (0,0,b) (0,0,c) <9, 2, d>", 4, "(9,2,d)"),
        ("lz78", "abab", "(0,a)(0,b)(7,b)", 3, "(7,b)"),
        ("custom code=a=0,b=10,c=11", "abc", "0 10 1", 3, "1"),
        ("mtf symbols=ab", "abba", "0 5 0 1", 2, "5"),
        // An earlier mistake comes before a part that cannot be read.
        ("lz78", "abab", "(0,a)(0,c)what", 2, "(0,c)"),
    ];
    for (setup, message, typed, step, got) in cases {
        let wrong = mistake(setup, message, typed);
        assert_eq!((wrong.step, wrong.got.as_str()), (step, got), "{typed}");
    }
}

#[test]
fn what_is_no_answer_is_an_error_with_its_place() {
    let cases = [
        ("lz77", "no idea", "token 1"),
        ("lz78", "(0,a)(0,b)what", "token 3"),
        ("lzw symbols=ab", "0 1 2x", "token"),
        ("huffman", "01x1", "bit 2"),
        ("rle", " ", "empty"),
    ];
    for (setup, typed, place) in cases {
        let error = super::judged(&problem(setup, "abab"), typed).unwrap_err().to_string();
        assert!(error.contains(place), "{typed}: {error}");
    }
}
