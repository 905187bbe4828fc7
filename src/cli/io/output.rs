//! Where results, notes and errors go. Nothing here panics on a closed pipe, as `println!` would.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::signals;
use super::stdout::StdoutWriter;
use crate::base::{Error, ErrorKind, Result, visible};
use crate::export::save;
use crate::input::file::{cause, path_name, suffix_of};

const BAD_DATA: u8 = 1;
pub const BAD_USAGE: u8 = 2;

/// A command that reads a file or names one gets this from its `FilePlan`.
pub enum Destination {
    Stdout,
    File { path: PathBuf, overwrite: bool },
}

impl Destination {
    pub fn path(&self) -> Option<&Path> {
        if let Self::File { path, .. } = self { Some(path) } else { None }
    }

    /// What a message calls it.
    pub fn name(&self) -> String {
        self.path().map_or("standard output".into(), path_name)
    }

    /// In lower case, and empty if there is none.
    pub fn suffix(&self) -> String {
        self.path().map(suffix_of).unwrap_or_default()
    }

    pub fn is_terminal(&self) -> bool {
        self.path().map_or_else(|| io::stdout().is_terminal(), save::is_terminal)
    }

    /// Fails if the name is taken, or cannot be a file's.
    pub(super) fn check_free(&self) -> Result<()> {
        match self {
            Self::File { path, overwrite } => save::check_target(path, *overwrite),
            Self::Stdout => Ok(()),
        }
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        signals::guard();
        match self {
            Self::File { path, overwrite } => save::save(path, *overwrite, write),
            Self::Stdout => match save::buffered(StdoutWriter::open(), write) {
                Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                    Err(Error::data(format!("standard output cannot be written: {}", cause(&error))))
                }
                _ => Ok(()),
            },
        }
    }
}

pub fn notes(notes: &[String]) {
    for note in notes {
        tell("note", note);
    }
}

/// Prints the error, and returns the exit status for it.
pub fn fail(error: &Error) -> ExitCode {
    tell("error", &error.to_string());
    ExitCode::from(if error.kind() == ErrorKind::Usage { BAD_USAGE } else { BAD_DATA })
}

pub fn tell(kind: &str, text: &str) {
    // A failure to write to standard error cannot be reported anywhere.
    let _ = writeln!(io::stderr(), "{kind}: {}", visible(text));
}
