//! The order of the shares, the end symbol and the tag.

use bitlens::Coder;
use bitlens::algorithms::arithmetic;
use bitlens::algorithms::frequencies::Frequencies;
use bitlens::internals::analysis::{CodedText, Request, decoding};
use bitlens::internals::study::damage::Trial;
use bitlens::internals::tui::model::launch::Launch;
use num_bigint::BigUint;
use num_rational::Ratio;
use test_support::driver::{Driver, launch};
use test_support::random::Random;

use super::{analyse, assert_has, decode, encode, message, request};
use crate::coding::{coder, refusal};
use crate::dictionary::{captions, decoded};

const CODERS: [&str; 3] = ["arithmetic", "arithmetic-int", "arithmetic-int model=adaptive"];

fn letters(random: &mut Random, length: usize) -> String {
    (0..length).map(|_| *random.pick(&['я', 'x', 'x', 'y', 'B'])).collect()
}

#[test]
fn alphabet_order_is_the_table_typed_in_that_order() {
    let mut random = Random(1);
    for codec in CODERS.into_iter().chain(["ans", "ans renormalise=false"]) {
        for length in 1..30 {
            let text = letters(&mut random, length) + "Bxyя";
            let counts = ['B', 'x', 'y', 'я'].map(|c| format!("{c}={}", text.matches(c).count()));
            let expected = encode(&format!("{codec} weights={}", counts.join(",")), &text);
            assert_eq!(encode(&format!("{codec} order=alphabet"), &text), expected, "{codec} {text}");

            let shuffled = [2, 0, 3, 1].map(|place| counts[place].as_str()).join(",");
            let settings = format!("{codec} order=alphabet weights={shuffled} length={}", length + 4);
            assert_eq!(encode(&settings, &text), expected, "{codec} {text}");
            assert_eq!(message(&settings, &expected), text, "{codec}");
        }
    }
}

#[test]
fn an_end_symbol_stands_in_for_the_length() {
    let mut random = Random(2);
    let chunked =
        ["chunk=1", "chunk=5 word=shortest", "chunk=7 word=inside"].map(|set| format!("arithmetic {set}"));
    let narrow = ["arithmetic-int precision=7", "arithmetic-int precision=9 finish=low"];
    for codec in CODERS.into_iter().chain(narrow).chain(chunked.iter().map(String::as_str)) {
        for weights in ["x=9,y=5,я=3,B=2,#=1", "#=1,x=9,y=5,я=3,B=2", "x=1,y=1,#=12,я=1,B=1"] {
            for length in (0..24).chain([255, 256, 600]) {
                let text = letters(&mut random, length) + "#";
                let plain = format!("{codec} weights={weights}");
                let settings = format!("{plain} end=#");
                let bits = encode(&settings, &text);
                assert_eq!(bits, encode(&plain, &text));
                assert_eq!(message(&settings, &bits), text, "{settings}");
                let table_bits = |settings| analyse(settings, &text).unwrap().stats.table_bits.unwrap();
                let gamma_bits = 2 * (length + 1).ilog2() + 1;
                assert_eq!(table_bits(&plain) - table_bits(&settings), gamma_bits.into());
            }
        }
    }
}

#[test]
fn the_end_symbol_is_named_as_in_a_table() {
    for (weights, end, expected) in [
        ("x=.5,y=.3,#=.2", "#", "xy#"),
        ("x=.5,y=.3,#=.2", "'#'", "xy#"),
        ("x=.5,y=.3,space=.2", "space", "xy "),
        ("x=.5,y=.3,newline=.2", "U+000A", "xy\n"),
        ("x=.5,y=.3,EOF=.2", "EOF", "xyEOF"),
        ("x=.5,y=.3,EOF=.2", "eof", "xyEOF"),
        ("a1=.5,a2=.3,eof=.2", "EOF", "a1a2eof"),
        ("5,3,2", "C", "ABC"),
        ("x=.5,y=.3,none=.2", "'none'", "xynone"),
    ] {
        assert_eq!(message(&format!("arithmetic weights={weights} end={end}"), "0.39"), expected);
    }
}

#[test]
fn none_is_no_end_symbol() {
    assert_eq!(encode("arithmetic end=none", "xy"), encode("arithmetic", "xy"));
}

#[test]
fn damage_keeps_a_long_name_whole() {
    let analysis = analyse("arithmetic-int end=EOF", "abracadabra").unwrap();
    let trial = Trial::new(analysis.into(), &Default::default()).unwrap();
    assert_eq!(trial.original.text(), "abracadabraEOF");
}

#[test]
fn a_message_that_lacks_its_end_symbol_is_given_it() {
    for codec in CODERS {
        for (settings, text, whole, note) in [
            ("weights=x=5,y=3,#=2 end=#", "xy", "xy#", "so it is added"),
            ("end=#", "xy", "xy#", "so it is added"),
            ("end=X order=alphabet", "xy", "xyX", "so it is added"),
            ("end=EOF", "xy", "xyEOF", "so it is added"),
            ("end=EOF", "xyEOF", "xyEOF", "taken as one symbol"),
            ("end=#", "xy#\n", "xy#", "line end after it is left out"),
            ("end=EOF", "xyEOF\n", "xyEOF", "line end after it is left out"),
            ("end=0 unit=number", "7 9", "7 9 0", "so it is added"),
        ] {
            let analysis = analyse(&format!("{codec} {settings}"), text).unwrap();
            assert_eq!(analysis.source.message_len(), 3);
            assert_has(&analysis.notes.join(" "), note);
            let read = decoded(&analysis, &encode(&format!("{codec} {settings}"), text));
            assert_eq!(read.source.alphabet.spell(read.view().input.message.iter()), whole.as_bytes());
            assert_has(captions(&read).last().unwrap(), "That was the end symbol");
        }
    }
}

#[test]
fn an_end_symbol_that_cannot_work_is_refused() {
    for codec in CODERS {
        for (settings, text, cause) in [
            ("end=#", "x#yy#", "symbol 2 of the message, and lose the 'yy#' after it"),
            ("end=#", "xy#\n\n", "lose the '↵↵'"),
            ("end=# weights=x=1,y=1", "xy", "'#' is not in the table, which has 'x' and 'y'"),
            ("end=EOF unit=byte", "xy", "the option end: 'EOF' is not one byte"),
        ] {
            assert_has(&refusal(analyse(&format!("{codec} {settings}"), text)), cause);
        }
        assert_has(&refusal(decode(&format!("{codec} weights=x=1,y=1"), "01")), "end=");
    }
    assert_has(&refusal(decode("arithmetic end=# weights=x=1,#=0", "01")), "has weight 0");
}

#[test]
fn a_decoder_that_never_meets_the_end_symbol_stops() {
    let zeros = "0".repeat(300);
    for codec in CODERS {
        for weights in ["x=5,y=3,#=2", "x=999999999,#=1"] {
            for bits in ["0", &zeros] {
                let error = refusal(decode(&format!("{codec} weights={weights} end=#"), bits));
                assert_has(&error, "the end symbol '#' does not come");
            }
        }
    }
    // The middle of three equal shares holds one half for ever.
    let thirds = "weights=x=1,y=1,#=1 end=#";
    assert_has(&refusal(decode(&format!("arithmetic {thirds}"), "1/2")), "one chunk of 256 symbols");
    assert_eq!(message(&format!("arithmetic {thirds} length=4"), "1/2"), "yyyy");
    assert_eq!(message(&format!("arithmetic {thirds} length=4000"), "0.6"), "y#");
    assert_eq!(message(&format!("arithmetic-int {thirds} length=4000"), "10011"), "y#");
    assert_eq!(message(&format!("arithmetic-int {thirds} length=1"), "10011"), "y");
}

#[test]
fn a_file_loses_nothing_to_an_end_symbol_or_an_order() {
    for codec in CODERS {
        for text in ["zzzy".repeat(200), "zz#y".repeat(200), "zzzy".repeat(200) + "#"] {
            let file = coder(&format!("{codec} end=# order=alphabet")).compress(text.as_bytes()).unwrap();
            assert!(file.len() < text.len() / 2);
            assert_eq!(Coder::decompress(&file).unwrap(), text.as_bytes());
        }
    }
}

#[test]
fn the_start_of_a_long_message_is_decoded_without_its_end_symbol() {
    let analysis = analyse("arithmetic-int end=#", &"xyy".repeat(4000)).unwrap();
    let read =
        decoding::analyse(&analysis, &CodedText::Own, Default::default(), &Default::default()).unwrap();
    assert_eq!(read.source.message_len(), 8192);
    assert_eq!(read.decoding.unwrap().failure, None);
}

#[test]
fn the_end_rule_of_another_codec_is_no_end_symbol() {
    let mut options = request("arithmetic").options;
    options.adopt(&request("lz77 end=mark").options);
    assert_eq!(options.get("end"), Some(""));
    options.adopt(&request("arithmetic-int end=#").options);
    assert_eq!(options.get("end"), Some("#"));
}

#[test]
fn the_tag_is_the_first_decimal_that_a_search_by_length_finds() {
    let mut random = Random(3);
    for turn in 0..400 {
        let table = if turn % 2 == 0 { [5_u8, 3, 2] } else { [1, 1, 1 + turn as u8 % 30] };
        let frequencies = Frequencies::new([0, 1, 2].into_iter().zip(table)).unwrap();
        let length = 1 + random.below(if turn < 390 { 8 } else { 400 });
        let symbols: Vec<usize> = (0..length).map(|_| random.below(3)).collect();
        let interval = arithmetic::encode(symbols, &frequencies).last().unwrap().unwrap().interval;
        let (low, high) = (interval.low(), interval.high());
        let mut digits = 0;
        let expected = loop {
            let power = BigUint::from(10_u8).pow(digits as u32);
            let least = (low.numer() * &power + low.denom() - 1_u8) / low.denom();
            if Ratio::new_raw(least.clone(), power) < high {
                break if digits == 0 { "0".into() } else { format!("0.{least:0>digits$}") };
            }
            digits += 1;
        };
        assert_eq!(interval.tag(), expected);
    }
}

#[test]
fn the_tag_is_on_screen() {
    let analysis = analyse("arithmetic weights=x=.5,y=.3,z=.2", "xzy").unwrap();
    assert_has(captions(&analysis).last().unwrap(), "The shortest decimal inside is 0.45.");
    let request = Request { content: Some("cabb".to_owned().into()), ..request("arithmetic order=alphabet") };
    Driver::new(Launch { request, ..launch(None) }, (80, 24), true).shows("tag 0.78");
}
