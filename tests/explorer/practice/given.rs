//! The screen gives all that a step needs, once, and keeps up with the work.

use test_support::driver::Driver;

use super::{assert_readable, begin, decoding, opened};

fn encoding(codec: &str, text: &str) -> Driver {
    let mut driver = Driver::on(text);
    begin(driver.resize(140, 40).keys(&format!("a{codec}<Enter>P")));
    driver
}

#[test]
fn a_phrase_is_decoded_while_its_entry_is_asked_for() {
    let mut driver = decoding("lzw", "abab");
    driver.keys("<Tab>").shows("Decoded  a  ");
    driver.keys("<Tab>").shows("becomes entry").shows("Decoded  a b  ");
    driver.keys("<Tab>").shows("stand for").shows("Decoded  a b  ");
}

#[test]
fn the_bit_of_a_shift_is_written_at_once() {
    let mut driver = opened("arithmetic-int-2-5", (140, 40));
    driver.keys("<Tab><Tab>").shows("after E2").lacks("Written  1");
    driver.keys("<Tab>").shows("Written  1  ");
    driver.keys("<Tab><Tab><Tab>").shows("after E2").shows("Written  1  ");
    driver.keys("<Tab>").shows("Written  1 1  ");
}

#[test]
fn bytes_are_read_as_the_dictionary_lists_them() {
    for (typed, verdict) in [("BC D0", "Step 5 is right"), ("D0 BC", "Step 5: the answer is")] {
        let mut driver = decoding("lzw", "мама мыла");
        driver.keys("<Tab><Tab><Tab><Tab>").shows("entry 257").keys(typed).keys("<Enter>").shows(verdict);
    }
}

#[test]
fn a_blank_in_a_token_can_be_seen() {
    assert_readable(&decoding("rle", "aa  b"), "Coded 2a 2␣ 1b");
    assert_readable(&decoding("lzss", "a b"), "Coded a ␣ b");
    assert_readable(encoding("lz78", "a, b").keys("<Tab><Tab><Tab>"), "Written (0,a) (0,,) (0,␣)");
}

#[test]
fn a_decoder_is_given_the_bits_of_new_symbols() {
    decoding("fgk", "мама").shows("а: 1101000010110000  м: 1101000010111100");
}

#[test]
fn nothing_is_given_twice_or_in_vain() {
    opened("fgk-3-20", (140, 40)).shows("i: 00  o: 01").lacks("i=00");
    opened("bwt-decode-1-3", (140, 40)).shows("Last column").lacks("Coded");
    decoding("huffman", "abracadabra").shows("given code").lacks("merged node");
}

#[test]
fn an_interval_that_must_be_rounded_says_how_far() {
    encoding("arithmetic", "abc")
        .shows("as fractions or to 3 decimals")
        .keys("0 0.333<Enter>")
        .shows("Step 1 is right");
    opened("arithmetic-3-20", (140, 40)).shows("[low, high)").lacks("as fractions or to");
}
