//! The rules as a textbook states them: slow, plain, and sharing nothing with the engine.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use bitlens::internals::base::bits::BitReader;
use bitlens::internals::base::symbol::Unit;
use bitlens::internals::codec::Options;

fn label(options: &Options, side: usize) -> char {
    if (side == 0) != (options.get("zero") == Some("right")) { '0' } else { '1' }
}

/// The least cost of any lengths up to `longest` that Kraft's inequality allows.
pub fn least_cost(weights: &[u64], radix: u64, longest: u32) -> Option<u64> {
    fn search(weights: &[u64], radix: u64, lengths: RangeInclusive<u32>, room: u64) -> Option<u64> {
        let Some((weight, lighter)) = weights.split_last() else { return Some(0) };
        let longest = *lengths.end();
        let cost = |length: u32| {
            let room = room.checked_sub(radix.pow(longest - length))?;
            Some(weight * u64::from(length) + search(lighter, radix, length..=longest, room)?)
        };
        lengths.filter_map(cost).min()
    }
    let mut weights = weights.to_vec();
    weights.sort();
    search(&weights, radix, 1..=longest, radix.pow(longest))
}

/// Every code that one can write down for `count` symbols with a full binary tree.
pub fn complete_codes(count: usize) -> Vec<Vec<String>> {
    let mut codes = vec![vec![String::new()]];
    for _ in 1..count {
        let mut larger = BTreeSet::new();
        for code in &codes {
            // The new symbol branches off above any node, on either side.
            for stem in code.iter().flat_map(|word| (0..=word.len()).map(|end| &word[..end])) {
                for (new, old) in [('0', '1'), ('1', '0')] {
                    let moved = |word: &String| {
                        word.strip_prefix(stem).map_or(word.clone(), |rest| format!("{stem}{old}{rest}"))
                    };
                    larger.insert(code.iter().map(moved).chain([format!("{stem}{new}")]).collect());
                }
            }
        }
        codes = larger.into_iter().collect();
    }
    codes
}

/// The codes of every way to merge two lightest nodes, with either on the left.
pub fn all_huffman_codes(weights: &[u64]) -> BTreeSet<Vec<String>> {
    let mut codes = BTreeSet::new();
    let leaves: Vec<(u64, Vec<usize>)> = (0..weights.len()).map(|id| (weights[id], vec![id])).collect();
    let mut pending = vec![(leaves, vec![String::new(); weights.len()])];
    while let Some((mut forest, words)) = pending.pop() {
        if forest.len() == 1 {
            codes.insert(words);
            continue;
        }
        forest.sort();
        let least = forest[0].0 + forest[1].0;
        let pairs = (0..forest.len()).flat_map(|a| (0..forest.len()).map(move |b| (a, b)));
        for (a, b) in pairs.filter(|&(a, b)| a != b && forest[a].0 + forest[b].0 == least) {
            let (mut rest, mut words) = (forest.clone(), words.clone());
            forest[a].1.iter().for_each(|&id| words[id].insert(0, '0'));
            forest[b].1.iter().for_each(|&id| words[id].insert(0, '1'));
            rest[a] = (least, [&forest[a].1[..], &forest[b].1].concat());
            rest.remove(b);
            pending.push((rest, words));
        }
    }
    codes
}

/// Whether at each fork one side could stand before the other in a sorted list, with no better cut.
pub fn is_shannon_fano(weights: &[u64], code: &[String]) -> bool {
    code.iter().flat_map(|word| (0..word.len()).map(|end| &word[..end])).all(|stem| {
        let side = |digit: char| {
            let ids = (0..code.len()).filter(|&id| code[id].starts_with(&format!("{stem}{digit}")));
            let mut side: Vec<u64> = ids.map(|id| weights[id]).collect();
            side.sort_by_key(|&weight| std::cmp::Reverse(weight));
            side
        };
        [(side('0'), side('1')), (side('1'), side('0'))].into_iter().any(|(first, second)| {
            let list = [&first[..], &second].concat();
            let gap = |cut: usize| list[..cut].iter().sum::<u64>().abs_diff(list[cut..].iter().sum());
            list.is_sorted_by(|a, b| a >= b) && (1..list.len()).all(|cut| gap(cut) >= gap(first.len()))
        })
    })
}

/// Doubles the point `above / below` digit by digit, for as long as the probability takes to reach 1.
pub fn expansion(mut above: u64, below: u64, weight: u64, total: u64, extra: usize) -> String {
    let length = (0..).find(|length| weight << length >= total).unwrap() + extra;
    let digit = |_| {
        let digit = above * 2 / below;
        above = above * 2 % below;
        digit.to_string()
    };
    (0..length).map(digit).collect()
}

/// Keeps one sorted list, takes its first two, and inserts their sum.
pub fn huffman(weights: &[u64], options: &Options) -> Vec<String> {
    let mut words = vec![String::new(); weights.len()];
    let mut list: Vec<(u64, Vec<usize>)> =
        weights.iter().enumerate().map(|(id, &weight)| (weight, vec![id])).collect();
    if options.get("ties") == Some("last") {
        list.reverse();
    }
    list.sort_by_key(|node| node.0);
    while list.len() > 1 {
        let mut pair = [list.remove(0), list.remove(0)];
        match options.get("left") {
            Some("heavier") => pair.reverse(),
            Some("earlier") => pair.sort_by_key(|node| node.1.iter().copied().min()),
            _ => {}
        }
        for (side, node) in pair.iter().enumerate() {
            node.1.iter().for_each(|&id| words[id].insert(0, label(options, side)));
        }
        let sum = pair[0].0 + pair[1].0;
        let place = list
            .partition_point(|node| node.0 < sum || node.0 == sum && (options.get("merged") == Some("late")));
        list.insert(place, (sum, pair.map(|node| node.1).concat()));
    }
    words
}

/// Tries every cut of every group.
pub fn shannon_fano(weights: &[u64], options: &Options) -> Vec<String> {
    let mut words = vec![String::new(); weights.len()];
    let mut sorted: Vec<usize> = (0..weights.len()).collect();
    sorted.sort_by_key(|&id| std::cmp::Reverse(weights[id]));
    let sum = |part: &[usize]| part.iter().map(|&id| weights[id]).sum::<u64>();
    let mut groups = vec![&sorted[..]];
    while let Some(group) = groups.pop() {
        let mut cuts: Vec<usize> = (1..group.len()).collect();
        if options.get("split") == Some("late") {
            cuts.reverse();
        }
        let Some(cut) = cuts.into_iter().min_by_key(|&cut| sum(&group[..cut]).abs_diff(sum(&group[cut..])))
        else {
            continue;
        };
        for (side, part) in [&group[..cut], &group[cut..]].into_iter().enumerate() {
            part.iter().for_each(|&id| words[id].push(label(options, side)));
            groups.push(part);
        }
    }
    words
}

/// Rebuilds symbols and codewords from a stored table, knowing only the codec, its options and the unit.
pub fn stored_code(bits: &mut BitReader, options: &Options, unit: Unit) -> Vec<(Vec<u8>, String)> {
    let mut code = Vec::new();
    if bits.is_finished() {
        return code;
    }
    let id = options.codec().id;
    if matches!(id, "fixed" | "comma") {
        let count = bits.gamma().unwrap() as usize;
        let width = count.next_power_of_two().ilog2() as usize;
        for place in 0..count {
            let sides = match id {
                "comma" => "0".repeat(place) + "1",
                _ if count == 1 => return vec![(stored_symbol(bits, unit), "0".to_owned())],
                _ => format!("{place:0width$b}"),
            };
            let word = sides.chars().map(|side| label(options, usize::from(side == '1'))).collect();
            code.push((stored_symbol(bits, unit), word));
        }
        return code;
    }
    if matches!(id, "shannon" | "shannon-fano-elias") {
        let count = bits.gamma().unwrap();
        assert_eq!(bits.gamma().unwrap(), 1, "the largest digit");
        for _ in 0..count {
            let symbol = stored_symbol(bits, unit);
            code.push((
                symbol,
                (0..bits.gamma().unwrap()).map(|_| bits.take(1).unwrap().to_string()).collect(),
            ));
        }
        return code;
    }
    let mut paths = vec![String::new()];
    while let Some(path) = paths.pop() {
        if bits.bit().unwrap() {
            code.push((stored_symbol(bits, unit), if path.is_empty() { "0".to_owned() } else { path }));
        } else {
            paths.extend([1, 0].map(|side| format!("{path}{}", label(options, side))));
        }
    }
    code
}

fn stored_symbol(bits: &mut BitReader, unit: Unit) -> Vec<u8> {
    let stated = matches!(unit, Unit::Grapheme | Unit::Word).then(|| bits.gamma().unwrap());
    let lead = bits.take(if unit == Unit::Bit { 1 } else { 8 }).unwrap() as u8;
    let length = stated.unwrap_or(if unit == Unit::Char { lead.leading_ones().max(1).into() } else { 1 });
    std::iter::once(lead).chain((1..length).map(|_| bits.take(8).unwrap() as u8)).collect()
}
