//! A slide: the title, the picture of the explorer's middle pane, and the caption.
//!
//! The slides of all steps have one size, and what stays from one to the next stays in its place.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use super::board::{Board, Purpose};
use super::drawing::{Drawing, Font, Justify, PageInk, PagePoint, THIN};
use super::measures::{Measures, PartName};
use super::nodes::{Diagram, TreeLimits};
use super::stack::{FigurePart, PartStack, sizes_of};
use super::{figure, progress, tree};
use crate::codec::recording::Unsuited;
use crate::export::report::Report;

/// The most steps that are laid out together.
pub const MAX_FRAMES: usize = 1000;

/// A wider tree is drawn sideways.
const WIDEST_TREE: i32 = 3200;
/// A narrower figure has room to its sides, for the sake of the caption.
const NARROWEST: i32 = 640;
const MARGIN: i32 = 28;

const TITLE: Font = Font::new(24, PageInk::Text).bold();
const DETAILS: Font = Font::new(15, PageInk::Muted);
const CAPTION: Font = Font::new(18, PageInk::Text);

pub struct Slide {
    pub title: String,
    pub size: PagePoint,
    /// In a fixed-width font.
    pub figure: Drawing,
    pub figure_corner: PagePoint,
    /// The title and the caption, in a proportional font.
    pub words: Drawing,
}

/// What a slide says besides its figure.
#[derive(Default)]
pub struct SlideWords {
    pub title: String,
    pub details: String,
    pub caption: String,
    /// What there was no room for.
    pub omission: String,
}

/// The slides of one stage, laid out together.
pub struct Slides<'a> {
    report: Report<'a>,
    measures: Measures,
    stack: PartStack,
    sheet: SlideLayout,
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
        let stack = PartStack::new(&sizes);
        let sheet = SlideLayout::new((stack.width, stack.height), &all_words);
        Self { report, measures, stack, sheet }
    }

    /// `None` is the finished work.
    pub fn slide(&mut self, step: Option<usize>) -> Slide {
        let (parts, words) = contents(Report { step, ..self.report }, Purpose::Slide, &mut self.measures);
        self.sheet.slide(self.stack.draw(parts), words)
    }
}

impl Slide {
    /// A slide that stands alone.
    pub fn of(figure: Drawing, words: SlideWords) -> Self {
        SlideLayout::new((figure.width, figure.height), std::slice::from_ref(&words)).slide(figure, words)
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
        words.details = joined(exhibit.details.iter().chain([&exhibit.footer]), " · ");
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
        let drawing = progress::draw(
            &board,
            analysis.step(step),
            exhibit.as_ref().map_or(&[], |exhibit| &exhibit.shapes),
        );
        if !drawing.shapes.is_empty() {
            parts.push(FigurePart {
                name: PartName { kind: "progress", ..PartName::default() },
                drawing,
                is_centred: false,
            });
        }
    }
    words.omission = board.omissions.join(" ");
    (parts, words)
}

fn joined<'a>(texts: impl Iterator<Item = &'a String>, separator: &str) -> String {
    texts.filter(|text| !text.is_empty()).map(String::as_str).collect::<Vec<_>>().join(separator)
}

/// Where the title, the figure and the caption go.
struct SlideLayout {
    size: PagePoint,
    /// The words grow with a wide figure, since the whole is shrunk to fit a slide. In percent.
    zoom: i32,
    figure_corner: PagePoint,
    details_top: i32,
    caption_top: i32,
}

impl SlideLayout {
    fn new(figure: PagePoint, frames: &[SlideWords]) -> Self {
        let room = figure.0.max(NARROWEST);
        let zoom = (room / 10).max(100);
        let mut layout = Self {
            size: (room + 2 * MARGIN, 0),
            zoom,
            figure_corner: (MARGIN + (room - figure.0) / 2, 0),
            details_top: 0,
            caption_top: 0,
        };
        let (mut title, mut details, mut below) = (0, 0, 0);
        for words in frames {
            title = title.max(layout.height_of(&words.title, TITLE));
            details = details.max(layout.height_of(&words.details, DETAILS));
            let both = layout.height_of(&words.caption, CAPTION) + layout.height_of(&words.omission, DETAILS);
            below = below.max(both);
        }
        layout.details_top = MARGIN * 2 / 3 + title;
        layout.figure_corner.1 = layout.details_top + details + MARGIN * 2 / 3;
        let figure_end = layout.figure_corner.1 + figure.1;
        layout.caption_top = figure_end + MARGIN;
        layout.size.1 =
            if below > 0 { layout.caption_top + below + MARGIN * 2 / 3 } else { figure_end + MARGIN };
        layout
    }

    fn slide(&self, figure: Drawing, words: SlideWords) -> Slide {
        let mut drawing = Drawing::default();
        self.put(&mut drawing, MARGIN * 2 / 3, &words.title, TITLE);
        self.put(&mut drawing, self.details_top, &words.details, DETAILS);
        if !words.caption.is_empty() {
            let y = self.caption_top - MARGIN / 3;
            drawing.line(vec![(MARGIN, y), (self.size.0 - MARGIN, y)], PageInk::RULE, THIN);
        }
        self.put(&mut drawing, self.caption_top, &words.caption, CAPTION);
        let caption_end = self.caption_top + self.height_of(&words.caption, CAPTION);
        self.put(&mut drawing, caption_end, &words.omission, DETAILS);
        Slide {
            title: words.title,
            size: self.size,
            figure,
            figure_corner: self.figure_corner,
            words: drawing,
        }
    }

    fn zoomed(&self, font: Font) -> Font {
        Font { size: font.size * self.zoom / 100, ..font }
    }

    fn leading(&self, font: Font) -> i32 {
        self.zoomed(font).size * 14 / 10
    }

    fn lines<'t>(&self, text: &'t str, font: Font) -> Vec<Cow<'t, str>> {
        // Generous widths for a letter, in percent of the font's size. Greek and Cyrillic ones are wider.
        let is_latin = !text.chars().any(|letter| letter.is_alphabetic() && !letter.is_ascii());
        let letter = if is_latin { 54 } else { 60 } + if font.is_bold { 8 } else { 0 };
        let columns = (self.size.0 - 2 * MARGIN) * 100 / (self.zoomed(font).size * letter);
        if text.width() == 0 { Vec::new() } else { textwrap::wrap(text, columns as usize) }
    }

    fn height_of(&self, text: &str, font: Font) -> i32 {
        self.lines(text, font).len() as i32 * self.leading(font)
    }

    fn put(&self, drawing: &mut Drawing, top: i32, text: &str, font: Font) {
        let leading = self.leading(font);
        for (row, line) in (0..).zip(self.lines(text, font)) {
            drawing.write(
                (MARGIN, top + row * leading + leading / 2),
                Justify::Start,
                &line,
                self.zoomed(font),
            );
        }
    }
}
