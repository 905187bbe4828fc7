//! Tables of weights and codewords, typed or pasted.

use bitlens::internals::source::table::{code, saved_weights, weights as parse};
use bitlens::internals::source::typed::name;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

fn read(text: &str) -> String {
    let table = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    table.entries.iter().map(|(name, weight)| format!("[{name}]{weight}")).collect()
}

#[test]
fn every_typed_form_is_read() {
    for (text, expected) in [
        ("a=12,b=40", "[a]12[b]40"),
        ("a:0.4 b:.6", "[a]2/5[b]3/5"),
        ("a: 0,4; b: 0,6;", "[a]2/5[b]3/5"),
        ("a=0,4,b=0,6", "[a]2/5[b]3/5"),
        ("a = 1/3\r\nb = 35 %\n%=1e-3", "[a]1/3[b]7/20[%]1/1000"),
        ("a\t5\nb\t3", "[a]5[b]3"),
        ("1=3,2=5,3 = 1", "[1]3[2]5[3]1"),
        (r#"" "=5,","=3,'\''=1,"a\n\u{200D}"=2"#, "[ ]5[,]3[']1[a\n\u{200D}]2"),
        ("space=5 newline=4 ⇥=3 U+200D=2", "[ ]5[\n]4[\t]3[\u{200D}]2"),
        (",=3,==2,;=1,:=4, \"=5", "[,]3[=]2[;]1[:]4[\"]5"),
        ("a=1,000,000,b=2", "[a]1000000[b]2"),
        ("а - 0,4; б – 0,6", "[а]2/5[б]3/5"),
        ("1 - 3, 2 - 5", "[1]3[2]5"),
        ("Пробел=2 \"κενό\"=1", "[ ]2[κενό]1"),
        ("5,4,3", "[A]5[B]4[C]3"),
        ("[5, 4]", "[A]5[B]4"),
        ("0,4 0,6", "[A]2/5[B]3/5"),
        ("0,4, 0,6", "[A]2/5[B]3/5"),
        ("0.4,0.6", "[A]2/5[B]3/5"),
        ("5,4,3\n2,1", "[A]5[B]4[C]3[D]2[E]1"),
    ] {
        assert_eq!(read(text), expected, "{text}");
    }
    assert!(read(&"1 ".repeat(28)).ends_with("[Z]1[AA]1[AB]1"));
}

#[test]
fn faults_name_the_entry() {
    for (text, expected) in [
        (" ", "empty"),
        ("a=3,qq=-1", "'qq', entry 2: '-1' is negative"),
        ("a=1,a=2", "'a' is in the table twice"),
        ("a=1,b", "'b', entry 2, has no weight"),
        ("a=1/0", "divides by zero"),
        ("1 x", "'x' is not a number"),
        ("a=1e999999999999", "exponent"),
        ("\"a=1", "closing quote"),
    ] {
        let error = parse(text).unwrap_err().to_string();
        assert!(error.contains(expected), "{text}: {error}");
    }
}

#[test]
fn only_a_doubtful_comma_gets_a_note() {
    assert!(parse("a=1,000 b=2").unwrap().notes[0].contains("write 1000"));
    assert!(parse("a=0,125 b=1,5").unwrap().notes.is_empty());
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn written_names_are_read_back(name in "[ -@\\\\n\n\t\u{1b}\u{200d}\u{301}\u{feff}«␣я]{1,3}|space|U\\+0041") {
        let spelled = name::write(&name);
        prop_assert!(!spelled.contains(char::is_control));
        for gap in [",", ", ", " ", "\n"] {
            prop_assert_eq!(read(&format!("first=1{gap}{spelled}=2")), format!("[first]1[{name}]2"));
            prop_assert_eq!(read(&format!("{spelled}=2{gap}last=1")), format!("[{name}]2[last]1"));
        }
    }

    #[test]
    fn any_text_gives_a_table_or_a_reason(text in "[01a,;=: .%/e\"\\\\u{}я−\u{a0}-]{0,12}") {
        prop_assert!(parse(&text).map_or_else(|error| !error.to_string().is_empty(), |table| !table.entries.is_empty()));
    }
}

#[test]
fn pasted_forms_give_the_same_weights_and_the_same_code() {
    for text in [
        "x 0 y 10 z 11",
        "x: 0; y: 10; z: 11.",
        "x -> 0\ny -> 10\nz -> 11",
        "x — 0, y — 10 and z — 11.",
        "x–0, y–10 и z–11",
        "{x=0, y=10, z=11}",
        "code = {'x': '0', 'y': '10', 'z': '11'}",
        "```text\nx 0\ny 10\nz 11\n```",
        "x y z\n0 10 11",
        "Буква\tx\ty\tz\nКод\t0\t10\t11",
        "Letter Its value\nx 0\ny 10\nz 11",
        "Letter,Value\nx,0\ny,10\nz,11",
        "| Letter | Value |\n|:--|--:|\n| **x** | `0` |\n| y | 10 |\n| z | 11 |",
        "| | x | y | z |\n|---|---|---|---|\n| value | 0 | 10 | 11 |",
    ] {
        assert_eq!(read(text), "[x]0[y]10[z]11", "{text}");
        let words: String =
            code(text).unwrap().entries.iter().map(|(name, word)| format!("[{name}]{word}")).collect();
        assert_eq!(words, "[x]0[y]10[z]11", "{text}");
        assert_eq!(saved_weights(text).unwrap().entries, parse(text).unwrap().entries, "{text}");
    }
}

#[test]
fn codewords_may_be_any_signs_but_a_slip_is_an_error() {
    let words =
        |text: &str| code(text).unwrap().entries.into_iter().map(|(_, word)| word).collect::<Vec<_>>();
    assert_eq!(words("А=.-,Т=-,И=.."), ["01", "1", "00"]);
    assert_eq!(words("А .-\nТ -\nИ -."), ["01", "1", "10"]);
    assert_eq!(words("a=+, b=-+, c=--."), ["0", "10", "11"]);
    assert_eq!(words("b ab aa"), ["1", "01", "00"]);
    assert!(code("a=0,b=1O,c=11").unwrap_err().to_string().contains("entry 2"));
}
