//! The keys. Dispatch, the hint line and the palette are all read from the one table.

mod binding;
mod table;

pub use binding::{Binding, Hint, KeyPress, Mode};
use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
pub use table::GROUPS;

use super::model::action::{Action, Edit};

/// The bindings that work in this mode.
pub fn bindings(mode: Mode) -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|group| group.bindings).filter(move |binding| binding.modes.contains(&mode))
}

pub fn key_for(action: Action, mode: Mode) -> Option<KeyPress> {
    bindings(mode).find(|binding| binding.action == action)?.key_in(mode)
}

pub fn action_for(event: KeyEvent, mode: Mode) -> Option<Action> {
    let held = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
    // Windows reports AltGr as Ctrl and Alt together.
    let is_text = held.is_empty() || held == KeyModifiers::CONTROL | KeyModifiers::ALT;
    let key = match event.code {
        KeyCode::Char(c) if is_text && mode.takes_text() => return Some(Action::Edit(Edit::Insert(c))),
        KeyCode::Char(c) if is_text => KeyPress::Char(latin_key(c)),
        // A paste that is not bracketed brings its line feeds as Ctrl-J.
        KeyCode::Char('j') if held == KeyModifiers::CONTROL => KeyPress::Named(KeyCode::Enter),
        KeyCode::Char(c) if held == KeyModifiers::CONTROL => {
            KeyPress::Ctrl(latin_key(c).to_ascii_lowercase())
        }
        code if held.is_empty() => KeyPress::Named(code),
        code => KeyPress::Modified(code),
    };
    bindings(mode).find(|binding| binding.keys.contains(&key)).map(|binding| binding.action)
}

/// What a character does in a mode that takes text, at a moment when it cannot be text. There it is never a move.
pub fn action_of_character(c: char, mode: Mode) -> Option<Action> {
    let key = KeyPress::Char(latin_key(c));
    let mut actions =
        bindings(mode).filter(|binding| binding.keys.contains(&key)).map(|binding| binding.action);
    actions.find(|action| !matches!(action, Action::Move(_)))
}

/// The Latin letter on the same key in the Russian and Greek layouts, so that commands work without
/// switching layout.
fn latin_key(c: char) -> char {
    const LAYOUTS: [(&str, &str); 4] = [
        ("йцукенгшщзфывапролдячсмитьбюхъ", "qwertyuiopasdfghjklzxcvbnm,.[]"),
        ("ЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬБЮ", "QWERTYUIOPASDFGHJKLZXCVBNM<>"),
        (";ςερτυθιοπασδφγηξκλζχψωβνμ", "qwertyuiopasdfghjklzxcvbnm"),
        ("ΕΡΤΥΘΙΟΠΑΣΔΦΓΗΞΚΛΖΧΨΩΒΝΜ", "ERTYUIOPASDFGHJKLZXCVBNM"),
    ];
    let mut pairs = LAYOUTS.iter().flat_map(|(native, latin)| native.chars().zip(latin.chars()));
    pairs.find(|&(native, _)| native == c && !c.is_ascii()).map_or(c, |(_, latin)| latin)
}
