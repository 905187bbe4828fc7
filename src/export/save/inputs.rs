//! The files that a command or the explorer reads. No output may replace one.

use std::collections::HashMap;
use std::path::Path;

use super::identity::{FileId, may_be_stdin};
use crate::base::{Error, Result};
use crate::input::file::path_name;

const STDIN_NAME: &str = "the file on standard input";

#[derive(Default)]
pub struct InputFiles {
    /// What a message calls each file.
    names: HashMap<FileId, String>,
    has_stdin: bool,
}

impl InputFiles {
    pub fn add_file(&mut self, path: &Path) {
        if let Some(id) = FileId::of_path(path) {
            self.names.entry(id).or_insert_with(|| format!("the input {}", path_name(path)));
        }
    }

    pub fn add_stdin(&mut self) {
        self.has_stdin = true;
        if let Some(id) = FileId::of_stdin() {
            self.names.entry(id).or_insert_with(|| STDIN_NAME.to_owned());
        }
    }

    /// Refuses to save under a name that leads to an input.
    pub fn check_target(&self, target: &Path) -> Result<()> {
        let input = match FileId::of_target(target).and_then(|id| self.names.get(&id)) {
            Some(name) => name,
            None if self.has_stdin && may_be_stdin(target) => STDIN_NAME,
            None => return Ok(()),
        };
        Err(Error::data(format!("the output {} would replace {input}", path_name(target))))
    }

    /// Refuses to print where the shell has redirected standard output to an input.
    pub fn check_stdout(&self) -> Result<()> {
        match FileId::of_stdout().and_then(|id| self.names.get(&id)) {
            Some(input) => Err(Error::data(format!("standard output would be written into {input}"))),
            None => Ok(()),
        }
    }
}
