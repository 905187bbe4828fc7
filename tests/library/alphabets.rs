//! Typed codes, blocks of symbols, and radixes above 2.

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::PrintedNotation;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;
use bitlens::{Coder, Error, Unit};
use test_support::driver::Driver;
use test_support::random::Random;

fn custom(code: &str) -> Coder {
    Coder::new("custom").unwrap().option("code", code).unwrap()
}

fn huffman(key: &str, value: &str) -> Coder {
    Coder::new("huffman").unwrap().option(key, value).unwrap()
}

fn code_alone(code: &str) -> Request {
    let mut options = Options::defaults(registry::find("custom").unwrap());
    options.set("code", code).unwrap();
    Request::new(options)
}

fn decode(code: &str, digits: &str) -> Result<String, Error> {
    Ok(String::from_utf8(bitlens::internals::analysis::readings::decode(&code_alone(code), digits)?.bytes)
        .unwrap())
}

fn close(figure: Option<f64>, expected: f64) -> bool {
    (figure.unwrap() - expected).abs() < 1e-9
}

/// Every way to read the digits, found by trying all.
fn readings(words: &[String], digits: &str) -> Vec<String> {
    if digits.is_empty() {
        return vec![String::new()];
    }
    let rests = ('a'..).zip(words).filter_map(|(name, word)| Some((name, digits.strip_prefix(word)?)));
    rests
        .flat_map(|(name, rest)| readings(words, rest).into_iter().map(move |tail| format!("{name}{tail}")))
        .collect()
}

#[test]
fn any_typed_code_decodes_as_brute_force_does() {
    let mut outcomes = [0; 3];
    for seed in 0..3000 {
        let (mut random, radix) = (Random(seed), 2 + seed as usize % 2);
        let word =
            |random: &mut Random| (0..1 + random.below(3)).map(|_| random.below(radix).to_string()).collect();
        let words: Vec<String> = (0..1 + random.below(4)).map(|_| word(&mut random)).collect();
        let code: String = ('a'..).zip(&words).map(|(name, word)| format!("{name}={word} ")).collect();
        let mut digits: String = (0..1 + random.below(3)).map(|_| random.pick(&words).as_str()).collect();
        digits.extend((random.below(3) == 0).then_some('1'));
        let (all, found) =
            (readings(&words, &digits), decode(&code, &digits).map_err(|error| error.to_string()));
        let case = format!("{code} on {digits}: {found:?}");
        outcomes[all.len().min(2)] += 1;
        match &all[..] {
            [] => assert!(!found.unwrap_err().contains("ambiguous"), "{case}"),
            [only] => assert_eq!(found.as_ref(), Ok(only), "{case}"),
            many => {
                let error = found.unwrap_err();
                assert_eq!(
                    many.iter().filter(|each| error.contains(&format!("'{each}'"))).count(),
                    2,
                    "{case}"
                );
            }
        }
    }
    assert!(outcomes.iter().all(|&count| count > 200), "{outcomes:?}");
}

#[test]
fn the_first_symbol_may_hang_on_the_last_bit() {
    let ones = "11".repeat(100_000);
    assert_eq!(decode("a=0,b=01,c=11", &format!("0{ones}")).unwrap(), format!("a{}", "c".repeat(100_000)));
    assert_eq!(decode("a=0,b=01,c=11", &format!("0{ones}1")).unwrap(), format!("b{}", "c".repeat(100_000)));
}

#[test]
fn errors_name_the_cause_and_the_place() {
    let error = |code, digits: &str| decode(code, digits).unwrap_err().to_string();
    assert_eq!(
        error("a=0,b=1,c=01", "101"),
        "the bits are ambiguous: they read as 'bc' (1 01) and as 'bab' (1 0 1); the two part at bit 1"
    );
    assert!(error("a=0,b=1,c=01", &format!("{}01", "1".repeat(50))).contains("from bit 50 they read as 'c'"));
    assert_eq!(error("a=0,b=1,c=2", "013"), "digit 2: expected a digit from 0 to 2, not '3'");
    let missing = custom("a=0,b=1").analyse_weights("a=1,c=1").unwrap_err();
    assert_eq!(missing.to_string(), "the code has no word for 'c'");
}

#[test]
fn a_typed_code_keeps_unused_words_and_pairs_with_bare_entries() {
    let coded = custom("a=0,b=10,c=11").analyse_text("aab").unwrap();
    assert_eq!((coded.stats().payload_bits, coded.stats().kraft_sum), (Some(4), Some(1.0)));
    assert_eq!(coded.decode("11").unwrap(), b"c");
    for (code, weights) in
        [("x=0,y=10,z=11", "2 1 1"), ("0 10 11", "x=2 y=1 z=1"), ("y=10,z=11,x=0", "x=2 y=1 z=1")]
    {
        let coded = custom(code).analyse_weights(weights).unwrap();
        assert_eq!((coded.stats().average_length, coded.decode("110").unwrap()), (Some(1.5), b"zx".to_vec()));
    }
    let alone = Analysis::new(&code_alone("0 01 11"), &Monitor::default()).unwrap();
    assert_eq!((alone.stats.distinct, alone.stats.payload_bits), (3, None));
    assert!(!alone.table().unwrap().is_prefix_free());
}

#[test]
fn blocks_give_figures_for_one_symbol() {
    let coded = huffman("block", "2").analyse_text("ababcdabя").unwrap();
    assert_eq!(coded.codewords().map(|(name, _)| name).collect::<Vec<_>>(), ["ab", "cd", "я"]);
    let stats = coded.stats();
    assert_eq!(
        (stats.symbols, stats.distinct, stats.input_bits, stats.payload_bits),
        (Some(9), 5, Some(80), Some(7))
    );
    assert!(close(stats.average_length, 7.0 / 9.0));
    assert_eq!(stats.entropy, huffman("block", "1").analyse_text("ababcdabя").unwrap().stats().entropy);
    let numbers = huffman("block", "2").unit(Unit::Number).analyse_text("1 20 3").unwrap();
    assert_eq!(numbers.decode(&numbers.notation().to_string()).unwrap(), b"1 20 3");
}

#[test]
fn weights_give_the_product_source() {
    let counts = huffman("block", "2").analyse_weights("a=3 b=1 c=0").unwrap();
    assert_eq!(counts.codewords().map(|(name, _)| name).collect::<Vec<_>>(), ["aa", "ab", "ba", "bb"]);
    assert!(close(counts.stats().average_length, 27.0 / 32.0));
    assert_eq!(counts.stats().payload_bits, None);
    for size in ["21", "64"] {
        let error = huffman("block", size).analyse_weights("1 2").unwrap_err();
        assert!(error.to_string().contains("limit of 1,048,576"), "{error}");
    }
}

#[test]
fn a_message_under_product_weights_decodes_from_the_weights_alone() {
    let table = samples::find("pairs").unwrap().request().unwrap();
    let with = |text: &str| {
        Analysis::new(
            &Request { content: Some(text.to_owned().into()), ..table.clone() },
            &Monitor::default(),
        )
    };
    assert_eq!(
        bitlens::internals::analysis::readings::decode(
            &table,
            &PrintedNotation(&with("aacb").unwrap()).to_string()
        )
        .unwrap()
        .bytes,
        b"aacb"
    );
    assert!(with("aac").unwrap_err().to_string().contains("do not fill blocks of 2"));
}

#[test]
fn lengths_are_in_digits_and_ratios_in_bits() {
    let coded = custom("a=0,b=1,c=2").analyse_text("abcabc").unwrap();
    let stats = coded.stats();
    assert_eq!(coded.notation().to_string(), "012012");
    assert_eq!((stats.payload_bits, stats.fixed_length, stats.average_length), (Some(6), Some(1), Some(1.0)));
    assert!(close(stats.efficiency, 1.0) && close(stats.kraft_sum, 1.0) && close(stats.redundancy, 0.0));
    // 3^6 strings need 10 bits.
    assert!(close(stats.ratio, 10.0 / 48.0));
    assert_eq!(stats.total_bits, stats.table_bits.map(|table| table + 10));
}

#[test]
fn a_dummy_is_no_codeword() {
    let coded = huffman("radix", "3").analyse_text("aabbcd").unwrap();
    assert_eq!(coded.decode("120").unwrap_err().to_string(), "no codeword starts with 20, read from digit 1");
}

#[test]
fn the_samples_are_true() {
    let stats = |name: &str, plain: bool| {
        let mut request = samples::find(name).unwrap().request().unwrap();
        request.options = if plain { Options::defaults(registry::default_codec()) } else { request.options };
        Analysis::new(&request, &Monitor::default()).unwrap().stats
    };
    let length = |name, plain| stats(name, plain).average_length.unwrap();
    let [typed, best] = [false, true].map(|plain| stats("typed-code", plain).payload_bits.unwrap());
    for (name, claim) in [
        ("typed-code", format!("take {typed} bits, where Huffman's take {best}.")),
        (
            "pairs",
            format!(
                "need {:.1} bits each. In pairs they need {:.4},",
                length("pairs", true),
                length("pairs", false)
            ),
        ),
        ("pairs", format!("entropy of {:.3}.", stats("pairs", false).entropy.unwrap())),
        ("below-one-bit", format!("{:.3} bits each", length("below-one-bit", false))),
    ] {
        assert!(samples::find(name).unwrap().about.contains(&claim), "{name} should say: {claim}");
    }
}

#[test]
fn custom_without_a_code_shows_a_stand_in_that_w_edits() {
    let mut driver = Driver::on("abca");
    driver.keys("acustom<Enter>").shows("Custom tree").shows("No code has been typed").shows("32 → 8 bits");
    driver.keys("w").shows("Code table").shows("a=00 b=01 c=10");
    driver
        .keys("<C-u>a=0 b=01 c=11")
        .shows("not prefix-free: a=0 starts b=01")
        .keys("<Enter>")
        .shows("32 → 6 bits");
}

#[test]
fn tab_turns_the_weights_into_a_code_table() {
    let mut driver = Driver::on("aab");
    driver.keys("w").shows("a=2 b=1").keys("<Tab>").shows("a=1 b=0").shows("Huffman tree");
    driver.keys("<End>1").shows("Custom tree").shows("24 → 4 bits").keys("<C-z>").shows("Huffman tree");
}

#[test]
fn the_panes_show_blocks_dummies_and_equal_words() {
    let on = |text, key, value| {
        let mut launch = test_support::driver::launch(Some(String::from(text).into()));
        launch.request.options =
            if key == "code" { code_alone(value).options } else { launch.request.options };
        launch.request.options.set(key, value).unwrap();
        Driver::new(launch, (100, 30), true)
    };
    on("abcdabe", "block", "2")
        .shows("7 characters in 4 blocks")
        .keys("gl")
        .shows("▸cd")
        .keys("d")
        .shows("cd");
    on("aabbcd", "radix", "3").shows("∅").shows("digits/symbol").shows("48 bits → 8 digits");
    on("abc", "code", "a=0 b=0 c=1").shows("a=b");
}
