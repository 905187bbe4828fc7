//! The working: the model that it starts from, the tables that a student writes, and one step in words.

use std::cmp::Reverse;
use std::io;

use num_traits::Zero;

use super::construction::{self, WorkingTable};
use super::{limits, question};
use crate::base::SymbolId;
use crate::codec::exhibit::{Grid, Shape, View};
use crate::codec::recording::{Place, Stage, Working, WorkingKind};
use crate::codec::{CodeTable, SolutionStep};
use crate::export::content::markup::Markup;
use crate::export::content::tables::{self, USUAL_DIGITS};
use crate::export::content::{ReportCell, ReportTable};
use crate::export::report::Report;
use crate::export::section::Section;

/// The step that serves as an example is among so many first ones.
const EARLY_TOKENS: usize = 512;

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let mut view = report.view();
    // Grids and the tables beside them may show only one token, which is then the example too.
    if report.step.is_none() && analysis.stages().iter().any(|stage| last_grid(stage, &view).is_some()) {
        view.selected = costliest_token(&view);
    }
    match (analysis.table(), &analysis.decoding) {
        (Some(_), Some(_)) => {
            markup.paragraph("", &analysis.how())?;
            stages(report, &view, markup)?;
        }
        (Some(code), None) => {
            markup.paragraph("", &analysis.how())?;
            building(report, code, &view, markup)?;
        }
        (None, _) => {
            markup.paragraph("", &analysis.how())?;
            model(report, &view, markup)?;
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
        return report.working(view).map(|working| table_of(report, working)).into_iter().collect();
    }
    laid_out.into_iter().flat_map(|table| table.parts).collect()
}

/// How a code table is built.
pub fn building(report: Report, code: &CodeTable, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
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
            tables.push(WorkingTable { caption, legend, parts: vec![table_of(report, working)] });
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

/// What the steps start from: the table that is made of the weights, and any other that a stage has.
fn model(report: Report, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
    table_of_weights(report, markup)?;
    for stage in report.analysis.stages() {
        for working in stage.workings(view) {
            if working.kind == WorkingKind::Model && working.row_count > 0 {
                write_table(report, stage, working, markup)?;
            }
        }
    }
    Ok(())
}

/// What a codec makes of the weights, such as their ranges.
pub fn table_of_weights(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let start = View { written: 0, ..analysis.view() };
    if analysis.uses_weights()
        && let Some(exhibit) =
            analysis.stages().first().and_then(|stage| stage.exhibit_at(Place::Left, &start))
    {
        for shape in exhibit.shapes {
            if let Shape::Table(table) = shape {
                let shown = limits::shown_rows(report, table.row_count);
                let mut table = tables::exhibited(table, shown).without_blank_columns();
                // A narrow pane does without this heading.
                if let Some((heading, _)) =
                    table.columns.first_mut().filter(|(heading, _)| heading.is_empty())
                {
                    *heading = analysis.source.noun().into();
                }
                markup.captioned_table(&exhibit.title, &table)?;
            }
        }
    }
    Ok(())
}

/// The grids and the tables of each stage that the report comes to. Grids that follow each other stand together.
fn stages(report: Report, view: &View, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let stages = match report.unfinished_build() {
        Some(step) => &analysis.stages()[..=analysis.stage_at(Some(step))],
        None => analysis.stages(),
    };
    let mut grids = Vec::new();
    for stage in stages {
        match last_grid(stage, view) {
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
        for working in stage.workings(view) {
            let is_wanted =
                working.kind == WorkingKind::Steps || working.kind == WorkingKind::Recap && report.full;
            if is_wanted && working.row_count > 0 {
                write_grids(&mut grids, markup)?;
                write_table(report, stage, working, markup)?;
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

fn write_table(report: Report, stage: &Stage, working: Working, markup: &mut dyn Markup) -> io::Result<()> {
    // The section has that heading already.
    let caption = match working.title {
        "Working" if report.analysis.stages().len() > 1 => format!("Step by step: {}", stage.name),
        "Working" => "Step by step".to_owned(),
        title => title.to_owned(),
    };
    markup.captioned_table(&caption, &table_of(report, working))
}

pub fn table_of<'a>(report: Report, working: Working<'a>) -> ReportTable<'a> {
    let count = working.row_count;
    let is_roomy = report.full || report.analysis.source.message_len() <= limits::MAX_BY_HAND;
    let columns = working.columns.clone();
    let row = move |index| working.page_row(index, is_roomy).into_iter().map(ReportCell::Text).collect();
    let table = ReportTable::of_rows(columns, count, (0, "row"), row);
    table.first_rows(limits::shown_rows(report, count)).without_blank_columns()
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
    // Where the picture shows one token, the words explain that one.
    let pictured = analysis.stages().first().and_then(|stage| stage.exhibit(view)?.token);
    let Some(example) = view.selected.or(pictured).or_else(|| example_token(view)) else { return Ok(()) };
    let label = match pictured {
        Some(_) => format!("For example, {}", view.place_of(example)),
        None => "For example".to_owned(),
    };
    markup.paragraph(&label, &analysis.caption(SolutionStep::Encode(example)))?;
    let last = view.trace.in_turn(view.written - 1);
    let last_row =
        report.working(view).and_then(|working| (working.row)(working.row_count.checked_sub(1)?).token);
    if last != example && last_row.is_some_and(|token| token != last) {
        markup.paragraph("Last step", &analysis.caption(SolutionStep::Encode(last)))?;
    }
    Ok(())
}

/// The early token that copies or covers most. The very first is seldom typical, as it has nothing to build on.
fn example_token(view: &View) -> Option<usize> {
    let turns = (1..view.written.min(EARLY_TOKENS)).chain(0..view.written.min(1));
    let tokens = turns.filter_map(|turn| view.trace.get(view.trace.in_turn(turn)));
    let telling = tokens.filter(|token| !token.input.is_empty());
    telling
        .min_by_key(|token| Reverse((token.copied().is_some(), token.input.len())))
        .map(|token| token.index)
}

/// The early token that takes the most bits.
fn costliest_token(view: &View) -> Option<usize> {
    view.trace.iter().take(EARLY_TOKENS).min_by_key(|token| Reverse(token.bit_len())).map(|token| token.index)
}
