//! The figures as a reader meets them: named, rounded and defined.

use std::cmp::Ordering;

use crate::analysis::{Analysis, Stats};
use crate::base::{counted, grouped};
use crate::codec::exhibit::Align;
use crate::source::context::MIN_OCCURRENCES;

/// What stands for a figure that is not defined.
pub const DASH: &str = "–";

/// One of the fields of [`Stats`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Figure {
    Symbols,
    Distinct,
    Input,
    Payload,
    Table,
    Total,
    Ratio,
    Saved,
    Saving,
    TotalRatio,
    Factor,
    AverageLength,
    Mse,
    Psnr,
    MaxError,
    Entropy,
    BlockEntropy,
    EntropyOrder1,
    EntropyOrder2,
    Efficiency,
    Redundancy,
    Variance,
    KraftSum,
    FixedLength,
    SavingVsFixed,
}

/// Each figure's label and usual meaning, in the order of a report.
const DEFINITIONS: [(Figure, &str, &str); 25] = [
    (Figure::Symbols, "Symbols", "the length of the message"),
    (Figure::Distinct, "Distinct", "n, the size of the alphabet"),
    (Figure::Input, "Input", "the message before coding"),
    (Figure::Payload, "Payload", "the coded message"),
    (Figure::Table, "Table", "what else a decoder needs"),
    (Figure::Total, "Total", "payload + table"),
    (Figure::Ratio, "Ratio", "payload / input; above 1 is expansion"),
    (Figure::Saved, "Saved", "input − payload"),
    (Figure::Saving, "Saving", "1 − ratio"),
    (Figure::TotalRatio, "Total ratio", "total / input"),
    (Figure::Factor, "Factor", "input / payload"),
    (Figure::AverageLength, "Average length", "L, spent on a symbol"),
    (Figure::Mse, "MSE", "the mean squared error"),
    (Figure::Psnr, "PSNR", "10·log10 (255² / MSE)"),
    (Figure::MaxError, "Largest error", "of any one value"),
    (Figure::Entropy, "Entropy", "H = −Σ p·log2 p, the bound for a code table"),
    (Figure::BlockEntropy, "Blocks' entropy", "Hb, for a symbol; the bound for a code of blocks"),
    (Figure::EntropyOrder1, "Order-1 entropy", "given the symbol before; LZ uses such context"),
    (Figure::EntropyOrder2, "Order-2 entropy", "given the two symbols before"),
    (Figure::Efficiency, "Efficiency", "H / L"),
    (Figure::Redundancy, "Redundancy", "L − H"),
    (Figure::Variance, "Variance", "Σ p·(l − L)², the spread of the lengths l"),
    (Figure::KraftSum, "Kraft sum", "Σ 2^−l; 1 when no codeword is spare"),
    (Figure::FixedLength, "Fixed length", "m = ⌈log2 n⌉, and at least 1"),
    (Figure::SavingVsFixed, "Saving vs fixed", "(m − L) / m"),
];

pub const COLUMNS: [(&str, Align); 3] =
    [("figure", Align::Left), ("value", Align::Right), ("meaning", Align::Left)];

/// A figure as a report lists it, under [`COLUMNS`].
pub struct ListedFigure {
    pub label: &'static str,
    pub value: String,
    pub meaning: &'static str,
}

/// The figures that mean something for the analysis.
pub fn list(analysis: &Analysis) -> Vec<ListedFigure> {
    let mut figures = Vec::new();
    for (figure, label, meaning) in DEFINITIONS {
        if figure.is_meaningful(analysis) {
            let value = figure.value(analysis.all_stats(), analysis.digit_noun(), false);
            let meaning = figure.special_meaning(analysis).unwrap_or(meaning);
            figures.push(ListedFigure { label, value: value.unwrap_or(DASH.into()), meaning });
        }
    }
    figures
}

/// Those of the `wanted` figures that mean something and have a value.
pub fn those_defined(analysis: &Analysis, wanted: &[Figure]) -> Vec<ListedFigure> {
    let mut figures = Vec::new();
    for (figure, label, meaning) in DEFINITIONS {
        if wanted.contains(&figure)
            && figure.is_meaningful(analysis)
            && let Some(value) = figure.value(&analysis.stats, analysis.digit_noun(), false)
        {
            let meaning = figure.special_meaning(analysis).unwrap_or(meaning);
            figures.push(ListedFigure { label, value, meaning });
        }
    }
    figures
}

/// Why the conditional entropies that [`list`] lacks are left out.
pub fn reasons_for_gaps(analysis: &Analysis) -> Vec<String> {
    let mut reasons = Vec::new();
    for (order, strings) in [(1, "pair"), (2, "triple")] {
        if !has_contexts(analysis) || !is_too_short(analysis, order) {
            continue;
        }
        let lack = match analysis.all_stats().contexts[order - 1] {
            None => format!("It has no {strings} of symbols."),
            Some(context) => format!(
                "It has {} of symbols, {} different, and needs {MIN_OCCURRENCES} for each different one.",
                counted(context.strings, strings),
                grouped(context.distinct_strings)
            ),
        };
        reasons.push(format!(
            "The order-{order} entropy is left out, as the message is too short to estimate it. {lack}"
        ));
    }
    reasons
}

fn has_contexts(analysis: &Analysis) -> bool {
    analysis.source.message.is_some() && analysis.stats.mse.is_none()
}

/// Whether the message is too short to estimate the entropy of this order.
fn is_too_short(analysis: &Analysis, order: usize) -> bool {
    match analysis.all_stats().contexts[order - 1] {
        Some(context) => !context.is_reliable(),
        None => analysis.source.singles().message_len() <= order,
    }
}

impl Figure {
    pub fn is_meaningful(self, analysis: &Analysis) -> bool {
        let has_weights = !analysis.source.has_assumed_weights;
        // A forgetful adaptive code uses context, and so can get below the entropy of single symbols.
        let is_bounded = analysis.stats.shown_efficiency().is_none_or(|efficiency| efficiency < 1.0 + 1e-9);
        let is_lossy = analysis.stats.mse.is_some();
        match self {
            Self::Mse | Self::Psnr | Self::MaxError => is_lossy,
            Self::AverageLength => has_weights,
            Self::Entropy => has_weights && !is_lossy,
            Self::BlockEntropy => has_weights && analysis.stats.blocks.is_some(),
            Self::EntropyOrder1 => has_contexts(analysis) && !is_too_short(analysis, 1),
            Self::EntropyOrder2 => has_contexts(analysis) && !is_too_short(analysis, 2),
            Self::Efficiency | Self::Redundancy => has_weights && analysis.is_entropy_coder() && is_bounded,
            Self::SavingVsFixed => has_weights && analysis.is_entropy_coder(),
            Self::FixedLength => analysis.is_entropy_coder(),
            Self::Variance => has_weights && analysis.table().is_some(),
            Self::KraftSum => analysis.table().is_some(),
            _ => true,
        }
    }

    /// The value in words, if it is defined. `digit` is what the output is counted in. A brief number has
    /// two decimals, and no unit.
    pub fn value(self, stats: &Stats, digit: &str, is_brief: bool) -> Option<String> {
        let number =
            |value: f64, unit: &str| if is_brief { decimal(value, 2) } else { decimal(value, 3) + unit };
        Some(match self {
            Self::Symbols => grouped(stats.symbols?),
            Self::Distinct => grouped(stats.distinct),
            Self::Input => counted(stats.input_bits?, "bit"),
            Self::Payload => counted(stats.payload_bits?, digit),
            Self::Table => counted(stats.table_bits?, "bit"),
            Self::Total => counted(stats.total_bits?, "bit"),
            Self::Ratio => number(stats.ratio?, ""),
            Self::Saved if stats.saved_bits? < 0 => format!("−{}", counted(-stats.saved_bits?, "bit")),
            Self::Saved => counted(stats.saved_bits?, "bit"),
            Self::Saving => percent(stats.saving?),
            Self::TotalRatio if is_brief => percent(stats.total_ratio?),
            Self::TotalRatio => number(stats.total_ratio?, ""),
            Self::Factor => number(stats.factor?, "×"),
            Self::AverageLength => number(stats.average_length?, &format!(" {digit}s")),
            Self::Mse => number(stats.mse?, ""),
            Self::Psnr => number(stats.psnr?, " dB"),
            Self::MaxError => match stats.exact_max_error?.0 {
                error if error.fract() == 0.0 => grouped(error),
                error => error.to_string(),
            },
            Self::Entropy => number(stats.entropy?, " bits"),
            Self::BlockEntropy => number(stats.blocks?.entropy, " bits"),
            Self::EntropyOrder1 => number(stats.entropy_order1?, " bits"),
            Self::EntropyOrder2 => number(stats.entropy_order2?, " bits"),
            Self::Efficiency => percent(stats.shown_efficiency()?),
            Self::Redundancy => number(stats.shown_redundancy()?, &format!(" {digit}s")),
            Self::Variance => number(stats.variance?, ""),
            Self::KraftSum => number(stats.kraft_sum?, ""),
            Self::FixedLength => counted(stats.fixed_length?, digit),
            Self::SavingVsFixed => percent(stats.saving_vs_fixed?),
        })
    }

    /// The meaning for pixels, for blocks or for a radix r above 2, where it differs from the usual one.
    fn special_meaning(self, analysis: &Analysis) -> Option<&'static str> {
        let has_blocks = analysis.source.blocks.is_some();
        let is_binary = analysis.table().is_none_or(|code| code.radix == 2);
        Some(match self {
            Self::AverageLength if analysis.source.raster.is_some() => "L, spent on a pixel",
            Self::Entropy if has_blocks => "H = −Σ p·log2 p, of single symbols",
            Self::Variance if has_blocks => "the spread of the blocks' lengths l",
            Self::Efficiency if has_blocks && is_binary => "Hb / L",
            Self::Efficiency if has_blocks => "Hb / (L · log2 r)",
            Self::Redundancy if has_blocks && is_binary => "L − Hb",
            Self::Redundancy if has_blocks => "L − Hb / log2 r",
            _ if is_binary => return None,
            Self::Total => "payload · log2 r + table, for radix r",
            Self::Ratio => "payload · log2 r / input",
            Self::Factor => "input / (payload · log2 r)",
            Self::Efficiency => "H / (L · log2 r)",
            Self::Redundancy => "L − H / log2 r",
            Self::KraftSum => "Σ r^−l; 1 when no codeword is spare",
            Self::FixedLength => "m = ⌈log n / log r⌉, and at least 1",
            _ => return None,
        })
    }
}

/// Whether the message shrank once the table is counted, and if not, why.
pub fn verdict(analysis: &Analysis) -> Option<String> {
    let stats = &analysis.stats;
    let input = stats.input_bits.filter(|&bits| bits > 0)?;
    let table = stats.table_bits?;
    let total = stats.total_bits?;
    // In bits, which the payload's own figure is not with a radix above 2.
    let payload = total - table;
    let [before, coded, extra, after] = [input, payload, table, total].map(|size| counted(size, "bit"));
    if analysis.is_transform() {
        return Some(format!(
            "{before} become {coded}. A transform is not meant to shrink the message, but to prepare it for a coder."
        ));
    }
    if payload >= input {
        let why = analysis.why_it_grows().map_or(String::new(), |why| format!(" {why}"));
        return Some(format!("Nothing is gained: {before} become {coded}, or {after} with the table.{why}"));
    }
    let saved = counted(input - payload, "bit");
    let saving = percent(1.0 - stats.ratio?);
    let gain = format!("The message shrinks from {before} to {coded}, which saves {saved}, or {saving}.");
    Some(match total.cmp(&input) {
        _ if table == 0 => gain,
        Ordering::Less => {
            format!("{gain} With the table, {extra}, the saving is {}.", percent(1.0 - stats.total_ratio?))
        }
        _ => format!(
            "{gain} A decoder also needs the table, {extra}, which this message is too short to earn back."
        ),
    })
}

pub fn percent(share: f64) -> String {
    decimal(share * 100.0, 1) + "%"
}

/// As [`decimal`], for a figure that may be undefined.
pub fn decimal_or_dash(value: Option<f64>, digits: usize) -> String {
    value.map_or(DASH.into(), |value| decimal(value, digits))
}

/// A rounded number, without the sign that a rounding error can give to zero.
pub fn decimal(value: f64, digits: usize) -> String {
    let text = format!("{value:.digits$}");
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text.replace('-', "") }
}
