//! A dialog that changes the model covers neither the model nor the headline.

use test_support::driver::Driver;

/// The rows of the three middle panes.
fn middle(driver: &Driver) -> Vec<String> {
    let screen = driver.screen();
    let from_top = screen.lines().skip_while(|line| !line.contains("Huffman tree"));
    from_top.take_while(|line| !line.starts_with('╰')).map(String::from).collect()
}

#[test]
fn in_a_low_window_the_model_keeps_its_place() {
    for (key, title) in [("c", "Huffman options"), ("w", "Weights"), ("u", "One symbol is")] {
        let mut driver = Driver::on("abracadabra");
        let without_hints = |driver: &Driver| middle(driver)[1..].to_vec();
        let before = without_hints(&driver);
        driver.keys(key).shows(title).shows("88 → 23 bits").shows("abracadabra");
        assert_eq!(without_hints(&driver), before);
        assert_eq!(before.len(), 9);
    }
}

#[test]
fn in_a_high_window_all_panes_stay_in_view() {
    for key in ["c", "w", "u"] {
        let mut driver = Driver::on("abracadabra");
        driver.resize(140, 40).keys(key).shows("88 → 23 bits").shows("entropy 2.04").shows("0 110 111 0 100");
        assert!(middle(&driver).iter().any(|row| row.split_whitespace().any(|word| word == "11")));
    }
}

#[test]
fn the_headline_follows_an_option() {
    for (width, height) in [(80, 24), (140, 40), (60, 20)] {
        // Counted at 7 bits each, the 11 symbols take 77.
        let mut driver = Driver::on("abracadabra");
        driver.resize(width, height).keys("cGkkl").shows("baseline").shows("ratio 29.9%");
    }
}

#[test]
fn a_zoomed_model_makes_room() {
    Driver::on("abracadabra").keys("/aZc").shows("Huffman options").shows("a, 1 bit").lacks("Frequencies");
}

#[test]
fn a_unit_shows_at_once_and_esc_takes_it_back() {
    let mut driver = Driver::on("to be or not to be");
    driver.keys("uw").shows("[ word ]").shows("11 words").keys("<Esc>").shows("18 characters");
    driver
        .keys("u")
        .click(" byte ", 1)
        .shows("18 bytes")
        .keys("<Right><Left><Enter>")
        .shows("18 bytes")
        .lacks("One symbol");
    driver.keys("sgzip<Enter>ubit").lacks("✓ checksum").keys("<Esc>").shows("✓ checksum");
}

#[test]
fn two_codecs_keep_their_headlines_above_the_options() {
    let mut driver = Driver::on("");
    driver.keys("sfano-loses<Enter>1|2c").shows("87 bits").shows("89 bits").shows("order").shows("✓ shorter");
    assert!(driver.screen().lines().rev().take_while(|line| !line.contains("options")).count() > 5);
}
