//! Goes to the direction, stage and step that a command line or the tour names.

use crate::base::{Error, Result};
use crate::tui::model::action::Action;
use crate::tui::model::launch::Bookmark;
use crate::tui::model::state::State;

/// The second form of a tree that is built by merging.
const ARRAYS: &str = "arrays";

impl State {
    /// The names of what the model pane can show in turn: the stages, and the arrays where there are such.
    pub fn form_names(&self) -> Vec<&'static str> {
        let mut names: Vec<&str> = self.analysis.stages().iter().map(|stage| stage.name).collect();
        if self.analysis.has_arrays() {
            names.push(ARRAYS);
        }
        names
    }

    /// The step on screen. The block that is picked in a picture is a step too.
    pub fn shown_step(&self) -> Option<usize> {
        let picked = self.analysis.source.raster.and(self.highlight().token);
        self.stepping.index.or(picked.map(|(token, _)| self.analysis.step_of_token(token)))
    }

    /// Where the explorer stands. A stage is named only where there is a choice.
    pub fn bookmark(&self) -> Bookmark {
        let stages = self.analysis.stages();
        let stage = match stages.len() {
            2.. => Some(stages[self.stage_index()].name),
            _ => (self.analysis.has_arrays() && self.form % 2 == 1).then_some(ARRAYS),
        };
        Bookmark {
            pinned: self.pinned_options().cloned(),
            coded: self.subject.coded.clone(),
            stage: stage.map(String::from),
            step: self.shown_step(),
        }
    }

    /// Goes to the wanted bookmark as far as the analysis is ready. Call it again when a task has ended.
    pub fn follow_bookmark(&mut self) -> Result<()> {
        if self.jobs.analysing.is_running() {
            return Ok(());
        }
        let Some(mut bookmark) = self.wanted_bookmark.take() else { return Ok(()) };
        if let Some(options) = bookmark.pinned.take() {
            self.pin(options);
        }
        if let Some(coded) = bookmark.coded.take() {
            if let Some(obstacle) = self.obstacle(Action::ToggleDecoding) {
                return Err(Error::usage(obstacle.cause).at("--decode"));
            }
            self.start_decoding(coded);
            // The stage and the step are those of the decoder's analysis.
            self.wanted_bookmark = Some(bookmark);
            return self.follow_bookmark();
        }
        if let Some(step) = bookmark.step {
            // Where the input could not be coded, that is why the step is missing.
            self.analysis.check_step(step).map_err(|error| self.failure.clone().unwrap_or(error))?;
            self.go_to_step(step);
        }
        // A step may bring its own stage, so the one that is named comes after it.
        if let Some(stage) = &bookmark.stage {
            if self.analysis.has_arrays() {
                self.form = self.analysis.find_stage(stage, &[ARRAYS])?;
            } else {
                self.show_stage(self.analysis.find_stage(stage, &[])?);
            }
        }
        Ok(())
    }
}
