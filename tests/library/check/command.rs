//! `bitlens check`, and the samples that lead to it.

use assert_cmd::cargo::cargo_bin_cmd;
use bitlens::internals::input::samples;
use num_bigint::BigUint;
use serde_json::{Value, json};

/// The status, and all that was printed with its line breaks undone.
fn run(args: &[&str]) -> (i32, String) {
    let run = cargo_bin_cmd!("bitlens").arg("check").args(args).output().unwrap();
    let printed = String::from_utf8([run.stdout, run.stderr].concat()).unwrap();
    (run.status.code().unwrap(), printed.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[track_caller]
pub fn says(args: &[&str], status: i32, phrase: &str) {
    let (found, printed) = run(args);
    assert!(found == status && printed.contains(phrase), "{found}: {printed}");
}

pub fn report(args: &[&str]) -> Value {
    let run = cargo_bin_cmd!("bitlens").args(["check", "--format", "json"]).args(args).assert().success();
    serde_json::from_slice(&run.get_output().stdout).unwrap()
}

#[test]
fn faults_are_named_in_plain_words() {
    let weighted = |weights, code, phrase| says(&["--weights", weights, "--code", code], 0, phrase);
    says(&["--code", "a=0,b=1,c=01"], 0, "a = 0 is the start of c = 01");
    says(&["--code", "a=10,b=0,c=10"], 0, "a and c have the same codeword, 10");
    says(&["--code", "0 1 20 21"], 0, "8/9 ≈ 0.8889 in base 3");
    says(&["--code", "0 10", "--bits", "010 11"], 0, "None gets past bit 3, where 11 is left");
    weighted("5 1 1", "10 0 11", "A is heavier than B, yet its codeword 10 is 1 bit longer");
    weighted("5 1 1", "0 10 110", "Only 0 ever follows the start 11");
    weighted("5 6", "0 10", "The fork at 1 has one child, so B could be shorter.");
    weighted("5 6 7 8", "00 10 11 01", "merges A (5) with D (8), while the lighter B (6) is waiting");
    weighted("5 6 7 8", "00 10 11 01", "groups D (8) with A (5) and leaves out C (7)");
    weighted("15 7 6 6 5", "0 100 101 110 111", "moving B across is more even: 17 against 22");
    weighted("1 1 1", "0 1 01", "but ambiguous");
    weighted("7", "00", "A lone symbol needs only one bit");
    says(&["--code", "\u{1b}=0,b=0"], 0, "0x1B and b");
}

#[test]
fn the_status_follows_the_requirement() {
    says(&["--code", "0 01 11", "--require", "decodable"], 0, "look ahead");
    says(&["--code", "0 01 11", "--require", "prefix-free"], 1, "error: the code is not prefix-free");
    says(&["--code", "0 0", "--require", "decodable"], 1, "not uniquely decodable");
    says(&["--sample", "not-huffman", "--require", "optimal"], 0, "No code does better");
    says(&["--sample", "not-huffman", "--require", "optimal,huffman"], 1, "not a Huffman code");
    says(&["--code", "0 1", "--require", "optimal"], 2, "needs --weights or a message");
    says(&["--code", "0 1", "--require", "huffman"], 0, "for some weights");
    says(&["--code", "0 10", "--require", "huffman"], 1, "not a Huffman code");
    says(&["--text", "abc"], 2, "--code");
    says(&["--code", "0 10", "--bits", "| 0 | 1:0 | 11 |"], 0, "None gets past bit 3, where 11 is left");
    says(&["--code", "0 10", "--bits", "[0, 10, 11]"], 0, "None gets past bit 3, where 11 is left");
    says(&["--code", "0 1", "--bits", "01x"], 1, "'x', at bit 2");
}

#[test]
fn symbols_are_matched_with_their_weights() {
    says(&["--text", "abc", "--code", "a=0,b=1"], 1, "the code has no codeword for 'c'");
    let spare = report(&["--text", "ab", "--code", "a=0,b=10,z=11"]);
    assert!(spare["optimal"] == false && spare["notes"][0].as_str().unwrap().contains("'z'"));
    says(&["--weights", "5 6 7 8", "--code", "z=00 y=10 x=11 w=01"], 0, "merges z (5) with w (8)");
    let pairs = report(&["--weights", "a=3 b=1", "--set", "block=2", "--code", "aa=0 ab=10 ba=110 bb=111"]);
    assert!(pairs["average_length"] == 27.0 / 32.0 && pairs["reproduce"]["options"]["block"] == "2");
    assert_eq!(report(&["--text", "xyyz", "--code", "10 0 11"])["optimal"], true);
    assert_eq!(report(&["--text", "Aa b", "--fold-case", "--code", "A=0 space=10 b=11"])["huffman"], true);
    assert_eq!(
        report(&["--text", "aaa", "--code", "a=0"])["reproduce"],
        json!({"codec": "huffman", "options": {}})
    );
}

#[test]
fn the_plainest_options_are_given() {
    let recipe = |weights, code| report(&["--weights", weights, "--code", code])["reproduce"].clone();
    assert_eq!(
        recipe("15 7 6 6 5", "11 10 01 001 000"),
        json!({"codec": "shannon-fano", "options": {"zero": "right"}})
    );
    assert_eq!(recipe("3 2 1", "1 01 001"), json!({"codec": "comma", "options": {}}));
    assert_eq!(recipe("1 1 1", "0 1 2"), json!({"codec": "huffman", "options": {"radix": "3"}}));
    assert_eq!(recipe("5 6 7 8", "00 10 11 01"), Value::Null);
}

#[test]
fn the_radix_binds_where_it_is_given() {
    let four = ["--weights", "4 2 1 1", "--code", "A=0,B=1,C=2,D=3", "--require", "optimal"];
    says(&four, 0, "Not binary: a codeword holds the digit 3");
    says(&[&four[..], &["--set", "radix=2"]].concat(), 1, "'C' is '2', but radix=2 has no digit above 1");
    says(&[&four[..], &["--set", "radix=4"]].concat(), 0, "No code in base 4 does better");
    assert_eq!(report(&four)["radix_inferred"], true);
    says(
        &["--sample", "ternary", "--code", "01,10,11,000,001", "--require", "optimal"],
        1,
        "1.5 will do in base 3",
    );
    says(&["--code", "0 1", "--set", "radix=3"], 0, "2/3 ≈ 0.6667 in base 3");
    says(&["--code", "0 1", "--set", "ties=last"], 2, "check takes radix, max-length and block");
}

#[test]
fn a_code_is_optimal_within_the_limit() {
    let limited = |code, status, phrase| {
        says(&["--sample", "limited", "--code", code, "--require", "optimal"], status, phrase)
    };
    limited("100,101,110,111,00,01", 0, "No code within max-length=3 does better");
    limited("0000,0001,001,01,10,11", 1, "A = 0000 is too long");
    limited("000,001,010,011,100,11", 1, "100 where 90 will do within max-length=3");
}

#[test]
fn huffman_is_preferred_unless_another_codec_is_named() {
    let args = ["--weights", "5 3 1", "--code", "0 10 11"];
    let with = |codec| [&args[..], &["--codec", codec]].concat();
    assert_eq!(report(&args)["reproduce"]["codec"], "huffman");
    assert_eq!(report(&with("shannon-fano"))["reproduce"]["codec"], "shannon-fano");
    says(&with("fixed"), 0, "No options of Fixed were found");
    says(&with("lzw"), 2, "builds no code table");
    assert_eq!(report(&["--weights", "9 1 1 1", "--code", "00 01 10 11"])["reproduce"]["codec"], "fixed");
    says(&["--weights", "5 8 6 7", "--code", "00 01 10 11"], 0, "These are Huffman's lengths");
}

#[test]
fn an_incomplete_code_is_nobodys_answer() {
    let args = ["--text", "abc", "--code", "a=0,b=1", "--format", "json"];
    says(&args, 1, r#""optimal": false, "huffman": false, "shannon_fano": false, "reproduce": null"#);
}

#[test]
fn the_readings_of_10000_bits_are_counted_exactly() {
    let (mut count, mut next) = (BigUint::from(1_u8), BigUint::from(1_u8));
    for _ in 0..10_000 {
        (count, next) = (next.clone(), count + next);
    }
    let args = ["--sample", "ambiguous", "--bits", &"1".repeat(10_000), "--format", "json"];
    says(&args, 0, &format!("\"parse_count\": {count},"));
    says(&args[..4], 0, "× 10^2089 readings. The first 100:");
}

#[test]
fn the_samples_tell_the_truth() {
    for (name, claim, verdict) in [
        ("ambiguous", "01 has two readings", "01 has two readings"),
        ("ambiguous", "011011 has 13", "011011 has 13 readings"),
        ("kraft", "3/4", "3/4 = 0.75"),
        ("kraft", "6 bits", "111011 has two readings"),
        ("wasteful", "89 bits where 87", "89 where 87 will do"),
        ("not-huffman", "52 bits", "52 in all. No code does better"),
        ("not-huffman", "pair A with D", "merges A (5) with D (8)"),
        ("whose-ties", "just as right", "--codec huffman --set ties=last --set left=heavier"),
    ] {
        assert!(samples::find(name).unwrap().about.contains(claim), "{name}");
        says(&["--sample", name, "--bits", "011011"], 0, verdict);
    }
}
