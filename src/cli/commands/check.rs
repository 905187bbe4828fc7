//! `bitlens check`: judges a typed code table.

use crate::base::{Error, Monitor, Result, listed, quoted};
use crate::cli::flags::{CheckArgs, Format, Property, SharedArgs};
use crate::cli::io::output::{self, Destination};
use crate::cli::settings::{Settings, codec_options, key_and_value};
use crate::codec::{Method, Options, Role};
use crate::export::reports::check::{write_json, write_text};
use crate::families::prefix::{custom, huffman};
use crate::families::registry;
use crate::source::TypedCode;
use crate::study::check::{Constraints, Judgement, ReferenceWeights, judge};

impl Property {
    fn require(self, judgement: &Judgement) -> Result<()> {
        let optimality = judgement.optimality.as_ref();
        let (holds, adjective) = match self {
            Self::PrefixFree => (judgement.clash.is_none(), "prefix-free"),
            Self::Decodable => (judgement.witness.is_none(), "uniquely decodable"),
            Self::Optimal => (optimality.is_some_and(|optimality| optimality.is_optimal), "optimal"),
            Self::Huffman => {
                (optimality.is_some_and(|optimality| optimality.huffman.is_ok()), "a Huffman code")
            }
        };
        holds.then_some(()).ok_or_else(|| Error::data(format!("the code is not {adjective}")))
    }
}

/// Parts the flags into the typed code's options and the constraints that it is judged on.
fn exercise(args: &SharedArgs, sample: Options, constraints: &mut Constraints) -> Result<Options> {
    if args.sample.is_some() {
        *constraints = Constraints::of(&sample);
    }
    if let Some(id) = args.codec.as_deref().filter(|&id| id != custom::CODEC.id) {
        let codec = registry::find(id)?;
        if !matches!(codec.method, Method::Table(_)) {
            return Err(Error::usage(format!(
                "{} builds no code table, so it cannot reproduce one",
                codec.name
            )));
        }
        constraints.codec = Some(codec);
        constraints.is_codec_binding = true;
    }
    let mut typed = codec_options(sample, Some(custom::CODEC.id), args.code.as_deref(), &[])?;
    for setting in &args.set {
        let (key, value) = key_and_value(setting)?;
        let mut bounds = Options::defaults(&huffman::CODEC);
        let spec = huffman::CODEC.options.iter().find(|spec| spec.key == key);
        match spec.and_then(|spec| spec.role) {
            Some(Role::Radix) => {
                bounds.set(key, value)?;
                constraints.radix = bounds.radix();
            }
            Some(Role::MaxLength) => {
                bounds.set(key, value)?;
                constraints.max_length = bounds.max_length();
            }
            _ if typed.get(key).is_some() => typed.set(key, value)?,
            _ => {
                return Err(Error::usage(format!(
                    "check takes radix, max-length and block, not {}; it finds the other options itself",
                    quoted(key)
                )));
            }
        }
    }
    Ok(typed)
}

pub fn run(args: &CheckArgs) -> Result<()> {
    let mut constraints = Constraints::default();
    let mut settings =
        Settings::choosing(&args.shared, |sample| exercise(&args.shared, sample, &mut constraints))?;
    let destination = Destination::new(&args.output)?;
    let typed = settings.request.options.role(Role::Code).filter(|code| !code.is_empty());
    let code =
        TypedCode::parse(typed.ok_or_else(|| {
            Error::usage("there is no code to check; give one, such as --code a=0,b=10,c=11")
        })?)?;
    settings.load_source()?;
    let monitor = Monitor::default();
    let reference = ReferenceWeights::read(&settings.request, &monitor)?;
    let needs_weights =
        args.require.iter().any(|wanted| matches!(wanted, Property::Optimal | Property::Huffman));
    if needs_weights && reference.is_none() {
        return Err(Error::usage("--require optimal and --require huffman need --weights or a message"));
    }
    let judgement = judge(code, reference.as_ref(), constraints, args.bits.as_deref(), &monitor)?;
    output::notes(&judgement.notes);
    destination.write(|out| match args.format {
        Format::Text => write_text(&judgement, out),
        Format::Json => write_json(&judgement, out),
    })?;
    if !judgement.missing.is_empty() {
        let names = listed(judgement.missing.iter().map(|name| quoted(name)), 5);
        return Err(Error::data(format!("the code has no codeword for {names}")));
    }
    for property in &args.require {
        property.require(&judgement)?;
    }
    Ok(())
}
