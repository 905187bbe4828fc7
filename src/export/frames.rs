//! Saves the slide of every step, each in a numbered file: `x.svg` becomes `x-00.svg`, `x-01.svg` and so on.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::diagram::sequence::{MAX_FRAMES, Slides};
use super::format::ReportFormat;
use super::report::Report;
use super::save::{self, InputFiles};
use super::svg;
use crate::base::{Error, Result, counted, grouped};
use crate::input::file::path_name;

/// Refuses an analysis that has no steps, or too many.
pub fn check(report: Report) -> Result<()> {
    ReportFormat::Svg.check(Report { step: Some(0), ..report })?;
    let count = report.analysis.step_count();
    if count > MAX_FRAMES {
        let [count, most] = [count, MAX_FRAMES].map(grouped);
        return Err(Error::data(format!(
            "this input has {count} steps, and at most {most} slides are written at once; take a shorter input, or one step"
        )));
    }
    Ok(())
}

/// The file of each step. Fails where [`save()`] would refuse, but writes nothing.
pub fn planned(report: Report, path: &Path, overwrite: bool, inputs: &InputFiles) -> Result<Vec<PathBuf>> {
    check(report)?;
    let count = report.analysis.step_count();
    // The name must be one that a file could have, although no file gets it.
    save::check_target(path, true)?;
    // With equally many digits, the files sort in the order of their steps.
    let digits = (count - 1).to_string().len().max(2);
    let mut paths = Vec::new();
    for step in 0..count {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{step:0digits$}."));
        name.push(path.extension().unwrap_or(OsStr::new("svg")));
        let numbered = path.with_file_name(name);
        inputs.check_target(&numbered)?;
        save::check_target(&numbered, overwrite)?;
        paths.push(numbered);
    }
    Ok(paths)
}

/// `paths` are those that were [`planned`]. Each file is written whole or not at all.
pub fn save(report: Report, paths: &[PathBuf], overwrite: bool) -> Result<()> {
    let mut slides = Slides::new(Report { step: Some(0), ..report });
    for (step, path) in paths.iter().enumerate() {
        let slide = slides.slide(Some(step));
        save::save(path, overwrite, |out| svg::write_slide(&slide, out))?;
    }
    Ok(())
}

/// Such as "9 slides, x-00.svg to x-08.svg".
pub fn description(paths: &[PathBuf]) -> String {
    match paths {
        [first, .., last] => {
            format!("{}, {} to {}", counted(paths.len(), "slide"), path_name(first), path_name(last))
        }
        _ => paths.iter().map(|only| path_name(only)).collect(),
    }
}
