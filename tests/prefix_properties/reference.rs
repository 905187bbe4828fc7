//! The rules as a textbook states them: slow, plain, and sharing nothing with the engine.

use bitlens::internals::bits::BitReader;
use bitlens::internals::options::Options;
use bitlens::internals::symbol::Unit;

fn label(options: &Options, side: usize) -> char {
    if (side == 0) == options.is("zero", "left") { '0' } else { '1' }
}

/// The least cost of any lengths that Kraft's inequality allows.
pub fn least_cost(weights: &[u64]) -> u64 {
    fn search(weights: &[u64], longest: u64, room: u64) -> Option<u64> {
        let Some((weight, others)) = weights.split_first() else { return Some(0) };
        let cost = |length: u64| {
            Some(weight * length + search(others, longest, room.checked_sub(1_u64 << (longest - length))?)?)
        };
        (1..=longest).filter_map(cost).min()
    }
    let longest = weights.len() as u64 - 1;
    search(weights, longest, 1 << longest).unwrap()
}

/// Keeps one sorted list, takes its first two, and inserts their sum.
pub fn huffman(weights: &[u64], options: &Options) -> Vec<String> {
    let mut words = vec![String::new(); weights.len()];
    let mut list: Vec<(u64, Vec<usize>)> =
        weights.iter().enumerate().map(|(id, &weight)| (weight, vec![id])).collect();
    if options.is("ties", "last") {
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
        let place =
            list.partition_point(|node| node.0 < sum || node.0 == sum && options.is("merged", "late"));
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
        if options.is("split", "late") {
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
