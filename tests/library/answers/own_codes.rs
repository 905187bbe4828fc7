//! Bits in a code that the student has built, with any legal ties and labels.

use std::sync::Arc;

use bitlens::internals::source::table;

use super::{judged, mistake, output, problem, right};

fn in_code(code: &str, message: &str) -> String {
    output(&problem(&format!("custom code={code}"), message))
}

#[test]
fn any_ties_and_labels_are_right_and_are_reproduced() {
    let cases = [
        ("huffman", "abracadabra", "a=1,b=010,r=00,c=0111,d=0110"),
        ("huffman", "abracadabra", "a=0,b=101,r=100,c=111,d=110"),
        ("huffman", "abcdefg", "a=011,b=100,c=11,d=001,e=101,f=000,g=010"),
        ("huffman", "мама_мыла_раму", "м=10,а=01,_=111,ы=000,л=1101,р=001,у=1100"),
        ("shannon-fano", "aabbcde", "a=11,b=10,c=001,d=01,e=000"),
    ];
    for (id, message, code) in cases {
        let bits = in_code(code, message);
        let found = right(id, message, &bits);
        assert_eq!(output(&problem(format!("{id} {found}").trim(), message)), bits, "{code}");
    }
}

#[test]
fn the_weights_may_have_symbols_that_the_message_lacks() {
    let mut problem = problem("huffman", "bad");
    problem.request.weights = Some(Arc::new(table::weights("a=8,b=4,c=2,d=1,e=1").unwrap()));
    assert!(judged(&problem, "01 1 0011").unwrap().grade.is_correct());
    assert_eq!(judged(&problem, "01 1 001").unwrap().grade.mistake.unwrap().step, 3);
}

#[test]
fn a_slip_is_found_in_the_students_own_code() {
    // The code is a=1, b=010, r=00, c=0111, d=0110, and the second b is written as r.
    let wrong = mistake("huffman", "abracadabra", "1 010 00 1 0111 1 0110 1 00 00 1");
    assert_eq!((wrong.step, wrong.expected.as_str(), wrong.got.as_str()), (9, "010", "00"));
}

#[test]
fn a_code_that_is_not_the_codecs_is_named() {
    let wrong = mistake("huffman", "abracadabra", &in_code("a=00,b=01,r=10,c=110,d=111", "abracadabra"));
    assert!(
        wrong.why.contains("a=00, b=01, r=10, c=110 and d=111, which Huffman does not build"),
        "{wrong:?}"
    );
}

#[test]
fn a_fixed_rule_leaves_no_choice() {
    let bits = in_code("a=1,b=010,r=00,c=0111,d=0110", "abracadabra");
    assert!(
        !judged(&problem("huffman ties=first merged=late", "abracadabra"), &bits).unwrap().grade.is_correct()
    );
}
