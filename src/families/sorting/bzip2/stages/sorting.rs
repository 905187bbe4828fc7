//! The BWT and move-to-front, in the pictures that those codecs have.

use super::record::{BlockMoment, Bzip2Run};
use super::{header, overview};
use crate::codec::exhibit::{Align, Exhibit, Tone, View};
use crate::codec::recording::{Value, Working, WorkingRow};
use crate::families::sorting::bzip2::parts::StreamPart;
use crate::families::sorting::pictures::list;
use crate::families::sorting::pictures::rotations::RotationPicture;

fn rotations(moment: BlockMoment) -> RotationPicture {
    let part = moment.view.current.and_then(|token| moment.run.parts.get(token));
    let own_row = (part == Some(&StreamPart::Row)).then_some(moment.recorded.block.row as usize);
    RotationPicture {
        text: moment.recorded,
        names: moment.names,
        noun: "block",
        first: 0,
        current: moment.current_row().or(own_row),
        rows_done: moment.rows_done(),
    }
}

/// An inspected file is known as a whole, so it shows the rotations that its encoder had.
pub fn rotations_exhibit<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    let moment = run.moment(view);
    let exhibit = if view.is_decoding { moment.walk().exhibit() } else { rotations(moment).sorted_exhibit() };
    overview::beneath(moment, "BWT", exhibit)
}

pub fn rotations_working<'a>(run: &'a Bzip2Run, view: &'a View) -> Working<'a> {
    let moment = run.moment(view);
    if !view.is_decoding {
        return rotations(moment).working();
    }
    let mut working = moment.walk().working();
    working.title = "The walk back";
    working
}

/// Until a decoder can walk, its working is that of move-to-front, which fills the last column.
pub fn rotations_pane<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    let moment = run.moment(view);
    if !view.is_decoding && moment.symbols_done() > 0 {
        return Some(rotations(moment).working_pane());
    }
    let is_filling = view.written <= moment.recorded.token_after_symbols();
    let working = if is_filling { list_working(run, view) } else { rotations_working(run, view) };
    header::or_working(moment, working)
}

pub fn list_pane<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    header::or_working(run.moment(view), list_working(run, view))
}

pub fn list_exhibit<'a>(run: &'a Bzip2Run, view: &'a View) -> Option<Exhibit<'a>> {
    let moment = run.moment(view);
    let recorded = moment.recorded;
    if !moment.knows(StreamPart::BytesUsed) {
        return moment.waiting("The list", "The header has yet to name the bytes that the list starts with.");
    }
    // With nothing selected, the first row is the example.
    let example = (view.current.is_none() && moment.rows_done() > 0).then_some(0);
    let row = moment.current_row().or(example);
    let place = row.map(|row| recorded.place_of_row(row));
    let is_in_header = view.current_or_first() < recorded.token_of_symbol(0);
    let step = row.unwrap_or(if is_in_header { 0 } else { moment.rows_done() });
    overview::beneath(
        moment,
        "MTF",
        Exhibit::new("The list", recorded.lists().shapes(moment.names, step, place)),
    )
}

pub fn list_working<'a>(run: &'a Bzip2Run, view: &'a View) -> Working<'a> {
    let moment = run.moment(view);
    let recorded = moment.recorded;
    let row = move |row: usize| {
        let mut values = vec![Value::text(row).in_tone(Tone::MUTED)];
        values.extend(recorded.lists().values(moment.names, row, recorded.place_of_row(row)));
        WorkingRow { values, token: Some(recorded.token_of_row(row)) }
    };
    let mut columns = vec![("row", Align::Right)];
    columns.extend(list::columns("last", "place", view.is_decoding));
    let mut working = Working::new("Move-to-front", &columns, moment.rows_done(), row);
    working.focus = moment.current_row();
    working.spare(&["list"])
}
