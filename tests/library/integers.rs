//! Elias's and Golomb's codes: the pages and the codecs.

use bitlens::algorithms::elias::{self, EliasCode};
use bitlens::algorithms::golomb;
use bitlens::algorithms::word_part::WordPart;
use test_support::random::Random;

use crate::coding::{coded, coder, encoded, refusal};

fn bits(digits: &str) -> Vec<bool> {
    digits.chars().map(|digit| digit == '1').collect()
}

fn word(parts: &[WordPart]) -> Vec<bool> {
    parts.iter().flat_map(|part| part.bits()).collect()
}

fn elias_options(code: EliasCode, unary_bit: bool, from_zero: bool) -> elias::Options {
    let mut options = elias::Options::default();
    (options.code, options.unary_bit, options.from_zero) = (code, unary_bit, from_zero);
    options
}

fn golomb_options(m: u32, unary_bit: bool) -> golomb::Options {
    let mut options = golomb::Options::default();
    (options.m, options.unary_bit) = (m, unary_bit);
    options
}

#[test]
fn the_pages_give_the_published_words() {
    for (code, number, digits) in [
        (EliasCode::Gamma, 1, "1"),
        (EliasCode::Gamma, 17, "000010001"),
        (EliasCode::Delta, 17, "001010001"),
        (EliasCode::Omega, 1, "0"),
        (EliasCode::Omega, 100, "1011011001000"),
    ] {
        let step = elias::encode([number], &elias_options(code, false, false)).next().unwrap().unwrap();
        assert_eq!(word(&step.parts), bits(digits), "{code:?} {number}");
    }
    for (m, number, digits) in [(10, 42, "11110010"), (10, 6, "01100"), (1, 3, "1110")] {
        let step = golomb::encode([number], &golomb_options(m, true)).next().unwrap().unwrap();
        assert_eq!(word(&step.parts), bits(digits), "{m} {number}");
    }
}

#[test]
fn the_decoders_find_the_numbers_and_the_parts_that_were_sent() {
    let mut random = Random(5);
    let mut numbers: Vec<u32> =
        (0..320).map(|turn| (random.next_u64() as u32 >> (turn % 32)).max(1)).collect();
    numbers.push(u32::MAX);
    for unary_bit in [false, true] {
        for code in [EliasCode::Gamma, EliasCode::Delta, EliasCode::Omega] {
            for from_zero in [false, true] {
                let options = elias_options(code, unary_bit, from_zero);
                let message = numbers.iter().copied().chain(from_zero.then_some(0));
                let sent: Vec<_> = elias::encode(message, &options).map(Result::unwrap).collect();
                let coded: Vec<bool> = sent.iter().flat_map(|step| word(&step.parts)).collect();
                assert_eq!(elias::decode(&coded, &options).collect::<Result<Vec<_>, _>>(), Ok(sent));
            }
        }
        for m in [1, 2, 3, 5, 8, 1000, 1 << 31, u32::MAX] {
            let options = golomb_options(m, unary_bit);
            let message = numbers.iter().map(|number| number % m.saturating_mul(150));
            let sent: Vec<_> = golomb::encode(message, &options).map(Result::unwrap).collect();
            let coded: Vec<bool> = sent.iter().flat_map(|step| word(&step.parts)).collect();
            assert_eq!(golomb::decode(&coded, &options).collect::<Result<Vec<_>, _>>(), Ok(sent));
        }
    }
}

#[test]
fn the_codecs_have_the_defaults_of_the_pages() {
    let written = |parts: &[WordPart]| parts.iter().map(WordPart::to_string).collect::<String>();
    let gamma = elias::encode([21], &elias::Options::default()).next().unwrap().unwrap();
    assert_eq!(encoded("elias", "21"), written(&gamma.parts));
    let rice = golomb::encode([21], &golomb::Options::default()).next().unwrap().unwrap();
    assert_eq!(encoded("golomb", "21"), written(&rice.parts));
}

#[test]
fn the_pages_refuse_bad_input_and_stop() {
    let gamma = elias::Options::default();
    assert!(refusal(elias::encode([0], &gamma).next().unwrap()).contains("0 has no codeword"));
    assert!(refusal(golomb::encode([1], &golomb_options(0, true)).next().unwrap()).contains("at least 1"));
    assert!(
        refusal(golomb::decode(&[false], &golomb_options(0, true)).last().unwrap()).contains("at least 1")
    );
    let cut: Vec<_> = elias::decode(&bits("10001"), &gamma).collect();
    assert!(matches!(cut[..], [Ok(_), Err(_)]));
    let large = bits(&format!("110{}", "0".repeat(31)));
    assert!(refusal(golomb::decode(&large, &golomb_options(1 << 31, true)).last().unwrap()).contains("2^32"));
    assert_eq!(elias::decode(&[], &gamma).count(), 0);
}

#[test]
fn what_would_fill_the_memory_is_refused() {
    assert!(refusal(coder("golomb m=1").analyse_text("4000000000")).contains("256 MiB"));
    let too_long_either_way = format!("{0}{1}{0}", "0".repeat(40), "1".repeat(41));
    assert!(refusal(coded("elias", "1").decode(&too_long_either_way)).contains("too large"));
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
