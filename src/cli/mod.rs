//! The command line: arguments become validated settings, and each command has a file.

mod args;
mod check;
mod codecs;
mod compare;
mod compress;
mod damage;
mod decode;
mod decompress;
mod encode;
mod explain;
mod explore;
mod inspect;
mod origin;
mod output;
mod parse;
mod progress;
mod reference;
mod samples;
mod settings;
mod signals;
mod transfer;

use std::process::ExitCode;

use crate::base::error::{ErrorKind, Result};
use args::{Cli, Command};

const BAD_DATA: u8 = 1;
const BAD_USAGE: u8 = 2;

/// Runs the `bitlens` program on the arguments of this process.
///
/// The status is 0 when done, 1 for bad data and 2 for bad usage.
pub fn run() -> ExitCode {
    let cli = match parse::parse(std::env::args_os().collect()) {
        Ok(cli) => cli,
        Err(status) => return status,
    };
    let Err(error) = dispatch(cli) else { return ExitCode::SUCCESS };
    output::error(&error);
    ExitCode::from(if error.kind() == ErrorKind::Usage { BAD_USAGE } else { BAD_DATA })
}

fn dispatch(cli: Cli) -> Result<()> {
    match cli.command {
        Some(Command::Explain(args)) => explain::run(&args),
        Some(Command::Encode(args)) => encode::run(&args),
        Some(Command::Decode(args)) => decode::run(&args),
        Some(Command::Compare(args)) => compare::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Damage(args)) => damage::run(&args),
        Some(Command::Compress(args)) => compress::run(&args),
        Some(Command::Decompress(args)) => decompress::run(&args),
        Some(Command::Inspect(args)) => inspect::run(&args),
        Some(Command::Completions(args)) => reference::completions(&args),
        Some(Command::Man) => reference::man(),
        Some(Command::Codecs(args)) => codecs::run(&args),
        Some(Command::Samples(args)) => samples::run(&args),
        None => explore::run(&cli.explain),
    }
}
