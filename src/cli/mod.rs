//! The command line: clap reads the flags, they are validated once into settings, and a command runs.

mod commands;
mod flags;
mod io;
mod parse;
mod settings;

use std::process::ExitCode;

/// Runs the `bitlens` program on the arguments of this process.
///
/// The status is 0 when done, 1 for bad data and 2 for bad usage.
pub fn run() -> ExitCode {
    io::signals::survive_size_limit();
    let cli = match parse::parse(std::env::args_os().collect()) {
        Ok(cli) => cli,
        Err(status) => return status,
    };
    match commands::run(cli) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => io::output::fail(&error),
    }
}
