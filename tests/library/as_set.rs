//! Completion and alphabetic codes against exhaustive search, and the notations of exercises.

use bitlens::internals::analysis::{Analysis, PrintedNotation};
use bitlens::internals::base::Monitor;
use bitlens::internals::families::prefix::completion::{CompletionRules, complete};
use bitlens::internals::input::samples;
use bitlens::internals::source::{Weight, table};
use bitlens::internals::tui::model::Launch;
use bitlens::{Coder, Unit};
use test_support::driver::Driver;
use test_support::random::Random;

fn clashes(one: &str, other: &str) -> bool {
    one.starts_with(other) || other.starts_with(one)
}

fn all_words(radix: u8, longest: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut start = 0;
    while words[start].len() < longest {
        words.extend((0..radix).map(|digit| format!("{}{digit}", words[start])).collect::<Vec<_>>());
        start += 1;
    }
    words.split_off(1)
}

/// The least cost and then sum of lengths, trying every word for each weight. `None` is the spare word.
fn search(taken: &mut Vec<String>, weights: &[Option<usize>], words: &[String]) -> Option<(usize, usize)> {
    let Some((weight, rest)) = weights.split_first() else { return Some((0, 0)) };
    let mut best = None;
    for word in words {
        if taken.iter().all(|other| !clashes(word, other)) {
            taken.push(word.clone());
            let own = weight.map_or((0, 0), |weight| (weight * word.len(), word.len()));
            let found = search(taken, rest, words).map(|(cost, sum)| (cost + own.0, sum + own.1));
            best = best.into_iter().chain(found).min();
            taken.pop();
        }
    }
    best
}

#[test]
fn a_completion_is_as_good_as_exhaustive_search() {
    let mut impossible = 0;
    for seed in 0..250 {
        let mut random = Random(seed);
        let radix = if seed % 5 == 0 { 3 } else { 2 };
        let longest = if radix == 3 { 3 } else { 5 };
        let mut given: Vec<String> = Vec::new();
        for _ in 0..1 + random.below(5) {
            let word = random.pick(&all_words(radix, longest - 2)).clone();
            if given.iter().all(|other| !clashes(&word, other)) {
                given.push(word);
            }
        }
        let keeps_spare = seed % 3 == 0;
        let open: Vec<usize> = (0..1 + random.below(if keeps_spare { 2 } else { 3 }))
            .map(|_| *random.pick(&[0, 1, 1, 2, 3, 9]))
            .collect();
        let max_length = (seed % 4 == 0).then_some(longest - 2);
        let mut wanted: Vec<Option<usize>> = open.iter().copied().map(Some).collect();
        wanted.extend(keeps_spare.then_some(None));
        let expected = search(&mut given.clone(), &wanted, &all_words(radix, max_length.unwrap_or(longest)));

        let mut code = table::code(&(given.join(" ") + &" ?".repeat(open.len()))).unwrap();
        let weights: Vec<Weight> =
            given.iter().map(|_| 0).chain(open.iter().copied()).map(Weight::from).collect();
        let Ok(done) = complete(
            &mut code,
            &weights,
            CompletionRules { radix, max_length, keeps_spare, takes_greatest: false },
        ) else {
            assert_eq!(expected, None, "seed {seed}");
            impossible += 1;
            continue;
        };
        let words: Vec<&String> = code.entries.iter().map(|(_, word)| word).chain(&done.spare).collect();
        assert!(
            (0..words.len()).all(|one| (0..one).all(|other| !clashes(words[one], words[other]))),
            "{words:?}"
        );
        let lengths = || done.entries.iter().map(|&entry| code.entries[entry].1.len());
        let cost = lengths().zip(&open).map(|(length, weight)| length * weight).sum();
        assert_eq!(Some((cost, lengths().sum())), expected, "seed {seed}: {given:?} {open:?}");
    }
    assert!((5..125).contains(&impossible), "{impossible}");
}

#[test]
fn completing_no_words_gives_huffmans_cost_for_256_symbols() {
    let mut random = Random(1);
    let counts: Vec<usize> = (0..256).map(|_| 1 + random.below(5000)).collect();
    let mut code = table::code(&"? ".repeat(256)).unwrap();
    let weights: Vec<Weight> = counts.iter().map(|&count| count.into()).collect();
    complete(
        &mut code,
        &weights,
        CompletionRules { radix: 2, max_length: None, keeps_spare: false, takes_greatest: false },
    )
    .unwrap();
    let cost: usize = code.entries.iter().zip(&counts).map(|((_, word), count)| word.len() * count).sum();
    assert_eq!(cost as u128, payload("huffman", &counts));
}

fn payload(codec: &str, counts: &[usize]) -> u128 {
    let typed: Vec<String> = counts.iter().map(usize::to_string).collect();
    let coded = Coder::new(codec).unwrap().analyse_weights(&typed.join(" ")).unwrap();
    if codec == "alphabetic" {
        assert!(coded.codewords().map(|(_, word)| word).is_sorted(), "{counts:?}");
    }
    coded.stats().payload_bits.unwrap()
}

/// The cheapest ordered tree, trying every root.
fn best_ordered(counts: &[usize]) -> usize {
    let splits = (1..counts.len()).map(|cut| best_ordered(&counts[..cut]) + best_ordered(&counts[cut..]));
    splits.min().map_or(0, |below| below + counts.iter().sum::<usize>())
}

#[test]
fn the_alphabetic_code_is_the_best_in_order() {
    for seed in 0..400 {
        let mut random = Random(seed);
        let most = *random.pick(&[2, 4, 30]);
        let counts: Vec<usize> = (0..2 + random.below(8)).map(|_| 1 + random.below(most)).collect();
        assert_eq!(payload("alphabetic", &counts), best_ordered(&counts) as u128, "{counts:?}");
    }
}

#[test]
fn folding_and_conditional_entropy_follow_their_definitions() {
    let stats = |text: &str| Coder::new("huffman").unwrap().analyse_text(text).unwrap().stats().clone();
    // The first text is counted in an array, and the second by sorting.
    assert_eq!(stats(&"aab".repeat(50)).entropy_order2, Some(0.0));
    assert!((stats("abracadabra").entropy_order1.unwrap() - 0.6).abs() < 1e-12);
    assert_eq!(stats("ab").entropy_order2, None);
    let all = bitlens::internals::source::normalising::Normalising {
        folds_case: true,
        strips_accents: true,
        keeps_only_letters: true,
    };
    assert_eq!(all.text("Όρος, Straße ёж 1!"), "οροσstrasseеж");
}

#[test]
fn another_convention_is_taken_only_where_the_usual_one_fails() {
    let decode = |codec: &str, text: &str| {
        let decoded = Coder::new(codec).unwrap().unit(Unit::Char).analyse_text("a").unwrap().decode(text);
        decoded.map(|bytes| String::from_utf8(bytes).unwrap()).map_err(|error| error.to_string())
    };
    assert_eq!(decode("rle", "2x 3y").unwrap(), "xx yyy");
    assert_eq!(decode("rle", "x2 y3").unwrap(), "xxyyy");
    assert_eq!(decode("rle-byte", "3, 65, 130, 66, 67").unwrap(), "AAABC");
    assert_eq!(decode("rle-byte", "00000011 01000001").unwrap(), "AAA");
    assert!(decode("rle-byte", "85 41").unwrap_err().contains("with flag=run or with flag=packbits"));
    assert!(decode("deflate", "789c2bc94cce0600044001ad").unwrap_err().contains("checksum"));
    assert_eq!(decode("morse", "...-..-  .-...").unwrap(), "$ &");
}

fn explore(name: &str) -> Driver {
    let sample = samples::find(name).unwrap();
    Driver::new(
        Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() },
        (100, 40),
        true,
    )
}

#[test]
fn the_samples_say_what_they_show_and_every_step_draws() {
    for sample in samples::all().iter().filter(|sample| sample.group == "Exercises as they are set") {
        let analysis = Analysis::new(&sample.request().unwrap(), &Monitor::default()).unwrap();
        let stats = analysis.all_stats();
        let notation = PrintedNotation(&analysis).to_string();
        let claim = match sample.name.as_str() {
            "complete" | "merge-files" | "signs" => format!(" {}", stats.payload_bits.unwrap()),
            "guess" => format!("only {} ", stats.average_length.unwrap()),
            "context" => format!(
                "{:.3} bits, but each follows from the one before: the order-1 entropy is {}.",
                stats.entropy.unwrap(),
                stats.entropy_order1.unwrap()
            ),
            "rows" => notation.lines().nth(1).unwrap().to_owned(),
            "lz77-place" => notation[notation.rfind('(').unwrap()..].to_owned(),
            "free-words" => explore("free-words")
                .keys("x")
                .shows("001 and 100")
                .screen()
                .contains("free")
                .then(|| "001 or 100".into())
                .unwrap(),
            "backwards" => explore("backwards")
                .keys("x")
                .screen()
                .contains("✓ Suffix-free")
                .then(|| "no word ends".into())
                .unwrap(),
            _ => notation,
        };
        assert!(sample.about.contains(&claim), "{} should say {claim}", sample.name);
        let steps = ".".repeat(analysis.step_count() + 8);
        explore(&sample.name).keys(&steps).keys("<Esc>d").keys(&steps).lacks("Error");
    }
}

#[test]
fn the_dialog_completes_a_code_and_marks_its_branches() {
    let mut driver = Driver::on("ОКОЛОТОК");
    driver
        .resize(100, 40)
        .keys("xС=01 Т=110")
        .shows("There is no codeword")
        .keys("<C-t>")
        .shows("18 bits in all");
    driver
        .shows("О = 00  new")
        .keys("<C-t>")
        .shows("19 bits in all")
        .shows("  free")
        .keys("<Enter>")
        .shows("→ 19 bits");
    Driver::on("").resize(100, 40).keys("x<C-t><C-t><C-t>2,2,3").shows("A = 00, B = 01 and C = 100");
}

#[test]
fn a_tree_reads_as_questions() {
    explore("guess")
        .keys("n")
        .shows("Is it before")
        .shows("2.550 questions are expected")
        .keys("e")
        .shows("--questions");
}

#[test]
fn the_decode_view_and_a_stream_can_be_exported() {
    Driver::on("abracadabra").keys("de").shows("bitlens decode --text").lacks("Cannot export");
    Driver::start().keys("<Esc>sgzip<Enter>e").shows("bitlens inspect --sample gzip").lacks("Cannot export");
}
