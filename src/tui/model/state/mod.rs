//! What the explorer knows.

pub mod analysing;
pub mod decode_view;
pub mod inspecting;
pub mod loading;
pub mod moment;
pub mod stepping;
pub mod ties;
pub mod typing;

use std::sync::Arc;

use super::history::{Change, History, Snapshot};
use super::ids::PaneId;
use super::jobs::{JobKind, Jobs};
use super::selection::{Highlight, Selection};
use super::subject::Subject;
use crate::analysis::Analysis;
use crate::base::error::{Error, Result};
use crate::codec::options::Role;
use crate::codec::tree::Tree;
use crate::codec::{Codec, Options};
use analysing::blank_analysis;
use moment::Shown;
use stepping::Stepping;

/// A line for the caption strip. It lasts until the user moves on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Error(String),
    /// Whatever the sample and the analysis have to say.
    Introduction,
}

#[derive(Debug)]
pub struct State {
    pub subject: Subject,
    /// A byte offset into the editable text.
    pub cursor: usize,
    pub history: History,
    pub analysis: Arc<Analysis>,
    /// In the decode view, the analysis of the message, whose code is decoded with.
    pub encoded: Option<Arc<Analysis>>,
    /// Why the analysis is not that of the whole subject.
    pub failure: Option<Error>,
    /// Counts the analyses, so that panes know when their layouts are stale.
    pub generation: u64,
    pub selection: Selection,
    /// Counts the changes of selection, which panes answer by scrolling to it.
    pub revision: u64,
    pub stepping: Stepping,
    pub shown: Shown,
    pub focus: PaneId,
    pub typing: bool,
    /// The next character typed replaces the text.
    pub replace_on_typing: bool,
    pub zoomed: bool,
    /// The model pane shows its other form, where it has one.
    pub second_form: bool,
    /// The input is coloured by the bits that each symbol costs.
    pub show_heat: bool,
    pub sort_by_weight: bool,
    pub notice: Option<Notice>,
    pub jobs: Jobs,
    /// Text that waits to be sent to the clipboard.
    pub copied: Option<String>,
    /// The options of the codecs that were left, for when they are chosen again.
    remembered: Vec<Options>,
}

impl State {
    pub fn new(subject: Subject, jobs: Jobs) -> Result<Self> {
        let mut state = Self {
            analysis: Arc::new(blank_analysis(&subject.request)?),
            subject,
            cursor: 0,
            encoded: None,
            history: History::default(),
            failure: None,
            generation: 0,
            selection: Selection::Nothing,
            revision: 0,
            stepping: Stepping::default(),
            shown: Shown::default(),
            focus: PaneId::Input,
            typing: false,
            replace_on_typing: false,
            zoomed: false,
            second_form: false,
            show_heat: false,
            sort_by_weight: true,
            notice: None,
            jobs,
            copied: None,
            remembered: Vec::new(),
        };
        state.show_new_subject();
        Ok(state)
    }

    /// The tree that the selection's nodes belong to.
    pub fn tree(&self) -> Option<&Tree> {
        self.analysis.table().map(|table| &table.tree).or_else(|| Some(&self.changing_tree()?.tree))
    }

    pub fn highlight(&self) -> Highlight {
        let escape = self.changing_tree().and_then(|snapshot| snapshot.escape);
        Highlight::new(self.selection, &self.analysis, self.tree(), escape)
    }

    pub fn select(&mut self, selection: Selection) {
        self.selection = selection;
        self.revision += 1;
        self.follow_moment();
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Info(text.into()));
    }

    pub fn complain(&mut self, error: &Error) {
        self.notice = Some(Notice::Error(error.to_string()));
    }

    /// The options that the codec has now, or had when it was left.
    pub fn options_of(&self, codec: &'static Codec) -> Options {
        let mut known = [&self.subject.request.options].into_iter().chain(&self.remembered);
        known
            .find(|options| options.codec().id == codec.id)
            .cloned()
            .unwrap_or_else(|| Options::defaults(codec))
    }

    /// Keeps options for when their codec is next chosen.
    pub fn keep_options(&mut self, options: Options) {
        self.remembered.retain(|kept| kept.codec().id != options.codec().id);
        self.remembered.push(options);
    }

    pub fn forget_options(&mut self) {
        self.remembered.clear();
    }

    pub fn switch_codec(&mut self, codec: &'static Codec) {
        self.apply_options(self.options_of(codec));
        // Its note says what stands in for a code that has not been typed.
        if self.subject.request.options.role(Role::Code) == Some("") {
            self.notice = Some(Notice::Introduction);
        }
    }

    /// Switches to these options and their codec.
    pub fn apply_options(&mut self, options: Options) {
        let left = std::mem::replace(&mut self.subject.request.options, options);
        self.keep_options(left);
        self.notice = None;
        self.analyse();
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { subject: self.subject.clone(), cursor: self.cursor }
    }

    /// Call before a change that can be undone. A file still being read must not overwrite it.
    pub fn remember(&mut self, change: Change) {
        self.jobs.cancel(JobKind::Reading);
        self.history.record(change, self.snapshot());
    }

    pub fn replace_subject(&mut self, subject: Subject) {
        self.hide_inspection();
        self.subject = subject;
        self.show_new_subject();
    }

    /// Starts afresh on `self.subject`, which has little to do with what the panes show.
    pub fn show_new_subject(&mut self) {
        if let Ok(blank) = blank_analysis(&self.subject.request) {
            self.analysis = Arc::new(blank);
            self.shown = Shown::default();
            self.generation += 1;
        }
        self.cursor = 0;
        self.typing &= self.editable_text().is_some();
        self.replace_on_typing = self.subject.sample.is_some();
        self.notice = Some(Notice::Introduction);
        self.select(Selection::Nothing);
        match self.inspection().map(|inspection| Arc::clone(&inspection.analysis)) {
            Some(analysis) => {
                self.jobs.cancel(JobKind::Analysing);
                (self.analysis, self.encoded, self.failure) = (analysis, None, None);
                (self.stepping, self.typing) = (Stepping::default(), false);
                (self.second_form, self.show_heat) = (true, true);
                let last = self.analysis.token_count().saturating_sub(1);
                if self.analysis.token(last).is_some_and(|token| token.is_fault()) {
                    self.select(Selection::Token(last));
                }
            }
            None => self.analyse(),
        }
    }
}
