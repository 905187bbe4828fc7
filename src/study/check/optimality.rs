//! How good a code is for its weights, and where it loses.

use std::cmp::Reverse;

use super::construction;
use super::judgement::{Judgement, LengthDifference, Optimality, short_digits};
use super::reference::WeightedCode;
use super::reproduce::{self, BuiltBy, build};
use crate::base::{Monitor, Result, counted};
use crate::codec::{CodeTable, Node, Role, TreeBuilder};
use crate::source::{EntryId, Weight};

impl Optimality {
    pub(super) fn of(judgement: &Judgement, weighted: &WeightedCode, monitor: &Monitor) -> Result<Self> {
        let mut rows = against_optimal(judgement, weighted, judgement.constraints.max_length)?;
        let cost: Weight = rows.iter().map(|row| &row.weight * row.length).sum();
        let optimal_cost = least_cost(&rows);
        let unlimited_cost = match judgement.constraints.max_length {
            Some(_) => least_cost(&against_optimal(judgement, weighted, None)?),
            None => optimal_cost.clone(),
        };
        let is_wasteful = judgement.witness.is_none() && cost > optimal_cost;
        let table = judgement.clash.is_none().then(|| table_of(judgement, weighted));
        let needless = table.as_ref().and_then(|table| construction::needless_digit(judgement, table));
        let advice = needless.or_else(|| misplaced(judgement, &rows)).filter(|_| is_wasteful);
        rows.retain(|row| is_wasteful && row.length != row.optimal_length);
        let buildable = match (&table, weighted.spare()) {
            (None, _) => Err("This method builds only prefix-free codes.".to_owned()),
            (_, Some(entry)) => {
                Err(format!("{} has weight 0, so this method gives it no codeword.", judgement.name(entry)))
            }
            (Some(table), None) => Ok(table),
        };
        let source = weighted.source();
        let mut huffman = buildable.clone().and_then(|table| construction::huffman(judgement, table, source));
        // Pairing the nodes of each level by weight turns any optimal code into one that merging builds.
        if let Err(why) = &mut huffman
            && buildable.is_ok()
            && cost == unlimited_cost
        {
            why.insert_str(0, "These are Huffman's lengths, but no order of merges gives these words. ");
        }
        let shannon_fano =
            buildable.clone().and_then(|table| construction::shannon_fano(judgement, table, source));
        let built_by = BuiltBy { huffman: huffman.is_ok(), shannon_fano: shannon_fano.is_ok() };
        let reproduce = match buildable {
            Ok(table) => {
                reproduce::find(table, weighted.reference, judgement.constraints, built_by, monitor)?
            }
            Err(_) => None,
        };
        Ok(Self {
            weights: source.weights.clone(),
            symbols_per_word: source.symbols_per_word(),
            is_optimal: judgement.witness.is_none() && judgement.overlong().is_none() && cost == optimal_cost,
            cost,
            optimal_cost,
            differences: rows,
            advice,
            huffman,
            shannon_fano,
            reproduce,
        })
    }
}

fn least_cost(rows: &[LengthDifference]) -> Weight {
    rows.iter().map(|row| &row.weight * row.optimal_length).sum()
}

/// Every weighted symbol, heaviest first. Among equals the shorter word is paired with the shorter
/// optimal length, so that a tie is not shown as a fault.
fn against_optimal(
    judgement: &Judgement,
    weighted: &WeightedCode,
    limit: Option<usize>,
) -> Result<Vec<LengthDifference>> {
    let (options, source) = &weighted.reference.sources[0];
    let mut options = options.clone();
    if judgement.radix > 2 {
        options.set_role(Role::Radix, &judgement.radix.to_string())?;
    }
    if let Some(limit) = limit {
        options.set_role(Role::MaxLength, &limit.to_string())?;
    }
    let best = build(source, &options)?;
    let mut lengths: Vec<u32> = source.coded_by_weight().iter().filter_map(|&id| best.length(id)).collect();
    lengths.sort_unstable();
    let mut entries: Vec<EntryId> = weighted.entries.iter().flatten().copied().collect();
    entries.sort_by_key(|&entry| (Reverse(weighted.weight(entry)), judgement.word(entry).len(), entry));
    let row = |(entry, optimal_length): (EntryId, u32)| LengthDifference {
        entry,
        weight: weighted.weight(entry).clone(),
        length: judgement.word(entry).len(),
        optimal_length: optimal_length as usize,
    };
    Ok(entries.into_iter().zip(lengths).map(row).collect())
}

/// A heavier symbol with a longer word than a lighter one.
fn misplaced(judgement: &Judgement, rows: &[LengthDifference]) -> Option<String> {
    let [heavy, light] = rows.array_windows().find(|[heavy, light]| heavy.length > light.length)?;
    Some(format!(
        "{} is heavier than {}, yet its codeword {} is {} longer: swap them.",
        judgement.name(heavy.entry),
        judgement.name(light.entry),
        short_digits(judgement.word(heavy.entry)),
        counted(heavy.length - light.length, judgement.digit_noun())
    ))
}

/// The tree of a prefix-free code.
fn table_of(judgement: &Judgement, weighted: &WeightedCode) -> CodeTable {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    for (entry, &symbol) in weighted.symbols.iter().enumerate() {
        let digits = judgement.word(entry).bytes().map(|digit| digit - b'0');
        builder.add_word(root, digits, Node::new(symbol, weighted.weight(entry).clone(), 0));
    }
    builder.sum_weights();
    let mut table = CodeTable::given(builder.finish(root));
    table.radix = judgement.radix;
    table
}
