//! What the explorer knows. This file has the fields of [`State`], the selection and the notices.
//!
//! | File | Its methods |
//! |---|---|
//! | `analysing` | bring the analysis up to date |
//! | `codecs` | switch the codec and its options |
//! | `decode_view` | enter and leave the decode view |
//! | `inspecting` | show a compressed file's own stream |
//! | `loading` | replace the subject by a sample or a file, and take the tasks' results |
//! | `obstacles` | say why a command cannot run now |
//! | `pictures` | change a lossy codec's quality, and how a picture is shown |
//! | `pinning` | keep a second codec beside the chosen one |
//! | `steps` | step and play, pick at ties, and go to a bookmark |
//! | `tables` | offer a message that looks like a table, and use it as one |
//! | `typing` | move the text cursor and edit |
//! | `undo` | record, undo and redo changes |

mod analysing;
mod codecs;
mod decode_view;
mod inspecting;
mod loading;
mod obstacles;
mod pictures;
mod pinning;
mod steps;
mod tables;
mod typing;
mod undo;

use std::cell::OnceCell;
use std::sync::Arc;
use std::time::Instant;

pub use codecs::FAVOURITES;
pub use obstacles::Obstacle;

use super::analyser::blank_analysis;
use super::anchor::Anchor;
use super::highlight::Highlight;
use super::history::History;
use super::ids::PaneId;
use super::jobs::Jobs;
use super::launch::Bookmark;
use super::subject::Subject;
use crate::analysis::Analysis;
use crate::base::{Error, Result};
use crate::codec::exhibit::{Moment, Selection, Snapshot};
use crate::codec::{Options, Tree};
use crate::export::format::ReportFormat;
use crate::tui::model::ids::TableKind;

/// A line for the caption strip. It stays until the next change.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Notice {
    Info(String),
    Error(String),
    /// The sample's description and the notes of the analysis.
    Introduction,
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Stepping {
    /// `None` outside the steps, where the finished code and all of the output are shown.
    pub index: Option<usize>,
    /// While playing, when the next step is due.
    pub next_due: Option<Instant>,
    /// The analysis under way has the same steps, so it will open at this index.
    pub keeps_index: bool,
}

/// A moment, and its tree once that has been asked for.
#[derive(Debug, Default)]
pub struct ShownTree {
    pub moment: Moment,
    snapshot: OnceCell<Option<Snapshot>>,
}

/// The codec that stands beside the chosen one.
struct Pinned {
    state: State,
    /// The selection's revision, both analyses' generations, and the step that it last followed.
    followed: Option<(u64, u64, u64, Option<usize>)>,
}

type OnRead = Box<dyn FnOnce(&mut State, Subject)>;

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
    /// Counts the changes of selection, so that panes know when to scroll to it.
    pub revision: u64,
    pub stepping: Stepping,
    /// Where to go once the analysis is ready.
    pub wanted_bookmark: Option<Bookmark>,
    /// The stop of the tour that this state was made for, from 0.
    pub tour_stop: Option<usize>,
    pub shown: ShownTree,
    pub focus: PaneId,
    pub typing: bool,
    /// The next character typed replaces the text.
    pub replace_on_typing: bool,
    pub zoomed: bool,
    /// Which stage or form the model pane shows. It is taken modulo the number that the codec has.
    pub form: usize,
    /// How often a picture is doubled from the size at which it fits.
    pub picture_zoom: u32,
    pub shows_difference: bool,
    /// The input is coloured by the bits that each symbol costs.
    pub show_heat: bool,
    /// The code tree is shown as yes/no questions.
    pub shows_questions: bool,
    pub sort_by_weight: bool,
    pub notice: Option<Notice>,
    /// The kind of table that the message looks like.
    pub offered_table: Option<TableKind>,
    /// The format of the last export.
    pub export_format: Option<ReportFormat>,
    pub jobs: Jobs,
    /// Text that waits to be sent to the clipboard.
    pub copied: Option<String>,
    /// Set while a blank analysis stands in for a large one, which has made room for the next.
    released_selection: Option<Anchor>,
    /// Whether the last analysis was of a picture file.
    had_picture: bool,
    pinned: Option<Box<Pinned>>,
    /// The last options of each codec, for when it is chosen again.
    saved_options: Vec<Options>,
    /// What to do with the subject that is being read.
    on_read: Option<OnRead>,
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
            wanted_bookmark: None,
            tour_stop: None,
            shown: ShownTree::default(),
            focus: PaneId::Input,
            typing: false,
            replace_on_typing: false,
            zoomed: false,
            form: 0,
            picture_zoom: 0,
            shows_difference: false,
            show_heat: false,
            shows_questions: false,
            sort_by_weight: true,
            notice: None,
            offered_table: None,
            export_format: None,
            jobs,
            copied: None,
            released_selection: None,
            had_picture: false,
            pinned: None,
            saved_options: Vec::new(),
            on_read: None,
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

    pub fn stage_index(&self) -> usize {
        (self.analysis.opening_stage() + self.form) % self.analysis.stages().len().max(1)
    }

    pub fn show_stage(&mut self, index: usize) {
        self.form = index + self.analysis.stages().len() - self.analysis.opening_stage();
    }

    pub fn inform(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Info(text.into()));
    }

    pub fn show_error(&mut self, error: &Error) {
        self.notice = Some(Notice::Error(error.to_string()));
    }
}
