//! Arithmetic coding and ANS: their exercises, markers and tutors.

mod conventions;
mod exercises;
mod intervals;
mod registers;
mod states;
mod tutors;

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::Setup;

use super::{judged, session_at};

#[track_caller]
fn assert_right(setup: &Setup, answers: &[&str]) {
    for answer in answers {
        let verdict = judged(setup, answer);
        assert!(verdict.as_ref().is_ok_and(|verdict| verdict.grade.is_correct()), "{answer}: {verdict:?}");
    }
}

/// Each case is an answer, its first wrong step, and a part of the reason.
#[track_caller]
fn assert_wrong(setup: &Setup, cases: &[(&str, usize, &str)]) {
    let mut faults = Vec::new();
    for &(answer, step, words) in cases {
        let mistake = judged(setup, answer).unwrap().grade.mistake;
        if !mistake.as_ref().is_some_and(|mistake| mistake.step == step && mistake.why.contains(words)) {
            faults.push(format!("{answer}: {mistake:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

/// Each case is a question from 0, an answer, and a part of the reason. That is empty for a right answer.
#[track_caller]
fn assert_replies(setup: &Setup, cases: &[(usize, &str, &str)]) {
    let mut faults = Vec::new();
    for &(index, answer, words) in cases {
        let reply = session_at(setup, index).answer(answer).unwrap();
        let is_expected = match &reply {
            Reply::Right | Reply::AlsoRight { .. } => words.is_empty(),
            Reply::Wrong(why) => !words.is_empty() && why.contains(words),
            Reply::Unreadable(_) => words == "unreadable",
        };
        if !is_expected {
            faults.push(format!("{index}, {answer}: {reply:?}"));
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
