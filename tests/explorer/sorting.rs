//! The screens of the Burrows–Wheeler transform, move-to-front and bzip2.

use bitlens::internals::analysis::Request;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::Driver;

pub const SENTENCE: &str = "The quick brown fox jumps over the lazy dog.";

pub fn sample(name: &str, size: (u16, u16)) -> Driver {
    let sample = samples::find(name).unwrap();
    let launch = Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() };
    Driver::new(launch, size, false)
}

pub fn coding(codec: &str, text: &str, size: (u16, u16)) -> Driver {
    let options = Options::defaults(registry::find(codec).unwrap());
    let request = Request { content: Some(text.to_owned().into()), ..Request::new(options) };
    Driver::new(Launch { request, ..Launch::default() }, size, false)
}

/// Checks that the screen has these words in a row, however far apart.
#[track_caller]
pub fn assert_row(driver: &Driver, words: &str) {
    let screen = driver.screen();
    let has_them = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ").contains(words);
    assert!(screen.lines().any(has_them), "no {words:?} on\n{screen}");
}

#[test]
fn screens() {
    insta::assert_snapshot!("rotations", sample("banana-bwt", (80, 24)).keys("...").screen());
    insta::assert_snapshot!("list", sample("clusters", (80, 24)).keys(".....").screen());
    insta::assert_snapshot!("zero-runs", sample("bzip2-laugh", (140, 40)).keys("mm").screen());
}

#[test]
fn the_transform_keeps_the_entropy_and_is_no_failure() {
    // nnbaaa has the counts 3, 2 and 1, and its places 2 0 2 2 0 0 have 3 and 3.
    let mut driver = sample("banana-bwt", (80, 24));
    for row in [
        "How many runs",
        "before 6",
        "after 3",
        "Entropy, bits",
        "before 1.46",
        "after 1.46",
        "+ MTF 1.00",
        "BWT keeps the",
    ] {
        assert_row(&driver, row);
    }
    driver.shows("a transform");
    coding("bwt", "kayak", (80, 24)).lacks("It grows").lacks("▓").lacks("S loads");
    coding("bwt", SENTENCE, (80, 24)).shows("suits text whose pieces repeat");
    coding("bwt", &"to be or not ".repeat(4), (80, 24)).lacks("suits");
}

#[test]
fn rotations_are_whole_where_there_is_room() {
    let text = SENTENCE.replace(' ', "_");
    let mut rotations: Vec<String> =
        (0..text.len()).map(|start| [&text[start..], &text[..start]].concat()).collect();
    rotations.sort();
    for size in [(80, 24), (140, 40)] {
        let screen = coding("bwt", &text, size).screen().replace([' ', '│'], "");
        assert!(rotations[..5].iter().all(|rotation| screen.contains(rotation)), "{screen}");
    }
    // A longer one is cut before its last symbol.
    coding("bwt", &format!("a{}", "z".repeat(200)), (80, 24)).shows("zzz…│z");
}

#[test]
fn a_click_on_a_row_selects_its_last_symbol() {
    sample("banana-bwt", (80, 24)).click("2 a n a n a", 2).shows("[b]anana");
}

#[test]
fn the_walk_numbers_equal_symbols_and_shows_only_the_steps_taken() {
    let mut driver = sample("banana-bwt", (80, 24));
    driver.keys("d.").shows("Start in row 3").lacks("━▸");
    for row in ["0 a₁ n₁", "1 a₂ n₂", "2 a₃ b₁", "▸3 b₁ a₁", "4 n₁ a₂", "5 n₂ a₃"] {
        assert_row(&driver, row);
    }
    driver.keys("..").shows("Row 2 starts with a₃: write a").shows("━▸ a₃");
    for row in ["after 2", "written row first", "1st 3 b₁", "2nd ▸2 a₃"] {
        assert_row(&driver, row);
    }
}

#[test]
fn both_ends_of_a_long_arrow_stay_in_view() {
    let mut driver = coding("bwt", SENTENCE, (80, 24));
    driver.keys("d.");
    for _ in 1..SENTENCE.len() {
        assert_eq!(driver.keys(".").screen().matches("━▸").count(), 1, "{}", driver.screen());
    }
}

#[test]
fn the_list_is_whole_before_and_after_the_move() {
    let mut driver = coding("mtf", SENTENCE, (80, 24));
    driver.keys("..").shows("T␣.abcdefghijklmnopqrstuvwxyz").shows("hT␣.abcdefgijklmnopqrstuvwxyz");
    driver.shows("h at place 10");
    // The places are 3 0 0 0 2 0 0 0 3 0 0 0 3 0 0 0.
    let mut driver = sample("clusters", (80, 24));
    driver.shows("Zeros: 12 of");
    assert_row(&driver, "symbols 2.00");
    assert_row(&driver, "places 1.01");
}

#[test]
fn bzip2_gives_the_size_after_each_stage() {
    let mut driver = sample("bzip2-laugh", (140, 40));
    for row in ["runs 12 bytes", "zeros 10 symbols", "Huffman 22 bits", "BWT a a a a h h h h a a a #42"] {
        assert_row(&driver, row);
    }
    driver.keys("M").shows("aaaa #42").shows("−41");
    coding("bzip2", SENTENCE, (80, 24)).shows("suits a page of text");
}

#[test]
fn bzip2_accounts_for_its_headers() {
    let mut driver = sample("bzip2-laugh", (80, 24));
    driver.shows("Huffman  22 bits").shows(&format!("+ headers {}", 336 - 22)).shows("336 bits");
    driver.keys("....");
    // The BWT, move-to-front and the zeros have no working before the first codeword.
    for _ in 0..3 {
        driver.shows("The header").lacks("Working").keys("m");
    }
    sample("banana-bwt", (80, 24)).keys(".").shows("No rows yet.").keys(">").lacks("No rows");
}

#[test]
fn bzip2s_decoder_fills_the_column_and_then_walks() {
    let mut driver = sample("bzip2-laugh", (140, 40));
    driver.keys("d").keys(&".".repeat(12)).shows("place 2 holds h").lacks("h₂").lacks("hah");
    assert_row(&driver, "▸4 ? h₁");
    assert_row(&driver, "MTF 5 bytes");
    driver.keys(&".".repeat(7)).shows("row 11 starts with h₄: write h");
    driver.keys(&".".repeat(11)).shows("write 42 more");
    assert_row(&driver, "runs 53 bytes");
}

#[test]
fn every_stage_draws_in_both_directions_at_any_size() {
    for codec in ["bwt", "mtf", "bzip2"] {
        for text in ["a", "abab", "aaaaaaaaa", "Съешь же ещё этих булок"] {
            let mut driver = coding(codec, text, (80, 24));
            for keys in ["", "d"] {
                driver.keys(keys);
                for (width, height) in [(9, 9), (30, 13), (60, 16), (140, 40)] {
                    driver.resize(width, height).keys("<").keys("m.m.m.m.m>,m,m,m,m,m");
                }
                driver.keys(".").shows("coding ").lacks("Error");
            }
        }
    }
}
