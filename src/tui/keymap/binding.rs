//! What a row of the key table holds.

use std::fmt;

use crossterm::event::KeyCode;

use crate::tui::model::Action;

/// Who has the keyboard.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Browsing,
    Typing,
    /// A dialog that takes no text.
    Menu,
    /// A dialog with a text field.
    Field,
    /// Practice, with its list of topics.
    Topics,
    /// Practice, while a step is asked for.
    Answering,
    /// Practice, after the last step.
    Summary,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KeyPress {
    Char(char),
    Ctrl(char),
    Named(KeyCode),
    /// With Ctrl or Alt, whichever the terminal sends.
    Modified(KeyCode),
}

impl Mode {
    /// Whether a plain character is text, and so no command.
    pub fn takes_text(self) -> bool {
        matches!(self, Self::Typing | Self::Field | Self::Answering)
    }
}

impl fmt::Display for KeyPress {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Char(' ') => write!(out, "Space"),
            Self::Char(c) => write!(out, "{c}"),
            Self::Ctrl(c) => write!(out, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::Named(code) => write!(out, "{}", key_name(code)),
            Self::Modified(code) => write!(out, "Ctrl-{}", key_name(code)),
        }
    }
}

/// The same on every system, which crossterm's own names are not.
fn key_name(code: KeyCode) -> String {
    let name = match code {
        KeyCode::Left => "←",
        KeyCode::Right => "→",
        KeyCode::Up => "↑",
        KeyCode::Down => "↓",
        KeyCode::PageUp => "PgUp",
        KeyCode::PageDown => "PgDn",
        KeyCode::BackTab => "Shift-Tab",
        KeyCode::Enter => "Enter",
        KeyCode::Backspace => "Backspace",
        KeyCode::Delete => "Del",
        _ => return code.to_string(),
    };
    name.to_owned()
}

/// One action, and the keys that ask for it.
pub struct Binding {
    /// The usual key comes first.
    pub keys: &'static [KeyPress],
    pub action: Action,
    pub name: &'static str,
    /// A sentence more. The palette shows it, and finds the command by its words.
    pub about: &'static str,
    pub modes: &'static [Mode],
    /// False for a key that only makes sense when pressed, such as an arrow. The palette lists it, but cannot run it.
    pub is_command: bool,
    pub hint: Option<Hint>,
}

/// A place in the hint line.
#[derive(Clone, Copy)]
pub struct Hint {
    pub modes: &'static [Mode],
    /// Two opposite commands share one hint, which names both keys.
    pub pair: Option<&'static str>,
    pub word: &'static str,
    /// When the line is too short, the highest rank goes first.
    pub rank: u8,
}

/// The bindings of one task.
pub struct KeyGroup {
    pub title: &'static str,
    pub bindings: &'static [Binding],
}

/// A command whose keys work while browsing.
pub const fn command(keys: &'static [KeyPress], action: Action, name: &'static str) -> Binding {
    Binding { keys, action, name, about: "", modes: &[Mode::Browsing], is_command: true, hint: None }
}

/// A key that is no command.
pub const fn key(
    modes: &'static [Mode],
    keys: &'static [KeyPress],
    action: Action,
    name: &'static str,
) -> Binding {
    Binding { modes, is_command: false, ..command(keys, action, name) }
}

impl Binding {
    pub const fn about(self, about: &'static str) -> Self {
        Self { about, ..self }
    }

    pub const fn works_in(self, modes: &'static [Mode]) -> Self {
        Self { modes, ..self }
    }

    pub const fn hint(self, modes: &'static [Mode], word: &'static str, rank: u8) -> Self {
        Self { hint: Some(Hint { modes, pair: None, word, rank }), ..self }
    }

    pub const fn paired_hint(self, pair: &'static str, word: &'static str, rank: u8) -> Self {
        self.paired_hint_in(&[Mode::Browsing], pair, word, rank)
    }

    pub const fn paired_hint_in(
        self,
        modes: &'static [Mode],
        pair: &'static str,
        word: &'static str,
        rank: u8,
    ) -> Self {
        Self { hint: Some(Hint { modes, pair: Some(pair), word, rank }), ..self }
    }

    /// The first of its keys that works in this mode.
    pub fn key_in(&self, mode: Mode) -> Option<KeyPress> {
        let is_text = |key: &KeyPress| mode.takes_text() && matches!(key, KeyPress::Char(_));
        self.keys.iter().copied().find(|key| self.modes.contains(&mode) && !is_text(key))
    }
}
