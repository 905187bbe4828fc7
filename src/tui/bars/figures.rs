//! The figures: sizes on one line, the code's quality on the other.

use ratatui::style::Style;

use super::keep_fitting;
use crate::analysis::Stats;
use crate::base::grouped;
use crate::export::content::{DASH, decimal_or_dash, figures};
use crate::source::rounded;
use crate::tui::model::jobs::JobKind;
use crate::tui::model::{Action, DialogKind};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, bar, columns};

/// A figure with its words, and its rank for when room is short.
struct Figure {
    rank: u8,
    pieces: Vec<(String, Style)>,
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    if let Some((kind, percent)) = scene.state.jobs.progress() {
        return draw_progress(canvas, kind, percent, scene.theme);
    }
    let stats = &scene.analysis.stats;
    let theme = scene.theme;
    let noun = scene.analysis.digit_noun();
    let mut sizes = sizes(stats, noun, theme, canvas.width());
    let quality = quality(stats, noun, theme);
    let lines = if canvas.height() > 1 {
        vec![sizes, quality]
    } else {
        sizes.extend(quality);
        vec![sizes]
    };
    for (y, mut line) in (0..).zip(lines) {
        let width = |figure: &Figure| figure.pieces.iter().map(|(text, _)| columns(text)).sum::<i32>();
        keep_fitting(&mut line, canvas.width(), 2, |figure| (width(figure), figure.rank));
        let spare = canvas.width() - line.iter().map(width).sum::<i32>();
        let gap = (spare / (line.len() as i32 - 1).max(1)).clamp(2, 4);
        let mut x = 0;
        for figure in line {
            x = figure.pieces.iter().fold(x, |x, (text, style)| canvas.put(x, y, text, *style)) + gap;
        }
    }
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
    share.map_or(DASH.into(), |share| figures::decimal(share * 100.0, 1) + "%")
}

fn sizes(stats: &Stats, noun: &str, theme: Theme, room: i32) -> Vec<Figure> {
    let word = |text: &str| (text.to_owned(), theme.muted());
    let value = |text: String| (text, theme.strong());
    let ratio = |ratio: Option<f64>| {
        (
            decimal_or_dash(ratio, 3),
            if ratio.is_some_and(|ratio| ratio > 1.0) { theme.warning() } else { theme.strong() },
        )
    };
    // Long numbers need the room for the table.
    let has_room = room >= 90 || room >= 40 && stats.input_bits < Some(1_000_000);
    let factor = stats.factor.filter(|_| has_room).map_or(String::new(), |factor| format!(" ({factor:.2}×)"));
    let figure = |rank, pieces| Figure { rank, pieces };
    vec![
        figure(
            1,
            vec![
                value(whole(stats.input_bits)),
                word(if noun == "bit" { " → " } else { " bits → " }),
                value(whole(stats.payload_bits)),
                word(&format!(" {noun}s")),
            ],
        ),
        figure(0, vec![word("ratio "), ratio(stats.ratio), word(&factor)]),
        figure(3, vec![word("table "), value(whole(stats.table_bits))]),
        figure(5, vec![word("total "), value(whole(stats.total_bits))]),
        figure(4, vec![word("total ratio "), ratio(stats.total_ratio)]),
        figure(7, vec![word("fixed length "), value(whole(stats.fixed_length.map(u128::from)))]),
        figure(8, vec![word("saving on it "), value(percent(stats.saving_vs_fixed))]),
    ]
}

fn quality(stats: &Stats, noun: &str, theme: Theme) -> Vec<Figure> {
    let figure = |rank, label: &str, value: String, unit: &str| Figure {
        rank,
        pieces: vec![
            (format!("{label} "), theme.muted()),
            (value, theme.strong()),
            (unit.into(), theme.muted()),
        ],
    };
    let mut figures = vec![
        figure(0, "average", decimal_or_dash(stats.average_length, 3), &format!(" {noun}s/symbol")),
        figure(2, "entropy", decimal_or_dash(stats.entropy, 3), if noun == "bit" { "" } else { " bits" }),
        figure(3, "efficiency", percent(stats.efficiency), ""),
        figure(7, "redundancy", decimal_or_dash(stats.redundancy, 3), ""),
    ];
    // Only a code table has these.
    if stats.kraft_sum.is_some() {
        figures.push(figure(6, "variance", decimal_or_dash(stats.variance, 3), ""));
        figures.push(figure(8, "Kraft sum", decimal_or_dash(stats.kraft_sum, 3), ""));
    }
    figures
}
