//! The working of each construction, as the JSON gives it.

use serde_json::Value;

/// The wanted columns of each row, joined by blanks. Arguments are parted by `;`.
fn rows(arguments: &str, keys: &str) -> Vec<String> {
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_bitlens"));
    let output = command.args(["explain", "--steps", "--format", "json"]).args(arguments.split(';')).unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let cells =
        |row: &Value| keys.split(' ').map(|key| row[key].as_str().unwrap()).collect::<Vec<_>>().join(" ");
    report["working"]["rows"].as_array().unwrap().iter().map(cells).collect()
}

#[test]
fn merges_are_in_the_terms_given_with_the_lightest_first() {
    let keys = "first second sum";
    for left in ["lighter", "heavier", "earlier"] {
        let merges = rows(&format!("--weights;0.5 0.35 0.15;--set;left={left}"), keys);
        assert_eq!(merges, ["0.15 0.35 0.5", "0.5 0.5 1"]);
    }
    assert_eq!(rows("--weights;1/2 1/3 1/6", keys), ["1/6 1/3 0.5", "0.5 0.5 1"]);
    assert_eq!(rows("--text;banana", "nodes sum"), ["b + n 3", "a + {b n} 6"]);
    assert_eq!(rows("--weights;1 2 3 4;--set;radix=3", "first second third sum"), ["0 1 2 3", "3 3 4 10"]);
}

#[test]
fn merges_that_only_find_lengths_show_the_final_words() {
    let keys = "sum depth words";
    assert_eq!(
        rows("--weights;4 2 1 1;--set;canonical=true", keys),
        ["2 3 C=110 D=111", "4 2 B=10", "8 1 A=0"]
    );
    assert_eq!(rows("--weights;4 2 1 1;--set;max-length=2", keys), ["2 3 C=10 D=11", "4 2 B=01", "8 1 A=00"]);
    assert_eq!(
        rows("--codec;alphabetic;--weights;2 1 5", "first second words"),
        ["2 1 A=00 B=01", "3 5 C=1"]
    );
    let many = "1 ".repeat(70);
    assert_eq!(rows(&format!("--weights;{many};--set;canonical=true"), "sum")[68], "70");
}

#[test]
fn cuts_are_depth_first() {
    let cuts = rows("--codec;shannon-fano;--weights;15 7 6 6 5", "left right gap");
    assert_eq!(cuts, ["22 17 5", "15 7 8", "6 11 5", "6 5 1"]);
}

#[test]
fn a_word_is_the_start_of_its_sum() {
    let keys = "symbol sum length word";
    assert_eq!(rows("--codec;shannon;--weights;1 3 2", keys), ["B 0 1 0", "C 0.5 2 10", "A 5/6 3 110"]);
    assert_eq!(rows("--codec;shannon;--weights;1 3 2;--set;zero=right", keys)[2], "A 5/6 3 001");
    let midpoints = rows("--codec;shannon-fano-elias;--weights;0.25 0.5 0.125 0.125", keys);
    assert_eq!(midpoints, ["A 0.125 3 001", "B 0.5 2 10", "C 0.8125 4 1101", "D 0.9375 4 1111"]);
}

#[test]
fn listed_codes_have_a_row_for_each_symbol() {
    let keys = "index symbol word";
    assert_eq!(rows("--codec;fixed;--text;cab", keys), ["0 c 00", "1 a 01", "2 b 10"]);
    assert_eq!(rows("--codec;comma;--text;abb", keys), ["0 b 1", "1 a 01"]);
    assert_eq!(rows("--code;a=10,b=0,c=10", keys), ["0 b 0", "1 a 10", "2 c 10"]);
}

#[test]
fn a_lone_symbol_is_neither_merged_nor_cut() {
    for codec in ["huffman", "shannon-fano", "alphabetic"] {
        assert!(rows(&format!("--codec;{codec};--text;aaa"), "sum").is_empty());
    }
    assert_eq!(rows("--codec;shannon;--text;aaa", "symbol length word"), ["a 1 0"]);
}
