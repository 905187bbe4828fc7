//! The bottom line: the keys that matter most just now.

use super::keep_fitting;
use crate::tui::keymap::{self, Mode};
use crate::tui::model::Action;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, columns};

pub fn draw(canvas: &mut Canvas, mode: Mode, scene: &Scene) {
    let theme = scene.theme;
    let hinted =
        keymap::bindings(mode).filter_map(|binding| Some((binding.hint.as_ref()?, binding.keys[0].1)));
    let mut hints: Vec<_> = hinted
        .filter(|&(hint, action)| hint.mode == mode && (action != Action::NextTie || scene.state.is_at_tie()))
        .collect();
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
