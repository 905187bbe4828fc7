//! `bitlens check`: judges a typed code table, or a coded message.

mod answer;

use serde_json::json;

use crate::base::{Error, Monitor, Result, listed, quoted};
use crate::cli::flags::{CheckArgs, CodeProperty, SharedArgs, TEXT_OR_JSON};
use crate::cli::io::output;
use crate::cli::io::plan::FilePlan;
use crate::cli::settings::{Settings, codec_options, key_and_value};
use crate::codec::{Options, Role};
use crate::export::format::ReportFormat;
use crate::export::json::write_value;
use crate::export::reports::check::{write_json, write_text};
use crate::families::prefix::{custom, huffman};
use crate::families::registry;
use crate::source::{TypedCode, table};
use crate::study::check::{
    Completing, Constraints, Judgement, KraftSum, ReferenceWeights, judge, judge_lengths, look_like_lengths,
};

impl CodeProperty {
    fn require(self, judgement: &Judgement) -> Result<()> {
        let optimality = judgement.optimality.as_ref();
        let (holds, adjective) = match self {
            Self::PrefixFree => (judgement.clash.is_none(), "prefix-free"),
            Self::Decodable => (judgement.witness.is_none(), "uniquely decodable"),
            Self::Optimal => (optimality.is_some_and(|optimality| optimality.is_optimal), "optimal"),
            Self::Huffman => (
                optimality.map_or(judgement.can_be_huffman, |optimality| optimality.huffman.is_ok()),
                "a Huffman code",
            ),
            Self::Correct => return Ok(()),
        };
        if holds { Ok(()) } else { Err(Error::data(format!("the code is not {adjective}"))) }
    }
}

/// Splits the flags into the typed code's options and the constraints that it is judged on.
fn exercise(args: &SharedArgs, sample: Options, constraints: &mut Constraints) -> Result<Options> {
    if args.sample.is_some() {
        *constraints = Constraints::of(&sample);
    }
    if let Some(id) = args.codec.as_deref().filter(|&id| id != custom::CODEC.id) {
        let codec = registry::find(id)?;
        if codec.table_method().is_none() {
            let name = codec.name;
            return Err(Error::usage(format!("{name} builds no code table, so it cannot reproduce one")));
        }
        constraints.codec = Some(codec);
        constraints.is_codec_binding = true;
    }
    let mut typed = codec_options(sample, Some(custom::CODEC.id), None, &[])?;
    if let Some(code) = &args.code {
        typed.set_role(Role::Code, code)?;
    }
    for setting in &args.set {
        let (key, value) = key_and_value(setting)?;
        if ["radix", "max-length"].contains(&key) {
            let mut bounds = Options::defaults(&huffman::CODEC);
            bounds.set(key, value)?;
            match key {
                "radix" => constraints.radix = bounds.radix(),
                _ => constraints.max_length = bounds.max_length(),
            }
        } else if typed.get(key).is_some() {
            typed.set(key, value)?;
        } else {
            let key = quoted(key);
            return Err(Error::usage(format!(
                "check takes radix, max-length and block, not {key}; it finds the other options itself"
            )));
        }
    }
    Ok(typed)
}

const LIKE_LENGTHS: &str =
    "These codewords look like lengths. To find a code with them, give them as --lengths.";

fn typed_code(text: &str, is_completing: bool) -> Result<TypedCode> {
    let outcome = if is_completing { table::code_to_complete(text) } else { table::code(text) };
    outcome.map_err(|error| match table::code_to_complete(text) {
        Ok(_) => Error::data(format!("--code: {error}, or add --complete")),
        Err(_) => error.at("--code"),
    })
}

pub fn run(args: &CheckArgs) -> Result<()> {
    if let Some(answer) = &args.answer {
        return answer::run(args, answer);
    }
    if args.require.contains(&CodeProperty::Correct) {
        return Err(Error::usage("--require correct needs an --answer"));
    }
    let mut constraints = Constraints::default();
    let mut settings =
        Settings::choosing(&args.shared, |sample| exercise(&args.shared, sample, &mut constraints))?;
    let (destination, format) = FilePlan::of(&args.shared).report(&args.output, args.format, TEXT_OR_JSON)?;
    constraints.completing =
        Completing { adds_missing: args.complete || args.spare, keeps_spare: args.spare };
    constraints.takes_greatest = args.greatest;
    constraints.shows_steps = args.steps;
    let lengths =
        args.lengths.as_deref().map(table::lengths).transpose().map_err(|error| error.at("--lengths"))?;
    let code = match settings.request.options.role(Role::Code).filter(|code| !code.is_empty()) {
        Some(typed) => typed_code(typed, constraints.completing.adds_missing)?,
        None if lengths.is_some() || constraints.completing.adds_missing => TypedCode::default(),
        None => {
            return Err(Error::usage("there is no code to check; give one, such as --code a=0,b=10,c=11"));
        }
    };
    // Lengths need nothing else, so no pipe is waited for.
    if lengths.is_none() || settings.origin.is_some() {
        settings.load_source()?;
    }
    let monitor = Monitor::default();
    let reference = ReferenceWeights::read(&settings.request, &monitor)?;
    if args.require.contains(&CodeProperty::Optimal) && reference.is_none() {
        return Err(Error::usage("--require optimal needs --weights or a message"));
    }
    let bits = args.bits.as_deref();
    let hint = (lengths.is_none() && look_like_lengths(&code)).then(|| LIKE_LENGTHS.to_owned());
    let mut judgement = match &lengths {
        None => judge(code, reference.as_ref(), constraints, bits, &monitor)
            .inspect_err(|_| output::notes(hint.as_slice()))?,
        Some(lengths) => {
            let sum = KraftSum::of(lengths.iter().map(|&(_, length)| length), constraints.radix.unwrap_or(2));
            if format == ReportFormat::Json && sum.against_one().is_gt() {
                let report = json!({ "kraft_sum": sum.approximate(), "kraft_sum_exact": sum.0.to_string(), "completion": null });
                destination.write(|out| write_value(&report, out))?;
            }
            judge_lengths(lengths, reference.as_ref(), constraints, bits, &monitor)?
        }
    };
    judgement.notes.extend(hint);
    if args.greatest && judgement.completion.is_none() {
        judgement
            .notes
            .push("--greatest changes nothing without --complete, --lengths or an entry x=?.".into());
    }
    output::notes(&judgement.notes);
    destination.write(|out| match format {
        ReportFormat::Json => write_json(&judgement, out),
        _ => write_text(&judgement, out),
    })?;
    if !judgement.missing.is_empty() {
        let names = listed(judgement.missing.iter().map(|name| quoted(name)), 5);
        return Err(Error::data(format!(
            "the code has no codeword for {names}; --complete finds the best ones"
        )));
    }
    for property in &args.require {
        property.require(&judgement)?;
    }
    Ok(())
}
