//! Turns events into actions, and actions into changes of state.

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Frame;
use ratatui::layout::Position;

use super::clipboard;
use super::screen::Screen;
use crate::base::error::Result;
use crate::families::registry::{self, CODECS};
use crate::input::samples;
use crate::tui::dialogs::{Dialog, Verdict};
use crate::tui::keymap::{self, FAVOURITES, Mode};
use crate::tui::model::action::{Action, Move};
use crate::tui::model::editor;
use crate::tui::model::ids::{DialogKind, PaneId};
use crate::tui::model::jobs::{Arrival, JobKind, Jobs};
use crate::tui::model::launch::Launch;
use crate::tui::model::selection::Selection;
use crate::tui::model::state::State;
use crate::tui::model::subject::Subject;
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;

/// How often progress is redrawn while a job runs.
const PROGRESS_PACE: Duration = Duration::from_millis(100);
const WHEEL_ROWS: isize = 3;

/// The whole explorer, apart from the terminal that it runs on.
pub struct Explorer {
    state: State,
    screen: Screen,
    dialog: Option<(DialogKind, Box<dyn Dialog>)>,
    theme: Theme,
    arrivals: Receiver<Arrival>,
    /// The last key asked to quit, and was told that typed text would go.
    warned: bool,
    has_quit: bool,
}

impl Explorer {
    /// Opens on what the launch names, or else on the first sample, ready to type.
    pub fn new(launch: Launch, theme: Theme) -> Result<Self> {
        let mut subject = Subject::new(launch)?;
        let has_input = subject.request.has_source();
        if let (false, Some(sample)) = (has_input, samples::all().first()) {
            (subject.request.content, subject.sample) = (sample.request()?.content, Some(sample));
        }
        let (sender, arrivals) = channel();
        let mut state = State::new(subject, Jobs::new(sender))?;
        if !has_input {
            state.start_typing();
        }
        Ok(Self {
            state,
            screen: Screen::default(),
            dialog: None,
            theme,
            arrivals,
            warned: false,
            has_quit: false,
        })
    }

    pub(super) fn sender(&self) -> Sender<Arrival> {
        self.state.jobs.sender()
    }

    /// Whether the user has asked to leave.
    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Whether a job is still running.
    pub fn is_busy(&self) -> bool {
        self.state.jobs.progress().is_some()
    }

    /// What the user has copied since this was last asked.
    pub fn take_copied(&mut self) -> Option<String> {
        self.state.copied.take()
    }

    /// Draws one frame.
    pub fn draw(&mut self, frame: &mut Frame) {
        let mode = self.mode();
        self.dialog.iter_mut().for_each(|(_, dialog)| dialog.follow(&mut self.state));
        let dialog = self.dialog.as_mut().map(|(_, dialog)| dialog);
        self.screen.draw(frame, &Scene::new(&self.state, self.theme), mode, dialog);
    }

    /// Sleeps until there is something new to draw, and takes in all that has arrived.
    pub fn wait(&mut self) -> io::Result<()> {
        loop {
            let due = self.state.stepping.next_due.map(|due| due.saturating_duration_since(Instant::now()));
            let first = match due.into_iter().chain(self.is_busy().then_some(PROGRESS_PACE)).min() {
                Some(timeout) => self.arrivals.recv_timeout(timeout).ok(),
                None => self.arrivals.recv().ok(),
            };
            self.state.keep_playing(Instant::now());
            let mut changed = first.is_none();
            let batch: Vec<Arrival> = first.into_iter().chain(self.arrivals.try_iter()).collect();
            for arrival in batch {
                changed |= self.receive(arrival)?;
            }
            if changed {
                return Ok(());
            }
        }
    }

    /// Returns whether the screen may have changed.
    fn receive(&mut self, arrival: Arrival) -> io::Result<bool> {
        match arrival {
            Arrival::Terminal(Ok(Event::Mouse(MouseEvent { kind: MouseEventKind::Moved, .. }))) => {
                return Ok(false);
            }
            Arrival::Terminal(event) => self.handle(event?),
            Arrival::Finished(finished) => {
                if let Some(deliver) = self.state.jobs.accept(finished) {
                    deliver(&mut self.state);
                }
            }
        }
        Ok(true)
    }

    /// Takes in one key, click or paste.
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                match keymap::action_for(key, self.mode()) {
                    Some(action) => self.act(action),
                    None => self.split_escape(key),
                }
            }
            Event::Mouse(mouse) => self.handle_mouse(mouse),
            Event::Paste(text) => match &mut self.dialog {
                Some((_, dialog)) => dialog.paste(&editor::pasted(&text), &mut self.state),
                None => self.state.paste(&text),
            },
            _ => {}
        }
    }

    /// Esc with a key right behind it reaches us as Alt and that key.
    fn split_escape(&mut self, mut key: KeyEvent) {
        if key.modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT && matches!(key.code, KeyCode::Char(_)) {
            key.modifiers -= KeyModifiers::ALT;
            self.act(Action::Escape);
            self.handle(Event::Key(key));
        }
    }

    fn mode(&self) -> Mode {
        match &self.dialog {
            Some((_, dialog)) => dialog.mode(),
            None if self.state.typing => Mode::Typing,
            None => Mode::Browsing,
        }
    }

    fn handle_mouse(&mut self, mouse: MouseEvent) {
        let at = Position::new(mouse.column, mouse.row);
        let (direction, rows) = match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => {
                return self.screen.action_at(at).into_iter().for_each(|action| self.act(action));
            }
            MouseEventKind::ScrollUp => (Move::Up, -WHEEL_ROWS),
            MouseEventKind::ScrollDown => (Move::Down, WHEEL_ROWS),
            _ => return,
        };
        if self.dialog.is_some() {
            self.act(Action::Move(direction));
        } else if let Some(pane) = self.screen.pane_at(at) {
            let scene = Scene::new(&self.state, self.theme);
            self.screen.panes.get(pane, &scene).scroll(&scene, rows);
        }
    }

    fn act(&mut self, action: Action) {
        let was_warned = std::mem::take(&mut self.warned);
        match (action, &mut self.dialog) {
            (Action::Quit, None) if self.state.subject.is_typed_at_length() && !was_warned => {
                self.warned = true;
                self.state.inform("Press q again to quit. What you typed is not saved.");
            }
            (Action::Exit, _) | (Action::Quit, None) => self.has_quit = true,
            (Action::CycleCodec(by), _) => self.cycle_codec(by),
            (Action::Open(DialogKind::Damage), _) if self.state.inspection().is_some() => self.state.inform(
                "Bits are flipped in a codec's own output. Choose a codec with 1–9 or a first; 0 comes back.",
            ),
            (Action::Open(kind), _) => self.toggle_dialog(kind),
            (Action::Escape | Action::Quit, Some(_)) => {
                drop(self.dialog.take_if(|(_, dialog)| dialog.escape() == Verdict::Close))
            }
            (_, Some((_, dialog))) => {
                if dialog.handle(action, &mut self.state) == Verdict::Close {
                    self.dialog = None;
                }
            }
            (_, None) => self.act_on_panes(action),
        }
        if self.dialog.is_none() {
            self.state.jobs.cancel(JobKind::Dialog);
        }
    }

    fn cycle_codec(&mut self, by: isize) {
        let current = self.state.subject.request.options.codec().id;
        let place = CODECS.iter().position(|codec| codec.id == current).unwrap_or(0) as isize;
        self.state.switch_codec(CODECS[(place + by).rem_euclid(CODECS.len() as isize) as usize]);
    }

    fn toggle_dialog(&mut self, kind: DialogKind) {
        let is_open = self.dialog.as_ref().is_some_and(|(shown, _)| *shown == kind);
        self.state.stepping.next_due = None;
        self.state.jobs.cancel(JobKind::Dialog);
        self.dialog = (!is_open).then(|| (kind, kind.open(&mut self.state)));
    }

    fn act_on_panes(&mut self, action: Action) {
        let state = &mut self.state;
        match action {
            Action::Escape => self.escape(),
            Action::Codec(place) => {
                registry::find(FAVOURITES[place].0).into_iter().for_each(|codec| state.switch_codec(codec))
            }
            Action::CycleFocus(by) => {
                let pane = state.focus.cycled(by);
                self.focus(pane);
            }
            Action::Focus(pane) => self.focus(pane),
            Action::Zoom => state.zoomed ^= true,
            Action::ToggleForm => state.second_form ^= true,
            Action::ToggleHeat => state.show_heat ^= true,
            Action::ToggleSort => {
                state.sort_by_weight ^= true;
                state.revision += 1;
            }
            Action::ToggleDecoding => state.toggle_decoding(),
            Action::Inspect => state.resume_inspecting(),
            Action::Visit(stop) => {
                state.focus = PaneId::Frequencies;
                state.visit(stop);
            }
            Action::NextTie => state.take_next_tie(),
            Action::Copy => clipboard::copy(state, self.theme),
            Action::Move(direction) => self.travel(direction),
            Action::Select(pane, selection) => {
                self.focus(pane);
                self.state.choose(selection);
            }
            Action::Step(direction) => state.take_step(direction),
            Action::Play => state.toggle_playing(),
            Action::StartTyping => state.start_typing(),
            Action::Caret(offset) => state.move_cursor(offset),
            Action::Edit(edit) => state.edit(edit),
            Action::Undo => state.undo(),
            Action::Redo => state.redo(),
            Action::Exit | Action::Quit | Action::Open(_) | Action::CycleCodec(_) => {}
            Action::Confirm | Action::Complete | Action::Toggle | Action::Pick(_) => {}
        }
    }

    /// Leaves one thing at a time, the innermost first.
    fn escape(&mut self) {
        let state = &mut self.state;
        if state.typing {
            state.typing = false;
        } else if state.zoomed {
            state.zoomed = false;
        } else if state.stepping.index.is_some() {
            state.stepping = Default::default();
            state.follow_moment();
        } else if state.is_decoding() && state.selection == Selection::Nothing {
            state.stop_decoding();
        } else if state.notice.take().is_none() {
            state.select(Selection::Nothing);
        }
    }

    fn focus(&mut self, pane: PaneId) {
        self.state.typing &= pane == PaneId::Input;
        self.state.focus = pane;
    }

    fn travel(&mut self, direction: Move) {
        let scene = Scene::new(&self.state, self.theme);
        let action = self.screen.panes.get(self.state.focus, &scene).travel(&scene, direction);
        action.into_iter().for_each(|action| self.act_on_panes(action));
    }
}
