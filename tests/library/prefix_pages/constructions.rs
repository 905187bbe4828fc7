//! Huffman, package-merge, Shannon–Fano and Shannon as a user of the library meets them.

use bitlens::algorithms::huffman::{self, LeftChild};
use bitlens::algorithms::prefix_code::{self, PrefixCode};
use bitlens::algorithms::{package_merge, shannon, shannon_fano, weights};
use num_bigint::BigUint;
use test_support::random::Random;

use crate::prefix_properties::{of_weights, options, words};

type Table = Vec<(usize, u64)>;

fn huffman_options(radix: u8, turn: usize) -> (huffman::Options, String) {
    let mut options = huffman::Options::default();
    options.radix = radix;
    options.takes_last_first = turn % 2 == 1;
    options.takes_merged_early = turn / 2 % 2 == 1;
    options.left = [LeftChild::Lighter, LeftChild::Heavier, LeftChild::Earlier][turn / 4];
    let ties = ["first", "last"][turn % 2];
    let merged = ["late", "early"][turn / 2 % 2];
    let left = ["lighter", "heavier", "earlier"][turn / 4];
    (options, format!("radix={radix} ties={ties} merged={merged} left={left}"))
}

/// Every page's code for the table, with the codec and the settings that should give the same.
fn codes(table: &Table) -> Vec<(&'static str, String, PrefixCode<usize>)> {
    let mut codes = Vec::new();
    for radix in [2, 3, 10] {
        for turn in 0..12 {
            let (options, settings) = huffman_options(radix, turn);
            codes.push(("huffman", settings, huffman::build(table, &options).unwrap().code));
        }
    }
    for (is_set, split, id) in [(false, "early", "shannon"), (true, "late", "shannon-fano-elias")] {
        let mut options = shannon_fano::Options::default();
        options.cuts_late = is_set;
        codes.push((
            "shannon-fano",
            format!("split={split}"),
            shannon_fano::build(table, &options).unwrap().code,
        ));
        let mut options = shannon::Options::default();
        options.takes_midpoint = is_set;
        codes.push((id, String::new(), shannon::build(table, &options).unwrap().code));
    }
    codes
}

#[test]
fn the_pages_give_the_programs_words_and_every_message_comes_back() {
    let mut random = Random(3);
    for round in 0..40 {
        let mut weights: Vec<u64> =
            (0..round % 14).map(|_| (random.below(5) as u64) << random.below(3)).collect();
        weights.push(1);
        let table: Table = weights.iter().copied().enumerate().collect();
        let used: Vec<usize> = (0..weights.len()).filter(|&symbol| weights[symbol] > 0).collect();
        let message: Vec<usize> = (0..30).map(|_| *random.pick(&used)).collect();
        for (id, settings, code) in codes(&table) {
            let own: Vec<_> =
                (0..weights.len()).filter_map(|symbol| code.word(symbol)).map(ToString::to_string).collect();
            assert_eq!(
                own,
                words(&of_weights(&weights, &options(id, &settings))),
                "{id} {settings} {weights:?}"
            );
            let steps: Vec<_> = prefix_code::encode(message.clone(), &code).map(Result::unwrap).collect();
            let digits: Vec<u8> = steps.iter().flat_map(|step| step.word.digits()).copied().collect();
            let decoded: Vec<_> =
                prefix_code::decode(&digits, &code).map(|step| step.unwrap().symbol).collect();
            assert_eq!(decoded, message);
        }
    }
}

#[test]
fn an_empty_table_gives_a_code_that_reads_nothing() {
    for (_, _, code) in codes(&Vec::new()).into_iter().chain(codes(&vec![(0, 0)])) {
        assert_eq!(prefix_code::decode(&[], &code).count(), 0);
        assert!(prefix_code::decode(&[0], &code).all(|step| step.is_err()));
        assert_eq!(code.word(0), None);
    }
    assert_eq!(package_merge::lengths(&Table::new(), 2, 4).unwrap(), []);
    assert_eq!(weights::count("".chars()), []);
}

#[test]
fn the_largest_weights_work_and_a_larger_sum_is_an_error() {
    let table = vec![(0, u64::MAX - 3), (1, 1), (2, 1), (3, 1)];
    for (id, _, code) in codes(&table) {
        assert!(code.word(0).unwrap().digits().len() <= 2, "{id}");
    }
    assert_eq!(package_merge::lengths(&table, 2, usize::MAX).unwrap(), [(0, 1), (1, 2), (2, 3), (3, 3)]);
    let table = [('a', 200_u8), ('b', 100)];
    let error = huffman::build(&table, &Default::default()).unwrap_err();
    assert_eq!(error.to_string(), "the weights up to 'b' sum to more than their type holds");
    assert!(shannon_fano::build(&table, &Default::default()).is_err());
}

#[test]
fn big_weights_give_long_words() {
    let table: Vec<(usize, BigUint)> = (0..200).map(|power| (power, BigUint::from(1_u8) << power)).collect();
    let huffman = huffman::build(&table, &Default::default()).unwrap().code;
    let shannon_fano = shannon_fano::build(&table, &Default::default()).unwrap().code;
    let shannon = shannon::build(&table, &Default::default()).unwrap().code;
    assert_eq!(
        [huffman, shannon_fano, shannon].map(|code| code.word(0).unwrap().digits().len()),
        [199, 199, 200]
    );
}

#[test]
fn bad_options_and_repeated_symbols_are_errors() {
    let table = [('a', 1_u64), ('b', 1), ('c', 1)];
    for radix in [0, 1, 11] {
        assert!(huffman::build(&table, &huffman_options(radix, 0).0).is_err());
        assert!(package_merge::lengths(&table, radix, 4).is_err());
    }
    for limit in [0, 1] {
        let error = package_merge::lengths(&table, 2, limit).unwrap_err();
        assert!(error.to_string().ends_with("they need max-length=2 or more"));
    }
    let twice = [('a', 1_u64), ('a', 2)];
    assert!(huffman::build(&twice, &Default::default()).is_err());
    assert!(shannon_fano::build(&twice, &Default::default()).is_err());
    assert!(shannon::build(&twice, &Default::default()).is_err());
}
