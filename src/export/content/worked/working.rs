//! The working: the model that it starts from, the tables that a student writes, and one step in words.

use std::cmp::Reverse;
use std::collections::HashSet;
use std::io;

use num_traits::Zero;

use super::construction::{self, WorkingTable};
use super::{limits, question};
use crate::base::SymbolId;
use crate::codec::exhibit::{Align, Grid, Shape, View};
use crate::codec::recording::{Place, Stage, Working};
use crate::codec::{CodeTable, SolutionStep};
use crate::export::content::markup::Markup;
use crate::export::content::tables::{self, USUAL_DIGITS};
use crate::export::content::{ReportCell, ReportTable};
use crate::export::report::Report;
use crate::export::section::Section;

/// The step that serves as an example is among so many first ones.
const EXAMPLE_TURNS: usize = 12;

/// Of a longer table to start from, only the rows of the message's symbols are written.
const MAX_STARTING_ROWS: usize = 40;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let view = report.view();
    match (analysis.table(), &analysis.decoding) {
        (Some(_), Some(_)) => {
            markup
                .paragraph("", "Read the text from the left until it makes a codeword, and start again.")?;
            stages(report, &view, markup)?;
        }
        (Some(code), None) => {
            markup.paragraph("", &analysis.how())?;
            building(report, code, &view, markup)?;
        }
        (None, _) => {
            markup.paragraph("", &analysis.how())?;
            model(report, markup)?;
            stages(report, &view, markup)?;
            field_codes(report, markup)?;
        }
    }
    if report.has(Section::Steps) { Ok(()) } else { in_words(report, &view, markup) }
}

/// The working of the run or of the report's stage, without the model. A wide one comes in several parts.
pub fn main_tables<'a>(report: Report<'a>, view: &'a View, width: usize) -> Vec<ReportTable<'a>> {
    let code = report.analysis.table().filter(|_| report.analysis.decoding.is_none());
    let laid_out = code.map(|code| construction::laid_out(report, code, width)).unwrap_or_default();
    if laid_out.is_empty() {
        return report.working(view).map(|working| table_of(report, working, view)).into_iter().collect();
    }
    laid_out.into_iter().flat_map(|table| table.parts).collect()
}

fn building(report: Report, code: &CodeTable, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
    let source = &report.analysis.source;
    if report.full && source.distinct > 0 && !source.has_assumed_weights {
        markup.captioned_table("Frequencies", &tables::frequencies(report).without_blank_columns())?;
    }
    let mut tables = construction::laid_out(report, code, markup.table_width());
    if let Some(mut working) = report.working(view).filter(|_| tables.is_empty()) {
        // Merges that only find the lengths come before the first step.
        if let Some(done) = report.unfinished_build().filter(|_| code.merged.is_none()) {
            working.row_count = working.row_count.min(done);
        }
        if working.row_count > 0 {
            let caption = working.title.to_owned();
            let legend = construction::fallback_reason(report, code).unwrap_or_default();
            tables.push(WorkingTable { caption, legend, parts: vec![table_of(report, working, view)] });
        }
    }
    for table in tables {
        markup.caption(&table.caption)?;
        if !table.legend.is_empty() {
            markup.legend(&table.legend)?;
        }
        for part in &table.parts {
            markup.table(part)?;
            markup.left_out(part.left_out)?;
        }
    }
    Ok(())
}

/// The view before the first step.
fn start<'a>(report: Report<'a>) -> View<'a> {
    View { written: 0, ..report.analysis.view() }
}

/// What the steps start from: the table that is made of the weights, and any that they add rows to.
fn model(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let view = start(report);
    let Some(stage) = analysis.stages().first() else { return Ok(()) };
    if analysis.uses_weights()
        && let Some(exhibit) = stage.exhibit_at(Place::Left, &view)
    {
        for shape in exhibit.shapes {
            if let Shape::Table(table) = shape {
                let shown = limits::shown_rows(report, table.row_count);
                let table = tables::exhibited(table, shown).without_blank_columns();
                markup.captioned_table(&exhibit.title, &table)?;
            }
        }
    }
    let finished = analysis.view();
    for (first, last) in stage.workings(&view).zip(stage.workings(&finished)).skip(1) {
        if first.row_count > 0 && first.row_count != last.row_count {
            starting_table(report, first, &view, markup)?;
        }
    }
    Ok(())
}

fn starting_table(report: Report, working: Working, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
    let mut caption = format!("{} at the start", working.title);
    let row_count = working.row_count;
    let mut table = tables::exhibited(working.table(view), row_count);
    if row_count > report.most(MAX_STARTING_ROWS) {
        let source = &report.analysis.source;
        let counts = source.input_or_empty().message.counts();
        let used = (0..).zip(counts).filter(|(_, count)| **count > 0);
        let names: HashSet<String> = used.map(|(id, _)| source.name(id)).collect();
        // Numbers stand on the right, and one that looks like a symbol is not meant.
        let names_symbol = |row: &[ReportCell]| {
            let mut cells = row.iter().zip(&table.columns);
            cells.any(|(cell, (_, align))| *align == Align::Left && names.contains(cell.text()))
        };
        let needed = table.rows().enumerate().filter(|(_, row)| names_symbol(row));
        let places: Vec<usize> = needed.map(|(place, _)| place).collect();
        table = table.rows_at(places);
        let shown = limits::shown_rows(report, table.row_count());
        table = table.first_rows(shown);
        caption += ", where the message needs it";
    }
    markup.captioned_table(&caption, &table.without_blank_columns())
}

/// The grids and the tables of each stage. Grids that follow each other stand together.
fn stages(report: Report, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
    let start = start(report);
    let mut grids = Vec::new();
    for stage in report.analysis.stages() {
        let grid = last_grid(stage, view).filter(|_| report.tokens_written() > 0);
        let has_grid = grid.is_some();
        match grid {
            // An encoder has written this grid already, and now reads it along the path.
            Some(Grid { title, cells, path: Some(path), .. }) if !view.is_decoding => {
                write_grids(&mut grids, markup)?;
                let numbers: Vec<&str> =
                    path.cells[..path.followed].iter().map(|&cell| &*cells[cell].text).collect();
                let rest = if path.followed < cells.len() { " (the rest are 0)" } else { "" };
                markup.caption(&title)?;
                markup.paragraph("", (numbers.join(" ") + rest).trim_start())?;
            }
            grid => grids.extend(grid),
        }
        for (place, (working, at_start)) in stage.workings(view).zip(stage.workings(&start)).enumerate() {
            // A further table that grows with the steps holds what the first has shown already.
            let repeats_first = place > 0 && at_start.row_count != working.row_count;
            let repeats_grids = has_grid && view.trace.len() == 1;
            if working.row_count > 0 && (report.full || !(repeats_first || repeats_grids)) {
                write_grids(&mut grids, markup)?;
                markup.captioned_table(working.title, &table_of(report, working, view))?;
            }
        }
    }
    write_grids(&mut grids, markup)
}

/// Writes those that have gathered.
fn write_grids(grids: &mut Vec<Grid>, markup: &mut dyn Markup) -> io::Result<()> {
    if grids.is_empty() { Ok(()) } else { markup.grids(&std::mem::take(grids)) }
}

/// The earlier grids of an exhibit are those of earlier stages.
fn last_grid(stage: &Stage, view: &View) -> Option<Grid> {
    let exhibit = stage.is_written_out.then(|| stage.exhibit(view))??;
    let Shape::Grids(grids) = exhibit.shapes.first()? else { return None };
    let grid = grids.last()?;
    let is_named = grid.title.to_lowercase().contains(&exhibit.title.to_lowercase());
    let title = if is_named { exhibit.title.clone() } else { format!("{}: {}", exhibit.title, grid.title) };
    Some(Grid { title, ..grid.clone() })
}

fn table_of<'a>(report: Report, working: Working<'a>, view: &'a View) -> ReportTable<'a> {
    let shown = limits::shown_rows(report, working.row_count);
    tables::exhibited(working.table(view), shown).without_blank_columns()
}

/// The codes that the tokens' fields are written in.
fn field_codes(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    if report.full {
        for (caption, table) in tables::of_field_codes(report) {
            markup.captioned_table(&caption, &table)?;
        }
        return Ok(());
    }
    // The reader of a long message's first rows does not look their codewords up.
    if analysis.source.message_len() > limits::MAX_BY_HAND {
        return Ok(());
    }
    for field in analysis.codes_at(0).iter().flat_map(|set| set.codes) {
        let source = &field.source;
        let is_used = |&id: &SymbolId| !source.weights.get(id).is_zero();
        let used: Vec<SymbolId> = source.order.iter().copied().filter(is_used).collect();
        if !used.is_empty() {
            markup.caption(&format!("Codewords in use: {}", field.name))?;
            question::by_symbol(report, source, &used, |id| field.code.word_start(id, USUAL_DIGITS), markup)?;
        }
    }
    Ok(())
}

/// One step with its numbers put in, and the last if the table has no row for it.
fn in_words(report: Report, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    if let Some(step) = report.step {
        return markup.paragraph(&format!("Step {step}"), &analysis.caption(analysis.step(step)));
    }
    if let Some(code) = analysis.table() {
        let has_legend = !construction::laid_out(report, code, markup.table_width()).is_empty();
        if analysis.decoding.is_some() || has_legend || code.steps.is_empty() {
            return Ok(());
        }
        let step = SolutionStep::Build(code.steps.len().min(2));
        return markup.paragraph("For example", &analysis.caption(step));
    }
    let Some(example) = example_token(view) else { return Ok(()) };
    markup.paragraph("For example", &analysis.caption(SolutionStep::Encode(example)))?;
    let last = view.trace.in_turn(view.written - 1);
    let last_row =
        report.working(view).and_then(|working| (working.row)(working.row_count.checked_sub(1)?).token);
    if last != example && last_row.is_some_and(|token| token != last) {
        markup.paragraph("Last step", &analysis.caption(SolutionStep::Encode(last)))?;
    }
    Ok(())
}

/// The early token that covers most. The very first is seldom typical, as it has nothing to build on.
fn example_token(view: &View) -> Option<usize> {
    let turns = usize::from(view.written > 1)..view.written.min(EXAMPLE_TURNS);
    let tokens = turns.filter_map(|turn| view.trace.get(view.trace.in_turn(turn)));
    tokens.min_by_key(|token| Reverse(token.input.len())).map(|token| token.index)
}
