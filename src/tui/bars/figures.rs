//! The figures: a headline with the ratio and the average length, and the rest dim beneath it.

use crate::base::counted;
use crate::base::grouped;
use crate::export::content::{DASH, decimal_or_dash};
use crate::source::rounded;
use crate::tui::model::Action;
use crate::tui::model::DialogKind;
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::Canvas;
use crate::tui::widgets::bar;
use crate::tui::widgets::columns;
use ratatui::style::Style;

use super::keep_fitting;
use crate::export::content::figures::{decimal, is_meaningful};
use crate::tui::model::jobs::JobKind;

const GAP: i32 = 3;
const MIN_BAR_WIDTH: i32 = 8;
const MAX_BAR_WIDTH: i32 = 40;
const EIGHTHS: [&str; 8] = ["░", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];

/// A figure with its words.
type Pieces = Vec<(String, Style)>;

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    if let Some((kind, percent)) = scene.state.jobs.progress() {
        return draw_progress(canvas, kind, percent, scene.theme);
    }
    draw_headline(canvas, scene);
    draw_rest(canvas, scene);
    canvas.on_click_anywhere(Action::Open(DialogKind::Figures));
}

fn draw_progress(canvas: &mut Canvas, kind: JobKind, percent: u8, theme: Theme) {
    match kind {
        JobKind::Reading => canvas.put(0, 0, "Reading…", theme.accent()),
        JobKind::Saving => canvas.put(0, 0, "Saving…", theme.accent()),
        JobKind::Dialog => canvas.put(0, 0, "Working…", theme.accent()),
        JobKind::Analysing => {
            let x = canvas.put(0, 0, &format!("Analysing… {percent:>3}% "), theme.accent());
            canvas.put(x, 0, &bar(f64::from(percent) / 100.0, 24), theme.accent())
        }
    };
}

fn whole(number: Option<u128>) -> String {
    number.map_or(DASH.into(), |number| {
        if number < 10_u128.pow(12) { grouped(number) } else { rounded(number as f64) }
    })
}

fn percent(share: Option<f64>) -> String {
    share.map_or(DASH.into(), |share| decimal(share * 100.0, 1) + "%")
}

fn width_of(pieces: &Pieces) -> i32 {
    pieces.iter().map(|(text, _)| columns(text)).sum()
}

fn put(canvas: &mut Canvas, x: i32, y: i32, pieces: &Pieces) -> i32 {
    pieces.iter().fold(x, |x, (text, style)| canvas.put(x, y, text, *style))
}

/// A real file is judged with its headers; a code on screen without its table, as in a lecture.
fn headline_size(scene: &Scene) -> (Option<u128>, Option<f64>) {
    let stats = &scene.analysis.stats;
    match scene.state.inspection() {
        Some(_) => (stats.total_bits, stats.total_ratio),
        None => (stats.payload_bits, stats.ratio),
    }
}

fn draw_headline(canvas: &mut Canvas, scene: &Scene) {
    let theme = scene.theme;
    let stats = &scene.analysis.stats;
    let noun = scene.analysis.digit_noun();
    let word = |text: &str| (text.to_owned(), theme.plain());
    let value = |text: String| (text, theme.strong());
    if scene.source.has_assumed_weights && scene.source.message.is_none() {
        let kraft = vec![
            word("Kraft sum "),
            value(decimal_or_dash(stats.kraft_sum, 3)),
            word("   "),
            value(counted(stats.distinct, "codeword")),
        ];
        put(canvas, 0, 0, &kraft);
        return;
    }
    if stats.mse.is_some() {
        return draw_lossy_headline(canvas, scene);
    }
    let (size, mut ratio) = headline_size(scene);
    let mut sizes = vec![
        value(whole(stats.input_bits)),
        word(if noun == "bit" { " → " } else { " bits → " }),
        value(whole(size)),
        word(&format!(" {noun}s")),
    ];
    if let (None, Some(saving), Some(fixed)) = (size, stats.saving_vs_fixed, stats.fixed_length)
        && scene.state.failure.is_none()
    {
        // Probabilities have no size, so the code is held against one of fixed length.
        ratio = Some(1.0 - saving);
        sizes = vec![word(&format!("of a fixed {fixed}-{noun} code"))];
    }
    let ink = if ratio.is_some_and(|ratio| ratio > 1.0) { theme.warning() } else { theme.accent() };
    let mut line = vec![(0, vec![word("ratio "), (percent(ratio), ink)]), (2, sizes)];
    if is_meaningful(scene.analysis, "average_length") {
        let average = (decimal_or_dash(stats.average_length, 2), theme.accent());
        let unit = if canvas.width() >= 60 {
            format!(" {noun}s/{}", if scene.source.raster.is_some() { "pixel" } else { "symbol" })
        } else {
            String::new()
        };
        line.push((1, vec![word("average "), average, word(&unit)]));
    }
    keep_fitting(&mut line, canvas.width(), GAP, |(rank, pieces)| (width_of(pieces), *rank));
    let spare = canvas.width() - line.iter().map(|(_, pieces)| width_of(pieces) + GAP).sum::<i32>();
    if let Some(ratio) = ratio.filter(|_| spare >= MIN_BAR_WIDTH) {
        line.insert(1, (0, size_bar(ratio, spare.min(MAX_BAR_WIDTH), theme)));
    }
    let mut x = 0;
    for (_, pieces) in &line {
        x = put(canvas, x, 0, pieces) + GAP;
    }
}

fn draw_lossy_headline(canvas: &mut Canvas, scene: &Scene) {
    let theme = scene.theme;
    let stats = &scene.analysis.stats;
    let word = |text: &str| (text.to_owned(), theme.plain());
    let each = if scene.source.raster.is_some() { " bits a pixel" } else { " bits a value" };
    let quality = match stats.psnr {
        Some(psnr) => vec![word("PSNR "), (format!("{psnr:.2} dB"), theme.accent())],
        None => vec![("nothing is lost".to_owned(), theme.success())],
    };
    let options = &scene.analysis.options;
    let setting = options.codec().quality_ladder().and_then(|(spec, _)| {
        Some(vec![word(spec.key), (format!(" {}", options.get(spec.key)?), theme.strong())])
    });
    let mut line = vec![
        (0, vec![(decimal_or_dash(stats.average_length, 3), theme.accent()), word(each)]),
        (0, quality),
        (1, setting.unwrap_or_default()),
        (2, vec![word("ratio "), (percent(stats.ratio), theme.strong())]),
    ];
    keep_fitting(&mut line, canvas.width(), GAP, |(rank, pieces)| (width_of(pieces), *rank));
    line.iter().fold(0, |x, (_, pieces)| put(canvas, x, 0, pieces) + GAP);
}

/// The output, solid, within the input. An output that has grown fills the bar, and its excess stands out.
fn size_bar(ratio: f64, width: i32, theme: Theme) -> Pieces {
    let width = width as usize;
    if ratio > 1.0 {
        let input = ((width as f64 / ratio).round() as usize).clamp(1, width - 1);
        return vec![("█".repeat(input), theme.muted()), ("▓".repeat(width - input), theme.warning())];
    }
    let eighths = (ratio * 8.0 * width as f64).ceil() as usize;
    let mut solid = "█".repeat(eighths / 8);
    if !eighths.is_multiple_of(8) {
        solid += EIGHTHS[eighths % 8];
    }
    vec![(solid, theme.accent()), (EIGHTHS[0].repeat(width - eighths.div_ceil(8)), theme.muted())]
}

/// The other figures, the most important first.
fn rest(scene: &Scene) -> Vec<String> {
    let analysis = scene.analysis;
    let stats = &analysis.stats;
    let number = |value: Option<f64>| value.map(|value| decimal(value, 2));
    let share = |share: Option<f64>| share.map(|share| percent(Some(share)));
    let table = stats.table_bits.filter(|&bits| bits > 0);
    let is_file = scene.state.inspection().is_some();
    let entropy = if analysis.is_entropy_coder() { "entropy" } else { "entropy of single symbols" };
    let figures = [
        ("max_error", "largest error", stats.max_error.map(grouped)),
        ("mse", "MSE", number(stats.mse)),
        ("entropy", entropy, number(stats.entropy)),
        ("efficiency", "efficiency", share(stats.efficiency)),
        ("table_bits", if is_file { "headers" } else { "table" }, table.map(|bits| counted(bits, "bit"))),
        ("total_ratio", "total ratio", share(table.and(stats.total_ratio)).filter(|_| !is_file)),
        ("redundancy", "redundancy", number(stats.redundancy)),
        ("variance", "variance", number(stats.variance)),
        ("kraft_sum", "Kraft sum", number(stats.kraft_sum).filter(|_| !scene.source.has_assumed_weights)),
        (
            "fixed_length",
            "fixed length",
            stats.fixed_length.map(|length| counted(length, analysis.digit_noun())),
        ),
    ];
    let meaningful = figures.into_iter().filter(|(key, ..)| is_meaningful(analysis, key));
    meaningful.filter_map(|(_, label, value)| Some(format!("{label} {}", value?))).collect()
}

fn draw_rest(canvas: &mut Canvas, scene: &Scene) {
    let muted = scene.theme.muted();
    let mut text = String::new();
    for figure in rest(scene) {
        let longer = if text.is_empty() { figure } else { format!("{text} · {figure}") };
        if columns(&longer) > canvas.width() {
            break;
        }
        text = longer;
    }
    let end = canvas.put(0, 1, &text, muted);
    let words = ["all figures", "all"].into_iter().find(|words| end + 4 + columns(words) <= canvas.width());
    if let Some(words) = words.filter(|_| scene.takes_commands) {
        let start = canvas.put_right(canvas.width(), 1, words, muted);
        canvas.put(start - 2, 1, "=", scene.theme.accent());
    }
}
