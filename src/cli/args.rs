//! The commands and flags as clap reads them. The comments here are the help text.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::check::CheckArgs;
use super::compress::CompressArgs;
use super::damage::DamageArgs;
use super::decompress::DecompressArgs;
use super::inspect::InspectArgs;
use super::reference::CompletionsArgs;
use crate::export::format::ReportFormat;

pub const EXAMPLES: &str = "\
Examples:
  bitlens                                  Explore a sample, or type your own text
  bitlens notes.txt                        Explore a file
  bitlens page.html.gz                     See the Huffman codes inside a gzip, zip or PNG file
  bitlens explain --text banana --steps    Print a worked solution
  bitlens explain --weights a=5,b=2,c=1 --codec shannon-fano
  bitlens explain --text banana --step 1 -o tree.svg
  bitlens encode --text banana | bitlens decode --counts-of banana";

/// Monitor compression codecs at work on any text, file or weight table.
///
/// With no command the explorer opens. Where standard output is no terminal, it acts as `explain`.
#[derive(Parser)]
#[command(name = "bitlens", version, args_conflicts_with_subcommands = true, args_override_self = true)]
#[command(after_help = EXAMPLES, max_term_width = 110)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub explain: ExplainArgs,
}

#[derive(Subcommand)]
pub enum Command {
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
    /// Judge a typed code table: prefix-free, decodable, optimal, Huffman's?
    Check(CheckArgs),
    /// Flip bits of the coded message, and decode what is left
    Damage(DamageArgs),
    /// Compress a file to FILE.blz, or to gzip or .Z
    ///
    /// The source is kept, and the output appears whole or not at all.
    Compress(CompressArgs),
    /// Restore a .blz, gzip, zlib or .Z file
    Decompress(DecompressArgs),
    /// Look inside a gzip, zlib, zip or PNG file
    ///
    /// The explorer opens on the file's own DEFLATE streams. Nothing is extracted.
    Inspect(InspectArgs),
    /// List the codecs with their options
    Codecs(ListArgs),
    /// List the built-in samples
    Samples(ListArgs),
    /// Print a shell's completion script
    Completions(CompletionsArgs),
    /// Print the manual page
    Man,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Args)]
pub struct ExplainArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// Add a worked solution, step by step
    #[arg(long, help_heading = "Output")]
    pub steps: bool,
    /// Leave nothing out of a long report
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    /// Stop at this step; 0 is the first, and step N of building a code is its Nth merge or cut
    #[arg(long, value_name = "N", help_heading = "Output")]
    pub step: Option<usize>,
    /// The report's format: markdown and latex give a worked solution, csv the table, dot and svg the
    /// tree [default: by the name after -o, else text]
    #[arg(long, help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub output: OutputArgs,
}

impl ExplainArgs {
    /// As named, or as the output file's name implies.
    pub fn report_format(&self) -> Option<ReportFormat> {
        self.format.or_else(|| ReportFormat::of_path(self.output.path.as_ref()?))
    }

    pub fn asks_for_report(&self) -> bool {
        self.steps || self.step.is_some() || self.full || self.format.is_some() || self.output.path.is_some()
    }
}

impl SharedArgs {
    /// Whether a flag says how the input is to be read or coded.
    pub fn has_settings(&self) -> bool {
        let unit = self.unit.as_ref().filter(|&unit| unit != "auto");
        let named =
            [unit, self.codec.as_ref(), self.code.as_ref(), self.weights.as_ref(), self.encoding.as_ref()];
        named.iter().any(Option::is_some) || self.weights_file.is_some() || !self.set.is_empty()
    }
}

#[derive(Args)]
pub struct EncodeArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    #[command(flatten)]
    pub output: OutputArgs,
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
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct CompareArgs {
    #[command(flatten)]
    pub shared: SharedArgs,
    /// The report's format
    #[arg(long, default_value = "text", help_heading = "Output")]
    pub format: Format,
    #[command(flatten)]
    pub output: OutputArgs,
}

#[derive(Args)]
pub struct ListArgs {
    /// The list's format
    #[arg(long, default_value = "text")]
    pub format: Format,
}

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Replace the output file if it exists
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct SharedArgs {
    /// The input file, or - for standard input
    pub file: Option<PathBuf>,
    /// The input itself, taken exactly as typed
    #[arg(long, allow_hyphen_values = true, conflicts_with = "file", help_heading = "Input")]
    pub text: Option<String>,
    /// A built-in sample with its codec and options, which other flags override (see `bitlens samples`)
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub sample: Option<String>,
    /// What one symbol is: auto, char, grapheme, word, byte, number or bit [default: auto]
    #[arg(long, help_heading = "Input")]
    pub unit: Option<String>,
    /// The file's encoding, such as utf-8, utf-16, windows-1251 or koi8-r [default: auto]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub encoding: Option<String>,
    /// Keep the file's CRLF line ends instead of reading them as LF
    #[arg(long, help_heading = "Input")]
    pub keep_crlf: bool,
    /// Drop the file's last line end
    #[arg(long, help_heading = "Input")]
    pub trim: bool,
    /// Read capitals as small letters
    #[arg(long, help_heading = "Input")]
    pub fold_case: bool,
    /// Count the input at N bits a symbol, or as a fixed-length code would
    #[arg(long, value_name = "N|fixed", help_heading = "Input")]
    pub baseline: Option<String>,
    /// The codec (see `bitlens codecs`) [default: huffman]
    #[arg(long, value_name = "ID", help_heading = "Code")]
    pub codec: Option<String>,
    /// Set an option of the codec; may be repeated
    #[arg(long, value_name = "KEY=VALUE", help_heading = "Code")]
    pub set: Vec<String>,
    /// Build the code from this table, such as a=12,b=40 or "0.4 0.35 1/4"
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, help_heading = "Code")]
    pub weights: Option<String>,
    /// Build the code from the table in this CSV or TSV file
    #[arg(long, value_name = "FILE", conflicts_with = "weights", help_heading = "Code")]
    pub weights_file: Option<PathBuf>,
    /// Use this code table, such as a=0,b=10,c=11; implies --codec custom
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, help_heading = "Code")]
    pub code: Option<String>,
}
