//! `|`: two codecs, or two settings of one, on the same input.

use bitlens::internals::analysis::{Analysis, Request};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry::{self, CODECS};
use bitlens::internals::study::difference::Difference;
use test_support::driver::Driver;

/// Fano's counts 15 7 6 6 5, as a message.
const FANO: &str = "AAAAAAAAAAAAAAABBBBBBBCCCCCCDDDDDDEEEEE";

/// `setting` is a codec, and then its options as key=value.
fn analysed(setting: &str, text: &str) -> Option<Analysis> {
    let mut words = setting.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    for (key, value) in words.map(|word| word.split_once('=').unwrap()) {
        options.set(key, value).unwrap();
    }
    let request = Request { content: Some(text.to_owned().into()), ..Request::new(options) };
    Analysis::new(&request, &Monitor::default()).ok()
}

#[test]
fn the_sentence_names_the_sizes_and_their_cause() {
    let cases = [
        (
            ["huffman", "shannon-fano", FANO],
            "Huffman takes 87 bits, and Shannon–Fano 89 bits. \
             Huffman saves 15 bits on A, and Shannon–Fano saves 13 bits on B and C.",
        ),
        (
            ["huffman", "huffman zero=right", "aab"],
            "Both take 3 bits. Every symbol has the same length in both, and only the digits of a and b differ.",
        ),
        (["huffman", "huffman ties=last", "aaaabbc"], "Both take 10 bits. The codewords are the same too."),
        (
            ["huffman", "huffman merged=early", "aaaabbccde"],
            "Both take 22 bits. merged=late saves 4 bits on b, d and e, and merged=early saves 4 bits on a. \
             The lengths' variance is 0.16 against 1.36.",
        ),
        (
            ["fixed", "huffman", ",,,,ab"],
            "Fixed takes 12 bits, and Huffman 8 bits. Huffman saves 4 bits on ','.",
        ),
        (
            ["lz77", "lzw", "abracadabra"],
            "LZ77 takes 150 bits, and LZW 80 bits. \
             At symbol 4 the first takes 'ac' in one token, and the second 'a'.",
        ),
    ];
    for ([first, second, text], sentence) in cases {
        let [first, second] = [first, second].map(|setting| analysed(setting, text).unwrap());
        assert_eq!(Difference::new(&first, &second).sentence(), sentence);
    }
}

#[test]
fn every_pair_of_codecs_has_a_sentence() {
    for text in ["", "0", "0110 1001 to be, or not to be"] {
        let all: Vec<Analysis> = CODECS.iter().filter_map(|codec| analysed(codec.id, text)).collect();
        for first in &all {
            for second in &all {
                let sentence = Difference::new(first, second).sentence();
                assert!(sentence.ends_with('.') && sentence.chars().count() <= 220, "{sentence}");
            }
        }
    }
}

#[test]
fn the_next_codec_stands_beside_the_pinned_one() {
    let mut driver = Driver::on(FANO);
    driver.keys("|").shows("Huffman is pinned on the left").shows("| unpin");
    driver.keys("2").shows("Huffman takes 87 bits, and Shannon–Fano 89 bits").shows("✓ shorter");
    insta::assert_snapshot!(driver.marked());
    driver.keys("|").shows("Frequencies").shows("Shannon–Fano tree").lacks("pinned");
}

#[test]
fn both_follow_the_typing_and_its_undoing() {
    let mut driver = Driver::on("aab");
    driver.keys("|3i<End>aaccc<Esc>").shows("Huffman takes 12 bits, and Fixed 16 bits");
    driver.keys("<C-z>").shows("Both take 3 bits").lacks("12 bits");
}

#[test]
fn both_take_the_same_step() {
    let mut driver = Driver::on(FANO);
    driver.keys("|2..").shows("Merge the two lightest").shows("Step 1 of 4: Cut");
    // The fourth symbol is LZ77's fourth token, and the sixth is its fifth.
    let mut driver = Driver::on("abracadabra");
    driver.keys("7|9......").shows("Encoding 6 of 9").shows("Encoding 5 of 6");
}

#[test]
fn a_click_in_the_pinned_tree_selects_in_both() {
    let mut driver = Driver::on(FANO);
    driver.keys("|2").click("D     B", 0).shows("▸[D]");
    driver.shows("[D]     B").shows("[D]   E");
}

#[test]
fn the_pin_outlasts_the_decode_view() {
    let mut driver = Driver::on(FANO);
    driver.keys("|2d").shows("Decoded").lacks("pinned").keys("d").shows("pinned");
}

#[test]
fn a_large_input_is_analysed_for_both_in_the_background() {
    let mut driver = Driver::on(&"aab".repeat(30_000));
    driver.keys("|6").shows("Huffman takes 90,000 bits, and RLE 960,000 bits");
}
