//! Finds a paste among key events. A Windows console does not mark one: it sends the keys all at once.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// This many different keys without a pause are taken as a paste.
const MIN_PASTE_KEYS: usize = 3;

/// The events that came without a pause, with their keys joined into one paste if they are all text.
pub fn joined(burst: Vec<Event>) -> Vec<Event> {
    let presses =
        burst.iter().filter_map(Event::as_key_event).filter(|key| key.kind != KeyEventKind::Release);
    let Some(text) = presses.map(character).collect::<Option<Vec<char>>>() else { return burst };
    // A key that is held down can pile up too.
    if text.len() < MIN_PASTE_KEYS || text.iter().all(|&c| c == text[0]) {
        return burst;
    }
    let others = burst.into_iter().filter(|event| !event.is_key());
    [Event::Paste(text.into_iter().collect())].into_iter().chain(others).collect()
}

fn character(key: KeyEvent) -> Option<char> {
    let held = key.modifiers - KeyModifiers::SHIFT;
    match key.code {
        KeyCode::Enter if held.is_empty() => Some('\r'),
        KeyCode::Enter | KeyCode::Char('j') if held == KeyModifiers::CONTROL => Some('\n'),
        KeyCode::Tab => Some('\t'),
        // Windows reports AltGr as Ctrl and Alt together.
        KeyCode::Char(c) if held.is_empty() || held == KeyModifiers::CONTROL | KeyModifiers::ALT => Some(c),
        _ => None,
    }
}
