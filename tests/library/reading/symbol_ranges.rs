//! Ranges in the option `symbols`.

use bitlens::internals::analysis::{Request, readings};
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::{Coder, Unit};

use crate::coding::{coder, refusal};

const LATIN: &str = "abcdefghijklmnopqrstuvwxyz";

fn with_symbols(settings: &str, symbols: &str) -> Coder {
    coder(settings).option("symbols", symbols).unwrap()
}

/// The message and the notes, decoded with nothing but the option.
fn decoded(codec: &str, symbols: &str, notation: &str) -> (String, String) {
    let mut options = Options::defaults(registry::find(codec).unwrap());
    options.set("symbols", symbols).unwrap();
    let decoded = readings::decode(&Request::new(options), notation).unwrap();
    (String::from_utf8(decoded.bytes).unwrap(), decoded.notes.join(" "))
}

#[test]
fn a_range_is_its_symbols_in_order() {
    for (symbols, expected) in [
        ("a..z", LATIN),
        ("a…z", LATIN),
        ("a-z", LATIN),
        ("a - z", LATIN),
        ("[a-z]", LATIN),
        ("{a, …, z}", LATIN),
        ("a, b, ..., z", LATIN),
        ("_A..D0..3 ", "_ABCD0123 "),
        ("a-d0-3+-", "abcd0123+-"),
        ("a..c, A..C", "abcABC"),
        ("a..c,.", "abc,."),
        ("e..a", "edcba"),
        ("!..%", "!\"#$%"),
        ("а..я", "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"),
        ("Д..З", "ДЕЁЖЗ"),
        ("α..ως", "αβγδεζηθικλμνξοπρστυφχψως"),
        ("Π..Τ", "ΠΡΣΤ"),
    ] {
        // Each symbol in turn stands at its own place in the list.
        let places: Vec<String> = (0..expected.chars().count()).map(|place| place.to_string()).collect();
        let places = places.join(" ");
        let coded = with_symbols("mtf", symbols).analyse_text(expected).unwrap();
        assert_eq!(coded.notation().to_string(), places, "{symbols}");
        assert_eq!(decoded("mtf", symbols, &places).0, expected, "{symbols}");
    }
    let numbers = with_symbols("mtf", "0..15, 255").unit(Unit::Number).analyse_text("12 255").unwrap();
    assert_eq!(numbers.notation().to_string(), "12 16");
}

#[test]
fn every_codec_with_the_option_takes_a_range() {
    let codecs = Coder::codecs().filter(|codec| codec.options().any(|option| option.key() == "symbols"));
    let ids: Vec<&str> = codecs.map(|codec| codec.id()).collect();
    assert!(ids.len() >= 8, "{ids:?}");
    for id in ids {
        let spelled = with_symbols(id, LATIN).analyse_text("mississippi").unwrap();
        let notation = spelled.notation().to_string();
        for symbols in ["a..z", "a-z"] {
            let coder = with_symbols(id, symbols);
            let coded = coder.analyse_text("mississippi").unwrap();
            assert_eq!(
                (coded.notation().to_string(), coded.stats()),
                (notation.clone(), spelled.stats()),
                "{id}"
            );
            let file = coder.compress(&b"mississippi".repeat(99)).unwrap();
            assert_eq!(Coder::decompress(&file).unwrap(), b"mississippi".repeat(99), "{id}");
        }
        assert_eq!(decoded(id, "a..z", &notation).0, "mississippi", "{id}");
    }
}

#[test]
fn a_text_that_fits_the_three_symbols_keeps_them() {
    let coded = with_symbols("mtf", "a-z").analyse_text("z-a").unwrap();
    assert_eq!(coded.notation().to_string(), "2 2 2");
    let (text, notes) = decoded("mtf", "a-z", "2 2 2");
    assert!(text == "z-a" && notes.contains("The range is written a..z."), "{text}: {notes}");
    let (text, notes) = decoded("lzw", "a-z", "3 4 4 3");
    assert!(text == "deed" && notes.contains("a range of 26 symbols"), "{text}: {notes}");
}

#[test]
fn a_slip_in_a_range_is_an_error() {
    for (symbols, expected) in [
        ("a..я", "not of one alphabet"),
        ("0..15", "unit number"),
        ("a..zq", "'q' is in the option symbols twice"),
    ] {
        let error = refusal(with_symbols("mtf", symbols).analyse_text("b"));
        assert!(error.contains(expected), "{symbols}: {error}");
    }
    // Symbols in both cases tell a letter's forms apart.
    assert!(refusal(with_symbols("mtf", "α..ωΑ..Ω").analyse_text("οδος")).contains("add its final form"));
}
