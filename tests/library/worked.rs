//! Reads the working and the captions of an encoder or a decoder.

use std::sync::Arc;

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::decoding::{self, CodedText};
use bitlens::internals::analysis::request::{Baseline, Request};
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;

pub fn request(codec: &str, settings: &[(&str, &str)], text: &str) -> Request {
    let mut options = Options::defaults(registry::find(codec).unwrap());
    settings.iter().for_each(|(key, value)| options.set(key, value).unwrap());
    Request { content: Some(text.to_owned().into()), ..Request::new(options) }
}

pub fn encoder(codec: &str, settings: &[(&str, &str)], text: &str) -> Analysis {
    Analysis::new(&request(codec, settings, text), &Monitor::default()).unwrap()
}

pub fn decoder(codec: &str, settings: &[(&str, &str)], typed: &str) -> Analysis {
    let coded = CodedText::Typed(Arc::new(typed.to_owned()));
    decoding::analyse(&encoder(codec, settings, ""), &coded, Baseline::Plain, &Monitor::default()).unwrap()
}

/// The keys and then the rows, with `|` between two cells.
pub fn working(analysis: &Analysis) -> Vec<String> {
    let view = analysis.view();
    let working = analysis.recording.working(&view).unwrap();
    let keys: Vec<&str> = working.columns.iter().map(|column| column.0).collect();
    let rows = (0..working.row_count).map(|row| working.exact_row(row).join("|"));
    std::iter::once(keys.join("|")).chain(rows).collect()
}

pub fn captions(analysis: &Analysis) -> Vec<String> {
    (0..analysis.step_count()).map(|index| analysis.caption(analysis.step(index))).collect()
}
