//! The top line: the codecs on the number keys, and the current one.

use super::keep_fitting;
use crate::families::registry;
use crate::tui::model::state::FAVOURITES;
use crate::tui::model::{Action, DialogKind};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns};

/// From this width the tabs have the codecs' full names.
const ROOMY: i32 = 120;

struct Tab {
    key: String,
    name: &'static str,
    action: Action,
    is_current: bool,
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let theme = scene.theme;
    let current = scene.state.subject.request.options.codec();
    let is_inspecting = scene.state.inspection().is_some();
    let tab = |(place, &(id, short)): (usize, &(&str, &'static str))| {
        let name =
            registry::find(id).ok().filter(|_| canvas.width() >= ROOMY).map_or(short, |codec| codec.name);
        Tab {
            key: (place + 1).to_string(),
            name,
            action: Action::Codec(place),
            is_current: id == current.id && !is_inspecting,
        }
    };
    let mut tabs: Vec<Tab> = FAVOURITES.iter().enumerate().map(tab).collect();
    if let Some(inspection) = &scene.state.subject.inspection {
        let name = inspection.archive.container;
        tabs.insert(0, Tab { key: "0".into(), name, action: Action::Inspect, is_current: is_inspecting });
    }
    let is_other = !tabs.iter().any(|tab| tab.is_current);
    let name = if is_other { current.name } else { "all" };
    tabs.push(Tab { key: "a".into(), name, action: Action::Open(DialogKind::Codecs), is_current: is_other });
    let gap = i32::from(canvas.width() >= 90);
    keep_fitting(&mut tabs, canvas.width() - 1, gap, |tab| {
        let rank = if tab.is_current { 0 } else { 1 + u8::from(matches!(tab.action, Action::Codec(_))) };
        (columns(tab.name) + 3, rank)
    });
    let mut x = 1;
    for tab in tabs {
        let (key, name) =
            if tab.is_current { (theme.chosen(), theme.chosen()) } else { (theme.accent(), theme.plain()) };
        // The key keeps its column while it would be typed as text, so that the names hold still.
        let after_key = canvas.put(x, 0, &format!("{:1} ", scene.key_hint(&tab.key)), key);
        let end = canvas.put(after_key, 0, tab.name, name);
        if tab.is_current && !scene.takes_commands {
            canvas.put(end, 0, " ", name);
        }
        canvas.on_click(x, 0, end - x, tab.action);
        x = end + 1 + gap;
    }
    if canvas.width() - x > 12 {
        canvas.put_right(canvas.width() - 1, 0, "bitlens", theme.muted());
    }
}
