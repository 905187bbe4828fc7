//! What a worked solution says and in which order. Each [`Markup`] only decides how it looks.

use std::fmt::Display;
use std::io;
use std::ops::Range;

use super::coded;
use super::figures::{self, ListedFigure};
use super::solution::{self, WorkingLine};
use super::tables::{self, ReportTable};
use crate::analysis::{Decoding, PrintedNotation};
use crate::base::{counted, grouped, shortened, visible};
use crate::codec::SolutionStep;
use crate::codec::code::questions;
use crate::codec::exhibit::Shape;
use crate::export::diagram::figure::{self, Illustration};
use crate::export::diagram::nodes::{Diagram, TreeLimits};
use crate::export::report::Report;

/// Enough to build a code for every byte.
const USUAL_BUILD_STEPS: usize = 257;
const USUAL_ENCODE_STEPS: usize = 100;

/// The longest message that is printed without `--full`, plain or in the codec's notation.
const USUAL_MESSAGE: usize = 400;

pub struct WorkedStep {
    /// `None` for a step that follows from the one before.
    pub number: Option<usize>,
    pub caption: String,
    pub working: Vec<WorkingLine>,
}

/// Everything passed in is plain text, which may hold users' symbols.
pub trait Markup {
    /// How much of a tree is drawn.
    fn tree_limits(&self, report: Report) -> TreeLimits {
        TreeLimits::usual(report)
    }
    fn title(&mut self, title: &str) -> io::Result<()>;
    fn heading(&mut self, heading: &str) -> io::Result<()>;
    /// `label` may be empty.
    fn paragraph(&mut self, label: &str, text: &str) -> io::Result<()>;
    /// The message and the notes. Plain text leaves them out, since the terminal has shown them already.
    fn background(&mut self, label: &str, text: &str) -> io::Result<()> {
        self.paragraph(label, text)
    }
    fn steps(&mut self, count: usize, steps: &mut dyn Iterator<Item = WorkedStep>) -> io::Result<()>;
    fn table(&mut self, table: &ReportTable) -> io::Result<()>;
    fn tree(&mut self, diagram: &Diagram) -> io::Result<()>;
    /// Only a format that can draw does anything with it.
    fn illustration(&mut self, _: Illustration) -> io::Result<()> {
        Ok(())
    }

    fn notation(&mut self, notation: &dyn Display) -> io::Result<()>;
    fn coded(&mut self, rows: &mut dyn Iterator<Item = coded::CodedRow>) -> io::Result<()>;
    /// Formulas hold no text of the user's.
    fn formulas(&mut self, formulas: &[String]) -> io::Result<()> {
        formulas.iter().try_for_each(|formula| self.paragraph("", formula))
    }
    fn figures(&mut self, figures: &[ListedFigure]) -> io::Result<()>;
    fn verdict(&mut self, verdict: &str) -> io::Result<()> {
        self.paragraph("", verdict)
    }
}

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let count = report.analysis.step_count();
    let mut document = SolutionWriter { report, markup, taken: report.step.map_or(count, |step| step + 1) };
    if let Some(decoding) = &report.analysis.decoding {
        return document.decoding(decoding);
    }
    document.introduction()?;
    document.code()?;
    document.encoding()?;
    if document.taken == count { document.conclusion() } else { Ok(()) }
}

struct SolutionWriter<'a, 'b> {
    report: Report<'a>,
    markup: &'b mut dyn Markup,
    /// How many steps have been taken.
    taken: usize,
}

impl SolutionWriter<'_, '_> {
    fn introduction(&mut self) -> io::Result<()> {
        let analysis = self.report.analysis;
        let source = &analysis.source;
        let input = match &source.message {
            Some(message) => {
                let length = source.describe_length();
                let distinct = message.counts().iter().filter(|&&count| count > 0).count();
                format!("{length}, {} distinct", grouped(distinct))
            }
            None => counted(source.order.len(), source.blocks.as_ref().map_or("weight", |_| "block")),
        };
        self.markup.title(&format!("{}: {input}", analysis.description.name))?;
        self.settings()?;
        self.report.about.map_or(Ok(()), |about| self.markup.paragraph("Sample", about))?;
        if let Some(message) = source.singles().message.as_ref().filter(|message| !message.is_empty()) {
            self.markup
                .background("Message", &coded::message_start(source.singles(), message, USUAL_MESSAGE))?;
        }
        for note in &analysis.notes {
            self.markup.background("Note", note)?;
        }
        Ok(())
    }

    /// How the codec works, and its options.
    fn settings(&mut self) -> io::Result<()> {
        let analysis = self.report.analysis;
        self.markup.paragraph("", &analysis.how())?;
        let given = analysis.option_values().filter(|(_, value)| !value.is_empty());
        let options: Vec<String> =
            given.map(|(spec, value)| format!("{}={}", spec.key, visible(value))).collect();
        if !options.is_empty() {
            self.markup.paragraph("Options", &options.join(" "))?;
        }
        Ok(())
    }

    fn code(&mut self) -> io::Result<()> {
        let report = self.report;
        let analysis = self.report.analysis;
        if analysis.source.distinct == 0 {
            return Ok(());
        }
        // How often each shade of a picture occurs says nothing of how it is coded.
        if !analysis.source.has_assumed_weights && analysis.source.raster.is_none() {
            self.table("Frequencies", &tables::frequencies(report))?;
        }
        self.steps("Building the code", 0..analysis.build_steps(), USUAL_BUILD_STEPS)?;
        let Some(code) = analysis.table() else { return Ok(()) };
        self.tree()?;
        if self.taken < analysis.build_steps() {
            return Ok(());
        }
        self.code_working()?;
        self.table("Codes", &tables::codes(report, &analysis.source, code))?;
        if report.questions {
            self.table("Questions", &tables::questions(report, code))?;
            if let Some(expected) = questions::expected(&analysis.source, analysis.stats.average_length) {
                self.markup.paragraph("", &format!("On average, {expected}."))?;
            }
        }
        Ok(())
    }

    /// The working of a code table: how it is built, or the codewords that are read.
    fn code_working(&mut self) -> io::Result<()> {
        let report = self.report;
        let view = report.view();
        match report.analysis.recording.working(&view).filter(|working| report.steps && working.row_count > 0)
        {
            Some(working) => self.table(working.title, &tables::exhibited(report, working.table(&view))),
            None => Ok(()),
        }
    }

    /// The whole document, for a coded text.
    fn decoding(&mut self, decoding: &Decoding) -> io::Result<()> {
        let report = self.report;
        let analysis = report.analysis;
        let source = &analysis.source;
        self.markup.title(&format!("{}: decoding", analysis.description.name))?;
        self.settings()?;
        self.markup
            .paragraph("Coded text", &visible(&shortened(&decoding.text, report.most(USUAL_MESSAGE))))?;
        for note in &analysis.notes {
            self.markup.background("Note", note)?;
        }
        if let Some(code) = analysis.table() {
            self.tree()?;
            self.table("Codes", &tables::codes(report, source, code))?;
        }
        self.steps("Decoding", 0..analysis.step_count(), USUAL_BUILD_STEPS)?;
        if analysis.table().is_some() {
            self.code_working()?;
        } else if report.tokens_written() > 0 {
            self.stages()?;
        }
        if self.taken < analysis.step_count() {
            return Ok(());
        }
        self.markup.heading(&format!("Decoded: {}", source.describe_length()))?;
        if let Some(rows) =
            coded::grid_rows(source).filter(|_| source.message_len() <= report.most(USUAL_MESSAGE))
        {
            for row in rows {
                self.markup.paragraph("", &row)?;
            }
        } else if let Some(message) = &source.message {
            self.markup.paragraph(
                "",
                &coded::message_start(source, message, report.most(USUAL_MESSAGE).min(usize::MAX - 1)),
            )?;
        }
        decoding
            .failure
            .as_ref()
            .map_or(Ok(()), |error| self.markup.paragraph("Stopped", &format!("{error}.")))
    }

    fn encoding(&mut self) -> io::Result<()> {
        let report = self.report;
        let analysis = self.report.analysis;
        let mut done = report.tokens_done().filter_map(|index| analysis.token(index));
        let Some((first, last)) = done.clone().next().zip(done.next_back()) else {
            return Ok(());
        };
        let is_whole = self.taken == analysis.step_count();
        self.steps(
            "Encoding the message",
            analysis.build_steps()..analysis.step_count(),
            USUAL_ENCODE_STEPS,
        )?;
        if analysis.table().is_none() {
            self.stages()?;
            if is_whole {
                self.interval()?;
            }
            if is_whole && analysis.source.message_len() <= report.most(USUAL_MESSAGE) {
                self.markup.heading("Notation")?;
                self.markup.notation(&PrintedNotation(analysis))?;
            }
        }
        self.markup.heading(&match analysis.stats.payload_bits.filter(|_| is_whole) {
            Some(bits) => format!("Encoded: {}", counted(bits, analysis.digit_noun())),
            None => format!(
                "Encoded so far: {}",
                counted(last.bits.end - first.bits.start, analysis.digit_noun())
            ),
        })?;
        self.markup.coded(&mut coded::rows(report))?;
        let (count, noun) = report.left_after(coded::shown(report));
        self.left_out(count, noun)
    }

    /// An arithmetic coder's last interval, with its tag.
    fn interval(&mut self) -> io::Result<()> {
        let Some(interval) = &self.report.analysis.recording.figures().interval else { return Ok(()) };
        let [low, high] = &interval.ends;
        let tag = shortened(&interval.exact.tag(), self.report.most(USUAL_MESSAGE));
        self.markup.heading(if interval.follows_others {
            "Interval of the last chunk"
        } else {
            "Interval"
        })?;
        self.markup
            .paragraph("", &format!("[{low}, {high}). Its tag, the shortest decimal inside, is {tag}."))
    }

    /// The tree, the tokens and the tables of a codec that has no one code table.
    fn stages(&mut self) -> io::Result<()> {
        let report = self.report;
        let analysis = report.analysis;
        let code_set = analysis.codes_at(0);
        // The codes of the tokens' fields follow as tables.
        if code_set.is_none() {
            self.tree()?;
        }
        self.table("Tokens", &tables::tokens(report))?;
        if report.steps {
            let view = report.view();
            for (index, stage) in analysis.stages().iter().enumerate() {
                let exhibit = stage.exhibit(&view).unwrap_or_default();
                if let Some(Shape::Grids(grids)) = exhibit.shapes.first()
                    && let Some(grid) = grids.last()
                {
                    self.table(&format!("{}: {}", exhibit.title, grid.title), &tables::grid(grid))?;
                } else if let Some(figure) = figure::of_stage(report, index) {
                    self.markup.illustration(figure)?;
                }
                for working in stage.workings(&view) {
                    self.table(working.title, &tables::exhibited(report, working.table(&view)))?;
                }
            }
        }
        let of = if analysis.has_output_blocks() { " of block 1" } else { "" };
        for field in code_set.iter().flat_map(|set| set.codes) {
            self.table(&format!("Codes{of}: {}", field.name), &tables::field_codes(report, field))?;
        }
        Ok(())
    }

    fn conclusion(&mut self) -> io::Result<()> {
        let report = self.report;
        let analysis = self.report.analysis;
        if let Some(code) = analysis
            .table()
            .filter(|_| report.steps && analysis.source.distinct > 0 && !analysis.source.has_assumed_weights)
        {
            self.table("Average length and entropy", &tables::terms(report, code))?;
            self.markup.formulas(&solution::sums(analysis))?;
        }
        self.markup.heading("Figures")?;
        self.markup.figures(&figures::list(analysis))?;
        figures::verdict(analysis).map_or(Ok(()), |verdict| self.markup.verdict(&verdict))
    }

    fn steps(&mut self, heading: &str, steps: Range<usize>, usual: usize) -> io::Result<()> {
        let report = self.report;
        let steps = steps.start..steps.end.min(self.taken);
        if !report.steps || steps.is_empty() {
            return Ok(());
        }
        let count = steps.len();
        let shown = steps.len().min(report.most(usual));
        let worked = |index| {
            let step = report.analysis.step(index);
            // Building counts from 0, the state before anything is done, so that step k is the kth merge.
            let number = match step {
                SolutionStep::Build(index) => Some(index),
                SolutionStep::Encode(token) => Some(report.analysis.trace().in_turn(token) + 1),
                SolutionStep::Read(..) => Some(index + 1),
                SolutionStep::Update(..) => None,
            };
            let working = solution::working(report.analysis, step);
            WorkedStep { number, caption: report.analysis.caption(step), working }
        };
        self.markup.heading(heading)?;
        self.markup.steps(shown, &mut steps.take(shown).map(worked))?;
        self.left_out(count - shown, "more step")
    }

    fn table(&mut self, heading: &str, table: &ReportTable) -> io::Result<()> {
        self.markup.heading(heading)?;
        self.markup.table(table)?;
        self.left_out(table.left_out.0, table.left_out.1)
    }

    fn tree(&mut self) -> io::Result<()> {
        let Some(diagram) = Diagram::new(self.report, self.markup.tree_limits(self.report)) else {
            return Ok(());
        };
        self.markup.heading(format!("Tree {}", diagram.moment).trim_end())?;
        self.markup.tree(&diagram)?;
        if let Some(omission) = &diagram.omission {
            self.markup.paragraph("", omission)?;
        }
        Ok(())
    }

    /// Says how many items a list was cut short by, if any.
    fn left_out(&mut self, count: usize, noun: &str) -> io::Result<()> {
        if count == 0 {
            return Ok(());
        }
        self.markup.paragraph("", &format!("… and {}; --full prints everything.", counted(count, noun)))
    }
}
