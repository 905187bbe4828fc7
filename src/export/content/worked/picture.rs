//! The picture that goes with the working: the tree, or what a stage draws.

use std::io;

use crate::codec::exhibit::Shape;
use crate::codec::recording::Stage;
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
    let is_asked_for = report.full || report.only == [Section::Picture];
    let is_drawn = tree(report, is_asked_for, markup)? || illustrations(report, is_asked_for, markup)?;
    if report.only == [Section::Picture] && !is_drawn {
        markup.paragraph("", "There is no picture in this format; svg draws every stage.")?;
    }
    Ok(())
}

/// It returns whether the codec's picture is a tree.
fn tree(report: Report, is_asked_for: bool, markup: &mut dyn Markup) -> io::Result<bool> {
    let analysis = report.analysis;
    let source = &analysis.source;
    // Where the tokens' fields have codes, a tree would show only one of them.
    if !has_tree(report) || analysis.codes_at(0).is_some() {
        return Ok(false);
    }
    // Of a code alone, the tree is what the question asks for.
    let is_needed = is_asked_for || report.step.is_some() || source.has_assumed_weights;
    if source.distinct > USUAL_LEAVES && !is_needed {
        markup.paragraph("", "The tree is large, and left out; --full draws it.")?;
        return Ok(true);
    }
    markup.captioned_tree(report)
}

/// The figure of the report's stage, or else of the first that has one, or of all. It returns whether
/// there was any.
fn illustrations(report: Report, is_asked_for: bool, markup: &mut dyn Markup) -> io::Result<bool> {
    if !markup.draws() || report.analysis.token_count() == 0 {
        return Ok(false);
    }
    let view = report.view();
    // Where the working is written in grids, those are the picture.
    let has_grids = |stage: &Stage| {
        stage.is_written_out
            && stage
                .exhibit(&view)
                .is_some_and(|exhibit| matches!(exhibit.shapes.first(), Some(Shape::Grids(_))))
    };
    let mut is_drawn = report.has(Section::Working) && report.analysis.stages().iter().any(has_grids);
    for (index, stage) in report.analysis.stages().iter().enumerate() {
        let is_chosen = report.stage.map_or(is_asked_for || !is_drawn, |chosen| chosen == index);
        let Some(exhibit) = stage.exhibit(&view).filter(|_| is_chosen) else { continue };
        let is_in_working =
            matches!(exhibit.shapes.first(), Some(Shape::Grids(_))) && report.has(Section::Working);
        let Some(figure) = figure::of_stage(report, index).filter(|_| !is_in_working) else { continue };
        if is_asked_for || report.stage.is_some() || figure.drawing.height <= USUAL_HEIGHT {
            markup.illustration(figure)?;
            is_drawn = true;
        }
    }
    Ok(is_drawn)
}
