//! The side panes: the numbers with their counts, and their lengths in this code and in its rivals.

use super::code::NumberCode;
use super::record::NumberWords;
use super::tally::{CountedNumber, MAX_COUNTED, NumberTally};
use crate::base::grouped;
use crate::codec::exhibit::{
    Align, Cell, Column, Emphasis, Exhibit, Ink, Marking, Plot, Row, Selection, Series, Shape, Table, Tone,
    View,
};

/// So many codes are always compared, and plotted. The others are dropped in a narrow pane.
const MAIN_RIVALS: usize = 3;
const PLOT_INKS: [Ink; MAIN_RIVALS] = [Ink::Accent, Ink::Warning, Ink::Success];
const PLOT_POINTS: u64 = 64;

pub fn numbers<'a>(words: &'a NumberWords, view: &'a View) -> Option<Exhibit<'a>> {
    let tally = words.tally(view);
    let columns =
        vec![Column::fitting("n", Align::Right), Column::fitting("times", Align::Right), Column::of_bars()];
    let table = Table::of_columns(columns, tally.rows.len(), tally.selected_row(view), move |row| {
        let counted = tally.rows[row];
        let tone = if counted.count == 0 { Tone::PENDING } else { Tone::PLAIN };
        let share = counted.count as f64 / tally.greatest_count as f64;
        let bar = Cell::Bar(share, Tone::of(Ink::Symbol(counted.symbol)));
        row_of(view, counted, vec![Cell::text(grouped(counted.count), tone), bar])
    });
    Some(Exhibit::new("Numbers", vec![Shape::Table(table)]).footer(extent(view).unwrap_or_default()))
}

/// Which numbers are counted, unless all are.
fn extent(view: &View) -> Option<String> {
    match view.written {
        written if written == view.trace.len() => None,
        written if written > MAX_COUNTED => Some(format!("last {}", grouped(MAX_COUNTED))),
        _ => Some("so far".to_owned()),
    }
}

/// A row that starts with the number in its colour.
fn row_of(view: &View, counted: CountedNumber, mut cells: Vec<Cell>) -> Row {
    let tone = Tone::of(Ink::Symbol(counted.symbol)).bold();
    let is_selected = view.symbol == Some(counted.symbol);
    let emphasis = if is_selected { Emphasis::Lit } else { Emphasis::Plain };
    cells.insert(0, Cell::text(counted.number.to_string(), tone.with(emphasis)));
    Row { cells, pointer: is_selected.then_some(tone), target: Some(Selection::Symbol(counted.symbol)) }
}

pub fn lengths<'a>(words: &'a NumberWords, view: &'a View) -> Option<Exhibit<'a>> {
    let tally = words.tally(view);
    let own = words.code();
    let &(winner, least) = tally.totals.iter().min_by_key(|(_, total)| *total)?;
    // In mid-step the lead changes hands, and a narrow pane may lack the leader's column.
    let is_finished = extent(view).is_none();
    let footer = match (extent(view), words.best) {
        (Some(extent), _) => format!("totals: {extent}"),
        (None, Some(best)) => format!("best m: {best}"),
        (None, None) => format!("best: {}", winner.name()),
    };
    let plot = plot(&tally);

    // Each code with its total and its rank as a rival, in the order of the columns.
    let mut rivals: Vec<(usize, (NumberCode, u128))> = tally.totals.iter().copied().enumerate().collect();
    rivals.sort_by_key(|(_, (code, _))| code.place());
    let mut columns = vec![Column::fitting("n", Align::Right)];
    for &(rank, (code, _)) in &rivals {
        let column = Column::fitting(code.short_name(), Align::Right);
        let is_kept = rank < MAIN_RIVALS - 1 || is_finished && code == winner;
        columns.push(if is_kept { column } else { column.spare(rank as u8) });
    }
    let tone_of = move |code: NumberCode| if code == own { Tone::PLAIN.bold() } else { Tone::MUTED };
    let focus = tally.selected_row(view).map(|row| row + 1);
    let mut table = Table::of_columns(columns, tally.rows.len() + 1, focus, move |row| {
        let mut cells = Vec::new();
        let Some(counted) = row.checked_sub(1).map(|row| tally.rows[row]) else {
            cells.push(Cell::text("all", Tone::PLAIN));
            for &(_, (code, total)) in &rivals {
                let tone =
                    if total == least { Tone::of(Ink::Success).bold().underlined() } else { tone_of(code) };
                cells.push(Cell::text(grouped(total), tone));
            }
            return Row { cells, ..Row::default() };
        };
        for &(_, (code, _)) in &rivals {
            let tone = if counted.count == 0 { Tone::PENDING } else { tone_of(code) };
            cells.push(Cell::text(grouped(code.length(counted.number)), tone));
        }
        row_of(view, counted, cells)
    });
    table.pinned = Some(0);
    let shapes = vec![Shape::Table(table), Shape::Gap, Shape::Plot(plot).spare()];
    Some(Exhibit::new("Length in bits", shapes).footer(footer))
}

/// Length against number, up to the greatest number of the tally.
fn plot(tally: &NumberTally) -> Plot {
    let greatest = tally.rows.last().map_or(0, |row| u64::from(row.number)).max(4);
    let mut series = Vec::new();
    for (&(code, _), ink) in tally.totals.iter().zip(PLOT_INKS) {
        let numbers =
            (u64::from(code.lacks_zero())..=greatest).step_by(greatest.div_ceil(PLOT_POINTS) as usize);
        let points = numbers.map(|number| (number as f64, code.length(number as u32) as f64));
        series.push(Series::new(code.short_name(), ink, Marking::Line, points));
    }
    // The code in use comes first among the rivals, and is drawn on top of them.
    series.reverse();
    Plot { series, x_name: "n".to_owned() }
}
