//! Where an input comes from: a flag, a file or a pipe.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use crate::base::{Error, Result};
use crate::input::file::{path_name, read_file, read_stdin};

#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Typed(&'a str),
    File(&'a Path),
    Stdin,
}

impl<'a> Origin<'a> {
    /// The input that the flags name, if they do.
    pub fn named(text: Option<&'a str>, file: Option<&'a Path>) -> Option<Self> {
        text.map(Self::Typed).or(file.map(Self::of_path))
    }

    pub fn of_path(path: &'a Path) -> Self {
        if path == "-" { Self::Stdin } else { Self::File(path) }
    }

    /// Standard input, unless reading it would wait for someone to type.
    pub fn pipe() -> Option<Self> {
        (!io::stdin().is_terminal()).then_some(Self::Stdin)
    }

    /// For the commands that take nothing typed.
    pub fn file_or_pipe(file: Option<&'a Path>) -> Result<Self> {
        let missing = || Error::usage("there is no input; give a FILE, or use a pipe");
        Self::named(None, file).or_else(Self::pipe).ok_or_else(missing)
    }

    pub fn bytes(self) -> Result<Vec<u8>> {
        match self {
            Self::Typed(text) => Ok(text.into()),
            Self::File(path) => read_file(path),
            Self::Stdin => read_stdin(),
        }
    }

    pub fn path(self) -> Option<PathBuf> {
        if let Self::File(path) = self { Some(path.to_owned()) } else { None }
    }

    /// What the explorer calls it.
    pub fn title(self) -> Option<String> {
        match self {
            Self::File(path) => Some(path_name(path.file_name().map_or(path, Path::new))),
            Self::Stdin => Some("pipe".to_owned()),
            Self::Typed(_) => None,
        }
    }

    /// What a message calls a file or a pipe.
    pub fn name(self) -> String {
        if let Self::File(path) = self { path_name(path) } else { "standard input".to_owned() }
    }

    /// Puts the input's name in front of an error in its content.
    pub fn blame(self, error: Error) -> Error {
        if let Self::Typed(_) = self { error } else { error.at(self.name()) }
    }
}
