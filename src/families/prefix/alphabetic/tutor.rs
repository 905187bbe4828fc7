//! Asks for the merges of neighbours that find the depths, and then for the words at those depths.

use std::sync::Arc;

use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::codec::{CodeTable, NodeId, Options};
use crate::families::prefix::tutoring::{Assigning, TableTutor, WaitingTrees, WordRule, ask_merge};
use crate::source::Source;

static WORD_RULE: WordRule = WordRule {
    title: "Depths, in table order",
    hint: "Take the least word of this length that comes after the last one, and does not start with it.",
    explain,
    slip: |_, _, _| None,
};

pub fn tutor(code: &Arc<CodeTable>, _: &Options) -> Arc<dyn Tutor> {
    let words = Assigning { code: Arc::clone(code), rule: &WORD_RULE };
    TableTutor::shared(code, vec![Box::new(NeighbourMerges(Arc::clone(code))), Box::new(words)])
}

fn explain(code: &CodeTable, source: &Source, index: usize) -> String {
    let symbol = source.coded()[index];
    format!(
        "{} has depth {}, and the leftmost free place at that depth is {}.",
        source.name(symbol),
        code.length(symbol).unwrap_or(0),
        code.short_word(symbol)
    )
}

struct NeighbourMerges(Arc<CodeTable>);

impl NeighbourMerges {
    /// The row of trees. Each merged one has moved towards the start, past all that are lighter.
    fn forest<'a>(&'a self, source: &'a Source, done: usize) -> WaitingTrees<'a> {
        let code = self.0.merged.as_deref().unwrap_or(&self.0);
        let tree = &code.tree;
        let mut roots: Vec<NodeId> = source.coded().into_iter().filter_map(|id| tree.node_of(id)).collect();
        for &fork in &code.steps[..done] {
            let mut place = roots.iter().position(|&root| tree[root].parent == Some(fork)).unwrap_or(0);
            roots.drain(place..place + 2);
            while place > 0 && tree[roots[place - 1]].weight < tree[fork].weight {
                place -= 1;
            }
            roots.insert(place, fork);
        }
        WaitingTrees { code, source, roots, done }
    }
}

/// Why the pair at this place of the row may be merged, or why not.
fn comparison(forest: &WaitingTrees, place: usize) -> String {
    let describe = |node: NodeId| forest.code.describe(forest.source, node);
    let first = forest.roots[place];
    let Some(&after) = forest.roots.get(place + 2) else { return "no tree comes after the pair".to_owned() };
    let relation = if forest.weight(first) <= forest.weight(after) { "no heavier" } else { "heavier" };
    format!("{} is {relation} than {} after the pair", describe(first), describe(after))
}

fn places(forest: &WaitingTrees, nodes: &[NodeId]) -> Vec<usize> {
    (0..forest.roots.len()).filter(|&place| nodes.contains(&forest.roots[place])).collect()
}

impl Tutor for NeighbourMerges {
    fn question_count(&self, view: &View) -> usize {
        view.source.distinct - 1
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let forest = self.forest(view.source, index);
        let merged = forest.next_merge();
        let reason = comparison(&forest, places(&forest, &merged)[0]);
        Question {
            prompt: "Which two neighbours are merged next? Take the topmost pair whose first tree is no heavier \
                     than the tree after the pair."
                .to_owned(),
            hint: "Compare the first tree with the third, then the second with the fourth, and so on. If no pair \
                   passes, take the last."
                .to_owned(),
            explanation: format!("Merge {}, for {reason}.", forest.sum(&merged)),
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
        let right = places(&forest, &merged);
        if readings.iter().any(|chosen| places(&forest, chosen) == right) {
            return Reply::Right;
        }
        let chosen = places(&forest, &readings[0]);
        let cause = if chosen[1] != chosen[0] + 1 {
            "These two are no neighbours".to_owned()
        } else if chosen[0] < right[0] {
            comparison(&forest, chosen[0])
        } else {
            "An earlier pair passes the test".to_owned()
        };
        Reply::Wrong(format!("{cause}. Merge {}.", forest.sum(&merged)))
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress::of_rows(done)
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        let exhibit = self.forest(view.source, done).picture("Row of trees", picking);
        Some(exhibit.footer("a sum moves up past lighter trees"))
    }
}
