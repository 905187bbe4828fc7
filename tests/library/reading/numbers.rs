//! Lists and grids of numbers as people paste them, in messages and in notations.

use assert_cmd::Command;
use bitlens::internals::analysis::readings::{self, Decoded};
use bitlens::internals::analysis::{Analysis, CodedText, Request, decoding};
use bitlens::internals::base::{Error, Monitor};
use bitlens::internals::codec::{Options, Output, pack, unpack};
use bitlens::internals::families::registry::CODECS;
use bitlens::{Coder, Unit};
use test_support::random::Random;

use crate::coding::{coded, coder, encoded};

/// Each is the list 9, −7, 3, 5.
const LISTS: &[&str] = &[
    "9 -7 3 5",
    "9, -7, 3, 5,",
    "9; -7; 3; 5;",
    "[9, -7, 3, 5]",
    "(9,-7,3,5).",
    "{9 -7 3 5}",
    "⟨9, −7, 3, 5⟩",
    "[9, -7, 3, 5",
    "(9)(-7)(3)(5)",
    "[9; -7; 3; 5]",
    "+9 –7 +3 5.",
    "9\u{A0}—7\u{A0}3\u{202F}5",
    "9.0 -7.00 3. 5.0.",
    "9.000000000000000000e+00 -7e0 0.3e1 5",
    "9,0; -7; 3,0; 5",
    "\"9\",\"-7\",\"3\",\"5\"",
    "['9', '-7', '3', '5']",
    "«9 -7 3 5»",
    "`9 -7 3 5`",
    "9, -7, 3 and 5.",
    "9, -7, 3 и 5",
    "9\n-7\n3\n5\n",
    "9\r-7\r3\r5\r",
    "9 |\n-7 |\n3 |\n5 |",
    "\u{FEFF}9\t-7\t3\t5\r\n",
    "```python\n[9, -7, 3, 5]\n```\n",
    "| 9 | -7 | 3 | 5 |\n|---|---|---|---|",
    "$[9, -7, 3, 5]$",
    "x = [9, -7, 3, 5];",
    "x=9 -7 3 5",
    "Задача 3. 9 -7 3 5",
    "x <- c(9, -7, 3, 5)",
    "int x[4] = {9, -7, 3, 5};",
    "array([ 9., -7.,\n        3.,  5.])",
    "x = np.array([9, -7, 3, 5], dtype=np.int8)",
    "{\"signal\": [9, -7, 3, 5]}",
    "Сигнал: 9 -7 3 5",
    "n = 4\n9 -7 3 5",
    "Saved 2024-01-05 12:30 by hand\n9\n-7\n3\n5",
    "n = 4\n9\n-7\n3\n5",
    "value\n9\n-7\n3\n5",
    "signal,9,-7,3,5",
    "Exercise 3: transform this signal\n\n9 -7 3 5",
];

/// Each has the rows 1, 2, 3 and 4, 5, 6.
const GRIDS: &[&str] = &[
    "1 2 3\n4 5 6",
    "1,2,3\r\n4,5,6\r\n",
    "1;2;3;\r4;5;6;\r",
    "1\t2\t3\u{2028}4\t5\t6",
    ",1,2,3,,\n,,,,,\n,4,5,6,,\n",
    "[[1,2,3],[4,5,6]]",
    "[[1 2 3]\n [4 5 6]]",
    "[[1 2\n  3]\n [4 5\n  6]]",
    "[\n\t[1, 2, 3],\n\t[4, 5, 6],\n]",
    "array([[1, 2, 3],\n       [4, 5, 6]], dtype=uint8)",
    "{{1, 2, 3}, {4, 5, 6}}",
    "(1, 2, 3), (4, 5, 6)",
    "[1 2 3; 4 5 6]",
    "A = [1,2,3;4,5,6];",
    "[1, 2, 3;\n 4, 5, 6]",
    "A =\n\n   1   2   3\n   4   5   6\n",
    "⎡1 2 3⎤\n⎣4 5 6⎦",
    "\\begin{bmatrix} 1 & 2 & 3 \\\\ 4 & 5 & 6 \\end{bmatrix}",
    "\"1\";\"2\";\"3\"\n\"4\";\"5\";\"6\"",
    "\"1,2,3\"\n\"4,5,6\"",
    "\"1,0\",2,3\n4,\"5,0\",6",
    "1,0;2,0;3,0\n4,0;5,0;6,0",
    "1,0\t2\t3\n4\t5,0\t6",
    "sep=;\n1;2;3\n4;5;6",
    "Block 7\n1;2;3\n4;5;6",
    "Block 7;;\n;;\nx1;x2;x3\n1;2;3\n4;5;6",
    ",a,b,c\nr1,1,2,3\nr2,4,5,6",
    "| a | b | c |\n|:-:|:-:|:-:|\n| **1** | 2 | 3 |\n| 4 | 5 | 6 |",
    "1 | 2 | 3\n--- | --- | ---\n4 | 5 | 6",
    "+---+---+---+\n| 1 | 2 | 3 |\n+---+---+---+\n| 4 | 5 | 6 |\n+---+---+---+",
    "1 2 3\n4 5 6\n\nSource: lecture 3\n",
    "Πίνακας 1\n```\n1 2 3\n4 5 6\n```",
];

fn request(settings: &str) -> Request {
    let mut words = settings.split(' ');
    let id = words.next().unwrap();
    let mut options = Options::defaults(CODECS.iter().find(|codec| codec.id == id).unwrap());
    for (key, value) in words.filter_map(|word| word.split_once('=')) {
        options.set(key, value).unwrap();
    }
    Request::new(options)
}

fn analysis(settings: &str, text: &str) -> Analysis {
    let request = Request { content: Some(text.to_owned().into()), ..request(settings) };
    Analysis::new(&request, &Monitor::default()).unwrap()
}

/// The message as the wavelet reads it, a row a line.
fn read(text: &str) -> String {
    let analysis = analysis("wavelet step=0", text);
    let restored = analysis.restored().unwrap();
    let values: Vec<String> = restored.iter().map(|value| restored.raster.real(value).to_string()).collect();
    values.chunks(restored.raster.width).map(|row| row.join(" ")).collect::<Vec<_>>().join("\n")
}

fn notes(settings: &str, text: &str) -> String {
    coded(settings, text).notes().join(" ")
}

fn decode(settings: &str, notation: &str) -> Result<Decoded, Error> {
    readings::decode(&request(settings), notation)
}

fn decoded(settings: &str, notation: &str) -> String {
    let decoded = decode(settings, notation).unwrap_or_else(|error| panic!("{notation:?}: {error}"));
    String::from_utf8(decoded.bytes).unwrap()
}

#[test]
fn a_list_or_a_grid_reads_alike_in_every_dress() {
    for (texts, plain) in [(LISTS, "9 -7 3 5"), (GRIDS, "1 2 3\n4 5 6")] {
        for text in texts {
            assert_eq!(read(text), plain, "{text:?}");
            assert_eq!(decoded("round step=1", text), plain, "{text:?}");
            assert_eq!(decoded("wavelet step=0", text), decoded("wavelet step=0", plain), "{text:?}");
            let notes = notes("round", text);
            assert!(!notes.contains("empty") && !notes.contains("one list"), "{text:?}: {notes}");
        }
    }
}

#[test]
fn every_codec_of_numbers_takes_the_dress() {
    for text in GRIDS {
        for settings in ["round", "wavelet", "jpeg", "fractal", "elias", "golomb", "zero-runs"] {
            assert_eq!(encoded(settings, text), encoded(settings, GRIDS[0]), "{settings} {text:?}");
        }
        let as_numbers = coder("lzw").unit(Unit::Number).analyse_text(text).unwrap();
        assert_eq!(as_numbers.notation().to_string(), "1 2 3 4 5 6", "{text:?}");
        assert!(notes("huffman", text).contains("add --unit number"), "{text:?}");
        for settings in ["mtf symbols=abcdefg", "lzw symbols=abcdefg", "zero-runs", "bit-runs rows=true"] {
            assert_eq!(decoded(settings, text), decoded(settings, GRIDS[0]), "{settings} {text:?}");
        }
    }
    for text in ["[3, 68]", "3\n68", "bytes = (3; 68)", "| 3 | 68 |", "03 44", "03, 44"] {
        assert_eq!(decoded("rle-byte", text), "DDD", "{text:?}");
    }
}

#[test]
fn commas_and_gaps_are_read_as_the_text_shows_and_a_note_names_the_doubt() {
    let cases = [
        ("1,5;2,5\n3;4,25", "1.5 2.5\n3 4.25", "'1,5' is read as 1.5"),
        ("1,5; 2; -3,25", "1.5 2 -3.25", "decimal comma"),
        ("sep=;\n1,5;2,5", "1.5 2.5", "decimal comma"),
        ("1,5\t2,5", "1.5 2.5", "decimal comma"),
        ("\"1,5\",\"2,5\"", "1.5 2.5", "decimal comma"),
        ("\"1,500\",\"2,500\",7", "1500 2500 7", "thousands"),
        ("1.234,5;2\n3;4", "1234.5 2\n3 4", "decimal comma"),
        ("1\u{A0}000;2 500,5\n3;4", "1000 2500.5\n3 4", "thousands"),
        ("1,5;2,5", "1 5 2 5", "decimal comma, write 1.5"),
        ("1,5 2,5", "1 5 2 5", "decimal comma, write 1.5"),
        ("1,5\n2\n3,5", "1 5 2 3 5", "decimal comma, write 1.5"),
        ("[1,5;2,5]", "1 5\n2 5", "decimal comma, write 1.5"),
        ("1,000 2,500", "1 0 2 500", "thousands"),
        ("1,000\n2,500", "1 0\n2 500", "thousands"),
        ("1 000 2 500", "1 0 2 500", "thousands"),
        ("x;y\n1,5;2,5", "1.5 2.5", "decimal comma"),
        ("1,234.5;2\n3;4", "1234.5 2\n3 4", "thousands"),
        ("0,5\n0,25", "0 5\n0 25", "decimal comma, write 0.5"),
        ("value\n1,5\n2,5", "1 5\n2 5", "decimal comma, write 1.5"),
        ("1. 9 7 3", "1 9 7 3", "only numbers the line"),
        ("1,5;1.200\n3;4", "1.5 1200\n3 4", "'1.200' is read as 1200"),
        ("1.200;2\n3;4", "1.2 2\n3 4", "decimal point"),
        ("1,(2)\n(3),4", "1 2\n3 4", "If it is negative"),
        ("1 2\n3 (4)", "1 2\n3 4", "If it is negative"),
        ("t,u\n-,-\n1,2\n3,4", "1 2\n3 4", "Skipped 't,u' and '-,-'."),
        ("1 2; 3 4", "1 2 3 4", "[1 2; 3 4]"),
        ("{1, 2,\n 3, 4}", "1 2\n3 4", "read as a row"),
        ("0.333333333333 12", "0.333333 12", "rounded to 6 decimals"),
        ("1,2,3\n4,,6\n7,8,9", "1 2 3 4 6 7 8 9", "empty cell in row 2"),
        (",1,2\n3,4,", "1 2\n3 4", "empty cell in row 1"),
        ("1\n2\n\n4\n5", "1 2 4 5", "empty cell in row 3"),
        ("Title\n1 2\n3 4 5\n6 7 8", "1 2 3 4 5 6 7 8", "row 2 has 2 numbers, not 3"),
        ("[[1,2],[3,4],[5]]", "1 2 3 4 5", "row 3 has 1 number, not 2"),
        ("Block 7\na,b\n1,2\n3,4", "1 2\n3 4", "Skipped 'Block 7' and 'a,b'."),
    ];
    for (text, numbers, note) in cases {
        assert_eq!(read(text), numbers, "{text:?}");
        let notes = notes("wavelet step=0", text);
        assert!(notes.contains(note), "{text:?}: {notes}");
        let decoded = decode("wavelet step=0", text).unwrap();
        assert!(decoded.notes.join(" ").contains(note) || note.contains("rounded"), "{text:?}: {decoded:?}");
    }
    // No decimals are wanted, so the commas part numbers.
    assert_eq!(encoded("round step=1", "1,5;2"), "1 5 2");
    for text in [
        "100,200\n150,250",
        "1,2\n3,-4",
        "1. 2. 3.",
        "1,5\n2,5",
        "10,200,30",
        "120 055 007",
        "[[1,2],[3,4]]",
        "[1 2; 3 4]",
    ] {
        assert_eq!(notes("round", text), "", "{text:?}");
    }
}

#[test]
fn a_slip_is_named_and_prose_is_no_list() {
    let cases = [
        ("round", "1O 20\n30 40", "'1O' (row 1, column 1) is no number"),
        ("round", "NaN 20\n30 40", "'NaN' (row 1, column 1) is no number"),
        ("round", "a,b\nca. 1,2\n3,4", "'ca.' (row 2, column 1) is no number"),
        ("round", "value\nca. 1\n2\n3", "'ca.' (row 2, column 1) is no number"),
        ("round", "O 20\n30 40", "'O' (row 1, column 1) is no number"),
        ("round", "n/a,2,3\n4,5,6", "'n/a' (row 1, column 1) is no number"),
        ("round", "Block 7\n1;2\n3;l4", "'l4' (row 3, column 2) is no number"),
        ("round", "[[1, 2], [3, ...]]", "'...' (row 2, column 2) is no number"),
        ("round", "1) 9 7 3 5", "')' (row 1, column 2) is no number"),
        ("round", "1,5;2\n3;4", "'1,5' (row 1, column 1) is no whole number"),
        ("wavelet kind=legall", "1 2.5", "'2.5' (row 1, column 2) is no whole number"),
        ("wavelet", "1 nan 1e999", "'nan' (row 1, column 2) is no number"),
        ("zero-runs", "[0, 300]", "'300' (row 1, column 2) is not from 0 to 255"),
        ("elias", "3 -1", "'-1' (row 1, column 2) is not from 0"),
        ("elias", "Answer: 42", "1 word for 1 number"),
        ("elias", "The winning numbers of this week's lottery draw were: 3, 4", "10 words for 2 numbers"),
        ("elias", "I have 3 cats and 4 dogs.", "is no number"),
        ("elias", "2024-01-05 12:30", "is no number"),
        ("elias", "()", "holds no number"),
    ];
    for (settings, text, cause) in cases {
        let coded = coded(settings, text);
        assert_eq!(coded.stats().symbols, Some(text.len() as u128), "{text:?}");
        assert!(coded.notes()[0].contains(cause), "{text:?}: {:?}", coded.notes());
    }
    for (settings, text) in
        [("rle-byte", "[3, 300]"), ("rle-byte", "3, 6O"), ("lzw", "97 98.5"), ("zero-runs", "1;2,5\n3;4")]
    {
        assert!(decode(settings, text).unwrap_err().to_string().contains("(row 1, column 2)"), "{text}");
    }
    let error = decode("mtf symbols=abc", "[1, O, 2]").unwrap_err().to_string();
    assert!(error.contains("token 2") && error.contains("'O'"), "{error}");
}

#[test]
fn characters_that_make_a_list_get_a_note() {
    for settings in ["huffman", "lz77", "lzw", "arithmetic", "rle", "deflate"] {
        assert!(notes(settings, "10 200").contains("add --unit number"), "{settings}");
    }
    assert!(notes("huffman", "10 300 7").contains("--unit number would code the numbers, but '300'"));
    assert!(notes("huffman", &"12 7 ".repeat(5000)).contains("add --unit number"));
    for text in ["42", "3,14", "1,000", "0110 1001", "0 1 1 0", "Room 12, floor 3", "a=1 b=2", ""] {
        assert!(!notes("huffman", text).contains("--unit"), "{text:?}");
    }
}

#[test]
fn a_file_of_numbers_keeps_its_dress_when_compressed() {
    let file = GRIDS[9].to_owned() + &" ".repeat(2000);
    for settings in ["zero-runs", "elias", "golomb", "huffman", "lzw"] {
        let packed = coder(settings).compress(file.as_bytes()).unwrap();
        assert_eq!(Coder::decompress(&packed).unwrap(), file.as_bytes(), "{settings}");
    }
}

#[test]
fn eight_rows_of_eight_are_a_block_as_it_lies() {
    let mut rows = vec![["0"; 8]; 8];
    rows[0][0] = "4";
    rows[0][2] = "3";
    rows[1][0] = "−2";
    let join = |within: &str, between: &str| {
        rows.iter().map(|row| row.join(within)).collect::<Vec<_>>().join(between)
    };
    let pixels = decoded("jpeg", "4 0 -2 0 0 3 EOB");
    let lying = [
        join(" ", "\n"),
        format!("[[{}]]", join(", ", "], [")),
        format!("Q = [{}];", join(" ", "; ")),
        format!("Block 1\r\n{}\r\n", join(";", "\r\n")),
    ];
    for text in &lying {
        let in_rows = decoded("jpeg", text);
        assert_eq!(in_rows.replace('\n', " "), pixels, "{text}");
        assert_eq!(in_rows.lines().count(), 8);
    }
    let zigzag = decoded("jpeg", "[4, 0, 3, 0, 0, 0, 0, 0, -2, EOB]");
    assert_eq!(decoded("jpeg", &join(" ", " ")), zigzag);
    assert_eq!(decoded("jpeg", &(join(" ", "\n") + " EOB")), zigzag);
    assert_eq!(decoded("jpeg", "5 EOB\n3 1 EOB\nEOB"), decoded("jpeg", "5 EOB 3 1 EOB EOB"));

    let one = decoded("jpeg", &lying[0]);
    assert_eq!(decoded("jpeg", &format!("{0}\n{0}", lying[0])), format!("{one}\n{one}"));
    let short = lying[0].replacen("−2 0", "−2", 1);
    assert!(decode("jpeg", &short).unwrap_err().to_string().contains("row 2 has 7 numbers, not 8"));
}

#[test]
fn a_report_shows_a_decoded_grid_in_rows() {
    for (format, rows) in [("json", "\"2 4\\n6 8\""), ("text", "  2 4\n  6 8\n")] {
        let args =
            ["decode", "--codec", "round", "--set", "step=2", "--text", "[[1,2],[3,4]]", "--format", format];
        let output = Command::new(env!("CARGO_BIN_EXE_bitlens")).args(args).output().unwrap();
        let written = String::from_utf8(output.stdout).unwrap();
        assert!(written.contains(rows), "{written}");
    }
}

#[test]
fn a_long_grid_is_read_to_its_end() {
    let rows = "1;2\n".repeat(20_000);
    assert!(read(&format!("Block\n{rows}3,5;4")).ends_with("1 2\n3.5 4"));
    assert!(notes("round", &format!("{rows}3;4O")).contains("'4O' (row 20,001, column 2)"));
    let line = "7 -1 ".repeat(20_000) + "3";
    for text in [line.clone(), format!("[{line}]")] {
        assert_eq!(decoded("round step=1", &text), line);
    }
}

#[test]
fn a_token_ends_where_it_was_typed() {
    let decoder = readings::decoder_for(&request("round")).unwrap();
    let typed = CodedText::Typed("[[1,+2],[3,4.0]]".to_owned().into());
    let analysis = decoding::analyse(&decoder, &typed, Default::default(), &Monitor::default()).unwrap();
    assert_eq!(analysis.decoding.unwrap().ends, [3, 6, 10, 14]);
}

#[test]
fn the_wavelet_keeps_decimals() {
    assert_eq!(encoded("wavelet step=0", "0.1 0.2 1.5 -2.25"), "-0.1125 0.2625 -0.05 1.875");
    let mut random = Random(15);
    for _ in 0..200 {
        let scale = *random.pick(&[1.0, 10.0, 1000.0]);
        let values: Vec<String> = (0..1 + random.below(20))
            .map(|_| ((random.below(4000) as f64 - 2000.0) / scale).to_string())
            .collect();
        let text = values.join(" ");
        assert_eq!(decoded("wavelet step=0", &encoded("wavelet step=0", &text)), text);

        let analysis = analysis("wavelet step=0", &text);
        let options = request("wavelet step=0").options;
        let packet = pack(&analysis.source, &options, &Monitor::default()).unwrap();
        let mut out = Output::open(Unit::Integer);
        unpack(&packet, &options, &mut out).unwrap();
        assert_eq!(out.spell(), text.as_bytes());
    }
    // The step and the errors are in the message's own terms.
    let stats = serde_json::to_value(coded("wavelet step=1", "2.25").stats()).unwrap();
    assert_eq!((stats["max_error"].as_f64(), stats["mse"].as_f64()), (Some(0.25), Some(0.0625)));
}

#[test]
fn a_step_that_rounds_everything_away_gets_a_note() {
    assert!(notes("wavelet", "3 1 0 4").contains("step=0"));
    for text in ["90 70 30 50", "0 0 0 0"] {
        assert_eq!(notes("wavelet", text), "");
    }
}

#[test]
fn any_jumble_of_dress_is_read_or_refused() {
    let parts = [
        "1", "25", "000", ",", ";", ".", " ", "\u{A0}", "\t", "\n", "\r", "|", "[", "]", "(", ")", "\"", "'",
        "−", "-", "e", "x", "=", ":", "```", "---", "\\\\", "\\begin{", "}", "*", "sep=", "dtype=", "EOB",
        "и", "$",
    ];
    let mut random = Random(3);
    for _ in 0..3000 {
        let text: String = (0..1 + random.below(12)).map(|_| *random.pick(&parts)).collect();
        let message = coded("round step=1", &text);
        let is_list = !message.notes().iter().any(|note| note.contains("bytes are the numbers"));
        let as_notation = decode("round step=1", &text);
        // What is a list as a message is the same list as a notation.
        if is_list && message.stats().symbols != Some(0) {
            let numbers = String::from_utf8(as_notation.unwrap().bytes).unwrap().replace('\n', " ");
            assert_eq!(numbers, message.notation().to_string(), "{text:?}");
        }
    }
}

#[test]
fn a_column_that_numbers_the_rows_gets_a_note() {
    assert!(notes("round", "t,x\n0,5\n1,6\n2,7").contains("numbers the rows"));
    for text in ["0,5\n1,6\n2,7", "a,b\n0,5\n2,6\n3,7", "My block\n1 2 3\n2 3 4\n3 4 5"] {
        assert!(!notes("round", text).contains("numbers the rows"), "{text:?}");
    }
}
