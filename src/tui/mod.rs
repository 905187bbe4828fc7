//! The explorer. Everything flows one way: key → action → state → frame.

mod action;
mod analysing;
mod bars;
mod clipboard;
mod command_line;
mod decode_view;
mod dialogs;
mod editor;
pub mod explorer;
mod history;
mod inspecting;
mod jobs;
mod keymap;
mod loading;
mod moment;
mod panes;
mod scene;
mod screen;
mod selection;
mod state;
mod stepping;
mod subject;
mod terminal;
pub mod theme;
mod ties;
mod typing;
mod widgets;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;

use crate::engine::error::{Error, Result};
use crate::engine::options::Options;
use crate::engine::registry;
use crate::engine::request::Request;
use crate::input::samples::Sample;
use crate::input::text::Reading;
use crate::inspect::Archive;
use explorer::Explorer;
use theme::Theme;

/// What the command line asks the explorer to open.
#[derive(Debug, Clone)]
pub struct Launch {
    /// With neither content nor weights, the explorer opens on a sample.
    pub request: Request,
    pub title: Option<String>,
    pub sample: Option<&'static Sample>,
    pub typed_weights: Option<String>,
    /// A file's bytes as read, so that the unit `byte` can show them unchanged.
    pub original: Option<Arc<Vec<u8>>>,
    pub reading: Reading,
    pub paths: Paths,
    /// A compressed file, whose own stream is shown in place of the request.
    pub archive: Option<Arc<Archive>>,
}

impl Default for Launch {
    fn default() -> Self {
        Self {
            request: Request::new(Options::defaults(registry::default_codec())),
            title: None,
            sample: None,
            typed_weights: None,
            original: None,
            reading: Reading::default(),
            paths: Paths::default(),
            archive: None,
        }
    }
}

/// The files that the message and the weights were read from, for as long as they are unchanged.
#[derive(Debug, Clone, Default)]
pub struct Paths {
    pub message: Option<PathBuf>,
    pub weights: Option<PathBuf>,
}

pub fn run(launch: Launch) -> Result<()> {
    let explorer = Explorer::new(launch, Theme::from_environment())?;
    run_on_terminal(explorer).map_err(|error| Error::data(format!("cannot use the terminal: {error}")))
}

fn run_on_terminal(mut explorer: Explorer) -> io::Result<()> {
    let mut screen = terminal::Screen::enter()?;
    terminal::forward_events(explorer.sender());
    while !explorer.has_quit() {
        screen.terminal.draw(|frame| explorer.draw(frame))?;
        explorer.wait()?;
        explorer.take_copied().map_or(Ok(()), |text| terminal::copy(&text))?;
    }
    Ok(())
}
