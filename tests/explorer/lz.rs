//! The screens of the window codecs, of DEFLATE and of the dictionary codecs.

use std::collections::BTreeMap;

use bitlens::algorithms::lz78::{self, Change, WhenFull};
use bitlens::algorithms::lzss::{self, LzssToken};
use bitlens::algorithms::lzw;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::codec::exhibit::{NodeState, Shape, View};
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;
use test_support::random::Random;

const CODECS: [&str; 7] = ["lz77", "lzss", "lzh", "deflate", "lz78", "lz-binary", "lzw"];
const PANGRAM: &str = "The quick brown fox jumps over the lazy dog.";
const RUSSIAN: &str = "На дворе трава, на траве дрова: не руби дрова.";

/// `settings` are such as `"lzw symbols=ab"`.
fn request(settings: &str, text: &str) -> Request {
    let mut words = settings.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    for (key, value) in words.filter_map(|word| word.split_once('=')) {
        options.set(key, value).unwrap();
    }
    Request { content: Some(text.to_owned().into()), ..Request::new(options) }
}

fn open(request: Request) -> Driver {
    Driver::new(Launch { request, ..Launch::default() }, (80, 24), true)
}

fn sample(name: &str) -> Driver {
    open(samples::find(name).unwrap().request().unwrap())
}

fn steps(count: usize) -> String {
    ".".repeat(count)
}

/// The rows of the three middle panes, with their borders.
fn middle_rows(driver: &Driver) -> Vec<String> {
    let screen = driver.screen();
    let is_top = |line: &&str| line.matches('╭').count() >= 3;
    let mut rows: Vec<String> = screen.lines().skip_while(|line| !is_top(line)).map(String::from).collect();
    rows.truncate(rows.iter().position(|row| row.starts_with('╰')).unwrap() + 1);
    rows
}

/// The number in the left pane's row of this name.
fn spent(driver: &Driver, name: &str) -> u64 {
    let rows = middle_rows(driver);
    let rest = rows.iter().find_map(|row| row.strip_prefix(&format!("│ {name} ")));
    let number =
        rest.unwrap_or_else(|| panic!("no {name} on\n{}", driver.screen())).split_whitespace().next();
    number.unwrap().replace([',', '│'], "").parse().unwrap()
}

/// The row and the column at which a text starts in the middle panes.
fn place_of(driver: &Driver, text: &str) -> Option<(usize, usize)> {
    let rows = middle_rows(driver);
    rows.iter().enumerate().find_map(|(y, row)| Some((y, row[..row.find(text)?].chars().count())))
}

#[test]
fn screens() {
    for (snapshot, name, keys) in [
        ("window", "lz77-window", "....."),
        ("overlapping-copy", "lz77-window", "d......."),
        ("deflate-match", "deflate", "..............."),
        ("not-yet-defined", "lzw-welch", "d......"),
        ("eviction", "lz78-evict", "........."),
    ] {
        insta::assert_snapshot!(snapshot, middle_rows(sample(name).keys(keys)).join("\n"));
    }
}

#[test]
fn an_offset_can_be_read_off_the_ruler() {
    let mut driver = sample("lz77-window");
    driver.keys(&steps(6)).shows("buffer 7").shows("ahead 6").shows("ties: the farthest");
    let (y, x) = place_of(&driver, "a b r a c a d│a b r a r").unwrap();
    assert_eq!(place_of(&driver, "7 6 5 4 3 2 1"), Some((y + 1, x)));
    assert_eq!(place_of(&driver, "╰─"), Some((y + 3, x)));

    // A place counts from the buffer's left end.
    let mut driver =
        open(request("lz77 window=7 max-match=5 offset=place match=nearest", "abracadabrarrarrad"));
    driver.keys(&steps(6)).shows("0 1 2 3 4 5 6").shows("place 0").shows("ties: the nearest");
}

#[test]
fn the_window_names_the_matches_that_lose() {
    let mut driver = sample("lz77");
    driver.resize(140, 40).keys(&steps(15)).shows("16 back").shows("8 back: a tie");
    driver.click("(0,0,m)", 1).shows("token 9 of 21").shows("no match");
    sample("lzss-short").keys(&steps(4)).shows("3 back, 1 long").shows("is 1 long, less than 3");
}

#[test]
fn a_far_source_and_its_first_reread_stay_in_view() {
    let text = format!("{}.", "abcdefghijklmnopqrstuvwxyz".repeat(2) + "abc");
    let mut driver = open(request("lz77", &text));
    driver.keys("d").keys(&steps(27)).shows("26 back").shows("abcdefghijk").shows("27 of 29: just");
}

#[test]
fn the_bits_are_counted_up_to_the_step() {
    // Each token has 3 bits of offset, 3 of length and 8 of symbol.
    let mut driver = sample("lz77-window");
    driver.keys(&steps(5));
    assert_eq!(
        ["message", "coded", "literals", "offsets"].map(|name| spent(&driver, name)),
        [56, 70, 40, 15]
    );

    // RFC 1951: 19 literals of 8 bits; three matches of 7 + 5 bits, with 2, 2 and 3 extra; 3 + 7 + 3 of framing.
    let driver = sample("deflate");
    let names = ["message", "window", "trees", "literals", "lengths", "distances", "extra", "headers"];
    assert_eq!(names.map(|name| spent(&driver, name)), [312, 19 * 9 + 3 * 24, 208, 152, 21, 15, 7, 13]);

    let driver = sample("lzh-window");
    assert_eq!(["window", "trees", "+ table"].map(|name| spent(&driver, name)), [98, 42, 87]);
}

#[test]
fn the_bits_of_a_long_run_are_those_of_the_page() {
    let text = Random(3).prose(3000);
    let options = lzss::Options::default();
    let tokens = lzss::encode(text.as_bytes(), b"", &options).map(|step| step.unwrap().token);
    let pointers = tokens.take(300).filter(|token| matches!(token, LzssToken::Pointer { .. })).count() as u64;
    let mut driver = open(request("lzss", &text));
    driver.keys(&steps(300));
    assert_eq!(
        ["flags", "offsets", "lengths"].map(|name| spent(&driver, name)),
        [300, 12 * pointers, 5 * pointers]
    );
}

#[test]
fn deflate_shows_a_header_and_only_the_codes_that_are_read() {
    let mut driver = sample("deflate-dynamic");
    driver.keys("dm..").shows("14 + 257 = 271").shows("No code is in").lacks("optimal");
    driver.keys("..").shows("a run of 32 = base 11 + 21").lacks("lit/len");
    sample("deflate").keys("..").shows("111 + 48 = 159: 10011111");
    sample("deflate").keys("d..").shows("159 − 48 =");
}

#[test]
fn an_inspected_file_has_the_decoders_window_and_captions() {
    let bytes = include_bytes!("../../assets/samples/english.txt.gz");
    let archive = Archive::read(&bytes.to_vec().into(), &Default::default()).unwrap();
    let mut driver =
        Driver::new(Launch { archive: Some(archive.into()), ..Launch::default() }, (140, 40), true);
    driver
        .keys("m")
        .shows("259 back")
        .shows("1 of 11")
        .lacks("ties:")
        .keys(".")
        .shows("Read 1 for the last block");
}

/// The phrases of the trie's nodes after a token, by their indexes, and those of the lit one and the new one.
fn trie_after(analysis: &Analysis, token: usize) -> (BTreeMap<u32, String>, Option<u32>, Option<u32>) {
    let view = View { current: Some(token), written: token + 1, ..analysis.view() };
    let exhibit = analysis.stages()[0].exhibit(&view).unwrap();
    let Some(Shape::Trie(trie)) = exhibit.shapes.iter().find(|shape| matches!(shape, Shape::Trie(_))) else {
        panic!("there is no trie");
    };
    let mut spelled: Vec<String> = Vec::new();
    let mut phrases = BTreeMap::new();
    for node in &trie.nodes {
        spelled
            .push(node.parent.map(|parent| spelled[parent].clone()).unwrap_or_default() + &node.symbol.text);
        if !matches!(node.state, NodeState::Absent | NodeState::Dropped) {
            assert!(phrases.insert(node.index, spelled.last().unwrap().clone()).is_none());
        }
    }
    let index_of = |state| trie.nodes.iter().find(|node| node.state == state).map(|node| node.index);
    (phrases, index_of(NodeState::Matched), index_of(NodeState::New))
}

/// Follows a dictionary through the page's steps: each is the index sent, the phrase offered and the change.
fn check_trie(analysis: &Analysis, first: &[&str], steps: Vec<(u32, String, Change)>) {
    let start: BTreeMap<u32, String> = (0..).zip(first.iter().map(|phrase| phrase.to_string())).collect();
    let mut dictionary = start.clone();
    for (token, (sent, offered, change)) in steps.into_iter().enumerate() {
        dictionary.extend(change.new_index().map(|index| (index, offered)));
        let (phrases, matched, new) = trie_after(analysis, token);
        assert_eq!((matched, new), (Some(sent), change.new_index()), "token {token}");
        if change == Change::Reset {
            dictionary = start.clone();
        } else {
            assert_eq!(phrases, dictionary, "token {token}");
        }
    }
}

#[test]
fn the_trie_holds_the_dictionary_of_each_step() {
    let text = String::from_iter(Random(7).noise(200).iter().map(|byte| char::from(b'a' + byte % 3)));
    let analyse = |settings: String| Analysis::new(&request(&settings, &text), &Monitor::default()).unwrap();
    for (name, policy) in
        [("evict", WhenFull::Evict), ("freeze", WhenFull::Freeze), ("reset", WhenFull::Reset)]
    {
        for limit in [5, 12, 100] {
            let mut options = lz78::Options::default();
            (options.max_entries, options.when_full) = (limit, policy);
            let steps = lz78::encode(text.chars(), &options).map(Result::unwrap);
            let steps = steps.map(|step| (step.index, text[step.phrase].to_owned(), step.change)).collect();
            check_trie(&analyse(format!("lz78 max-entries={limit} full={name}")), &[""], steps);
            if policy == WhenFull::Evict {
                continue;
            }
            let mut options = lzw::Options::default();
            (options.max_entries, options.when_full) = (limit, policy);
            let offered =
                |step: &lzw::Step| text.get(step.phrase.start..=step.phrase.end).unwrap_or("").to_owned();
            let steps = lzw::encode(text.chars(), &['a', 'b', 'c'], &options).map(Result::unwrap);
            let steps = steps.map(|step| (step.index, offered(&step), step.change)).collect();
            check_trie(
                &analyse(format!("lzw symbols=abc max-entries={limit} full={name}")),
                &["a", "b", "c"],
                steps,
            );
        }
    }
}

#[test]
fn the_nodes_of_a_small_trie_stay_in_their_places() {
    for start in ["", "d"] {
        let mut driver = sample("lzw-welch");
        driver.keys(start).keys("..");
        let labels = ["a:1 ", "b:2", "c:3", "b:4"];
        let first = labels.map(|label| place_of(&driver, label).unwrap());
        assert_eq!(place_of(&driver, "c:6"), None);
        for _ in 0..8 {
            driver.keys(".");
            assert_eq!(labels.map(|label| place_of(&driver, label).unwrap()), first);
        }
    }
}

#[test]
fn the_decoder_shows_the_entry_that_it_has_begun() {
    let mut driver = sample("lzw-welch");
    driver.keys("d.....").shows("ba?").shows("next free 8").lacks("b:8");
    let open = place_of(&driver, "?:8").unwrap();
    driver.keys(".").shows("8 not yet defined: ba + b");
    assert_eq!(place_of(&driver, "b:8*"), Some(open));
}

#[test]
fn the_rule_for_an_open_entry_is_shown_before_it_is_needed() {
    let mut driver = open(request("lzw", "tatatatot"));
    driver.lacks("? =").keys("d.").shows("will complete entry 256, even if that phrase is 256 itself");
    driver.keys("..").shows("ta?").shows("? = next phrase's first symbol");
    driver.shows("If 258 comes next, it completes itself.").keys(".").shows("258 not yet defined");
}

#[test]
fn lzw_says_that_an_entrys_last_symbol_is_not_sent() {
    let mut driver = sample("lzw-welch");
    driver.keys("..").shows("Go on from 'a'.");
    driver.keys(".").shows("entry 6. The 'c' is not sent: it starts the next phrase.");
    sample("lz78").keys("...").lacks("next phrase.");
}

#[test]
fn how_it_works_has_both_directions_and_no_overridden_convention() {
    let mut driver = sample("lzw-welch");
    driver.resize(140, 40).keys("H").shows("Encoding  The dictionary").shows("Decoding  Write each index's");
    driver.shows("symbols=abc").shows("Number the entries from 1.").lacks("alphabet=bytes");
    open(request("lzw", "abc")).keys("H").shows("alphabet=bytes").shows("starts with all 256 bytes.");
}

#[test]
fn the_window_states_the_overlap_and_names_its_numbers() {
    let mut driver = open(request("lz77", "banana_bandanas"));
    driver.keys("...").shows("a match may overlap the look-ahead").shows("how far back:  1").lacks("·1 ");
    driver.keys("d...").shows("(how far back, length, symbol)");
    open(request("lz77 overlap=false", "banana")).shows("a match must end inside the buffer");
    open(request("lzss offset=place", "banana")).keys("d.").shows("match: (place from left, length)");
}

#[test]
fn the_next_letters_index_is_in_sight_in_a_trie_that_is_too_large() {
    let mut driver = open(request("lzw", PANGRAM));
    for (done, next) in PANGRAM.chars().enumerate().take(30).skip(1) {
        let label = format!("{}:{}", if next == ' ' { '␣' } else { next }, u32::from(next));
        driver.keys(".").shows(&label).shows(&format!("next free {}", 256 + done));
    }
    driver.shows("around the match");
}

#[test]
fn a_long_path_keeps_its_end_in_view() {
    // The phrases are 1 to 60 long.
    open(request("lz78", &"a".repeat(1830))).shows("…a:5").shows("a:59").shows("a:60*");
}

#[test]
fn a_full_dictionary_shows_what_it_does() {
    for (full, event) in
        [("evict", "evicts cd"), ("reset", "full: starts afresh"), ("freeze", "full: not added")]
    {
        let mut driver = open(request(&format!("lz78 max-entries=3 full={full}"), "ccdefg"));
        driver.keys("..").lacks(event).lacks("×").keys(".").shows(event);
        assert_eq!(driver.screen().contains("d:2×"), full != "freeze");
    }
}

#[test]
fn a_click_on_a_node_or_a_row_selects_the_token_that_makes_it() {
    let mut driver = sample("lz78");
    driver.click("b:3", 0).shows("new 3* = ab").click("1+a", 0).shows("new 4* = aa");
    driver.keys("<Down>").shows("new 5* = abb").keys("z").shows("phrase  token  index");
}

#[test]
fn phrase_lengths_are_counted_up_to_the_step() {
    // a, b, ab, c, ba
    sample("lzw-welch").keys(&steps(5)).shows("│   1   3 ").shows("│▸  2   2 ").shows("= 1.4");
}

#[test]
fn captions_fit_and_a_blank_is_shown_as_one() {
    for (codec, text) in CODECS.iter().flat_map(|codec| [(codec, PANGRAM), (codec, RUSSIAN)]) {
        let text = if *codec == "lz-binary" { "0010111010010111011011000000000001" } else { text };
        for start in ["", "d"] {
            let mut driver = open(request(codec, text));
            driver.keys(start);
            for _ in 0..text.len() {
                let screen = driver.keys(".").screen();
                let mut below = screen.lines().skip_while(|line| !line.contains("coding "));
                let caption = [below.next().unwrap(), below.next().unwrap()].join(" ");
                assert!(caption.ends_with(['.', ' ']), "{screen}");
                assert!(!(middle_rows(&driver).concat() + &caption).contains("\\ "), "{screen}");
            }
        }
    }
}

#[test]
fn only_an_input_that_does_not_suit_is_said_not_to() {
    let is_unsuited = |request: &Request| {
        Analysis::new(request, &Monitor::default()).unwrap().recording.unsuited().is_some()
    };
    for codec in CODECS {
        assert!(is_unsuited(&request(codec, PANGRAM)), "{codec}");
        let repeated = if codec == "lz-binary" { "0001" } else { PANGRAM }.repeat(40);
        assert!(!is_unsuited(&request(codec, &repeated)), "{codec}");
        let best = samples::best_for(registry::find(codec).unwrap()).unwrap().request().unwrap();
        let stats = Analysis::new(&best, &Monitor::default()).unwrap().stats;
        assert!(stats.total_ratio.unwrap() < 1.0 && !is_unsuited(&best), "{codec}");
    }
}

#[test]
fn every_step_draws_at_any_size_and_under_any_option() {
    for settings in [
        "lz77 preload=xyz overlap=false end=mark",
        "lz77 window=2 lookahead=1",
        "lzss window=5 offset=place flags=true min-match=1",
        "lzh",
        "deflate blocks=dynamic",
        "deflate blocks=stored",
        "lz78 max-entries=1",
        "lz78 max-entries=2 end=index",
        "lz78 max-entries=5 full=reset",
        "lz-binary width=2",
        "lzw max-entries=1",
        "lzw alphabet=used max-entries=7 marks=true",
        "lzw alphabet=used max-entries=5 full=freeze",
        "lzw alphabet=used max-entries=5",
    ] {
        for start in ["", "d"] {
            let mut driver = open(request(settings, "aaaab界ab界abaab"));
            driver.keys(start).keys("Z");
            for step in 0..24 {
                driver.keys(".").resize(8 + 6 * step, 4 + 7 * step % 40).keys(if step % 5 == 0 {
                    "m"
                } else {
                    ""
                });
            }
            driver.keys("Z").resize(80, 24).lacks("Error").shows("coding ");
        }
    }
}
