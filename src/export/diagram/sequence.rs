//! The slides of an analysis: the picture of the explorer's middle pane at each step.
//!
//! They all have one size, and what stays from one to the next stays in its place.

use super::board::{Board, Purpose};
use super::measures::Measures;
use super::nodes::{Diagram, TreeLimits};
use super::slide::{Slide, SlideLayout, SlideWords};
use super::stack::{FOOT, FigurePart, PartStack, sizes_of};
use super::{figure, progress, tree};
use crate::base::{shortened, visible_symbol};
use crate::codec::Role;
use crate::codec::recording::{Place, Unsuited};
use crate::export::report::Report;

/// The most steps that are laid out together.
pub const MAX_FRAMES: usize = 1000;

/// A wider tree is drawn sideways.
const WIDEST_TREE: i32 = 3200;
/// The characters of an option's value that are shown.
const LONGEST_VALUE: usize = 32;

/// The slides of one stage, laid out together.
pub struct Slides<'a> {
    report: Report<'a>,
    measures: Measures,
    stack: PartStack,
    layout: SlideLayout,
}

impl<'a> Slides<'a> {
    /// Ready for the report's own step, and for all others unless there are more than [`MAX_FRAMES`].
    pub fn new(report: Report<'a>) -> Self {
        let steps = steps_to_measure(report);
        let mut measures = Measures::default();
        for &step in &steps {
            contents(Report { step, ..report }, Purpose::Measuring, &mut measures);
        }
        measures.is_complete = true;
        // Now that the drawers know all steps, their parts have their final sizes.
        let mut sizes = Vec::new();
        let mut all_words = Vec::new();
        for &step in &steps {
            let (parts, words) = contents(Report { step, ..report }, Purpose::Measuring, &mut measures);
            sizes.push(sizes_of(&parts));
            all_words.push(words);
        }
        let stack =
            PartStack::for_slide(&sizes, |figure| SlideLayout::new(figure, &all_words).screen_width());
        let layout = SlideLayout::new((stack.width, stack.height), &all_words);
        Self { report, measures, stack, layout }
    }

    /// `None` is the finished work.
    pub fn slide(&mut self, step: Option<usize>) -> Slide {
        let (parts, words) = contents(Report { step, ..self.report }, Purpose::Slide, &mut self.measures);
        self.layout.slide(self.stack.draw(parts), words)
    }
}

fn steps_to_measure(report: Report) -> Vec<Option<usize>> {
    let analysis = report.analysis;
    let count = match report.step {
        None => 0,
        Some(_) if analysis.step_count() <= MAX_FRAMES => {
            return (0..analysis.step_count()).map(Some).collect();
        }
        // However long the message, the slides of building its code go together.
        Some(step) if step < analysis.build_steps() && analysis.build_steps() <= MAX_FRAMES => {
            analysis.build_steps()
        }
        Some(_) => 0,
    };
    (0..count).map(Some).chain([report.step]).collect()
}

fn contents(report: Report, purpose: Purpose, measures: &mut Measures) -> (Vec<FigurePart>, SlideWords) {
    let analysis = report.analysis;
    let view = report.view();
    let mut board = Board::new(report, &view, purpose, measures);
    let mut parts = Vec::new();
    let mut words = SlideWords { title: analysis.description.name.to_owned(), ..SlideWords::default() };
    board.part.stage = report.stage.unwrap_or(analysis.stage_at(report.step));
    let stage = analysis.stages().get(board.part.stage);
    if let Some(Unsuited::Pointless(sentence)) = analysis.recording.unsuited() {
        words.caption = sentence.clone();
        return (parts, words);
    }
    let exhibit = stage.and_then(|stage| stage.exhibit(&view));
    if let Some(exhibit) = &exhibit {
        parts = figure::parts_of(&mut board, exhibit);
        words.title = match exhibit.title.starts_with(&words.title) {
            true => exhibit.title.clone(),
            false => format!("{}: {}", words.title, exhibit.title),
        };
        words.details =
            joined([&exhibit.legend].into_iter().chain(&exhibit.details).chain([&exhibit.footer]), " · ");
        let with_right = stage.filter(|stage| stage.has_right_on_slide);
        if let Some(right) = with_right.and_then(|stage| stage.exhibit_at(Place::Right, &view)) {
            parts.extend(figure::parts_beside(&mut board, &right));
        }
    } else if let Some(diagram) = Diagram::new(report, TreeLimits::usual(report)) {
        board.part.kind = "tree";
        let drawing = match report.step {
            Some(_) => tree::draw_steady(&mut board, &diagram, WIDEST_TREE),
            None => tree::draw(&diagram, WIDEST_TREE),
        };
        parts.push(FigurePart { name: board.part, drawing, is_centred: true });
        words.title = diagram.title;
        board.omissions.extend(diagram.omission);
    }
    if let Some(step) = report.step {
        words.caption = format!("{}: {}", analysis.step_name(step), analysis.caption(analysis.step(step)));
    }
    let shapes = exhibit.as_ref().map_or(&[][..], |exhibit| &exhibit.shapes);
    let drawing = progress::draw(&board, report.step.map(|step| analysis.step(step)), shapes);
    if !drawing.shapes.is_empty() {
        parts.push(FigurePart { name: FOOT, drawing, is_centred: false });
    }
    words.details = joined([words.details, options_line(report)].iter(), " · ");
    words.omission = board.omissions.join(" ");
    (parts, words)
}

/// The options as `--set` takes them.
fn options_line(report: Report) -> String {
    let mut settings = Vec::new();
    for (spec, value) in report.analysis.telling_options() {
        // A typed code is the figure itself.
        if spec.role != Some(Role::Code) {
            settings.push(format!("{}={}", spec.key, visible_symbol(&shortened(value, LONGEST_VALUE))));
        }
    }
    settings.join(" · ")
}

fn joined<'a>(texts: impl Iterator<Item = &'a String>, separator: &str) -> String {
    texts.filter(|text| !text.is_empty()).map(String::as_str).collect::<Vec<_>>().join(separator)
}
