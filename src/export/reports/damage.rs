//! What flipped bits did, in words for the explorer and as a report in text or JSON.

use std::io::{self, Write};
use std::ops::Range;

use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::analysis::Analysis;
use crate::base::{Unit, counted, grouped, listed, shortened};
use crate::codec::Codec;
use crate::codec::exhibit::Align;
use crate::export::content::{DASH, ReportTable, decimal_or_dash};
use crate::export::json::write_value;
use crate::export::text::layout::{heading, padded, paragraph, table};
use crate::study::damage::{CodecDamage, FlipOutcome, Received, Trial};

pub const HEADINGS: [&str; 4] = ["code", "bits a symbol", "worst damage", "mean damage"];

/// The columns of an excerpt in the text report.
const EXCERPT_WIDTH: usize = 68;
const LONGEST_LABEL: usize = 16;

/// One sentence on the damage, and one on how the decoder fared.
pub fn verdict(trial: &Trial, outcome: &FlipOutcome) -> String {
    let damaged = &outcome.damaged;
    let count = trial.original.len();
    let noun = trial.analysis.source.singles().alphabet.noun();
    let harm = match (damaged.len(), outcome.replacement.len()) {
        (0, 0) => "The message is unharmed.".to_owned(),
        (0, added) => format!("Nothing is lost, but the message gains {}.", counted(added, noun)),
        (lost, read) => {
            format!("Damaged: {} of {}, read as {}.", grouped(lost), counted(count, noun), grouped(read))
        }
    };
    let resumed = format!("{noun} {}", grouped(damaged.end + 1));
    let fate = match (&outcome.stop, trial.back_in_step(outcome)) {
        (Some(stop), _) => format!("The decoder stopped at {stop}."),
        _ if damaged.is_empty() && outcome.replacement.is_empty() => return harm,
        _ if damaged.end == count => "The damage reaches the end.".to_owned(),
        (None, Some(bit)) => format!("Back in step at bit {}, {resumed}.", grouped(bit)),
        (None, None) => format!("Right again from {resumed}."),
    };
    format!("{harm} {fate}")
}

/// A row for each codec that is measured, and then for each that is still `awaited`. A unit is named where it
/// is not the first row's.
pub fn comparison(others: &[CodecDamage], awaited: &[&Codec]) -> ReportTable<'static> {
    let cells = |measured: &CodecDamage| {
        let sweep = measured.sweep.as_ref().ok();
        let unit = measured.unit.filter(|&unit| Some(unit) != others[0].unit);
        vec![
            measured.codec.id.to_owned() + &unit.map_or(String::new(), |unit| format!(" ({}s)", unit.noun())),
            decimal_or_dash(measured.average_length, 3),
            sweep.and_then(|sweep| sweep.worst).map_or(DASH.into(), |(worst, _)| grouped(worst)),
            decimal_or_dash(sweep.and_then(|sweep| sweep.mean()), 3),
        ]
    };
    let awaited = awaited.iter().map(|codec| vec![codec.id.into(), "…".into()]);
    ReportTable::of_figures(&HEADINGS, others.iter().map(cells).chain(awaited))
}

/// The original and the result around the damage: each as what is before it, itself, and what follows.
/// The middle ones are equally wide, so that the rest lines up.
pub fn excerpts(trial: &Trial, outcome: &FlipOutcome, width: usize) -> [[String; 3]; 2] {
    let original = &trial.original;
    let damaged = &outcome.damaged;
    let middles = [(original, damaged), (&outcome.decoded, &outcome.replacement)]
        .map(|(message, stretch)| abridged(message, stretch.clone(), width * 2 / 3));
    let middle_width = middles.iter().map(|middle| middle.width()).max().unwrap_or(0);
    let room = width.saturating_sub(middle_width);
    let least_after = fitting(original, damaged.end..original.len(), room / 2).concat().width();
    let mut before = fitting(original, (0..damaged.start).rev(), room.saturating_sub(least_after));
    before.reverse();
    // Outside the damage, a space needs no mark.
    let before = before.concat().replace('␣', " ");
    let after = fitting(original, damaged.end..original.len(), room.saturating_sub(before.width())).concat();
    let after = after.replace('␣', " ");
    middles.map(|middle| [before.clone(), padded(&middle, middle_width, Align::Left), after.clone()])
}

/// The stretch, without its middle if it is too wide.
fn abridged(message: &Received, stretch: Range<usize>, width: usize) -> String {
    let whole = fitting(message, stretch.clone(), width);
    if whole.len() == stretch.len() {
        return whole.concat();
    }
    let mut end = fitting(message, stretch.clone().rev(), width / 3);
    end.pop();
    end.reverse();
    fitting(message, stretch, width - width / 3).concat() + &end.concat()
}

/// The labels of as many of the symbols as fit, and then an ellipsis if any are left.
fn fitting(message: &Received, positions: impl Iterator<Item = usize>, width: usize) -> Vec<String> {
    let mut labels = Vec::new();
    let mut used = 0;
    for position in positions {
        let label = spaced_label(message, position);
        used += label.width().max(1);
        if used >= width {
            labels.push("…".into());
            break;
        }
        labels.push(label);
    }
    labels
}

/// A symbol's label, with a blank after it where it would run into the next.
pub fn spaced_label(message: &Received, position: usize) -> String {
    let label = shortened(&message.label(position), LONGEST_LABEL);
    let needs_gap = message.unit().is_number() || message.unit() == Unit::Byte && label.starts_with("0x");
    if needs_gap { label + " " } else { label }
}

pub struct DamageReport<'a> {
    pub analysis: &'a Analysis,
    pub notes: &'a [String],
    pub flipped: Option<(Trial, FlipOutcome)>,
    /// Empty unless every bit was tried.
    pub others: Vec<CodecDamage>,
}

impl DamageReport<'_> {
    fn own(&self) -> Option<&CodecDamage> {
        self.others.iter().find(|measured| measured.codec.id == self.analysis.description.id)
    }

    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let analysis = self.analysis;
        let source = &self.analysis.source;
        let bits = counted(analysis.stats.payload_bits.unwrap_or(0), "bit");
        writeln!(out, "{}: {}, {bits}", analysis.description.name, source.describe_length())?;
        if let Some((trial, outcome)) = &self.flipped {
            write_outcome(trial, outcome, out)?;
        }
        self.own().map_or(Ok(()), |own| self.write_comparison(own, out))
    }

    fn write_comparison(&self, own: &CodecDamage, out: &mut dyn Write) -> io::Result<()> {
        heading("Each bit flipped alone", out)?;
        table(&comparison(&self.others, &[]), out)?;
        if let Some((worst, bit)) = own.sweep.as_ref().ok().and_then(|sweep| sweep.worst) {
            let harm = counted(worst, "symbol");
            writeln!(out, "\nWith {}, --flip {bit} does the most harm: {harm}.", own.codec.id)?;
        }
        for measured in &self.others {
            if let Err(problem) = &measured.sweep {
                paragraph(&format!("{}: ", measured.codec.id), &problem.to_string(), out)?;
            }
        }
        Ok(())
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let analysis = self.analysis;
        let source = &self.analysis.source;
        let mut parts = vec![json!({
            "codec": analysis.description.id,
            "unit": source.alphabet.unit().id(),
            "symbols": source.singles().message_len(),
            "bits": analysis.stats.payload_bits.map(|bits| bits as u64),
            "notes": self.notes,
        })];
        parts.extend(self.flipped.as_ref().map(|(trial, outcome)| {
            json!({
                "flips": outcome.flips,
                "decoded": outcome.decoded.text(),
                "damaged": outcome.damaged.len(),
                "damaged_from": outcome.damaged.start,
                "in_step_at": trial.back_in_step(outcome),
                "stopped": outcome.stop.as_ref().map(ToString::to_string),
            })
        }));
        if let Some(own) = self.own() {
            parts.extend([
                figures(own),
                json!({ "rows": self.others.iter().map(figures).collect::<Value>() }),
            ]);
        }
        let merged: serde_json::Map<_, _> =
            parts.iter_mut().filter_map(Value::as_object_mut).flat_map(std::mem::take).collect();
        write_value(&merged, out)
    }
}

fn figures(measured: &CodecDamage) -> Value {
    let sweep = measured.sweep.as_ref().ok();
    let worst = sweep.and_then(|sweep| sweep.worst);
    json!({
        "codec": measured.codec.id,
        "average_length": measured.average_length,
        "worst": worst.map(|(damage, _)| damage),
        "worst_bit": worst.map(|(_, bit)| bit),
        "mean": sweep.and_then(|sweep| sweep.mean()),
    })
}

fn write_outcome(trial: &Trial, outcome: &FlipOutcome, out: &mut dyn Write) -> io::Result<()> {
    let flips = listed(outcome.flips.iter().map(u64::to_string), 8);
    let title = match outcome.flips.len() {
        0 => "No bit flipped".to_owned(),
        1 => format!("Bit {flips} flipped"),
        _ => format!("Bits {flips} flipped"),
    };
    heading(&title, out)?;
    let [original, decoded] = excerpts(trial, outcome, EXCERPT_WIDTH);
    writeln!(out, "  original  {}", original.concat().trim_end())?;
    writeln!(out, "  decoded   {}", decoded.concat().trim_end())?;
    if !decoded[1].is_empty() {
        writeln!(out, "            {}{}", " ".repeat(decoded[0].width()), "^".repeat(decoded[1].width()))?;
    }
    paragraph("", &verdict(trial, outcome), out)
}
