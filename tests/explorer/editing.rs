//! The editor.

use test_support::driver::Driver;

#[test]
fn the_first_character_replaces_the_sample_and_undo_brings_it_back() {
    Driver::start()
        .keys("xy")
        .shows("2 characters")
        .keys("<C-z>")
        .shows("11 characters")
        .keys("<C-y>")
        .shows("│ xy ");
    Driver::start().keys("<Left>x").shows("abracadabrxa");
}

#[test]
fn graphemes_are_moved_over_and_deleted_whole() {
    let mut driver = Driver::start();
    driver.paste("a👩‍🔬е\u{301}漢").shows("7 characters").keys("<Left><Backspace>").shows("5 characters");
    driver.keys("<Left><Del>").shows("│ a漢 ").shows("2 characters");
}

#[test]
fn a_paste_is_one_edit_with_line_feeds() {
    Driver::start()
        .keys("x")
        .paste("a\r\nb\rc")
        .shows("6 characters, 5 distinct")
        .keys("<C-z>")
        .shows("1 character,");
}

#[test]
fn undo_takes_back_a_word_at_a_time() {
    Driver::start()
        .keys("one two<C-z>")
        .shows("4 characters")
        .keys("<C-u>")
        .shows("0 characters")
        .keys("<C-z>")
        .shows("one");
}

#[test]
fn rows_wrap_at_words_and_the_cursor_follows_them() {
    let mut driver = Driver::start();
    driver.paste(&format!("{} wrapped", "x".repeat(72))).shows("│ wrapped");
    driver.keys("<Home><Up>!").shows("│ !xxx").keys("<Down>?").shows("│ w?rapped");
}

#[test]
fn controls_are_named() {
    Driver::on("a\x1b[2J\t\u{202e}\n").shows("a0x1B[2J⇥U+202E↵");
}

#[test]
fn loading_a_sample_can_be_undone() {
    let mut driver = Driver::start();
    driver.keys("my words<Esc>sfano<Enter>").shows("Shannon–Fano tree").lacks("my words");
    driver.keys("<C-z>").shows("my words").shows("Huffman tree");
}

#[test]
fn a_shorter_text_is_shown_from_its_start() {
    Driver::start().paste("one\ntwo\nthree").keys("<C-z>").shows("│ abracadabra").shows("│ 0 110 111 0 100");
}

#[test]
fn quitting_asks_before_a_long_text_is_lost() {
    let mut driver = Driver::start();
    assert!(!driver.paste(&"word ".repeat(20)).keys("<Esc>q").shows("q again").explorer.has_quit());
    assert!(driver.keys("q").explorer.has_quit());
}
