//! Canonical, limited and many-digit Huffman codes, and the codes read off running sums.

use super::*;

fn is_prefix_free(mut words: Vec<String>) -> bool {
    words.sort();
    words.windows(2).all(|pair| !pair[1].starts_with(&pair[0]))
}

fn skewed_weights() -> impl Strategy<Value = Vec<u64>> {
    vec((1..6_u64, 0..9_u32).prop_map(|(weight, power)| weight << power), 2..11)
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn every_radix_and_limit_is_as_short_as_brute_force_finds(weights in skewed_weights(), turn in 0..6_usize) {
        let convention = ["", "left=heavier", "merged=early", "canonical=true", "zero=right", "left=earlier"][turn];
        for (radix, limit) in [2, 3, 4, 10].into_iter().flat_map(|radix| [1, 2, 3, 4, 5, 9].map(|limit| (radix, limit))) {
            let built = try_weights(&weights, &options("huffman", &format!("radix={radix} max-length={limit} {convention}")));
            let words = built.ok().as_ref().map(words);
            let cost = |words: &Vec<String>| words.iter().zip(&weights).map(|(word, weight)| word.len() as u64 * weight).sum();
            prop_assert_eq!(words.as_ref().map(cost), reference::least_cost(&weights, radix, limit));
            let words = words.unwrap_or_default();
            prop_assert!(words.iter().all(|word| word.len() as u32 <= limit && u64::from_str_radix(word, radix as u32).is_ok()));
            prop_assert!(is_prefix_free(words));
        }
    }

    #[test]
    fn canonical_words_count_upwards_and_keep_their_lengths(weights in skewed_weights(), radix in 2..5_u32) {
        let [plain, canonical] = ["false", "true"]
            .map(|value| words(&of_weights(&weights, &options("huffman", &format!("radix={radix} canonical={value}")))));
        let mut ids: Vec<usize> = (0..weights.len()).collect();
        ids.sort_by_key(|&id| plain[id].len());
        let (mut next, mut length) = (0, 0);
        for id in ids {
            next *= radix.pow((plain[id].len() - length) as u32);
            length = plain[id].len();
            prop_assert_eq!((u32::from_str_radix(&canonical[id], radix).unwrap(), canonical[id].len()), (next, length));
            next += 1;
        }
    }

    #[test]
    fn running_sums_are_expanded_exactly(weights in skewed_weights()) {
        let [shannon, elias] = ["shannon", "shannon-fano-elias"].map(|id| words(&of_weights(&weights, &options(id, ""))));
        let total: u64 = weights.iter().sum();
        for (id, &weight) in weights.iter().enumerate() {
            let earlier = &weights[..id];
            let heavier = earlier.iter().filter(|&&other| other == weight).chain(weights.iter().filter(|&&other| other > weight));
            prop_assert_eq!(&shannon[id], &reference::expansion(heavier.sum(), total, weight, total, 0));
            let middle = 2 * earlier.iter().sum::<u64>() + weight;
            prop_assert_eq!(&elias[id], &reference::expansion(middle, 2 * total, weight, total, 1));
        }
        prop_assert!(is_prefix_free(shannon) && is_prefix_free(elias));
    }
}

#[test]
fn an_impossible_limit_names_the_least_that_works() {
    let error = try_weights(&[1, 1, 5, 7, 10, 14], &options("huffman", "max-length=2")).unwrap_err();
    assert_eq!(
        error.to_string(),
        "max-length=2 leaves room for 4 codewords, but there are 6 symbols; they need max-length=3 or more"
    );
}

#[test]
fn captions_show_the_working() {
    let cases: [(&str, &str, &[u64], usize, &str); 8] = [
        (
            "huffman",
            "radix=4",
            &[1, 2, 3, 4, 5],
            0,
            "Add two dummies of weight 0, so that every merge takes four.",
        ),
        ("huffman", "radix=3", &[1, 2, 3, 4], 1, "the three lightest: a dummy + A (1) + B (2) = 3."),
        ("huffman", "canonical=true", &[4, 2, 1, 1], 2, "The word after 0 is 1, which is padded to 10."),
        ("huffman", "max-length=2", &[4, 2, 1, 1], 0, "Package-merge finds the lengths: 2 for 4 symbols."),
        ("shannon", "", &[4, 3, 1], 3, "sum to 0.5 + 0.375 = 0.875, or 0.111 in binary, which gives 111."),
        ("shannon", "", &[4_000_001, 3_000_000, 1_000_000], 3, "sum to 0.500 + 0.375 ≈ 0.875, or"),
        ("shannon", "zero=right", &[4, 3, 1], 3, "0.111 in binary, which gives 000 with 0 and 1 exchanged."),
        (
            "shannon-fano-elias",
            "",
            &[4, 3, 2, 3],
            3,
            "C needs ⌈−log2 1/6⌉ + 1 = ⌈2.58⌉ + 1 = 4 bits. Its midpoint is 7/12 + 1/12 = 2/3, or 0.101010… in binary, which gives 1010.",
        ),
    ];
    for (id, settings, weights, step, ending) in cases {
        let caption = caption(&of_weights(weights, &options(id, settings)), step);
        assert!(caption.contains(ending), "{caption}");
    }
}
