//! The working and the captions of arithmetic coding, ANS and the integer codes.

use num_bigint::BigUint;
use num_rational::Ratio;
use serde_json::Value;

use crate::cli::{report, run};

const TENTHS: &str = "--codec arithmetic --weights a=0.5,b=0.3,c=0.2 --steps";
const EIGHTHS: &str = "--codec ans --weights a=3,b=3,c=2 --steps";

fn column(report: &Value, key: &str) -> Vec<String> {
    report["working"]["rows"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row[key].as_str().unwrap().into())
        .collect()
}

fn caption(report: &Value, step: usize) -> &str {
    report["steps"][step]["caption"].as_str().unwrap()
}

/// A decimal or a fraction.
fn number(text: &str) -> Ratio<BigUint> {
    match text.strip_prefix("0.") {
        Some(digits) => format!("{digits}/1{}", "0".repeat(digits.len())).parse().unwrap(),
        None => text.parse().unwrap(),
    }
}

#[test]
fn every_step_of_the_decoder_works_on_the_typed_number() {
    let long = format!("0.{}", "2572167752".repeat(40));
    for (typed, exact) in [
        ("0.2572167752", "0.2572167752"),
        ("0,2572167752", "0.2572167752"),
        (&long, &long),
        ("12345678901234567890/98765432109876543211", "12345678901234567890/98765432109876543211"),
        ("0.0100000111011000111101010110100111b", "4418950567/17179869184"),
        ("0100000111011000111101010110100111", "4418950567/17179869184"),
    ] {
        let decoded = report(&format!("decode {TENTHS} --set length=30 --text {typed}"), b"");
        let mut value = number(exact);
        assert_eq!(column(&decoded, "value").len(), 30);
        for (shown, symbol) in column(&decoded, "value").iter().zip(column(&decoded, "symbol")) {
            assert_eq!(number(shown), value, "{typed}");
            let shares = [("c", "0.8", "0.2"), ("b", "0.5", "0.3"), ("a", "0", "0.5")];
            let (name, start, width) = shares.into_iter().find(|share| number(share.1) <= value).unwrap();
            assert_eq!(symbol, name);
            value = (value - number(start)) / number(width);
        }
        assert_eq!(decoded["encoded"], typed);
    }
    let decoded = report(&format!("decode {TENTHS} --set length=2 --text 0.2572167752"), b"");
    assert_eq!(
        caption(&decoded, 1),
        "0.5 ≤ 0.5144335504 < 0.8, so write b. Then value = (0.5144335504 − 0.5) / 0.3 = 0.048111…."
    );
}

#[test]
fn a_long_number_at_the_start_of_a_share_belongs_to_that_share() {
    let typed = format!("0.8{}", "0".repeat(60));
    assert_eq!(report(&format!("decode {TENTHS} --set length=3 --text {typed}"), b"")["decoded"], "caa");
}

#[test]
fn the_exact_working_narrows_each_chunk_afresh() {
    let text = "bacbbcaabcacbbacabcbcaab".repeat(2);
    let encoded = report(&format!("explain {TENTHS} --set chunk=20 --text {text}"), b"");
    assert_eq!(
        caption(&encoded, 3),
        "b has the range [0.5, 0.8): low = 0.62 + 0.03 × 0.5 = 0.635, high = 0.62 + 0.03 × 0.8 = 0.644. \
         It costs 1.74 bits."
    );
    let [width, low, high] = ["width", "low", "high"].map(|key| column(&encoded, key));
    assert_eq!(column(&encoded, "symbol").concat(), text);
    for (row, width) in width.iter().enumerate() {
        let expected =
            if row % 20 == 0 { number("1") } else { number(&high[row - 1]) - number(&low[row - 1]) };
        assert_eq!(number(width), expected, "row {row}");
    }
}

#[test]
fn a_working_of_huge_numbers_is_cut_with_a_note() {
    let weights = format!("a=1,b=2,c={}", "7".repeat(150));
    let encoded = report(&format!("explain --codec arithmetic --weights {weights} --steps -"), &[b'a'; 100]);
    let rows = column(&encoded, "low").len();
    assert!((10..100).contains(&rows));
    assert!(encoded["notes"].to_string().contains(&format!("rows past {rows} are left out")));
}

#[test]
fn the_integer_decoder_shifts_the_bits_into_its_tag() {
    let settings = "--codec arithmetic-int --weights a=5,b=2,c=3 --set precision=6 --steps";
    let encoded = report(&format!("explain {settings} --text bbac"), b"");
    assert_eq!(column(&encoded, "bits"), ["", "1", "0", "", "", "", "", "011", "", "", ""]);
    assert_eq!(
        caption(&encoded, 0),
        "For b, size = 63 − 0 + 1 = 64, low = 0 + ⌊64 × 5/10⌋ = 32, high = 0 + ⌊64 × 7/10⌋ − 1 = 43. \
         It costs 2.32 bits."
    );
    assert_eq!(
        caption(&encoded, 1),
        "E2, as both start with 1: send 1. low = 2 × (32 − 32) = 0, high = 2 × (43 − 32) + 1 = 23."
    );
    let decoded = report(&format!("decode {settings} --set length=4 --text 100110111"), b"");
    for key in ["action", "low", "high"] {
        assert_eq!(column(&decoded, key), column(&encoded, key));
    }
    assert_eq!(column(&decoded, "tag"), ["38", "13", "27", "27", "23", "14", "14", "28", "28", "24", "16"]);
}

#[test]
fn renormalised_ans_encodes_from_the_last_symbol_and_decodes_from_the_first() {
    let encoded = report(&format!("explain {EIGHTHS} --text abc"), b"");
    assert_eq!(column(&encoded, "symbol"), ["c", "b", "a"]);
    assert_eq!(column(&encoded, "before"), ["128", "134", "180"]);
    assert_eq!(column(&encoded, "after"), ["134", "180", "240"]);
    assert_eq!(column(&encoded, "bits"), ["00", "0", "0"]);
    assert!(caption(&encoded, 0).contains("keep 32. Then x = ⌊32/2⌋ × 8 + 6 + 32 mod 2 = 134."));
    assert!(
        caption(&encoded, 3)
            .starts_with("The last state is sent first, as x − L = 240 − 128 = 112 in 7 bits.")
    );

    let decoded = report(&format!("decode {EIGHTHS} --set length=3 --text 11100000000"), b"");
    assert_eq!(column(&decoded, "symbol"), ["a", "b", "c"]);
    assert_eq!(column(&decoded, "before"), ["240", "180", "134"]);
    assert_eq!(column(&decoded, "slot"), ["0", "4", "6"]);

    let first_step = run(&format!("explain {EIGHTHS} --text abc --step 0"), b"").out;
    for part in ["For c, 128 ≥ 64", "Encoded so far: 2 bits\n  00\n  c\n"] {
        assert!(first_step.contains(part), "{part}: {first_step}");
    }
    assert!(!first_step.contains("180"));
}

#[test]
fn textbook_ans_decodes_the_last_symbol_first() {
    let decoded = report(&format!("decode {EIGHTHS} --set renormalise=false --set length=5 --text 269"), b"");
    assert_eq!(decoded["decoded"], "bacbb");
    assert_eq!(column(&decoded, "symbol").concat(), "bbcab");
    assert!(caption(&decoded, 0).starts_with("The state is 269."));
    assert_eq!(caption(&decoded, 1), "slot = 269 mod 8 = 5: write b. x = ⌊269/8⌋ × 3 + 5 − 3 = 101.");
}

#[test]
fn textbook_ans_has_every_state_between_its_checkpoints() {
    let text = format!("{}a", "b".repeat(99)).repeat(90);
    let settings = "--codec ans --weights a=1,b=99 --set renormalise=false --steps";
    let encoded = report(&format!("explain {settings} -"), text.as_bytes());
    let mut states = column(&encoded, "after");
    assert_eq!(column(&encoded, "before")[1..], states[..8999]);
    let decoded = report(&format!("decode {settings} --set length=9000 --text {}", states[8999]), b"");
    states.reverse();
    assert_eq!(column(&decoded, "before"), states);
}

#[test]
fn a_table_of_tokens_gives_each_symbol_its_cost() {
    for codec in ["arithmetic", "arithmetic-int", "ans --set renormalise=false"] {
        let command = format!("explain --codec {codec} --weights a=0.5,b=0.25,c=0.25 --text ab");
        let tokens = &report(&format!("{command} --steps"), b"")["tokens"];
        assert_eq!([&tokens[0]["ideal_bits"], &tokens[1]["ideal_bits"]], [1.0, 2.0], "{codec}");
        let csv = run(&format!("{command} --format csv"), b"").out;
        let costs: Vec<&str> = csv.lines().map(|line| line.rsplit(',').next().unwrap()).collect();
        assert_eq!(costs, ["ideal_bits", "1", "2", ""], "{codec}");
        for format in ["text", "tabular"] {
            let table = run(&format!("{command} --format {format}"), b"").out;
            assert!(
                table.contains("bits written") && table.contains(" 1.00") && table.contains(" 2.00"),
                "{table}"
            );
        }
    }
}

#[test]
fn a_report_at_a_shift_has_only_the_bits_written_by_then() {
    // In this sample c brings the first shift, which writes 1, and b then brings one that writes 10.
    let at_step = |step: usize| run(&format!("explain --sample registers --step {step}"), b"").out;
    assert!(at_step(1).contains("No bit is written yet"));
    assert!(at_step(2).contains("Encoded so far: 1 bit\n  1\n  ac\n"));
    assert!(at_step(5).contains("Encoded so far: 3 bits\n  1  10\n  ac b\n"));
}

#[test]
fn a_number_is_taken_apart_in_both_directions() {
    let encoded = report("explain --codec golomb --set m=5 --steps --text 14,1", b"");
    assert_eq!(
        ["q", "r", "quotient", "remainder", "word"].map(|key| column(&encoded, key).remove(0)),
        ["2", "4", "110", "111", "110111"]
    );
    assert!(
        caption(&encoded, 1).starts_with("1 = 0 × 5 + 1.") && caption(&encoded, 1).ends_with("write 0 01.")
    );
    let decoded =
        report("decode --codec elias --set kind=omega --set from=0 --steps --text 10110110010000", b"");
    assert_eq!(column(&decoded, "word"), ["1011011001000", "0"]);
    assert_eq!(column(&decoded, "number"), ["99", "0"]);
    assert!(caption(&decoded, 0).ends_with("Write 1100100₂ − 1 = 99."));
}
