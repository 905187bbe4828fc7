//! `check --answer`: its report, its flags and its statuses.

use serde_json::json;

use crate::cli::{report, run};

#[test]
fn a_wrong_answer_stands_above_the_right_one_with_its_reason_and_the_working() {
    let run = run("check --codec lz78 --text ababab --answer (0,a)(0,b)(1,c)(1,b)", b"");
    let lines: Vec<&str> = run.out.lines().map(str::trim).collect();
    let opening = [
        "✗ Wrong         The first mistake is at step 3 of 4.",
        "yours  (0,a) (0,b) (1,c) (1,b)",
        "right  (0,a) (0,b) (1,b) (1,b)",
        "^^^^^",
    ];
    assert_eq!((run.status, &lines[..4]), (0, &opening[..]));
    assert!(lines[5].starts_with("· Why"), "{}", run.out);
    assert!(lines.last().unwrap().starts_with("3  ab"), "{}", run.out);
}

#[test]
fn a_long_answer_is_shown_around_its_mistake() {
    let message = "ab".repeat(200);
    let answer = format!("{}2a{}", "1a1b".repeat(100), "1b1a".repeat(99) + "1b");
    let run = run(&format!("check --codec rle --answer {answer}"), message.as_bytes());
    assert!(run.out.contains("step 201 of 400") && run.out.contains("1b 2a 1b"), "{}", run.out);
    assert!(run.out.lines().all(|line| line.chars().count() <= 80) && run.out.lines().count() < 25);
}

#[test]
fn other_conventions_are_named_in_words_and_as_flags() {
    let run = run("check --codec lzw --text abababab --answer 1,2,3,5,2 --require correct", b"");
    assert_eq!(run.status, 0);
    assert!(run.out.contains("only under these other conventions") && run.out.contains("symbols that occur"));
    assert!(run.out.contains("--set alphabet=used --set first=1"), "{}", run.out);
}

#[test]
fn a_typed_code_is_used_whatever_codec_is_named() {
    let verdict = report("check --codec huffman --code a=00,b=01,c=1 --text aaabc --answer 000000011", b"");
    assert_eq!((&verdict["correct"], &verdict["reproduce"]["codec"]), (&json!(true), &json!("custom")));
}

#[test]
fn what_cannot_be_judged_is_refused() {
    let cases = [
        ("check --codec lzw --answer 1", 2, "needs the message"),
        ("check --weights a=1,b=2 --answer 01", 2, "needs the message"),
        ("check --code a=0,b=1 --require correct", 2, "needs an --answer"),
        ("check --text ab --answer 01 --require optimal", 2, "takes only correct"),
        ("check --text ab --answer 01 --complete", 2, "cannot be used with"),
        ("check --codec bzip2 --text ab --answer 42", 2, "not worked by hand"),
        ("check --codec lz78 --text ab --answer \x1b[2J", 1, "--answer: token 1, '0x1B"),
        ("check --codec golomb --text 400000000 --answer 1", 1, "at most"),
    ];
    for (args, status, words) in cases {
        let run = run(args, b"");
        assert!(run.status == status && run.err.contains(words), "{args}: {} {}", run.status, run.err);
    }
}
