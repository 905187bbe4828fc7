//! What holds for the working of every codec, in both directions.

use bitlens::{Coder, WorkedTable};

const NUMBERS: &str = "12 40 8 200 200 200 7 12";

/// The keys that programs may rely on: the codecs, the encoder's columns, and the decoder's.
const FIXED_KEYS: &[(&str, &str, &str)] = &[
    ("huffman", "first second sum", "bits symbol"),
    ("shannon-fano", "left right", "bits symbol"),
    ("shannon shannon-fano-elias", "symbol sum length word", "bits symbol"),
    ("fgk vitter", "symbol bits", "bits symbol"),
    ("rle rle-signed rle-escape rle-byte rle-bit bit-runs zero-runs", "text token", "token text"),
    ("lz77 lzss lzh", "buffer ahead token", "token text"),
    ("lz78 lz-binary", "phrase token index", "token phrase index"),
    ("lzw", "phrase next token index entry", "token phrase index entry"),
    ("arithmetic", "symbol width low high", "value symbol"),
    ("arithmetic-int", "action low high bits", "action low high bits tag"),
    ("ans", "symbol before after bits", "before slot symbol after"),
    ("elias golomb", "number word", "word number"),
    ("bwt", "rotation last", "row symbol"),
    ("mtf", "symbol list token", "token list symbol"),
    ("round", "value prediction sent restored", "sent prediction restored"),
];

/// The encoder's working and the decoder's.
fn workings(codec: &str) -> [WorkedTable; 2] {
    let coded = Coder::new(codec).unwrap().analyse_text(NUMBERS).unwrap();
    [coded.working().unwrap(), coded.decode_working(&coded.notation().to_string()).unwrap()]
}

#[test]
fn every_codec_has_a_filled_working_in_both_directions() {
    for codec in Coder::codecs() {
        for working in workings(codec.id()) {
            assert!(!working.rows.is_empty() && !working.is_cut, "{}", codec.id());
            for row in &working.rows {
                assert!(row.iter().any(|cell| !cell.is_empty()), "{} has a blank row", codec.id());
            }
            for (index, key) in working.columns.iter().enumerate() {
                assert!(!working.columns[..index].contains(key), "{} has {key} twice", codec.id());
            }
        }
    }
}

#[test]
fn the_fixed_keys_are_there() {
    for (codecs, encoding, decoding) in FIXED_KEYS {
        for codec in codecs.split(' ') {
            for (working, keys) in workings(codec).iter().zip([encoding, decoding]) {
                for key in keys.split(' ') {
                    assert!(working.column(key).is_some(), "{codec} lacks {key}");
                }
            }
        }
    }
}

#[test]
fn a_long_working_says_that_it_is_cut() {
    let working = Coder::new("mtf").unwrap().analyse_text(&"ab".repeat(40_000)).unwrap().working().unwrap();
    assert!(working.is_cut);
    assert_eq!(working.rows.len(), 65_536);
}

#[test]
fn coefficients_before_a_slip_are_not_passed_off_as_values() {
    let arguments = ["decode", "--codec", "wavelet", "--text", "67 21 3 x", "--steps", "--format", "json"];
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_bitlens")).args(arguments).output().unwrap();
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["decoded"], "");
    assert!(String::from_utf8_lossy(&output.stderr).contains("token 4"));
}

fn report(arguments: &[&str]) -> String {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_bitlens")).args(arguments).output().unwrap();
    let words: Vec<&str> = str::from_utf8(&output.stdout).unwrap().split_whitespace().collect();
    words.join(" ")
}

#[test]
fn a_worked_solution_holds_the_working() {
    let merges = report(&["explain", "--weights", "a=0.5 b=0.3 c=0.2", "--steps"]);
    assert!(merges.contains("S0 code │ S1 code") && merges.contains(" b 0.3┐ 11 "), "{merges}");
    let words = report(&["decode", "--code", "a=0,b=10,c=11", "--text", "10011", "--steps"]);
    assert!(words.contains("bits symbol 10 b 0 a 11 c"), "{words}");
    let rotations = report(&["explain", "--codec", "bwt", "--text", "banana", "--steps"]);
    assert!(rotations.contains("0 abanan n 1 anaban n"), "{rotations}");
}

#[test]
fn haar_captions_are_true_sums() {
    let exact =
        report(&["explain", "--codec", "wavelet", "--set", "step=0", "--text", "9 7 3 5", "--only=steps"]);
    assert!(exact.contains("(8 + 4) / 2 = 6"), "{exact}");
    assert!(exact.contains("(3 − 5) / 2 = −1."), "{exact}");
    let rounded = report(&[
        "decode",
        "--codec",
        "wavelet",
        "--set",
        "step=4",
        "--text",
        "59 -16 9 -47 4 -4 0",
        "--only=steps",
    ]);
    assert!(rounded.contains("59 × 1.41 ≈ 83.44"), "{rounded}");
}

#[test]
fn the_textbooks_jpeg_block_is_worked_in_order_and_nothing_twice() {
    let solution = report(&["explain", "--sample", "jpeg-block", "--steps"]);
    let mut rest = solution.as_str();
    for part in [
        "52 55 61 66 70 61 64 73",
        "−76 −73 −67 −62 −58 −67 −64 −55",
        "−415 −30 −61 27 56 −20 −2 0",
        "16 11 10 16 24 40 51 61",
        "−26 −3 −6 2 2 −1 0 0",
        "−26 −3 0 −3 −2 −6 2 −4 1 −3 1 1 5 1 2 −1 1 −1 2 0 0 0 0 0 −1 −1",
        "5 zeros, -1 5/1 1111010 0",
        "62 65 57 60 72 63 60 82",
        "110 00101 01 00 11011 00",
        "1111010 0 00 0 1010",
    ] {
        assert_eq!(solution.matches(part).count(), 1, "{part} in {solution}");
        rest = rest.split_once(part).unwrap_or_else(|| panic!("{part} is out of order in {solution}")).1;
    }
}
