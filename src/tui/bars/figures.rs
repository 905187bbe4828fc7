//! The figures: a headline with the ratio and the average length, and the rest dim beneath it.

use super::keep_fitting;
use crate::base::{counted, grouped};
use crate::codec::Role;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::codec::recording::Unsuited;
use crate::export::content::figures::{DASH, Figure, decimal_or_dash, percent};
use crate::export::text::layout::solid_bar;
use crate::source::rounded;
use crate::tui::model::jobs::JobKind;
use crate::tui::model::{Action, DialogKind};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, bar, columns, spans};

const GAP: i32 = 3;
const MIN_BAR_WIDTH: i32 = 8;
const MAX_BAR_WIDTH: i32 = 40;
const WARNING: Tone = Tone::of(Ink::Warning).bold();

/// Figures with their words. Where not all fit, those of the highest rank are left out.
type Headline = Vec<(u8, Line)>;

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    if let Some((kind, percent)) = scene.state.jobs.progress() {
        return draw_progress(canvas, kind, percent, scene.theme);
    }
    // The figures of an input that the codec is not made for would only mislead.
    if matches!(scene.analysis.recording.unsuited(), Some(Unsuited::Pointless(_))) {
        return;
    }
    if let Some(figures) = read_so_far(scene) {
        spans::put_line(canvas, scene, 0, 0, &figures);
        canvas.put(0, 1, "The other figures follow when all is decoded.", scene.theme.muted());
        return;
    }
    let mut x = 0;
    for (_, figure) in headline(scene, canvas.width()) {
        x = spans::put_line(canvas, scene, x, 0, &figure) + GAP;
    }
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

/// A decoder that learns its code on the way knows nothing of the message but what it has read.
fn read_so_far(scene: &Scene) -> Option<Line> {
    let analysis = scene.analysis;
    let is_midway = scene.state.is_decoding() && scene.written() < analysis.token_count();
    if !is_midway || scene.state.changing_tree().is_none() {
        return None;
    }
    let last = analysis.token(scene.written().checked_sub(1)?)?;
    let average = last.bits.end as f64 / last.input.end as f64;
    Some(vec![
        Span::plain("so far "),
        strong(counted(last.bits.end, "bit")),
        Span::plain(" → "),
        strong(counted(last.input.end, "symbol")),
        Span::plain("   average "),
        Span::accent(format!("{average:.2}")),
        Span::plain(" bits/symbol"),
    ])
}

fn strong(text: impl Into<String>) -> Span {
    Span::new(text, Tone::PLAIN.bold())
}

fn whole(number: Option<u128>) -> Span {
    strong(match number {
        None => DASH.into(),
        Some(number) if number < 10_u128.pow(12) => grouped(number),
        Some(number) => rounded(number as f64),
    })
}

fn labelled_ratio(ratio: Option<f64>, tone: Tone) -> Line {
    vec![Span::plain("ratio "), Span::new(ratio.map_or(DASH.into(), percent), tone)]
}

fn fitting(mut headline: Headline, width: i32) -> Headline {
    keep_fitting(&mut headline, width, GAP, |(rank, figure)| (spans::width(figure), *rank));
    headline
}

fn headline(scene: &Scene, width: i32) -> Headline {
    let stats = &scene.analysis.stats;
    let noun = scene.analysis.digit_noun();
    if scene.source.has_assumed_weights && scene.source.message.is_none() {
        let kraft_sum = vec![Span::plain("Kraft sum "), strong(decimal_or_dash(stats.kraft_sum, 3))];
        return vec![(0, kraft_sum), (0, vec![strong(counted(stats.distinct, "codeword"))])];
    }
    if stats.mse.is_some() {
        return fitting(lossy_headline(scene), width);
    }
    // A real file is judged with its headers; a code on screen without its table, as in a lecture.
    let (size, mut ratio) = match scene.state.inspection() {
        Some(_) => (stats.total_bits, stats.total_ratio),
        None => (stats.payload_bits, stats.ratio),
    };
    let arrow = Span::plain(if noun == "bit" { " → " } else { " bits → " });
    let mut sizes = vec![whole(stats.input_bits), arrow, whole(size), Span::plain(format!(" {noun}s"))];
    if let (None, Some(saving), Some(fixed)) = (size, stats.saving_vs_fixed, stats.fixed_length)
        && scene.state.failure.is_none()
    {
        // Probabilities have no size, so the code is compared with one of fixed length.
        ratio = Some(1.0 - saving);
        sizes = vec![Span::plain(format!("of a fixed {fixed}-{noun} code"))];
    }
    if scene.analysis.is_transform() {
        let role = vec![Span::accent("a transform"), Span::plain(": it prepares for a coder")];
        return fitting(vec![(0, role), (2, sizes), (1, labelled_ratio(ratio, Tone::PLAIN))], width);
    }
    let tone = if ratio.is_some_and(|ratio| ratio > 1.0) { WARNING } else { Tone::ACCENT };
    let mut headline = vec![(0, labelled_ratio(ratio, tone)), (2, sizes)];
    if Figure::AverageLength.is_meaningful(scene.analysis) {
        let each = if scene.source.raster.is_some() { "pixel" } else { "symbol" };
        let mut average =
            vec![Span::plain("average "), Span::accent(decimal_or_dash(stats.average_length, 2))];
        average.extend((width >= 60).then(|| Span::plain(format!(" {noun}s/{each}"))));
        headline.push((1, average));
    }
    let mut headline = fitting(headline, width);
    let spare = width - headline.iter().map(|(_, figure)| spans::width(figure) + GAP).sum::<i32>();
    if let Some(ratio) = ratio.filter(|_| spare >= MIN_BAR_WIDTH) {
        headline.insert(1, (0, size_bar(ratio, spare.min(MAX_BAR_WIDTH) as usize)));
    }
    headline
}

fn lossy_headline(scene: &Scene) -> Headline {
    let stats = &scene.analysis.stats;
    let each = if scene.source.raster.is_some() { " bits a pixel" } else { " bits a value" };
    let quality = match stats.psnr {
        Some(psnr) => vec![Span::plain("PSNR "), Span::accent(format!("{psnr:.2} dB"))],
        None => vec![Span::new("nothing is lost", Tone::of(Ink::Success).bold())],
    };
    let mut options = scene.analysis.option_values();
    let setting = options.find(|(spec, _)| matches!(spec.role, Some(Role::Quality | Role::Coarseness)));
    let setting = setting.map(|(spec, value)| vec![Span::plain(spec.key), strong(format!(" {value}"))]);
    vec![
        (0, vec![Span::accent(decimal_or_dash(stats.average_length, 3)), Span::plain(each)]),
        (0, quality),
        (1, setting.unwrap_or_default()),
        (2, labelled_ratio(stats.ratio, Tone::PLAIN.bold())),
    ]
}

/// The output, solid, within the input. An output that has grown fills the bar, and its excess stands out.
fn size_bar(ratio: f64, width: usize) -> Line {
    if ratio > 1.0 {
        let input = ((width as f64 / ratio).round() as usize).clamp(1, width - 1);
        return vec![Span::muted("█".repeat(input)), Span::new("▓".repeat(width - input), WARNING)];
    }
    let solid = solid_bar(ratio * width as f64);
    let rest = "░".repeat(width - solid.chars().count());
    vec![Span::accent(solid), Span::muted(rest)]
}

/// The other figures, the most important first.
fn rest(scene: &Scene) -> Vec<String> {
    let analysis = scene.analysis;
    let has_table = analysis.stats.table_bits.is_some_and(|bits| bits > 0);
    let is_file = scene.state.inspection().is_some();
    let entropy = if analysis.is_entropy_coder() { "entropy" } else { "entropy of single symbols" };
    let figures = [
        (Figure::MaxError, "largest error"),
        (Figure::Mse, "MSE"),
        (Figure::Entropy, entropy),
        (Figure::BlockEntropy, "blocks' entropy"),
        (Figure::Efficiency, "efficiency"),
        (Figure::Table, if is_file { "headers" } else { "table" }),
        (Figure::TotalRatio, "total ratio"),
        (Figure::Redundancy, "redundancy"),
        (Figure::Variance, "variance"),
        (Figure::KraftSum, "Kraft sum"),
        (Figure::FixedLength, "fixed length"),
    ];
    // What the headline says is not repeated.
    let is_wanted = |figure: Figure| match figure {
        Figure::Entropy if analysis.stats.blocks.is_some() => false,
        Figure::Table => has_table,
        Figure::TotalRatio => has_table && !is_file,
        Figure::KraftSum if scene.source.has_assumed_weights => false,
        _ => figure.is_meaningful(analysis),
    };
    let value = |figure: Figure| figure.value(&analysis.stats, analysis.digit_noun(), true);
    let wanted = figures.into_iter().filter(|&(figure, _)| is_wanted(figure));
    wanted.filter_map(|(figure, label)| Some(format!("{label} {}", value(figure)?))).collect()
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
