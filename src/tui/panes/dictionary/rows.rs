//! One column of the table: index, phrase, what it was made of, and its part in the current token.

use ratatui::style::Style;

use super::View;
use super::reading::{new_style, sent_style};
use crate::base::wording::counted;
use crate::families::dictionary::Entry;
use crate::families::dictionary::phrase::Change;
use crate::tui::model::action::Action;
use crate::tui::model::ids::PaneId;
use crate::tui::model::selection::Selection;
use crate::tui::theme::Emphasis;
use crate::tui::widgets::canvas::{Canvas, columns, fitted};

const REMARK_WIDTH: i32 = 7;

/// Where the fields stand.
struct Layout {
    index_end: i32,
    phrase: i32,
    parts: i32,
    remark: i32,
}

/// Draws these rows beneath a heading. `None` is a break in the list.
pub fn draw(canvas: &mut Canvas, view: &View, rows: &[Option<usize>]) {
    let entry = |row: Option<usize>| view.model.entry(view.trace, row?, view.token);
    let entries: Vec<_> = rows.iter().map(|&row| entry(row)).collect();
    let digits = entries.iter().flatten().map(|entry| columns(&entry.index().to_string())).fold(2, i32::max);
    let remark = canvas.width() - REMARK_WIDTH;
    let layout = Layout { index_end: digits + 1, phrase: digits + 3, parts: remark - digits - 4, remark };
    let muted = view.scene.theme.muted();
    canvas.put_right(layout.index_end, 0, "#", muted);
    canvas.put(layout.phrase, 0, "phrase", muted);
    canvas.put(layout.parts, 0, "from", muted);
    for (y, entry) in (1..).zip(entries) {
        match entry {
            Some(entry) => draw_entry(canvas, y, view, &layout, &entry),
            None => drop(canvas.put_right(layout.index_end, y, "…", muted)),
        }
    }
}

fn draw_entry(canvas: &mut Canvas, y: i32, view: &View, layout: &Layout, entry: &Entry) {
    let (theme, room) = (view.scene.theme, layout.parts - layout.phrase - 1);
    let (remark, style) = role(view, entry);
    let (text, selection) = match entry {
        Entry::Root(root) => {
            let label = root.symbol.map_or("(empty)".into(), |id| view.input.alphabet.label(id));
            (fitted(&label, room), root.symbol.map(Selection::Symbol))
        }
        Entry::Learned { prefix, text, maker, .. } => {
            let parts = format!("{prefix}+{}", view.text(text.end - 1..text.end, layout.remark));
            canvas.put(layout.parts, y, &fitted(&parts, layout.remark - layout.parts), theme.muted());
            (view.text(text.clone(), room), Some(Selection::Token(*maker)))
        }
    };
    if view.moment.as_ref().is_some_and(|moment| moment.phrase.made() == Some(entry.index())) {
        canvas.put(0, y, "▸", style);
    }
    canvas.put_right(layout.index_end, y, &entry.index().to_string(), style);
    canvas.put(layout.phrase, y, &text, style);
    match (remark, entry) {
        (Some(remark), _) => drop(canvas.put_right(canvas.width(), y, remark, style.not_reversed())),
        (None, Entry::Learned { index, .. }) => {
            let width = view.model.width_from(*index).map(|width| counted(width, "bit"));
            canvas.put_right(canvas.width(), y, &width.unwrap_or_default(), theme.muted());
        }
        (None, Entry::Root(_)) => {}
    }
    if let Some(selection) = selection {
        canvas.on_click(0, y, canvas.width(), Action::Select(PaneId::Model, selection));
    }
}

/// The entry's part in the current token, and the look that goes with it.
fn role(view: &View, entry: &Entry) -> (Option<&'static str>, Style) {
    let theme = view.scene.theme;
    let pending = theme.emphasised(theme.plain(), Emphasis::Pending);
    let phrase = view.moment.as_ref().map(|moment| moment.phrase);
    match (entry, phrase) {
        (_, Some(phrase)) if phrase.index == entry.index() => {
            (Some(if view.scene.state.is_decoding() { "read" } else { "sent" }), sent_style(view))
        }
        (_, Some(phrase)) if phrase.made() == Some(entry.index()) => (Some("new"), new_style(view)),
        (Entry::Root(root), _) => (None, root.symbol.map_or(theme.muted(), |id| view.scene.colour(id))),
        (_, Some(phrase)) if phrase.change == Change::Reset => (Some("dropped"), pending.crossed_out()),
        (Entry::Learned { maker, .. }, _) => {
            (None, if *maker > view.token { pending } else { theme.plain() })
        }
    }
}
