//! Answers to a problem that leaves its conventions open, as `check` has it.

use bitlens::internals::base::Monitor;
use bitlens::internals::study::answers::{Verdict, judge};
use bitlens::internals::study::exercises::Setup;
use bitlens::internals::study::problem::Problem;

use crate::homework::answer;

fn checked(setup: &Setup, typed: &str) -> Verdict {
    let problem = Problem::of_coding(setup.problem().unwrap().request);
    judge(&problem, &problem.solve(&Monitor::default()).unwrap(), typed, &Monitor::default()).unwrap()
}

#[test]
fn typed_weights_state_the_order_of_the_ranges() {
    // In the order of the message the interval is [5/27, 6/27), and in alphabetical order [19/27, 20/27).
    let own_counts = Setup::encoding("arithmetic", "cab");
    assert!(checked(&own_counts, "0.2").grade.is_correct());
    assert_eq!(checked(&own_counts, "0.72").reproduce.unwrap().get("order"), Some("alphabet"));
    let mistake = checked(&own_counts.with_weights("c=1,a=1,b=1"), "19/27").grade.mistake.unwrap();
    assert!(mistake.why.contains("alphabetical order"), "{mistake:?}");
}

#[test]
fn another_rule_is_named_if_it_prints_the_answer() {
    for (codec, options) in [
        ("arithmetic", &[("word", "shortest")][..]),
        ("arithmetic-int", &[("precision", "6"), ("finish", "low")]),
        ("arithmetic-int", &[("model", "adaptive")]),
        ("ans", &[("renormalise", "false"), ("start", "10")]),
    ] {
        let usual = Setup::encoding(codec, "xzyyx").with_weights("x=5,y=3,z=2");
        let other = options.iter().fold(usual.clone(), |setup, (key, value)| setup.set(key, value));
        let reproduce = checked(&usual, &answer(&other)).reproduce.unwrap();
        for &(key, value) in options {
            assert_eq!(reproduce.get(key), Some(value), "{codec}");
        }
    }
}

#[test]
fn any_sound_ending_is_right_while_no_rule_is_stated() {
    let setup = Setup::encoding("arithmetic-int", "adcb").with_weights("a=1,b=1,c=3,d=5").set("precision", 6);
    let verdict = checked(&setup, "00001110111");
    assert!(verdict.grade.is_correct() && verdict.reproduce.is_none(), "{verdict:?}");
    assert!(!checked(&setup, "00001110100").grade.is_correct());
}
