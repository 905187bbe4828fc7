//! The `_` between two words is a symbol, for which a blank or `␣` may be typed.

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::{Level, Setup};

use super::{assert_marks, assert_reasons, reply, with};
use crate::homework::{answer, exercises, judged, session_at};

const TOPICS: [&str; 5] = ["lz77", "lz77-decode", "lz78", "lzw", "lzw-decode"];

fn setups() -> Vec<Setup> {
    let mut setups = Vec::new();
    for topic in TOPICS {
        for level in Level::ALL {
            setups.extend(exercises(topic, level, 3).into_iter().map(|exercise| exercise.setup));
        }
    }
    setups
}

#[test]
fn a_whole_answer_may_have_a_blank_for_it() {
    for setup in setups() {
        let key = answer(&setup);
        for blank in [" ", "␣"] {
            let typed = key.replace('_', blank);
            for typed in [typed.replace(',', ", "), typed.replace(")(", ") ("), typed] {
                let verdict = judged(&setup, &typed).unwrap();
                assert!(verdict.grade.is_correct(), "{key} as {typed}: {:?}", verdict.grade);
            }
        }
    }
}

#[test]
fn a_step_may_have_a_blank_for_it() {
    for setup in setups() {
        for blank in [" ", "␣"] {
            let mut session = session_at(&setup, 0);
            while let Some(question) = session.question() {
                let typed = question.answer.replace('_', blank);
                assert_eq!(session.answer(&typed).unwrap(), Reply::Right, "{setup:?}: {typed}");
            }
        }
    }
}

#[test]
fn it_is_no_empty_field() {
    // The tokens are (0,t)(0,o)(0,_)(1,o)(3,t)(2,_)(4,).
    let setup = with(Setup::encoding("lz78", "to_to_to_to"), "end=index");
    assert_reasons(
        &setup,
        &[(6, "(2,)", "also holds the symbol after it, '_'"), (7, "(4,_)", "message ends")],
    );
    assert_eq!(reply(&setup, 7, "(4, )"), Reply::Right);
    assert_marks(&setup, &[("(0,t)(0,o)(0,_)(1,o)(3,t)(2,_)(4,_)", 7, "message ends")]);
    for typed in ["(0, t), (0, o), (0, ), (1, o), (3, t), (2, ), (4, ),", "0,t; 0,o; 0, ; 1,o; 3,t; 2, ; 4"] {
        assert!(judged(&setup, typed).unwrap().grade.is_correct(), "{typed}");
    }
}

#[test]
fn it_cannot_be_left_out_of_a_decoded_text() {
    let setup = Setup::decoding("lz77", "(0,0,t)(0,0,o)(1,1,_)(4,2,_)(3,2,o)");
    assert!(matches!(reply(&setup, 3, "o"), Reply::Wrong(_)));
    assert_eq!(reply(&setup, 4, "t o _"), Reply::Right);
    assert_eq!(reply(&setup, 5, "t o o "), Reply::Right);
    assert_marks(&setup, &[("tootototo", 3, "o_"), ("too to tot", 5, "too")]);
}

#[test]
fn dashes_between_indexes_and_a_forgotten_bracket_are_forgiven() {
    let lzw = Setup::encoding("lzw", "abababab").set("symbols", "ab").set("first", 1);
    assert!(judged(&lzw, "1-2-3-5-2").unwrap().grade.is_correct());
    assert!(judged(&Setup::encoding("lz77", "aab"), "(0,0,a)(1,1,b").unwrap().grade.is_correct());
}

#[test]
fn tuples_are_read_without_their_brackets() {
    let lz78 = Setup::encoding("lz78", "to_to").set("end", "index");
    let lz77 = Setup::encoding("lz77", "to_tom");
    let cases = [(&lz78, "0,t 0,o 0,_ 1,o"), (&lz77, "0 0 t; 0 0 o; 0 0 _; 3 2 m")];
    for (setup, typed) in cases {
        assert!(judged(setup, typed).unwrap().grade.is_correct(), "{typed}");
    }
    let ends_in_phrase = Setup::encoding("lz78", "to_t").set("end", "index");
    assert!(judged(&ends_in_phrase, "0,t 0,o 0,_ 1,").unwrap().grade.is_correct());
    assert_eq!(judged(&lz77, "0 0 t; 0 0 o; 0 0 _; 2 2 m").unwrap().grade.mistake.unwrap().step, 4);
}
