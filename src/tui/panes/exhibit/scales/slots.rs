//! A strip of slots: their numbers, their owners, and the numbers that fall on them.

use crate::codec::exhibit::{SlotStrip, Span};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

pub const ROWS: i32 = 3;
/// The column at which the first slot starts, after the rows' names.
const FIRST_COLUMN: i32 = 5;
const MAX_CELL_WIDTH: i32 = 7;
/// The owners of so many slots are measured.
const MEASURED_SLOTS: usize = 64;

pub fn draw(canvas: &mut Canvas, scene: &Scene, strip: &SlotStrip) {
    let theme = scene.theme;
    let room = canvas.width() - FIRST_COLUMN - 1;
    let owners = strip.slots_around_lit(MEASURED_SLOTS).map(|slot| columns(&(strip.owner)(slot).text));
    let widest_owner = owners.fold(1, i32::max).min(MAX_CELL_WIDTH - 1);
    let least_width = widest_owner.max(columns(&(strip.count - 1).to_string())) + 1;
    // Every slot has its number beneath it only if all slots then fit.
    let fair_width = (room as i64 / strip.count as i64) as i32;
    let has_all_numbers = fair_width > strip.number_columns as i32;
    let width = fair_width.min(MAX_CELL_WIDTH.max(strip.number_columns as i32 + 1)).max(least_width);
    let shown = strip.slots_around_lit((room / width).max(1) as usize);
    canvas.put(1, 0, "slot", theme.muted());
    canvas.put(1, 2, strip.number_name, theme.muted());
    for (index, slot) in (0..).zip(shown.clone()) {
        let left = FIRST_COLUMN + index * width;
        let centred = |text: &str| left + (width + 1 - columns(text)) / 2;
        let is_lit = slot == strip.lit;
        let style = if is_lit { theme.accent() } else { theme.muted() };
        let name = slot.to_string();
        canvas.put(centred(&name), 0, &name, style);

        let Span { text, tone, .. } = (strip.owner)(slot);
        let owner = fitted(&text, width - 1);
        let colour = scene.style(if is_lit { tone.bold() } else { tone });
        canvas.put(left, 1, "│", theme.muted());
        let owner_style = if is_lit { colour.reversed() } else { colour };
        canvas.part(left + 1, 1, width - 1, 1).fill(" ", owner_style);
        canvas.put(centred(&owner), 1, &owner, owner_style);

        if has_all_numbers || is_lit {
            let number = (strip.number)(slot);
            let x = centred(&number).min(canvas.width() - columns(&number)).max(FIRST_COLUMN - 2);
            canvas.put(x, 2, &number, style);
        }
    }
    let end = FIRST_COLUMN + shown.len() as i32 * width;
    canvas.put(end, 1, if shown.end < strip.count { "…" } else { "│" }, theme.muted());
    if shown.start > 0 {
        canvas.put(FIRST_COLUMN - 1, 1, "…", theme.muted());
    }
}
