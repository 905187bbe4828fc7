//! The explorer and its frames. `events` turns events into actions, `actions` gives each to whoever has the
//! keyboard, and `on_panes` makes changes of state of them.

mod actions;
mod events;
mod on_panes;
mod practising;

use std::io;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use crossterm::event::{Event, MouseEventKind};
use ratatui::Frame;

use super::screen::{self, Screen};
use super::tour::Tour;
use crate::base::Result;
use crate::input::samples;
use crate::tui::dialogs::Dialog;
use crate::tui::keymap::Mode;
use crate::tui::model::action::TourMove;
use crate::tui::model::jobs::Jobs;
use crate::tui::model::launch::Bookmark;
use crate::tui::model::{Action, DialogKind, Launch, State, Subject, Wakeup};
use crate::tui::practice::Practice;
use crate::tui::scene::Scene;
use crate::tui::theme::Theme;
use crate::tui::widgets::canvas::Overlays;

/// How often progress is redrawn while a task runs.
const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// The whole explorer, apart from the terminal that it runs on.
pub struct Explorer {
    state: State,
    screen: Screen,
    dialog: Option<Box<dyn Dialog>>,
    /// Which dialog is open, so that the key that opened it can close it.
    dialog_kind: DialogKind,
    tour: Tour,
    /// While it is open it has the window and the keyboard, and the state waits untouched.
    practice: Option<Practice>,
    /// A line on each exercise that was practised, to be printed after leaving.
    practised: Vec<String>,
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
        let practice = launch.practice;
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
            practice: None,
            practised: Vec::new(),
            theme,
            wakeups,
            warned_of: None,
            has_quit: false,
        };
        if let Some(start) = practice {
            explorer.practice = Some(Practice::of_command(start, &explorer.state)?);
        } else if bookmark != Bookmark::default() {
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

    pub fn waker(&self) -> Sender<Wakeup> {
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
    pub fn take_staleness(&mut self) -> bool {
        std::mem::take(&mut self.screen.is_stale)
    }

    /// Draws one frame.
    pub fn draw(&mut self, frame: &mut Frame) {
        if let Some(practice) = &mut self.practice {
            self.screen.marks = practice.draw(frame, self.theme);
            return;
        }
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

    fn mode(&self) -> Mode {
        if let Some(practice) = &self.practice {
            return practice.mode();
        }
        match &self.dialog {
            Some(dialog) => dialog.mode(),
            None if self.state.typing => Mode::Typing,
            None => Mode::Browsing,
        }
    }

    fn update_dialog(&mut self) {
        if let Some(dialog) = &mut self.dialog {
            dialog.update(&mut self.state);
        }
        self.state.jobs.is_dialog_busy = self.dialog.as_ref().is_some_and(|dialog| dialog.is_busy());
    }
}

fn is_mouse_move(wakeup: &Wakeup) -> bool {
    matches!(wakeup, Wakeup::Terminal(Ok(Event::Mouse(mouse))) if mouse.kind == MouseEventKind::Moved)
}
