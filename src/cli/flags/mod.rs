//! The commands and flags as clap reads them. The comments here are the help text.

mod analysis;
mod files;
mod homework;
mod mark;
mod moment;
mod shared;

pub use analysis::{
    BitForm, COMPARE_FORMATS, CheckArgs, CodeProperty, CompareArgs, DamageArgs, DecodeArgs, EncodeArgs,
    ExplainArgs, TEXT_OR_JSON,
};
use clap::{Args, Parser, Subcommand};
use clap_complete::Shell;
pub use files::{CompressArgs, FileArgs, InspectArgs};
pub use homework::{HomeworkArgs, PracticeArgs};
pub use mark::{MARK_FORMATS, MarkArgs};
pub use moment::MomentArgs;
pub use shared::{OutputArgs, OutputFormat, SharedArgs};

pub const EXAMPLES: &str = "\
Examples:
  bitlens                                  Explore a sample, or type your own text
  bitlens tour                             Be led through the course
  bitlens practice lzw                     Work an exercise step by step
  bitlens --text banana --step 2           Open the explorer at a step
  bitlens notes.txt                        Explore a file
  bitlens page.html.gz                     See the codes inside a compressed file
  bitlens explain --text banana --steps    Print a worked solution
  bitlens explain --weights a=5,b=2,c=1 --codec shannon-fano
  bitlens explain --text banana --step 1 -o tree.svg
  bitlens encode --text banana | bitlens decode --counts-of banana";

/// Watch compression codecs at work on any text, file or weight table.
///
/// With no command the explorer opens, at --step and --stage if they are given. Where standard output is no terminal, it acts as `explain`.
#[derive(Parser)]
#[command(name = "bitlens", version, args_conflicts_with_subcommands = true, args_override_self = true)]
#[command(after_help = EXAMPLES, max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explain: ExplainArgs,
    #[command(flatten)]
    pub explorer: ExplorerArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Explorer")]
pub struct ExplorerArgs {
    /// Open the decoder on the message's own output, or with =CODED on that coded text
    #[arg(long, value_name = "CODED", require_equals = true)]
    pub decode: Option<Option<String>>,
    /// Put this codec beside the chosen one; repeat it with KEY=VALUE to set that codec's options
    #[arg(long, value_name = "ID|KEY=VALUE")]
    pub pin: Vec<String>,
    /// Open a compressed file at this member and section, both from 1; with --codec, code that part's data
    #[arg(long, value_name = "MEMBER[.SECTION]")]
    pub part: Option<String>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Take a guided path through the course, in the explorer
    Tour,
    /// Work an exercise step by step, with hints and a reason for each slip
    ///
    /// Alone, it offers the topics. Without a terminal it prints them, or the question.
    Practice(PracticeArgs),
    /// Print everything that the explorer shows
    Explain(ExplainArgs),
    /// Print a message in the codec's notation
    Encode(EncodeArgs),
    /// Turn the codec's notation back into the message
    ///
    /// FILE, --text or a pipe gives the notation. The code comes from --weights, --sample, --counts-of
    /// or --counts-of-file, with the same codec, options and unit as for encoding.
    Decode(DecodeArgs),
    /// Rank all codecs on one input, each really decoded
    ///
    /// Every codec has its default options, except the one that --codec and --set name.
    Compare(CompareArgs),
    /// Judge a coded message, or judge or complete a typed code table
    Check(CheckArgs),
    /// Mark a class's answers to exercises, from a table with the columns student, id and answer
    ///
    /// The table may be as a spreadsheet or a form saves it. Each row gets a verdict, a score from 0 to 1 and
    /// a reason, and each student a total. Of several answers to one id, the last counts. A row that cannot be
    /// read counts as 0, and stops no other.
    Mark(MarkArgs),
    /// Flip bits of the coded message, and decode what is left
    Damage(DamageArgs),
    /// Set homework: a sheet for each student, and the key
    ///
    /// The same command always gives the same exercises. With no topic it lists the topics.
    Homework(HomeworkArgs),
    /// Compress a file to FILE.blz, or to gzip or .Z
    ///
    /// The source is kept, and the output appears whole or not at all.
    Compress(CompressArgs),
    /// Restore a .blz, gzip, zlib, .Z or bzip2 file, or a JPEG file's pixels
    Decompress(FileArgs),
    /// Look inside a gzip, zlib, zip, PNG, bzip2, JPEG or MP3 file
    ///
    /// The explorer opens on the file's own streams. Nothing is extracted.
    Inspect(InspectArgs),
    /// List the codecs with their options
    Codecs(CodecsArgs),
    /// List the built-in samples
    Samples(ListArgs),
    /// Print a shell's completion script
    Completions(CompletionsArgs),
    /// Print the manual page
    Man,
}

#[derive(Args)]
pub struct CodecsArgs {
    /// Show only this codec
    pub codec: Option<String>,
    #[command(flatten)]
    pub list: ListArgs,
}

#[derive(Args)]
pub struct ListArgs {
    /// The list's format
    #[arg(long, default_value = "text")]
    pub format: OutputFormat,
}

#[derive(Args)]
pub struct CompletionsArgs {
    /// The shell to write them for
    pub shell: Shell,
}
