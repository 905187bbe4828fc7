//! Judging a whole answer.

mod conventions;
mod own_codes;
mod slips;
mod students;

use bitlens::internals::analysis::Request;
use bitlens::internals::base::{Monitor, Result};
use bitlens::internals::codec::Options;
use bitlens::internals::codec::tutoring::Mistake;
use bitlens::internals::families::registry;
use bitlens::internals::study::answers::{Verdict, judge};
use bitlens::internals::study::problem::Problem;

const TEXT: &str = "abracadabrarrrrrraaaaaaaaaabbabracadabra";
const BITS: &str = "0000000000110111111111100101000000001";
const NUMBERS: &str = "9 70 3 41 17 5 100 20";
const ZEROS: &str = "7 0 0 0 5 0 3 0 0 9";

/// Each codec that people work by hand, with a message that suits it.
fn codecs() -> Vec<(&'static str, &'static str)> {
    let message_for = |id| match id {
        "deflate" | "bzip2" | "fractal" | "custom" => None,
        "rle-bit" | "bit-runs" | "lz-binary" => Some(BITS),
        "elias" | "golomb" | "round" | "wavelet" | "jpeg" => Some(NUMBERS),
        "zero-runs" => Some(ZEROS),
        "arithmetic" | "arithmetic-int" | "ans" | "bwt" => Some("barbara"),
        _ => Some(TEXT),
    };
    registry::CODECS.iter().filter_map(|codec| Some((codec.id, message_for(codec.id)?))).collect()
}

/// `setup` is the codec and then its fixed options, as in `lzw first=1`.
fn problem(setup: &str, message: &str) -> Problem {
    let mut words = setup.split(' ');
    let mut options = Options::defaults(registry::find(words.next().unwrap()).unwrap());
    let settings: Vec<(&str, &str)> = words.map(|word| word.split_once('=').unwrap()).collect();
    for (key, value) in &settings {
        options.set(key, value).unwrap();
    }
    let mut problem = problem_under(&options, message);
    for (key, _) in settings {
        problem.fix(key);
    }
    problem
}

fn problem_under(options: &Options, message: &str) -> Problem {
    Problem::of_coding(Request { content: Some(message.to_owned().into()), ..Request::new(options.clone()) })
}

fn output(problem: &Problem) -> String {
    problem.answer(&problem.solve(&Monitor::default()).unwrap())
}

fn judged(problem: &Problem, typed: &str) -> Result<Verdict> {
    judge(problem, &problem.solve(&Monitor::default())?, typed, &Monitor::default())
}

/// The settings under which a right answer is the codec's own, as in `first=1 marks=true`.
#[track_caller]
fn right(setup: &str, message: &str, typed: &str) -> String {
    let verdict = judged(&problem(setup, message), typed).unwrap();
    assert!(verdict.grade.is_correct() && verdict.grade.decodes, "{setup}: {typed}: {verdict:?}");
    let options = verdict.reproduce.unwrap();
    options.changed().map(|(spec, value)| format!("{}={value}", spec.key)).collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn mistake(setup: &str, message: &str, typed: &str) -> Mistake {
    let verdict = judged(&problem(setup, message), typed).unwrap();
    assert!(verdict.reproduce.is_none(), "{setup}: {typed}");
    verdict.grade.mistake.unwrap()
}
