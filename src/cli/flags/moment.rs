//! The flags that choose a step and a stage.

use std::str::FromStr;

use clap::Args;

use crate::analysis::Analysis;
use crate::base::Result;

#[derive(Args)]
pub struct MomentArgs {
    /// Stop at this step; 0 is the first, and step N of building a code is its Nth merge or cut.
    /// 'all' with -o x.svg writes a slide for each: x-00.svg, x-01.svg and so on
    #[arg(long, value_name = "N|all", help_heading = "Output")]
    pub step: Option<StepChoice>,
    /// The stage that svg draws, by its name, its title or the start of either [default: the one that the explorer opens on]
    #[arg(long, value_name = "NAME", help_heading = "Output")]
    pub stage: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum StepChoice {
    One(usize),
    All,
}

impl FromStr for StepChoice {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        if text == "all" {
            return Ok(Self::All);
        }
        text.parse().map(Self::One).map_err(|_| "a step is a number from 0, or all")
    }
}

impl MomentArgs {
    pub fn is_given(&self) -> bool {
        self.step.is_some() || self.stage.is_some()
    }

    pub fn wants_all_steps(&self) -> bool {
        self.step == Some(StepChoice::All)
    }

    pub fn one_step(&self) -> Option<usize> {
        if let Some(StepChoice::One(step)) = self.step { Some(step) } else { None }
    }

    /// The index of the stage that is named.
    pub fn stage_in(&self, analysis: &Analysis) -> Result<Option<usize>> {
        self.stage.as_ref().map(|name| analysis.find_stage(name, &[])).transpose()
    }
}
