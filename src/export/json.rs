//! The report as one JSON object. Lists and the notation are streamed, never held whole.

use std::io::{self, Write};
use std::ops::Range;

use indexmap::IndexMap;
use serde::ser::{Error as _, SerializeMap};
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;

use super::content::{coded, size, solution};
use super::report::Report;
use super::section::Section;
use crate::analysis::figures::Decimal;
use crate::analysis::{Analysis, PrintedNotation};
use crate::base::wording::steers_direction;
use crate::base::{MAX_PRINTED_SYMBOLS, Result, SymbolId, grouped};
use crate::codec::code::questions;
use crate::codec::recording::Working;
use crate::codec::{Area, CodeTable, NodeId, SolutionStep};
use crate::source::Source;

/// Refuses a report that is too large to write.
pub fn check(report: Report) -> Result<()> {
    size::check_codewords(report.analysis)?;
    if report.steps || has_notation(report) { size::check_notation(report.analysis) } else { Ok(()) }
}

pub fn write(report: Report, out: &mut dyn Write) -> io::Result<()> {
    write_value(&JsonReport(report), out)
}

pub fn write_value(value: &impl Serialize, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(EscapingWriter(out), value)?;
    writeln!(out)
}

/// JSON lets some controls stand unescaped that a terminal would obey. Each write must be whole characters.
pub struct EscapingWriter<'a>(pub &'a mut dyn Write);

impl Write for EscapingWriter<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let is_harmful = |c: char| matches!(c, '\u{7F}'..='\u{9F}') || steers_direction(c);
        match str::from_utf8(bytes).ok().filter(|text| text.contains(is_harmful)) {
            None => self.0.write_all(bytes)?,
            Some(text) => text.chars().try_for_each(|c| {
                if is_harmful(c) { write!(self.0, "\\u{:04x}", u32::from(c)) } else { write!(self.0, "{c}") }
            })?,
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

fn has_notation(report: Report) -> bool {
    let message = report.analysis.source.message.as_ref();
    message.is_some_and(|message| message.len() <= report.most(MAX_PRINTED_SYMBOLS))
}

struct JsonReport<'a>(Report<'a>);

impl Serialize for JsonReport<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(report) = *self;
        let analysis = report.analysis;
        let most = report.most(MAX_PRINTED_SYMBOLS);
        let options: IndexMap<_, _> =
            analysis.option_values().map(|(spec, value)| (spec.key, value)).collect();
        let mut notes = analysis.notes.clone();
        let view = analysis.view();
        let working = report.steps.then(|| analysis.recording.working(&view)).flatten();
        let coding_steps = analysis.step_count().saturating_sub(analysis.build_steps());
        let row_count = working.as_ref().map_or(0, |working| working.row_count);
        if let Some(part) = analysis.detailed_part().filter(|_| report.steps) {
            notes.push(format!("Steps and tokens cover {part}."));
        } else if report.steps && analysis.build_steps().max(coding_steps).max(row_count) > most {
            notes.push(format!(
                "Steps and tokens past {} are left out; --full gives them all.",
                grouped(most)
            ));
        }
        let usual_rows = report.most(working.as_ref().map_or(most, |working| working.usual_rows)).min(most);
        if usual_rows < row_count.min(most) {
            notes.push(format!(
                "The working's exact numbers are long, so its rows past {} are left out; --full gives them all.",
                grouped(usual_rows)
            ));
        }
        let mut object = serializer.serialize_map(None)?;
        // Without `--only`, `--steps` decides whether there are steps.
        let has = |section| report.only.is_empty() || report.has(section);
        if has(Section::Question) {
            object.serialize_entry("codec", analysis.description.id)?;
            object.serialize_entry("options", &options)?;
            object.serialize_entry("unit", analysis.source.alphabet.unit().id())?;
        }
        if has(Section::Figures) {
            object.serialize_entry("stats", analysis.all_stats())?;
        }
        object.serialize_entry("notes", &notes)?;
        if has(Section::Answer) {
            answer(report, &mut object)?;
        }
        if report.steps && has(Section::Steps) {
            let steps = || solution::steps(analysis, most).map(|each| step(analysis, each));
            let tokens = || (0..analysis.token_count()).take(most).filter_map(|index| token(analysis, index));
            object.serialize_entry("steps", &LazyList(steps))?;
            object.serialize_entry("tokens", &LazyList(tokens))?;
        }
        if report.steps && has(Section::Working) {
            object.serialize_entry("working", &JsonWorking(working.as_ref(), usual_rows))?;
        }
        object.end()
    }
}

/// The symbols with their codewords, and the coded or the decoded message.
fn answer<M: SerializeMap>(report: Report, object: &mut M) -> Result<(), M::Error> {
    let analysis = report.analysis;
    let symbols = || analysis.source.order.iter().map(|&id| symbol(analysis, id));
    object.serialize_entry("symbols", &LazyList(symbols))?;
    let notation = has_notation(report).then_some(StreamedNotation(PrintedNotation(analysis)));
    object.serialize_entry("encoded", &notation)?;
    own_figures(analysis, report.most(MAX_PRINTED_SYMBOLS), object)?;
    if let Some(input) = analysis.decoding.as_ref().and(analysis.source.input()) {
        let decoded = match coded::grid_rows(&analysis.source) {
            Some(rows) => rows.join("\n"),
            None => String::from_utf8_lossy(&input.alphabet.spell(input.message.iter())).into_owned(),
        };
        object.serialize_entry("decoded", &decoded)?;
    }
    if let Some(code) = analysis.table().filter(|_| report.questions) {
        let forks = || questions::in_order(code).filter(|&node| code.tree[node].symbol.is_none());
        let questions = || forks().map(|fork| question(&analysis.source, code, fork));
        object.serialize_entry("questions", &LazyList(questions))?;
    }
    Ok(())
}

/// The figures that only some codecs have. A list of more than `most` numbers is null.
fn own_figures<M: SerializeMap>(analysis: &Analysis, most: usize, object: &mut M) -> Result<(), M::Error> {
    let figures = analysis.recording.figures();
    let is_listed = analysis.source.message_len() <= most;
    if let Some(interval) = figures.interval.as_ref().filter(|_| analysis.source.message.is_some()) {
        let [low, high] = [interval.exact.low(), interval.exact.high()].map(|end| end.to_string());
        let tag = interval.exact.tag();
        object.serialize_entry("interval", &serde_json::json!({ "low": low, "high": high, "tag": tag }))?;
    }
    if let Some(numbers) = &figures.quantised {
        let restored = numbers.restored();
        let values = || restored.iter().map(|value| Decimal(restored.raster.real(value)));
        object.serialize_entry("restored", &is_listed.then_some(LazyList(values)))?;
    }
    if let Some(coefficients) = &figures.coefficients {
        object.serialize_entry("coefficients", &is_listed.then_some(LazyList(coefficients)))?;
    }
    Ok(())
}

/// A working, if there is one, and the most rows to write.
struct JsonWorking<'a>(Option<&'a Working<'a>>, usize);

impl Serialize for JsonWorking<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(working, most) = *self;
        let keys: Vec<&str> =
            working.iter().flat_map(|working| &working.columns).map(|(key, _)| *key).collect();
        let row = |working: &Working, index: usize| -> IndexMap<&str, String> {
            keys.iter().copied().zip(working.exact_row(index)).collect()
        };
        let rows = || {
            let count = working.map_or(0, |working| working.row_count.min(most));
            (0..count).filter_map(|index| Some(row(working?, index)))
        };
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("columns", &keys)?;
        object.serialize_entry("rows", &LazyList(rows))?;
        object.end()
    }
}

fn symbol(analysis: &Analysis, id: SymbolId) -> impl Serialize {
    #[derive(Serialize)]
    struct JsonSymbol {
        symbol: String,
        weight: RawJson,
        probability: f64,
        #[serde(skip_serializing_if = "Option::is_none")]
        code: Option<String>,
    }
    let source = &analysis.source;
    let weights = &source.weights;
    let weight = source.weights.get(id);
    // Written as digits, because a float would round a count past 2^53.
    let exact = Some(weights.exact(weight)).filter(|exact| !exact.contains('/'));
    JsonSymbol {
        symbol: source.alphabet.text(id).into_owned(),
        weight: RawJson(
            exact.unwrap_or_else(|| serde_json::Value::from(weights.approximate(weight)).to_string()),
        ),
        probability: source.probability(id),
        code: analysis.table().and_then(|code| code.shown_word(id)),
    }
}

fn question(source: &Source, code: &CodeTable, fork: NodeId) -> impl Serialize {
    let names = |symbols: &[SymbolId]| {
        symbols.iter().map(|&id| source.alphabet.text(id).into_owned()).collect::<Vec<_>>()
    };
    let [yes, no] = questions::answers(code, fork).map(names);
    serde_json::json!({ "question": questions::question(code, source, fork), "yes": yes, "no": no })
}

fn step(analysis: &Analysis, step: SolutionStep) -> impl Serialize {
    let phase = match step {
        SolutionStep::Build(_) => "build",
        SolutionStep::Encode(_) => "encode",
        SolutionStep::Update(..) => "update",
        SolutionStep::Read(..) => "read",
    };
    serde_json::json!({ "phase": phase, "caption": analysis.caption(step) })
}

fn token(analysis: &Analysis, index: usize) -> Option<impl Serialize> {
    #[derive(Serialize)]
    struct JsonToken {
        text: String,
        notation: String,
        code: String,
        input: Range<usize>,
        #[serde(skip_serializing_if = "Option::is_none")]
        area: Option<Area>,
        bits: Range<u64>,
        #[serde(skip_serializing_if = "Option::is_none")]
        ideal_bits: Option<f64>,
    }
    let source = &analysis.source;
    let token = analysis.token(index)?;
    let text: String =
        source.message.as_ref()?.slice(token.input.clone()).map(|id| source.alphabet.text(id)).collect();
    Some(JsonToken {
        text,
        notation: analysis.notation(&token),
        code: analysis.digits(&token),
        ideal_bits: analysis.ideal_bits(&token),
        input: token.input,
        area: token.area,
        bits: token.bits,
    })
}

/// A value that is JSON already.
struct RawJson(String);

impl Serialize for RawJson {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_json::from_str::<&RawValue>(&self.0).map_err(S::Error::custom)?.serialize(serializer)
    }
}

/// A list whose items are made as they are written.
struct LazyList<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for LazyList<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

struct StreamedNotation<'a>(PrintedNotation<'a>);

impl Serialize for StreamedNotation<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}
