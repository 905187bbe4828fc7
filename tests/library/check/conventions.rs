//! Bare names, the greatest word first, lengths typed as words, and the Sardinas–Patterson sets.

use bitlens::internals::base::Monitor;
use bitlens::internals::source::table;
use bitlens::internals::study::check::{Constraints, SetsEnd, judge};
use serde_json::json;
use test_support::driver::Driver;
use test_support::random::Random;

use super::command::{report, says};

#[test]
fn a_bare_name_asks_for_a_word() {
    for code in [
        "a=0,b,c",
        "b a=0 c",
        "a=0, b=, c=?",
        "b\na=0\nc",
        "Letter,Code\na,0\nb,\nc,",
        "| a | b | c |\n| 0 | | |",
    ] {
        let found = report(&["--code", code, "--complete"]);
        assert_eq!(
            (&found["completion"], &found["new_lengths_sum"]),
            (&json!({"b": "10", "c": "11"}), &json!(4)),
            "{code}"
        );
    }
    assert_eq!(report(&["--code", "x,y", "--complete"])["completion"], json!({"x": "0", "y": "1"}));
    assert_eq!(report(&["--code", "А=..,Б=.-,В", "--complete"])["completion"], json!({"В": "-"}));
    says(&["--code", "a=0,b,c", "--complete"], 0, "lengths sum to 2 + 2 = 4 bits");
    says(&["--code", "a=0,b,c"], 1, "or add --complete");
    says(&["--code", "a=0,b=1O,c", "--complete"], 1, "'1O'");
}

#[test]
fn the_greatest_word_may_go_first() {
    for (args, expected) in [
        (&["--code", "a=0,b,c", "--complete"][..], json!({"b": "11", "c": "10"})),
        (&["--code", "a=01,b=10,c=?"], json!({"c": "11"})),
        (&["--code", "a=0,b=?", "--spare"], json!({"b": "11"})),
        (&["--lengths", "1,3,3,3"], json!({"A": "1", "B": "011", "C": "010", "D": "001"})),
        (&["--lengths", "1,2,2", "--set", "radix=3"], json!({"A": "2", "B": "12", "C": "11"})),
    ] {
        assert_eq!(report(&[args, &["--greatest"]].concat())["completion"], expected, "{args:?}");
    }
    says(&["--code", "0 1", "--greatest"], 0, "changes nothing");
}

#[test]
fn only_words_that_look_like_lengths_get_the_note() {
    for (code, is_noted) in [
        ("2,2,3,3,3", true),
        ("a=1 b=2 c=3", true),
        ("1 2 10 10", true),
        ("1 20 21", false),
        ("0 1 2", false),
        ("1 10 11", false),
    ] {
        assert_eq!(report(&["--code", code])["notes"].to_string().contains("--lengths"), is_noted, "{code}");
    }
    says(&["--code", "1,2,2", "--set", "radix=2"], 1, "--lengths");
}

#[test]
fn a_message_is_fitted_to_the_code_that_is_checked() {
    let found = report(&["--code", "a=0,b=10,c=11", "--text", "A, B, A, C"]);
    assert_eq!((&found["optimal"], &found["average_length"]), (&json!(true), &json!(1.5)));
    assert_eq!(report(&["--code", "a=0", "--text", "a a", "--complete"])["completion"], json!({" ": "1"}));
    assert_eq!(report(&["--code", "a=0,b", "--text", "A B", "--complete"])["completion"], json!({"b": "1"}));
    says(&["--code", "a=0,b", "--text", "a b", "--complete"], 0, "Blanks and commas get words too");
    assert_eq!(report(&["--code", "c(x)=0,c(y)=1", "--text", "xyx"])["optimal"], json!(true));
    assert_eq!(report(&["--code", "x=0,y=1", "--weights", "Px=0.6,Py=0.4"])["optimal"], json!(true));
}

#[test]
fn the_sets_are_the_textbooks() {
    for (code, sets, end) in [
        ("0 10 11", json!([["0", "10", "11"], []]), "empty"),
        ("0 01 11", json!([["0", "01", "11"], ["1"], ["1"]]), "repeat"),
        ("0 01 10", json!([["0", "01", "10"], ["1"], ["0"]]), "codeword"),
        (
            "1 011 01110 1110 10011",
            json!([["1", "011", "1110", "01110", "10011"], ["10", "110", "0011"], ["0", "10", "011"]]),
            "codeword",
        ),
        ("0 0", json!([["0"]]), "same-word"),
    ] {
        let test = &report(&["--code", code, "--steps"])["sardinas_patterson"];
        assert_eq!((&test["sets"], &test["end"]), (&sets, &json!(end)), "{code}");
    }
    says(&["--code", "0 01 10", "--steps"], 0, "S1 = {1} from 01 = 0|1 S2 = {0} from 10 = 1|0");
    let long = format!("0 {}1", "0".repeat(500));
    says(&["--code", &long, "--steps"], 0, "too many or too large to list");
}

#[test]
fn the_sets_agree_with_the_search_for_a_witness() {
    let mut ambiguous = 0;
    for seed in 0..500 {
        let mut random = Random(seed);
        let mut word = || (0..1 + random.below(5)).map(|_| *random.pick(&['0', '1'])).collect::<String>();
        let code = [word(), word(), word(), word()].join(" ");
        let constraints = Constraints { shows_steps: true, ..Constraints::default() };
        let judgement =
            judge(table::code(&code).unwrap(), None, constraints, None, &Monitor::default()).unwrap();
        let fails = matches!(judgement.suffix_sets.unwrap().end, SetsEnd::Codeword(_) | SetsEnd::SameWord(_));
        assert_eq!(fails, judgement.witness.is_some(), "{code}");
        ambiguous += usize::from(fails);
    }
    assert!((50..450).contains(&ambiguous), "{ambiguous}");
}

#[test]
fn the_dialog_offers_the_same() {
    let mut driver = Driver::on("aabc");
    driver.resize(120, 40).keys("x<C-u><C-t>a=0 b c").shows("b = 10 and c = 11").shows("2 + 2 = 4 bits");
    driver.keys("<C-g>").shows("b = 11 and c = 10").click("least first", 0).shows("b = 10 and c = 11");
    Driver::on("a b").keys("x<C-u>a=0 b=1").shows("read without its blanks");
    Driver::on("aabc").keys("x<C-u>1 2 2").shows("look like lengths");
    Driver::on("aabc").resize(120, 40).keys("x<C-u>0 01 11<PgDn>").shows("S2 equals S1");
}
