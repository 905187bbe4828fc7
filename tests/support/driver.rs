//! Drives the explorer by keys and clicks, without a terminal.

use bitlens::internals::analysis::request::Request;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::source::content::Content;
use bitlens::internals::tui::app::explorer::Explorer;
use bitlens::internals::tui::model::launch::Launch;
use bitlens::internals::tui::theme::Theme;
use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::style::Modifier;
use unicode_width::UnicodeWidthStr;

pub struct Driver {
    pub explorer: Explorer,
    terminal: Terminal<TestBackend>,
    /// The last frame. The backend's own copy keeps stale cells behind wide characters.
    frame: Buffer,
}

pub fn launch(content: Option<Content>) -> Launch {
    let request = Request { content, ..Request::new(Options::defaults(registry::default_codec())) };
    Launch { request, ..Launch::default() }
}

impl Driver {
    pub fn new(launch: Launch, size: (u16, u16), coloured: bool) -> Self {
        Self::themed(launch, size, Theme::basic(coloured))
    }

    pub fn themed(launch: Launch, (width, height): (u16, u16), theme: Theme) -> Self {
        let explorer = Explorer::new(launch, theme).unwrap();
        let terminal = Terminal::new(TestBackend::new(width, height)).unwrap();
        let mut driver = Self { explorer, terminal, frame: Buffer::default() };
        driver.settle();
        driver
    }

    /// As `bitlens` with no arguments, at 80×24.
    pub fn start() -> Self {
        Self::new(launch(None), (80, 24), true)
    }

    /// Browsing a text, at 80×24.
    pub fn on(text: &str) -> Self {
        Self::new(launch(Some(text.to_owned().into())), (80, 24), true)
    }

    pub fn draw(&mut self) -> &Buffer {
        self.terminal.draw(|frame| self.explorer.draw(frame)).unwrap().buffer
    }

    /// Waits for the jobs, and draws.
    pub fn settle(&mut self) -> &mut Self {
        while self.explorer.is_busy() {
            self.explorer.wait().unwrap();
        }
        self.frame = self.draw().clone();
        self
    }

    pub fn send(&mut self, event: Event) -> &mut Self {
        self.explorer.handle(event);
        self.settle()
    }

    /// Presses keys. Named ones stand in angle brackets, as in `ab<Esc><C-n>`.
    pub fn keys(&mut self, keys: &str) -> &mut Self {
        for event in key_events(keys) {
            self.send(event);
        }
        self
    }

    /// Presses keys faster than any job can finish.
    pub fn rush(&mut self, keys: &str) -> &mut Self {
        for event in key_events(keys) {
            self.explorer.handle(event);
            self.frame = self.draw().clone();
        }
        self
    }

    pub fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    pub fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// Clicks `offset` columns into the first place where `text` is shown.
    pub fn click(&mut self, text: &str, offset: u16) -> &mut Self {
        let screen = self.screen();
        let found =
            (0..).zip(screen.lines()).find_map(|(y, line)| Some((line[..line.find(text)?].width(), y)));
        let (x, y) = found.unwrap_or_else(|| panic!("no {text:?} on\n{screen}"));
        self.mouse(MouseEventKind::Down(MouseButton::Left), x as u16 + offset, y)
    }

    pub fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.terminal.backend_mut().resize(width, height);
        self.settle()
    }

    /// Resizes the window before any job can finish.
    pub fn rush_resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.terminal.backend_mut().resize(width, height);
        self.frame = self.draw().clone();
        self
    }

    pub fn buffer(&self) -> &Buffer {
        &self.frame
    }

    pub fn screen(&self) -> String {
        self.lines(false)
    }

    /// The screen with everything in reverse video between brackets.
    pub fn marked(&self) -> String {
        self.lines(true)
    }

    fn lines(&self, marked: bool) -> String {
        let mut text = String::new();
        for y in 0..self.frame.area.height {
            let (mut line, mut x, mut is_lit) = (String::new(), 0, false);
            while x < self.frame.area.width {
                let cell = &self.frame[(x, y)];
                if marked && cell.modifier.contains(Modifier::REVERSED) != is_lit {
                    is_lit ^= true;
                    line.push(if is_lit { '[' } else { ']' });
                }
                line.push_str(cell.symbol());
                x += cell.symbol().width().max(1) as u16;
            }
            text = text + line.trim_end() + "\n";
        }
        text
    }

    /// Checks that the screen, plain or with its marks, holds `text`.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Self {
        assert!(
            self.screen().contains(text) || self.marked().contains(text),
            "no {text:?} on\n{}",
            self.marked()
        );
        self
    }

    #[track_caller]
    pub fn lacks(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "{text:?} is on\n{}", self.screen());
        self
    }
}

pub fn key_events(mut keys: &str) -> Vec<Event> {
    let mut events = Vec::new();
    while let Some(first) = keys.chars().next() {
        let named =
            keys.strip_prefix('<').and_then(|rest| rest.split_once('>')).filter(|(name, _)| name.len() > 1);
        let (name, rest) = named.unwrap_or(keys.split_at(first.len_utf8()));
        let (name, held) =
            name.strip_prefix("C-").map_or((name, KeyModifiers::NONE), |name| (name, KeyModifiers::CONTROL));
        let code = match name {
            "Esc" => KeyCode::Esc,
            "Enter" => KeyCode::Enter,
            "Tab" => KeyCode::Tab,
            "BackTab" => KeyCode::BackTab,
            "Backspace" => KeyCode::Backspace,
            "Del" => KeyCode::Delete,
            "Left" => KeyCode::Left,
            "Right" => KeyCode::Right,
            "Up" => KeyCode::Up,
            "Down" => KeyCode::Down,
            "Home" => KeyCode::Home,
            "End" => KeyCode::End,
            "PgUp" => KeyCode::PageUp,
            "PgDn" => KeyCode::PageDown,
            "F1" | "F2" | "F3" | "F4" => KeyCode::F(name[1..].parse().unwrap()),
            one => KeyCode::Char(one.parse().unwrap_or_else(|_| panic!("unknown key {one}"))),
        };
        events.push(Event::Key(KeyEvent::new(code, held)));
        keys = rest;
    }
    events
}
