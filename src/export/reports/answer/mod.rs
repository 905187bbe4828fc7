//! The verdict on an answer, as text and as JSON. The explorer draws the same findings.

mod difference;
mod working;

use std::io::{self, Write};
use std::sync::Arc;

use serde_json::json;

use super::check::finding::{Finding, MARGIN, Mark};
use super::check::{recipe_json, write_findings};
use crate::analysis::{Analysis, Request};
use crate::base::{Monitor, Result, counted, grouped, listed, visible};
use crate::codec::tutoring::Mistake;
use crate::codec::{Options, Role};
use crate::export::json::write_value;
use crate::export::quoting;
use crate::export::text::layout::WIDTH;
use crate::study::answers::{Verdict, judge};
use crate::study::problem::{Goal, Problem};

const MAX_NAMED_WORDS: usize = 32;
const MAX_WORD_DIGITS: usize = 24;

pub struct AnswerReport {
    pub verdict: Verdict,
    /// The problem's own options.
    own: Options,
    is_decoded: bool,
    /// The run that the answer was measured by.
    run: Arc<Analysis>,
}

impl AnswerReport {
    /// `solution` is the run that solves the problem. An error means that the answer cannot be read.
    pub fn new(problem: &Problem, solution: &Arc<Analysis>, typed: &str, monitor: &Monitor) -> Result<Self> {
        let verdict = judge(problem, solution, typed, monitor)?;
        let own = problem.request.options.clone();
        let run = match verdict.reproduce.as_ref().or(verdict.followed.as_ref()) {
            Some(options) if *options != own => Arc::new(Analysis::new(
                &Request { options: options.clone(), ..problem.request.clone() },
                monitor,
            )?),
            _ => Arc::clone(solution),
        };
        Ok(Self { verdict, own, is_decoded: problem.goal != Goal::Encode, run })
    }

    /// The options that the answer follows, if they are not the problem's.
    pub fn other_options(&self) -> Option<&Options> {
        let options = self.verdict.reproduce.as_ref().or(self.verdict.followed.as_ref())?;
        (*options != self.own).then_some(options)
    }

    /// In groups, for `width` columns after the margin. `describe` words the settings that the answer needs.
    pub fn findings(&self, width: usize, describe: fn(&[(&str, &str)]) -> String) -> Vec<Vec<Finding>> {
        let Some(mistake) = &self.verdict.grade.mistake else {
            let mut findings = vec![Finding::new(Mark::Yes, "Right", self.praise())];
            findings.extend(self.conventions(describe));
            return vec![findings];
        };
        let mut reasons = vec![Finding::new(Mark::Fact, "Why", &mistake.why)];
        if self.verdict.grade.decodes && !self.is_decoded {
            reasons.push(Finding::new(
                Mark::Fact,
                "Decodes",
                "It gives the message back, but the encoder writes something else.",
            ));
        }
        reasons.extend(self.conventions(describe));
        reasons.extend(self.verdict.grade.notes.iter().map(|note| Finding::new(Mark::Fact, "Note", note)));
        let evidence = difference::lines(self.verdict.difference.as_ref(), mistake, width);
        let verdict = Finding::new(Mark::Fault, "Wrong", self.place_of(mistake)).with_evidence(evidence);
        let mut groups = vec![vec![verdict], reasons];
        groups.extend(self.working(mistake.step, width).map(|working| vec![working]));
        groups
    }

    /// For an answer that is still being typed: how far it has come, if all of it is right so far.
    pub fn progress(&self) -> Option<Finding> {
        let mistake = self.verdict.grade.mistake.as_ref()?;
        let difference = self.verdict.difference.as_ref()?;
        let is_at_end = difference.written.len() <= difference.place + 1;
        let steps = counted(self.verdict.grade.step_count, "step");
        let text = format!("Right so far: {} of {steps}.", grouped(mistake.step - 1));
        (is_at_end && mistake.expected.starts_with(&mistake.got))
            .then(|| Finding::new(Mark::Fact, "Go on", text))
    }

    fn praise(&self) -> String {
        let praise = match self.other_options() {
            None if self.is_decoded => "That is the message.",
            None => "The answer is right.",
            Some(_) if self.is_built_by_hand() => {
                "The answer is right, with your own choice of ties and labels."
            }
            Some(_) => "The answer is right, but only under these other conventions.",
        };
        [praise.to_owned()].iter().chain(&self.verdict.grade.notes).cloned().collect::<Vec<_>>().join(" ")
    }

    fn is_built_by_hand(&self) -> bool {
        let roles = [Role::Picks, Role::Swaps, Role::Code];
        self.other_options()
            .is_some_and(|options| roles.iter().any(|&role| options.role(role) != self.own.role(role)))
    }

    fn place_of(&self, mistake: &Mistake) -> String {
        let count = grouped(self.verdict.grade.step_count);
        if mistake.step > self.verdict.grade.step_count {
            return format!("It is right up to the last step, {count}, and then goes on.");
        }
        format!("The first mistake is at step {} of {count}.", grouped(mistake.step))
    }

    /// The conventions that the answer follows, in words and as settings.
    fn conventions(&self, describe: fn(&[(&str, &str)]) -> String) -> Vec<Finding> {
        let Some(options) = self.other_options() else { return Vec::new() };
        let mut settings = Vec::new();
        let mut sentences = Vec::new();
        if !self.verdict.grade.is_correct() {
            sentences.push("The answer is marked by those that it seems to follow.".to_owned());
        }
        for (spec, value) in options.iter().filter(|(spec, value)| self.own.get(spec.key) != Some(value)) {
            settings.push((spec.key, value));
            if !self.is_built_by_hand() {
                sentences.push(
                    spec.statement(value).unwrap_or_else(|| format!("{} is {}.", spec.key, visible(value))),
                );
            }
        }
        sentences.extend(self.code().map(|code| format!("The code is {code}.")));
        let mut findings = vec![Finding::new(Mark::Fact, "Conventions", sentences.join(" "))];
        if options.codec().id == self.own.codec().id {
            findings.push(Finding {
                is_recipe: true,
                ..Finding::new(Mark::Fact, "Options", describe(&settings))
            });
        }
        findings
    }

    fn code(&self) -> Option<String> {
        let code = self.run.table()?;
        let source = &self.run.source;
        let entry = |id| format!("{}={}", source.name(id), code.word_start(id, MAX_WORD_DIGITS));
        Some(listed(source.coded().into_iter().map(entry), MAX_NAMED_WORDS))
    }

    /// The last rows of the right working, up to this step.
    fn working(&self, step: usize, width: usize) -> Option<Finding> {
        let evidence = working::lines(&self.run, step, self.verdict.grade.step_count, width)?;
        let lead = match self.code().filter(|_| self.other_options().is_none()) {
            Some(code) => format!("The right one, with the code {code}:"),
            None => "The right one, up to the mistake:".to_owned(),
        };
        Some(Finding::new(Mark::Fact, "Working", lead).with_evidence(evidence))
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        write_findings(self.findings(WIDTH - MARGIN, flags), out)
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let grade = &self.verdict.grade;
        let mistake = grade.mistake.as_ref().map(|Mistake { step, expected, got, why }| {
            json!({ "step": step, "expected": expected, "got": got, "why": why })
        });
        let report = json!({
            "correct": grade.is_correct(),
            "decodes": grade.decodes,
            "mistake": mistake,
            "reproduce": self.verdict.reproduce.as_ref().map(recipe_json),
            "notes": grade.notes,
        });
        write_value(&report, out)
    }
}

fn flags(settings: &[(&str, &str)]) -> String {
    let flag = |(key, value): &(&str, &str)| {
        format!("--set {}", quoting::quoted(format!("{key}={value}").as_bytes()))
    };
    settings.iter().map(flag).collect::<Vec<_>>().join(" ")
}
