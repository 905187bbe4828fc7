//! The working that a student would show: the state after each step, and the closing sums.

use super::figures::{decimal, percent};
use crate::analysis::Analysis;
use crate::base::{SymbolId, trimmed_decimal};
use crate::codec::{CodeTable, Growth, MAX_WORKED_SYMBOLS, NodeId, SolutionStep};
use crate::source::{Source, Weight};

/// The longest sum that is written term by term.
const MAX_TERMS: usize = 12;

/// One line of working: a label, and items that should each stay in one piece.
pub struct WorkingLine {
    pub label: &'static str,
    pub items: Vec<String>,
}

/// The steps in order, with at most `most` of each kind.
pub fn steps(analysis: &Analysis, most: usize) -> impl Iterator<Item = SolutionStep> {
    let built = if analysis.decoding.is_some() { 0 } else { analysis.build_steps() };
    let building = (0..built).take(most).map(SolutionStep::Build);
    building.chain((built..analysis.step_count()).take(most).map(|index| analysis.step(index)))
}

/// The lines that are written under a step's caption.
pub fn working(analysis: &Analysis, step: SolutionStep) -> Vec<WorkingLine> {
    let source = &analysis.source;
    let (SolutionStep::Build(step), Some(code)) = (step, analysis.table()) else { return Vec::new() };
    if source.distinct > MAX_WORKED_SYMBOLS {
        return Vec::new();
    }
    match (code.growth, code.step_node(step)) {
        (Growth::Merging, _) => vec![WorkingLine { label: "Forest", items: forest(code, source, step) }],
        // The lengths come from Huffman's merges here, so there are no cuts to compare.
        (Growth::Cutting, Some(_)) if code.merged.is_some() => Vec::new(),
        (Growth::Cutting, Some(node)) => cuts(code, source, node),
        (Growth::Cutting | Growth::Listing, None) => {
            let leaves = code.tree.preorder().filter(|&node| code.tree[node].symbol.is_some());
            let mut leaves: Vec<NodeId> = leaves.collect();
            if code.growth == Growth::Listing {
                leaves.sort_by_key(|&node| code.tree[node].born);
            }
            let items = leaves.iter().map(|&node| code.describe(source, node)).collect();
            let mut lines =
                code.merged.as_ref().map(|merged| finding_lengths(code, merged, source)).unwrap_or_default();
            lines.push(WorkingLine { label: "Order", items });
            lines
        }
        (Growth::Listing, Some(_)) => Vec::new(),
    }
}

/// Each merge, the lengths that they come to, and those within the limit if it changes any.
fn finding_lengths(code: &CodeTable, merged: &CodeTable, source: &Source) -> Vec<WorkingLine> {
    let merge = |node: NodeId| {
        let parts = merged.tree[node].children.iter().map(|&child| merged.describe(source, child));
        let sum = source.weights.brief(&merged.tree[node].weight, 16);
        WorkingLine {
            label: "Merge",
            items: vec![format!("{} = {sum}", parts.collect::<Vec<_>>().join(" + "))],
        }
    };
    let lengths = |code: &CodeTable| -> Vec<String> {
        let item = |id| Some(format!("{}: {}", source.name(id), code.length(id)?));
        source.coded().into_iter().filter_map(item).collect()
    };
    let mut lines: Vec<WorkingLine> = (1..).map_while(|step| merged.step_node(step)).map(merge).collect();
    let found = lengths(merged);
    let kept = lengths(code);
    let limited = (kept != found).then_some(WorkingLine { label: "Limited", items: kept });
    lines.push(WorkingLine { label: "Lengths", items: found });
    lines.extend(limited);
    lines
}

/// The trees that are left, in the order in which they will be taken.
fn forest(code: &CodeTable, source: &Source, step: usize) -> Vec<String> {
    code.tree.roots_at(step).iter().map(|&node| code.describe(source, node)).collect()
}

/// The cut that was made and the one on each side of it, to show that it is the most even.
fn cuts(code: &CodeTable, source: &Source, node: NodeId) -> Vec<WorkingLine> {
    let members = code.tree.symbols_under(node);
    let made = code.tree.symbols_under(code.tree[node].children[0]).len();
    let sum = |part: &[SymbolId]| part.iter().map(|&id| source.weights.get(id)).sum::<Weight>();
    let line = |cut: usize| {
        let (left, right) = (sum(&members[..cut]), sum(&members[cut..]));
        let gap = if left > right { &left - &right } else { &right - &left };
        let [left, right, gap] = [left, right, gap].map(|weight| source.weights.brief(&weight, 16));
        let item = format!("after {}: {left} against {right}, a gap of {gap}", source.name(members[cut - 1]));
        WorkingLine { label: if cut == made { "Taken" } else { "Tried" }, items: vec![item] }
    };
    (made - 1..=made + 1).filter(|cut| (1..members.len()).contains(cut)).map(line).collect()
}

/// The equations for the average length, the entropy and the efficiency.
pub fn sums(analysis: &Analysis) -> Vec<String> {
    let source = &analysis.source;
    let stats = &analysis.stats;
    let (Some(code), Some(length), Some(entropy)) = (analysis.table(), stats.average_length, stats.entropy)
    else {
        return Vec::new();
    };
    let brief = |weight: &Weight| source.weights.brief(weight, 16);
    let spent = length_terms(source, code).map(|terms| match brief(source.weights.total()) {
        total if total == "1" => format!(" = {terms}"),
        total if total.contains('/') => format!(" = ({terms}) / ({total})"),
        total => format!(" = ({terms}) / {total}"),
    });
    let shares = entropy_terms(source.singles()).map(|terms| format!(" = {terms}"));
    let spent = spent.unwrap_or_default();
    let shares = shares.unwrap_or_default();
    let l = decimal(length, 4);
    let h = decimal(entropy, 4);
    let digit = code.digit_noun();
    let mut lines = match &source.blocks {
        Some(blocks) => {
            let each = decimal(length * blocks.mean_size, 4);
            let size = block_size(blocks.mean_size);
            vec![
                format!("Σ p·l{spent} = {each} {digit}s a block"),
                format!("L = {each} / {size} = {l} {digit}s a symbol"),
                format!("H = −Σ p·log2 p{shares} = {h} bits a symbol, with the p of single symbols"),
            ]
        }
        None => vec![
            format!("L = Σ p·l{spent} = {l} {digit}s a symbol"),
            format!("H = −Σ p·log2 p{shares} = {h} bits a symbol"),
        ],
    };
    let in_bits = |length: &str| match code.radix {
        2 => length.to_owned(),
        radix => format!("({length} · log2 {radix})"),
    };
    let (mut bound, mut bits) = ("H", h);
    if let Some(blocks) = stats.blocks {
        (bound, bits) = ("Hb", decimal(blocks.entropy, 4));
        let each = decimal(blocks.entropy * source.symbols_per_word(), 4);
        let size = block_size(source.symbols_per_word());
        lines.push(format!("Hb = {each} / {size} = {bits} bits a symbol, with the p of the blocks"));
    }
    lines.extend(stats.shown_efficiency().map(|share| {
        format!("Efficiency = {bound} / {} = {bits} / {} = {}", in_bits("L"), in_bits(&l), percent(share))
    }));
    lines
}

/// The sum of weight times length, written out.
pub fn length_terms(source: &Source, code: &CodeTable) -> Option<String> {
    written_out(source, |id| {
        format!("{}·{}", source.weights.brief(source.weights.get(id), 16), code.length(id).unwrap_or(0))
    })
}

/// The sum of −p·log2 p, written out.
pub fn entropy_terms(source: &Source) -> Option<String> {
    let share = |p: f64| decimal(if p > 0.0 { -p * p.log2() } else { 0.0 }, 4);
    written_out(source, |id| share(source.probability(id)))
}

/// A short last block makes the mean size a fraction.
fn block_size(mean: f64) -> String {
    trimmed_decimal(&decimal(mean, 4)).to_owned()
}

/// A sum over the symbols term by term, if it is short enough to read.
fn written_out(source: &Source, term: impl Fn(SymbolId) -> String) -> Option<String> {
    let terms = || source.coded().into_iter().map(term).collect::<Vec<_>>().join(" + ");
    (2..=MAX_TERMS).contains(&source.distinct).then(terms)
}
