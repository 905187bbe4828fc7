//! The screens of the run-length codecs.

use crate::sorting::{SENTENCE, assert_row, coding, sample};

#[test]
fn screens() {
    insta::assert_snapshot!("runs", sample("runs", (80, 24)).screen());
    insta::assert_snapshot!("decoding", sample("runs-counted", (80, 24)).keys("d..").screen());
}

#[test]
fn cards_show_each_change_and_follow_clicks_and_keys() {
    let mut driver = sample("runs", (80, 24));
    driver.shows("╰──9W───╯").shows("−56").shows("+8").shows("5 tokens: 4 save, 1 add");
    driver.click("−8", 0).shows("╰[3B]╯").shows("token 2 saves 8 bits");
    driver.keys("<Right><Right>").shows("token 4 adds 8 bits");
    driver.keys("<Down>").shows("token 5 saves 88 bits");
}

#[test]
fn the_picture_lights_the_run_that_is_clicked() {
    let mut driver = sample("picture", (80, 24));
    driver.shows("32×14").lacks("▒");
    driver.click("▀▀████████████████████▀▀", 5).shows(&"▒".repeat(24)).shows("saves 16 bits");
    driver.keys("<Down>").shows("token 21 saves 2 bits");
}

#[test]
fn a_decoder_shows_no_run_and_no_pixel_that_it_has_not_read() {
    sample("runs", (80, 24)).keys("d.").shows("╰──9W───╯").lacks("BBB");
    let screen = sample("picture", (80, 24)).keys("d.").screen();
    assert!(!screen.contains("▀▀") && !screen.contains("▄▄"), "{screen}");
}

#[test]
fn the_histogram_counts_the_runs_so_far() {
    // The runs are 9, 3, 24, 1 and 14 long.
    let mut driver = sample("runs", (80, 24));
    for row in ["│ 1 1 ▇", "│ 2 0", "│ 3 1 ▇", "8–15 2 ▇", "16–31 1 ▇"] {
        assert_row(&driver, row);
    }
    driver.keys("..");
    for row in ["│ 1 0", "▸3 1 ▇", "8–15 1 ▇", "16–31 0"] {
        assert_row(&driver, row);
    }
    driver.click("16–31", 0).shows("token 3 saves 168 bits");
}

#[test]
fn a_run_pays_from_the_length_that_the_histogram_names() {
    for (codec, symbol, length) in [
        ("rle", "a", 3),
        ("rle", "я", 2),
        ("rle-signed", "a", 3),
        ("rle-escape", "a", 4),
        ("rle-byte", "a", 3),
        ("rle-bit", "0", 9),
        ("bit-runs", "0", 9),
        ("zero-runs", "0 ", 3),
    ] {
        coding(codec, &symbol.repeat(length), (80, 24))
            .shows(&format!("pays from {length}"))
            .shows(": 1 save");
        coding(codec, &symbol.repeat(length - 1), (80, 24)).shows(": 0 save");
    }
}

#[test]
fn a_sentence_is_told_what_would_suit() {
    for (codec, suits) in
        [("rle", "runs of one symbol"), ("bit-runs", "runs of bits"), ("zero-runs", "many zeros")]
    {
        coding(codec, SENTENCE, (80, 24)).shows(suits);
    }
    coding("rle", "aaaaaaaab", (80, 24)).lacks("suits");
}
