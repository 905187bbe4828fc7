//! Runs clap, and mends two of its messages: it repeats controls, and takes a mistyped command for a file.

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use super::flags::Cli;
use super::io::output::{self, BAD_USAGE, Destination};
use crate::base::{Error, Result, quoted, unknown, visible};
use crate::export::save::FileId;

/// The arguments, or the exit status once the help, the version or an error has been printed.
pub fn parse(args: Vec<OsString>) -> Result<Cli, ExitCode> {
    let parsed = Cli::try_parse_from(&args);
    let suspect = match &parsed {
        Ok(cli) => cli.explain.shared.file.as_deref(),
        Err(_) => args.get(1).map(Path::new).filter(|first| !commands().iter().any(|name| *first == name)),
    };
    if let Some(error) = suspect.and_then(mistaken_command) {
        return Err(output::fail(&error));
    }
    parsed.map_err(|error| {
        if !error.use_stderr() {
            return print_help(&error).map_or_else(|error| output::fail(&error), |()| ExitCode::SUCCESS);
        }
        // The same mistake, made with the controls named, gives a message that is safe to show.
        let named = args.iter().map(|arg| visible(&arg.to_string_lossy()));
        // A failure to print is ignored: there is nowhere left to report it.
        let _ = match Cli::try_parse_from(named) {
            Err(safe) if safe.kind() == error.kind() => safe.print(),
            _ => error.to_string().lines().try_for_each(|line| writeln!(io::stderr(), "{}", visible(line))),
        };
        BAD_USAGE.into()
    })
}

/// The help or the version, which clap gives as an error. Only a file is sure to need no colours.
fn print_help(help: &clap::Error) -> Result<()> {
    let is_file = FileId::of_stdout().is_some();
    Destination::Stdout.write(|out| if is_file { write!(out, "{}", help.render()) } else { help.print() })
}

fn commands() -> Vec<String> {
    let cli = Cli::command();
    cli.get_subcommands().map(|command| command.get_name().to_owned()).chain(["help".to_owned()]).collect()
}

/// An error for a word that names no file but is, or nearly is, a command.
fn mistaken_command(path: &Path) -> Option<Error> {
    let word = path.to_str().filter(|word| word.chars().all(char::is_alphabetic) && !path.exists())?;
    let commands = commands();
    if commands.iter().any(|name| name == word) {
        return Some(Error::usage(format!("the command {} must come before the flags", quoted(word))));
    }
    let is_near =
        commands.iter().any(|name| strsim::normalized_damerau_levenshtein(&word.to_lowercase(), name) > 0.65);
    is_near.then(|| Error::usage(unknown("command", word, commands.iter().map(String::as_str))))
}
