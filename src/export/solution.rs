//! The working that a student would show: the state after each step, and the closing sums.

use super::figures::decimal;
use crate::engine::analysis::{Analysis, Step};
use crate::engine::prefix::table::{CodeTable, Growth};
use crate::engine::prefix::tree::NodeId;
use crate::engine::source::Source;
use crate::engine::symbol::SymbolId;
use crate::engine::weights::Weight;
use crate::engine::wording::counted;

/// The largest alphabet whose state is written out at each step, which takes n² in all.
const MOST_SYMBOLS: usize = 64;

/// The longest sum that is written term by term.
const MOST_TERMS: usize = 12;

/// One line of working: a label, and items that should each stay in one piece.
pub struct Working {
    pub label: &'static str,
    pub items: Vec<String>,
}

/// The steps in order, with at most `most` of each kind.
pub fn steps(analysis: &Analysis, most: usize) -> impl Iterator<Item = Step> {
    let building = (0..analysis.build_steps()).take(most).map(Step::Build);
    building
        .chain((analysis.build_steps()..analysis.step_count()).take(most).map(|index| analysis.step(index)))
}

/// What a step leaves on the page, beside its caption.
pub fn working(analysis: &Analysis, step: Step) -> Vec<Working> {
    let source = &analysis.source;
    let (Step::Build(step), Some(code)) = (step, analysis.table()) else { return Vec::new() };
    if source.distinct > MOST_SYMBOLS {
        return Vec::new();
    }
    match (code.growth, code.step_node(step)) {
        (Growth::Merging, _) => vec![Working { label: "Forest", items: forest(code, source, step) }],
        (Growth::Cutting, Some(node)) => cuts(code, source, node),
        (Growth::Cutting | Growth::Listing, None) => {
            let leaves = code.tree.preorder().filter(|&node| code.tree[node].symbol.is_some());
            let mut leaves: Vec<NodeId> = leaves.collect();
            if code.growth == Growth::Listing {
                leaves.sort_by_key(|&node| code.tree[node].born);
            }
            vec![Working {
                label: "Order",
                items: leaves.iter().map(|&node| code.describe(source, node)).collect(),
            }]
        }
        (Growth::Listing, Some(_)) => Vec::new(),
    }
}

/// The trees that are left, in the order in which they will be taken.
fn forest(code: &CodeTable, source: &Source, step: usize) -> Vec<String> {
    code.tree.roots_at(step).iter().map(|&node| code.describe(source, node)).collect()
}

/// The cut that was made between its two neighbours, which shows that it is the most even.
fn cuts(code: &CodeTable, source: &Source, node: NodeId) -> Vec<Working> {
    let members = code.tree.symbols_under(node);
    let made = code.tree.symbols_under(code.tree[node].children[0]).len();
    let sum = |part: &[SymbolId]| part.iter().map(|&id| source.weights.get(id)).sum::<Weight>();
    let line = |cut: usize| {
        let (left, right) = (sum(&members[..cut]), sum(&members[cut..]));
        let gap = if left > right { &left - &right } else { &right - &left };
        let [left, right, gap] = [left, right, gap].map(|weight| source.weights.brief(&weight, 16));
        let item = format!("after {}: {left} against {right}, a gap of {gap}", source.name(members[cut - 1]));
        Working { label: if cut == made { "Taken" } else { "Tried" }, items: vec![item] }
    };
    (made - 1..=made + 1).filter(|cut| (1..members.len()).contains(cut)).map(line).collect()
}

/// The equations for the average length, the entropy and the efficiency.
pub fn sums(analysis: &Analysis) -> Vec<String> {
    let (source, stats) = (&analysis.source, &analysis.stats);
    let (Some(code), Some(length), Some(entropy)) = (analysis.table(), stats.average_length, stats.entropy)
    else {
        return Vec::new();
    };
    let written_out = |term: &dyn Fn(SymbolId) -> String| {
        let terms = || source.coded().into_iter().map(term).collect::<Vec<_>>().join(" + ");
        (2..=MOST_TERMS).contains(&source.distinct).then(terms)
    };
    let brief = |weight: &Weight| source.weights.brief(weight, 16);
    let spent =
        written_out(&|id| format!("{}·{}", brief(source.weights.get(id)), code.length(id).unwrap_or(0)));
    let spent = spent.map(|terms| match brief(source.weights.total()) {
        total if total == "1" => format!(" = {terms}"),
        total if total.contains('/') => format!(" = ({terms}) / ({total})"),
        total => format!(" = ({terms}) / {total}"),
    });
    let share = |p: f64| decimal(if p > 0.0 { -p * p.log2() } else { 0.0 }, 4);
    let shares = written_out(&|id| share(source.probability(id))).map(|terms| format!(" = {terms}"));
    let (l, h) = (decimal(length, 4), decimal(entropy, 4));
    let mut lines = vec![
        format!("L = Σ p·l{} = {l} bits a symbol", spent.unwrap_or_default()),
        format!("H = −Σ p·log2 p{} = {h} bits a symbol", shares.unwrap_or_default()),
    ];
    lines.extend(
        stats
            .efficiency
            .map(|share| format!("Efficiency = H / L = {h} / {l} = {}%", decimal(share * 100.0, 1))),
    );
    if let Some(payload) = stats.payload_bits {
        lines.push(format!("Payload = Σ count·l = {}", counted(payload, "bit")));
    }
    lines
}
