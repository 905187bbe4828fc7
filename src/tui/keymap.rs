//! The one key table. Dispatch, the hint line and the help are all read from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::model::action::{Action, Edit, Move, StepMove};
use super::model::ids::DialogKind;

/// Who has the keyboard.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Browsing,
    Typing,
    /// A dialog that takes no text.
    Menu,
    /// A dialog with a text field.
    Field,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum KeyPress {
    Char(char),
    Ctrl(char),
    Named(KeyCode),
    /// With Ctrl or Alt, whichever the terminal sends.
    Modified(KeyCode),
}

pub struct Binding {
    pub keys: &'static [(KeyPress, Action)],
    /// The keys as the help shows them.
    pub label: &'static str,
    pub help: &'static str,
    pub hint: Option<Hint>,
}

/// A place in the hint line.
#[derive(Clone, Copy)]
pub struct Hint {
    pub mode: Mode,
    pub keys: &'static str,
    pub word: &'static str,
    /// When the line is too short, the highest rank goes first.
    pub rank: u8,
}

pub struct KeyGroup {
    pub title: &'static str,
    pub modes: &'static [Mode],
    pub bindings: &'static [Binding],
}

const fn bind(label: &'static str, help: &'static str, keys: &'static [(KeyPress, Action)]) -> Binding {
    Binding { keys, label, help, hint: None }
}

impl Binding {
    const fn hint(self, mode: Mode, keys: &'static str, word: &'static str, rank: u8) -> Self {
        Self { hint: Some(Hint { mode, keys, word, rank }), ..self }
    }
}

use Action::{Codec, CycleCodec, CycleFocus, Open, Step};
use KeyCode::{
    BackTab, Backspace, Delete, Down, End, Enter, Esc, F, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use KeyPress::{Char, Ctrl, Modified, Named};
use Mode::{Browsing, Field, Menu, Typing};

const fn go(direction: Move) -> Action {
    Action::Move(direction)
}

#[rustfmt::skip]
pub static GROUPS: &[KeyGroup] = &[
    KeyGroup { title: "When not typing", modes: &[Browsing], bindings: &[
        bind("i  Enter", "Type the message", &[(Char('i'), Action::StartTyping), (Named(Enter), Action::StartTyping)])
            .hint(Browsing, "i", "edit", 1),
        bind(",  .", "Step back, forward", &[(Char(','), Step(StepMove::Back)), (Char('.'), Step(StepMove::Forward))])
            .hint(Browsing, ", .", "step", 1),
        bind("<  >", "First, last step", &[(Char('<'), Step(StepMove::First)), (Char('>'), Step(StepMove::Last))]),
        bind("Space", "Play or pause the steps", &[(Char(' '), Action::Play)]).hint(Browsing, "Space", "play", 4),
        bind("1–9", "The codecs in the top line", &[
            (Char('1'), Codec(0)), (Char('2'), Codec(1)), (Char('3'), Codec(2)), (Char('4'), Codec(3)),
            (Char('5'), Codec(4)), (Char('6'), Codec(5)), (Char('7'), Codec(6)), (Char('8'), Codec(7)),
            (Char('9'), Codec(8)),
        ]),
        bind("0", "A compressed file's own stream", &[(Char('0'), Action::Inspect)]),
        bind("a", "All codecs", &[(Char('a'), Open(DialogKind::Codecs))]),
        bind("s", "Samples", &[(Char('s'), Open(DialogKind::Samples))]).hint(Browsing, "s", "samples", 2),
        bind("S", "The codec's best sample", &[(Char('S'), Action::LoadBestSample)]),
        bind("H", "How the codec works", &[(Char('H'), Open(DialogKind::How))]),
        bind("|", "Pin the codec beside the next; unpin", &[(Char('|'), Action::TogglePin)]).hint(Browsing, "|", "pin", 4),
        bind("o", "Open a file", &[(Char('o'), Open(DialogKind::Opener))]).hint(Browsing, "o", "open", 3),
        bind("c", "The codec's options", &[(Char('c'), Open(DialogKind::Options))]).hint(Browsing, "c", "options", 2),
        bind("d", "Decode view, and back", &[(Char('d'), Action::ToggleDecoding)]).hint(Browsing, "d", "decode", 3),
        bind("v", "Compare all codecs", &[(Char('v'), Open(DialogKind::Compare))]).hint(Browsing, "v", "compare", 2),
        bind("x", "Check a code table", &[(Char('x'), Open(DialogKind::Check))]).hint(Browsing, "x", "check", 3),
        bind("f", "Flip the selected bit", &[(Char('f'), Open(DialogKind::Damage))]).hint(Browsing, "f", "flip", 6),
        bind("t", "At a tie, take another", &[(Char('t'), Action::NextTie)]).hint(Browsing, "t", "take another", 0),
        bind("e", "Export", &[(Char('e'), Open(DialogKind::Export))]).hint(Browsing, "e", "export", 3),
        bind("y", "Copy the pane", &[(Char('y'), Action::Copy)]),
        bind("w", "Type the weights or a code table", &[(Char('w'), Open(DialogKind::Weights))]).hint(Browsing, "w", "weights", 1),
        bind("u", "What one symbol is", &[(Char('u'), Open(DialogKind::Units))]).hint(Browsing, "u", "unit", 7),
        bind("=", "All figures and notes", &[(Char('='), Open(DialogKind::Figures))]),
        bind("z", "Zoom the pane", &[(Char('z'), Action::Zoom)]).hint(Browsing, "z", "zoom", 4),
        bind("Z", "Zoom the tree or other model", &[(Char('Z'), Action::ZoomModel)]),
        bind("/", "Go to a symbol", &[(Char('/'), Open(DialogKind::Finder))]).hint(Browsing, "/", "find", 5),
        bind("m  M", "The model's next stage or form; back", &[(Char('m'), Action::ToggleForm), (Char('M'), Action::PreviousStage)]),
        bind("-  +", "A lossy codec's quality", &[(Char('+'), Action::ChangeQuality(1)), (Char('-'), Action::ChangeQuality(-1))])
            .hint(Browsing, "- +", "quality", 0),
        bind("[  ]", "Zoom a picture out, in", &[(Char(']'), Action::ZoomPicture(1)), (Char('['), Action::ZoomPicture(-1))])
            .hint(Browsing, "[ ]", "magnify", 1),
        bind("p", "A picture's difference", &[(Char('p'), Action::ToggleDifference)]).hint(Browsing, "p", "difference", 1),
        bind("n", "The tree as yes/no questions", &[(Char('n'), Action::ToggleQuestions)]),
        bind("b", "Colour the input by bits spent", &[(Char('b'), Action::ToggleHeat)]),
        bind("r", "Rows by weight or table order", &[(Char('r'), Action::ToggleSort)]),
    ]},
    KeyGroup { title: "When not typing", modes: &[Browsing, Menu], bindings: &[
        bind("h j k l", "Move the selection", &[
            (Char('h'), go(Move::Left)), (Char('j'), go(Move::Down)),
            (Char('k'), go(Move::Up)), (Char('l'), go(Move::Right)),
        ]),
        bind("g  G", "To the first, the last", &[(Char('g'), go(Move::First)), (Char('G'), go(Move::Last))]),
        bind("?", "Help", &[(Char('?'), Open(DialogKind::Help))]).hint(Browsing, "?", "help", 0),
        bind("q", "Quit, or close a dialog", &[(Char('q'), Action::Quit)]).hint(Browsing, "q", "quit", 3),
    ]},
    KeyGroup { title: "In a dialog", modes: &[Menu, Field], bindings: &[
        bind("Enter", "Choose", &[(Named(Enter), Action::Confirm)]),
        bind("Tab", "Complete a name; next field", &[(Named(Tab), Action::Complete)]),
        bind("Ctrl-T", "Switch the question", &[(Ctrl('t'), Action::Toggle)]),
        bind("Ctrl-G", "New words: least or greatest first", &[(Ctrl('g'), Action::SwitchOrder)]),
        bind("Ctrl-K", "Copy what the dialog shows", &[(Ctrl('k'), Action::Copy)]),
    ]},
    KeyGroup { title: "In a dialog", modes: &[Menu], bindings: &[
        bind("Space  f", "Flip or switch", &[(Char(' '), Action::Toggle), (Char('f'), Action::Toggle)]),
    ]},
    KeyGroup { title: "Anywhere", modes: &[Browsing, Typing, Menu, Field], bindings: &[
        bind("Esc", "Stop typing; close; go back", &[(Named(Esc), Action::Escape)])
            .hint(Typing, "Esc", "more keys", 0),
        bind("Ctrl-N  Ctrl-P", "Next, previous codec", &[(Ctrl('n'), CycleCodec(1)), (Ctrl('p'), CycleCodec(-1))])
            .hint(Typing, "Ctrl-N", "next codec", 1),
        bind("Tab  Shift-Tab", "Next, previous pane", &[(Named(Tab), CycleFocus(1)), (Named(BackTab), CycleFocus(-1))])
            .hint(Typing, "Tab", "panes", 4),
        bind("← ↓ ↑ →", "Move; a click selects too", &[
            (Named(Left), go(Move::Left)), (Named(Down), go(Move::Down)),
            (Named(Up), go(Move::Up)), (Named(Right), go(Move::Right)),
        ]),
        bind("PgUp  PgDn", "By a page; the wheel scrolls", &[(Named(PageUp), go(Move::PageUp)), (Named(PageDown), go(Move::PageDown))]),
        bind("Home  End", "To the row's start, end", &[
            (Named(Home), go(Move::RowStart)), (Named(End), go(Move::RowEnd)),
            (Ctrl('a'), go(Move::RowStart)), (Ctrl('e'), go(Move::RowEnd)),
        ]),
        bind("Ctrl-Home  -End", "To the first, the last", &[(Modified(Home), go(Move::First)), (Modified(End), go(Move::Last))]),
        bind("Ctrl-Z  Ctrl-Y", "Undo, redo an edit or a load", &[(Ctrl('z'), Action::Undo), (Ctrl('y'), Action::Redo)])
            .hint(Typing, "Ctrl-Z", "undo", 4),
        bind("F1", "Help", &[(Named(F(1)), Open(DialogKind::Help))]).hint(Typing, "F1", "help", 1),
        bind("Ctrl-C", "Quit", &[(Ctrl('c'), Action::Exit)]).hint(Typing, "Ctrl-C", "quit", 2),
    ]},
    KeyGroup { title: "Anywhere", modes: &[Browsing, Typing], bindings: &[
        bind("Ctrl-T", "Make the text a table, or type one", &[(Ctrl('t'), Action::UseAsTable)])
            .hint(Typing, "Ctrl-T", "weights", 1),
    ]},
    KeyGroup { title: "When typing", modes: &[Typing, Field], bindings: &[
        bind("Enter", "New line", &[(Named(Enter), Action::Edit(Edit::Insert('\n')))]),
        bind("Backspace  Del", "Delete a character", &[
            (Named(Backspace), Action::Edit(Edit::Backspace)), (Ctrl('h'), Action::Edit(Edit::Backspace)),
            (Named(Delete), Action::Edit(Edit::Delete)),
        ]),
        bind("Ctrl-←  Ctrl-→", "Move by a word", &[(Modified(Left), go(Move::WordLeft)), (Modified(Right), go(Move::WordRight))]),
        bind("Ctrl-W", "Delete a word", &[(Ctrl('w'), Action::Edit(Edit::DeleteWord)), (Modified(Backspace), Action::Edit(Edit::DeleteWord))]),
        bind("Ctrl-U", "Delete everything", &[(Ctrl('u'), Action::Edit(Edit::Clear))]).hint(Typing, "Ctrl-U", "clear", 5),
    ]},
];

pub fn bindings(mode: Mode) -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().filter(move |group| group.modes.contains(&mode)).flat_map(|group| group.bindings)
}

pub fn action_for(event: KeyEvent, mode: Mode) -> Option<Action> {
    let held = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
    // Windows reports AltGr as Ctrl and Alt together.
    let is_text = held.is_empty() || held == KeyModifiers::CONTROL | KeyModifiers::ALT;
    let key = match event.code {
        KeyCode::Char(c) if is_text && matches!(mode, Typing | Field) => {
            return Some(Action::Edit(Edit::Insert(c)));
        }
        KeyCode::Char(c) if is_text => Char(latin_key(c)),
        // A paste that is not bracketed brings its line feeds as Ctrl-J.
        KeyCode::Char('j') if held == KeyModifiers::CONTROL => Named(Enter),
        KeyCode::Char(c) if held == KeyModifiers::CONTROL => Ctrl(latin_key(c).to_ascii_lowercase()),
        code if held.is_empty() => Named(code),
        code => Modified(code),
    };
    bindings(mode)
        .flat_map(|binding| binding.keys)
        .find(|(bound, _)| *bound == key)
        .map(|&(_, action)| action)
}

/// The Latin letter on the same key in the Russian and Greek layouts, so that commands work without
/// switching layout.
fn latin_key(c: char) -> char {
    const LAYOUTS: [(&str, &str); 2] = [
        ("йцукенгшщзфывапролдячсмитьбюПБЮЯЬхъ", "qwertyuiopasdfghjklzxcvbnm,.G<>ZM[]"),
        (";ςερτυθιοπασδφγηξκλζχψωβνμΓΖ", "qwertyuiopasdfghjklzxcvbnmGZ"),
    ];
    let mut pairs = LAYOUTS.iter().flat_map(|(native, latin)| native.chars().zip(latin.chars()));
    pairs.find(|&(native, _)| native == c && !c.is_ascii()).map_or(c, |(_, latin)| latin)
}
