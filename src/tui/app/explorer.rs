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
use super::screen::{self, Screen};
use super::tour::Tour;
use crate::base::Result;
use crate::codec::exhibit::Selection;
use crate::families::registry;
use crate::input::samples;
use crate::tui::dialogs::{self, Dialog, Response};
use crate::tui::keymap::{self, Mode};
use crate::tui::model::action::TourMove;
use crate::tui::model::jobs::Jobs;
use crate::tui::model::launch::Bookmark;
use crate::tui::model::state::FAVOURITES;
use crate::tui::model::{Action, DialogKind, Launch, Move, PaneId, State, Subject, Wakeup, editor};
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::canvas::Overlays;

/// How often progress is redrawn while a task runs.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);
const WHEEL_ROWS: isize = 3;

/// The whole explorer, apart from the terminal that it runs on.
pub struct Explorer {
    state: State,
    screen: Screen,
    dialog: Option<Box<dyn Dialog>>,
    /// Which dialog is open, so that the key that opened it can close it.
    dialog_kind: DialogKind,
    tour: Tour,
    theme: Theme,
    wakeups: Receiver<Wakeup>,
    /// The last action, if it was held back with a warning that typed text would be lost.
    warned_of: Option<Action>,
    has_quit: bool,
}

impl Explorer {
    /// Opens on what the launch names, or else on the first sample, ready to type.
    pub fn new(launch: Launch, theme: Theme) -> Result<Self> {
        let (bookmark, starts_tour) = (launch.bookmark.clone(), launch.starts_tour);
        let mut subject = Subject::new(launch)?;
        let has_input = subject.request.has_source();
        if !has_input && let Some(sample) = samples::all().first() {
            subject.request.content = sample.request()?.content;
            subject.sample = Some(sample);
        }
        let (waker, wakeups) = channel();
        let mut explorer = Self {
            state: State::new(subject, Jobs::new(waker))?,
            screen: Screen::default(),
            dialog: None,
            dialog_kind: DialogKind::Palette,
            tour: Tour::default(),
            theme,
            wakeups,
            warned_of: None,
            has_quit: false,
        };
        if bookmark != Bookmark::default() {
            explorer.open_at(bookmark)?;
        } else if !has_input {
            explorer.state.start_typing();
        }
        if starts_tour {
            explorer.tour.go(TourMove::Toggle, &mut explorer.state)?;
        }
        Ok(explorer)
    }

    /// Waits for the analysis of a small input, so that a wrong step is refused before the screen opens.
    fn open_at(&mut self, bookmark: Bookmark) -> Result<()> {
        let state = &mut self.state;
        state.wanted_bookmark = Some(bookmark);
        state.follow_bookmark()?;
        while state.wanted_bookmark.is_some() && state.analyser().is_small() && self.wakeups.recv().is_ok() {
            state.collect_results();
            state.follow_bookmark()?;
        }
        Ok(())
    }

    pub(super) fn waker(&self) -> Sender<Wakeup> {
        self.state.jobs.workers.waker.clone()
    }

    /// Whether the user has asked to leave.
    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    /// Whether a task is still running.
    pub fn is_busy(&self) -> bool {
        self.state.jobs.progress().is_some() || self.state.is_pinned_busy()
    }

    /// What the user has copied since this was last asked.
    pub fn take_copied(&mut self) -> Option<String> {
        self.state.copied.take()
    }

    /// The real pixels that the last frame asked for.
    pub fn take_overlays(&mut self) -> Overlays {
        std::mem::take(&mut self.screen.marks.overlays)
    }

    /// Whether the window was resized, or the program resumed, since this was last asked.
    pub(super) fn take_staleness(&mut self) -> bool {
        std::mem::take(&mut self.screen.is_stale)
    }

    /// Draws one frame.
    pub fn draw(&mut self, frame: &mut Frame) {
        self.update_dialog();
        self.state.lead_pinned();
        let scene = Scene {
            takes_commands: self.mode() == Mode::Browsing,
            shows_all_panes: !self.state.zoomed && screen::has_room_for_all_panes(frame.area()),
            ..Scene::new(&self.state, self.theme)
        };
        self.screen.draw(frame, &scene, self.mode(), self.dialog.as_mut());
    }

    /// Sleeps until there is something new to draw, and handles all that has arrived.
    pub fn wait(&mut self) -> io::Result<()> {
        loop {
            let first = self.wakeups.recv_timeout(self.time_to_next_frame()).ok();
            self.state.keep_playing(Instant::now());
            let Some(first) = first else { return Ok(()) };
            let mut batch = vec![first];
            batch.extend(self.wakeups.try_iter());
            // The terminal reports each move of the mouse, which changes nothing.
            batch.retain(|wakeup| !is_mouse_move(wakeup));
            if !batch.is_empty() {
                return batch.into_iter().try_for_each(|wakeup| self.wake(wakeup));
            }
        }
    }

    /// With no task and no playing steps, only an event brings the next frame.
    fn time_to_next_frame(&self) -> Duration {
        let time = if self.is_busy() { PROGRESS_INTERVAL } else { Duration::MAX };
        match self.state.stepping.next_due {
            Some(due) => time.min(due.saturating_duration_since(Instant::now())),
            None => time,
        }
    }

    fn wake(&mut self, wakeup: Wakeup) -> io::Result<()> {
        match wakeup {
            Wakeup::Terminal(event) => self.handle(event?),
            Wakeup::TaskEnded => {
                self.state.collect_results();
                if let Err(error) = self.state.follow_bookmark() {
                    self.state.show_error(&error);
                }
                self.update_dialog();
            }
        }
        Ok(())
    }

    fn update_dialog(&mut self) {
        if let Some(dialog) = &mut self.dialog {
            dialog.update(&mut self.state);
        }
        self.state.jobs.is_dialog_busy = self.dialog.as_ref().is_some_and(|dialog| dialog.is_busy());
    }

    /// Handles one key, click or paste.
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Key(key) if key.kind != KeyEventKind::Release => self.handle_key(key),
            Event::Mouse(mouse) => self.handle_mouse(mouse),
            Event::Resize(..) => self.screen.is_stale = true,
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

    fn mode(&self) -> Mode {
        match &self.dialog {
            Some(dialog) => dialog.mode(),
            None if self.state.typing => Mode::Typing,
            None => Mode::Browsing,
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
        if self.dialog.is_some() {
            self.act(Action::Move(if rows < 0 { Move::Up } else { Move::Down }));
        } else if let Some(pane) = self.screen.pane_at(at) {
            let scene = Scene::new(&self.state, self.theme);
            self.screen.scroll(pane, &scene, rows);
        }
    }

    fn act(&mut self, action: Action) {
        if self.holds_back(action) {
            return;
        }
        match (action, &mut self.dialog) {
            (Action::Exit, _) | (Action::Quit, None) => self.has_quit = true,
            (Action::CycleCodec(by), _) => self.state.cycle_codec(by),
            (Action::Open(kind), _) => self.toggle_dialog(kind),
            (_, Some(dialog)) => {
                let response = match action {
                    Action::Escape | Action::Quit => dialog.escape(&mut self.state),
                    _ => dialog.handle(action, &mut self.state),
                };
                if response != Response::Stay {
                    self.dialog = None;
                }
                if let Response::Run(action) = response {
                    self.act(action);
                }
            }
            (_, None) => self.act_on_panes(action),
        }
    }

    /// Whether the action is not to be taken. The caption then says why.
    fn holds_back(&mut self, action: Action) -> bool {
        let was_warned = self.warned_of.take() == Some(action);
        if self.dialog.is_some() {
            return false;
        }
        if let Some(obstacle) = self.state.obstacle(action) {
            self.state.inform(obstacle.to_string());
            return true;
        }
        let has_long_text = |state: &State| state.subject.has_long_typed_text();
        let purpose = match action {
            _ if was_warned => return false,
            Action::Quit if has_long_text(&self.state) || self.tour.waiting().is_some_and(has_long_text) => {
                "quit"
            }
            Action::Tour(_) if self.state.tour_stop.is_some() && has_long_text(&self.state) => {
                "leave this stop"
            }
            _ => return false,
        };
        let Some(key) = keymap::key_for(action, self.mode()) else { return false };
        self.state.inform(format!("Press {key} again to {purpose}. What you typed is not saved."));
        self.warned_of = Some(action);
        true
    }

    fn move_on_tour(&mut self, direction: TourMove) {
        if let Err(error) = self.tour.go(direction, &mut self.state) {
            self.state.show_error(&error);
        }
        // What the panes have measured and scrolled was for another state.
        self.screen = Screen::default();
    }

    fn toggle_dialog(&mut self, kind: DialogKind) {
        self.state.stepping.next_due = None;
        let was_open = self.dialog.take().is_some() && self.dialog_kind == kind;
        if !was_open {
            self.dialog = Some(dialogs::open(kind, &mut self.state));
            self.dialog_kind = kind;
        }
    }

    fn act_on_panes(&mut self, action: Action) {
        let state = &mut self.state;
        match action {
            Action::Escape => self.escape(),
            Action::Codec(index) => {
                let (id, _) = FAVOURITES[index];
                if let Ok(codec) = registry::find(id) {
                    state.switch_codec(codec);
                }
            }
            Action::CycleFocus(by) => self.focus(self.screen.next_focus(&self.state, by)),
            Action::Focus(pane) => self.focus(pane),
            Action::Zoom | Action::ZoomModel
                if state.zoomed && (action == Action::Zoom || state.focus == PaneId::Model) =>
            {
                state.zoomed = false
            }
            Action::Zoom => {
                state.focus = self.screen.pane_to_zoom(&Scene::new(state, self.theme));
                state.zoomed = true;
            }
            Action::ZoomModel => {
                state.focus = PaneId::Model;
                state.zoomed = true;
            }
            Action::UseAsTable if state.offered_table.is_some() => state.use_as_table(),
            Action::UseAsTable => self.toggle_dialog(DialogKind::Weights),
            Action::ToggleForm => state.form += 1,
            Action::PreviousStage => state.form += state.analysis.stages().len().max(2) - 1,
            Action::ShowStage(index) => state.show_stage(index),
            Action::ChangeQuality(by) => state.change_quality(by),
            Action::ZoomPicture(by) => state.zoom_picture(by),
            Action::ToggleDifference => state.shows_difference = !state.shows_difference,
            Action::ToggleQuestions => state.shows_questions = !state.shows_questions,
            Action::ToggleHeat => state.show_heat = !state.show_heat,
            Action::ToggleSort => {
                state.sort_by_weight = !state.sort_by_weight;
                state.revision += 1;
            }
            Action::ToggleDecoding => state.toggle_decoding(),
            Action::Inspect => state.resume_inspecting(),
            Action::Visit(stop) => {
                state.focus = PaneId::Frequencies;
                state.visit(stop);
            }
            Action::LoadBestSample => state.load_best_sample(),
            Action::Tour(direction) => self.move_on_tour(direction),
            Action::CopyReopening => dialogs::copy_reopening(state),
            Action::NextTie => state.take_next_tie(),
            Action::Copy => clipboard::copy(state, self.theme),
            Action::Move(direction) => self.move_selection(direction),
            Action::Select(pane, selection) => {
                self.focus(pane);
                self.state.select_by_hand(selection);
            }
            Action::TogglePin => state.toggle_pin(),
            Action::SelectInPinned(selection) => state.select_in_pinned(selection),
            Action::Step(direction) => state.take_step(direction),
            Action::Play => state.toggle_playing(),
            Action::StartTyping => state.start_typing(),
            Action::Caret(offset) => state.move_cursor(offset),
            Action::Edit(edit) => state.edit(edit),
            Action::Undo => state.undo(),
            Action::Redo => state.redo(),
            // These are for `act` and for dialogs.
            Action::Exit | Action::Quit | Action::Open(_) | Action::CycleCodec(_) => {}
            Action::Confirm | Action::Complete | Action::Toggle | Action::SwitchOrder | Action::Pick(_) => {}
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
        } else if state.notice.is_some() {
            state.notice = None;
        } else {
            state.select(Selection::Nothing);
        }
    }

    fn focus(&mut self, pane: PaneId) {
        self.state.typing &= pane == PaneId::Input;
        self.state.focus = pane;
    }

    fn move_selection(&mut self, direction: Move) {
        let scene = Scene::new(&self.state, self.theme);
        if let Some(action) = self.screen.travel(&scene, direction) {
            self.act_on_panes(action);
        }
    }
}

fn is_mouse_move(wakeup: &Wakeup) -> bool {
    matches!(wakeup, Wakeup::Terminal(Ok(Event::Mouse(mouse))) if mouse.kind == MouseEventKind::Moved)
}
