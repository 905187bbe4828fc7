//! How good a code is for its weights, and where it loses.

use std::cmp::Reverse;

use super::reproduce::{self, build};
use super::weighing::Weighed;
use super::{Entry, Judgement, lineage, short_digits};
use crate::base::error::Result;
use crate::base::monitor::Monitor;
use crate::base::wording::counted;
use crate::codec::Options;
use crate::codec::code::table::CodeTable;
use crate::codec::tree::{Node, TreeBuilder};
use crate::source::weights::{Weight, Weights};

#[derive(Debug)]
pub struct Merit {
    pub weights: Weights,
    /// More than 1 where the codewords stand for blocks.
    symbols_per_word: f64,
    /// The sum of weight times length.
    pub cost: Weight,
    /// The least cost of any decodable code within the terms.
    pub optimal_cost: Weight,
    /// Decodable, within the terms, and at the least cost.
    pub is_optimal: bool,
    /// Where the code departs from an optimal one, heaviest symbol first.
    pub differences: Vec<Difference>,
    /// A simple change that makes the code shorter.
    pub advice: Option<String>,
    /// Whether some choice of ties and labels builds the code, or why none does.
    pub huffman: Result<(), String>,
    pub shannon_fano: Result<(), String>,
    /// Options that have been seen to build exactly this code.
    pub reproduce: Option<Options>,
}

#[derive(Debug)]
pub struct Difference {
    pub entry: Entry,
    pub weight: Weight,
    pub length: usize,
    pub optimal_length: usize,
}

impl Merit {
    /// A cost as digits for each symbol.
    pub fn average(&self, cost: &Weight) -> f64 {
        self.weights.probability(cost) / self.symbols_per_word
    }

    pub(super) fn of(judgement: &Judgement, weighed: &Weighed, monitor: &Monitor) -> Result<Self> {
        let mut rows = against_optimal(judgement, weighed, judgement.terms.max_length)?;
        let cost: Weight = rows.iter().map(|row| &row.weight * row.length).sum();
        let optimal_cost = least_cost(&rows);
        let unlimited_cost = match judgement.terms.max_length {
            Some(_) => least_cost(&against_optimal(judgement, weighed, None)?),
            None => optimal_cost.clone(),
        };
        let is_wasteful = judgement.witness.is_none() && cost > optimal_cost;
        let table = judgement.clash.is_none().then(|| table_of(judgement, weighed));
        let idle = table.as_ref().and_then(|table| lineage::idle_digit(judgement, table));
        let advice = idle.or_else(|| misplaced(judgement, &rows)).filter(|_| is_wasteful);
        rows.retain(|row| is_wasteful && row.length != row.optimal_length);
        let buildable = match (&table, weighed.spare()) {
            (None, _) => Err("It builds only prefix-free codes.".to_owned()),
            (_, Some(entry)) => {
                Err(format!("It gives no codeword to {}, which has no weight.", judgement.name(entry)))
            }
            (Some(table), None) => Ok(table),
        };
        let huffman =
            buildable.clone().and_then(|table| lineage::huffman(judgement, table, weighed.source()));
        // Pairing the nodes of each level by weight turns any optimal code into one that merging builds.
        let has_its_lengths = buildable.is_ok() && cost == unlimited_cost;
        let huffman = huffman.map_err(|why| {
            if has_its_lengths {
                format!("These are Huffman's lengths, but no order of merges gives these words. {why}")
            } else {
                why
            }
        });
        let shannon_fano =
            buildable.clone().and_then(|table| lineage::shannon_fano(judgement, table, weighed.source()));
        let reproduce = match buildable {
            Ok(table) => reproduce::find(
                table,
                weighed.scales,
                judgement.terms,
                huffman.is_ok(),
                shannon_fano.is_ok(),
                monitor,
            )?,
            Err(_) => None,
        };
        Ok(Self {
            weights: weighed.source().weights.clone(),
            symbols_per_word: weighed.source().symbols_per_word(),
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

fn least_cost(rows: &[Difference]) -> Weight {
    rows.iter().map(|row| &row.weight * row.optimal_length).sum()
}

/// Every weighted symbol, heaviest first. Among equals the shorter word meets the shorter optimal
/// length, so that a tie is not shown as a fault.
fn against_optimal(
    judgement: &Judgement,
    weighed: &Weighed,
    limit: Option<usize>,
) -> Result<Vec<Difference>> {
    let (options, source) = &weighed.scales.sources[0];
    let mut options = options.clone();
    if judgement.radix > 2 {
        options.set("radix", &judgement.radix.to_string())?;
    }
    if let Some(limit) = limit {
        options.set("max-length", &limit.to_string())?;
    }
    let best = build(source, &options)?;
    let mut lengths: Vec<u32> = source.coded_by_weight().iter().filter_map(|&id| best.length(id)).collect();
    lengths.sort_unstable();
    let mut entries: Vec<Entry> = weighed.entries.iter().flatten().copied().collect();
    entries.sort_by_key(|&entry| (Reverse(weighed.weight(entry)), judgement.word(entry).len(), entry));
    let row = |(entry, optimal_length): (Entry, u32)| Difference {
        entry,
        weight: weighed.weight(entry).clone(),
        length: judgement.word(entry).len(),
        optimal_length: optimal_length as usize,
    };
    Ok(entries.into_iter().zip(lengths).map(row).collect())
}

/// A heavier symbol with a longer word than a lighter one.
fn misplaced(judgement: &Judgement, rows: &[Difference]) -> Option<String> {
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
fn table_of(judgement: &Judgement, weighed: &Weighed) -> CodeTable {
    let mut builder = TreeBuilder::default();
    let root = builder.add(Node::default());
    for (entry, &symbol) in weighed.symbols.iter().enumerate() {
        let digits = judgement.word(entry).bytes().map(|digit| digit - b'0');
        builder.add_word(root, digits, Node::new(symbol, weighed.weight(entry).clone(), 0));
    }
    builder.sum_weights();
    let mut table = CodeTable::given(builder.finish(root));
    table.radix = judgement.radix;
    table
}
