//! Judges a code table that is handed in: one that was to be built, or to be completed.

mod completed;
mod cuts;
mod merges;
mod typed_table;

use typed_table::TypedTable;

use super::verdict::Verdict;
use crate::analysis::Analysis;
use crate::base::{Error, Result, listed};
use crate::codec::table::slips::shown;
use crate::codec::tutoring::Grade;
use crate::codec::{CodeTable, Growth};
use crate::source::Source;
use crate::study::problem::{Goal, Problem};

pub fn judge(problem: &Problem, solution: &Analysis, typed: &str) -> Result<Verdict> {
    let source = &solution.source;
    let Some(code) = solution.table() else {
        return Err(Error::usage(format!("{} builds no code table", solution.description.name)));
    };
    let is_completed = problem.goal == Goal::CompleteCode;
    let is_asked = |symbol| {
        if is_completed { source.completed.contains(&symbol) } else { code.length(symbol).is_some() }
    };
    let asked: Vec<_> = source.order.iter().copied().filter(|&symbol| is_asked(symbol)).collect();
    let table = TypedTable::read(typed, source, code, &asked)?;
    let has_forks_as_steps = source.distinct > 1 && code.merged.is_none();
    let mut grade = match code.growth {
        _ if is_completed => completed::grade(code, source, &table),
        Growth::Merging if has_forks_as_steps => grade_merges(code, source, &table),
        Growth::Cutting if has_forks_as_steps => grade_cuts(code, source, &table),
        _ => return Err(Error::usage("only a table that is built by merges or cuts is marked")),
    };
    if let Some(mistake) = grade.mistake.as_mut().filter(|_| table.is_unnamed) {
        mistake.why.push_str(" Codewords without symbols are taken in the order of the question.");
    }
    let is_own = asked.iter().all(|&symbol| table.word(symbol) == code.word(symbol).as_deref());
    let reproduce = (is_own && grade.is_correct()).then(|| problem.request.options.clone());
    Ok(Verdict::new(grade, reproduce))
}

/// Any code that Huffman's merges can build is right, and so is the canonical code for its lengths.
fn grade_merges(code: &CodeTable, source: &Source, table: &TypedTable) -> Grade {
    let step_count = code.steps.len();
    let Some(mut mistake) = merges::first_mistake(source, code.radix, table) else {
        return Grade::right(step_count);
    };
    let is_optimal =
        table.is_prefix_code(source) && table.cost(source) == merges::least_cost(source, code.radix);
    if is_optimal && table.is_canonical(source) {
        let note = "These are the canonical words for Huffman's lengths.".to_owned();
        return Grade { notes: vec![note], ..Grade::right(step_count) };
    }
    let is_right = |table: &TypedTable| merges::first_mistake(source, code.radix, table).is_none();
    if let Some(why) = flaw(code, source, table, is_right) {
        mistake.why = why;
    } else if is_optimal {
        mistake.why.insert_str(0, "The code is as short as Huffman's, but no order of merges builds it. ");
    } else if cuts::first_mistake(source, table).is_none() {
        mistake.why.insert_str(0, "This is the tree that Shannon–Fano's cuts give. ");
    }
    Grade::wrong(step_count, mistake)
}

/// Any code that Shannon–Fano's cuts can build is right.
fn grade_cuts(code: &CodeTable, source: &Source, table: &TypedTable) -> Grade {
    let step_count = code.steps.len();
    let Some(mut mistake) = cuts::first_mistake(source, table) else { return Grade::right(step_count) };
    if let Some(why) = flaw(code, source, table, |table| cuts::first_mistake(source, table).is_none()) {
        mistake.why = why;
    } else if merges::first_mistake(source, 2, table).is_none() {
        mistake.why.insert_str(0, "This is the tree that Huffman's merges give. ");
    }
    Grade::wrong(step_count, mistake)
}

/// What keeps a wrong table from being any tree that merges or cuts build.
fn flaw(
    code: &CodeTable,
    source: &Source,
    table: &TypedTable,
    is_right: impl Fn(&TypedTable) -> bool,
) -> Option<String> {
    let missing = table.missing(source);
    if !missing.is_empty() {
        let verb = if missing.len() == 1 { "has" } else { "have" };
        return Some(format!("{} {verb} no codeword.", listed(missing.iter().map(|&id| source.name(id)), 5)));
    }
    let entry =
        |symbol| format!("{}={}", source.name(symbol), shown(code, table.word(symbol).unwrap_or_default()));
    if is_right(&table.backwards()) {
        return Some("The tree is right, but its codewords are read from the leaves up. Read each from the root down to its leaf.".to_owned());
    }
    let tree = table.code(source, code.radix).tree;
    if let Some((short, long)) = tree.clash() {
        let relation =
            if table.word(short) == table.word(long) { "is the same word as" } else { "is the start of" };
        return Some(format!("{} {relation} {}, so the code is not prefix-free.", entry(short), entry(long)));
    }
    let fork = tree.preorder().find(|&node| tree[node].children.len() == 1)?;
    let digit = tree[tree[fork].children[0]].digit.to_string();
    let (digit, noun) = (shown(code, &digit), code.digit_noun());
    Some(match tree.path(fork).as_str() {
        "" => format!("Every codeword starts with {digit}, so that {noun} can be dropped."),
        start => format!(
            "Only {digit} ever follows {}, so {} could be a {noun} shorter. Every fork of the tree has two branches.",
            shown(code, start),
            tree.members(source, fork)
        ),
    })
}
