//! The command `homework`.

mod cloze;
mod drawing;
mod golden_ids;
mod moodle;
mod pages;

use assert_cmd::Command;
use bitlens::internals::study::exercises::{Exercise, ExerciseId, topics};
use serde::Deserialize;

/// An exercise as the JSON has it.
#[derive(Deserialize, Debug, Clone, PartialEq)]
#[serde(deny_unknown_fields)]
struct Listed {
    id: String,
    variant: usize,
    topic: String,
    question: String,
    answer: String,
    command: Vec<String>,
}

impl Listed {
    fn exercise(&self) -> Exercise {
        ExerciseId::parse(&self.id).unwrap().exercise().unwrap()
    }
}

/// What the program prints, or the one in `BITLENS_PROGRAM`.
fn output(args: &[impl AsRef<std::ffi::OsStr>]) -> String {
    let program = std::env::var("BITLENS_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_bitlens").into());
    let done = Command::new(program).args(args).assert().success();
    String::from_utf8(done.get_output().stdout.clone()).unwrap()
}

/// The arguments are parted by blanks.
fn homework(args: &str) -> String {
    output(&format!("homework {args}").split(' ').collect::<Vec<_>>())
}

fn listed(args: &str) -> Vec<Listed> {
    #[derive(Deserialize)]
    struct Homework {
        exercises: Vec<Listed>,
    }
    serde_json::from_str::<Homework>(&homework(&format!("{args} --format json"))).unwrap().exercises
}

fn all_topics() -> String {
    topics::all().map(|topic| topic.name).collect::<Vec<_>>().join(" ")
}

/// The arguments for so many variants with all topics, at each level.
fn at_each_level(count: usize) -> [String; 3] {
    [1, 2, 3].map(|level| format!("{} --level {level} --count {count}", all_topics()))
}
