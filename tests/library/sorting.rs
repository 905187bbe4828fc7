//! The Burrows–Wheeler transform against sorting the rotations themselves.

use bitlens::internals::families::sorting::rotations;
use test_support::random::Random;

use crate::coding::{coded, encoded, refusal};

fn check(text: &[u8]) {
    let twice = text.repeat(2);
    let mut starts: Vec<u32> = (0..text.len() as u32).collect();
    starts.sort_by_key(|&start| &twice[start as usize..][..text.len()]);
    assert_eq!(rotations::sort(text, 256), starts, "{text:?}");
}

fn binary(number: u32, length: usize) -> String {
    format!("{number:0length$b}")
}

#[test]
fn rotations_sort_as_they_would_by_comparison() {
    for length in 1..=12 {
        (0..1 << length).for_each(|number| check(binary(number, length).as_bytes()));
    }
    let mut random = Random(1);
    for _ in 0..200 {
        let (length, alphabet) = (1 + random.below(400), 1 + random.below(5));
        check(
            &(0..length)
                .map(|_| random.below(alphabet) as u8)
                .collect::<Vec<_>>()
                .repeat(1 + random.below(3)),
        );
    }
    // Fibonacci words recurse deepest.
    check(&(0..14).fold((vec![0], vec![0, 1]), |(short, long), _| (long.clone(), [long, short].concat())).1);
}

#[test]
fn long_repeats_are_sorted_too() {
    assert_eq!(
        encoded("bwt", &"ab".repeat(200_000)),
        format!("0:{}{}", "b".repeat(200_000), "a".repeat(200_000))
    );
    assert_eq!(encoded("bwt", &("a".repeat(400_000) + "b")), format!("0:b{}", "a".repeat(400_000)));
}

#[test]
fn only_a_real_last_column_decodes() {
    let decoder = coded("bwt", "01");
    for column in (0..1 << 8).map(|number| binary(number, 8)) {
        match decoder.decode(&format!("3:{column}")) {
            Ok(text) => assert!(encoded("bwt", str::from_utf8(&text).unwrap()).ends_with(&column)),
            Err(error) => assert!(error.to_string().contains("no message has"), "{error}"),
        }
    }
    assert!(refusal(decoder.decode("9:abc")).contains("no row 9"));
    assert!(refusal(decoder.decode("nnbaaa")).contains("give the row"));
    assert_eq!(encoded("bwt first=1", "ёжик"), "4:ёжик");
}

#[test]
fn the_list_starts_sorted_or_as_typed_or_with_all_bytes() {
    assert_eq!(
        ["mtf", "mtf symbols=nba", "mtf alphabet=bytes"].map(|settings| encoded(settings, "bana")),
        ["1 1 2 1", "1 2 2 1", "98 98 110 1"]
    );
}
