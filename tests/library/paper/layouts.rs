//! The reduction table and the table of cuts, read back as a marker would and held against the real code.

use std::collections::BTreeMap;

use serde_json::Value;

use super::{printed, says};

/// The tables of a Markdown text, each as columns that start with their heading.
fn columns(markdown: &str) -> Vec<Vec<String>> {
    let mut all = Vec::new();
    for table in markdown.split("\n\n").filter(|block| block.starts_with('|')) {
        let lines = table.lines().filter(|line| !line.contains("---"));
        let cells = |line: &str| {
            line[1..line.len() - 1].split('|').map(|cell| cell.trim().replace('\\', "")).collect()
        };
        let rows: Vec<Vec<String>> = lines.map(cells).collect();
        for column in 0..rows[0].len() {
            all.push(rows.iter().map(|row| row[column].clone()).collect());
        }
    }
    all
}

fn code(given: &str) -> BTreeMap<String, String> {
    let report: Value = serde_json::from_str(&printed(&format!("explain {given} --format json"))).unwrap();
    let pair =
        |row: &Value| (row["symbol"].as_str().unwrap().to_owned(), row["code"].as_str().unwrap().to_owned());
    report["symbols"].as_array().unwrap().iter().map(pair).collect()
}

struct Entry {
    weight: u32,
    word: String,
    is_sum: bool,
    is_merged: bool,
}

fn stage(weights: &[String], words: &[String]) -> Vec<Entry> {
    let entry = |(weight, word): (&String, &String)| Entry {
        weight: weight.trim_matches(['*', '┐', '┤', '┘']).parse().unwrap(),
        word: word.clone(),
        is_sum: weight.starts_with('*'),
        is_merged: weight.ends_with(['┐', '┤', '┘']),
    };
    weights.iter().zip(words).skip(1).filter(|(weight, _)| !weight.is_empty()).map(entry).collect()
}

#[test]
fn the_reduction_agrees_with_the_code_under_every_option() {
    let inputs = ["--weights 8,4,4,3,1,1,1,1", "--text abracadabraxyzzyqwertyuiop", "--weights 1,1"];
    let settings = [
        "ties=first",
        "ties=last",
        "merged=early",
        "left=heavier",
        "left=earlier",
        "zero=right",
        "order=alphabet",
        "radix=3",
        "radix=4 --set left=heavier --set zero=right",
        "picks=1:2+4,3:2",
        "swap=1,3",
    ];
    let mut cases: Vec<String> =
        inputs.iter().flat_map(|input| settings.map(|setting| format!("{input} --set {setting}"))).collect();
    cases.push("--text abababcdcdaabbab --set block=2".into());
    for given in cases {
        let radix = [3, 4].into_iter().find(|radix| given.contains(&format!("radix={radix}"))).unwrap_or(2);
        let columns = columns(&printed(&format!("explain {given} --only working --format md")));
        let stages: Vec<Vec<Entry>> = columns[1..].chunks(2).map(|pair| stage(&pair[0], &pair[1])).collect();
        let named = columns[0][1..].iter().zip(&stages[0]).filter(|(name, _)| *name != "dummy");
        let shown: BTreeMap<String, String> =
            named.map(|(name, entry)| (name.clone(), entry.word.clone())).collect();
        assert_eq!(shown, code(&given), "{given}");
        assert_eq!(stages.last().unwrap().len(), radix, "{given}");
        for (before, after) in stages.iter().zip(&stages[1..]) {
            assert!(before.is_sorted_by(|upper, lower| upper.weight >= lower.weight), "{given}");
            let (kept, merged) = before.split_at(before.len() - radix);
            assert!(merged.iter().all(|entry| entry.is_merged) && !kept.iter().any(|entry| entry.is_merged));
            let (sums, others): (Vec<&Entry>, Vec<&Entry>) = after.iter().partition(|entry| entry.is_sum);
            let [sum] = sums[..] else { panic!("{given}: {} sums", sums.len()) };
            assert_eq!(sum.weight, merged.iter().map(|entry| entry.weight).sum::<u32>(), "{given}");
            for term in merged.iter().filter(|term| term.weight > 0) {
                assert_eq!(term.word[..term.word.len() - 1], sum.word, "{given}");
            }
            let facts = |entry: &Entry| (entry.weight, entry.word.clone());
            assert!(kept.iter().map(facts).eq(others.into_iter().map(facts)), "{given}");
        }
    }
}

#[test]
fn the_reduction_reads_as_in_a_textbook() {
    let table = "\
  symbol   S0   code │   S1   code │   S2   code
  a       0.4   0    │  0.4   0    │ *0.6   1
  b       0.3   10   │ *0.3┐  11   │  0.4   0
  c       0.2┐  111  │  0.3┘  10   │
  d       0.1┘  110  │             │
";
    let text = printed("explain --weights a=0.4,b=0.3,c=0.2,d=0.1 --only working");
    assert!(text.ends_with(table), "{text}");
}

#[test]
fn a_stage_that_is_not_reached_is_not_shown_and_nor_is_a_codeword() {
    let columns = columns(&printed("explain --weights a=4,b=3,c=2,d=1 --step 1 --only working --format md"));
    assert_eq!(columns[1..], [["S0", "4", "3", "2┐", "1┘"], ["S1", "4", "*3", "3", ""]]);
}

#[test]
fn a_canonical_or_limited_code_takes_only_lengths_from_the_reduction() {
    let canonical = printed("explain --weights a=4,b=3,c=2,d=1 --set canonical=true --only working");
    says(&canonical, &["Only the lengths are carried back", "S0 length", "a 1 0 b 2 10 c 3 110 d 3 111"]);
    let limited = printed("explain --weights a=4,b=3,c=2,d=1 --set max-length=2 --only working");
    says(&limited, &["Merging reaches length 3, which is too long", "a 1 2 00 b 2 2 01 c 3 2 10 d 3 2 11"]);
}

#[test]
fn many_symbols_are_worked_as_a_list() {
    let weights = vec!["1"; 40].join(",");
    for (codec, list, layout) in
        [("huffman", "first second sum", "S38"), ("shannon-fano", "left right", "cut 1")]
    {
        let args = format!("explain --weights {weights} --codec {codec} --only working");
        says(&printed(&args), &["With 40 symbols", list]);
        says(&printed(&format!("{args} --full")), &[layout]);
    }
}

#[test]
fn a_row_of_cuts_spells_the_codeword_and_a_column_has_its_sums() {
    for setting in ["split=early", "split=late", "zero=right", "swap=2", "picks=3:2"] {
        let given = format!("--codec shannon-fano --weights 6,3,3,2,2,1,1 --set {setting}");
        let columns = columns(&printed(&format!("explain {given} --only working --format md")));
        let [names, weights, cuts @ .., words] = &columns[..] else { panic!("{columns:?}") };
        assert_eq!(cuts.len(), 6);
        let code = code(&given);
        for row in 1..=7 {
            assert_eq!(cuts.iter().map(|cut| &*cut[row]).collect::<String>(), code[&names[row]], "{given}");
            assert_eq!(words[row], code[&names[row]]);
        }
        for cut in cuts {
            let upper = cut[1..=7].iter().find(|digit| !digit.is_empty()).unwrap();
            let sum = |is_upper: bool| {
                let rows = (1..=7).filter(|&row| !cut[row].is_empty() && (cut[row] == *upper) == is_upper);
                rows.map(|row| weights[row].parse::<u32>().unwrap()).sum::<u32>().to_string()
            };
            assert_eq!(cut[8..], [sum(true), sum(false)], "{given}");
        }
    }
}

#[test]
fn a_wide_layout_goes_on_below() {
    for codec in ["huffman", "shannon-fano"] {
        let text =
            printed(&format!("explain --text abcdefghijklmnopqrstuvwxyz --codec {codec} --only working"));
        assert!(text.lines().all(|line| line.chars().count() <= 80), "{text}");
        says(&text, &[if codec == "huffman" { "S24 code" } else { "weight codeword │ cut 1" }]);
    }
}
