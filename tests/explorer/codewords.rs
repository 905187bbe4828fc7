//! The screens of the codecs that write a codeword for each symbol: the running sums, the adaptive trees, the
//! codes for numbers, and Morse.

use bitlens::internals::analysis::request::Request;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;

const SENTENCE: &str = "The quick brown fox jumps over the lazy dog.";
const RUSSIAN: &str = "Съешь же ещё этих мягких французских булок, да выпей чаю.";

/// `settings` is a codec and its options, as in "golomb m=5". The screen has no colours.
fn open(settings: &str, text: &str) -> Driver {
    let mut words = settings.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    for (key, value) in words.filter_map(|word| word.split_once('=')) {
        options.set(key, value).unwrap();
    }
    let request = Request { content: Some(text.to_owned().into()), ..Request::new(options) };
    Driver::new(Launch { request, ..Launch::default() }, (80, 24), false)
}

/// The rows of the left (0), middle (1) or right (2) pane, with single blanks and without bars or pointers.
fn pane(driver: &Driver, place: usize) -> Vec<String> {
    let screen = driver.screen().replace(['▐', '┃'], "│");
    let mut rows = Vec::new();
    for line in screen.lines() {
        let panes: Vec<&str> = line.split("││").collect();
        let Some(row) = [panes.first(), panes.get(1), panes.last()][place].filter(|_| panes.len() >= 3)
        else {
            continue;
        };
        let row = row.replace(['│', '▸', '▇', '▏', '▎', '▍', '▌', '▋'], " ");
        rows.push(row.split_whitespace().collect::<Vec<_>>().join(" "));
    }
    rows.retain(|row| !row.is_empty());
    rows
}

#[test]
fn screens() {
    for (name, codec, keys) in [
        ("golomb", "golomb", "S..."),
        ("golomb-decoding", "golomb", "Sd..."),
        ("midpoints", "shannon-fano-elias", "S...."),
        ("swap", "adaptive", "S.."),
        ("morse", "morse", "S....."),
    ] {
        insta::assert_snapshot!(name, open(codec, "a").keys(keys).screen());
    }
}

#[test]
fn the_stairs_get_their_points_step_by_step() {
    let mut driver = open("shannon", "sleeveless");
    let points = |driver: &Driver| driver.screen().matches('●').count();
    assert_eq!(points(&driver), 4);
    for step in 0..=4 {
        assert_eq!(points(driver.keys(".")), step);
    }
    driver.shows("⌈−log2 0.1⌉ = ⌈3.32⌉ = 4 bits").shows("+ 0.2 = 0.9").shows("0.9 1110");
    driver.keys("m").shows("Shannon tree").lacks("●").keys("m").shows("Running sums");
}

#[test]
fn a_wide_pane_has_the_stairs_and_the_tree() {
    let mut driver = open("shannon-fano-elias", "sleeveless");
    driver.resize(160, 40).shows("Running sums and tree").shows("numbers that start with the word");
    // The midpoint of l is 0.3 + 0.2 / 2, and 0.4 × 64 = 25.6, where 25 is 011001.
    driver.shows("0.011001…").keys("m").lacks("Running sums");
}

#[test]
fn a_stair_is_selected_by_a_click_and_by_keys() {
    let mut driver = open("shannon", "sleeveless");
    driver.click("0.7 101", 0);
    assert_eq!(driver.screen().matches("▸l").count(), 3);
    assert_eq!(driver.keys("<Down>").screen().matches("▸v").count(), 3);
}

#[test]
fn an_adaptive_code_counts_only_what_has_been_sent() {
    for view in ["", "d"] {
        let mut driver = open("fgk", "abbc");
        driver.keys(view).keys(".");
        assert_eq!(pane(&driver, 0)[1..], ["esc 0 .000"]);
        assert_eq!(pane(&driver, 2)[1..], ["esc empty 0"]);
        // Each new symbol takes three steps. The second b is sent as 01, and then swaps with a.
        driver.keys("......");
        assert_eq!(pane(&driver, 0)[1..], ["esc 0 .000", "a 1 .500", "b 1 .500"]);
        assert_eq!(pane(&driver, 2)[1..], ["esc 00 2", "a 1 1", "b 01 2"]);
        driver.keys(".").shows("#4 and #6 swapped").shows("* 2 changed");
        assert_eq!(pane(&driver, 2)[1..], ["esc 00 2", "a 01* 1 2", "b 1* 01 1"]);
        assert_eq!(pane(&driver, 1).concat().matches('⇄').count(), 2);
        assert_eq!(pane(driver.keys("."), 0)[1..], ["esc 0 .000", "a 1 .333", "b 2 +1 .667"]);
    }
}

#[test]
fn halving_shows_in_the_counts() {
    let mut driver = open("adaptive halve-at=4", "aab");
    assert!((0..20).any(|_| driver.keys(".").screen().contains("halved")));
    assert_eq!(pane(&driver, 0)[1..], ["a 2 ÷2 .667", "b 1 .333"]);
}

#[test]
fn an_adaptive_decoder_knows_no_later_byte_and_no_total() {
    let mut driver = open("adaptive alphabet=bytes", "az");
    driver.keys("d.").shows("so far 8 bits → 1 symbol").lacks("entropy");
    assert!(pane(&driver, 0)[1].starts_with("a 1") && pane(&driver, 0)[2].starts_with("! 1"));
    driver.keys(">").shows("entropy");
}

#[test]
fn a_swap_is_marked_in_a_tree_that_lies_on_its_side() {
    let mut driver = open("fgk", SENTENCE);
    driver.resize(44, 30).keys("<Tab><Tab>z>");
    assert!((0..20).any(|_| driver.keys(",").screen().contains("swapped")));
    // One sign stands in the border, and the others at the nodes.
    assert!(driver.shows("─esc (0#1)").screen().matches('⇄').count() >= 2, "{}", driver.screen());
}

#[test]
fn long_numbers_push_no_picture_out_of_its_pane() {
    let text = SENTENCE.repeat(40);
    let driver = open("morse", &text);
    assert!(!pane(&driver, 0).concat().contains('…'), "{}", driver.screen());
    open("golomb", &text).shows("remainder r: in 2 bits (m = 2²)");
}

#[test]
fn a_deep_adaptive_tree_keeps_its_weights_in_a_small_window() {
    let mut driver = open("fgk", "aardvark");
    for label in ["8#11", "a:3#9", "esc:0#1", "k:1#2"] {
        driver.shows(label);
    }
}

#[test]
fn a_golomb_word_is_taken_apart() {
    let mut driver = open("golomb m=8", "29");
    driver.shows("29 = 3 × 8 + 5 → 1110 101").shows("quotient 3 (4 bits) + remainder 5 (3 bits)");
    // With m = 10, the remainders below 16 − 10 = 6 take three bits.
    let mut driver = open("golomb m=10 unary=zeros from=1", "43 8");
    driver.keys(".").shows("43 − 1 = 4 × 10 + 2 → 00001 010").shows("▸remainder r < 6: r in 3 bits");
    driver.keys(".").shows("7 + 6 = 13 = 1101₂").shows("▸remainder r ≥ 6: r + 6 in 4 bits");
    driver.keys("d..").shows("1 1101 → 0 × 10 + 7 + 1 = 8").shows("1101₂ − 6 = 7");
    open("golomb m=1", "3").shows("3 = 3 × 1 + 0 → 1110").shows("no remainder");
}

#[test]
fn an_elias_word_is_taken_apart() {
    for (settings, word, part) in [
        ("elias", "00001 0001", "length 5"),
        ("elias unary=ones", "11110 0001", "5 − 1 ones"),
        ("elias kind=delta", "001 01 0001", "size 3"),
        ("elias kind=omega", "10 100 10001 0", "length 4"),
    ] {
        let mut driver = open(settings, "17");
        driver.shows(&format!("17 = 10001₂ → {word}")).shows(part);
        driver.keys("d.").shows(&format!("{word} → 10001₂ = 17"));
    }
    open("elias", "0 8").shows("8 + 1 = 1001₂ → 0001 001").keys("d..").shows("1001₂ − 1 = 8");
}

#[test]
fn the_totals_show_the_best_m() {
    let numbers = [0_u32, 3, 1, 0, 7, 2, 0, 1, 12, 4, 0, 2, 1, 5];
    let rice = |bits: u32| numbers.iter().map(|number| (number >> bits) + 1 + bits).sum::<u32>();
    let mut driver = open("golomb", &numbers.map(|number| number.to_string()).join(" "));
    driver.shows("best m: 2");
    let totals = format!("all {} {} {}", rice(0), rice(1), rice(2));
    assert_eq!(pane(&driver, 2)[..3], ["n m=1 m=2 m=4", &totals, "0 1 2 3"]);
    assert_eq!(pane(&driver, 0)[1..4], ["0 4", "1 3", "2 2"]);
    driver.keys("d..").lacks("best m");
    assert_eq!(pane(&driver, 0)[1..], ["0 1", "3 1"]);
}

#[test]
fn golomb_names_no_leader_whose_column_is_missing() {
    open("golomb", "5,12,0,7,3,9").keys("...").shows("totals: so far").lacks("m=3");
    open("golomb m=5", "7 2").keys("d..").shows("else read 1 bit more, subtract 3");
}

#[test]
fn morse_says_what_it_is_made_for() {
    open("morse", &SENTENCE.to_uppercase())
        .shows("made for the ear")
        .shows("counted in units")
        .lacks("loads a sample");
}

#[test]
fn morse_accounts_for_every_unit_of_paris() {
    let driver = open("morse final-gap=true", "PARIS");
    let time =
        ["dots 10×1 10", "dashes 4×3 12", "gaps:", "inner 9×1 9", "letter 4×3 12", "word 1×7 7", "all 50"];
    assert_eq!(pane(&driver, 0)[1..], time);
    assert_eq!(pane(&driver, 2)[1..], ["P .--. 11", "A .- 5", "R .-. 7", "I .. 3", "S ... 5"]);
}

#[test]
fn a_morse_decoder_lists_only_the_signs_that_it_has_read() {
    let mut driver = open("morse", "Щи да каша");
    driver.keys("d").shows("script=cyrillic").shows("ЩИ ДА КАША").keys("..");
    assert_eq!(pane(&driver, 2)[1..], ["Щ --.- 13", "И .. 3"]);
    assert_eq!(pane(&driver, 1).last().unwrap(), "Щ И");
}

#[test]
fn a_codec_says_what_input_it_wants_only_where_it_is_not_given_that() {
    for (codec, text, wish) in [
        ("golomb", SENTENCE, "wants small numbers"),
        ("elias", RUSSIAN, "wants small numbers"),
        ("fgk", SENTENCE, "29 of these 44 symbols are new"),
        ("morse", "日本語", "no Morse sign"),
    ] {
        open(codec, text).shows(wish).keys("S").lacks(wish).lacks("loads a sample");
    }
    for (codec, text) in [("golomb", "300 70"), ("adaptive", SENTENCE), ("morse", RUSSIAN)] {
        open(codec, text).lacks("loads a sample");
    }
}

#[test]
fn the_panes_are_drawn_at_any_size_for_any_input() {
    let long = "3 1 4 1 5 9 2 6 ".repeat(200);
    for codec in
        ["shannon", "shannon-fano-elias", "adaptive", "vitter", "elias kind=omega", "golomb m=70000", "morse"]
    {
        for text in ["", "0", "4294967295 1", RUSSIAN, &long] {
            let mut driver = open(codec, text);
            for (width, height) in [(9, 9), (76, 22), (140, 40)] {
                driver
                    .resize(width, height)
                    .keys("..<Tab><Down><Tab><End>>,d.,d")
                    .lacks("Error")
                    .lacks("NaN");
            }
        }
    }
}
