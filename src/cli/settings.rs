//! The shared flags, validated once, and the input that they name.

use std::sync::Arc;

use super::flags::SharedArgs;
use super::io::origin::Origin;
use crate::analysis::{Baseline, Request};
use crate::base::{Error, Result, Unit, quoted, unknown};
use crate::codec::{Options, Role};
use crate::families::prefix::custom;
use crate::families::registry;
use crate::input::samples::{self, Sample};
use crate::input::text::{self, ReadOptions};
use crate::input::weight_file;
use crate::source::table;

const MAX_BASELINE: u32 = 1024;

pub struct Settings<'a> {
    /// Holds the sample's message at most, until one is loaded.
    pub request: Request,
    pub reading: ReadOptions,
    pub sample: Option<&'static Sample>,
    /// What FILE or `--text` names.
    pub origin: Option<Origin<'a>>,
}

impl<'a> Settings<'a> {
    pub fn new(args: &'a SharedArgs) -> Result<Self> {
        Self::choosing(args, |options| {
            codec_options(options, args.codec.as_deref(), args.code.as_deref(), &args.set)
        })
    }

    /// For a command that reads the codec's flags in its own way. `choose` gets the sample's options.
    pub fn choosing(args: &'a SharedArgs, choose: impl FnOnce(Options) -> Result<Options>) -> Result<Self> {
        let sample = args.sample.as_deref().map(samples::find).transpose()?;
        let mut request = match sample {
            Some(sample) => sample.request()?,
            None => Request::new(Options::defaults(registry::default_codec())),
        };
        request.options = choose(request.options)?;
        request.unit = args.unit.as_deref().map_or(Ok(request.unit), unit_named)?;
        request.baseline = args.baseline.as_deref().map_or(Ok(request.baseline), baseline_named)?;
        request.fold_case |= args.fold_case;
        request.only_letters = args.letters;
        request.strip_accents = args.strip_accents;
        let encoding = args.encoding.as_deref().filter(|&name| name != "auto");
        let reading = ReadOptions {
            encoding: encoding.map(text::encoding_named).transpose()?,
            keep_crlf: args.keep_crlf,
            trim: args.trim,
            raw: request.unit == Some(Unit::Byte),
        };
        let ignores_encoding = reading.encoding.is_some() && args.text.is_none();
        if reading.raw && (reading.trim || ignores_encoding || !request.normalising().is_none()) {
            let note = "--unit byte changes nothing, so the flags for reading text have no effect.";
            request.notes.push(note.to_owned());
        }
        if let Some(weights) = &args.weights {
            request.weights = Some(Arc::new(table::weights(weights).map_err(|error| error.at("--weights"))?));
        }
        if let Some(origin) = Origin::named(None, args.weights_file.as_deref()) {
            let table = weight_file::read(origin.bytes()?, &reading).map_err(|error| origin.blame(error))?;
            request.weights = Some(Arc::new(table));
        }
        let origin = Origin::named(args.text.as_deref(), args.file.as_deref());
        Ok(Self { request, reading, sample, origin })
    }

    /// Where the message is: as named, or in a pipe when no flag gives a message or weights.
    pub fn message_origin(&self) -> Option<Origin<'a>> {
        self.origin.or_else(|| Origin::pipe().filter(|_| !self.request.has_source()))
    }

    /// Loads the message if there is one, and fails if there is neither a message nor weights.
    pub fn load_source(&mut self) -> Result<()> {
        if let Some(origin) = self.message_origin() {
            self.load(origin)?;
        }
        self.require_source()
    }

    pub fn require_source(&self) -> Result<()> {
        let cause = "there is no input; give a FILE, --text, --sample or --weights, or use a pipe";
        if self.request.has_source() { Ok(()) } else { Err(Error::usage(cause)) }
    }

    /// Makes the input the request's message.
    pub fn load(&mut self, origin: Origin) -> Result<()> {
        self.adopt(origin, origin.bytes()?)
    }

    /// As [`Self::load`], for bytes that have been read already.
    pub fn adopt(&mut self, origin: Origin, bytes: Vec<u8>) -> Result<()> {
        self.request.content = Some(match origin {
            Origin::Typed(text) => {
                self.request.encoding = self.reading.encoding;
                text.to_owned().into()
            }
            Origin::File(_) | Origin::Stdin => {
                let document = text::read(bytes, &self.reading).map_err(|error| origin.blame(error))?;
                self.request.notes.extend(document.notes);
                document.content
            }
        });
        Ok(())
    }
}

/// Applies `--codec`, `--code` and `--set`.
pub fn codec_options(
    mut options: Options,
    codec: Option<&str>,
    code: Option<&str>,
    settings: &[String],
) -> Result<Options> {
    let implied = code.map(|_| custom::CODEC.id);
    if let Some(id) = codec.or(implied) {
        let before = std::mem::replace(&mut options, Options::defaults(registry::find(id)?));
        options.adopt(&before);
    }
    if let Some(code) = code {
        if options.role(Role::Code).is_none() {
            let id = options.codec().id;
            return Err(Error::usage(format!(
                "--code is a code of its own, so it cannot go with --codec {id}"
            )));
        }
        table::code(code).map_err(|error| error.at("--code"))?;
        options.set_role(Role::Code, code)?;
    }
    for setting in settings {
        let (key, value) = key_and_value(setting)?;
        options.set(key, value)?;
    }
    Ok(options)
}

pub fn key_and_value(setting: &str) -> Result<(&str, &str)> {
    let malformed = || Error::usage(format!("--set takes KEY=VALUE, not {}", quoted(setting)));
    setting.split_once('=').map(|(key, value)| (key.trim(), value)).ok_or_else(malformed)
}

/// The values of `--unit`.
pub fn unit_names() -> impl Iterator<Item = &'static str> {
    ["auto"].into_iter().chain(Unit::ALL.map(Unit::id))
}

pub fn unit_named(name: &str) -> Result<Option<Unit>> {
    let unit = Unit::with_id(name);
    if unit.is_none() && name != "auto" {
        return Err(Error::usage(unknown("unit", name, unit_names())));
    }
    Ok(unit)
}

fn baseline_named(name: &str) -> Result<Baseline> {
    match name.parse() {
        Ok(bits @ 1..=MAX_BASELINE) => Ok(Baseline::Bits(bits)),
        _ if name == "fixed" => Ok(Baseline::Fixed),
        _ => Err(Error::usage(format!(
            "--baseline takes a number of bits from 1 to {MAX_BASELINE}, or 'fixed', not {}",
            quoted(name)
        ))),
    }
}
