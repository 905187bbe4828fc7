//! The stages of a codec in a row, each with the size of its output.

use crate::codec::exhibit::View;
use crate::tui::model::Action;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns};

const ARROW: &str = " ▸ ";

pub fn draw(canvas: &mut Canvas, scene: &Scene, view: &View) {
    let current = scene.state.stage_index();
    let stages = scene.analysis.stage_sizes(view);
    let room = canvas.width() - 2;
    // Where room is short, the units and repeated sizes go first, and then the stages that are farthest away.
    let items = |has_units: bool, arrow: &str| -> Vec<String> {
        let item = |(index, (name, size)): (usize, &(&str, String))| {
            let is_unchanged = index > 0 && stages[index - 1].1 == *size;
            let size = match size.split_once(' ') {
                Some(_) if !has_units && is_unchanged => "",
                Some((number, _)) if !has_units && index != current => number,
                _ => size,
            };
            format!("{}{}", if index > 0 { arrow } else { "" }, format!("{name} {size}").trim_end())
        };
        stages.iter().enumerate().map(item).collect()
    };
    let width = |items: &[String]| items.iter().map(|item| columns(item)).sum::<i32>();
    let forms = [(true, ARROW), (false, ARROW), (false, "▸")];
    let (has_units, arrow) = forms
        .into_iter()
        .find(|&(has_units, arrow)| width(&items(has_units, arrow)) <= room)
        .unwrap_or(forms[2]);
    let items = items(has_units, arrow);
    let wanted_end = (current + 2).min(items.len());
    let first = (0..current).find(|&first| width(&items[first..wanted_end]) <= room).unwrap_or(current);
    let mut x = 1;
    for (index, item) in items.iter().enumerate().skip(first) {
        if x + columns(item) > room + 1 && index > current {
            canvas.put(x, 0, "…", scene.theme.muted());
            break;
        }
        let start = canvas.put(x, 0, if index > 0 { arrow } else { "" }, scene.theme.muted());
        let style = if index == current { scene.theme.chosen() } else { scene.theme.muted() };
        x = canvas.put(start, 0, item.trim_start_matches(arrow), style);
        canvas.on_click(start, 0, x - start, Action::ShowStage(index));
    }
    if first > 0 {
        canvas.put(0, 0, "…", scene.theme.muted());
    }
}
