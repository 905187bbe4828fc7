//! Everything that a key or a click can ask for.

use super::ids::{DialogKind, PaneId};
use crate::codec::exhibit::Selection;
use crate::study::exercises::Level;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Action {
    /// Leave the program, whatever is open.
    Exit,
    /// Close the dialog if one is open, else leave.
    Quit,
    /// Close the dialog, stop typing, or leave the steps.
    Escape,
    Open(DialogKind),
    /// The codec on this number key, counted from 0.
    Codec(usize),
    CycleCodec(isize),
    /// Back to the compressed file's own stream.
    Inspect,
    Visit(ArchivePosition),
    CycleFocus(isize),
    Focus(PaneId),
    Zoom,
    ZoomModel,
    /// Take the message as the table that it looks like, or else open the editor for one.
    UseAsTable,
    /// Load the sample that shows the codec at its best.
    LoadBestSample,
    ToggleForm,
    PreviousStage,
    ShowStage(usize),
    /// By this many of the option's usual values. A positive number improves the quality.
    ChangeQuality(isize),
    ZoomPicture(i32),
    ToggleDifference,
    ToggleHeat,
    ToggleQuestions,
    ToggleSort,
    ToggleDecoding,
    Tour(TourMove),
    /// Practise what is on screen.
    Practise,
    ListTopics,
    InPractice(PracticeAction),
    /// Copy the command that opens the explorer on what it shows now.
    CopyReopening,
    /// Take another of the tied nodes or cuts.
    NextTie,
    /// Copy the focused pane to the clipboard.
    Copy,
    Move(Move),
    Select(PaneId, Selection),
    /// Pin the codec, so that the next one stands beside it, or unpin it.
    TogglePin,
    SelectInPinned(Selection),
    Step(StepMove),
    Play,
    StartTyping,
    /// Put the text cursor at this byte.
    Caret(usize),
    Edit(Edit),
    Undo,
    Redo,
    Confirm,
    /// Tab in a dialog: complete a name, or go to the next field.
    Complete,
    /// Switch what a dialog has under its cursor.
    Toggle,
    /// Between the least and the greatest new word first.
    SwitchOrder,
    /// A click on this row of a dialog.
    Pick(usize),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Move {
    Left,
    Right,
    Up,
    Down,
    PageUp,
    PageDown,
    WordLeft,
    WordRight,
    RowStart,
    RowEnd,
    First,
    Last,
}

impl Move {
    /// How many rows a vertical move goes down, given the rows on a page.
    pub fn rows(self, page: usize) -> Option<isize> {
        let page = page.max(1) as isize;
        match self {
            Self::Up => Some(-1),
            Self::Down => Some(1),
            Self::PageUp => Some(-page),
            Self::PageDown => Some(page),
            _ => None,
        }
    }

    pub fn is_vertical(self) -> bool {
        self.rows(1).is_some()
    }

    /// Where this move leads from row `at` of a list of `count` rows.
    pub fn in_list(self, at: usize, count: usize, page: usize) -> usize {
        let target = match self {
            Self::First | Self::RowStart => 0,
            Self::Last | Self::RowEnd => count,
            _ => at.saturating_add_signed(self.rows(page).unwrap_or(0)),
        };
        target.min(count.saturating_sub(1))
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum StepMove {
    Back,
    Forward,
    First,
    Last,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TourMove {
    /// Start the tour, or leave it.
    Toggle,
    Next,
    Back,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PracticeAction {
    Hint,
    ShowStep,
    /// Show the whole question, or fold it.
    Question,
    Again,
    /// Another exercise of the same topic and level.
    New,
    NextLevel,
    Explore,
    SetLevel(Level),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Edit {
    Insert(char),
    Backspace,
    Delete,
    DeleteWord,
    Clear,
}

/// A member of a compressed file, or one of its blocks.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct ArchivePosition {
    pub member: usize,
    pub block: Option<usize>,
}
