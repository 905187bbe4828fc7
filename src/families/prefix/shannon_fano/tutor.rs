//! Asks where each group is cut.

use std::sync::Arc;

use super::cuts::{Parting, names_of, sorted, sum_of};
use super::cutting::{CutTie, cut_up};
use super::picture::cuts_so_far;
use super::typed_cut::{choices, cut_text, typed_part};
use crate::base::SymbolId;
use crate::codec::code::ties::written;
use crate::codec::exhibit::{Exhibit, View};
use crate::codec::tutoring::{Picking, Progress, Question, Reply, Tutor};
use crate::codec::{CodeTable, Options, Pick};
use crate::families::prefix::by_hand::{ByHand, PICKS};
use crate::families::prefix::tutoring::{PathReading, TableTutor};
use crate::source::Source;

pub fn tutor(code: &Arc<CodeTable>, options: &Options) -> Arc<dyn Tutor> {
    let cuts = Cuts { code: Arc::clone(code), options: options.clone() };
    TableTutor::shared(code, vec![Box::new(cuts), Box::new(PathReading(Arc::clone(code)))])
}

struct Cuts {
    code: Arc<CodeTable>,
    options: Options,
}

impl Cuts {
    /// The symbols that this question cuts, sorted.
    fn group(&self, source: &Source, index: usize) -> Vec<SymbolId> {
        sorted(source, self.code.tree.symbols_under(self.code.steps[index]))
    }

    fn parting<'a>(&self, source: &'a Source, index: usize) -> Parting<'a> {
        let tree = &self.code.tree;
        let parts = &tree[self.code.steps[index]].children;
        Parting::new(source, tree.symbols_under(parts[0]), tree.symbols_under(parts[1]))
    }

    /// The value of `picks` that keeps the earlier cuts, and then makes this one.
    fn picks_with(&self, source: &Source, step: usize, head: &[SymbolId]) -> Option<String> {
        let by_hand = ByHand::read(&self.options).ok()?;
        let choose = |tie: &CutTie| {
            if tie.step != step {
                return by_hand.pick(tie.step).filter(|_| tie.step < step);
            }
            let candidates = &tie.group[tie.candidates.clone()];
            Some(Pick::of((0..candidates.len()).filter(|&position| head.contains(&candidates[position]))))
        };
        Some(written(cut_up(source, &self.options, &by_hand, choose).ties.picked()))
    }
}

impl Tutor for Cuts {
    fn question_count(&self, _: &View) -> usize {
        self.code.steps.len()
    }

    fn question(&self, view: &View, index: usize) -> Question {
        let source = view.source;
        let group = self.group(source, index);
        let parting = self.parting(source, index);
        let total = source.weights.brief(&sum_of(source, &group), 16);
        Question {
            prompt: format!("Where is the group {{{}}} cut?", names_of(source, &group)),
            form: "the two parts, with | between".to_owned(),
            answer: cut_text(source, &group, &parting.head, &parting.tail),
            hint: format!(
                "The group weighs {total}. Add up from the top, and compare the cuts just before and just after half."
            ),
            explanation: format!("The sums differ least at {}: {}.", parting.names(), parting.sums()),
            choices: choices(source, &group),
            picks: 1,
        }
    }

    fn reply(&self, view: &View, index: usize, text: &str) -> Reply {
        let source = view.source;
        let group = self.group(source, index);
        let right = self.parting(source, index);
        if text == cut_text(source, &group, &right.head, &right.tail) {
            return Reply::Right;
        }
        let Some(part) = typed_part(source, &group, text) else {
            let form =
                "Write the two parts of this group with | between them, or the symbol after which it is cut.";
            return Reply::Unreadable(form.to_owned());
        };
        let rest: Vec<SymbolId> = group.iter().copied().filter(|symbol| !part.contains(symbol)).collect();
        let chosen = Parting::new(source, &part, &rest);
        if chosen.head == right.head || chosen.head == right.tail {
            return Reply::Right;
        }
        match chosen.fault() {
            Some(why) => Reply::Wrong(why),
            None => Reply::AlsoRight {
                remark: format!(
                    "That is one way to break the tie: {}. The work goes on from it.",
                    chosen.sums()
                ),
                setting: self.picks_with(source, index + 1, &chosen.head).map(|picks| (PICKS.key, picks)),
            },
        }
    }

    fn progress(&self, _: &View, done: usize) -> Progress {
        Progress::of_rows(done)
    }

    fn picture<'a>(&'a self, view: &'a View, done: usize, picking: &Picking) -> Option<Exhibit<'a>> {
        Some(cuts_so_far(&self.code, view.source, done, picking))
    }
}
