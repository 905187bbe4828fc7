//! Every verdict on small random codes, against trying all strings and all trees.

use std::collections::BTreeSet;
use std::sync::Arc;

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::source::table;
use bitlens::internals::study::check::{Constraints, Judgement, ReferenceWeights, judge};
use test_support::random::Random;

/// A tree without its labels: for each fork, the symbols below it as a set of bits.
type Shape = BTreeSet<u32>;

fn request(weights: &[u32], options: Options) -> Request {
    let typed: Vec<String> = weights.iter().map(u32::to_string).collect();
    Request { weights: Some(Arc::new(table::weights(&typed.join(" ")).unwrap())), ..Request::new(options) }
}

fn judged(words: &[String], weights: &[u32], bits: Option<&str>) -> Judgement {
    let (monitor, options) = (Monitor::default(), Options::defaults(registry::default_codec()));
    let reference = (!weights.is_empty())
        .then(|| ReferenceWeights::read(&request(weights, options), &monitor).unwrap().unwrap());
    judge(table::code(&words.join(" ")).unwrap(), reference.as_ref(), Constraints::default(), bits, &monitor)
        .unwrap()
}

fn digits(random: &mut Random, length: usize, radix: usize) -> String {
    (0..length).map(|_| random.below(radix).to_string()).collect()
}

fn all_parses(words: &[String], bits: &str) -> Vec<Vec<usize>> {
    if bits.is_empty() {
        return vec![Vec::new()];
    }
    let rests =
        words.iter().enumerate().filter_map(|(entry, word)| Some((entry, bits.strip_prefix(&**word)?)));
    let with =
        |(entry, rest)| all_parses(words, rest).into_iter().map(move |tail| [vec![entry], tail].concat());
    rests.flat_map(with).collect()
}

/// The first length, up to `most`, at which two messages are coded alike.
fn first_collision(words: &[String], most: usize) -> Option<usize> {
    let mut coded: Vec<Vec<String>> = vec![vec![String::new()]];
    (1..=most).find(|&length| {
        let fitting = words.iter().filter(|word| word.len() <= length);
        let all: Vec<String> = fitting
            .flat_map(|word| coded[length - word.len()].iter().map(move |start| start.clone() + word))
            .collect();
        let collides = all.iter().collect::<BTreeSet<_>>().len() < all.len();
        coded.push(all);
        collides
    })
}

#[test]
fn prefixes_witnesses_sums_and_readings() {
    let mut random = Random(4);
    let (mut longest_witness, mut decodable_with_clash) = (0, 0);
    for round in 0..1200 {
        let radix = if round % 6 == 0 { 3 } else { 2 };
        let lengths: Vec<usize> = (0..=random.below(5)).map(|_| 1 + random.below(5)).collect();
        let words: Vec<String> = lengths.iter().map(|&length| digits(&mut random, length, radix)).collect();
        let mut bits: String = (0..random.below(5)).map(|_| random.pick(&words).as_str()).collect();
        bits += &digits(&mut random, round % 3 / 2, radix);
        bits.truncate(9);
        let found = judged(&words, &[], Some(&bits));

        let pairs = (0..words.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
        let clashes =
            pairs.filter(|&(a, b)| words[a].starts_with(&words[b]) || words[b].starts_with(&words[a]));
        assert_eq!(found.clash.map_or(0, |clash| clash.pairs), clashes.count(), "{words:?}");
        assert!(found.clash.is_none_or(|clash| words[clash.longer].starts_with(&words[clash.prefix])));

        let length = found.witness.as_ref().map(|witness| {
            let [one, other] = &witness.parses;
            assert!(one != other && found.spell(one) == found.spell(other), "{words:?}");
            found.spell(one).len()
        });
        assert_eq!(
            length,
            first_collision(&words, length.unwrap_or(if radix == 2 { 14 } else { 8 })),
            "{words:?}"
        );
        longest_witness = longest_witness.max(length.unwrap_or(0));
        decodable_with_clash += usize::from(length.is_none() && found.clash.is_some());

        let sum: f64 = lengths.iter().map(|&length| f64::from(found.radix).powi(-(length as i32))).sum();
        assert!((found.kraft_sum.approximate() - sum).abs() < 1e-12, "{words:?}");
        assert_eq!(found.kraft_sum.0.to_string(), found.kraft_sum.0.reduced().to_string());

        let (readings, parses) = (found.readings.unwrap(), all_parses(&words, &bits));
        assert_eq!(readings.count, parses.len().into(), "{words:?} {bits}");
        assert_eq!(readings.parses, parses[..parses.len().min(100)], "{words:?} {bits}");
        let readable = (0..=bits.len()).rfind(|&end| !all_parses(&words, &bits[..end]).is_empty());
        assert_eq!(Some(readings.readable), readable);
    }
    assert!(longest_witness >= 10 && decodable_with_clash >= 100, "{longest_witness} {decodable_with_clash}");
}

fn weight_of(set: u32, weights: &[u32]) -> u32 {
    (0..weights.len()).filter(|symbol| set >> symbol & 1 == 1).map(|symbol| weights[symbol]).sum()
}

/// Each way to take `count` of `forest`: the union of those taken, and the rest.
fn takings(forest: &[u32], count: usize) -> impl Iterator<Item = (Vec<u32>, Vec<u32>)> {
    (0..1_u32 << forest.len()).filter(move |mask| mask.count_ones() as usize == count).map(|mask| {
        let part =
            |side| (0..forest.len()).filter(|at| mask >> at & 1 == side).map(|at| forest[at]).collect();
        (part(1), part(0))
    })
}

fn huffman_shapes(forest: &[u32], weights: &[u32], radix: usize) -> BTreeSet<Shape> {
    if forest.len() == 1 {
        return [Shape::new()].into();
    }
    let mut shapes = BTreeSet::new();
    for (taken, mut rest) in takings(forest, 2 + (forest.len() - 2) % (radix - 1)) {
        if taken.iter().all(|&a| rest.iter().all(|&b| weight_of(a, weights) <= weight_of(b, weights))) {
            let merged: u32 = taken.iter().sum();
            rest.push(merged);
            shapes.extend(huffman_shapes(&rest, weights, radix).iter().map(|shape| shape | &[merged].into()));
        }
    }
    shapes
}

fn fano_shapes(group: &[u32], weights: &[u32]) -> BTreeSet<Shape> {
    let weight = |part: &[u32]| weight_of(part.iter().sum(), weights);
    let is_sorted = |(head, tail): &(Vec<u32>, Vec<u32>)| {
        head.iter().all(|&a| tail.iter().all(|&b| weight(&[a]) >= weight(&[b])))
    };
    let cuts: Vec<_> = (1..group.len()).flat_map(|count| takings(group, count)).filter(is_sorted).collect();
    let gap = |(head, tail): &(Vec<u32>, Vec<u32>)| weight(head).abs_diff(weight(tail));
    let Some(least) = cuts.iter().map(gap).min() else { return [Shape::new()].into() };
    let mut shapes = BTreeSet::new();
    for (head, tail) in cuts.iter().filter(|cut| gap(cut) == least) {
        for one in fano_shapes(head, weights) {
            shapes.extend(
                fano_shapes(tail, weights).iter().map(|other| &(&one | other) | &[group.iter().sum()].into()),
            );
        }
    }
    shapes
}

/// Merges nodes that are often, but not always, the lightest, under random labels.
fn random_code(random: &mut Random, weights: &[u32], radix: usize) -> (Vec<String>, Shape) {
    let mut forest: Vec<u32> = (0..weights.len()).map(|symbol| 1 << symbol).collect();
    let (mut words, mut shape) = (vec![String::new(); weights.len()], Shape::new());
    let noise = *random.pick(&[1, 3, 6, 20]);
    while forest.len() > 1 {
        forest.sort_by_cached_key(|&set| {
            (weight_of(set, weights) as usize + random.below(noise), random.next_u64())
        });
        let count = forest.len().min(2 + random.below(radix - 1));
        let mut labels: Vec<usize> = (0..radix).collect();
        labels.sort_by_cached_key(|_| random.next_u64());
        for (set, label) in forest[..count].iter().zip(labels) {
            let below = (0..weights.len()).filter(|symbol| set >> symbol & 1 == 1);
            below.for_each(|symbol| words[symbol].insert_str(0, &label.to_string()));
        }
        let merged = forest.drain(..count).sum();
        forest.push(merged);
        shape.insert(merged);
    }
    (words, shape)
}

#[test]
fn optimality_lineage_and_reproduction() {
    let mut random = Random(7);
    let mut kinds = BTreeSet::new();
    for round in 0..900 {
        let heaviest = *random.pick(&[2, 4, 9]);
        let weights: Vec<u32> = (0..2 + random.below(5)).map(|_| 1 + random.below(heaviest) as u32).collect();
        let (words, shape) = random_code(&mut random, &weights, if round % 4 == 0 { 3 } else { 2 });
        let found = judged(&words, &weights, None);
        let (optimality, radix) = (found.optimality.unwrap(), usize::from(found.radix));
        let case = format!("{weights:?} {words:?}");

        let leaves: Vec<u32> = (0..weights.len()).map(|symbol| 1 << symbol).collect();
        let shapes = huffman_shapes(&leaves, &weights, radix);
        let cost = |shape: &Shape| shape.iter().map(|&set| weight_of(set, &weights)).sum::<u32>();
        let waste = cost(&shape) - cost(shapes.first().unwrap());
        assert_eq!(
            (&optimality.cost - &optimality.optimal_cost, optimality.is_optimal),
            (waste.into(), waste == 0),
            "{case}"
        );
        let shares = optimality
            .differences
            .iter()
            .map(|row| i64::from(weights[row.entry]) * (row.length as i64 - row.optimal_length as i64));
        assert_eq!(shares.sum::<i64>(), i64::from(waste), "{case}");
        assert_eq!(optimality.huffman.is_ok(), shapes.contains(&shape), "{case}");
        let is_fano = radix == 2 && fano_shapes(&leaves, &weights).contains(&shape);
        assert_eq!(optimality.shannon_fano.is_ok(), is_fano, "{case}");
        kinds.insert((optimality.is_optimal, optimality.huffman.is_ok(), is_fano));

        match optimality.reproduce {
            Some(options) => {
                let analysis = Analysis::new(&request(&weights, options), &Monitor::default()).unwrap();
                let built: Vec<_> =
                    analysis.source.alphabet.ids().filter_map(|id| analysis.table()?.word(id)).collect();
                assert_eq!(built, words, "{case}");
            }
            // A swap only mirrors a fork's labels, which does not reach every order of three.
            None => assert!(radix > 2 || !(is_fano || optimality.huffman.is_ok()), "{case}"),
        }
    }
    assert!(kinds.len() >= 5, "{kinds:?}");
}

#[test]
fn any_order_of_256_equal_weights_is_reproduced() {
    let mut random = Random(1);
    let mut words: Vec<String> = (0..256).map(|word| format!("{word:08b}")).collect();
    words.sort_by_cached_key(|_| random.next_u64());
    let optimality = judged(&words, &[1; 256], None).optimality.unwrap();
    assert!(
        optimality.is_optimal
            && optimality.huffman.is_ok()
            && optimality.shannon_fano.is_ok()
            && optimality.reproduce.is_some()
    );
}

#[test]
fn very_long_codewords_are_judged_exactly() {
    let zeros = "0".repeat(20_000);
    let found = judged(&["0".into(), zeros.clone() + "1"], &[1, 1], None);
    assert!(found.clash.is_some() && found.witness.is_none());
    let found = judged(&["0".into(), "1".into(), zeros], &[], None);
    assert!(found.kraft_sum.against_one().is_gt());
    assert_eq!(found.witness.unwrap().parses[0].len(), 20_000);
}
