//! The structures that keep binary LZ and move-to-front quick on large inputs, against the plain ways.

use std::collections::HashMap;

use bitlens::algorithms::mtf;
use test_support::random::Random;

use crate::coding::{coded, refusal};

/// Binary LZ with the phrases as strings.
fn plain_lz_binary(bits: &str, width: Option<usize>) -> String {
    let first = usize::from(width.is_some());
    let mut indexes = HashMap::from([("0", first), ("1", first + 1)]);
    let mut words = Vec::from_iter(width.is_none().then(|| bits[..1].to_owned()));
    let mut rest = &bits[words.len()..];
    while !rest.is_empty() {
        let end = first + indexes.len();
        let digits = width.unwrap_or(end.next_power_of_two().ilog2() as usize);
        let known = (1..=rest.len()).take_while(|&length| indexes.contains_key(&rest[..length])).count();
        let (phrase, later) = rest.split_at(rest.len().min(known + 1));
        words.push(format!("{:0digits$b}{}", indexes[&rest[..known]], &phrase[known..]));
        if width.is_none_or(|width| end < 1 << width) {
            indexes.insert(phrase, end);
        }
        rest = later;
    }
    words.join(".")
}

#[test]
fn the_trie_of_blocks_finds_the_phrases_that_a_table_of_strings_does() {
    let mut random = Random(1);
    for round in 0..120 {
        let length = 1 + random.below(if round < 100 { 60 } else { 30_000 });
        let rarity = *random.pick(&[2, 3, 10, 5000]);
        let bits: String = (0..length).map(|_| if random.below(rarity) == 0 { '1' } else { '0' }).collect();
        for (settings, width) in [("lz-binary", None), ("lz-binary width=7", Some(7))] {
            let coded = coded(settings, &bits);
            let notation = coded.notation().to_string();
            assert_eq!(notation, plain_lz_binary(&bits, width), "{settings} {bits}");
            assert_eq!(coded.decode(&notation).unwrap(), bits.as_bytes());
        }
    }
}

#[test]
fn a_long_list_gives_the_places_of_the_page() {
    let mut random = Random(2);
    for distinct in [257, 512, 513, 1000] {
        let alphabet: Vec<char> = ('\u{4E00}'..).take(distinct).collect();
        // Some symbols come again soon, and all fill the free slots several times over.
        let mut symbol = |_| alphabet[random.below(distinct) >> random.below(6)];
        let text: String = (0..5 * distinct).map(&mut symbol).chain(alphabet.iter().copied()).collect();
        let places = mtf::encode(text.chars(), &alphabet).map(|step| step.unwrap().place.to_string());
        let notation = places.collect::<Vec<_>>().join(" ");
        let coded = coded("mtf", &text);
        assert_eq!(coded.notation().to_string(), notation);
        assert_eq!(coded.decode(&notation).unwrap(), text.as_bytes());
        assert!(refusal(coded.decode(&distinct.to_string())).contains("has no place"));
    }
}

#[test]
fn a_list_may_hold_more_than_65536_symbols() {
    let text: String = ('\u{10000}'..).take(70_000).collect();
    let notation = coded("mtf", &text).notation().to_string();
    assert!(notation.split(' ').eq((0..70_000).map(|place| place.to_string())));
}
