//! The adaptive Huffman codecs, judged by their invariants and by a naive reference.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use bitlens::Unit;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::Notation;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::codec::exhibit::Moment;
use bitlens::internals::families::adaptive::live_tree::{Change, Content, Key, LiveTree, Steps};
use bitlens::internals::families::adaptive::sliding::SlidingTree;
use bitlens::internals::families::adaptive::swapping::SwappingTree;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use test_support::driver::{Driver, launch};
use test_support::random::Random;

const KEYS: usize = 24;

fn request(codec: &str, settings: &[(&str, &str)], text: &str) -> Request {
    let mut options = Options::defaults(registry::find(codec).unwrap());
    settings.iter().for_each(|(key, value)| options.set(key, value).unwrap());
    Request { content: Some(text.to_owned().into()), ..Request::new(options) }
}

fn analyse(request: &Request) -> Analysis {
    Analysis::new(request, &Monitor::default()).unwrap()
}

/// Even, skewed or in runs, depending on the seed.
fn message(seed: u64) -> Vec<Key> {
    let mut random = Random(seed);
    let (keys, run) = (1 + random.below(KEYS), *random.pick(&[1, 1, 12]));
    let mut message = Vec::new();
    while message.len() < 300 {
        let limit = if seed.is_multiple_of(2) { keys } else { 1 + random.below(keys) };
        message.extend(vec![random.below(limit) as Key; 1 + random.below(run)]);
    }
    message
}

fn huffman_cost(weights: impl Iterator<Item = u64>) -> u64 {
    let (mut heap, mut cost) = (weights.map(Reverse).collect::<BinaryHeap<_>>(), 0);
    while let (Some(Reverse(a)), Some(Reverse(b))) = (heap.pop(), heap.pop()) {
        cost += a + b;
        heap.push(Reverse(a + b));
    }
    cost
}

fn assert_huffman_tree(tree: &dyn LiveTree, counts: &[u64]) {
    let (mut leaves, mut cost) = (Vec::new(), 0);
    for slot in 0..tree.node_count() {
        let weight = tree.weight(slot);
        assert!(slot == 0 || tree.weight(slot - 1) >= weight, "the sibling property: {tree:?}");
        match tree.content(slot) {
            Content::Fork(right) => {
                let children = [right as usize, right as usize + 1];
                assert_eq!(children.map(|child| tree.parent(child)), [slot; 2]);
                assert_eq!(tree.weight(children[0]) + tree.weight(children[1]), weight);
                continue;
            }
            Content::Leaf(key) => {
                assert_eq!((tree.slot_of(key), weight), (Some(slot), counts[key as usize]));
                cost += weight * u64::from(tree.codeword(key).0.length);
            }
            Content::Escape => assert_eq!((slot + 1, weight), (tree.node_count(), 0)),
        }
        leaves.push(weight);
    }
    assert_eq!(cost, huffman_cost(leaves.into_iter()), "optimality: {tree:?}");
}

#[test]
fn every_tree_is_a_huffman_tree_after_every_symbol() {
    for seed in 0..100 {
        let halve_at = 20 + seed;
        let trees: [(Box<dyn LiveTree>, u64, u64); 4] = [
            (Box::new(SwappingTree::escape_only()), 0, u64::MAX),
            (Box::new(SlidingTree::escape_only()), 0, u64::MAX),
            (Box::new(SwappingTree::level(KEYS, None)), 1, u64::MAX),
            (Box::new(SwappingTree::level(KEYS, Some(halve_at))), 1, halve_at),
        ];
        for (mut tree, first_weight, halve_at) in trees {
            let mut counts = [first_weight; KEYS];
            for key in message(seed) {
                tree.update(key, &mut Steps::default());
                counts[key as usize] += 1;
                if counts.iter().sum::<u64>() >= halve_at {
                    counts = counts.map(|count| count.div_ceil(2));
                }
                assert_huffman_tree(&*tree, &counts);
            }
        }
    }
}

/// Algorithm Λ as Vitter's paper states it, moving one node at a time. The root comes first.
struct NaiveVitter(Vec<(u64, Content)>);

impl NaiveVitter {
    fn parent(&self, slot: usize) -> Option<usize> {
        let right = slot.checked_sub(1)? as u32 | 1;
        self.0.iter().position(|node| node.1 == Content::Fork(right))
    }

    fn slide_and_increment(&mut self, mut slot: usize) -> Option<usize> {
        let (weight, is_fork) = (self.0[slot].0, matches!(self.0[slot].1, Content::Fork(_)));
        let former = slot;
        let is_passed = |node: (u64, Content)| {
            matches!(node.1, Content::Fork(_)) != is_fork && node.0 == weight + u64::from(is_fork)
        };
        while slot > 0 && is_passed(self.0[slot - 1]) {
            self.0.swap(slot, slot - 1);
            slot -= 1;
        }
        self.0[slot].0 += 1;
        self.parent(if is_fork { former } else { slot })
    }

    fn update(&mut self, key: Key) {
        let is_leaf = |node: &(u64, Content)| matches!(node.1, Content::Leaf(_));
        let known = self.0.iter().position(|node| node.1 == Content::Leaf(key));
        let slot = known.unwrap_or(self.0.len());
        if known.is_none() {
            self.0[slot - 1].1 = Content::Fork(slot as u32);
            self.0.extend([(0, Content::Leaf(key)), (0, Content::Escape)]);
        }
        let leader = self.0.iter().position(|node| is_leaf(node) && node.0 == self.0[slot].0).unwrap();
        self.0.swap(slot, leader);
        let is_last = leader + 2 == self.0.len();
        let mut next = if is_last { self.parent(leader) } else { Some(leader) };
        while let Some(slot) = next {
            next = self.slide_and_increment(slot);
        }
        if is_last {
            self.slide_and_increment(leader);
        }
    }
}

#[test]
fn vitter_keeps_his_invariant_and_matches_the_naive_algorithm() {
    for seed in 0..200 {
        let (mut tree, mut naive) = (SlidingTree::escape_only(), NaiveVitter(vec![(0, Content::Escape)]));
        for key in message(seed) {
            tree.update(key, &mut Steps::default());
            naive.update(key);
            let nodes: Vec<_> =
                (0..tree.node_count()).map(|slot| (tree.weight(slot), tree.content(slot))).collect();
            assert_eq!(nodes, naive.0, "seed {seed}");
            let grades = nodes.iter().rev().map(|node| (node.0, matches!(node.1, Content::Fork(_))));
            assert!(grades.is_sorted(), "leaves come before the forks of their weight: {nodes:?}");
        }
    }
}

#[test]
fn a_swap_goes_to_the_highest_numbered_node_of_its_weight() {
    let (mut tree, mut swaps) = (SwappingTree::escape_only(), 0);
    let mut check = |tree: &dyn LiveTree, change| {
        if let Change::Swap { from, to } = change {
            assert_eq!((0..from).find(|&slot| tree.weight(slot) == tree.weight(from)), Some(to));
            swaps += 1;
        }
    };
    (0..20).flat_map(message).for_each(|key| tree.update(key, &mut Steps::shown_to(&mut check)));
    assert!(swaps > 100);
}

#[test]
fn many_equal_weights_stay_fast() {
    let text: String = (0..200_000).map(|index| format!("w{} ", index % 100_000)).collect();
    for codec in ["adaptive", "fgk", "vitter"] {
        let request = Request { unit: Some(Unit::Word), detail: 0, ..request(codec, &[], &text) };
        let analysis = Analysis::new(&request, &Monitor::giving_up_after(std::time::Duration::from_secs(30)));
        assert_eq!(analysis.unwrap().stats.distinct, 100_001);
    }
}

#[test]
fn replayed_trees_give_the_codewords_that_were_written() {
    let text = Random(1).prose(4096);
    for (codec, settings) in
        [("adaptive", &[("alphabet", "bytes"), ("halve-at", "600")][..]), ("vitter", &[])]
    {
        let analysis = analyse(&request(codec, settings, &text));
        let at = |moment| analysis.changing_tree(moment).unwrap();
        for index in [4095, 0, 2048, 1023, 1024, 1025, 7, 3000] {
            let (token, before) = (analysis.token(index).unwrap(), at(Moment::Before(index)));
            let leaf = before.tree.node_of(token.symbol().unwrap()).or(before.escape).unwrap();
            assert!(analysis.digits(&token).starts_with(&before.tree.path(leaf)), "{codec} {index}");
            let after = at(Moment::During(index, token.updates())).tree;
            assert_eq!(format!("{after:?}"), format!("{:?}", at(Moment::Before(index + 1)).tree));
        }
    }
}

#[test]
fn errors_say_what_is_wrong() {
    let error = |codec, settings, bits| {
        bitlens::internals::analysis::readings::decode(&request(codec, settings, ""), bits)
            .unwrap_err()
            .to_string()
    };
    assert!(error("fgk", &[], "01100001 0 01100001").contains("'a' is sent as a new symbol"));
    assert!(error("vitter", &[], "01100001 001100010 1").contains("token 3, at bit 17: the bits end inside"));
    assert!(error("adaptive", &[("symbols", "a")], "01").contains("1 is no codeword"));
    let many: String = ('\u{400}'..'\u{52C}').collect();
    let refused = Analysis::new(&request("adaptive", &[("halve-at", "64")], &many), &Monitor::default());
    assert!(refused.unwrap_err().to_string().contains("use 600 or more"));
}

#[test]
fn the_samples_tell_the_truth() {
    use bitlens::internals::base::wording::grouped;
    let sample = |name| samples::find(name).unwrap();
    let with = |name, codec| {
        let options = Options::defaults(registry::find(codec).unwrap());
        analyse(&Request { options, ..sample(name).request().unwrap() })
    };
    let own = |name| analyse(&sample(name).request().unwrap());
    let bits = |analysis: Analysis| grouped(analysis.stats.payload_bits.unwrap());
    for name in ["adaptive", "adaptive-remembers", "adaptive-forgets"] {
        assert!(sample(name).about.contains(&format!(" {} bits", bits(own(name)))), "{name}");
        assert!(sample(name).about.contains(&format!(" {}", bits(with(name, "huffman")))), "{name}");
    }
    assert!(sample("all-new").about.contains(&format!("become {}.", bits(own("all-new")))));
    assert_eq!(Notation(&own("aardvark")).to_string(), "00000101000100000110001011010110001010");
    assert_eq!(Notation(&own("vitter")).to_string(), "0110000100110001011");
    assert_eq!(Notation(&with("vitter", "fgk")).to_string(), "0110000100110001001");
}

fn explore(codec: &str, text: &str) -> Driver {
    let mut launch = launch(None);
    launch.request = request(codec, &[], text);
    Driver::new(launch, (80, 24), false)
}

#[test]
fn each_swap_is_a_step_with_both_nodes_marked() {
    let mut driver = explore("fgk", "aardvark");
    driver.shows("after 8").keys(".").shows("before 1").shows("esc").keys(".").shows("splits");
    driver.keys("............").shows("the fork at #7 swaps with leaf r at #8").shows("[#7]").shows("[#8]");
    driver.keys("..").shows("after 5").shows("5#11");
    explore("vitter", "abr")
        .keys(">,")
        .shows("slides from #3 to #5, past 2 leaves")
        .shows("[#3]")
        .shows("[#5]");
}

#[test]
fn the_moment_follows_the_token_and_stays_for_a_node() {
    let mut driver = explore("vitter", "abracadabra");
    driver.click("abracadabra", 4).shows("before 5").shows("esc, 3 bits: 110");
    driver.click("4#11", 0).shows("before 5").shows("weight 4");
    driver.keys("<Esc><Esc>").shows("after 11");
}
