//! Flipped bits on the command line and in the explorer, and weight files in the opener.

use std::collections::BTreeSet;
use std::sync::Arc;

use assert_cmd::cargo::cargo_bin_cmd;
use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry::{self, CODECS};
use bitlens::internals::input::samples;
use bitlens::internals::study::damage::{Sweep, Trial};
use serde_json::{Value, json};
use test_support::driver::Driver;
use test_support::random::Random;

fn analyse(codec: &str, settings: &[(&str, &str)], text: &str) -> Arc<Analysis> {
    let mut options = Options::defaults(registry::find(codec).unwrap());
    settings.iter().for_each(|(key, value)| options.set(key, value).unwrap());
    let request = Request { content: Some(text.to_owned().into()), ..Request::new(options) };
    Arc::new(Analysis::new(&request, &Monitor::default()).unwrap())
}

fn run(args: &str) -> assert_cmd::assert::Assert {
    cargo_bin_cmd!("bitlens").arg("damage").args(args.split(' ')).assert()
}

fn report(args: &str) -> Value {
    serde_json::from_slice(&run(&format!("--format json {args}")).success().get_output().stdout).unwrap()
}

/// Flips each bit, decodes everything, and compares the texts from both ends.
fn assert_sweep_is_naive(analysis: &Arc<Analysis>, text: &str) {
    let trial = Trial::new(Arc::clone(analysis), &Monitor::default()).unwrap();
    let damage = |bit: u64| {
        let decoded = trial.flip(&BTreeSet::from([bit]), 0, &Monitor::default()).unwrap().decoded.text();
        let start = text.chars().zip(decoded.chars()).take_while(|(a, b)| a == b).count();
        let ends = text[start..].chars().rev().zip(decoded[start..].chars().rev());
        text.len() - start - ends.take_while(|(a, b)| a == b).count()
    };
    let all: Vec<usize> = (0..trial.bits().len()).map(damage).collect();
    let worst = all.iter().copied().max().unwrap();
    let first = all.iter().position(|&damage| damage == worst).unwrap() as u64;
    let mean = all.iter().sum::<usize>() as f64 / all.len() as f64;
    let sweep = Sweep::of(analysis, &Monitor::default()).unwrap();
    assert_eq!(
        (sweep.worst, sweep.mean()),
        (Some((worst, first)), Some(mean)),
        "{:?} on {text}",
        analysis.options().unwrap()
    );
}

#[test]
fn trying_all_bits_agrees_with_flipping_each() {
    let mut random = Random(4);
    for round in 0..200 {
        let letters = 1 + random.below(9);
        let mut text = String::new();
        for _ in 0..=random.below(16) {
            let most = 1 + random.below(letters);
            let letter = char::from(b'a' + random.below(most) as u8);
            text.extend(std::iter::repeat_n(letter, *random.pick(&[1, 1, 1, 2, 9])));
        }
        for codec in ["huffman", "shannon-fano", "shannon", "shannon-fano-elias"] {
            assert_sweep_is_naive(&analyse(codec, &[], &text), &text);
        }
        assert_sweep_is_naive(&analyse("huffman", &[("block", "2")], &text), &text);
        for codec in ["fixed", "comma"] {
            assert_sweep_is_naive(&analyse(codec, &[("zero", ["left", "right"][round % 2])], &text), &text);
        }
    }
}

#[test]
fn a_code_that_never_falls_back_into_step_is_still_swept_in_one_pass() {
    let code = [("code", "a=0,b=10,c=11")];
    let short = format!("a{}", "c".repeat(40));
    assert_sweep_is_naive(&analyse("custom", &code, &short), &short);
    let long = analyse("custom", &code, &format!("a{}", "c".repeat(300_000)));
    assert_eq!(Sweep::of(&long, &Monitor::default()).unwrap().worst, Some((300_001, 0)));
}

#[test]
fn bits_that_are_no_codeword_become_one_replacement_character() {
    for (args, decoded, damaged) in [
        ("--code a=0,b=10,c=11 --text abcaa --flip 0", "cacaa", 2),
        ("--code a=0,b=10,c=11 --text abcaa --flip 6", "abca\u{FFFD}", 1),
        ("--code a=0,b=10,c=11 --text abcaa --flip 2 --flip 4", "acbaa", 2),
        ("--codec fixed --text abcde --flip 6", "ab\u{FFFD}de", 1),
        ("--codec comma --text aaabbca --flip 6", "aaab\u{FFFD}a", 2),
        ("--set block=2 --text aaabaaab --flip 0", "ababaaab", 1),
        ("--set block=2 --codec fixed --weights a=1,b=1 --text aaaa --flip 0", "baaa", 1),
        ("--codec rle --text aaaaa --flip 7", "aaaa", 1),
    ] {
        let report = report(args);
        assert_eq!((&report["decoded"], &report["damaged"]), (&json!(decoded), &json!(damaged)), "{args}");
    }
}

#[test]
fn every_codec_takes_any_flip() {
    let text = "мама мыла раму 000011";
    for codec in CODECS.iter().filter(|codec| codec.id != "custom") {
        let analysis = analyse(codec.id, &[], if codec.is_lossless() { text } else { "Sos, sos" });
        let trial = Trial::new(Arc::clone(&analysis), &Monitor::default()).unwrap();
        assert!(
            trial.flip(&BTreeSet::new(), 0, &Monitor::default()).unwrap().damaged.is_empty(),
            "{}",
            codec.id
        );
        let sweep = Sweep::of(&analysis, &Monitor::default()).unwrap();
        let (worst, bit) = sweep.worst.unwrap();
        assert_eq!(sweep.bits, trial.bits().len(), "{}", codec.id);
        assert_eq!(
            trial.flip(&BTreeSet::from([bit]), 0, &Monitor::default()).unwrap().damaged.len(),
            worst,
            "{}",
            codec.id
        );
    }
}

#[test]
fn a_decoder_that_cannot_go_on_says_where() {
    let stopped = report("--codec lzss --text abab --flip 0")["stopped"].to_string();
    assert!(stopped.contains("token 1, at bit 0"), "{stopped}");
    // One flip turns the p after the count 9999 into a fifth digit.
    let swollen = report(&format!("--codec rle --text {}qqqq --flip 33", "p".repeat(9999)));
    assert!(swollen["stopped"].to_string().contains("the output would pass"), "{}", swollen["stopped"]);
}

#[test]
fn a_code_that_needs_look_ahead_is_damaged_too() {
    let report = |flag: &str| {
        let args = format!("--text bcca --code a=0,b=01,c=11 --format json {flag}");
        serde_json::from_slice::<serde_json::Value>(&run(&args).success().get_output().stdout).unwrap()
    };
    assert_eq!(report("--flip 1")["decoded"], "aacca");
    assert!(report("--flip 0")["stopped"].is_null() && report("--flip 0")["decoded"] == "ccca");
    assert!(report("--all")["worst"].as_u64() >= Some(1));
}

#[test]
fn what_cannot_be_damaged_is_refused_with_the_reason() {
    let long = format!("--codec adaptive --all --text {}", "abcdefgh".repeat(1000));
    for (args, status, reason) in [
        ("--text ab", 2, "--flip N"),
        ("--text ab --flip 2", 1, "there is no bit 2"),
        ("--weights a=1,b=2 --all", 2, "needs a message"),
        ("--text abc --set radix=3 --all", 2, "radix 3"),
        ("--text ab --code a=0,b=00 --flip 0", 1, "ambiguous"),
        (&long, 1, "limit of 100,000,000"),
    ] {
        let error = String::from_utf8(run(args).code(status).get_output().stderr.clone()).unwrap();
        assert!(error.contains(reason), "{error}");
    }
}

#[test]
fn the_sample_says_what_the_table_shows() {
    let rows = report("--sample comma-damage --all")["rows"].clone();
    assert_eq!(rows[0]["worst"], 1);
    let (comma, huffman) = (&rows[1], &rows[2]);
    let claim = format!(
        "at most {} symbols here, and up to {} with Huffman. The price: {} bits a symbol, not {}.",
        comma["worst"], huffman["worst"], comma["average_length"], huffman["average_length"]
    );
    assert!(samples::find("comma-damage").unwrap().about.ends_with(&claim), "{claim}");
}

#[test]
fn the_dialog_flips_by_key_and_click_and_follows_the_codec() {
    let mut driver = Driver::on("abracadabra");
    driver.keys("f").shows("bit 0 of 23").shows("1 flip").shows("back in step").shows("worst damage");
    driver.keys("ll ").shows("bit 2 of 23").shows("2 flips");
    driver.keys("<C-z>").shows("No bit is flipped");
    driver.click("bits      ", 12).shows("bit 1 of 23").shows("1 flip");
    let worst = report("--text abracadabra --all")["worst"].clone();
    driver.keys("<Enter>").shows(&format!("Damaged: {worst} of 11 characters"));
    for _ in CODECS.iter() {
        driver.keys("<C-n>G l").shows("Damage: ").resize(30, 8).resize(80, 24);
    }
}

#[test]
fn a_long_message_is_damaged_by_a_job() {
    Driver::on(&"abracadabra".repeat(10_000))
        .settle()
        .keys("fG ")
        .shows("of 110,000 characters")
        .shows("1.000");
}

#[test]
fn the_opener_asks_what_a_spreadsheet_is() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("w.CSV");
    std::fs::write(&path, "Буква;p\nа;0,5\nб;0,25\nв;0,25\n").unwrap();
    let asked = || {
        let mut driver = Driver::on("");
        driver.keys("<Esc>o").paste(path.to_str().unwrap()).keys("<Enter>").shows("Open w.CSV as");
        driver
    };
    asked().keys("<Enter>").shows("average 1.50 ").shows("column A ('Буква')");
    asked().keys("<Down><Enter>").shows("Буква;p");
}
