//! The verdict on a typed code, as text and as JSON. The explorer draws the same [`findings`].

mod completion;
mod evidence;
pub mod finding;
pub mod findings;
mod tree;

use std::io::{self, Write};

use indexmap::IndexMap;
use serde::Serialize;
use serde_json::value::RawValue;

use crate::codec::Options;
use crate::export::json::write_value;
use crate::export::text::layout::{WIDTH, paragraph};
use crate::source::EntryId;
use crate::study::check::{Judgement, Optimality};
use finding::MARGIN;
use findings::findings;

pub fn write_text(judgement: &Judgement, out: &mut dyn Write) -> io::Result<()> {
    for (index, group) in findings(judgement, WIDTH - MARGIN, flags).into_iter().enumerate() {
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

/// No value that builds a code needs quotes.
fn flags(options: &Options) -> String {
    let settings: String =
        options.changed().map(|(spec, value)| format!(" --set {}={value}", spec.key)).collect();
    format!("--codec {}{settings}", options.codec().id)
}

#[derive(Serialize)]
struct JudgementJson<'a> {
    radix: u8,
    radix_inferred: bool,
    prefix_free: bool,
    clash: Option<[&'a str; 2]>,
    uniquely_decodable: bool,
    witness: Option<WitnessJson<'a>>,
    kraft_sum: f64,
    kraft_sum_exact: String,
    suffix_free: bool,
    can_be_huffman: bool,
    free: Option<Vec<String>>,
    #[serde(flatten)]
    completed: Option<CompletionJson<'a>>,
    #[serde(flatten)]
    readings: Option<ReadingsJson<'a>>,
    #[serde(flatten)]
    incomplete: Option<IncompleteJson<'a>>,
    #[serde(flatten)]
    optimality: Option<OptimalityJson<'a>>,
    notes: &'a [String],
}

#[derive(Serialize)]
struct CompletionJson<'a> {
    completion: IndexMap<&'a str, String>,
    completed_bits: Option<u128>,
    spare: Option<String>,
}

#[derive(Serialize)]
struct WitnessJson<'a> {
    bits: String,
    parses: Vec<Vec<&'a str>>,
}

#[derive(Serialize)]
struct ReadingsJson<'a> {
    /// A number with all its digits, however many.
    parse_count: Box<RawValue>,
    parses: Vec<Vec<&'a str>>,
}

/// A code that lacks a word has no average length. It is not optimal, and no method builds it.
#[derive(Serialize, Default)]
struct IncompleteJson<'a> {
    missing: &'a [String],
    optimal: bool,
    huffman: bool,
    shannon_fano: bool,
    reproduce: Option<RecipeJson<'a>>,
}

#[derive(Serialize)]
struct OptimalityJson<'a> {
    average_length: f64,
    optimal_length: f64,
    optimal: bool,
    differences: Vec<DifferenceJson<'a>>,
    huffman: bool,
    why_not_huffman: Option<&'a String>,
    shannon_fano: bool,
    why_not_shannon_fano: Option<&'a String>,
    reproduce: Option<RecipeJson<'a>>,
}

#[derive(Serialize)]
struct DifferenceJson<'a> {
    symbol: &'a str,
    length: usize,
    optimal_length: usize,
}

#[derive(Serialize)]
struct RecipeJson<'a> {
    codec: &'a str,
    options: IndexMap<&'a str, &'a str>,
}

pub fn write_json(judgement: &Judgement, out: &mut dyn Write) -> io::Result<()> {
    let symbol = |entry: EntryId| judgement.code.entries[entry].0.as_str();
    let named = |parses: &[Vec<EntryId>]| {
        parses.iter().map(|parse| parse.iter().copied().map(symbol).collect()).collect()
    };
    let readings = judgement.readings.as_ref().map(|readings| {
        let count = RawValue::from_string(readings.count.to_string());
        count.map(|parse_count| ReadingsJson { parse_count, parses: named(&readings.parses) })
    });
    let witness = judgement.witness.as_ref();
    let signs = &judgement.code.signs;
    let report = JudgementJson {
        radix: judgement.radix,
        radix_inferred: judgement.is_radix_inferred(),
        prefix_free: judgement.clash.is_none(),
        clash: judgement.clash.map(|clash| [clash.prefix, clash.longer].map(symbol)),
        uniquely_decodable: witness.is_none(),
        witness: witness.map(|witness| WitnessJson {
            bits: signs.write(&judgement.spell(&witness.parses[0])),
            parses: named(&witness.parses),
        }),
        kraft_sum: judgement.kraft_sum.approximate(),
        kraft_sum_exact: judgement.kraft_sum.0.to_string(),
        suffix_free: judgement.suffix_clash.is_none(),
        can_be_huffman: judgement.can_be_huffman,
        free: judgement.free.as_ref().map(|free| free.iter().map(|word| signs.write(word)).collect()),
        completed: judgement.completion.as_ref().map(|done| CompletionJson {
            completion: done
                .entries
                .iter()
                .map(|&entry| (symbol(entry), signs.write(judgement.word(entry))))
                .collect(),
            completed_bits: judgement.message_bits().and_then(|bits| bits.try_into().ok()),
            spare: done.spare.as_ref().map(|word| signs.write(word)),
        }),
        readings: readings.transpose()?,
        incomplete: (!judgement.missing.is_empty())
            .then(|| IncompleteJson { missing: &judgement.missing, ..IncompleteJson::default() }),
        optimality: judgement.optimality.as_ref().map(|optimality| optimality_json(judgement, optimality)),
        notes: &judgement.notes,
    };
    write_value(&report, out)
}

fn optimality_json<'a>(judgement: &'a Judgement, optimality: &'a Optimality) -> OptimalityJson<'a> {
    let differences = optimality.differences.iter().map(|row| DifferenceJson {
        symbol: &judgement.code.entries[row.entry].0,
        length: row.length,
        optimal_length: row.optimal_length,
    });
    OptimalityJson {
        average_length: optimality.average(&optimality.cost),
        optimal_length: optimality.average(&optimality.optimal_cost),
        optimal: optimality.is_optimal,
        differences: differences.collect(),
        huffman: optimality.huffman.is_ok(),
        why_not_huffman: optimality.huffman.as_ref().err(),
        shannon_fano: optimality.shannon_fano.is_ok(),
        why_not_shannon_fano: optimality.shannon_fano.as_ref().err(),
        reproduce: optimality.reproduce.as_ref().map(|options| RecipeJson {
            codec: options.codec().id,
            options: options.changed().map(|(spec, value)| (spec.key, value)).collect(),
        }),
    }
}
