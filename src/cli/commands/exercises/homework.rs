//! `bitlens homework`: prints the sheets or the key, or lists the topics.

use crate::base::{Error, Result};
use crate::cli::flags::HomeworkArgs;
use crate::cli::io::output::{self, Destination};
use crate::cli::io::plan::FilePlan;
use crate::export::homework::{HomeworkFormat, HomeworkReport, topic_list};
use crate::study::exercises::Level;
use crate::study::homework::{Assignment, Wanted};

pub fn run(args: &HomeworkArgs) -> Result<()> {
    let asked = args.format.or(args.fragment.then_some(HomeworkFormat::Latex));
    let (destination, format) = FilePlan::default().homework(&args.output, asked)?;
    if args.fragment && format != HomeworkFormat::Latex {
        return Err(Error::usage(format!("--fragment goes with latex, not with {}", format.id())));
    }
    let mut wanted = Vec::new();
    for typed in args.topics.iter().filter(|typed| !typed.trim().is_empty()) {
        wanted.push(Wanted::parse(typed)?);
    }
    if wanted.is_empty() {
        return list_topics(&destination, format);
    }
    let level = args.level.unwrap_or(Level::Exam);
    let assignment = Assignment { wanted, variant_count: args.count, level, seed: args.seed.clone() };
    let variants = assignment.draw()?;
    if args.level.is_some() && !assignment.has_topics() {
        output::notes(&["--level changes nothing, since an id has its own level.".to_owned()]);
    }
    let report = HomeworkReport {
        assignment: &assignment,
        variants: &variants,
        is_key: args.answers,
        is_fragment: args.fragment,
    };
    destination.write(|out| report.write(format, out))
}

fn list_topics(destination: &Destination, format: HomeworkFormat) -> Result<()> {
    match format {
        HomeworkFormat::Text => destination.write(topic_list::write_text),
        HomeworkFormat::Json => destination.write(topic_list::write_json),
        _ => Err(Error::usage("name a topic, such as huffman; 'bitlens homework' lists them")),
    }
}
