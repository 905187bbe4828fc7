//! Named boxes side by side, or one in each row where the pane is too narrow for that.

use crate::codec::exhibit::{NamedBox, Tone};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns, fitted};

/// The top line with the name, the content, the remark and the bottom line.
const BOX_ROWS: i32 = 4;
/// Where there is room, all boxes are this wide, so that they hold still from step to step.
const USUAL_WIDTH: i32 = 26;

pub fn rows(boxes: &[NamedBox]) -> i32 {
    BOX_ROWS.max(boxes.len() as i32)
}

pub fn draw(canvas: &mut Canvas, scene: &Scene, boxes: &[NamedBox]) {
    let Some(widths) = widths(boxes, canvas.width()) else {
        return draw_as_list(&mut canvas.part(1, 0, canvas.width() - 1, rows(boxes)), scene, boxes);
    };
    let mut x = i32::from(widths.iter().sum::<i32>() < canvas.width());
    for (each, width) in boxes.iter().zip(widths) {
        draw_box(&mut canvas.part(x, 0, width, BOX_ROWS), scene, each);
        x += width;
    }
}

/// Equal widths if the boxes fit those, and else the least that each needs.
fn widths(boxes: &[NamedBox], room: i32) -> Option<Vec<i32>> {
    let least_width =
        |each: &NamedBox| columns(&each.name).max(columns(&each.content)).max(columns(&each.remark)) + 2;
    let least: Vec<i32> = boxes.iter().map(least_width).collect();
    let equal = (room / boxes.len().max(1) as i32).min(USUAL_WIDTH);
    let roomy: Vec<i32> = least.iter().map(|&width| width.max(equal)).collect();
    [roomy, least].into_iter().find(|widths| widths.iter().sum::<i32>() <= room)
}

fn draw_box(canvas: &mut Canvas, scene: &Scene, each: &NamedBox) {
    let width = canvas.width();
    let style = scene.style(Tone::of(each.ink));
    let centred = |text: &str| (width - columns(text)) / 2;
    let line = "─".repeat((width - 2).max(0) as usize);
    canvas.put(0, 0, &format!("╭{line}╮"), style);
    canvas.part(0, 1, 1, 2).fill("│", style);
    canvas.part(width - 1, 1, 1, 2).fill("│", style);
    canvas.put(0, 3, &format!("╰{line}╯"), style);
    let name = if columns(&each.name) + 4 <= width { format!(" {} ", each.name) } else { each.name.clone() };
    canvas.put(centred(&name), 0, &name, style);
    canvas.put(centred(&each.content), 1, &each.content, style.bold());
    canvas.put(centred(&each.remark), 2, &each.remark, scene.theme.plain());
}

fn draw_as_list(canvas: &mut Canvas, scene: &Scene, boxes: &[NamedBox]) {
    let width = canvas.width();
    let content_x = boxes.iter().map(|each| columns(&each.name)).fold(0, i32::max) + 1;
    let remark_x = content_x + boxes.iter().map(|each| columns(&each.content)).fold(0, i32::max) + 1;
    for (y, each) in (0..).zip(boxes) {
        let style = scene.style(Tone::of(each.ink));
        canvas.put(0, y, &each.name, style);
        let end = canvas.put(content_x, y, &fitted(&each.content, width - content_x), style.bold());
        if let Some(x) = [remark_x, end + 1].into_iter().find(|x| x + columns(&each.remark) <= width) {
            canvas.put(x, y, &each.remark, scene.theme.plain());
        }
    }
}
