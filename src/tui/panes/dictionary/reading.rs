//! The lines above the table: the phrase in its place in the message, and what comes of it.

use ratatui::style::Style;

use super::View;
use crate::base::wording::counted;
use crate::families::dictionary::Moment;
use crate::families::dictionary::phrase::Change;
use crate::tui::model::action::Action;
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};

pub fn draw(canvas: &mut Canvas, view: &View) {
    match &view.moment {
        Some(moment) => {
            draw_message(canvas, view, moment);
            draw_outcome(canvas, view, moment);
        }
        None => draw_cuts(canvas, view),
    }
}

/// With nothing selected: how the message falls into phrases.
fn draw_cuts(canvas: &mut Canvas, view: &View) {
    let (theme, width) = (view.scene.theme, canvas.width());
    let mut x = 1;
    for (index, token) in view.trace.iter().enumerate() {
        let text = view.text(token.input, width - x - 1);
        let end = canvas.put(x, 0, &text, theme.plain());
        canvas.on_click(x, 0, end - x, Action::Select(PaneId::Model, Selection::Token(index)));
        if index + 1 == view.trace.len() || text.ends_with('…') {
            break;
        }
        if end + 3 > width {
            canvas.put(end, 0, "…", theme.muted());
            break;
        }
        x = canvas.put(end, 0, "│", theme.muted());
    }
    let (symbols, phrases) = (view.trace.covered(), view.trace.len());
    let summary = format!("{} in {}", counted(symbols, "symbol"), counted(phrases, "phrase"));
    canvas.put(1, 1, &fitted(&summary, width - 1), theme.muted());
}

/// The known phrase is lit, and the symbol that ends it stands out.
fn draw_message(canvas: &mut Canvas, view: &View, Moment { known, read, .. }: &Moment) {
    let (theme, width) = (view.scene.theme, canvas.width());
    let label = |position: usize| fitted(&view.label(position), width / 3);
    let room = |position: usize| columns(&label(position));
    // The end of the phrase is what matters, so a long one loses its start.
    let (mut first, mut left) = (read.end, width * 3 / 4);
    while first > 0 && room(first - 1) <= left {
        first -= 1;
        left -= room(first);
    }
    canvas.put(0, 0, if first > 0 { "…" } else { "" }, theme.muted());
    let mut x = 1;
    for position in first..view.known.max(read.end) {
        if x + room(position) >= width {
            canvas.put(x, 0, "…", theme.muted());
            break;
        }
        let style = match position {
            _ if known.contains(&position) => sent_style(view),
            _ if read.contains(&position) => new_style(view).underlined(),
            _ if position < known.start => theme.plain(),
            _ => theme.emphasised(theme.plain(), Emphasis::Pending),
        };
        canvas.put(x, 0, &label(position), style);
        canvas.on_click(x, 0, room(position), Action::Select(PaneId::Model, Selection::Position(position)));
        x += room(position);
    }
}

/// Such as `3 + b → entry 5`, with what is unusual about it.
fn draw_outcome(canvas: &mut Canvas, view: &View, moment: &Moment) {
    let (theme, width, phrase) = (view.scene.theme, canvas.width(), moment.phrase);
    let mut x = canvas.put(1, 1, &phrase.index.to_string(), sent_style(view));
    if moment.read != moment.known {
        x = canvas.put(x, 1, " + ", theme.muted());
        x = canvas.put(x, 1, &view.text(moment.known.end..moment.read.end, 8), new_style(view));
    }
    if let Some(entry) = phrase.made() {
        x = canvas.put(x, 1, " → ", theme.muted());
        x = canvas.put(x, 1, &entry.to_string(), new_style(view));
    }
    let events = [
        moment.is_not_yet_defined.then(|| format!("{} not yet defined", phrase.index)),
        moment.evicted.clone().map(|evicted| format!("evicts {}", view.text(evicted, width / 3))),
        (phrase.change == Change::Reset).then(|| "full: starts afresh".into()),
        (phrase.change == Change::Refused).then(|| "full: not added".into()),
        moment.is_wider.then(|| format!("index now {}", counted(phrase.width, "bit"))),
    ];
    let mut events = events.into_iter().flatten();
    let Some(mut text) = events.next() else {
        let remark = if phrase.made().is_some() { "new entry" } else { "nothing new" };
        canvas.put(x + 2, 1, &fitted(remark, width - x - 2), theme.muted());
        return;
    };
    for event in events {
        if x + 5 + columns(&text) + columns(&event) <= width {
            text = format!("{text} · {event}");
        }
    }
    canvas.put(x + 2, 1, &fitted(&text, width - x - 2), theme.warning());
}

/// The look of the entry whose index is sent.
pub fn sent_style(view: &View) -> Style {
    view.scene.theme.chosen()
}

/// The look of what the dictionary learns.
pub fn new_style(view: &View) -> Style {
    view.scene.theme.palette(2).bold()
}
