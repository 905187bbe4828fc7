//! The bottom line: the keys that matter most just now.

use super::keep_fitting;
use crate::tui::keymap::{self, Hint, Mode};
use crate::tui::model::ids::TableKind;
use crate::tui::model::{Action, DialogKind, State};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns};

pub fn draw(canvas: &mut Canvas, mode: Mode, scene: &Scene) {
    let theme = scene.theme;
    let mut hints = Vec::new();
    for binding in keymap::bindings(mode) {
        let (_, action) = binding.keys[0];
        let hint =
            binding.hint.filter(|hint| hint.mode == mode).and_then(|hint| by_need(hint, action, scene.state));
        hints.extend(hint.map(|hint| (hint, action)));
    }
    keep_fitting(&mut hints, canvas.width(), 2, |(hint, _)| {
        (columns(hint.keys) + 1 + columns(hint.word), hint.rank)
    });
    let mut x = 0;
    for (hint, action) in hints {
        let word = canvas.put(x, 0, hint.keys, theme.accent()) + 1;
        let end = canvas.put(word, 0, hint.word, theme.muted());
        canvas.on_click(x, 0, end - x, action);
        x = end + 2;
    }
}

/// The hint as the state calls for it. `None` if its key would do nothing.
fn by_need(hint: Hint, action: Action, state: &State) -> Option<Hint> {
    let urgent = |word| Some(Hint { word, rank: 0, ..hint });
    let request = &state.subject.request;
    match action {
        Action::ChangeQuality(_) if !state.codec().has_quality() || state.inspection().is_some() => None,
        Action::ZoomPicture(_) if state.analysis.source.raster.is_none() => None,
        Action::ToggleDifference if state.analysis.loss().is_none() => None,
        Action::NextTie if !state.is_at_tie() => None,
        Action::Step(_) | Action::Play if state.analysis.step_count() == 0 => None,
        Action::Open(DialogKind::Damage) if state.analysis.token_count() == 0 => None,
        Action::StartTyping if state.editable_text().is_none() => None,
        Action::Play if state.stepping.next_due.is_some() => urgent("pause"),
        Action::Play if state.stepping.index.is_some() => urgent("play"),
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
