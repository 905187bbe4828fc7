//! The check dialog.

use test_support::driver::Driver;

#[test]
fn it_starts_from_the_code_on_screen_and_follows_the_typing() {
    let mut driver = Driver::on("aab c!");
    driver.keys("x").shows("space=").shows("✓ Huffman").shows("Huffman with its default options");
    driver.keys("<C-u>").shows("Type a code table").keys("a=0 b=").shows("'b', entry 2, has no codeword");
    driver.keys("1 c=01").shows("│0│1│  a b").shows("│0 1│  c").shows("no codeword for ' '");
    driver.keys("<Tab>0101").shows("0101 has 4 readings").keys("<Enter>").shows("Check a code");
    driver.keys("<Esc>").lacks("Check a code").keys("x").shows("a=0 b=1 c=01");
}

#[test]
fn enter_applies_the_options_that_build_the_code() {
    let mut driver = Driver::on("aaaabbc");
    driver.keys("x<C-u>").paste("a=1\nb=01\nc=001").shows("Comma with").shows("Enter apply the options");
    driver.keys("<Enter>").lacks("Check a code").shows("1 1 1 1 01 01 001");
}

#[test]
fn the_codec_on_screen_sets_the_terms() {
    Driver::on("aaaabbc").keys("x<C-u>").paste("a=0 b=1 c=2").shows("radix=2 has no digit above 1");
    Driver::on("aaaabbc").keys("2x<C-u>").paste("a=0 b=10 c=11").shows("Shannon–Fano with");
}

#[test]
fn a_long_verdict_scrolls_and_any_size_draws() {
    let mut driver = Driver::on("abc");
    driver.keys("x<C-u>0 1 01<Tab>").paste(&"01".repeat(2000)).shows("↑↓ scroll").shows("Readings");
    driver.keys("<PgDn>").lacks("Readings").keys("<PgUp>").shows("Readings");
    for (width, height) in [(1, 1), (12, 5), (24, 9), (200, 60)] {
        driver.resize(width, height);
    }
    driver.shows("× 10^602 readings");
}

#[test]
fn a_code_that_no_codec_builds_is_shown_as_typed_and_can_be_edited_on() {
    let mut driver = Driver::on("xyyz");
    driver.keys("x<C-u>000 1 011").shows("Enter show it").keys("<Enter>").shows("000 1 1 011");
    driver.keys("x").shows("x=000 y=1 z=011").keys("<End>0<Esc>").shows("000 1 1 0110");
}

#[test]
fn typing_or_a_paste_replaces_the_offered_code() {
    Driver::on("aab").keys("x").shows("a=1 b=0").keys("a=00 b=1").shows("Code  a=00 b=1 ");
    Driver::on("aab").keys("x").paste("a=0 b=1").shows("Code  a=0 b=1 ");
    Driver::on("aab").keys("x c=00").shows("Code  a=1 b=0 c=00 ");
    Driver::on("АБ").keys("xA=0 Б=1").shows("is Cyrillic");
}
