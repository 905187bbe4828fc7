//! A worked solution, as a marker expects it: the question, the working, the answer and a few figures.

pub mod answer;
mod construction;
mod cuts;
mod limits;
pub mod order;
mod picture;
pub mod question;
mod reduction;
mod steps;
mod totals;
pub mod working;

use std::io;

use super::markup::Markup;
use crate::export::report::Report;
use crate::export::section::Section;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let is_written = |&section: &Section| report.has(section) && has_content(report, section);
    let sections: Vec<Section> = Section::all().iter().copied().filter(is_written).collect();
    if report.has(Section::Question) {
        markup.title(&question::title(report.analysis))?;
    }
    for &section in &sections {
        if let Some(heading) = heading(section).filter(|_| sections.len() > 1) {
            markup.heading(heading)?;
        }
        match section {
            Section::Question => question::write(report, markup)?,
            Section::Working => working::write(report, markup)?,
            Section::Picture => picture::write(report, markup)?,
            Section::Steps => steps::write(report, markup)?,
            Section::Answer => answer::write(report, markup)?,
            Section::Figures => totals::write(report, markup)?,
        }
    }
    // A note may give the answer away, so it belongs to no section.
    if report.only.is_empty() {
        for note in &report.analysis.notes {
            markup.note(note)?;
        }
    }
    Ok(())
}

/// A picture has its own caption.
fn heading(section: Section) -> Option<&'static str> {
    match section {
        Section::Question => Some("Question"),
        Section::Working => Some("Working"),
        Section::Picture => None,
        Section::Steps => Some("Steps"),
        Section::Answer => Some("Answer"),
        Section::Figures => Some("Figures"),
    }
}

fn has_content(report: Report, section: Section) -> bool {
    let analysis = report.analysis;
    match section {
        Section::Question | Section::Working | Section::Picture => true,
        Section::Steps => analysis.step_count() > 0,
        Section::Answer if analysis.decoding.is_some() => report.is_finished(),
        Section::Answer => report.unfinished_build().is_none(),
        // An exercise in decoding asks for no figures.
        Section::Figures if analysis.decoding.is_some() && report.only.is_empty() && !report.full => false,
        Section::Figures => report.is_finished(),
    }
}
