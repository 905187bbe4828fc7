//! Asks for Huffman's merges, and says why another is wrong.

use std::sync::Arc;

use super::canonical;
use super::merging::{MergeTie, NUMBERS, merge};
use crate::base::listed;
use crate::codec::code::ties::written;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::codec::{CodeTable, NodeId, Options, Pick};
use crate::families::prefix::by_hand::{ByHand, PICKS};
use crate::families::prefix::tutoring::{Assigning, PathReading, TableTutor, WaitingTrees, ask_merge};
use crate::source::{Source, Weight};

pub fn tutor(code: &Arc<CodeTable>, options: &Options) -> Arc<dyn Tutor> {
    let merges = Merges { code: Arc::clone(code), options: options.clone() };
    let words: Box<dyn Tutor> = match code.merged {
        None => Box::new(PathReading(Arc::clone(code))),
        Some(_) => Box::new(Assigning { code: Arc::clone(code), rule: &canonical::WORD_RULE }),
    };
    TableTutor::shared(code, vec![Box::new(merges), words])
}

struct Merges {
    code: Arc<CodeTable>,
    options: Options,
}

impl Merges {
    /// The trees stand in the order of their earliest symbols, which tells nothing of their weights.
    fn forest<'a>(&'a self, source: &'a Source, done: usize) -> WaitingTrees<'a> {
        let code = self.code.merged.as_deref().unwrap_or(&self.code);
        let tree = &code.tree;
        let mut roots = Vec::new();
        for leaf in source.coded().into_iter().filter_map(|symbol| tree.node_of(symbol)) {
            let made = tree.ancestry(leaf).take_while(|&node| tree[node].born as usize <= done);
            let root = made.last().unwrap_or(leaf);
            if !roots.contains(&root) {
                roots.push(root);
            }
        }
        WaitingTrees { code, source, roots, done }
    }

    /// The value of `picks` that keeps the earlier merges, and then merges these nodes.
    fn picks_with(&self, source: &Source, step: usize, chosen: &[NodeId]) -> Option<String> {
        let by_hand = ByHand::read(&self.options).ok()?;
        let choose = |tie: &MergeTie| {
            if tie.step != step {
                return by_hand.pick(tie.step).filter(|_| tie.step < step);
            }
            let is_chosen = |&position: &usize| chosen.contains(&(tie.candidates[position].node as NodeId));
            Some(Pick::of((0..tie.candidates.len()).filter(is_chosen)))
        };
        Some(written(merge(source, &self.options, &by_hand, choose).ties.picked()))
    }
}

impl Tutor for Merges {
    fn question_count(&self, _: &View) -> usize {
        self.code.merged.as_deref().unwrap_or(&self.code).steps.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let forest = self.forest(view.source, index);
        let merged = forest.next_merge();
        let number = NUMBERS[merged.len() - 2];
        let dummies = match usize::from(forest.code.radix) - merged.len() {
            0 => "",
            1 => " A dummy of weight 0 fills up this first merge.",
            _ => " Dummies of weight 0 fill up this first merge.",
        };
        Question {
            prompt: format!("Which {number} trees are merged next?{dummies}"),
            hint: "Look for the least weights. A merged tree counts with its sum, just as a symbol does."
                .to_owned(),
            explanation: format!("Merge the {number} lightest: {}.", forest.sum(&merged)),
            ..ask_merge(&forest)
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let forest = self.forest(view.source, index);
        let readings = match forest.readings(text) {
            Ok(readings) => readings,
            Err(reply) => return reply,
        };
        let merged = forest.next_merge();
        if readings.iter().any(|chosen| chosen.iter().all(|node| merged.contains(node))) {
            return Reply::Right;
        }
        let least = sorted_weights(forest.code, &merged);
        let Some(chosen) = readings.iter().find(|chosen| sorted_weights(forest.code, chosen) == least) else {
            let newest = forest.code.step_node(index);
            return Reply::Wrong(wrong_merge(forest.code, view.source, &forest.roots, &readings[0], newest));
        };
        Reply::AlsoRight {
            remark: format!(
                "That is one way to break the tie: {}. The work goes on from it.",
                forest.sum(chosen)
            ),
            setting: self.picks_with(view.source, index + 1, chosen).map(|picks| (PICKS.key, picks)),
        }
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress::of_rows(done)
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        Some(self.forest(view.source, done).picture("Trees", picking))
    }
}

pub fn sorted_weights<'a>(code: &'a CodeTable, nodes: &[NodeId]) -> Vec<&'a Weight> {
    let mut weights: Vec<&Weight> = nodes.iter().map(|&node| &code.tree[node].weight).collect();
    weights.sort_unstable();
    weights
}

/// Why the `chosen` of the `waiting` trees are not merged: they are not the lightest. `newest` is the tree that
/// the merge before has made.
pub fn wrong_merge(
    code: &CodeTable,
    source: &Source,
    waiting: &[NodeId],
    chosen: &[NodeId],
    newest: Option<NodeId>,
) -> String {
    let tree = &code.tree;
    let count = chosen.len();
    let mut rising = waiting.to_vec();
    // Of equally heavy trees the chosen come first, so that no tie is blamed. Then come those of the repaired step.
    let merged_at = |node: NodeId| tree[node].parent.map(|parent| tree[parent].born);
    rising.sort_by_key(|node| (&tree[*node].weight, !chosen.contains(node), merged_at(*node)));
    let names = |nodes: &[NodeId]| listed(nodes.iter().map(|&node| code.describe(source, node)), 3);
    let remedy = format!("The {} lightest are {}.", NUMBERS[count - 2], names(&rising[..count]));
    let passed_over = rising.iter().copied().find(|node| !chosen.contains(node));
    let heaviest = rising.iter().copied().rfind(|node| chosen.contains(node));
    let (Some(passed_over), Some(heaviest)) = (passed_over, heaviest) else { return remedy };
    let is_merged = |node: NodeId| tree[node].symbol.is_none();
    let are_chosen = |nodes: &[NodeId]| sorted_weights(code, nodes) == sorted_weights(code, chosen);

    // One who leaves the new sum at the light end of the list merges it again at once.
    if Some(heaviest) == newest && are_chosen(&[&rising[..count - 1], &[heaviest]].concat()) {
        let [sum, lighter] = [heaviest, passed_over].map(|node| code.describe(source, node));
        return format!("The new sum {sum} must be sorted back in, for {lighter} is lighter. {remedy}");
    }
    // One who puts the sums aside goes on with the lightest symbols.
    let symbols: Vec<NodeId> = rising.iter().copied().filter(|&node| !is_merged(node)).take(count).collect();
    if is_merged(passed_over) && are_chosen(&symbols) {
        let [sum, heavier] = [passed_over, heaviest].map(|node| code.describe(source, node));
        return format!("The sum {sum} must be sorted back in, for it is lighter than {heavier}. {remedy}");
    }
    if waiting.len() >= 2 * count && are_chosen(&rising[rising.len() - count..]) {
        return format!("{} are the heaviest, and merging starts at the other end. {remedy}", names(chosen));
    }
    let [heavier, lighter] = [heaviest, passed_over].map(|node| code.describe(source, node));
    format!("{heavier} has to wait, for {lighter} is lighter. {remedy}")
}
