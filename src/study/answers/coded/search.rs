//! Searches the conventions of other lectures for those that an answer follows.
//!
//! Every mix of rules is tried, the fewest changes first, and each size with each mix. The sizes that fit best
//! are then joined with further ones.

use std::collections::HashMap;
use std::rc::Rc;

use super::alphabets::starting_alphabets;
use super::atoms::TokenRow;
use super::sizes::{self, SizedRuns};
use super::trial::{Fit, Trial, run_under};
use crate::analysis::{Analysis, PrintedNotation};
use crate::base::{Monitor, Result};
use crate::codec::{Condition, OptionSpec, Options, Role, Variety};
use crate::study::problem::Problem;

/// The symbols, bits and typed bytes of all runs together. A short message never comes near it.
const MAX_WORK: u64 = 8 << 20;
/// So many candidates get one more size, and so often.
const BEST_KEPT: usize = 6;
const FURTHER_SIZES: usize = 2;
/// Sizes up to this are tried for a note, though no lecture uses them.
const MAX_EXCUSING_SIZE: u64 = 24;
/// What a change must gain before a wrong answer counts as following it, in steps that agree.
const COST_OF_RULE: f64 = 0.4;
const COST_OF_SIZE: f64 = 0.9;
/// Of the many sizes, some agree a little by chance.
const LEAST_AGREEMENT_OF_SIZE: f64 = 0.4;

#[derive(Clone)]
pub struct Candidate {
    pub options: Options,
    pub fit: Fit,
    /// How many rules and sizes differ from the problem's.
    rules: usize,
    sizes: usize,
    row: Rc<TokenRow>,
    /// The row under the same rules, with the problem's sizes.
    plain_row: Rc<TokenRow>,
}

impl Candidate {
    fn changes(&self) -> usize {
        self.rules + self.sizes
    }
}

pub struct Search<'a> {
    problem: &'a Problem,
    solution: &'a Analysis,
    typed: &'a str,
    monitor: &'a Monitor,
    work: u64,
    /// Options that print the same fit equally well.
    known_fits: HashMap<String, Fit>,
    own: Candidate,
    /// The right one with the fewest changes, or else the one that is followed most evidently.
    pub best: Candidate,
    /// Options under which the answer is right, with a size that only excuses it.
    pub excuse: Option<Candidate>,
}

impl<'a> Search<'a> {
    /// `row` and `fit` are those of the problem's own options.
    pub fn new(
        problem: &'a Problem,
        solution: &'a Analysis,
        typed: &'a str,
        (row, fit): (Rc<TokenRow>, Fit),
        monitor: &'a Monitor,
    ) -> Self {
        let options = problem.request.options.clone();
        let own = Candidate { options, fit, rules: 0, sizes: 0, plain_row: Rc::clone(&row), row };
        let best = own.clone();
        Self {
            problem,
            solution,
            typed,
            monitor,
            work: 0,
            known_fits: HashMap::new(),
            own,
            best,
            excuse: None,
        }
    }

    /// Whether the message is too long for every convention to be tried.
    pub fn is_exhausted(&self) -> bool {
        self.work > MAX_WORK
    }

    pub fn run(&mut self) -> Result<()> {
        let mixes = self.mixes_of_rules();
        let (single, several) = mixes.split_at(mixes.partition_point(|&(rules, _)| rules == 1));
        let mut parents = self.try_mixes(single)?;
        let mut sized = self.with_one_more_size(std::slice::from_ref(&self.own.clone()))?;
        parents.extend(self.try_mixes(several)?);
        sized.extend(self.with_one_more_size(&parents)?);
        for _ in 0..FURTHER_SIZES {
            sized.sort_by(|one, other| self.score(other).total_cmp(&self.score(one)));
            sized.truncate(BEST_KEPT);
            sized = self.with_one_more_size(&sized)?;
        }
        if self.best.fit.is_right { Ok(()) } else { self.find_excuse() }
    }

    fn try_mixes(&mut self, mixes: &[(usize, Options)]) -> Result<Vec<Candidate>> {
        let mut tried = Vec::new();
        for (rules, options) in mixes {
            if let Some(candidate) = self.measure(options.clone(), *rules, None)? {
                self.consider(&candidate);
                tried.push(candidate);
            }
        }
        Ok(tried)
    }

    fn with_one_more_size(&mut self, parents: &[Candidate]) -> Result<Vec<Candidate>> {
        let mut sized = Vec::new();
        for parent in parents {
            for spec in self.open_options() {
                self.try_sizes(parent, spec, &mut sized)?;
            }
        }
        Ok(sized)
    }

    /// Lets options take part that were found in another way, and count as one change.
    pub fn offer(&mut self, options: Options) -> Result<()> {
        if let Some(candidate) = self.measure(options, 1, None)? {
            self.consider(&candidate);
        }
        Ok(())
    }

    fn open_options(&self) -> Vec<&'static OptionSpec> {
        let codec = self.own.options.codec();
        // Where the order does more than settle a code table's ties, typed weights state it.
        let has_typed_order = self.problem.request.weights.is_some() && codec.table_method().is_none();
        let is_stated = |spec: &OptionSpec| {
            self.problem.fixed.contains(&spec.key) || has_typed_order && spec.role == Some(Role::Order)
        };
        codec.options.iter().filter(|spec| !is_stated(spec)).collect()
    }

    /// Each comes with the number of its changes, the fewest first.
    fn mixes_of_rules(&self) -> Vec<(usize, Options)> {
        let mut mixes = vec![(0, self.own.options.clone())];
        for spec in self.open_options() {
            let values = match spec.variety {
                Variety::Rule(values) => values.iter().map(|&value| value.to_owned()).collect(),
                Variety::Alphabet => starting_alphabets(&self.problem.request, self.solution),
                Variety::None | Variety::Size { .. } => continue,
            };
            let before = mixes.len();
            for value in values.iter().filter(|&value| value != self.own.options.text(spec)) {
                for index in 0..before {
                    let (changes, mut options) = mixes[index].clone();
                    if options.set(spec.key, value).is_ok() && !self.overrides_an_option(&options) {
                        mixes.push((changes + 1, options));
                    }
                }
            }
        }
        mixes.sort_by_key(|&(changes, _)| changes);
        mixes.split_off(1)
    }

    /// Whether a change takes the effect from an option that is changed too, or from a fixed one.
    fn overrides_an_option(&self, options: &Options) -> bool {
        let is_changed = |key: &str| options.get(key) != self.own.options.get(key);
        // All bytes leave no room for another alphabet. The symbols in use do, in another order.
        let is_binding = |spec: &OptionSpec| {
            self.problem.fixed.contains(&spec.key)
                && (spec.role != Some(Role::StartingAlphabet) || options.text(spec) == "bytes")
        };
        options.iter().any(|(spec, _)| {
            let is_overridden =
                |condition: &Condition| matches!(condition, Condition::OverriddenBy(key) if is_changed(key));
            spec.conditions.iter().any(is_overridden) && (is_changed(spec.key) || is_binding(spec))
        })
    }

    /// Tries each size that lectures use for the option, and keeps those that change the tokens.
    fn try_sizes(&mut self, parent: &Candidate, spec: &OptionSpec, kept: &mut Vec<Candidate>) -> Result<()> {
        let Variety::Size { common, rare } = spec.variety else { return Ok(()) };
        if parent.options.text(spec) != self.own.options.text(spec) {
            return Ok(());
        }
        let usual = parent.options.optional_number(spec).unwrap_or(u64::MAX);
        // A size that changes nothing shows that those between it and the usual one do not either.
        let mut idle_from = usual;
        for &size in common.iter().chain(rare) {
            if (idle_from..=usual).contains(&size) {
                continue;
            }
            let Some(candidate) = self.measure_size(parent, spec, size)? else { continue };
            if candidate.row == parent.row {
                idle_from = idle_from.min(size);
                continue;
            }
            let is_excuse = self.is_excuse(&candidate);
            if !is_excuse {
                self.consider(&candidate);
            } else {
                self.consider_as_excuse(&candidate);
            }
            kept.push(candidate);
        }
        Ok(())
    }

    fn is_excuse(&self, candidate: &Candidate) -> bool {
        let row = &*candidate.row;
        let runs = SizedRuns { with_sizes: row, without_sizes: &candidate.plain_row, own: &self.own.row };
        let input = self.solution.source.input_or_empty();
        let is_message = input.message.len() == row.atoms.len()
            && input.message.iter().zip(&row.atoms).all(|(id, atom)| input.alphabet.text(id) == **atom);
        is_message || sizes::only_excuse(&candidate.options, &self.own.options, &runs)
    }

    /// Looks for any small size under which a wrong answer would be right.
    fn find_excuse(&mut self) -> Result<()> {
        let parent = if self.best.sizes == 0 { self.best.clone() } else { self.own.clone() };
        for spec in self.open_options() {
            if !matches!(spec.variety, Variety::Size { .. }) {
                continue;
            }
            for size in 0..=MAX_EXCUSING_SIZE {
                if let Some(candidate) = self.measure_size(&parent, spec, size)? {
                    self.consider_as_excuse(&candidate);
                }
            }
        }
        Ok(())
    }

    fn consider_as_excuse(&mut self, candidate: &Candidate) {
        if candidate.fit.is_right
            && self.excuse.as_ref().is_none_or(|known| candidate.changes() < known.changes())
        {
            self.excuse = Some(candidate.clone());
        }
    }

    fn measure_size(
        &mut self,
        parent: &Candidate,
        spec: &OptionSpec,
        size: u64,
    ) -> Result<Option<Candidate>> {
        let mut options = parent.options.clone();
        match options.set(spec.key, &size.to_string()) {
            Ok(()) => self.measure(options, parent.rules, Some(parent)),
            Err(_) => Ok(None),
        }
    }

    /// `parent` is given if the options are its own with one more size. `None` if they cannot be the best.
    fn measure(
        &mut self,
        options: Options,
        rules: usize,
        parent: Option<&Candidate>,
    ) -> Result<Option<Candidate>> {
        let sizes = parent.map_or(0, |parent| parent.sizes + 1);
        if self.is_exhausted() || self.best.fit.is_right && self.best.changes() <= rules + sizes {
            return Ok(None);
        }
        self.monitor.check()?;
        self.work += (self.solution.source.message_len() + self.typed.len()) as u64;
        let Some(run) = run_under(&self.problem.request, &options, self.monitor)? else { return Ok(None) };
        self.work += run.bit_count();
        if run.bit_count() > MAX_WORK / 2 {
            return Ok(None);
        }
        let row = Rc::new(TokenRow::of(&run));
        let printed = PrintedNotation(&run).to_string();
        let fit = match self.known_fits.get(&printed) {
            Some(&fit) => fit,
            None => {
                let trial = Trial::new(&run, self.typed, self.monitor)?;
                let fit = trial.fit(&row);
                // A family may mark by more than what is printed, such as the whole interval.
                if !matches!(trial, Trial::Marked(_)) {
                    self.known_fits.insert(printed, fit);
                }
                fit
            }
        };
        let plain_row = Rc::clone(parent.map_or(&row, |parent| &parent.plain_row));
        Ok(Some(Candidate { options, fit, rules, sizes, row, plain_row }))
    }

    fn score(&self, candidate: &Candidate) -> f64 {
        let cost = candidate.rules as f64 * COST_OF_RULE + candidate.sizes as f64 * COST_OF_SIZE;
        candidate.fit.evidence() * self.solution.token_count() as f64 - cost
    }

    fn consider(&mut self, candidate: &Candidate) {
        let fit = candidate.fit;
        let is_better = if fit.is_right || self.best.fit.is_right {
            fit.is_right
        } else if candidate.sizes > 0 && fit.agreement < LEAST_AGREEMENT_OF_SIZE {
            false
        } else if fit.is_readable && !self.best.fit.is_readable {
            fit.agreement >= self.best.fit.agreement
        } else {
            let gains = fit.agreement > self.own.fit.agreement || fit.lead > self.own.fit.lead;
            gains && self.score(candidate) > self.score(&self.best)
        };
        if is_better {
            self.best = candidate.clone();
        }
    }
}
