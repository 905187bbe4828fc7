//! The flags of the commands that write or read compressed files.

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::moment::MomentArgs;
use super::shared::OutputArgs;
use crate::export::format::ReportFormat;
use crate::format::definition::FormatWriter;
use crate::format::writers;

#[derive(Args)]
pub struct CompressArgs {
    /// The format to write [default: blz, or by the suffix after -o]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = writer_parser())]
    pub to: Option<&'static FormatWriter>,
    /// The codec (see `bitlens codecs`) [default: huffman]
    #[arg(long, value_name = "ID", help_heading = "Code")]
    pub codec: Option<String>,
    /// Set an option of the codec; may be repeated
    #[arg(long, value_name = "KEY=VALUE", help_heading = "Code")]
    pub set: Vec<String>,
    /// Use this code table, such as a=0,b=10,c=11; implies --codec custom
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, help_heading = "Code")]
    pub code: Option<String>,
    /// What one symbol is where the file is UTF-8: byte, char, grapheme or word [default: byte]
    #[arg(long, help_heading = "Code")]
    pub unit: Option<String>,
    #[command(flatten)]
    pub files: FileArgs,
}

/// `--to` offers every format that has a writer, by its name or its usual suffix.
fn writer_parser() -> impl TypedValueParser<Value = &'static FormatWriter> {
    let values =
        writers().map(|(name, writer)| PossibleValue::new(name).alias(writer.suffixes[0]).help(writer.about));
    PossibleValuesParser::new(values).try_map(|typed| {
        let is_named = |name: &str| name.eq_ignore_ascii_case(&typed);
        let found = writers().find(|(name, writer)| is_named(name) || is_named(writer.suffixes[0]));
        found.map(|(_, writer)| writer).ok_or("no such format")
    })
}

#[derive(Args)]
pub struct FileArgs {
    /// The files, or - for standard input
    #[arg(value_name = "FILE")]
    pub paths: Vec<PathBuf>,
    #[command(flatten)]
    pub output: OutputArgs,
    /// Write to standard output, one file after the other
    #[arg(short = 'c', long, conflicts_with = "path", help_heading = "Output")]
    pub stdout: bool,
    /// Print no progress and no closing line
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,
}

impl FileArgs {
    pub fn is_to_stdout(&self) -> bool {
        self.stdout || self.output.path.as_ref().is_some_and(|path| path == "-")
    }
}

#[derive(Args)]
pub struct InspectArgs {
    /// The file, or - for standard input
    pub file: Option<PathBuf>,
    /// The file's bytes in hex, such as "78 9c 2b c9"
    #[arg(long, value_name = "HEX", conflicts_with_all = ["file", "sample"])]
    pub text: Option<String>,
    /// The code page of a zip file's names, such as cp866, cp737 or cp437 [default: auto]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// Decode only this member of a zip file, by its name or its number from 1
    #[arg(long, value_name = "NAME|N")]
    pub member: Option<String>,
    /// A built-in sample, such as gzip
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    pub sample: Option<String>,
    /// Print a report instead of opening the explorer: text and json list the blocks, and the others give
    /// the start of the first stream as `explain` would
    #[arg(long, help_heading = "Output")]
    pub format: Option<ReportFormat>,
    /// List every token
    #[arg(long, help_heading = "Output")]
    pub steps: bool,
    /// List every block in the text report
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    #[command(flatten)]
    pub moment: MomentArgs,
    #[command(flatten)]
    pub output: OutputArgs,
}
