//! The adaptive Huffman codecs, judged by their invariants and by a naive reference.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use bitlens::algorithms::adaptive_tree::TreeChange;
use bitlens::algorithms::fgk::{self, FirstTree, Step};
use bitlens::algorithms::vitter;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::PrintedNotation;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::codec::exhibit::{Moment, Snapshot};
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::{Error, Unit};
use test_support::driver::{Driver, launch};
use test_support::random::Random;

use crate::worked::{captions, decoder, encoder, request, working};

const KEYS: usize = 24;

fn analyse(request: &Request) -> Analysis {
    Analysis::new(request, &Monitor::default()).unwrap()
}

fn alphabet(size: usize) -> Vec<char> {
    ('\u{4E00}'..).take(size).collect()
}

/// Even, skewed or in runs, depending on the seed.
fn message(seed: u64, alphabet: &[char]) -> String {
    let mut random = Random(seed);
    let (keys, run) = (1 + random.below(alphabet.len()), *random.pick(&[1, 1, 12]));
    let mut message = Vec::new();
    while message.len() < 300 {
        let limit = if seed.is_multiple_of(2) { keys } else { 1 + random.below(keys) };
        message.extend(vec![alphabet[random.below(limit)]; 1 + random.below(run)]);
    }
    String::from_iter(message)
}

fn all(steps: impl Iterator<Item = Result<Step<char>, Error>>) -> Vec<Step<char>> {
    steps.map(Result::unwrap).collect()
}

fn bits_of(steps: &[Step<char>]) -> Vec<bool> {
    steps.iter().flat_map(|step| step.bits.clone()).collect()
}

fn digits(bits: &[bool]) -> String {
    bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}

fn all_symbols(halve_at: Option<u64>) -> fgk::Options {
    let mut options = fgk::Options::default();
    options.first_tree = FirstTree::AllSymbols { halve_at };
    options
}

#[test]
fn the_pages_decoders_take_the_encoders_steps() {
    for seed in 0..40 {
        let alphabet = alphabet(1 + seed as usize);
        let text = message(seed, &alphabet);
        for options in [fgk::Options::default(), all_symbols(None), all_symbols(Some(2 * seed))] {
            let steps = all(fgk::encode(text.chars(), &alphabet, &options));
            assert_eq!(all(fgk::decode(&bits_of(&steps), &alphabet, &options)), steps, "{options:?}");
        }
        let steps = all(vitter::encode(text.chars(), &alphabet));
        assert_eq!(all(vitter::decode(&bits_of(&steps), &alphabet)), steps);
    }
}

#[test]
fn the_pages_refuse_bad_input() {
    let error = |typed: &str, alphabet: &[char]| {
        let bits: Vec<bool> = typed.chars().map(|digit| digit == '1').collect();
        vitter::decode(&bits, alphabet).last().unwrap().unwrap_err().to_string()
    };
    let abc = ['a', 'b', 'c'];
    assert_eq!(error("1100", &abc), "at bit 0: there is no symbol 3 in an alphabet of 3");
    assert_eq!(error("0000", &abc), "at bit 2: the bits end inside a new symbol");
    assert_eq!(error("00000", &abc), "at bit 2: 'a' is sent as a new symbol, but it has a leaf already");
    assert_eq!(error("000011", &abc), "at bit 5: the bits end inside a codeword, after 1 of them");
    assert_eq!(error("0", &[]), "at bit 0: there is no symbol 0 in an alphabet of 0");
    let refused = fgk::encode(['x'], &[], &all_symbols(Some(0))).next().unwrap().unwrap_err();
    assert_eq!(refused.to_string(), "symbol 1: 'x' is not in the alphabet");
    assert_eq!(fgk::decode(&[], &abc, &fgk::Options::default()).count(), 0);
}

/// The rows that an encoder's working must have, if the final root has this number.
fn rows_of(steps: &[Step<char>], root: usize) -> Vec<String> {
    let row = |step: &Step<char>| {
        let moves = step.changes.iter().filter_map(|change| match change {
            TreeChange::Swap(swap) => Some(format!("#{}↔#{}", root - swap.from, root - swap.to)),
            TreeChange::Slide(slide) => Some(format!("#{}→#{}", root - slide.from, root - slide.to)),
            _ => None,
        });
        format!("{}|{}|{}", step.symbol, digits(&step.bits), Vec::from_iter(moves).join(" "))
    };
    steps.iter().map(row).collect()
}

/// Past 256 symbols, Vitter's codec runs its tuned twin.
#[test]
fn the_codecs_take_the_steps_of_their_pages() {
    for seed in 0..60 {
        let alphabet = alphabet([KEYS, 300][seed as usize / 2 % 2]);
        let (text, symbols) = (message(seed, &alphabet), String::from_iter(&alphabet));
        let settings = [("symbols", symbols.as_str()), ("literal", "index")];
        let root = 2 * alphabet.iter().filter(|&&symbol| text.contains(symbol)).count() + 1;
        let steps = all(vitter::encode(text.chars(), &alphabet));
        assert_eq!(working(&encoder("vitter", &settings, &text))[1..], rows_of(&steps, root), "seed {seed}");
        let steps = all(fgk::encode(text.chars(), &alphabet, &fgk::Options::default()));
        assert_eq!(working(&encoder("fgk", &settings, &text))[1..], rows_of(&steps, root), "seed {seed}");
        let steps = all(fgk::encode(text.chars(), &alphabet, &all_symbols(None)));
        let rows = rows_of(&steps, 2 * alphabet.len() - 1);
        assert_eq!(working(&encoder("adaptive", &settings[..1], &text))[1..], rows, "seed {seed}");
    }
}

/// A decoder that learns the alphabet on the way runs the twin, and here the encoder runs the page.
#[test]
fn vitters_twin_moves_the_same_nodes_as_the_page() {
    for seed in 0..40 {
        let encoded = encoder("vitter", &[], &message(seed, &alphabet(KEYS)));
        let decoded = decoder("vitter", &[], &PrintedNotation(&encoded).to_string());
        let updates = |analysis: &Analysis| {
            let mut captions = captions(analysis);
            captions.retain(|caption| caption.contains('#') || caption.contains("gained"));
            captions
        };
        assert!(updates(&encoded).len() > 300);
        assert_eq!(updates(&decoded), updates(&encoded), "seed {seed}");
    }
}

#[test]
fn each_direction_has_its_own_working() {
    let rows = working(&encoder("fgk", &[], "abb"));
    assert_eq!(rows, ["symbol|bits|swaps", "a|01100001|", "b|001100010|", "b|01|#2↔#4"]);
    let rows = working(&decoder("vitter", &[], "01100001 001100010 11 0"));
    assert_eq!(rows[..3], ["bits|symbol|swaps", "01100001|a|", "001100010|b|#3→#4"]);
    let halving = encoder("adaptive", &[("halve-at", "4")], "aab");
    assert_eq!(working(&halving)[2], "a|1|halve");
    assert!(
        captions(&halving).iter().any(|caption| caption.contains("sum to 4") && caption.ends_with("of 3."))
    );
}

fn huffman_cost(weights: impl Iterator<Item = u64>) -> u64 {
    let (mut heap, mut cost) = (weights.map(Reverse).collect::<BinaryHeap<_>>(), 0);
    while let (Some(Reverse(a)), Some(Reverse(b))) = (heap.pop(), heap.pop()) {
        cost += a + b;
        heap.push(Reverse(a + b));
    }
    cost
}

#[test]
fn every_tree_is_a_huffman_tree() {
    for seed in 0..20 {
        let text = message(seed, &alphabet(KEYS));
        let halve_at = (20 + 5 * seed).to_string();
        let halving = [("halve-at", halve_at.as_str())];
        for (codec, settings) in
            [("fgk", &[][..]), ("vitter", &[]), ("adaptive", &[]), ("adaptive", &halving)]
        {
            let analysis = encoder(codec, settings, &text);
            let mut counts = vec![u64::from(codec == "adaptive"); analysis.stats.distinct];
            for index in 0..analysis.token_count() {
                counts[analysis.token(index).unwrap().symbol().unwrap() as usize] += 1;
                if !settings.is_empty() && counts.iter().sum::<u64>() >= 20 + 5 * seed {
                    counts.iter_mut().for_each(|count| *count = count.div_ceil(2));
                }
                if index % 5 == 0 && counts.len() > 1 {
                    assert_huffman_tree(&analysis.changing_tree(Moment::Before(index + 1)).unwrap(), &counts);
                }
            }
        }
    }
}

fn assert_huffman_tree(Snapshot { tree, escape, .. }: &Snapshot, counts: &[u64]) {
    assert!(tree.ids().rev().map(|id| &tree[id].weight).is_sorted(), "the sibling property: {tree:?}");
    let mut cost = 0;
    for (symbol, &count) in (0..).zip(counts).filter(|&(_, &count)| count > 0) {
        let leaf = &tree[tree.node_of(symbol).unwrap()];
        assert_eq!(leaf.weight, count.into());
        cost += count * u64::from(leaf.depth);
    }
    let weights = counts.iter().copied().filter(|&count| count > 0).chain(escape.map(|_| 0));
    assert_eq!(cost, huffman_cost(weights), "optimality: {tree:?}");
}

#[derive(Clone, Copy, PartialEq)]
enum Content {
    Fork(u32),
    Leaf(char),
    Escape,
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

    fn path(&self, key: char) -> String {
        let leaf = self.0.iter().position(|node| node.1 == Content::Leaf(key)).unwrap_or(self.0.len() - 1);
        let slots: Vec<usize> = std::iter::successors(Some(leaf), |&slot| self.parent(slot)).collect();
        slots.iter().rev().skip(1).map(|slot| (slot % 2).to_string()).collect()
    }

    fn update(&mut self, key: char) {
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
fn vitter_matches_the_naive_algorithm() {
    let alphabet = alphabet(KEYS);
    for seed in 0..200 {
        let mut naive = NaiveVitter(vec![(0, Content::Escape)]);
        for step in all(vitter::encode(message(seed, &alphabet).chars(), &alphabet)) {
            let literal = if matches!(step.changes[0], TreeChange::Split(_)) { 5 } else { 0 };
            assert_eq!(
                digits(&step.bits[..step.bits.len() - literal]),
                naive.path(step.symbol),
                "seed {seed}"
            );
            naive.update(step.symbol);
        }
    }
}

#[test]
fn a_swap_goes_to_the_highest_numbered_node_of_its_weight() {
    let analysis = encoder("fgk", &[], &Random(2).prose(400));
    let mut swaps = 0;
    for index in 0..analysis.token_count() {
        for part in 1..=analysis.token(index).unwrap().updates() {
            let Snapshot { tree, marked, .. } = analysis.changing_tree(Moment::During(index, part)).unwrap();
            if let [to, from] = marked[..]
                && tree[to].weight > 0_u64.into()
            {
                assert_eq!((0..from).find(|&node| tree[node].weight == tree[from].weight), Some(to));
                swaps += 1;
            }
        }
    }
    assert!(swaps > 100);
}

#[test]
fn changes_past_the_recorded_ones_are_replayed() {
    let text = "a".repeat(1 << 20) + "bcc";
    let analysis = encoder("fgk", &[], &text);
    let view = analysis.view();
    let working = analysis.recording.working(&view).unwrap();
    assert_eq!(working.exact_row(text.len() - 1), ["c", "001", "#2↔#4"]);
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
        for index in [4095, 0, 2047, 2048, 2049, 7, 3000] {
            let (token, before) = (analysis.token(index).unwrap(), at(Moment::Before(index)));
            let leaf = before.tree.node_of(token.symbol().unwrap()).or(before.escape).unwrap();
            assert!(analysis.digits(&token).starts_with(&before.tree.path(leaf)), "{codec} {index}");
            let after = at(Moment::During(index, token.updates())).tree;
            let next = at(Moment::Before(index + 1)).tree;
            assert_eq!(after.len(), next.len());
            for node in after.ids() {
                let (one, other) = (&after[node], &next[node]);
                assert_eq!((&one.children, &one.weight), (&other.children, &other.weight));
                // A byte becomes a symbol when it is first met.
                assert!(one.symbol.is_none() || one.symbol == other.symbol);
            }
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
    assert_eq!(PrintedNotation(&own("aardvark")).to_string(), "00000101000100000110001011010110001010");
    assert_eq!(PrintedNotation(&own("vitter")).to_string(), "0110000100110001011");
    assert_eq!(PrintedNotation(&with("vitter", "fgk")).to_string(), "0110000100110001001");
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
    driver
        .keys("............")
        .shows("the fork at #7 swaps with leaf r at #8")
        .shows("⇄[r:1#7]")
        .shows("⇄[1#8]");
    driver.keys("..").shows("after 5").shows("5#11");
    explore("vitter", "abr")
        .keys(">,")
        .shows("slides from #3 to #5, past 2 leaves")
        .shows("#3]")
        .shows("#4]")
        .shows("#5]");
}

#[test]
fn the_moment_follows_the_token_and_stays_for_a_node() {
    let mut driver = explore("vitter", "abracadabra");
    driver.click("abracadabra", 4).shows("before 5").shows("esc, 3 bits: 110");
    driver.click("4#11", 0).shows("before 5").shows("weight 4");
    driver.keys("<Esc><Esc>").shows("after 11");
}
