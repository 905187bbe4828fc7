//! Sizes in bits as bars on one scale, beneath an empty row.

use crate::base::grouped;
use crate::codec::exhibit::Bar;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, bar, columns};

pub fn draw(canvas: &mut Canvas, scene: &Scene, bars: &[Bar]) {
    if canvas.height() <= bars.len() as i32 {
        return;
    }
    let theme = scene.theme;
    let largest = bars.iter().map(|each| each.bits).fold(1, u64::max);
    let number_end =
        bars.iter().map(|each| columns(each.name)).fold(0, i32::max) + 1 + columns(&grouped(largest));
    for (y, each) in (1..).zip(bars) {
        canvas.put(0, y, each.name, theme.muted());
        canvas.put_right(number_end, y, &grouped(each.bits), theme.plain());
        let start = canvas.put(number_end, y, " bits ", theme.muted());
        let drawn = bar(each.bits as f64 / largest as f64, canvas.width() - start);
        canvas.put(start, y, &drawn, scene.style(each.tone));
    }
}
