//! Where results, notes and errors go. Nothing here panics on a closed pipe, as `println!` would.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::base::{Error, ErrorKind, Result, visible};
use crate::cli::flags::OutputArgs;
use crate::export::save;
use crate::input::file::cause;

const BAD_DATA: u8 = 1;
pub const BAD_USAGE: u8 = 2;

pub enum Destination<'a> {
    Stdout,
    File { path: &'a Path, overwrite: bool },
}

impl<'a> Destination<'a> {
    pub fn new(args: &'a OutputArgs) -> Result<Self> {
        let Some(path) = args.file() else { return Ok(Self::Stdout) };
        save::check_target(path, args.force)?;
        Ok(Self::File { path, overwrite: args.force })
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdout) && io::stdout().is_terminal()
    }

    pub fn write(&self, write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        match *self {
            Self::File { path, overwrite } => save::save(path, overwrite, write),
            Self::Stdout => match save::buffered(io::stdout().lock(), write) {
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
