//! The figures as a reader meets them: named, rounded and defined.

use crate::analysis::Analysis;
use crate::base::{counted, grouped};
use std::cmp::Ordering;

/// What stands for a figure that is not defined.
pub const DASH: &str = "–";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Figure {
    /// Its key in JSON.
    pub key: &'static str,
    pub label: &'static str,
    pub value: String,
    pub meaning: &'static str,
}

/// Whether the figure with this JSON key says anything about the analysis.
pub fn is_meaningful(analysis: &Analysis, key: &str) -> bool {
    let has_weights = !analysis.source.has_assumed_weights;
    // Blocks and a forgetful adaptive code use context, and so can get below the entropy of single symbols.
    let is_bounded = analysis.stats.efficiency.is_none_or(|efficiency| efficiency < 1.0 + 1e-9);
    let is_lossy = analysis.stats.mse.is_some();
    match key {
        "mse" | "psnr" | "max_error" => is_lossy,
        "entropy" | "entropy_order1" | "entropy_order2" if is_lossy => false,
        "average_length" | "entropy" => has_weights,
        "efficiency" | "redundancy" => has_weights && analysis.is_entropy_coder() && is_bounded,
        "saving_vs_fixed" => has_weights && analysis.is_entropy_coder(),
        "fixed_length" => analysis.is_entropy_coder(),
        "variance" => has_weights && analysis.table().is_some(),
        "entropy_order1" | "entropy_order2" => analysis.source.message.is_some(),
        "kraft_sum" => analysis.table().is_some(),
        _ => true,
    }
}

/// The figures that mean something for the analysis.
pub fn list(analysis: &Analysis) -> Vec<Figure> {
    let mut figures = all(analysis);
    figures.retain(|figure| is_meaningful(analysis, figure.key));
    figures
}

fn all(analysis: &Analysis) -> Vec<Figure> {
    let stats = analysis.all_stats();
    let bits = |size: Option<u128>| size.map(|size| counted(size, "bit"));
    let number = |value: Option<f64>| value.map(|value| decimal(value, 3));
    let with = |value: Option<f64>, suffix: &str| number(value).map(|number| number + suffix);
    let percent = |share: Option<f64>| share.map(|share| decimal(share * 100.0, 1) + "%");
    let figure = |key, label, value: Option<String>, meaning| Figure {
        key,
        label,
        value: value.unwrap_or_else(|| DASH.to_owned()),
        meaning,
    };
    let noun = analysis.digit_noun();
    let digits = |size: Option<u128>| size.map(|size| counted(size, noun));
    let unit = format!(" {noun}s");
    let by_radix = |binary, larger| if noun == "bit" { binary } else { larger };
    let fixed = digits(stats.fixed_length.map(u128::from));
    let entropy = match analysis.source.blocks {
        Some(_) => "H = −Σ p·log2 p, of single symbols",
        None => "H = −Σ p·log2 p, the bound for a code table",
    };
    let variance = match analysis.source.blocks {
        Some(_) => "the spread of the blocks' lengths l",
        None => "Σ p·(l − L)², the spread of the lengths l",
    };
    vec![
        figure("symbols", "Symbols", stats.symbols.map(grouped), "the length of the message"),
        figure("distinct", "Distinct", Some(grouped(stats.distinct)), "n, the size of the alphabet"),
        figure("input_bits", "Input", bits(stats.input_bits), "the message before coding"),
        figure("payload_bits", "Payload", digits(stats.payload_bits), "the coded message"),
        figure("table_bits", "Table", bits(stats.table_bits), "what else a decoder needs"),
        figure(
            "total_bits",
            "Total",
            bits(stats.total_bits),
            by_radix("payload + table", "payload · log2 r + table, for radix r"),
        ),
        figure(
            "ratio",
            "Ratio",
            number(stats.ratio),
            by_radix("payload / input; above 1 is expansion", "payload · log2 r / input"),
        ),
        figure(
            "saved_bits",
            "Saved",
            stats.saved_bits.map(|saved| {
                if saved < 0 { "−" } else { "" }.to_owned() + &counted(saved.unsigned_abs(), "bit")
            }),
            "input − payload",
        ),
        figure("saving", "Saving", percent(stats.saving), "1 − ratio"),
        figure("total_ratio", "Total ratio", number(stats.total_ratio), "total / input"),
        figure(
            "factor",
            "Factor",
            with(stats.factor, "×"),
            by_radix("input / payload", "input / (payload · log2 r)"),
        ),
        figure(
            "average_length",
            "Average length",
            with(stats.average_length, &unit),
            if analysis.source.raster.is_some() { "L, spent on a pixel" } else { "L, spent on a symbol" },
        ),
        figure("mse", "MSE", number(stats.mse), "the mean squared error"),
        figure("psnr", "PSNR", with(stats.psnr, " dB"), "10·log10 (255² / MSE)"),
        figure("max_error", "Largest error", stats.max_error.map(grouped), "of any one value"),
        figure("entropy", "Entropy", with(stats.entropy, " bits"), entropy),
        figure(
            "entropy_order1",
            "Order-1 entropy",
            with(stats.entropy_order1, " bits"),
            "given the symbol before; LZ uses such context",
        ),
        figure(
            "entropy_order2",
            "Order-2 entropy",
            with(stats.entropy_order2, " bits"),
            "given the two symbols before",
        ),
        figure("efficiency", "Efficiency", percent(stats.efficiency), by_radix("H / L", "H / (L · log2 r)")),
        figure(
            "redundancy",
            "Redundancy",
            with(stats.redundancy, &unit),
            by_radix("L − H", "L − H / log2 r"),
        ),
        figure("variance", "Variance", number(stats.variance), variance),
        figure(
            "kraft_sum",
            "Kraft sum",
            number(stats.kraft_sum),
            by_radix("Σ 2^−l; 1 when no codeword is spare", "Σ r^−l; 1 when no codeword is spare"),
        ),
        figure(
            "fixed_length",
            "Fixed length",
            fixed,
            by_radix("m = ⌈log2 n⌉, and at least 1", "m = ⌈log n / log r⌉, and at least 1"),
        ),
        figure("saving_vs_fixed", "Saving vs fixed", percent(stats.saving_vs_fixed), "(m − L) / m"),
    ]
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
    if payload >= input {
        let why = analysis.why_it_grows().map_or(String::new(), |why| format!(" {why}"));
        return Some(format!("Nothing is gained: {before} become {coded}, or {after} with the table.{why}"));
    }
    let percent = |ratio: f64| decimal((1.0 - ratio) * 100.0, 1);
    let saved = counted(input - payload, "bit");
    let gain = format!(
        "The message shrinks from {before} to {coded}, which saves {saved}, or {}%.",
        percent(stats.ratio?)
    );
    Some(match total.cmp(&input) {
        _ if table == 0 => gain,
        Ordering::Less => {
            format!("{gain} With the table, {extra}, the saving is {}%.", percent(stats.total_ratio?))
        }
        _ => format!(
            "{gain} A decoder also needs the table, {extra}, which this message is too short to earn back."
        ),
    })
}

/// As [`decimal`], for a figure that may be undefined.
pub fn decimal_or_dash(value: Option<f64>, places: usize) -> String {
    value.map_or(DASH.into(), |value| decimal(value, places))
}

/// A rounded number, without the sign that a rounding error can give to zero.
pub fn decimal(value: f64, places: usize) -> String {
    let text = format!("{value:.places$}");
    if text.contains(|c| matches!(c, '1'..='9')) { text } else { text.replace('-', "") }
}
