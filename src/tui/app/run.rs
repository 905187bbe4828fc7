//! The event loop.

use std::io::{self, Write};

use ratatui::layout::Rect;

use super::explorer::Explorer;
use super::{overlays, terminal};
use crate::base::{Error, Result, test_switch};
use crate::tui::model::Launch;
use crate::tui::theme::Theme;

pub fn run(launch: Launch) -> Result<()> {
    let mut explorer = Explorer::new(launch, Theme::from_environment())?;
    let outcome = run_on_terminal(&mut explorer).and_then(|()| print_practised(&explorer));
    outcome.map_err(|error| Error::data(format!("cannot use the terminal: {error}")))
}

/// The ids stay on the terminal when the explorer's screen is gone.
fn print_practised(explorer: &Explorer) -> io::Result<()> {
    explorer.practised().iter().try_for_each(|line| writeln!(io::stdout(), "{line}"))
}

fn run_on_terminal(explorer: &mut Explorer) -> io::Result<()> {
    let mut screen = terminal::FullScreen::enter(explorer.waker())?;
    terminal::forward_events(explorer.waker());
    let mut shown = Vec::new();
    let mut last_area = Rect::ZERO;
    while !explorer.has_quit() {
        let is_stale = explorer.take_staleness();
        if is_stale {
            screen.clear()?;
        }
        let area = screen.terminal.draw(|frame| explorer.draw(frame))?.area;
        // Drawing clears the screen too, if it finds a new size before the event tells of it.
        let was_cleared = is_stale || area != last_area;
        last_area = area;
        let wanted = explorer.take_overlays();
        if wanted != shown || (was_cleared && !wanted.is_empty()) {
            overlays::send(&wanted, screen.terminal.backend_mut())?;
            shown = wanted;
        }
        explorer.wait()?;
        assert!(!test_switch::is_on("panic"), "a test asked for this panic");
        if let Some(text) = explorer.take_copied() {
            terminal::copy(&text)?;
        }
    }
    Ok(())
}
