//! `bitlens samples`: lists the built-in samples.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::base::Result;
use crate::cli::flags::{ListArgs, OutputFormat};
use crate::cli::io::output::Destination;
use crate::export::json::write_value;
use crate::export::text::layout::paragraph;
use crate::input::samples::{self, Sample};
use crate::source::Content;

pub fn run(args: &ListArgs) -> Result<()> {
    match args.format {
        OutputFormat::Text => Destination::Stdout.write(write_list),
        OutputFormat::Json => {
            let list = samples::all().iter().map(as_json).collect::<Result<Value>>()?;
            Destination::Stdout.write(|out| write_value(&list, out))
        }
    }
}

fn write_list(out: &mut dyn Write) -> io::Result<()> {
    let width = samples::all().iter().map(|sample| sample.name.len() + 2).max().unwrap_or(0);
    for group in samples::all().chunk_by(|one, other| one.group == other.group) {
        writeln!(out, "{}\n", group[0].group.to_uppercase())?;
        for sample in group {
            writeln!(out, "{:width$}{}", sample.name, sample.title)?;
            paragraph(&" ".repeat(width + 2), &sample.introduction(), out)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "Open one with 'bitlens --sample NAME'.")
}

fn as_json(sample: &Sample) -> Result<Value> {
    let request = sample.request()?;
    Ok(json!({
        "name": sample.name,
        "title": sample.title,
        "group": sample.group,
        "about": sample.introduction(),
        "codec": request.options.codec().id,
        "options": request.options.iter().map(|(spec, value)| (spec.key, value)).collect::<Value>(),
        "text": request.content.as_ref().and_then(Content::text),
        "weights": sample.weights,
    }))
}
