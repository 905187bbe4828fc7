//! The options that overrule a codec's conventions at single steps.

use std::collections::{BTreeMap, BTreeSet};

use crate::base::{Error, Result, listed, quoted};
use crate::codec::{CodeTable, OptionSpec, Options, Pick, Role};

pub const PICKS: OptionSpec = OptionSpec::text(
    "picks",
    "",
    "Ties settled by hand: 2:3,4:1+3 takes the third candidate at step 2, and the first and third at step 4.",
)
.stated(&["", "Some ties are settled by hand, as step:candidate in {}."])
.with_role(Role::Picks);

pub const SWAP: OptionSpec = OptionSpec::text("swap", "", "The steps whose labels are exchanged, as in 1,3.")
    .stated(&["", "Exchange the labels at the steps {}."])
    .with_role(Role::Swaps);

#[derive(Debug, Default)]
pub struct ByHand {
    picks: BTreeMap<usize, Pick>,
    swaps: BTreeSet<usize>,
}

impl ByHand {
    pub fn read(options: &Options) -> Result<Self> {
        let items =
            |spec: &OptionSpec| options.text(spec).split([',', ';', ' ']).filter(|item| !item.is_empty());
        let mut by_hand = Self::default();
        for item in items(&PICKS) {
            let pick =
                item.split_once(':').and_then(|(step, choice)| step.parse().ok().zip(Pick::parse(choice)));
            let (step, choice) = pick.ok_or_else(|| {
                Error::usage(format!("picks takes STEP:CHOICE, such as 2:3 or 4:1+3, not {}", quoted(item)))
            })?;
            if by_hand.picks.insert(step, choice).is_some() {
                return Err(Error::usage(format!("picks names step {step} twice")));
            }
        }
        for item in items(&SWAP) {
            let wrong = |_| Error::usage(format!("swap takes steps, such as 1,3, not {}", quoted(item)));
            by_hand.swaps.insert(item.parse().map_err(wrong)?);
        }
        Ok(by_hand)
    }

    pub fn pick(&self, step: usize) -> Option<Pick> {
        self.picks.get(&step).cloned()
    }

    /// The label of the edge that would be `digit`, below the fork that the step makes.
    pub fn label(&self, step: usize, digit: u8, radix: u8) -> u8 {
        if self.swaps.contains(&step) { radix - 1 - digit } else { digit }
    }

    pub fn has_swaps(&self) -> bool {
        !self.swaps.is_empty()
    }

    pub fn is_empty(&self) -> bool {
        self.picks.is_empty() && self.swaps.is_empty()
    }

    /// Adds a note on what did not apply to the code, as happens when the text has been edited.
    pub fn note_misfits(&self, code: &mut CodeTable) {
        let fits = |step: usize, choice| code.ties.at(step).is_some_and(|tie| tie.allows(choice));
        let picks = self.picks.iter().filter(|&(&step, choice)| !fits(step, choice));
        let picks: Vec<String> = picks.map(|(step, choice)| quoted(&format!("{step}:{choice}"))).collect();
        let forks = |step: usize| code.step_node(step).is_some_and(|node| code.tree[node].children.len() > 1);
        let swaps: Vec<String> =
            self.swaps.iter().filter(|&&step| !forks(step)).map(usize::to_string).collect();
        if !picks.is_empty() {
            let picks = listed(picks.into_iter(), 3);
            code.notes.push(format!("No tie fits {picks} in picks, so the rule decides there."));
        }
        if !swaps.is_empty() {
            let steps = if swaps.len() == 1 { "step" } else { "steps" };
            let swaps = listed(swaps.into_iter(), 3);
            code.notes.push(format!("There are no labels to swap at {steps} {swaps}."));
        }
    }
}
