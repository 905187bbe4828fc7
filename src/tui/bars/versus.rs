//! The lines of the side-by-side view: a sentence on where the two codecs differ, and the figures of each.

use crate::base::counted;
use crate::codec::exhibit::{Ink, Line, Span, Tone};
use crate::export::content::figures::percent;
use crate::study::difference::Difference;
use crate::tui::model::Notice;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, bar, columns, spans};

const GAP: i32 = 2;
const MIN_BAR_WIDTH: i32 = 8;
const MAX_BAR_WIDTH: i32 = 48;

/// `None` where the caption has something more pressing to say.
pub fn sentence(scene: &Scene, pinned: &Scene) -> Option<String> {
    let state = scene.state;
    if matches!(state.notice, Some(Notice::Info(_) | Notice::Error(_))) || state.failure.is_some() {
        return None;
    }
    if state.jobs.analysing.is_running() || state.is_pinned_busy() {
        return Some(String::new());
    }
    let name = pinned.state.codec().name;
    if let Some(error) = &pinned.state.failure {
        return Some(format!("{name} cannot code this input: {error}."));
    }
    let difference = Difference::new(pinned.analysis, scene.analysis);
    Some(match difference.is_none() {
        true if state.typing => format!("{name} is pinned on the left. Ctrl-N puts another codec beside it."),
        true => format!(
            "{name} is pinned on the left. Choose another codec with 1–9, a or Ctrl-N, or other options with c."
        ),
        false => difference.sentence(),
    })
}

/// A row for each side, with the bars on one scale.
pub fn draw_figures(canvas: &mut Canvas, scene: &Scene, pinned: &Scene) {
    let difference = Difference::new(pinned.analysis, scene.analysis);
    let sides = [pinned, scene];
    // A digit of a larger radix is more than a bit, so the ratio is the better measure where there is one.
    let sizes =
        sides.map(|side| side.analysis.stats.ratio.or(side.analysis.stats.average_length).unwrap_or(0.0));
    let tones = [0, 1].map(|side| match sizes[side] > 0.0 && sizes[side] < sizes[1 - side] {
        true => Tone::of(Ink::Success).bold(),
        false => Tone::ACCENT,
    });
    let figures = [0, 1].map(|side| figures_of(sides[side], tones[side]));
    let bar_start = difference.names.iter().map(|name| columns(name)).fold(0, i32::max) + 2 + GAP;
    let mut widths = Vec::new();
    let mut bar_width = canvas.width() - bar_start;
    for (left, right) in figures[0].iter().zip(&figures[1]) {
        let width = spans::width(left).max(spans::width(right));
        if width > 0 && bar_width - width - GAP < MIN_BAR_WIDTH {
            break;
        }
        bar_width -= if width > 0 { width + GAP } else { 0 };
        widths.push(width);
    }
    let bar_width = bar_width.min(MAX_BAR_WIDTH);
    let largest = sizes[0].max(sizes[1]).max(f64::MIN_POSITIVE);
    for (side, pointer) in ["◂ ", "▸ "].into_iter().enumerate() {
        let y = side as i32;
        let x = canvas.put(0, y, pointer, scene.theme.muted());
        canvas.put(x, y, &difference.names[side], scene.theme.strong());
        // Rounded down, the smaller size always has the shorter bar.
        let length = (sizes[side] / largest * f64::from(bar_width)).floor().max(sizes[side].min(0.5));
        canvas.put(
            bar_start,
            y,
            &bar(length / f64::from(bar_width.max(1)), bar_width),
            scene.style(tones[side]),
        );
        let mut end = bar_start + bar_width;
        for (figure, &width) in figures[side].iter().zip(&widths).filter(|(_, width)| **width > 0) {
            end += GAP + width;
            spans::put_line(canvas, scene, end - spans::width(figure), y, figure);
        }
    }
}

/// The most important first. One that does not apply is empty.
fn figures_of(scene: &Scene, tone: Tone) -> [Line; 4] {
    let stats = &scene.analysis.stats;
    let noun = scene.analysis.digit_noun();
    let each = if scene.source.raster.is_some() { "pixel" } else { "symbol" };
    let average =
        |length: f64| vec![Span::new(format!("{length:.2}"), tone), Span::plain(format!(" {noun}s/{each}"))];
    [
        stats.payload_bits.map(|bits| vec![Span::new(counted(bits, noun), tone)]),
        stats
            .psnr
            .map(|psnr| vec![Span::plain("PSNR "), Span::new(format!("{psnr:.2} dB"), Tone::PLAIN.bold())]),
        stats.average_length.map(average),
        stats.ratio.map(|ratio| vec![Span::plain("ratio "), Span::new(percent(ratio), Tone::PLAIN.bold())]),
    ]
    .map(Option::unwrap_or_default)
}
