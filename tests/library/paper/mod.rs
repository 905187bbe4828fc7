//! Worked solutions: their sections, the textbooks' layouts, and LaTeX that is sure to compile.

mod latex;
mod layouts;
mod orders;
mod pictures;
mod sections;

use assert_cmd::Command;
use bitlens::internals::analysis::{Analysis, CodedText, Request, decoding};
use bitlens::internals::base::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::export::format::ReportFormat;
use bitlens::internals::export::report::Report;
use bitlens::internals::families::registry;
use bitlens::internals::input::samples;

const SENTENCE: &str = "The quick brown fox jumps over the lazy dog.";

/// The arguments are parted by blanks.
fn run(args: &str) -> std::process::Output {
    Command::new(env!("CARGO_BIN_EXE_bitlens")).args(args.split(' ')).output().unwrap()
}

#[track_caller]
fn printed(args: &str) -> String {
    let output = run(args);
    assert!(output.status.success(), "{args}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Line breaks and the blanks that line things up do not count.
#[track_caller]
fn says(text: &str, pieces: &[&str]) {
    let flat = text.split_whitespace().collect::<Vec<_>>().join(" ");
    for piece in pieces {
        assert!(flat.contains(piece), "no {piece:?} in\n{text}");
    }
}

struct Exercise {
    name: String,
    analysis: Analysis,
    about: Option<&'static str>,
}

impl Exercise {
    fn report(&self) -> Report<'_> {
        Report { about: self.about, steps: true, ..Report::of(&self.analysis) }
    }
}

fn written(format: ReportFormat, report: Report) -> String {
    let mut bytes = Vec::new();
    format.write(report, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// To encode, and to decode the result if there is one.
fn both_ways(name: &str, request: &Request, about: Option<&'static str>) -> Vec<Exercise> {
    let analysis = Analysis::new(request, &Monitor::default()).unwrap();
    let mut exercises = Vec::new();
    if analysis.token_count() > 0 {
        let decoded = decoding::analyse(&analysis, &CodedText::Own, request.baseline, &Monitor::default());
        exercises.push(Exercise { name: format!("{name}, decoding"), analysis: decoded.unwrap(), about });
    }
    exercises.push(Exercise { name: name.to_owned(), analysis, about });
    exercises
}

fn all_samples() -> impl Iterator<Item = Exercise> {
    samples::all()
        .iter()
        .flat_map(|sample| both_ways(&sample.name, &sample.request().unwrap(), Some(&sample.about)))
}

fn all_codecs(text: &str) -> impl Iterator<Item = Exercise> {
    registry::CODECS.iter().flat_map(move |&codec| {
        let request =
            Request { content: Some(text.to_owned().into()), ..Request::new(Options::defaults(codec)) };
        both_ways(codec.id, &request, None)
    })
}
