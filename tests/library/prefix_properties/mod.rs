//! What must hold for every code table, over all codecs, options and units.

mod explorer;
mod picks;
mod reference;
mod samples;
mod variants;
mod working;

use std::sync::Arc;

use bitlens::internals::analysis::Analysis;
use bitlens::internals::analysis::notation::PrintedNotation;
use bitlens::internals::analysis::request::Request;
use bitlens::internals::base::monitor::Monitor;
use bitlens::internals::base::symbol::Unit;
use bitlens::internals::codec::Options;
use bitlens::internals::codec::definition::Method;
use bitlens::internals::codec::step::SolutionStep;
use bitlens::internals::codec::table::stored;
use bitlens::internals::families::registry;
use bitlens::internals::source::content::Content;
use bitlens::internals::source::table;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

const UNITS: [Unit; 6] = [Unit::Char, Unit::Grapheme, Unit::Word, Unit::Byte, Unit::Number, Unit::Bit];

/// Options that make another kind of code, and have tests of their own.
const VARIANTS: [&str; 4] = ["block", "canonical", "max-length", "radix"];

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// The codec with settings such as `radix=3 zero=right`.
pub fn options(id: &str, settings: &str) -> Options {
    let mut options = Options::defaults(registry::find(id).unwrap());
    for (key, value) in settings.split_whitespace().map(|setting| setting.split_once('=').unwrap()) {
        options.set(key, value).unwrap();
    }
    options
}

/// Every combination of the codec's conventions.
fn option_grid(id: &str) -> Vec<Options> {
    let codec = registry::find(id).unwrap();
    let mut grid = vec![Options::defaults(codec)];
    for spec in codec.options.iter().filter(|spec| !VARIANTS.contains(&spec.key)) {
        let values = spec.usual_values();
        let mut wider = Vec::new();
        for mut options in grid {
            for value in values {
                options.set(spec.key, value).unwrap();
                wider.push(options.clone());
            }
        }
        grid = wider;
    }
    grid
}

/// The content under every codec, option and unit.
fn analyses(content: &Content) -> impl Iterator<Item = Analysis> {
    let built = bitlens::internals::families::prefix::CODECS.iter().filter(|codec| codec.id != "custom");
    let variants = [
        options("huffman", "canonical=true zero=right"),
        options("huffman", "max-length=6"),
        options("huffman", "picks=1:2+3,2:2 swap=1,3"),
        options("shannon-fano", "picks=1:2,2:2 swap=1,3 zero=right"),
    ];
    built.flat_map(|codec| option_grid(codec.id)).chain(variants).flat_map(move |options| {
        UNITS.map(|unit| {
            let request =
                Request { content: Some(content.clone()), unit: Some(unit), ..Request::new(options.clone()) };
            Analysis::new(&request, &Monitor::default()).unwrap()
        })
    })
}

pub fn of_weights(weights: &[u64], options: &Options) -> Analysis {
    try_weights(weights, options).unwrap()
}

fn try_weights(weights: &[u64], options: &Options) -> Result<Analysis, bitlens::Error> {
    let typed: String = weights.iter().map(|weight| format!("{weight} ")).collect();
    let weights = Some(Arc::new(table::weights(&typed).unwrap()));
    Analysis::new(&Request { weights, ..Request::new(options.clone()) }, &Monitor::default())
}

fn caption(analysis: &Analysis, step: usize) -> String {
    analysis.caption(SolutionStep::Build(step))
}

pub fn words(analysis: &Analysis) -> Vec<String> {
    analysis.source.alphabet.ids().filter_map(|id| analysis.table()?.word(id)).collect()
}

/// No digits, so that numbers and bits are always the content's bytes.
fn contents() -> impl Strategy<Value = Content> {
    let text = "[a-e .\r\n\0éя€😀\u{301}\u{200D}]{0,40}"
        .prop_map(|text| if text.trim().is_empty() { String::new() } else { text });
    prop_oneof![text.prop_map(Content::from), vec(any::<u8>(), 0..40).prop_map(Content::from)]
}

fn spelled(bytes: &[u8], unit: Unit) -> Vec<u8> {
    match unit {
        Unit::Number => bytes.iter().map(u8::to_string).collect::<Vec<_>>().join(" ").into(),
        Unit::Bit => bytes.iter().flat_map(|byte| format!("{byte:08b}").into_bytes()).collect(),
        _ => bytes.to_vec(),
    }
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn every_message_comes_back(content in contents()) {
        for analysis in analyses(&content) {
            let digits = PrintedNotation(&analysis).to_string();
            prop_assert_eq!(Some(digits.len() as u128), analysis.stats.payload_bits);
            let decoded = bitlens::internals::analysis::readings::decode_with(&analysis, &digits, None).unwrap();
            prop_assert_eq!(decoded.bytes, spelled(content.bytes(), decoded.unit));
        }
    }

    #[test]
    fn no_codeword_starts_another(content in contents()) {
        for analysis in analyses(&content) {
            let mut words = words(&analysis);
            words.sort();
            prop_assert_eq!(words.len(), analysis.stats.distinct);
            prop_assert!(words.windows(2).all(|pair| !pair[1].starts_with(&pair[0])));
        }
    }

    #[test]
    fn the_stored_table_is_all_that_a_decoder_needs(content in contents()) {
        for analysis in analyses(&content) {
            let Method::Table(method) = &analysis.options().unwrap().codec().method else { unreachable!() };
            let alphabet = &analysis.source.alphabet;
            let bits = stored::write(method.storage, analysis.table().unwrap(), alphabet);
            prop_assert_eq!(Some(bits.len().into()), analysis.stats.table_bits);
            let mut reader = bits.reader();
            let mut rebuilt = reference::stored_code(&mut reader, analysis.options().unwrap(), alphabet.unit());
            rebuilt.sort_by_key(|(symbol, _)| alphabet.find(symbol));
            let symbols = alphabet.ids().map(|id| alphabet.bytes(id).to_vec());
            prop_assert_eq!(rebuilt, symbols.zip(words(&analysis)).collect::<Vec<_>>());
            prop_assert!(reader.is_finished());
        }
    }

    #[test]
    fn huffman_is_as_short_as_brute_force_finds(weights in vec(1..30_u64, 2..8)) {
        let least = reference::least_cost(&weights, 2, weights.len() as u32 - 1).unwrap();
        for options in option_grid("huffman") {
            prop_assert_eq!(of_weights(&weights, &options).stats.payload_bits, Some(least.into()));
        }
    }

    #[test]
    fn the_average_length_is_within_a_bit_of_the_entropy(powers in vec((1..9_u64, 0..16_u32), 2..40)) {
        let weights: Vec<u64> = powers.iter().map(|(weight, power)| weight << power).collect();
        for options in [option_grid("huffman"), option_grid("shannon-fano")].concat() {
            let stats = of_weights(&weights, &options).stats;
            let (entropy, length) = (stats.entropy.unwrap(), stats.average_length.unwrap());
            prop_assert!(entropy <= length + 1e-12 && length < entropy + 1.0);
        }
    }

    #[test]
    fn ties_are_broken_as_the_options_say(weights in vec(1..6_u64, 2..20)) {
        for options in option_grid("huffman") {
            prop_assert_eq!(words(&of_weights(&weights, &options)), reference::huffman(&weights, &options));
        }
        for options in option_grid("shannon-fano") {
            prop_assert_eq!(words(&of_weights(&weights, &options)), reference::shannon_fano(&weights, &options));
        }
    }
}
