//! The flags of the commands that analyse a message or a table of weights.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::moment::MomentArgs;
use super::shared::{OutputArgs, SharedArgs, format_parser};
use crate::export::format::ReportFormat;
use crate::export::section::Section;

/// The formats of `check` and `damage`.
pub const TEXT_OR_JSON: &[ReportFormat] = &[ReportFormat::Text, ReportFormat::Json];

pub const COMPARE_FORMATS: &[ReportFormat] =
    &[ReportFormat::Text, ReportFormat::Json, ReportFormat::Csv, ReportFormat::Svg];

#[derive(Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// Print a worked solution: the question, the working, the answer and a few figures
    #[arg(long, help_heading = "Output")]
    pub steps: bool,
    /// Add the code tree as yes/no questions, with the number expected
    #[arg(long, help_heading = "Output")]
    pub questions: bool,
    /// Leave nothing out: a long report is whole, and a worked solution has every step and figure
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    #[command(flatten)]
    pub moment: MomentArgs,
    /// The report's format: markdown and latex give a worked solution, csv the table, svg a slide,
    /// dot the tree, png a lossy codec's picture [default: by the name after -o, else text]
    #[arg(long, help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub solution: SolutionArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

// The flags that choose from a worked solution. A doc comment here would become the command's help.
#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct SolutionArgs {
    /// Only these sections of the worked solution, such as question,working,answer; with csv or tabular,
    /// working is the working as a table
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true)]
    pub only: Vec<Section>,
    /// LaTeX without its preamble, to be joined with others; a comment names the packages
    #[arg(long)]
    pub fragment: bool,
}

impl SolutionArgs {
    pub fn is_given(&self) -> bool {
        !self.only.is_empty() || self.fragment
    }

    /// The format that is `asked` for. A fragment is LaTeX without saying.
    pub fn format(&self, asked: Option<ReportFormat>) -> Option<ReportFormat> {
        asked.or(self.fragment.then_some(ReportFormat::Latex))
    }
}

impl ExplainArgs {
    /// A step or a stage alone does not, since the explorer can open there.
    pub fn asks_for_report(&self) -> bool {
        self.steps
            || self.questions
            || self.full
            || self.solution.is_given()
            || self.format.is_some()
            || self.output.path.is_some()
    }
}

#[derive(Args)]
pub struct EncodeArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// Write the bits as one number in hex or octal, or packed from the left into decimal bytes
    #[arg(long = "as", value_name = "FORM", help_heading = "Output")]
    pub form: Option<BitForm>,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum BitForm {
    Hex,
    Octal,
    Bytes,
}

#[derive(Args)]
pub struct DecodeArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// Build the code from the counts of this text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, help_heading = "Code")]
    #[arg(conflicts_with_all = ["weights", "weights_file", "counts_of_file"])]
    pub counts_of: Option<String>,
    /// Build the code from the counts of this file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["weights", "weights_file"], help_heading = "Code")]
    pub counts_of_file: Option<PathBuf>,
    /// Print the worked decoding: the question, the working and the answer
    #[arg(long, help_heading = "Output")]
    pub steps: bool,
    /// Leave nothing out of the worked decoding: every row, step and figure
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    #[command(flatten)]
    pub moment: MomentArgs,
    /// The format of the worked decoding; implies --steps [default: by the name after -o, else text]
    #[arg(long, help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub solution: SolutionArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct CompareArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// The report's format [default: by the name after -o, else text]
    #[arg(long, value_parser = format_parser(COMPARE_FORMATS), help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// Judge this coded message, under any lecture's conventions but those that --set fixes
    #[arg(long, value_name = "CODED", allow_hyphen_values = true, help_heading = "Check")]
    #[arg(conflicts_with_all = ["complete", "spare", "lengths", "greatest", "steps", "bits"])]
    pub answer: Option<String>,
    /// Give a word to each symbol of the message or the weights that has none, and to each bare name in --code, for the fewest bits
    #[arg(long, help_heading = "Check")]
    pub complete: bool,
    /// As --complete, but keep one word free for other symbols
    #[arg(long, help_heading = "Check")]
    pub spare: bool,
    /// Find a code with these lengths, such as 2,2,3 or a=2,b=2,c=3
    #[arg(long, value_name = "LIST", conflicts_with_all = ["code", "complete", "spare"], help_heading = "Check")]
    pub lengths: Option<String>,
    /// Of the new words of one length, hand out the greatest first
    #[arg(long, help_heading = "Check")]
    pub greatest: bool,
    /// Show the sets of the Sardinas–Patterson test
    #[arg(long, help_heading = "Check")]
    pub steps: bool,
    /// Count the ways to read these bits, and list the first 100
    #[arg(long, help_heading = "Check")]
    pub bits: Option<String>,
    /// Exit with status 1 unless the code, or the answer, is this; may be repeated
    #[arg(long, value_name = "PROPERTY", value_delimiter = ',', help_heading = "Check")]
    pub require: Vec<CodeProperty>,
    /// The report's format [default: by the name after -o, else text]
    #[arg(long, value_parser = format_parser(TEXT_OR_JSON), help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CodeProperty {
    PrefixFree,
    Decodable,
    Optimal,
    Huffman,
    Correct,
}

#[derive(Args)]
pub struct DamageArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// Flip this bit, counted from 0; may be repeated
    #[arg(long, value_name = "N", value_delimiter = ',', action = clap::ArgAction::Append, help_heading = "Damage")]
    pub flip: Vec<u64>,
    /// Flip each bit alone, and report the worst and the mean damage
    #[arg(long, help_heading = "Damage")]
    pub all: bool,
    /// The report's format [default: by the name after -o, else text]
    #[arg(long, value_parser = format_parser(TEXT_OR_JSON), help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub output: OutputArgs,
}
