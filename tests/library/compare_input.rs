//! `compare` measures every row against one input, and ranks those that lose anything last.

use std::io::Write;

use assert_cmd::cargo::cargo_bin_cmd;
use flate2::Compression;
use flate2::write::{GzEncoder, ZlibEncoder};
use serde_json::Value;
use test_support::driver::Driver;

fn run(input: &[u8], args: &[&str]) -> (String, String) {
    let run = cargo_bin_cmd!("bitlens").arg("compare").args(args).write_stdin(input).assert().success();
    let output = run.get_output();
    (String::from_utf8(output.stdout.clone()).unwrap(), String::from_utf8(output.stderr.clone()).unwrap())
}

fn report(input: &[u8], args: &[&str]) -> Value {
    serde_json::from_str(&run(input, &[args, &["--format", "json"]].concat()).0).unwrap()
}

fn rows(report: &Value) -> &[Value] {
    report["rows"].as_array().unwrap()
}

fn losers(report: &Value) -> Vec<&str> {
    let losing = rows(report).iter().filter(|row| row["loses"] == true);
    let mut names: Vec<_> = losing.map(|row| row["codec"].as_str().unwrap()).collect();
    names.sort();
    names
}

fn gzip(plain: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(plain).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn every_row_is_measured_against_the_one_input() {
    for (args, input_bits) in [
        (&["--text", "0000000011111111"][..], 128),
        (&["--text", "0000 0000 1111 1111", "--unit", "bit"], 16),
        (&["--text", "10, 10, 200"], 88),
        (&["--text", "10, 10, 200", "--unit", "number"], 24),
        (&["--text", "мама"], 64),
        (&["--text", "мама", "--encoding", "cp1251"], 32),
        (&["--text", "мама", "--baseline", "7"], 28),
        (&["--text", "abcabc", "--baseline", "fixed"], 12),
        (&["--text", "a, b!", "--letters"], 16),
        (&["--text", "abab", "--set", "block=2"], 32),
        (&["--text", "0101", "--codec", "bit-runs"], 32),
        (&["--weights", "a=3,b=1"], 32),
    ] {
        let report = report(b"", args);
        assert_eq!(report["input_bits"], input_bits, "{args:?}");
        for row in rows(&report) {
            let saves = 1.0 - row["stats"]["total_bits"].as_f64().unwrap() / f64::from(input_bits);
            assert!((row["saves"].as_f64().unwrap() - saves).abs() < 1e-9, "{args:?} {row}");
        }
        let rank = |row: &Value| (row["loses"].as_bool(), row["stats"]["total_bits"].as_u64());
        assert!(rows(&report).is_sorted_by_key(rank), "{args:?}");
    }
    let report = report(b"", &["--weights", "a=.5,b=.5"]);
    assert!(report["input_bits"].is_null() && rows(&report).iter().all(|row| row["saves"].is_null()));
}

#[test]
fn a_row_that_loses_anything_comes_last_however_small() {
    let morse = report("e€€€€€€€€€€€€€€€€€€€€€€€€€€€".as_bytes(), &[]);
    let last = rows(&morse).last().unwrap();
    assert_eq!(last["codec"], "morse");
    assert!(last["note"].as_str().unwrap().contains("differs"));
    assert!(last["saves"].as_f64() > rows(&morse)[0]["saves"].as_f64());

    let readers = ["bit-runs", "elias", "golomb", "lz-binary", "rle-bit"];
    assert_eq!(losers(&report(b"0000 1111", &[])), readers);
    assert_eq!(losers(&report(b"3, 5, 7", &[])), ["elias", "golomb", "zero-runs"]);
    for (input, args) in [(&b"11110000"[..], &[][..]), (b"3 5 7", &[]), (b"EEE", &[])] {
        assert!(losers(&report(input, args)).is_empty());
    }
    assert_eq!(losers(&report(b"11110000\n", &[])), ["morse"]);
    assert!(!losers(&report(b"0000 1111", &["--unit", "bit"])).contains(&"bit-runs"));
    let (text, _) = run(b"0000 1111", &[]);
    assert!(text.contains("as 8 bits, and nothing else") && text.contains("--unit bit"), "{text}");
    Driver::on("0000 1111")
        .resize(100, 45)
        .keys("v<End>")
        .shows("input 72 bits")
        .shows("nothing else is kept");
}

#[test]
fn a_compressed_file_is_compared_on_its_contents() {
    let plain = "мама мыла раму\r\n".repeat(20).into_bytes();
    let mut zlib = ZlibEncoder::new(Vec::new(), Compression::default());
    zlib.write_all(&plain).unwrap();
    let ours = |to: &str| {
        let run =
            cargo_bin_cmd!("bitlens").args(["compress", "--to", to]).write_stdin(plain.clone()).assert();
        run.success().get_output().stdout.clone()
    };
    let joined = [gzip(&plain[..101]), gzip(&plain[101..])].concat();
    let expected = report(&plain, &["--keep-crlf"]);
    for file in [gzip(&plain), joined, zlib.finish().unwrap(), ours("bzip2"), ours("z"), ours("blz")] {
        let found = report(&file, &[]);
        assert_eq!(found["input_bits"], 8 * plain.len());
        let (own, codecs): (Vec<_>, Vec<_>) =
            rows(&found).iter().cloned().partition(|row| row["codec"] == "this file");
        assert_eq!(codecs, rows(&expected));
        assert_eq!(own[0]["stats"]["total_bits"], 8 * file.len());
    }
    let file = gzip(&plain);
    assert_eq!(report(&file, &["--unit", "byte"])["input_bits"], 8 * file.len());
    let (text, notes) = run(&file[..file.len() - 3], &[]);
    assert!(!text.contains("this file") && notes.contains("cannot be unpacked"), "{notes}");
}

#[test]
fn csv_holds_what_json_does() {
    let grid = b"9, 77\n31, 150";
    let report = report(grid, &[]);
    let (text, _) = run(grid, &["--format", "csv"]);
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    let records: Vec<std::collections::HashMap<String, String>> =
        reader.deserialize().map(Result::unwrap).collect();
    let all_rows = [rows(&report), report["lossy_rows"].as_array().unwrap()].concat();
    assert_eq!(records.len(), all_rows.len());
    for (record, row) in records.iter().zip(all_rows) {
        assert_eq!(record["codec"], row["codec"].as_str().unwrap());
        assert_eq!(record["average_length"], "");
        assert_eq!(
            record["note"].contains("grey"),
            ["round", "wavelet", "fractal"].contains(&&*record["codec"])
        );
        assert_eq!(record["total_bits"], row["stats"]["total_bits"].to_string());
        assert!((record["saves"].parse::<f64>().unwrap() - row["saves"].as_f64().unwrap()).abs() < 1e-9);
    }
}
