//! The decode view, and the analysis of a coded text behind it.

use std::sync::Arc;

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::request::{Baseline, Request};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry::CODECS;
use test_support::driver::Driver;
use test_support::random::Random;

const MESSAGE: &str = "ABRACADABRA AAAAAAAAAB 1100 ABRA";

fn analyses() -> impl Iterator<Item = Analysis> {
    CODECS.iter().map(|codec| {
        let request =
            Request { content: Some(MESSAGE.to_owned().into()), ..Request::new(Options::defaults(codec)) };
        Analysis::new(&request, &Monitor::default()).unwrap()
    })
}

fn decode(encoded: &Analysis, coded: &CodedText) -> Analysis {
    decoding::analyse(encoded, coded, Baseline::Plain, &Monitor::default()).unwrap()
}

#[test]
fn every_codec_decodes_its_own_output_to_the_same_tokens() {
    for encoded in analyses() {
        let (decoded, id) = (decode(&encoded, &CodedText::Own), encoded.description.id);
        let decoding = decoded.decoding.as_ref().unwrap();
        assert_eq!(decoding.failure, None, "{id}");
        assert_eq!(decoded.stats.payload_bits, encoded.stats.payload_bits, "{id}");
        // Block sorting reads all its tokens before it knows a symbol, so its decoder's steps are its own.
        if decoded.trace().follows_message() != encoded.trace().follows_message() {
            let spelled =
                |analysis: &Analysis| analysis.source.alphabet.spell(analysis.view().input.message.iter());
            assert_eq!(spelled(&decoded), spelled(&encoded), "{id}");
            continue;
        }
        assert_eq!(decoded.token_count(), encoded.token_count(), "{id}");
        for index in 0..encoded.token_count() {
            let (ours, theirs) = (decoded.token(index).unwrap(), encoded.token(index).unwrap());
            assert_eq!((&ours.input, &ours.bits), (&theirs.input, &theirs.bits), "{id}");
            let read = decoding.text[decoding.span(index)].trim_matches(['.', ' ']);
            if encoded.recording.form().spelling.is_bytes() {
                continue;
            }
            assert_eq!(read, encoded.notation(&theirs).trim_matches(['.', ' ']), "{id}");
        }
    }
}

#[test]
fn any_edit_of_a_coded_text_has_a_caption_for_every_step() {
    let mut random = Random(4);
    for encoded in analyses() {
        let own: Vec<char> = decode(&encoded, &CodedText::Own).decoding.unwrap().text.chars().collect();
        let pool: Vec<char> = own.iter().copied().chain("0129 F-/.,я\n".chars()).collect();
        for _ in 0..60 {
            let mut text = own[..=random.below(own.len())].to_vec();
            for _ in 0..random.below(3) {
                text.insert(random.below(text.len()), pool[random.below(pool.len())]);
            }
            let text = Arc::new(String::from_iter(text));
            let decoded = decode(&encoded, &CodedText::Typed(text.clone()));
            for step in (0..decoded.step_count().min(200)).map(|index| decoded.step(index)) {
                assert!(decoded.caption(step).ends_with('.'), "{} {text:?} {step:?}", encoded.description.id);
            }
        }
    }
}

#[test]
fn the_walk_goes_down_the_tree_a_bit_at_a_time() {
    let mut driver = Driver::on("afbabcdefacbabcdecde");
    driver.keys("2d").shows("Decode: the current output").shows("│ afbabcdefacbabcdecde");
    driver
        .keys("...")
        .shows("Bit 3 of 52: Follow 1 from the root")
        .shows("00 [1]11010001")
        .shows("1 character ");
    driver.keys("..").shows("111 is the codeword of f").shows("│ af ");
    driver.keys("d").shows("Encoded").lacks("Decoded");
}

#[test]
fn a_cut_codeword_is_shown_in_place_and_typing_is_never_lost() {
    let mut driver = Driver::on("afbabcdefacbabcdecde");
    driver.keys("2di0001100 11").shows("00 01 100 11").shows("a  b  c   ↑ cut short").shows("│ abc ");
    driver.keys("<Esc>>").shows("11 is a cut codeword");
    driver.keys("d").shows("afbabcdefacbabcdecde").keys("<C-z>").shows("00 01 100 11");
    driver.keys("i<End>x").shows("expected 0 or 1, not 'x'").shows("│ abc ");
}

#[test]
fn typed_tokens_are_copied_out_of_the_window_and_rebuild_the_dictionary() {
    let mut driver = Driver::on("x");
    driver
        .keys("7d")
        .paste("<0,0,a> <0,0,b> <2,5,c> <9,1,d>")
        .shows("abababac")
        .shows("offset 9 points before");
    driver.keys("<Esc>...").shows("Go 2 back and copy 5 symbols, the last 3 from").shows("2 back");
    driver.keys("d9d").paste("97 98 256 258").keys("<Esc>..").shows("completes entry").shows("new 256* = ab");
    driver.keys("..").shows("Entry 258 is not yet defined").shows("│ abababa");
}
