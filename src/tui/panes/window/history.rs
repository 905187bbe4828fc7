//! The table that textbooks print: a row for each token, with the window as it stood then.

use std::ops::Range;

use super::focus::{Focus, copied_places};
use crate::tui::model::action::Action;
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};

pub fn draw(canvas: &mut Canvas, focus: &Focus, rows: Range<usize>, divider: i32) {
    let (scene, model, theme, width) = (focus.scene, focus.model, focus.scene.theme, canvas.width());
    let tokens: Vec<_> = rows.filter_map(|index| Some((index, scene.analysis.token(index)?))).collect();
    let labels: Vec<String> = tokens.iter().map(|(_, token)| scene.analysis.label(token)).collect();
    let label_room = labels.iter().map(|label| columns(label)).fold(9, i32::max).min(divider / 2);
    let text_start = label_room + 2;
    canvas.put(1, 0, "token", theme.muted());
    canvas.put_right(divider, 0, "buffer ", theme.muted());
    canvas.put(
        divider,
        0,
        if scene.state.is_decoding() { "╷ written" } else { "╷ look-ahead" },
        theme.muted(),
    );
    for ((y, (index, token)), label) in (1..).zip(&tokens).zip(&labels) {
        if *index == focus.index {
            canvas.put(0, y, "▸", theme.strong());
        }
        let emphasis = scene.token_emphasis(*index, token);
        canvas.put(1, y, &fitted(label, label_room), theme.emphasised(theme.plain(), emphasis));
        canvas.put(divider, y, "│", theme.muted());
        let here = token.input.start as isize;
        let end = focus.look_ahead_end(token);
        let behind = focus.cells_before(model.buffer_start(token.input.start)..here, text_start..divider);
        let (matched, source) = copied_places(token);
        for cell in behind.iter().chain(&focus.cells_from(here..end, divider + 1..width - 1)) {
            let style = match cell.place {
                place if matched.contains(&place) => focus.match_style().bold().underlined(),
                place if source.contains(&place) => focus.source_style().bold().underlined(),
                place if (here..token.input.end as isize).contains(&place) => theme.strong(),
                _ => theme.emphasised(theme.plain(), Emphasis::Pending),
            };
            canvas.put(cell.x, y, &cell.label, style);
        }
        canvas.on_click(0, y, width, Action::Select(PaneId::Model, Selection::Token(*index)));
    }
}
