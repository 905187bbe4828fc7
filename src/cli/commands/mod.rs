//! One file for each command.

mod check;
mod codecs;
mod compare;
mod compress;
mod damage;
mod decode;
mod decompress;
mod encode;
mod exercises;
mod explain;
mod explore;
mod inspect;
mod reference;
mod samples;

use super::flags::{Cli, Command};
use crate::base::Result;

pub fn run(cli: Cli) -> Result<()> {
    match cli.command {
        Some(Command::Explain(args)) => explain::run(&args),
        Some(Command::Encode(args)) => encode::run(&args),
        Some(Command::Decode(args)) => decode::run(&args),
        Some(Command::Compare(args)) => compare::run(&args),
        Some(Command::Check(args)) => check::run(&args),
        Some(Command::Mark(args)) => exercises::mark::run(&args),
        Some(Command::Damage(args)) => damage::run(&args),
        Some(Command::Homework(args)) => exercises::homework::run(&args),
        Some(Command::Compress(args)) => compress::run(&args),
        Some(Command::Decompress(args)) => decompress::run(&args),
        Some(Command::Inspect(args)) => inspect::run(&args),
        Some(Command::Completions(args)) => reference::completions(&args),
        Some(Command::Man) => reference::man(),
        Some(Command::Codecs(args)) => codecs::run(&args),
        Some(Command::Samples(args)) => samples::run(&args),
        Some(Command::Tour) => explore::tour(),
        Some(Command::Practice(args)) => exercises::practice::run(&args),
        None => explore::run(&cli.explain, &cli.explorer),
    }
}
