//! The exercises, the tutors and the markers of the window and dictionary codecs.

mod dictionary_slips;
mod generators;
mod naive;
mod practice;
mod underscore;
mod window_slips;

use bitlens::internals::codec::tutoring::Reply;
use bitlens::internals::study::exercises::Setup;

use super::{judged, session_at};

/// `options` is such as `window=4 match=nearest`.
fn with(mut setup: Setup, options: &'static str) -> Setup {
    for option in options.split_whitespace() {
        let (key, value) = option.split_once('=').unwrap();
        setup = setup.set(key, value);
    }
    setup
}

/// `step` counts from 1.
fn reply(setup: &Setup, step: usize, typed: &str) -> Reply {
    session_at(setup, step - 1).answer(typed).unwrap()
}

/// Each case is a step, what is typed there, and a part of the reason.
fn assert_reasons(setup: &Setup, cases: &[(usize, &str, &str)]) {
    for &(step, typed, reason) in cases {
        let reply = reply(setup, step, typed);
        assert!(matches!(&reply, Reply::Wrong(why) if why.contains(reason)), "{typed}: {reply:?}");
    }
}

/// Each case is a whole answer, its first wrong step, and a part of the reason.
fn assert_marks(setup: &Setup, cases: &[(&str, usize, &str)]) {
    for &(typed, step, reason) in cases {
        let mistake = judged(setup, typed).unwrap().grade.mistake.expect(typed);
        assert!(mistake.step == step && mistake.why.contains(reason), "{typed}: {mistake:?}");
    }
}
