//! What holds for every codec: its own panes, its best sample, its description, and a word where the input
//! does not suit it.

use bitlens::internals::codec::Options;
use bitlens::internals::families::registry::CODECS;
use bitlens::internals::input::samples;
use test_support::driver::{Driver, launch};

const SENTENCES: [&str; 2] =
    ["The quick brown fox jumps over the lazy dog.", "Съешь же ещё этих мягких французских булок."];

fn on(codec: &'static bitlens::internals::codec::Codec, text: &str, size: (u16, u16)) -> Driver {
    let mut launch = launch(Some(text.to_owned().into()));
    launch.request.options = Options::defaults(codec);
    Driver::new(launch, size, false)
}

#[test]
fn each_has_one_best_sample_which_suits_it() {
    for codec in CODECS.iter() {
        let best: Vec<_> =
            samples::all().iter().filter(|sample| sample.best && sample.is_of(codec)).collect();
        assert_eq!(best.len(), 1, "{}", codec.id);
        let mut driver = on(codec, SENTENCES[0], (80, 24));
        driver.keys("S").shows(&best[0].title).lacks("loads a sample").lacks("Error");
        driver.keys("<C-z>").shows("The quick brown fox");
    }
}

#[test]
fn on_a_sentence_each_either_shrinks_it_or_offers_its_sample() {
    for sentence in SENTENCES {
        let mut driver = Driver::on(sentence);
        for _ in CODECS.iter() {
            let screen = driver.keys("<C-n>").lacks("Error").lacks("None of its").lacks("\\ ").screen();
            let percent = screen.split_once("ratio ").and_then(|(_, rest)| rest.split_once('%'));
            let shrinks =
                percent.is_some_and(|(ratio, _)| ratio.parse().is_ok_and(|ratio: f64| ratio <= 100.0));
            assert!(shrinks || screen.contains("S best sample"), "{screen}");
        }
    }
}

#[test]
fn a_lossy_codec_on_text_shows_one_sentence_and_no_figures() {
    for codec in CODECS.iter().filter(|codec| codec.has_quality()) {
        let mut driver = on(codec, SENTENCES[0], (80, 24));
        driver.shows("S loads a sample").lacks("Encoded").lacks("PSNR");
        driver.keys("i").shows("Esc, then S").click("loads a sample", 0).shows("Encoded");
    }
}

#[test]
fn only_a_code_table_has_the_frequencies_pane() {
    for codec in CODECS.iter() {
        let mut driver = on(codec, "a", (140, 40));
        for keys in ["S", "<", "..", "d", ".."] {
            let screen = driver.keys(keys).screen();
            let has_frequencies = screen.contains(" Frequencies ─") || screen.contains(" Weights ─");
            assert_eq!(has_frequencies, codec.table_method().is_some(), "{screen}");
        }
    }
}

#[test]
fn each_says_how_it_works() {
    for codec in CODECS.iter() {
        let start: String = codec.how.chars().take(12).collect();
        on(codec, "a", (140, 40)).keys("S").shows("How it works");
        on(codec, "a", (80, 24)).keys("H").shows("How it works").shows(&start);
    }
}
