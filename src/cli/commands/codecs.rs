//! `bitlens codecs`: lists the codecs with their options and defaults.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::base::Result;
use crate::cli::flags::{CodecsArgs, OutputFormat};
use crate::cli::io::output::Destination;
use crate::codec::{Codec, OptionSpec};
use crate::export::json::write_value;
use crate::export::text::layout::paragraph;
use crate::families::registry;
use crate::families::registry::CODECS;

pub fn run(args: &CodecsArgs) -> Result<()> {
    let only = args.codec.as_deref().map(registry::find).transpose()?;
    Destination::Stdout.write(|out| match (args.list.format, only) {
        (OutputFormat::Text, Some(codec)) => write_codec(codec, out),
        (OutputFormat::Text, None) => write_list(out),
        (OutputFormat::Json, Some(codec)) => write_value(&as_json(codec), out),
        (OutputFormat::Json, None) => {
            write_value(&CODECS.iter().map(|codec| as_json(codec)).collect::<Value>(), out)
        }
    })
}

fn write_list(out: &mut dyn Write) -> io::Result<()> {
    for family in registry::FAMILIES {
        writeln!(out, "{}\n", family.name.to_uppercase())?;
        for codec in family.codecs {
            write_codec(codec, out)?;
            writeln!(out)?;
        }
    }
    writeln!(out, "Choose with --codec ID, and change an option with --set KEY=VALUE.")?;
    writeln!(out, "'bitlens codecs ID' shows one codec.")
}

fn write_codec(codec: &Codec, out: &mut dyn Write) -> io::Result<()> {
    paragraph(&format!("{}: ", codec.id), codec.summary, out)?;
    paragraph("  ", codec.how, out)?;
    for option in codec.options {
        let default = Some(option.default_value()).filter(|value| !value.is_empty()).unwrap_or("none");
        writeln!(out, "    {}={} (default {default})", option.key, option.pattern())?;
        paragraph("        ", option.help, out)?;
    }
    Ok(())
}

fn as_json(codec: &Codec) -> Value {
    let option = |spec: &OptionSpec| json!({ "key": spec.key, "values": spec.pattern(), "default": spec.default_value(), "help": spec.help });
    let options: Value = codec.options.iter().map(option).collect();
    json!({ "id": codec.id, "name": codec.name, "summary": codec.summary, "how": codec.how, "options": options })
}
