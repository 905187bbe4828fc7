//! `bitlens practice`: opens an exercise or the topics, or without a terminal prints them.

use std::io::{self, IsTerminal, Write};

use crate::base::{Error, Result};
use crate::cli::flags::PracticeArgs;
use crate::cli::io::output::Destination;
use crate::export::homework::{self, topic_list};
use crate::study::exercises::{ExerciseId, Level};
use crate::study::homework::Wanted;
use crate::tui;
use crate::tui::model::Launch;
use crate::tui::model::launch::PracticeStart;

pub fn run(args: &PracticeArgs) -> Result<()> {
    let level = args.level;
    let start = match &args.exercise {
        None => PracticeStart::Topics(level.unwrap_or(Level::Plain)),
        Some(name) => PracticeStart::Exercise(id_named(name, level)?),
    };
    match start {
        _ if io::stdout().is_terminal() => tui::run(Launch { practice: Some(start), ..Launch::default() }),
        PracticeStart::Topics(_) => Destination::Stdout.write(write_topics),
        PracticeStart::Exercise(id) => {
            let exercise = id.exercise()?;
            Destination::Stdout.write(|out| homework::write_one(id, &exercise, out))
        }
    }
}

/// The id that is typed, or a new one of the topic that is.
fn id_named(name: &str, level: Option<Level>) -> Result<ExerciseId> {
    let id = match Wanted::parse(name)? {
        Wanted::Topic(topic) => return Ok(tui::new_id(topic, level.unwrap_or(Level::Plain))),
        Wanted::Exercise(id) => id,
    };
    match level {
        Some(level) if level != id.level => Err(Error::usage(format!(
            "{id} is at level {}; leave --level out, or run 'bitlens practice {} --level {}'",
            id.level.number(),
            id.topic.name,
            level.number()
        ))),
        _ => Ok(id),
    }
}

fn write_topics(out: &mut dyn Write) -> io::Result<()> {
    topic_list::write_levels(out)?;
    writeln!(out, "Start one on a terminal with 'bitlens practice lzw --level 2'.")
}
