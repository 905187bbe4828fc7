//! Why a command cannot run just now. The palette, the hint line and the answer to a key all ask here.

use std::fmt;

use super::State;
use crate::codec::code::questions;
use crate::codec::recording::Place;
use crate::codec::{Growth, Role};
use crate::input::samples;
use crate::tui::model::action::{Action, TourMove};
use crate::tui::model::ids::DialogKind;

pub struct Obstacle {
    /// A short sentence without its full stop, which fits beside the command's name.
    pub cause: String,
    /// What would help, as whole sentences. It may be empty.
    pub advice: &'static str,
}

impl fmt::Display for Obstacle {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let gap = if self.advice.is_empty() { "" } else { " " };
        write!(out, "{}.{gap}{}", self.cause, self.advice)
    }
}

fn because(cause: impl Into<String>, advice: &'static str) -> Option<Obstacle> {
    Some(Obstacle { cause: cause.into(), advice })
}

impl State {
    /// `None` if the action can be taken.
    pub fn obstacle(&self, action: Action) -> Option<Obstacle> {
        match action {
            Action::Undo if !self.history.can_undo() => because("Nothing to undo", ""),
            Action::Redo if !self.history.can_redo() => because("Nothing to redo", ""),
            Action::StartTyping if self.editable_text().is_none() => because(
                "Only text of up to 256 KiB can be edited",
                "Choose a sample with s, and type over it.",
            ),
            Action::Inspect if self.subject.inspection.is_none() => {
                because("No compressed file is open", "Open one with o, to see the stream inside it.")
            }
            Action::Open(DialogKind::Damage) if self.inspection().is_some() => because(
                "A file's own bits cannot be flipped",
                "To flip bits, first choose a codec with 1–9 or a. The key 0 returns to the file's stream.",
            ),
            Action::LoadBestSample if samples::best_for(self.codec()).is_none() => {
                because("This codec has no sample", "")
            }
            Action::TogglePin if self.inspection().is_some() && self.pinned_options().is_none() => {
                because("A file's own stream cannot be pinned", "Choose a codec first, with 1–9 or a.")
            }
            Action::Practise if self.jobs.analysing.is_running() || self.jobs.reading.is_running() => {
                because("The input is still being analysed", "")
            }
            Action::ChangeQuality(by) => self.obstacle_to_quality(by),
            Action::Tour(TourMove::Next | TourMove::Back) if self.tour_stop.is_none() => {
                because("You are not on the tour", "T starts it.")
            }
            Action::Tour(TourMove::Back) if self.tour_stop == Some(0) => {
                because("This is the first stop", "")
            }
            _ => {
                let obstacle = self.obstacle_in_analysis(action)?;
                match action {
                    _ if !self.jobs.analysing.is_running() => Some(obstacle),
                    // These only say how the coming analysis is shown, so they need not wait for it.
                    Action::ToggleForm
                    | Action::ToggleHeat
                    | Action::ToggleQuestions
                    | Action::ToggleSort => None,
                    _ => because("The input is still being analysed", ""),
                }
            }
        }
    }

    /// What the action needs, and the analysis on screen lacks.
    fn obstacle_in_analysis(&self, action: Action) -> Option<Obstacle> {
        let analysis = &self.analysis;
        // Ties and flipped bits belong to the message's analysis, also while its decoding is shown.
        let encoded = self.encoded.as_ref().unwrap_or(analysis);
        let name = analysis.description.name;
        match action {
            Action::Step(_) | Action::Play if analysis.step_count() == 0 => {
                because("There are no steps yet", "Type something first.")
            }
            Action::ToggleDecoding if !self.is_decoding() && analysis.options().is_err() => {
                because(format!("{name} has no decode view"), "Step with . to follow its bits.")
            }
            Action::ToggleForm | Action::PreviousStage if self.form_names().len() < 2 => {
                because(format!("{name} has one stage here"), "")
            }
            Action::NextTie => self.obstacle_to_ties(),
            Action::Open(DialogKind::Damage) if encoded.token_count() == 0 => {
                because("There are no bits to flip", "Type a message first.")
            }
            Action::Open(DialogKind::Finder) if analysis.source.ranked.is_empty() => {
                because("There are no symbols yet", "Type something first.")
            }
            Action::ToggleHeat if analysis.token_count() == 0 && !self.show_heat => {
                because("No message is coded", "Type one first.")
            }
            Action::ToggleQuestions if analysis.table().is_none() => because(
                format!("{name} has no code table"),
                "Huffman's code, for one, can be read as questions.",
            ),
            Action::ToggleQuestions
                if !self.shows_questions && questions::check(analysis.table()).is_err() =>
            {
                because("This is no binary prefix code", "Only such a code can be read as yes/no questions.")
            }
            Action::ToggleSort if !self.lists_symbols() => because(
                "No pane lists the symbols",
                "The frequencies and the codes of a code table can be sorted.",
            ),
            Action::ToggleDifference if analysis.loss().is_none() => because(
                "There is no loss to show",
                "That takes a lossy codec and its original. Choose one with a.",
            ),
            Action::ZoomPicture(_) if analysis.source.raster.is_none() => {
                because("The input is no picture", "Open one with o, or choose a sample with s.")
            }
            Action::ZoomPicture(by) if self.picture_zoom_after(by) == self.picture_zoom => {
                because(if by > 0 { "It is as large as it gets" } else { "All of it is in view" }, "")
            }
            _ => None,
        }
    }

    /// Whether the frequencies or a code table are on screen.
    fn lists_symbols(&self) -> bool {
        let has_frequencies = match self.analysis.stages() {
            [] => true,
            [only] => !only.fills(Place::Left),
            _ => false,
        };
        self.analysis.table().is_some() || has_frequencies && self.inspection().is_none()
    }

    fn obstacle_to_quality(&self, by: isize) -> Option<Obstacle> {
        if self.inspection().is_some() {
            return because(
                "A file's quality is fixed",
                "To code its data anew, choose a lossy codec with a.",
            );
        }
        let Some((spec, _)) = self.codec().quality_ladder() else {
            let cause = format!("{} has no quality to set", self.codec().name);
            return because(cause, "The lossy codecs do. Choose one with a.");
        };
        if self.quality_after(by).is_some() {
            return None;
        }
        let current = self.subject.request.options.whole_number(spec);
        because(
            format!("{}={current} is the last of the usual values", spec.key),
            "Any other can be typed under c.",
        )
    }

    fn obstacle_to_ties(&self) -> Option<Obstacle> {
        let analysis = self.encoded.as_ref().unwrap_or(&self.analysis);
        let table = analysis.table();
        if table.is_some_and(|table| table.ties.next_after(0).is_some()) {
            return None;
        }
        if analysis.option_values().all(|(spec, _)| spec.role != Some(Role::Picks)) {
            return because(
                format!("{} has no ties to pick", analysis.description.name),
                "Huffman and Shannon–Fano do.",
            );
        }
        if table.is_some_and(|table| table.growth == Growth::Listing) && analysis.source.distinct > 1 {
            return because("No step has a tie", "These codewords follow from their lengths alone.");
        }
        because("No step has a tie", "With these weights, only the labels 0 and 1 can be chosen.")
    }
}
