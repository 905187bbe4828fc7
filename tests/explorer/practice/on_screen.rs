//! `P`, which practises what the explorer shows.

use bitlens::internals::families::registry::CODECS;
use test_support::driver::Driver;

use super::{assert_readable, begin, finish};

#[test]
fn the_explorer_waits_untouched() {
    let mut driver = Driver::on("abracadabra");
    let before = driver.keys("9...<Tab>").shows("P practise").marked();
    begin(driver.keys("P")).shows("step 1 of").keys("<Tab>1<Enter><C-z><C-n>").paste("x").keys("<Esc>");
    assert_eq!(driver.marked(), before);
    finish(driver.keys("?practise what<Enter>")).keys("e");
    assert_eq!(driver.marked(), before);
    assert!(driver.explorer.practised().is_empty());
}

#[test]
fn it_keeps_the_options_and_the_direction() {
    let mut driver = Driver::on("мама мыла");
    finish(driver.keys("8P")).shows("Encode this message").lacks("n new");
    assert_readable(&driver, "bitlens --text 'мама мыла' --codec lz78 and then P");
    finish(driver.keys("<Esc>dP")).shows("Decode this text");
    assert_readable(&driver, "Answer мама мыла");
}

#[test]
fn weights_alone_are_a_code_to_build() {
    let mut driver = Driver::on("");
    driver.keys("w").paste("a=5 b=2 c=1").keys("<Enter>P").shows("Build the Huffman code").shows("a: 5");
    finish(&mut driver).shows("Answer  a=");
    driver.keys("<Esc>7P").shows("LZ77 needs a message").shows("Topics");
}

#[test]
fn what_cannot_be_practised_leads_to_the_topics() {
    Driver::on("")
        .lacks("P practise")
        .keys("P")
        .shows("the input is empty")
        .shows("Topics")
        .keys("<Esc>")
        .shows("Input");
    Driver::on("abc").keys("ajpeg<Enter>SP").shows("by hand").shows("Topics");
    Driver::on("").keys("?gzip<Enter>P").shows("own stream").shows("Topics");
    Driver::on("ab").keys("9di<C-u>97 999<Esc>P").shows("This cannot be practised");
}

#[test]
fn a_long_input_is_practised_from_its_start() {
    let mut driver = Driver::on(&"ab".repeat(50_000));
    assert_readable(driver.keys("9P"), "the first 40 of 100,000 symbols");
    finish(&mut driver).lacks("Again");
    assert_readable(finish(driver.keys("<Esc>dP")), &format!("Answer {}", "ab".repeat(20)));
}

#[test]
fn every_codec_is_practised_or_refused_in_both_directions() {
    for codec in CODECS.iter() {
        let mut driver = Driver::on("");
        driver.keys(&format!("a{}<Enter>S", codec.id));
        for keys in ["P", "<Esc>dP"] {
            if !driver.keys(keys).screen().contains("This cannot be practised") {
                finish(&mut driver).shows("✓ 0 right");
            }
        }
    }
}
