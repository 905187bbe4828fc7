//! The verdict on a typed code, as text and as JSON. The explorer draws the same [`findings`].

mod completion;
mod evidence;
pub mod finding;
pub mod findings;
mod suffix_sets;
mod tree;

use std::io::{self, Write};

use finding::{Finding, MARGIN};
use findings::findings;
use serde::ser::{Error as _, Serialize, SerializeMap, Serializer};
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::codec::Options;
use crate::export::json::write_value;
use crate::export::text::layout::{WIDTH, paragraph};
use crate::source::EntryId;
use crate::study::check::{Judgement, LengthDifference};

pub fn write_text(judgement: &Judgement, out: &mut dyn Write) -> io::Result<()> {
    write_findings(findings(judgement, WIDTH - MARGIN, flags), out)
}

/// A blank line parts the groups.
pub fn write_findings(groups: Vec<Vec<Finding>>, out: &mut dyn Write) -> io::Result<()> {
    for (index, group) in groups.into_iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
        }
        for finding in group {
            let lead = format!("{:MARGIN$}", finding.heading());
            if finding.is_recipe {
                writeln!(out, "{lead}{}", finding.text)?;
            } else {
                paragraph(&lead, &finding.text, out)?;
            }
            for row in finding.evidence {
                let line: String = row.into_iter().map(|span| span.text).collect();
                writeln!(out, "{}", format!("{:MARGIN$}{line}", "").trim_end())?;
            }
        }
    }
    Ok(())
}

/// The options as flags. None of their values needs quotes in a shell.
fn flags(options: &Options) -> String {
    let settings: String =
        options.changed().map(|(spec, value)| format!(" --set {}={value}", spec.key)).collect();
    format!("--codec {}{settings}", options.codec().id)
}

pub fn write_json(judgement: &Judgement, out: &mut dyn Write) -> io::Result<()> {
    write_value(&JudgementJson(judgement), out)
}

struct JudgementJson<'a>(&'a Judgement);

impl Serialize for JudgementJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(judgement) = *self;
        let symbol = |entry: EntryId| judgement.code.entries[entry].0.as_str();
        let named = |parses: &[Vec<EntryId>]| -> Vec<Vec<&str>> {
            parses.iter().map(|parse| parse.iter().copied().map(symbol).collect()).collect()
        };
        let in_signs = |digits: &str| judgement.code.signs.write(digits);
        let witness = judgement.witness.as_ref().map(|witness| {
            json!({ "bits": in_signs(&judgement.spell(&witness.parses[0])), "parses": named(&witness.parses) })
        });
        let free: Option<Vec<String>> =
            judgement.free.as_ref().map(|free| free.iter().map(|word| in_signs(word)).collect());

        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("radix", &judgement.radix)?;
        map.serialize_entry("radix_inferred", &judgement.is_radix_inferred())?;
        map.serialize_entry("prefix_free", &judgement.clash.is_none())?;
        map.serialize_entry("clash", &judgement.clash.map(|clash| [clash.prefix, clash.longer].map(symbol)))?;
        map.serialize_entry("uniquely_decodable", &witness.is_none())?;
        map.serialize_entry("witness", &witness)?;
        if let Some(sets) = &judgement.suffix_sets {
            map.serialize_entry("sardinas_patterson", &suffix_sets::json(judgement, sets))?;
        }
        map.serialize_entry("kraft_sum", &judgement.kraft_sum.approximate())?;
        map.serialize_entry("kraft_sum_exact", &judgement.kraft_sum.0.to_string())?;
        map.serialize_entry("suffix_free", &judgement.suffix_clash.is_none())?;
        map.serialize_entry("can_be_huffman", &judgement.can_be_huffman)?;
        map.serialize_entry("free", &free)?;
        if let Some(done) = &judgement.completion {
            let words = done.entries.iter().map(|&entry| (symbol(entry), in_signs(judgement.word(entry))));
            let bits = judgement.message_bits().and_then(|bits| u128::try_from(bits).ok());
            map.serialize_entry("completion", &words.collect::<Value>())?;
            map.serialize_entry("completed_bits", &bits)?;
            map.serialize_entry("new_lengths_sum", &judgement.new_lengths().iter().sum::<usize>())?;
            map.serialize_entry("spare", &done.spare.as_deref().map(in_signs))?;
        }
        if let Some(readings) = &judgement.readings {
            // The count is written with all its digits, however many.
            let count = RawValue::from_string(readings.count.to_string()).map_err(S::Error::custom)?;
            map.serialize_entry("parse_count", &count)?;
            map.serialize_entry("parses", &named(&readings.parses))?;
        }
        if !judgement.missing.is_empty() {
            // A code that lacks a word has no average length. It is not optimal, and no method builds it.
            map.serialize_entry("missing", &judgement.missing)?;
            for key in ["optimal", "huffman", "shannon_fano"] {
                map.serialize_entry(key, &false)?;
            }
            map.serialize_entry("reproduce", &Value::Null)?;
        }
        if let Some(optimality) = &judgement.optimality {
            let difference = |row: &LengthDifference| json!({ "symbol": symbol(row.entry), "length": row.length, "optimal_length": row.optimal_length });
            let differences: Value = optimality.differences.iter().map(difference).collect();
            map.serialize_entry("average_length", &optimality.average(&optimality.cost))?;
            map.serialize_entry("optimal_length", &optimality.average(&optimality.optimal_cost))?;
            map.serialize_entry("optimal", &optimality.is_optimal)?;
            map.serialize_entry("differences", &differences)?;
            map.serialize_entry("huffman", &optimality.huffman.is_ok())?;
            map.serialize_entry("why_not_huffman", &optimality.huffman.as_ref().err())?;
            map.serialize_entry("shannon_fano", &optimality.shannon_fano.is_ok())?;
            map.serialize_entry("why_not_shannon_fano", &optimality.shannon_fano.as_ref().err())?;
            map.serialize_entry("reproduce", &optimality.reproduce.as_ref().map(recipe_json))?;
        }
        map.serialize_entry("notes", &judgement.notes)?;
        map.end()
    }
}

pub fn recipe_json(options: &Options) -> Value {
    let changed: Value = options.changed().map(|(spec, value)| (spec.key, value)).collect();
    json!({ "codec": options.codec().id, "options": changed })
}
