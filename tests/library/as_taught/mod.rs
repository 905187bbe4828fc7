//! The conventions in which lectures on arithmetic coding, ANS, block sorting and integer codes differ.

mod ans;
mod arithmetic;
mod bwt;
mod integers;

use std::sync::Arc;

use bitlens::Error;
use bitlens::internals::analysis::{Analysis, PrintedNotation, Request, readings};
use bitlens::internals::codec::Options;
use bitlens::internals::families::registry;
use bitlens::internals::source::table;

/// `settings` are a codec and its options, among which `weights` and `unit` stand for those flags.
fn request(settings: &str) -> Request {
    let mut words = settings.split(' ');
    let mut request = Request::new(Options::defaults(registry::find(words.next().unwrap()).unwrap()));
    for (key, value) in words.filter_map(|word| word.split_once('=')) {
        match key {
            "weights" => request.weights = Some(Arc::new(table::weights(value).unwrap())),
            "unit" if value == "number" => request.unit = Some(bitlens::Unit::Number),
            "unit" if value == "word" => request.unit = Some(bitlens::Unit::Word),
            "unit" => request.unit = Some(bitlens::Unit::Byte),
            _ => request.options.set(key, value).unwrap(),
        }
    }
    request
}

fn analyse(settings: &str, text: &str) -> Result<Analysis, Error> {
    Analysis::new(
        &Request { content: Some(text.to_owned().into()), ..request(settings) },
        &Default::default(),
    )
}

fn encode(settings: &str, text: &str) -> String {
    PrintedNotation(&analyse(settings, text).unwrap()).to_string()
}

/// The message, and its notes in one line.
fn decode(settings: &str, notation: &str) -> Result<(String, String), Error> {
    let decoded = readings::decode(&request(settings), notation)?;
    Ok((String::from_utf8(decoded.bytes).unwrap(), decoded.notes.join(" ")))
}

#[track_caller]
fn message(settings: &str, notation: &str) -> String {
    decode(settings, notation).unwrap_or_else(|error| panic!("{settings} on {notation:?}: {error}")).0
}

#[track_caller]
fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in {text:?}");
}
