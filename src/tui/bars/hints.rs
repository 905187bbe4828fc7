//! The bottom line: the keys that matter most just now.

use super::keep_fitting;
use crate::tui::keymap::{self, Hint, Mode};
use crate::tui::model::ids::TableKind;
use crate::tui::model::{Action, DialogKind, State};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::{Canvas, columns};

pub struct ShownHint {
    pub keys: String,
    pub hint: Hint,
    /// What a click on it does.
    pub action: Action,
}

pub fn draw(canvas: &mut Canvas, mode: Mode, scene: &Scene) {
    let mut hints = Vec::new();
    for shown in of_mode(mode) {
        if scene.state.obstacle(shown.action).is_none()
            && let Some(hint) = by_need(shown.hint, shown.action, scene.state)
        {
            hints.push(ShownHint { hint, ..shown });
        }
    }
    hints.dedup_by(|one, other| one.keys == other.keys);
    draw_line(canvas, hints, scene.theme);
}

/// Draws as many as fit.
pub fn draw_line(canvas: &mut Canvas, mut hints: Vec<ShownHint>, theme: Theme) {
    keep_fitting(&mut hints, canvas.width(), 2, |shown| {
        (columns(&shown.keys) + 1 + columns(shown.hint.word), shown.hint.rank)
    });
    let mut x = 0;
    for ShownHint { keys, hint, action } in hints {
        let word = canvas.put(x, 0, &keys, theme.accent()) + 1;
        let end = canvas.put(word, 0, hint.word, theme.muted());
        canvas.on_click(x, 0, end - x, action);
        x = end + 2;
    }
}

/// All hints that the key table has for this mode.
pub fn of_mode(mode: Mode) -> Vec<ShownHint> {
    let mut hints = Vec::new();
    for binding in keymap::bindings(mode) {
        if let Some(hint) = binding.hint.filter(|hint| hint.modes.contains(&mode))
            && let Some(key) = binding.key_in(mode)
        {
            let keys = hint.pair.map_or_else(|| key.to_string(), String::from);
            hints.push(ShownHint { keys, hint, action: binding.action });
        }
    }
    hints
}

/// The hint as the state calls for it. `None` if it is of no interest now.
fn by_need(hint: Hint, action: Action, state: &State) -> Option<Hint> {
    let urgent = |word| Some(Hint { word, rank: 0, ..hint });
    let request = &state.subject.request;
    match action {
        Action::NextTie if !state.is_at_tie() => None,
        Action::Practise if state.analysis.step_count() == 0 => None,
        // The tour names its own keys.
        Action::Tour(_) if state.tour_stop.is_some() => None,
        Action::Play if state.stepping.next_due.is_some() => urgent("pause"),
        Action::Play if state.stepping.index.is_some() => urgent("play"),
        Action::LoadBestSample if is_poor_input(state) => urgent("best sample"),
        Action::TogglePin if state.pinned_options().is_some() => urgent("unpin"),
        Action::Zoom if state.zoomed => urgent("all panes"),
        Action::ToggleDecoding if state.is_decoding() => urgent("encode"),
        Action::UseAsTable if state.offered_table == Some(TableKind::Code) => urgent("use as a code"),
        Action::UseAsTable if state.offered_table.is_some() => urgent("use as weights"),
        Action::Open(DialogKind::Weights) if state.analysis.table().is_none() => {
            Some(Hint { rank: 6, ..hint })
        }
        Action::Open(DialogKind::Check) if request.weights.is_some() || request.has_code() => {
            Some(Hint { rank: 1, ..hint })
        }
        _ => Some(hint),
    }
}

/// Whether the codec refuses the user's input, is not made for it, or makes it larger.
fn is_poor_input(state: &State) -> bool {
    let analysis = &state.analysis;
    let grows = analysis.stats.ratio.is_some_and(|ratio| ratio > 1.0);
    let is_own_sample = state.subject.sample.is_some_and(|sample| sample.is_of(state.codec()));
    let is_poor = state.failure.is_some() || analysis.recording.unsuited().is_some() || grows;
    is_poor && !is_own_sample && !state.is_decoding()
}
