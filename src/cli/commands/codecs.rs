//! `bitlens codecs`: lists the codecs with their options and defaults.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::base::Result;
use crate::cli::flags::{Format, ListArgs};
use crate::cli::io::output::Destination;
use crate::codec::{Codec, OptionSpec};
use crate::export::json::write_value;
use crate::export::text::layout::paragraph;
use crate::families::registry::CODECS;

pub fn run(args: &ListArgs) -> Result<()> {
    Destination::Stdout.write(|out| match args.format {
        Format::Text => write_list(out),
        Format::Json => write_value(&CODECS.iter().map(|codec| as_json(codec)).collect::<Value>(), out),
    })
}

fn write_list(out: &mut dyn Write) -> io::Result<()> {
    for codec in CODECS.iter() {
        paragraph(&format!("{}: ", codec.id), codec.summary, out)?;
        paragraph("  ", codec.how, out)?;
        for option in codec.options {
            writeln!(
                out,
                "    {}={} (default {})",
                option.key,
                option.pattern(),
                Some(option.default_value()).filter(|value| !value.is_empty()).unwrap_or("none")
            )?;
            paragraph("        ", option.help, out)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "Choose with --codec ID, and change an option with --set KEY=VALUE.")
}

fn as_json(codec: &Codec) -> Value {
    let option = |spec: &OptionSpec| json!({ "key": spec.key, "values": spec.pattern(), "default": spec.default_value(), "help": spec.help });
    let options: Value = codec.options.iter().map(option).collect();
    json!({ "id": codec.id, "name": codec.name, "summary": codec.summary, "how": codec.how, "options": options })
}
