//! The pages of the prefix codes through their public API, and the tuned twins against them.

mod constructions;
mod twins;

use bitlens::algorithms::prefix_code::{self, PrefixCode};

fn digits(text: &str) -> Vec<u8> {
    text.bytes().map(|digit| digit - b'0').collect()
}

fn code_of(words: &[(char, &str)]) -> Result<PrefixCode<char>, String> {
    PrefixCode::from_words(words.iter().map(|&(symbol, word)| (symbol, digits(word))))
        .map_err(|error| error.to_string())
}

#[test]
fn canonical_words_are_those_of_rfc_1951() {
    let lengths: Vec<(char, usize)> = "ABCDEFGH".chars().zip([3, 3, 3, 3, 3, 2, 4, 4]).collect();
    let code = PrefixCode::canonical(&lengths, 2).unwrap();
    let words: Vec<String> =
        "ABCDEFGH".chars().map(|symbol| code.word(symbol).unwrap().to_string()).collect();
    assert_eq!(words, ["010", "011", "100", "101", "110", "00", "1110", "1111"]);
}

#[test]
fn impossible_codes_are_refused() {
    let refusal =
        |lengths: &[(char, usize)], radix| PrefixCode::canonical(lengths, radix).unwrap_err().to_string();
    assert!(refusal(&[('a', 1), ('b', 1), ('c', 9)], 2).contains("no word is left for 'c'"));
    assert!(refusal(&[('a', 0)], 2).contains("at least one digit"));
    assert!(refusal(&[('a', usize::MAX)], 2).contains("limit"));
    assert!(refusal(&[('a', 1)], 0).contains("from 2 to 10"));
    assert!(code_of(&[('a', "0"), ('b', "01")]).unwrap_err().contains("'a' starts that of 'b'"));
    assert!(code_of(&[('a', "01"), ('b', "0")]).unwrap_err().contains("'b' starts another"));
    assert!(code_of(&[('a', "01"), ('b', "01")]).unwrap_err().contains("is the same"));
    assert!(code_of(&[('a', "0"), ('a', "1")]).unwrap_err().contains("'a' needs one codeword"));
}

#[test]
fn coding_stops_with_the_cause_and_the_place() {
    let code = code_of(&[('a', "0"), ('b', "100")]).unwrap();
    let last =
        |text: &str| prefix_code::decode(&digits(text), &code).last().unwrap().unwrap_err().to_string();
    assert_eq!(last("010"), "the digits end inside a codeword: 10, from digit 1, is only its start");
    assert_eq!(last("0010100"), "no codeword starts with 101, read from digit 2");
    assert_eq!(last("7"), "no codeword starts with 7, read from digit 0");
    let error = prefix_code::encode("abc".chars(), &code).last().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "symbol 3: 'c' has no codeword");
}
