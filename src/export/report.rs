//! Which analysis a report is about, and how much of it to write.

use std::ops::Range;

use super::section::Section;
use crate::analysis::Analysis;
use crate::codec::exhibit::{Selection, View};
use crate::codec::recording::Working;
use crate::codec::{SolutionStep, Token};

/// The columns in a line of a plain-text report.
pub const WIDTH: usize = 80;

/// An analysis, and how much of it to write.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    pub analysis: &'a Analysis,
    /// A line on what the input shows.
    pub about: Option<&'a str>,
    /// Add the worked solution.
    pub steps: bool,
    /// Leave nothing out for its length.
    pub full: bool,
    /// Stop at the step of this index.
    pub step: Option<usize>,
    /// Add the code as yes/no questions.
    pub questions: bool,
    /// The stage whose figure is drawn.
    pub stage: Option<usize>,
    /// The message is a file's, in which the commonest symbols get the first colours.
    pub is_file: bool,
    /// The sections that were asked for. If there are none, the usual ones are written.
    pub only: &'a [Section],
    /// Write LaTeX without its preamble.
    pub is_fragment: bool,
}

impl<'a> Report<'a> {
    /// The usual report on the finished work.
    pub fn of(analysis: &'a Analysis) -> Self {
        Self {
            analysis,
            about: None,
            steps: false,
            full: false,
            step: None,
            questions: false,
            stage: None,
            is_file: false,
            only: &[],
            is_fragment: false,
        }
    }

    /// Whether a worked solution has this section.
    pub fn has(&self, section: Section) -> bool {
        match self.only {
            [] => self.full || section != Section::Steps,
            only => only.contains(&section),
        }
    }

    /// Whether the report goes as far as the last step.
    pub fn is_finished(&self) -> bool {
        self.step.is_none_or(|step| step + 1 >= self.analysis.step_count())
    }

    /// The step at which the report stops, if the code is not built by then.
    pub fn unfinished_build(&self) -> Option<usize> {
        self.step.filter(|step| self.analysis.decoding.is_none() && step + 1 < self.analysis.build_steps())
    }

    /// The first working of the report's stage, or else that of the run.
    pub fn working<'v>(&self, view: &'v View) -> Option<Working<'v>>
    where
        'a: 'v,
    {
        match self.stage {
            Some(stage) => self.analysis.stages().get(stage)?.workings(view).next(),
            None => self.analysis.recording.working(view),
        }
    }

    /// How many tokens have been written where the report stops.
    pub fn tokens_written(&self) -> usize {
        let written = |step| self.analysis.tokens_after(self.analysis.step(step));
        self.step.map_or(self.analysis.token_count(), written)
    }

    /// Those tokens. They are the last ones where the algorithm works backwards.
    pub fn tokens_done(&self) -> Range<usize> {
        self.analysis.trace().first_done(self.tokens_written())
    }

    /// A token that is done, without the bits that its later parts write.
    pub fn token_so_far(&self, index: usize) -> Option<Token> {
        let mut token = self.analysis.token(index)?;
        let step = self.step.map(|step| self.analysis.step(step)).filter(|step| step.token() == Some(index));
        if let Some(settled) = step.and_then(|step| self.analysis.bits_settled_by(step)) {
            token.bits.end = settled.end;
        }
        Some(token)
    }

    /// What the stages are told of where the report stops.
    pub fn view(&self) -> View<'a> {
        let step = self.step.map(|step| self.analysis.step(step));
        let mut view = View { written: self.tokens_written(), ..self.analysis.view() };
        view.part = step.and_then(SolutionStep::part);
        view.building = step.and_then(SolutionStep::building);
        view.current = step.and_then(SolutionStep::token);
        match step.and_then(|step| self.analysis.build_step(step)).map(|own| own.selection) {
            Some(Selection::Token(token)) => view.current = Some(token),
            Some(Selection::Cell(token, cell)) => (view.current, view.cell) = (Some(token), Some(cell)),
            Some(Selection::Bit(bit)) => {
                (view.current, view.bit) = (self.analysis.token_at_bit(bit), Some(bit))
            }
            _ => {}
        }
        let covered =
            view.current.and_then(|index| self.analysis.token(index)).map_or(0..0, |token| token.input);
        view.position = covered.clone().next();
        // A token of several symbols selects none of them.
        view.symbol = view.position.filter(|_| covered.len() == 1).map(|at| view.input.message.get(at));
        View { selected: view.current, known: self.analysis.known_start(view.written), ..view }
    }

    /// What the report covers beyond the first `count` tokens: symbols, or tokens where those do not follow them.
    pub fn left_after(&self, count: usize) -> (usize, &'static str) {
        if !self.analysis.trace().follows_message() {
            return (self.tokens_written() - count, "more token");
        }
        let covered = |count: usize| {
            count.checked_sub(1).and_then(|last| self.analysis.token(last)).map_or(0, |last| last.input.end)
        };
        let done = self.tokens_done();
        let all = self.step.map_or(self.analysis.source.message_len(), |_| covered(done.end));
        (
            all - covered(done.start + count),
            if self.analysis.source.blocks.is_some() { "more block" } else { "more symbol" },
        )
    }

    /// How many items of a list to write, which is `usual` unless the full report is asked for.
    pub fn most(&self, usual: usize) -> usize {
        if self.full { usize::MAX } else { usual }
    }
}
