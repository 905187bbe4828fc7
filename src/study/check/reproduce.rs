//! Finds the fewest options that build a given code. Each answer is built and compared before it is given.

use super::constraints::Constraints;
use super::reference::ReferenceWeights;
use crate::base::{Error, Monitor, Result};
use crate::codec::{CodeTable, Codec, OptionKind, Options, Role};
use crate::families::prefix::by_hand::{PICKS, SWAP};
use crate::families::prefix::retrace::{picks_for, swaps_for};
use crate::families::prefix::{self, custom, huffman, shannon_fano};
use crate::source::Source;

/// Up to this many symbols, the shortest picks are sought. Above it, the first that work are taken.
const MAX_FOR_SHORTEST_PICKS: usize = 64;

/// The algorithms that build a code, with some choice of ties and labels.
pub struct BuiltBy {
    pub huffman: bool,
    pub shannon_fano: bool,
}

/// Tries every mix of conventions first. If none builds the code, adds picks and swaps.
pub fn find(
    target: &CodeTable,
    reference: &ReferenceWeights,
    constraints: Constraints,
    built_by: BuiltBy,
    monitor: &Monitor,
) -> Result<Option<Options>> {
    let is_asked = |codec: &Codec| constraints.codec.is_some_and(|asked| asked.id == codec.id);
    let codecs = prefix::CODECS.iter().filter(|codec| codec.id != custom::CODEC.id);
    let codecs = codecs.filter(|codec| is_asked(codec) || !constraints.is_codec_binding);
    let mut grid: Vec<_> =
        codecs.flat_map(|codec| variants(codec, target, reference, built_by.huffman)).collect();
    grid.sort_by_key(|(options, _)| {
        // Options with a limit that the exercise does not have are tried last.
        let is_plain = options.max_length().is_none() || constraints.max_length.is_some();
        let precedence = [is_asked(options.codec()), options.codec().id == huffman::CODEC.id];
        (precedence.map(|is_first| !(is_first && is_plain)), options.changed().count())
    });
    for (done, (options, source)) in grid.iter().enumerate() {
        monitor.report(done, grid.len())?;
        if builds(source, options, target) {
            return Ok(Some(options.clone()));
        }
    }
    grid.retain(|(options, _)| {
        let id = options.codec().id;
        let could_build = built_by.huffman && id == huffman::CODEC.id
            || built_by.shannon_fano && id == shannon_fano::CODEC.id;
        could_build && !options.is_changed(Role::Canonical)
    });
    let mut found = Vec::new();
    for (done, (options, source)) in grid.iter().enumerate() {
        monitor.report(done, grid.len())?;
        found.extend(by_hand(source, options.clone(), target));
        if source.distinct > MAX_FOR_SHORTEST_PICKS && !found.is_empty() {
            break;
        }
    }
    let effort =
        |options: &Options| options.changed().map(|(_, value)| value.split(',').count()).sum::<usize>();
    Ok(found.into_iter().min_by_key(effort))
}

pub fn build(source: &Source, options: &Options) -> Result<CodeTable> {
    match options.codec().table_method() {
        Some(method) => method.code_for(source, options),
        None => Err(Error::usage(format!("{} has no code table", options.codec().name))),
    }
}

/// Every mix of the codec's conventions, each with the source in the order that it asks for.
fn variants<'a>(
    codec: &'static Codec,
    target: &CodeTable,
    reference: &'a ReferenceWeights,
    is_huffman: bool,
) -> Vec<(Options, &'a Source)> {
    let with = |options: &Options, key: &str, value: &str| {
        let mut options = options.clone();
        options.set(key, value).ok().map(|()| options)
    };
    let radix = target.radix.to_string();
    let mut all = Vec::new();
    for (reading, source) in &reference.sources {
        let mut options = Options::defaults(codec);
        let takes_order = reading.changed().all(|(spec, value)| options.set(spec.key, value).is_ok());
        if takes_order && (target.radix == 2 || options.set_role(Role::Radix, &radix).is_ok()) {
            all.push((options, source));
        }
    }
    let longest = target.tree.ids().map(|node| target.tree[node].depth).max().unwrap_or(0).to_string();
    for spec in codec.options.iter().filter(|spec| spec.role != Some(Role::Order)) {
        let values = match spec.kind {
            OptionKind::Choice(values) => values.to_vec(),
            // A limit on the length can only explain a code that Huffman's own rule does not.
            _ if spec.role == Some(Role::MaxLength) && !is_huffman => vec![spec.default_value(), &longest],
            _ => continue,
        };
        let varied = |value| {
            all.iter().filter_map(move |(options, source)| Some((with(options, spec.key, value)?, *source)))
        };
        all = values.into_iter().flat_map(varied).collect();
    }
    all
}

fn by_hand(source: &Source, mut options: Options, target: &CodeTable) -> Option<Options> {
    options.set(PICKS.key, &picks_for(source, &options, &target.tree)?).ok()?;
    options.set(SWAP.key, &swaps_for(&build(source, &options).ok()?, &target.tree)?).ok()?;
    builds(source, &options, target).then_some(options)
}

fn builds(source: &Source, options: &Options, target: &CodeTable) -> bool {
    let symbols = source.coded_by_weight();
    build(source, options).is_ok_and(|built| {
        symbols.iter().all(|&id| built.length(id) == target.length(id))
            && symbols.iter().all(|&id| built.word(id) == target.word(id))
    })
}
