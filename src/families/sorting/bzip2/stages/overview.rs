//! A block after each of its stages: as the working of the whole run, and as lines beneath a stage's picture.

use super::record::{BlockMoment, Bzip2Run};
use super::sizes::{BlockForm, STAGES};
use crate::base::{SymbolId, counted, grouped};
use crate::codec::exhibit::Align::{Left, Right};
use crate::codec::exhibit::{Exhibit, Shape, Span, View};
use crate::codec::recording::{Value, Working, WorkingRow};

/// How many places, symbols or codewords a cell of the working holds.
const MAX_LISTED: usize = 256;
/// The longest block that has the lines, and how many items each of them holds.
const MAX_FOLLOWED: usize = 24;

/// The stages in the order in which they run, each with the form that it hands on.
fn stages_in_turn(run: &Bzip2Run) -> [(&'static str, BlockForm); 5] {
    let mut stages = STAGES.map(|(name, before, after)| (name, if run.is_reading { before } else { after }));
    if run.is_reading {
        stages.reverse();
    }
    stages
}

/// The first items of a form, with blanks between them.
fn listed(moment: BlockMoment, form: BlockForm, most: usize) -> String {
    let count = form.count(moment);
    let items: Vec<String> = (0..count.min(most)).map(|index| form.item(moment, index)).collect();
    items.join(" ") + if count > most { " …" } else { "" }
}

/// Adds a line for each stage beneath the picture of the one that is named, if the block is short.
pub fn beneath<'a>(moment: BlockMoment<'a>, stage: &str, mut exhibit: Exhibit<'a>) -> Option<Exhibit<'a>> {
    if moment.recorded.text.len() <= MAX_FOLLOWED {
        let line = |(name, form): (&str, BlockForm)| {
            let heading = format!("{name:8}");
            let heading = if name == stage { Span::accent(heading) } else { Span::muted(heading) };
            vec![heading, Span::plain(listed(moment, form, MAX_FOLLOWED))]
        };
        let lines = Shape::Lines(stages_in_turn(moment.run).map(line).into());
        // They come before any remark, which gives way to them where rows are short.
        exhibit.shapes.splice(1..1, [Shape::Gap, lines.spare()]);
    }
    moment.placed(exhibit)
}

/// For each block, a row for each stage.
pub fn working<'a>(run: &'a Bzip2Run, view: &'a View) -> Working<'a> {
    let row = move |index: usize| {
        let moment = run.moment_of(view, run.blocks[index / STAGES.len()].start.token);
        let (name, form) = stages_in_turn(run)[index % STAGES.len()];
        let values = vec![
            Value::text(moment.recorded.start.index + 1),
            Value::text(name),
            Value::text(size(moment, form)),
            output(moment, form),
        ];
        WorkingRow { values, token: None }
    };
    let columns = [("block", Right), ("stage", Left), ("size", Right), ("output", Left)];
    Working::new("Stage by stage", &columns, stages_done(run, view), row).spare(&["block", "size"])
}

/// An encoder has been through all stages of a block before it writes anything of it. A decoder has not.
fn stages_done(run: &Bzip2Run, view: &View) -> usize {
    let started = run.blocks.partition_point(|block| block.start.token <= view.written);
    let Some(earlier) = started.checked_sub(1) else { return 0 };
    let last = run.moment_of(view, run.blocks[earlier].start.token);
    let own = if last.text_known() == last.recorded.text.len() {
        STAGES.len()
    } else if last.symbols_done() == last.recorded.block.symbols.len() {
        // Only the walk and the runs are left.
        STAGES.len() - 2
    } else {
        0
    };
    earlier * STAGES.len() + own
}

/// Here the codewords count with the block's header.
fn size(moment: BlockMoment, form: BlockForm) -> String {
    match form {
        BlockForm::Codewords => counted(moment.recorded.bits.end - moment.recorded.bits.start, "bit"),
        BlockForm::Symbols => form.size(moment),
        _ => format!("{} B", grouped(form.count(moment))),
    }
}

fn output(moment: BlockMoment, form: BlockForm) -> Value {
    let BlockMoment { recorded, view, names, .. } = moment;
    match form {
        BlockForm::Bytes => Value::excerpt(view.input, recorded.bytes()),
        BlockForm::Text => names.values(recorded.text.iter().map(|&byte| SymbolId::from(byte))),
        BlockForm::Column => {
            let column = (0..recorded.text.len()).map(|row| SymbolId::from(recorded.last_byte(row)));
            let row = recorded.block.row;
            let shown = Span::plain(format!("{row}:{}", names.text(column.clone(), 40)));
            Value::text(format!("{row}:{}", names.values(column).exact())).shown_as(shown)
        }
        _ => Value::text(listed(moment, form, MAX_LISTED)),
    }
}
