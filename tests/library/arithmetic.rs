//! Arithmetic coding, ANS and the integer codes, against the textbook's rules and the entropy.

use bitlens::internals::analysis::Analysis;
use bitlens::internals::input::samples;
use test_support::random::Random;

use crate::coding::{coded, coder, encoded, refusal};

/// Witten, Neal and Cleary's loop, a bit at a time.
fn textbook(text: &str, precision: u32) -> String {
    let mut symbols: Vec<char> = Vec::new();
    text.chars().for_each(|c| symbols.extend((!symbols.contains(&c)).then_some(c)));
    let before = |place: usize| text.chars().filter(|c| symbols[..place].contains(c)).count() as u64;
    let quarter = 1_u64 << (precision - 2);
    let (mut low, mut high, mut pending, mut out) = (0, 4 * quarter - 1, 0, String::new());
    let mut send = |bit: bool, pending: usize| {
        out += &[if bit { "1" } else { "0" }, &if bit { "0" } else { "1" }.repeat(pending)].concat()
    };
    for c in text.chars() {
        let (place, size) = (symbols.iter().position(|&other| other == c).unwrap(), high - low + 1);
        (low, high) = (
            low + size * before(place) / text.len() as u64,
            low + size * before(place + 1) / text.len() as u64 - 1,
        );
        loop {
            let taken = if high < 2 * quarter || low >= 2 * quarter {
                send(low >= 2 * quarter, std::mem::take(&mut pending));
                low & (2 * quarter)
            } else if low >= quarter && high < 3 * quarter {
                pending += 1;
                quarter
            } else {
                break;
            };
            (low, high) = (2 * (low - taken), 2 * (high - taken) + 1);
        }
    }
    send(low >= quarter, pending + 1);
    out
}

#[test]
fn the_registers_write_what_the_textbook_loop_does() {
    let mut random = Random(1);
    // The middle symbol of three straddles again and again.
    let straddling = format!("a{}{}{}", "b".repeat(90), "c".repeat(90), "a".repeat(89));
    for precision in [11, 12, 16, 31, 32] {
        for text in (1..40)
            .map(|length| random.prose(length * 5).replace(|c: char| !c.is_ascii(), ""))
            .chain([straddling.clone()])
        {
            assert_eq!(
                encoded(&format!("arithmetic-int precision={precision}"), &text),
                textbook(&text, precision)
            );
        }
    }
}

#[test]
fn each_coder_comes_near_the_entropy() {
    let mut random = Random(2);
    let skewed: String = (0..300_000).map(|_| if random.below(20) == 0 { 'b' } else { 'a' }).collect();
    for text in [skewed, random.prose(60_000)] {
        for (codec, margin) in [("arithmetic", 0.01), ("arithmetic-int", 0.001), ("ans", 0.01)] {
            let coded = coded(codec, &text);
            assert!(coded.stats().redundancy.unwrap().abs() < margin, "{codec}");
            assert!(coded.decode(&coded.notation().to_string()).unwrap() == text.as_bytes());
        }
    }
}

#[test]
fn a_typed_number_is_exact_at_the_ends_of_a_share() {
    let table = coder("arithmetic length=2").analyse_weights("a=0.5 b=0.3 c=0.2").unwrap();
    for (number, text) in
        [("0.8", "ca"), ("0,79999999999999999999999", "bc"), ("4/5", "ca"), ("0.1b", "ba"), ("0", "aa")]
    {
        assert_eq!(table.decode(number).unwrap(), text.as_bytes(), "{number}");
    }
    assert!(refusal(table.decode("5/5")).contains("below 1"));
    assert!(refusal(coder("arithmetic").analyse_weights("a=1 b=1").unwrap().decode("01")).contains("length"));
}

#[test]
fn what_would_hang_or_fill_the_memory_is_refused() {
    assert!(
        refusal(coder("ans renormalise=false").analyse_text(&"ab".repeat(50_000)))
            .contains("renormalise=true")
    );
    assert!(refusal(coder("golomb m=1").analyse_text("4000000000")).contains("256 MiB"));
    assert!(
        refusal(coder("ans length=2000000000").analyse_weights("a=1").unwrap().decode("0000"))
            .contains("256 MiB")
    );
    assert!(refusal(coded("elias", "1").decode(&format!("{0}1{0}", "0".repeat(40)))).contains("too large"));
}

#[test]
fn wide_numbers_and_zero_come_back() {
    let text = "0 255 256 32767 32768 8388608 4294967295";
    for settings in ["elias", "elias kind=delta unary=ones", "elias kind=omega", "golomb m=1000000007"] {
        let coded = coded(settings, text);
        assert_eq!(coded.decode(&coded.notation().to_string()).unwrap(), text.as_bytes());
    }
    assert!(coded("elias", text).notes()[0].contains("from=0"));
}

#[test]
fn the_best_m_is_the_best_of_all() {
    let text = "3 40 7 19 0 88 21 13";
    let (bits, best) = (1..100)
        .map(|m| (coded(&format!("golomb m={m}"), text).stats().payload_bits.unwrap(), m))
        .min()
        .unwrap();
    assert!(coded("golomb", text).notes()[0].contains(&format!("is {best}: {bits} bits")));
}

#[test]
fn the_samples_say_what_happens() {
    let stats = |name: &str| {
        Analysis::new(&samples::find(name).unwrap().request().unwrap(), &Default::default()).unwrap().stats
    };
    let says = |name: &str, claim: String| {
        assert!(samples::find(name).unwrap().about.contains(&claim), "{name}: {claim}")
    };
    for name in ["intervals", "registers", "elias-gamma", "golomb"] {
        says(name, format!("{} bits", stats(name).payload_bits.unwrap()));
    }
    says("ninety-five", format!("takes {:.2},", stats("ninety-five").average_length.unwrap()));
    says("rounding", format!("than {} off", stats("rounding").max_error.unwrap()));
    says("bzip2", format!("{} bytes", stats("bzip2").symbols.unwrap()));
}
