//! The tour: its keys, its place on the screen, and the truth of its words.

use bitlens::internals::input::tour;
use bitlens::internals::tui::model::Launch;
use insta::assert_snapshot;
use test_support::driver::Driver;

fn touring(size: (u16, u16)) -> Driver {
    Driver::new(Launch { starts_tour: true, ..Launch::default() }, size, true)
}

/// The screen as one line, so that a wrapped sentence can be found in it.
fn flowing(driver: &Driver) -> String {
    driver.screen().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn the_first_screen_offers_the_tour() {
    Driver::start().shows("F2 tour").keys("<F2>").shows("Tour 1 of");
    Driver::on("abc").click("T tour", 0).shows("Tour 1 of");
    assert_snapshot!(touring((80, 24)).keys("N").marked());
}

#[test]
fn every_stop_shows_its_words_beside_whole_panes() {
    for size in [(80, 24), (100, 30), (140, 40)] {
        let mut driver = touring(size);
        for (index, stop) in tour::stops().iter().enumerate() {
            driver.shows(&format!("Tour {} of {}: {}", index + 1, tour::stops().len(), stop.title));
            driver.shows(&format!("Try: {}", stop.task)).shows("T leave").lacks("Error");
            let screen = driver.screen();
            assert!(flowing(&driver).contains(&stop.says), "{screen}");
            assert_eq!(flowing(&driver).contains(&stop.more), size.1 == 40, "{screen}");
            // The heading, two lines, and the thing to try.
            assert!(screen.lines().take(4).any(|line| line.starts_with(" Try:")) || size.1 == 40, "{screen}");
            let starts = |corner: char| screen.lines().filter(|line| line.starts_with(corner)).count();
            assert_eq!(starts('╭'), starts('╰'), "{screen}");
            driver.keys("N");
        }
        driver.lacks("Tour").shows("Input: Abracadabra");
    }
}

#[test]
fn other_keys_work_and_a_stop_comes_back_afresh() {
    let mut driver = touring((80, 24));
    driver.keys("B").shows("This is the first stop").lacks("B back");
    driver.keys("N").shows("Step 2 of 4").keys(".").shows("Step 3 of 4").shows("Tour 2 of");
    driver.keys("c").shows("Huffman options").shows("Tour 2 of").keys("<Esc>");
    driver.keys("iNBT").shows("Tour 2 of").shows("F4 next").shows("NBT");
    driver.keys("<F4>").shows("Tour 3 of").click("B back", 0).shows("Step 2 of 4").lacks("NBT");
}

#[test]
fn leaving_restores_all_that_the_user_had() {
    let mut driver = Driver::start();
    let before = driver.keys("my own text<Esc>2cl<Esc>...").marked();
    driver.keys("TNNixyz<Esc>9T");
    assert_eq!(driver.marked(), before);
    driver.keys("<C-z>").shows("my own").lacks("own text").keys("T").shows("Tour 3 of");
    // Typing goes on where it was.
    Driver::start().keys("ac<Left><F2>NTb").shows("abc");
}

#[test]
fn a_long_typed_text_is_not_lost_without_a_warning() {
    let long = "word ".repeat(20);
    let mut driver = Driver::start();
    assert!(!driver.paste(&long).keys("<F2>q").shows("q again").explorer.has_quit());
    driver
        .keys("i")
        .paste(&long)
        .keys("<F4>")
        .shows("Press F4 again")
        .shows("Tour 1 of")
        .keys("<F4>")
        .shows("Tour 2 of");
}

#[test]
fn an_analysis_that_ends_during_the_tour_is_there_afterwards() {
    let mut driver = Driver::on(&"abc\n".repeat(20_000));
    driver.rush("3T").settle().keys("NNT").shows("160,000 bits");
}

#[test]
fn the_tour_draws_at_every_size() {
    for keys in ["", "c", "?", "u"] {
        let mut driver = touring((80, 24));
        let before = driver.keys(keys).screen();
        for width in [0, 1, 5, 30, 76] {
            for height in (0..12).chain([22, 32, 36]) {
                driver.resize(width, height);
            }
        }
        assert_eq!(driver.resize(80, 24).screen(), before);
    }
}
