//! The README's pictures are what the program draws.

use std::path::Path;

use bitlens::internals::input::samples;
use bitlens::internals::tui::model::launch::Launch;
use test_support::driver::{Driver, launch};

use super::frames::animation;

const WINDOW: (u16, u16) = (80, 24);

fn assert_current(name: &str, picture: &str) {
    let path = Path::new(super::ROOT).join("docs/gallery").join(name);
    if std::env::var_os("BITLENS_WRITE_PICTURE").is_some() {
        std::fs::write(&path, picture).unwrap();
    }
    let saved = std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(
        saved == picture,
        "{name} is stale: run BITLENS_WRITE_PICTURE=1 cargo test --test commands gallery"
    );
}

#[test]
fn the_animation_types_a_word_and_builds_its_tree() {
    let mut driver = Driver::new(launch(None), WINDOW, true);
    let mut frames = Vec::new();
    let typing = "abracadabra".split_inclusive(|_| true).map(|key| (key, 3));
    let stepping =
        [("", 10), ("<Esc>.", 12), (".", 12), (".", 12), (".", 12), (".", 12), (".", 7), (".", 7), (".", 25)];
    for (keys, tenths) in typing.chain(stepping) {
        frames.push((driver.keys(keys).buffer().clone(), tenths));
    }
    assert_current("huffman.svg", &animation(&frames));
}

#[test]
fn the_screens_are_the_explorers() {
    for (name, sample, keys) in [("side-by-side.svg", "fano-loses", "|1"), ("lzw.svg", "lzw-welch", "......")]
    {
        let sample = samples::find(sample).unwrap();
        let launch = Launch { request: sample.request().unwrap(), sample: Some(sample), ..Launch::default() };
        let frame = Driver::new(launch, WINDOW, true).keys(keys).buffer().clone();
        assert_current(name, &animation(&[(frame, 1)]));
    }
}

#[test]
fn the_slides_are_what_explain_writes() {
    let slides = [
        ("lz77.svg", "--sample lz77-window --step 5"),
        ("bwt.svg", "--sample banana-bwt --step 3"),
        ("jpeg.svg", "--sample jpeg-block --stage zigzag"),
    ];
    for (name, flags) in slides {
        let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"));
        let done = command.args(["explain", "--format", "svg"]).args(flags.split(' ')).assert().success();
        assert_current(name, std::str::from_utf8(&done.get_output().stdout).unwrap());
    }
}
