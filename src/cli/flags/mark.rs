//! The flags of `mark`.

use std::path::PathBuf;

use clap::Args;

use super::shared::{OutputArgs, format_parser};
use crate::export::format::ReportFormat;

pub const MARK_FORMATS: &[ReportFormat] = &[ReportFormat::Text, ReportFormat::Json, ReportFormat::Csv];

#[derive(Args)]
pub struct MarkArgs {
    /// The answers as CSV, .xlsx or .ods, or - for standard input
    pub file: Option<PathBuf>,
    /// A CSV file's encoding, such as utf-8, utf-16, windows-1251 or koi8-r [default: auto]
    #[arg(long, value_name = "NAME", help_heading = "Input")]
    pub encoding: Option<String>,
    /// The report's format [default: by the name after -o, else text]
    #[arg(long, value_parser = format_parser(MARK_FORMATS), help_heading = "Output")]
    pub format: Option<ReportFormat>,
    #[command(flatten)]
    pub output: OutputArgs,
}
