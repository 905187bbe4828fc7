//! The flags of `homework` and `practice`.

use clap::Args;

use super::shared::OutputArgs;
use crate::export::homework::HomeworkFormat;
use crate::study::exercises::Level;
use crate::study::homework::MAX_VARIANTS;

#[derive(Args)]
pub struct HomeworkArgs {
    /// A topic for each exercise of a variant, such as huffman lzw; or an exercise's id, such as lzw-2-4711
    #[arg(value_name = "TOPIC", value_delimiter = ',')]
    pub topics: Vec<String>,
    /// How many variants, no two alike
    #[arg(long, value_name = "N", default_value = "1", value_parser = count, allow_negative_numbers = true)]
    pub count: usize,
    /// 1 is plain, 2 has an exam's size, and 3 holds the topic's trap [default: 2]
    #[arg(long, value_name = "N", value_parser = level, allow_negative_numbers = true)]
    pub level: Option<Level>,
    /// Any word or number; another seed gives other exercises
    #[arg(long, value_name = "S", default_value = "1", allow_negative_numbers = true)]
    pub seed: String,
    /// Print the key, with the working, in place of the sheets
    #[arg(long, help_heading = "Output")]
    pub answers: bool,
    /// json and moodle always hold the answers [default: by the name after -o, else text]
    #[arg(long, help_heading = "Output")]
    pub format: Option<HomeworkFormat>,
    /// LaTeX without its preamble; a comment names the packages
    #[arg(long, help_heading = "Output")]
    pub fragment: bool,
    #[command(flatten)]
    pub output: OutputArgs,
}

fn count(typed: &str) -> Result<usize, String> {
    let count = typed.parse().ok().filter(|count| (1..=MAX_VARIANTS).contains(count));
    count.ok_or_else(|| format!("the count is a whole number from 1 to {MAX_VARIANTS}"))
}

#[derive(Args)]
pub struct PracticeArgs {
    /// A topic such as lzw, for a new exercise each time, or an id such as lzw-2-4711
    #[arg(value_name = "TOPIC|ID")]
    pub exercise: Option<String>,
    /// 1 is plain, 2 has an exam's size, and 3 holds the topic's trap [default: 1]
    #[arg(long, value_name = "N", value_parser = level, allow_negative_numbers = true)]
    pub level: Option<Level>,
}

fn level(typed: &str) -> Result<Level, &'static str> {
    typed.parse().ok().and_then(Level::numbered).ok_or("the level is 1, 2 or 3")
}
