//! The list of topics.

use std::io::{self, Write};

use serde_json::json;

use crate::export::json::write_value;
use crate::study::exercises::topics::{self, GROUPS};

pub fn write_text(out: &mut dyn Write) -> io::Result<()> {
    write_levels(out)?;
    writeln!(out, "Try 'bitlens homework huffman lzw --count 30', and add --answers for the key.")
}

/// The topics, and what their levels hold.
pub fn write_levels(out: &mut dyn Write) -> io::Result<()> {
    let width = topics::all().map(|topic| topic.name.len() + 2).max().unwrap_or(0);
    for (heading, topics) in GROUPS {
        writeln!(out, "{}", heading.to_uppercase())?;
        for topic in *topics {
            writeln!(out, "{:width$}{}", topic.name, topic.summary)?;
            writeln!(out, "{:width$}  Level 3: {}", "", topic.trap)?;
        }
        writeln!(out)?;
    }
    writeln!(out, "Level 1 is plain, 2 has an exam's size, and 3 holds the topic's trap.")
}

pub fn write_json(out: &mut dyn Write) -> io::Result<()> {
    let mut list = Vec::new();
    for (heading, topics) in GROUPS {
        for topic in *topics {
            list.push(
                json!({ "name": topic.name, "group": heading, "summary": topic.summary, "trap": topic.trap }),
            );
        }
    }
    write_value(&list, out)
}
