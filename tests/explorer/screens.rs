//! Whole screens. Brackets mark what is in reverse video.

use insta::assert_snapshot;
use ratatui::style::Color;
use test_support::driver::{Driver, launch};

#[test]
fn opening_screen() {
    assert_snapshot!(Driver::start().marked());
}

#[test]
fn large_window() {
    assert_snapshot!(Driver::start().resize(140, 40).keys("тише, мыши").marked());
}

#[test]
fn small_window_shows_the_focused_pane_and_the_figures() {
    assert_snapshot!(Driver::start().resize(48, 16).keys("<Tab><Tab>").marked());
}

#[test]
fn depth_60() {
    assert_snapshot!(Driver::start().keys("<Esc>sfibonacci<Enter><Tab>G").marked());
}

#[test]
fn all_256_bytes() {
    let bytes: Vec<u8> = (0..=255).flat_map(|byte| vec![byte; 1 + usize::from(byte % 7)]).collect();
    let mut driver = Driver::new(launch(Some(bytes.into())), (80, 24), true);
    assert_snapshot!(driver.keys("G").marked());
    assert_snapshot!(driver.keys("<Tab><Tab>z").marked());
}

#[test]
fn arrays_change_at_each_step() {
    let mut driver = Driver::on("aaabbc");
    assert_snapshot!(driver.keys("m<").marked());
    assert_snapshot!(driver.keys(".").marked());
}

#[test]
fn empty_input_and_one_symbol() {
    Driver::on("").shows("0 → 0 bits").shows("ratio –").lacks("NaN").keys(".").shows("no steps");
    Driver::on("qqqqq").shows("40 → 5 bits").shows("entropy 0.00 ").shows("0 0 0 0 0");
}

#[test]
fn no_colour_is_set_without_colour() {
    let mut driver = Driver::new(launch(None), (80, 24), false);
    for keys in ["", "<Esc>..", "s", "<Esc>c", "<Esc>?"] {
        let cells = driver.keys(keys).buffer().content();
        assert!(cells.iter().all(|cell| (cell.fg, cell.bg) == (Color::Reset, Color::Reset)));
    }
}

#[test]
fn every_size_draws() {
    for keys in ["", "<Esc>z", "<Esc>m", "<Esc>s", "<Esc>c", "<Esc>w", "<Esc>o", "<Esc>=", "<F1>"] {
        let mut driver = Driver::start();
        let before = driver.keys(keys).screen();
        for (width, height) in
            (0..12).chain([30, 76]).flat_map(|width| (0..12).chain([22]).map(move |height| (width, height)))
        {
            driver.resize(width, height);
        }
        assert_eq!(driver.resize(80, 24).screen(), before);
    }
}
