//! Turns keys, clicks and pastes into actions.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::Explorer;
use crate::tui::keymap;
use crate::tui::model::{Action, Move, editor};
use crate::tui::scene::Scene;

const WHEEL_ROWS: isize = 3;

impl Explorer {
    /// Handles one key, click or paste.
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.handle_key(key),
            Event::Mouse(mouse) => self.handle_mouse(mouse),
            Event::Resize(..) => self.screen.is_stale = true,
            Event::Paste(text) if let Some(practice) = &mut self.practice => practice.paste(&text),
            Event::Paste(text) => match &mut self.dialog {
                Some(dialog) => dialog.paste(&editor::with_line_feeds(&text), &mut self.state),
                None => self.state.paste(&text),
            },
            _ => {}
        }
        self.update_dialog();
    }

    fn handle_key(&mut self, mut key: KeyEvent) {
        let has_alt = key.modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT;
        if let Some(action) = keymap::action_for(key, self.mode()) {
            self.act(action);
        } else if has_alt && matches!(key.code, KeyCode::Char(_)) {
            // A terminal reports Esc with a key right behind it as Alt and that key.
            key.modifiers -= KeyModifiers::ALT;
            self.act(Action::Escape);
            self.handle_key(key);
        }
    }

    fn handle_mouse(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) if let Some(action) = self.screen.action_at(at) => {
                self.act(action)
            }
            MouseEventKind::ScrollUp => self.scroll(at, -WHEEL_ROWS),
            MouseEventKind::ScrollDown => self.scroll(at, WHEEL_ROWS),
            _ => {}
        }
    }

    fn scroll(&mut self, at: Position, rows: isize) {
        if let Some(practice) = &mut self.practice {
            practice.scroll(at, rows);
        } else if self.dialog.is_some() {
            self.act(Action::Move(if rows < 0 { Move::Up } else { Move::Down }));
        } else if let Some(pane) = self.screen.pane_at(at) {
            let scene = Scene::new(&self.state, self.theme);
            self.screen.scroll(pane, &scene, rows);
        }
    }
}
