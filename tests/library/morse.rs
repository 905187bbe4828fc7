//! The working of Morse code in both directions.

use crate::worked::{captions, decoder, encoder, working};

#[test]
fn the_working_gives_each_sign_its_units() {
    let rows = working(&encoder("morse", &[], "a#e t"));
    assert_eq!(rows, ["text|token|units", "a|.-|8", "#||0", "e|.|4", " |/|4", "t|-|3"]);
}

#[test]
fn the_decoder_keeps_each_typed_slash() {
    let decoded = decoder("morse", &[], "·- // - /");
    assert_eq!(working(&decoded), ["token|text|units", ".-|A|8", "/| |4", "/| |4", "-|T|6", "/| |4"]);
    assert!(captions(&decoded)[0].contains(".- leads from the root to A"));
    assert_eq!(
        working(&decoder("morse", &[("final-gap", "true")], ".  ."))[1..],
        [".|E|4", "/| |4", ".|E|8"]
    );
}
