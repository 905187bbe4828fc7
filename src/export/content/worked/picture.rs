//! The picture that goes with the working: the tree, or what a stage draws.

use std::io;

use crate::codec::exhibit::Shape;
use crate::export::content::markup::Markup;
use crate::export::diagram::figure;
use crate::export::diagram::nodes::has_tree;
use crate::export::report::Report;
use crate::export::section::Section;

/// A larger picture would take a page for what the working has shown already, so it has to be asked for.
const USUAL_LEAVES: usize = 16;
/// In pixels.
const USUAL_HEIGHT: i32 = 480;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let is_asked_for = report.full || report.only.contains(&Section::Picture);
    // Where the tokens' fields have codes, a tree would show only one of them.
    if has_tree(report) && analysis.codes_at(0).is_none() {
        // Of a code alone, the tree is what the question asks for.
        let is_needed = is_asked_for || report.step.is_some() || analysis.source.has_assumed_weights;
        if is_needed || analysis.source.distinct <= USUAL_LEAVES {
            markup.captioned_tree(report)?;
        }
        return Ok(());
    }
    if !illustrations(report, is_asked_for, markup)? && report.only == [Section::Picture] {
        markup.paragraph("", "There is no picture in this format; svg draws every stage.")?;
    }
    Ok(())
}

/// The figure of the stage that is chosen, or else of each. It returns whether there was any.
fn illustrations(report: Report, is_asked_for: bool, markup: &mut dyn Markup) -> io::Result<bool> {
    let stages = report.analysis.stages();
    if !markup.draws() || report.analysis.token_count() == 0 {
        return Ok(false);
    }
    let view = report.view();
    let mut is_drawn = false;
    for (index, stage) in stages.iter().enumerate() {
        // Several stages fill the page with their tables.
        let is_chosen = report.stage.map_or(is_asked_for || stages.len() == 1, |chosen| chosen == index);
        let Some(exhibit) = stage.exhibit(&view).filter(|_| is_chosen) else { continue };
        // The working has the numbers of a grid.
        let is_in_working = matches!(exhibit.shapes.first(), Some(Shape::Grids(_)))
            && report.has(Section::Working)
            && (stage.is_written_out || !is_asked_for);
        let Some(mut figure) = figure::of_stage(report, index).filter(|_| !is_in_working) else { continue };
        if let Some(token) = exhibit.token {
            figure.title = format!("{} at {}", figure.title, view.place_of(token));
        }
        if is_asked_for || report.stage.is_some() || figure.drawing.height <= USUAL_HEIGHT {
            markup.illustration(figure)?;
            is_drawn = true;
        }
    }
    Ok(is_drawn)
}
