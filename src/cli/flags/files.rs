//! The flags of the commands that write or read compressed files.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

use super::shared::{Format, OutputArgs};

#[derive(Args)]
pub struct CompressArgs {
    /// The file to compress, or - for standard input
    pub file: Option<PathBuf>,
    /// The format to write [default: blz, or as -o ends in .gz or .Z]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub to: Option<Target>,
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
    pub output: OutputArgs,
    /// Print no progress and no closing line
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Target {
    /// The format of bitlens, for any lossless codec
    Blz,
    /// DEFLATE, as gzip writes it
    #[value(alias = "gz")]
    Gzip,
    /// LZW, as the compress program writes it
    Z,
}

#[derive(Args)]
pub struct DecompressArgs {
    /// The file to restore, or - for standard input
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub output: OutputArgs,
    /// Print no progress and no closing line
    #[arg(short, long, help_heading = "Output")]
    pub quiet: bool,
}

#[derive(Args)]
pub struct InspectArgs {
    /// The file, or - for standard input
    pub file: Option<PathBuf>,
    /// A built-in sample, such as gzip
    #[arg(long, value_name = "NAME", conflicts_with = "file")]
    pub sample: Option<String>,
    /// Print a report instead of opening the explorer
    #[arg(long, help_heading = "Output")]
    pub format: Option<Format>,
    /// List every block in the text report
    #[arg(long, help_heading = "Output")]
    pub full: bool,
    #[command(flatten)]
    pub output: OutputArgs,
}
