//! The pages of the Burrows–Wheeler transform and move-to-front, and the fast forms against them.

use bitlens::algorithms::{bwt, mtf};
use bitlens::internals::families::sorting::rotations;
use test_support::random::Random;

use crate::coding::{coded, encoded, refusal};

fn check(text: &[u8]) {
    let sorted = bwt::encode(text).unwrap();
    let starts: Vec<u32> = sorted.steps().map(|step| step.start as u32).collect();
    assert_eq!(rotations::sort(text, 256), starts, "{text:?}");
    let next_rows = rotations::next_rows(&sorted.column, 256);
    let walk: Vec<_> = bwt::decode(&sorted.column, sorted.row).unwrap().collect();
    assert!(walk.iter().all(|step| step.next_row == next_rows[step.row] as usize), "{text:?}");
    assert_eq!(walk.iter().map(|step| step.symbol).collect::<Vec<_>>(), text);
}

fn binary(number: u32, length: usize) -> String {
    format!("{number:0length$b}")
}

#[test]
fn induced_sorting_and_counting_agree_with_the_page() {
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

#[test]
fn the_pages_take_an_empty_message_and_refuse_what_cannot_be() {
    assert_eq!(bwt::encode::<u8>(&[]).unwrap().steps().count(), 0);
    assert_eq!(bwt::decode::<u8>(&[], 0).unwrap().count(), 0);
    let walked = |column: &[u8], row| refusal(bwt::decode(column, row).map(Iterator::count));
    assert_eq!(walked(b"ba", usize::MAX), format!("there is no row {} among 2 rows", usize::MAX));
    assert!(walked(b"", 1).contains("no row 1"));
    assert!(walked(b"ab", 0).contains("after 1 of 2 symbols"));
    assert!(refusal(bwt::encode(&vec![(); (16 << 20) + 1])).contains("at most 16,777,216"));

    assert_eq!(refusal(mtf::encode(['a', 'x'], &['a']).nth(1).unwrap()), "symbol 2, 'x', is not in the list");
    assert_eq!(
        refusal(mtf::decode([0, 1], &['a']).nth(1).unwrap()),
        "token 2: a list of 1 symbol has no place 1"
    );
    assert!(refusal(mtf::decode::<u8>([0], &[]).next().unwrap()).contains("no place 0"));
}

#[test]
fn a_place_counts_the_other_symbols_since_the_last_occurrence() {
    let list: Vec<u8> = (0..=255).collect();
    let message = Random(4).noise(2000);
    let steps: Vec<_> = mtf::encode(message.iter().copied(), &list).map(Result::unwrap).collect();
    for (position, step) in steps.iter().enumerate() {
        if let Some(last) = message[..position].iter().rposition(|&byte| byte == step.symbol) {
            let between: std::collections::BTreeSet<_> = message[last + 1..position].iter().collect();
            assert_eq!(step.place, between.len());
        }
    }
    let back = mtf::decode(steps.iter().map(|step| step.place), &list);
    assert_eq!(back.map(|step| step.unwrap().symbol).collect::<Vec<_>>(), message);
}
