//! Ties settled by hand, and the way back from a tree to its picks.

use std::collections::BTreeSet;

use bitlens::ErrorKind;
use bitlens::internals::codec::tree::{Node, Tree, TreeBuilder};
use bitlens::internals::families::prefix::retrace::{picks_for, swaps_for};

use super::*;

fn tree_of(code: &[String]) -> Tree {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    for (id, word) in (0..).zip(code) {
        builder.add_word(
            root,
            word.bytes().map(|digit| digit - b'0'),
            Node::new(Some(id), Default::default(), 0),
        );
    }
    builder.finish(root)
}

fn with(options: &Options, key: &str, value: &str) -> Options {
    let mut options = options.clone();
    options.set(key, value).unwrap();
    options
}

/// Whether picks are found for the code. If so, they and the swaps must give exactly its words.
fn is_reproduced(weights: &[u64], plain: &Analysis, code: &[String]) -> bool {
    let target = tree_of(code);
    let Some(picks) = picks_for(&plain.source, plain.options().unwrap(), &target) else { return false };
    let picked = with(plain.options().unwrap(), "picks", &picks);
    let swaps = swaps_for(of_weights(weights, &picked).table().unwrap(), &target).unwrap();
    let built = of_weights(weights, &with(&picked, "swap", &swaps));
    assert_eq!((words(&built), built.notes), (code.to_vec(), Vec::new()), "{picks} {swaps}");
    true
}

/// The codes met by cycling through every tie from `step` on, as the explorer does.
fn cycled(weights: &[u64], options: &Options, step: usize) -> Vec<Vec<String>> {
    let (mut options, mut codes) = (options.clone(), Vec::new());
    let first = options.clone();
    loop {
        let analysis = of_weights(weights, &options);
        if step == analysis.build_steps() {
            return vec![words(&analysis)];
        }
        codes.extend(cycled(weights, &options, step + 1));
        if let Some(picks) = analysis.table().unwrap().ties.picks_with_next(step) {
            options = with(&options, "picks", &picks);
        }
        if options == first {
            return codes;
        }
    }
}

/// A code without its labels: the sets of symbols below its nodes.
fn shape(code: &[String]) -> BTreeSet<Vec<usize>> {
    let stems = code.iter().flat_map(|word| (0..word.len()).map(|end| &word[..end]));
    stems.map(|stem| (0..code.len()).filter(|&id| code[id].starts_with(stem)).collect()).collect()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn picks_reach_the_codes_that_ties_allow_and_no_others(weights in vec(1..5_u64, 2..6), turn in 0..48_usize) {
        let (codes, huffman) = (reference::complete_codes(weights.len()), reference::all_huffman_codes(&weights));
        for id in ["huffman", "shannon-fano"] {
            let grid = option_grid(id);
            let plain = of_weights(&weights, &grid[turn % grid.len()]);
            let mut shapes = BTreeSet::new();
            for code in &codes {
                let is_possible =
                    if id == "huffman" { huffman.contains(code) } else { reference::is_shannon_fano(&weights, code) };
                prop_assert_eq!(is_reproduced(&weights, &plain, code), is_possible, "{} {:?}", id, code);
                shapes.extend(is_possible.then(|| shape(code)));
            }
            prop_assert_eq!(cycled(&weights, plain.options().unwrap(), 1).iter().map(|code| shape(code)).collect::<BTreeSet<_>>(), shapes);
        }
    }

    #[test]
    fn any_convention_is_retraced_from_any_other(weights in vec(1..5_u64, 2..60), radix in 2..5) {
        let pairs = [
            ("huffman", format!("radix={radix}"), "ties=last merged=early"),
            ("shannon-fano", String::new(), "split=late zero=right"),
        ];
        for (id, shared, other) in pairs {
            let target = of_weights(&weights, &options(id, &format!("{shared} {other}")));
            let plain = options(id, &shared);
            let picks = picks_for(&target.source, &plain, &target.table().unwrap().tree).unwrap();
            let built = of_weights(&weights, &with(&plain, "picks", &picks));
            prop_assert_eq!(shape(&words(&built)), shape(&words(&target)));
        }
    }
}

#[test]
fn a_shuffled_code_for_256_equal_weights_is_retraced() {
    let code: Vec<String> =
        (0..256).map(|place| format!("{:08b}", (place * place * 2 + place * 37) % 256)).collect();
    for id in ["huffman", "shannon-fano"] {
        assert!(is_reproduced(&[1; 256], &of_weights(&[1; 256], &options(id, "")), &code));
    }
}

#[test]
fn captions_and_picks_stay_short_with_many_equal_weights() {
    for (id, next) in [("huffman", "1:1+3"), ("shannon-fano", "1:1-9999+10001")] {
        let analysis = of_weights(&[1; 20_000], &options(id, ""));
        assert!(caption(&analysis, 1).contains("Tie: A, B, C and 19,997 more"));
        assert_eq!(analysis.table().unwrap().ties.picks_with_next(1).unwrap(), next);
    }
}

#[test]
fn what_does_not_fit_is_left_to_the_rule_with_a_note() {
    let weights = [8, 4, 4, 3, 1];
    let picked = of_weights(&weights, &options("huffman", "picks=1:1,2:1+4,3:1-99999999999,9:1 swap=0,5"));
    assert_eq!(words(&picked), words(&of_weights(&weights, &options("huffman", ""))));
    assert_eq!(
        picked.notes,
        [
            "No tie fits '1:1', '2:1+4', '3:1-99999999999' and 1 more in picks, so the rule decides there.",
            "There are no labels to swap at steps 0 and 5."
        ]
    );
}

#[test]
fn malformed_picks_are_usage_errors() {
    for setting in
        ["picks=2", "picks=2:", "picks=2:1+1", "picks=2:3-1", "picks=2:0+1", "picks=1:1,1:2", "swap=x"]
    {
        assert_eq!(
            try_weights(&[1, 1, 1], &options("huffman", setting)).unwrap_err().kind(),
            ErrorKind::Usage
        );
    }
}

#[test]
fn picks_do_not_pass_to_another_codec() {
    let mut other = options("shannon-fano", "");
    other.adopt(&options("huffman", "picks=2:2 swap=1 zero=right"));
    assert_eq!(other, options("shannon-fano", "zero=right"));
}
