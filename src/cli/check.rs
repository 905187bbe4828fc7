//! `bitlens check`: judges a typed code table.

use clap::{Args, ValueEnum};

use super::args::{Format, OutputArgs, SharedArgs};
use super::output::{self, Destination};
use super::settings::Settings;
use crate::engine::error::{Error, Result};
use crate::engine::exercise::check::{Judgement, Scales, judge};
use crate::engine::typed::code::TypedCode;
use crate::engine::watch::Watch;
use crate::engine::wording::{listed, quoted};
use crate::export::check::{write_json, write_text};

#[derive(Args)]
pub struct CheckArgs {
    #[command(flatten)]
    shared: SharedArgs,
    /// Count the ways to read these bits, and list the first 100
    #[arg(long, help_heading = "Check")]
    bits: Option<String>,
    /// Exit with status 1 unless the code is this; may be repeated
    #[arg(long, value_name = "PROPERTY", value_delimiter = ',', help_heading = "Check")]
    require: Vec<Property>,
    /// The report's format
    #[arg(long, default_value = "text", help_heading = "Output")]
    format: Format,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Property {
    PrefixFree,
    Decodable,
    Optimal,
    Huffman,
}

impl Property {
    fn require(self, judgement: &Judgement) -> Result<()> {
        let merit = judgement.merit.as_ref();
        let (holds, adjective) = match self {
            Self::PrefixFree => (judgement.clash.is_none(), "prefix-free"),
            Self::Decodable => (judgement.witness.is_none(), "uniquely decodable"),
            Self::Optimal => (merit.is_some_and(|merit| merit.is_optimal), "optimal"),
            Self::Huffman => (merit.is_some_and(|merit| merit.huffman.is_ok()), "a Huffman code"),
        };
        holds.then_some(()).ok_or_else(|| Error::data(format!("the code is not {adjective}")))
    }
}

pub fn run(args: &CheckArgs) -> Result<()> {
    let mut settings = Settings::new(&args.shared)?;
    let destination = Destination::new(&args.output)?;
    let typed = settings.request.options.get("code").filter(|code| !code.is_empty());
    let code =
        TypedCode::parse(typed.ok_or_else(|| {
            Error::usage("there is no code to check; give one, such as --code a=0,b=10,c=11")
        })?)?;
    settings.load_source()?;
    let watch = Watch::default();
    let scales = Scales::read(&settings.request, &watch)?;
    let needs_weights =
        args.require.iter().any(|wanted| matches!(wanted, Property::Optimal | Property::Huffman));
    if needs_weights && scales.is_none() {
        return Err(Error::usage("--require optimal and --require huffman need --weights or a message"));
    }
    let judgement = judge(code, scales.as_ref(), args.bits.as_deref(), &watch)?;
    output::notes(&judgement.notes);
    destination.write(|out| match args.format {
        Format::Text => write_text(&judgement, out),
        Format::Json => write_json(&judgement, out),
    })?;
    if !judgement.missing.is_empty() {
        let names = listed(judgement.missing.iter().map(|name| quoted(name)), 5);
        return Err(Error::data(format!("the code has no codeword for {names}")));
    }
    args.require.iter().try_for_each(|property| property.require(&judgement))
}
