//! The flags that several commands take.

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};

use crate::export::format::ReportFormat;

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
    /// The file's encoding, or the bytes of a --text, such as utf-8, utf-16, windows-1251 or koi8-r [default: auto]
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
    /// Keep only the letters
    #[arg(long, help_heading = "Input")]
    pub letters: bool,
    /// Drop accents and other marks from the letters
    #[arg(long, help_heading = "Input")]
    pub strip_accents: bool,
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
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Write to this file instead of standard output
    #[arg(short = 'o', long = "output", value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Replace the output file if it exists, unless it is an input
    #[arg(short, long)]
    pub force: bool,
}

impl OutputArgs {
    /// `None` is standard output.
    pub fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|&path| path != "-")
    }

    /// The format that the file's name implies.
    pub fn implied_format(&self) -> Option<ReportFormat> {
        ReportFormat::of_path(self.path.as_ref()?)
    }
}

/// `--format` for a command that writes only some of the formats.
pub fn format_parser(offered: &[ReportFormat]) -> impl TypedValueParser<Value = ReportFormat> + use<> {
    let names = offered.iter().filter_map(ReportFormat::to_possible_value);
    PossibleValuesParser::new(names).try_map(|name| ReportFormat::from_str(&name, false))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum OutputFormat {
    Text,
    Json,
}
