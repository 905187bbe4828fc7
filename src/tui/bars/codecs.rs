//! The top line: the codecs on the number keys, and the current one.

use super::keep_fitting;
use crate::engine::registry::CODECS;
use crate::tui::action::Action;
use crate::tui::dialogs::DialogKind;
use crate::tui::scene::Scene;
use crate::tui::widgets::canvas::{Canvas, columns};

const NUMBERED: usize = 9;

struct Tab {
    key: String,
    name: &'static str,
    action: Action,
    is_current: bool,
}

pub fn draw(canvas: &mut Canvas, scene: &Scene) {
    let theme = scene.theme;
    let current = scene.state.subject.request.options.codec().id;
    let tab = |(place, codec): (usize, &&'static crate::engine::codec::Codec)| {
        let key = if place < NUMBERED { format!("{} ", place + 1) } else { String::new() };
        let is_current = codec.id == current;
        (place < NUMBERED || is_current).then_some(Tab {
            key,
            name: codec.name,
            action: Action::Codec(place),
            is_current,
        })
    };
    let mut tabs: Vec<Tab> = CODECS.iter().enumerate().filter_map(tab).collect();
    tabs.push(Tab {
        key: "a ".into(),
        name: "all",
        action: Action::Open(DialogKind::Codecs),
        is_current: false,
    });
    keep_fitting(&mut tabs, canvas.width(), 0, |tab| {
        let rank = if tab.is_current { 0 } else { 1 + u8::from(matches!(tab.action, Action::Codec(_))) };
        (columns(&tab.key) + columns(tab.name) + 2, rank)
    });
    let mut x = 0;
    for tab in tabs {
        let (key, name) =
            if tab.is_current { (theme.chosen(), theme.chosen()) } else { (theme.accent(), theme.plain()) };
        let start = x;
        x = canvas.put(x, 0, &format!(" {}", tab.key), key);
        x = canvas.put(x, 0, &format!("{} ", tab.name), name);
        canvas.on_click(start, 0, x - start, tab.action);
    }
    if canvas.width() - x > 12 {
        canvas.put_right(canvas.width() - 1, 0, "bitlens", theme.muted());
    }
}
