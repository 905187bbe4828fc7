//! The figures, a token's fields, and where a file's bits went.

use std::sync::Arc;

use bitlens::internals::inspect::Archive;
use bitlens::internals::tui::model::Launch;
use test_support::driver::Driver;

fn gzipped(bytes: &[u8]) -> Driver {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), Default::default());
    std::io::Write::write_all(&mut encoder, bytes).unwrap();
    let archive = Archive::read(&Arc::new(encoder.finish().unwrap()), &Default::default()).unwrap();
    Driver::new(Launch { archive: Some(Arc::new(archive)), ..Launch::default() }, (80, 24), true)
}

#[test]
fn ratio_and_average_are_the_headline() {
    let mut driver = Driver::on("the quick brown fox jumps over the lazy dog");
    driver
        .shows("ratio 55.8%   █")
        .shows("344 → 192 bits   average 4.47 bits/symbol")
        .shows("efficiency 98.2%");
}

#[test]
fn a_figure_is_shown_only_where_it_means_something() {
    Driver::on("abracadabra").keys("9").lacks("efficiency").keys("=").lacks("Saving vs").lacks("Efficiency");
    gzipped(&b"ab".repeat(500)).lacks("efficiency");
    let mut driver = Driver::on("a=0 b=10 c=11");
    driver.keys("<C-t>").shows("Kraft sum 1.000").lacks("entropy").lacks("average").lacks("1/3");
}

#[test]
fn a_token_has_named_fields_and_a_growing_output_its_cause() {
    let mut driver = Driver::on("abracadabra");
    driver.keys("7l").shows("000000000000·00000·01100001").shows("(5 bits) + symbol");
    driver.shows("It grows: a token spends 25 bits").shows("window=7 max-match=3");
}

#[test]
fn typing_keeps_the_heaviest_rows_in_view() {
    Driver::start().keys("zzzzyyyabcdefghijklm").shows("│ z   4").shows("▸[m]");
}

#[test]
fn a_compressed_file_shows_its_parts_and_opens_on_text() {
    let text = "\r\n".repeat(9) + &"Down the rabbit hole, and down again.\r\n".repeat(40);
    let mut driver = gzipped(text.as_bytes());
    for shown in ["framing", "headers", "literals", "lengths", "distances", "extra bits", "again.⏎"] {
        driver.shows(shown);
    }
    driver.keys("v").shows("this file").shows(&format!("input 12,{} bits", 8 * text.len() - 12_000));
}

#[test]
fn a_comparison_says_when_nothing_is_saved() {
    Driver::on("hello").keys("v").shows("40  nothing").shows("−22.5%");
    Driver::on("q").keys("v").shows("None saves anything: huffman gets to 1 bit, but its table takes 9.");
}

#[test]
fn the_decode_view_of_a_file_says_whose_bits_it_shows() {
    gzipped(b"abracadabra").keys("d").shows("coded anew, and not its own bits").keys("0").lacks("Decode:");
    Driver::on("abracadabra").keys("d").lacks("coded anew");
}

#[test]
fn an_entropy_that_the_message_is_too_short_for_is_left_out() {
    let mut driver = Driver::on("abracadabra");
    driver.resize(120, 50).keys("=").lacks("Order-1 entropy").shows("The order-1 entropy is left out");
    let mut driver = Driver::on(&"aab".repeat(6)[1..]);
    driver.resize(120, 50).keys("=").shows("Order-1 entropy").shows("Order-2 entropy").lacks("left out");
    let mut driver = Driver::on(&"aab".repeat(6)[2..]);
    driver.resize(120, 50).keys("=").shows("Order-1 entropy").shows("It has 14 triples");
}
