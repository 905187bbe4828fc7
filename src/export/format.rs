//! The formats of a report, and which writer each has.

use std::io::{self, Write};
use std::path::Path;

use clap::ValueEnum;

use super::content::size;
use super::diagram::nodes::has_tree;
use super::report::Report;
use super::section::Section;
use super::{csv, dot, json, latex, markdown, suffixes, svg, text};
use crate::base::{Error, MAX_PRINTED_SYMBOLS, Result, grouped};
use crate::codec::code::questions;
use crate::input::file::suffix_of;
use crate::input::picture;
use crate::source::Picture;

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum ReportFormat {
    Text,
    Json,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Tabular,
    Csv,
    Dot,
    Svg,
    Png,
}

impl ReportFormat {
    pub fn all() -> &'static [Self] {
        Self::value_variants()
    }

    /// The first is the one that new files get.
    pub fn extensions(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["txt"],
            Self::Json => &["json"],
            Self::Markdown => &["md", "markdown"],
            Self::Latex | Self::Tabular => &["tex"],
            Self::Csv => &["csv"],
            Self::Dot => &["dot", "gv"],
            Self::Svg => &["svg"],
            Self::Png => &["png"],
        }
    }

    /// The name that `--format` takes.
    pub fn id(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = suffix_of(path);
        Self::value_variants().iter().copied().find(|format| format.extensions().contains(&&*extension))
    }

    /// The format of a report in this file: that which is `asked` for, or else that of the suffix, or
    /// else text. A suffix is refused if it names another format, or one that is not `offered`.
    pub fn for_file(path: &Path, asked: Option<Self>, offered: &[Self]) -> Result<Self> {
        let suffix = suffix_of(path);
        if !suffixes::names_format(&suffix) {
            return Ok(asked.unwrap_or(Self::Text));
        }
        let named = Self::of_path(path).filter(|named| offered.contains(named));
        match (asked, named) {
            (Some(asked), _) if asked.suits(&suffix) => Ok(asked),
            (Some(asked), Some(_)) => Err(Error::usage(format!(
                "a .{suffix} file cannot hold {}; end the name in .{}",
                asked.id(),
                asked.extensions()[0]
            ))),
            (None, Some(named)) => Ok(named),
            (_, None) => Err(unwritable(&suffix, offered)),
        }
    }

    /// Every format but PNG is plain text too.
    fn suits(self, suffix: &str) -> bool {
        self.extensions().contains(&suffix)
            || (self != Self::Png && Self::Text.extensions().contains(&suffix))
    }

    /// Whether it can show one step rather than the finished work.
    pub fn takes_step(self) -> bool {
        !matches!(self, Self::Json | Self::Csv | Self::Tabular | Self::Png)
    }

    /// Refuses a report that this format cannot hold, before anything is written.
    pub fn check(self, report: Report) -> Result<()> {
        let analysis = report.analysis;
        if let Some(step) = report.step {
            if !self.takes_step() {
                let advice = "--step goes with text, markdown, latex, dot and svg";
                return Err(Error::usage(format!("{} gives the finished code; {advice}", self.id())));
            }
            analysis.check_step(step)?;
        }
        self.check_sections(report)?;
        if report.questions {
            questions::check(analysis.table())?;
        }
        match self {
            Self::Text => text::check(report),
            Self::Json => json::check(report),
            Self::Csv | Self::Tabular => size::check_codewords(analysis),
            Self::Markdown | Self::Latex
                if report.full && analysis.source.message_len() > MAX_PRINTED_SYMBOLS =>
            {
                let limit = grouped(MAX_PRINTED_SYMBOLS);
                Err(Error::data(format!(
                    "a --full document holds at most {limit} symbols; text and json hold more"
                )))
            }
            Self::Markdown | Self::Latex => text::check(report),
            Self::Png if analysis.restored().is_some() || analysis.source.raster.is_some() => Ok(()),
            Self::Png => Err(Error::usage(
                "only a lossy codec's picture can be written as .png; write .svg for a slide, or .tex for the whole solution",
            )),
            Self::Svg if analysis.table().is_none() && analysis.token_count() > 0 => Ok(()),
            Self::Dot | Self::Svg if has_tree(report) => Ok(()),
            Self::Dot | Self::Svg if analysis.table().is_some() || analysis.token_count() == 0 => {
                Err(Error::data("there is nothing to draw, because there is no message"))
            }
            Self::Dot if analysis.has_output_blocks() => {
                Err(Error::data("there is no tree to draw, because the block is stored as it is"))
            }
            Self::Dot | Self::Svg => Err(Error::usage(format!(
                "{} has no tree to draw; svg draws its picture",
                analysis.description.name
            ))),
        }
    }

    /// Refuses `--only` and `--fragment` where the format has no such parts.
    pub fn check_sections(self, report: Report) -> Result<()> {
        if report.is_fragment && !matches!(self, Self::Latex | Self::Tabular) {
            return Err(Error::usage(format!("--fragment goes with latex, not with {}", self.id())));
        }
        let advice = match (self, report.only) {
            (_, []) | (Self::Text | Self::Markdown | Self::Latex, _) => return Ok(()),
            (Self::Csv | Self::Tabular, [Section::Working | Section::Answer]) => return Ok(()),
            (Self::Csv | Self::Tabular, _) => "holds one table, so --only takes either working or answer",
            (Self::Json, only) if only.contains(&Section::Picture) => "has no picture; svg draws it",
            (Self::Json, _) | (_, [Section::Picture]) => return Ok(()),
            _ => "is only the picture; --only chooses from text, markdown, latex and json",
        };
        Err(Error::usage(format!("{} {advice}", self.id())))
    }

    /// What the user should be told of a report that cannot say so itself.
    pub fn notes(self, report: Report) -> Vec<String> {
        if self == Self::Csv { csv::omissions(report) } else { Vec::new() }
    }

    pub fn write(self, report: Report, out: &mut dyn Write) -> io::Result<()> {
        let solved = Report { steps: true, ..report };
        match self {
            Self::Text => text::write(if report.step.is_some() { solved } else { report }, out),
            Self::Json => json::write(report, out),
            Self::Markdown => markdown::write(solved, out),
            Self::Latex => latex::write(solved, out),
            Self::Tabular => latex::tabular::write(report, out),
            Self::Csv => csv::write(report, out),
            Self::Dot => dot::write(report, out),
            Self::Svg => svg::write(report, out),
            Self::Png => write_picture(report, out),
        }
    }
}

/// Where a whole solution is offered, the refusal names the nearest way to the file that was wanted.
fn unwritable(suffix: &str, offered: &[ReportFormat]) -> Error {
    let plain_refusal = || suffixes::unwritable(suffix, offered.iter().map(|format| format.extensions()[0]));
    let advice = match suffix {
        _ if !offered.contains(&ReportFormat::Latex) => return plain_refusal(),
        "pdf" | "ps" | "eps" => "write .tex and compile it, or .svg for a slide",
        "jpg" | "jpeg" | "gif" | "webp" | "bmp" | "tif" | "tiff" | "ppt" | "pptx" | "odp" => {
            "write .svg for a slide, .png for a lossy codec's picture, or .tex for the whole solution"
        }
        "doc" | "docx" | "odt" | "rtf" | "htm" | "html" => "write .md or .tex and convert it",
        "xls" | "xlsx" | "ods" | "tsv" => "write .csv, which a spreadsheet opens",
        _ => return plain_refusal(),
    };
    Error::usage(format!("there is no .{suffix} export; {advice}"))
}

/// What a lossy codec restores, or the picture in an inspected file.
fn write_picture(report: Report, out: &mut dyn Write) -> io::Result<()> {
    let analysis = report.analysis;
    let picture = match (analysis.restored(), analysis.source.input().zip(analysis.source.raster)) {
        (Some(restored), _) => Picture {
            raster: restored.raster,
            values: restored.iter().map(|value| restored.raster.real(value).round() as u8).collect(),
        },
        (None, Some((input, raster))) => {
            Picture { raster, values: input.message.iter().map(|id| input.value(id)).collect() }
        }
        (None, None) => return Ok(()),
    };
    picture::png::write(&picture, png::Compression::Balanced, out)
}
