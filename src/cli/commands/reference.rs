//! `bitlens completions` and `bitlens man`, both made from the flags themselves.

use std::io::{self, Write};

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory};
use clap_mangen::Man;

use crate::base::Result;
use crate::cli::flags::{Cli, CompletionsArgs, EXAMPLES};
use crate::cli::io::output::Destination;
use crate::cli::settings::unit_names;
use crate::families::registry::CODECS;
use crate::input::samples;

const KEYS_AND_STATUS: &str = r#".SH KEYS
In the explorer, F1 lists every command, F2 starts the tour, Esc stops typing, and Ctrl\-C quits.
.SH "EXIT STATUS"
0 when done, 1 for bad data or an unmet requirement, 2 for bad usage."#;

pub fn completions(args: &CompletionsArgs) -> Result<()> {
    let mut cli = Cli::command().mut_args(with_names).mut_subcommands(|command| command.mut_args(with_names));
    // The generator panics if it cannot write, so it is not given the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut cli, "bitlens", &mut script);
    Destination::Stdout.write(|out| out.write_all(&script))
}

/// These flags are parsed as free text, so that a mistyped name gets the program's own advice.
fn with_names(arg: Arg) -> Arg {
    let names: Vec<&str> = match arg.get_id().as_str() {
        "codec" => CODECS.iter().map(|codec| codec.id).collect(),
        "sample" => samples::all().iter().map(|sample| &sample.name[..]).collect(),
        "unit" => unit_names().collect(),
        _ => return arg,
    };
    arg.value_parser(PossibleValuesParser::new(names))
}

/// One page for all commands, so that a single file installs it.
pub fn man() -> Result<()> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    Destination::Stdout.write(|out| {
        let page = Man::new(cli.clone());
        page.render_title(out)?;
        page.render_name_section(out)?;
        writeln!(out, ".SH SYNOPSIS\n\\fBbitlens\\fR [\\fICOMMAND\\fR] [\\fIOPTIONS\\fR] [\\fIFILE\\fR]")?;
        page.render_description_section(out)?;
        page.render_options_section(out)?;
        for command in cli.get_subcommands() {
            write_command(command, &cli, out)?;
        }
        write_codecs(out)?;
        writeln!(out, "{KEYS_AND_STATUS}")?;
        writeln!(out, ".SH EXAMPLES\n.nf\n{}\n.fi", roff(EXAMPLES.trim_start_matches("Examples:\n")))
    })
}

/// Describes a command, and only names the flags that it shares with the bare `bitlens`.
fn write_command(command: &Command, cli: &Command, out: &mut dyn Write) -> io::Result<()> {
    let about = command.get_long_about().or(command.get_about()).map(ToString::to_string).unwrap_or_default();
    let about = roff(&about).replacen("\n\n", ".\n.PP\n", 1);
    writeln!(out, ".SH \"COMMAND {}\"\n{about}", command.get_name())?;
    let is_shared = |arg: &&Arg| {
        cli.get_arguments().any(|own| own.get_id() == arg.get_id() && own.get_help() == arg.get_help())
    };
    let flags = command.get_arguments().filter(|arg| arg.get_id() != "help");
    let (shared, own): (Vec<&Arg>, Vec<&Arg>) = flags.partition(is_shared);
    if !shared.is_empty() {
        let name = |arg: &Arg| arg.get_long().map_or("FILE".into(), |name| format!("--{name}"));
        let names: Vec<String> = shared.into_iter().map(name).collect();
        writeln!(out, ".PP\nAs above: {}.", roff(&names.join(", ")))?;
    }
    for arg in own {
        let mut help = arg.get_help().map(ToString::to_string).unwrap_or_default();
        let values = arg.get_possible_values();
        let names: Vec<&str> = values.iter().map(|value| value.get_name()).collect();
        if !names.is_empty() && arg.get_action().takes_values() {
            help += &format!(": {}", names.join(", "));
        }
        writeln!(out, ".TP\n\\fB{}\\fR\n{}", roff(&arg.to_string()), roff(&help))?;
    }
    Ok(())
}

fn write_codecs(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, ".SH CODECS")?;
    for codec in CODECS.iter() {
        let options: Vec<String> =
            codec.options.iter().map(|spec| format!("{}={}", spec.key, spec.pattern())).collect();
        writeln!(out, ".TP\n\\fB{}\\fR\n\\&{}", roff(codec.id), roff(codec.how))?;
        writeln!(out, ".br\n\\&{}", roff(&options.join(", ")))?;
    }
    Ok(())
}

fn roff(text: &str) -> String {
    text.replace('-', "\\-").replace('\'', "\\(aq")
}
