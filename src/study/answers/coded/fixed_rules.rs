//! Notices an answer that would be right if the problem had not fixed a rule.

use super::atoms::TokenRow;
use super::trial::{Trial, run_under};
use crate::base::{Monitor, Result, visible};
use crate::codec::{Options, Variety};
use crate::study::problem::Problem;

/// The reason, if one other value of a fixed rule makes the answer right.
pub fn broken_rule(
    problem: &Problem,
    options: &Options,
    typed: &str,
    monitor: &Monitor,
) -> Result<Option<String>> {
    for (spec, own_value) in options.iter().filter(|(spec, _)| problem.fixed.contains(&spec.key)) {
        let Variety::Rule(values) = spec.variety else { continue };
        for &value in values.iter().filter(|&&value| value != own_value) {
            let mut other = options.clone();
            other.set(spec.key, value)?;
            let Some(run) = run_under(&problem.request, &other, monitor)? else { continue };
            if !Trial::new(&run, typed, monitor)?.fit(&TokenRow::of(&run)).is_right {
                continue;
            }
            let key = spec.key;
            return Ok(Some(match (spec.statement(value), spec.statement(own_value)) {
                (_, Some(own_rule)) => format!(
                    "The answer is right for {key}={value}, but this question has another rule. {own_rule}"
                ),
                (Some(rule), None) => format!(
                    "The answer follows a rule that this question does not have, {key}={value}. {rule}"
                ),
                (None, None) => {
                    format!("The answer is right for {key}={value}, but this question has {key}={own_value}.")
                }
            }));
        }
    }
    Ok(None)
}

/// The flags that turn `own` into these options.
pub fn flags(options: &Options, own: &Options) -> String {
    let changed = options.iter().filter(|(spec, value)| *value != own.text(spec));
    changed
        .map(|(spec, value)| format!("--set {}={}", spec.key, visible(value)))
        .collect::<Vec<_>>()
        .join(" ")
}
