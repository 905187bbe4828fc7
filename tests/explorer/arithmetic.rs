//! The screens of arithmetic coding and ANS. A student works out each next step from the screen alone.

use bitlens::internals::analysis::request::Request;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::internals::tui::model::launch::Launch;
use ratatui::style::Modifier;
use test_support::driver::Driver;

const SENTENCE: &str = "The quick brown fox jumps over the lazy dog.";
const RUSSIAN: &str = "Съешь же ещё этих мягких французских булок";
const SMALL: (u16, u16) = (80, 24);

fn sample(name: &str, size: (u16, u16)) -> Driver {
    let sample = samples::find(name).unwrap();
    let launch = Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() };
    Driver::new(launch, size, false)
}

fn coding(codec: &str, settings: &str, text: &str) -> Driver {
    let mut options = Options::defaults(registry::find(codec).unwrap());
    for (key, value) in settings.split(' ').filter_map(|setting| setting.split_once('=')) {
        options.set(key, value).unwrap();
    }
    let request = Request { content: Some(text.to_owned().into()), ..Request::new(options) };
    Driver::new(Launch { request, ..Launch::default() }, SMALL, false)
}

/// The word after the first place where `lead` stands.
fn word_after(driver: &Driver, lead: &str) -> Option<String> {
    let screen = driver.screen();
    Some(screen.split_once(lead)?.1.split_whitespace().next()?.trim_end_matches([',', ':']).to_owned())
}

fn number_after(driver: &Driver, lead: &str) -> u64 {
    let word = word_after(driver, lead).and_then(|word| word.parse().ok());
    word.unwrap_or_else(|| panic!("no number after {lead:?} on\n{}", driver.screen()))
}

/// Each symbol that is in sight in the left pane, with the whole numbers of its row.
fn left_rows(driver: &Driver) -> Vec<(String, Vec<u64>)> {
    let screen = driver.screen();
    let lines = screen.lines().skip_while(|line| !line.contains("╮╭")).skip(2);
    let mut rows = Vec::new();
    for line in lines.take_while(|line| line.starts_with('│')) {
        let mut words = line.split(['│', '▐']).nth(1).unwrap().trim_start_matches('▸').split_whitespace();
        if let Some(symbol) = words.next().filter(|&word| word != "…") {
            rows.push((symbol.to_owned(), words.map_while(|word| word.parse().ok()).collect()));
        }
    }
    rows
}

fn left_row(driver: &Driver, is_wanted: impl Fn(&str, &[u64]) -> bool) -> (String, Vec<u64>) {
    let row = left_rows(driver).into_iter().find(|(symbol, numbers)| is_wanted(symbol, numbers));
    row.unwrap_or_else(|| panic!("the row that the next step needs is not on\n{}", driver.screen()))
}

/// The two lines between the three panes and the last pane.
fn caption(driver: &Driver) -> String {
    let screen = driver.screen();
    let lines = screen.lines().skip_while(|line| !line.starts_with('╰')).skip(1);
    lines.take(2).map(str::trim).collect::<Vec<_>>().join(" ").trim_end().to_owned()
}

#[test]
fn screens() {
    for (title, name, keys) in [
        ("word", "narrowing", ""),
        ("narrowing", "narrowing", "..."),
        ("rescaling", "narrowing", "d..."),
        ("shift", "shifts", "..."),
        ("tag", "shifts", "d....."),
        ("state", "ans-growth", "....."),
        ("bits-in", "ans-bounded", "d..."),
    ] {
        insta::assert_snapshot!(title, sample(name, SMALL).keys(keys).screen());
    }
}

#[test]
fn each_narrowing_and_shift_follows_from_the_screen_before_it() {
    for (settings, text) in [("precision=8", SENTENCE), ("precision=8 model=adaptive", RUSSIAN)] {
        for is_decoding in [false, true] {
            let mut driver = coding("arithmetic-int", settings, text);
            driver.keys(if is_decoding { "d." } else { "." });
            let mut symbols = 1;
            loop {
                let low = number_after(&driver, "│ low ");
                let high = number_after(&driver, "│ high ");
                let start = match (low, high) {
                    (_, ..128) => Some(0),
                    (128.., _) => Some(128),
                    (64.., ..192) => Some(64),
                    _ => None,
                };
                let expected = if let Some(start) = start {
                    driver.shows("Next shift ends low in 0, high in 1").shows("E3 01…, 10… drop 2nd bit");
                    [2 * (low - start), 2 * (high - start) + 1]
                } else if symbols == text.chars().count() {
                    break;
                } else {
                    driver.shows("low  = low + ⌊size × from/total⌋");
                    let total = number_after(&driver, "╰ total ");
                    let size = high - low + 1;
                    let (_, row) = if is_decoding {
                        let slot = ((number_after(&driver, "│ tag ") - low + 1) * total - 1) / size;
                        left_row(&driver, |_, row| (row[1]..row[2]).contains(&slot))
                    } else {
                        let next = word_after(&driver, "next symbol ").unwrap();
                        left_row(&driver, |symbol, _| symbol == next)
                    };
                    symbols += 1;
                    [low + size * row[1] / total, low + size * row[2] / total - 1]
                };
                driver.keys(".");
                let shown = ["│ low ", "│ high "].map(|lead| number_after(&driver, lead));
                assert_eq!(shown, expected, "{}", driver.screen());
            }
        }
    }
}

/// The state after the current step, which the last sum of its caption comes to.
fn state(driver: &Driver) -> u64 {
    let caption = caption(driver);
    caption.rsplit_once("= ").unwrap().1.split('.').next().unwrap().parse().unwrap()
}

#[test]
fn each_state_of_the_encoder_follows_from_the_screen_before_it() {
    let mut driver = coding("ans", "", SENTENCE);
    driver.keys(".");
    for _ in 1..SENTENCE.len() {
        let next = word_after(driver.shows("While x ≥ 2L×f/total"), "next symbol ").unwrap();
        let (_, row) = left_row(&driver, |symbol, _| symbol == next);
        let mut x = state(&driver);
        let least = number_after(&driver, "L = 16 × total = ");
        while x >= 2 * least * row[0] / number_after(&driver, "╰ total ") {
            x /= 2;
        }
        let expected = x / row[0] * number_after(&driver, "╰ total ") + row[1] + x % row[0];
        assert_eq!(state(driver.keys(".")), expected);
    }
    driver.shows("next: send x − L in 10 bits");
}

#[test]
fn each_state_of_the_decoder_follows_from_the_screen_before_it() {
    let mut driver = coding("ans", "", RUSSIAN);
    driver.keys("d.");
    let mut decoded = String::new();
    for _ in RUSSIAN.chars() {
        let total = number_after(&driver, "╰ total ");
        let slot = state(&driver) % total;
        let (symbol, row) = left_row(&driver, |_, row| (row[1]..row[1] + row[0]).contains(&slot));
        let mut x = state(&driver) / total * row[0] + slot - row[1];
        let mut bits = word_after(&driver, "next bits ").unwrap_or_default();
        driver.shows("While x < L = 16×total");
        while x < 16 * total {
            x = 2 * x + u64::from(bits.remove(0) == '1');
        }
        decoded += &symbol.replace('␣', " ");
        assert_eq!(state(driver.keys(".")), x);
    }
    assert_eq!(decoded, RUSSIAN);
}

#[test]
fn the_last_step_shows_how_each_rule_chooses_the_word() {
    // With a = 2/4, b = 1/4 and c = 1/4, abca leaves [22/64, 23/64).
    coding("arithmetic", "", "abca")
        .keys("....")
        .shows("Next: the midpoint's")
        .keys(".")
        .shows("0.015625⌉ + 1 = 7")
        .shows("= 45 = 0101101₂");
    coding("arithmetic", "word=shortest", "abca").keys(".....").shows("0.34375 ≤ 11/32 < 0.359375");
    coding("arithmetic", "word=inside", "abca").keys(".....").shows("0.34375 ≤ 22/64, 23/64 ≤ 0.359375");
    coding("arithmetic", "chunk=2", "abca").keys("...").shows("next: c, afresh from [0, 1)");
}

#[test]
fn long_ends_show_the_decimals_in_which_they_differ() {
    // After "The", the interval is [50/85184, 56/85184), which starts 0.00058696 and 0.00065740.
    coding("arithmetic", "", SENTENCE)
        .keys("....")
        .shows("decimals 4 to 8")
        .shows("…58696")
        .shows("…65740")
        .shows("… = first decimals")
        .shows("q 1/44 [14, 15)/44");
    coding("arithmetic", "", SENTENCE).shows("…58696").shows("… = first decimals");
    coding("arithmetic", "", "banana").shows("a 3/6 1/6  4/6").keys("..").lacks("first decimals");
}

#[test]
fn every_caption_fits_its_two_lines() {
    for (codec, settings) in [
        ("arithmetic", ""),
        ("arithmetic", "word=inside chunk=8 end=."),
        ("arithmetic-int", "finish=low"),
        ("arithmetic-int", "model=adaptive precision=16"),
        ("ans", ""),
        ("ans", "renormalise=false"),
    ] {
        for start in ["", "d"] {
            let mut driver = coding(codec, settings, SENTENCE);
            let mut last = driver.keys(start).screen();
            while driver.keys(".").screen() != last {
                assert!(caption(&driver).ends_with('.'), "{}", driver.screen());
                last = driver.screen();
            }
        }
    }
}

#[test]
fn a_symbol_costs_its_share_of_the_bits() {
    for (name, cost) in [("narrowing", "b costs −log2 0.8 = 0.32"), ("shifts", "a costs −log2 0.8 = 0.32")]
    {
        sample(name, SMALL).keys("b.").shows(cost).shows("0.32 bits here");
    }
    sample("ans-growth", SMALL).keys("b..").shows("a costs −log2 0.75 = 0.42").shows("0.42 bits here");
}

#[test]
fn a_shift_lights_only_the_bits_that_it_writes() {
    // In this sample b brings E2 E1 E1 E2 E1 E3, which write 10, 0, 0, 1 and 0.
    sample("registers", SMALL).keys(".......").shows("Shift 2 of 6").shows("1  10[0]010");
}

#[test]
fn a_decoder_lights_the_bits_that_it_takes_in() {
    // The sample registers is coded as 1100010010000000, and the tag has 8 bits.
    let mut driver = sample("registers", SMALL);
    driver.keys("d.").shows("The tag takes the first 8 bits.");
    assert_eq!(lit_digits(&driver), "11000100");
    assert_eq!(lit_digits(driver.keys(".")), "");
    assert_eq!(lit_digits(driver.keys(".").shows("read 1")), "1");
    assert_eq!(lit_digits(coding("arithmetic", "", "banana").keys("d.")), "0001100101");
}

/// The selected digits in the first row of the coded text.
fn lit_digits(driver: &Driver) -> String {
    let buffer = driver.buffer();
    let cells = (0..buffer.area.width).map(|x| &buffer[(x, 2)]);
    cells.filter(|cell| cell.modifier.contains(Modifier::REVERSED)).map(|cell| cell.symbol()).collect()
}

#[test]
fn padding_is_told_from_coded_bits() {
    let mut driver = sample("shifts", SMALL);
    driver.keys("d.").shows("The tag takes all 6 bits.");
    driver.keys("..").shows("pad with 0").shows("the tag took all 6 bits").lacks("read 0");
    assert_eq!(lit_digits(&driver), "");
    let mut driver = coding("arithmetic-int", "", "banana");
    driver.keys("d.").shows("all 10 bits, padded with 0s").keys("..").shows("E1 pad 0").lacks("read 0");
}

#[test]
fn the_rules_show_how_the_pending_bits_would_be_paid_back() {
    let mut driver = sample("shifts", SMALL);
    driver.keys("...").shows("1st bit, send 0 ").keys(".").shows("owe a bit, so pending is 1");
    driver.shows("1st bit, send 01").shows("1st bit, send 10");
}

#[test]
fn long_registers_have_their_numbers_named() {
    let mut driver = coding("arithmetic-int", "", "banana");
    driver.shows("a lower precision").keys("....").lacks("a lower precision");
    driver.shows("size = 2863311528").shows("2^31").shows("3×2^30").lacks("3/4");
    // The tag is 0001100101 and 22 zeros.
    assert_eq!(number_after(coding("arithmetic-int", "", "banana").keys("d."), "│ tag "), 0b110_0101 << 22);
    sample("shifts", SMALL).lacks("a lower precision");
}

#[test]
fn the_bounds_of_the_state_are_named() {
    coding("ans", "", "banana").keys("d.").shows("[L, 2L), where L = 16 × total = 96");
    coding("ans", "", "banana").keys("..").shows("x ≥ 192 × 2/6 = 64").shows("97 = 110000|1₂, keep 48");
}

#[test]
fn a_value_is_compared_in_the_notation_of_the_ranges() {
    // The values are 303/512, 653/768 and 141/256.
    let mut driver = coding("arithmetic", "", "banana");
    driver.keys("d..").shows("0.591796875 = 3.55…/6").shows("1/6 ≤ 3.55…/6 < 4/6").lacks("653/768");
    assert!(caption(&driver).ends_with("= 0.85026… = 5.10…/6."));
    driver.shows("4 symbols left, then the end").lacks("1/36");
    let screen = driver.screen();
    let bars: Vec<_> = screen.lines().filter(|line| line.contains('●') && line.contains('┼')).collect();
    assert_eq!(bars.len(), 3, "{screen}");
    for bar in bars {
        let bar = bar.split("││").nth(1).unwrap();
        assert!("ban".chars().all(|name| bar.contains(name)), "{screen}");
    }
}

#[test]
fn a_decoder_shows_no_symbol_before_it_is_found() {
    for name in ["narrowing", "shifts", "ans-growth"] {
        // Each has one c, which is not the first symbol to be found.
        sample(name, (140, 40)).keys("d.").lacks("▸c").lacks("3.32").lacks("3.00");
    }
}

#[test]
fn adaptive_counts_are_those_so_far_anywhere_in_a_long_message() {
    let mut driver = coding("arithmetic-int", "model=adaptive", &"aab".repeat(1000));
    driver.keys(".");
    assert_eq!(left_rows(&driver), [("a".into(), vec![2, 0]), ("b".into(), vec![1, 2])]);
    driver.keys(">");
    assert_eq!(left_rows(&driver), [("a".into(), vec![2001, 0]), ("b".into(), vec![1001, 2001])]);
}

#[test]
fn a_message_that_does_not_suit_is_told_what_would() {
    for codec in ["arithmetic", "arithmetic-int", "ans"] {
        coding(codec, "", "aaa").shows("A lone symbol is certain").keys("....d....");
        coding(codec, "", SENTENCE).lacks("loads a sample");
    }
    coding("ans", "renormalise=false", SENTENCE).shows("only its last digits are shown");
}

#[test]
fn a_decoder_that_stops_shows_its_steps_at_every_size() {
    for (codec, settings, typed) in [
        ("arithmetic", "chunk=4 end=.", "00000000010011101011"),
        ("arithmetic-int", "precision=8 model=adaptive", "0110"),
        ("ans", "", "0100110100011"),
        ("ans", "", "0100110100"),
    ] {
        let mut driver = coding(codec, settings, SENTENCE);
        driver.keys(&format!("di{typed}<Esc>")).shows("Stopped:");
        for (width, height) in [(140, 40), (9, 9), (40, 13), (76, 22)] {
            driver.resize(width, height).keys("<Tab>z>,,,,....z");
        }
    }
}
