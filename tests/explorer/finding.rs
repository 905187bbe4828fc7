//! How a new user finds keys, codecs, samples and symbols.

use test_support::driver::Driver;

#[test]
fn the_weights_are_offered_at_every_usual_width() {
    for width in [80, 100, 120] {
        Driver::start().resize(width, 24).shows("Ctrl-T weights").keys("<Esc>").shows("w weights");
    }
}

#[test]
fn a_message_that_looks_like_a_table_is_offered_as_one() {
    let mut driver = Driver::start();
    driver.keys("a=0.5 b=0.25 c=0.25").shows("Ctrl-T uses this text as a table of weights");
    driver.keys("<C-t>").shows("average 1.50").keys("<C-z>").shows("a=0.5 b=0.25").lacks("average 1.50");
    Driver::start().keys("an ordinary text").lacks("uses this text").keys("<C-t>").shows("Weights");
}

#[test]
fn no_key_is_offered_that_would_be_typed() {
    Driver::start()
        .resize(140, 40)
        .lacks("2 Shannon")
        .lacks("m shows")
        .lacks("= all")
        .keys("<Esc>")
        .shows("2 Shannon")
        .shows("m shows")
        .shows("= all");
}

#[test]
fn the_next_codec_is_the_next_in_the_top_line() {
    Driver::on("abc")
        .keys("<C-n><C-n>")
        .shows("[3 Fixed]")
        .keys("9<C-n>")
        .shows("[a Shannon]")
        .keys("<C-p>")
        .shows("[9 LZW]");
}

#[test]
fn lists_have_families_and_are_filtered_by_words() {
    Driver::on("")
        .keys("a")
        .shows("Code tables")
        .shows("Adaptive Huffman")
        .keys("window copies")
        .shows("lz77");
    Driver::on("").keys("shuffman tie").lacks("Nothing matches").keys(" xyzzy").shows("Nothing matches");
}

#[test]
fn a_symbol_is_found_by_typing_it() {
    Driver::on("abracadabra")
        .keys("/r")
        .shows("r, 3 bits: 111")
        .lacks("Go to")
        .keys("/x")
        .shows("no such symbol");
}

#[test]
fn export_remembers_its_format() {
    Driver::on("ab").keys("e<Down><Down><C-k><Esc>e").shows("--format tabular -o huffman.tex");
}

#[test]
fn a_message_that_does_not_fit_the_weights_does_not_block_the_check() {
    let mut driver = Driver::start();
    driver.resize(100, 30).keys("hello<Esc>wA=15 B=7 C=6 D=6 E=5<Enter>").shows("Ctrl-U");
    driver
        .keys("xA=0 B=100 C=101 D=110 E=111")
        .shows("Enter apply the options")
        .shows("press i, then Ctrl-U");
}
