//! Adaptive Huffman: the exercises against a solver that knows only the question's rule, and the slips.

use bitlens::internals::codec::exhibit::Shape;
use bitlens::internals::codec::tutoring::{Picking, Reply};
use bitlens::internals::study::exercises::{Level, Setup};

use super::{answer, exercises, judged, session_at};

/// Each node as its path, its weight and its letter. The escape leaf has '?', and a fork ' '.
type Nodes = Vec<(String, u32, char)>;

/// The bits of each letter, with at most so many swaps in an update.
fn solved(text: &str, alphabet: &str, most_swaps: usize) -> String {
    let mut nodes: Nodes = vec![(String::new(), 0, '?')];
    let mut words = Vec::new();
    for letter in text.chars() {
        let find = |nodes: &Nodes, letter| nodes.iter().position(|node| node.2 == letter);
        let mut node = find(&nodes, letter).unwrap_or(nodes.len());
        if node < nodes.len() {
            words.push(nodes[node].0.clone());
        } else {
            let escape = find(&nodes, '?').unwrap();
            let path = nodes[escape].0.clone();
            words.push(format!("{path}{:02b}", alphabet.find(letter).unwrap()));
            nodes[escape].2 = ' ';
            nodes.extend([(format!("{path}1"), 0, letter), (format!("{path}0"), 0, '?')]);
        }
        let mut swaps = 0;
        while !nodes[node].0.is_empty() {
            let (own, weight, _) = nodes[node].clone();
            let equal = nodes.iter().filter(|other| other.1 == weight).map(|other| other.0.clone());
            let leader = equal.max_by_key(|path| (std::cmp::Reverse(path.len()), path.clone())).unwrap();
            if !own.starts_with(&leader) && swaps < most_swaps {
                swaps += 1;
                for (path, ..) in &mut nodes {
                    if let Some(below) = path.strip_prefix(&own) {
                        *path = format!("{leader}{below}");
                    } else if let Some(below) = path.strip_prefix(&leader) {
                        *path = format!("{own}{below}");
                    }
                }
            }
            nodes[node].1 += 1;
            let parent = nodes[node].0[..nodes[node].0.len() - 1].to_owned();
            node = nodes.iter().position(|other| other.0 == parent).unwrap();
        }
        nodes[node].1 += 1;
    }
    words.join(" ")
}

fn solve(setup: &Setup, most_swaps: usize) -> String {
    solved(setup.text.as_ref().unwrap(), &setup.options[1].1, most_swaps)
}

fn fgk(text: &str) -> Setup {
    Setup::encoding("fgk", text).set("literal", "index").set("symbols", "abcd")
}

#[test]
fn the_stated_rule_gives_the_key_and_only_level_three_needs_a_second_swap() {
    for level in Level::ALL {
        for exercise in exercises("fgk", level, 60) {
            let setup = &exercise.setup;
            let right = solve(setup, usize::MAX);
            assert_eq!(right.replace(' ', ""), answer(setup), "{setup:?}");
            assert_ne!(solve(setup, 0), right, "{setup:?}");
            assert_eq!(solve(setup, 1) != right, level == Level::Trap, "{setup:?}");
        }
    }
}

#[test]
fn a_missed_swap_is_named() {
    for exercise in exercises("fgk", Level::Trap, 30) {
        let slipped = solve(&exercise.setup, 1);
        let mistake = judged(&exercise.setup, &slipped).unwrap().grade.mistake.unwrap();
        assert!(mistake.why.contains("swaps with"), "{:?}: {slipped}: {}", exercise.setup, mistake.why);
    }
}

#[test]
fn a_forgotten_escape_is_named_where_the_fixed_code_looks_like_it() {
    let setup = fgk("baba");
    let mistake = judged(&setup, "01 00 1 01").unwrap().grade.mistake.unwrap();
    assert!(mistake.why.contains("the escape leaf, 0, goes before"), "{}", mistake.why);
}

#[test]
fn practice_names_each_slip() {
    let cases = [
        (0, "000", "its path is empty"),
        (2, "01", "the escape leaf, 0, goes before"),
        (4, "1", "sent first, and counted then"),
        (4, "0001", "has a leaf by now"),
        (5, "01", "only until b swaps with a"),
        (6, "1", "1 was the path to a, but after symbol 3, b swaps with a"),
    ];
    for (step, typed, reason) in cases {
        let reply = session_at(&fgk("abba"), step).answer(typed).unwrap();
        assert!(matches!(&reply, Reply::Wrong(why) if why.contains(reason)), "{step} {typed}: {reply:?}");
    }
    assert!(matches!(session_at(&fgk("abba"), 0).answer("a").unwrap(), Reply::Unreadable(_)));
}

#[test]
fn the_tree_in_sight_does_not_depend_on_what_follows() {
    let picture = |text: &str| {
        let session = session_at(&fgk(text), 6);
        let view = session.view();
        let exhibit = session.picture(&view, &Picking::default()).unwrap();
        let Shape::Lines(lines) = &exhibit.shapes[0] else { panic!("the tree is drawn") };
        lines.iter().map(|line| line.iter().map(|span| span.text.as_str()).collect()).collect::<Vec<String>>()
    };
    assert_eq!(picture("abba"), ["     ┌───3───┐", "  ┌──1──┐   b:2", "esc:0  a:1"]);
    assert_eq!(picture("abbcdcd"), picture("abba"));
}

#[test]
fn every_adaptive_code_and_morse_is_practised_both_ways() {
    for codec in ["adaptive", "fgk", "vitter", "morse"] {
        let text = if codec == "morse" { "SOS, NOW" } else { "шалаш, и 2 шага" };
        let encoding = Setup::encoding(codec, text);
        let mut decoding = Setup::decoding(codec, answer(&encoding));
        decoding.text = Some(text.to_owned());
        for setup in [encoding, decoding] {
            let mut session = session_at(&setup, 0);
            while let Some(question) = session.question() {
                assert_eq!(session.answer(&question.answer).unwrap(), Reply::Right, "{codec}: {question:?}");
            }
            assert!(session.taken().len() >= text.chars().count(), "{setup:?}");
        }
    }
}
