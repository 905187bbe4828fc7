//! Reads a column of numbers. Whether `1,234` is about one or about a thousand is settled by the
//! other cells, and by the locale that the delimiter points to.

use crate::base::{Error, Result, quoted};
use crate::source::Fraction;
use crate::source::numbers::GAPS;
use crate::source::typed::number;

const MARKS: [char; 2] = [',', '.'];

/// What is typed or scanned in place of a digit, or in front of a number.
const STRAY_SIGNS: &str = "OoОоΟοlIЗ~≈`";

/// What people and programs write where they have no number.
const PLACEHOLDERS: [&str; 15] =
    ["?", "??", "???", "-", "–", "—", "…", "...", "n/a", "na", "nan", "null", "inf", "infinity", "∞"];

/// Whether the cell is written as a number, be it a valid weight or not.
pub fn is_number(cell: &str) -> bool {
    number::starts(cell) && cell.chars().all(is_number_sign)
}

fn is_number_sign(c: char) -> bool {
    c.is_ascii_digit() || ".,/%eE+-−–".contains(c) || GAPS.contains(&c)
}

/// Whether the cell is a number but for a wrong sign or two, such as `1O` or `O.5`.
pub fn is_slip(cell: &str) -> bool {
    // `0x1B` and `e1` are names.
    let is_name = cell.starts_with("0x") || cell.starts_with(['e', 'E']);
    if is_name || is_number(cell) || !cell.contains(|c: char| c.is_ascii_digit()) {
        return false;
    }
    let wrong_signs: Vec<char> = cell.chars().filter(|&c| !is_number_sign(c)).take(3).collect();
    let are_stray = wrong_signs.iter().all(|&c| STRAY_SIGNS.contains(c));
    wrong_signs.len() <= 2 && (number::starts(cell) || are_stray)
}

/// Whether the cell is a number, perhaps with a slip.
pub fn looks_like_number(cell: &str) -> bool {
    is_number(cell) || is_slip(cell)
}

/// Whether the cell says that its number is unknown, as `?` and a spreadsheet's `#DIV/0!` do.
pub fn is_placeholder(cell: &str) -> bool {
    let is_formula_error = cell.strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_uppercase));
    is_formula_error || PLACEHOLDERS.iter().any(|known| known.eq_ignore_ascii_case(cell))
}

/// Whether the cells are whole numbers that rise as names do, such as a die's faces or grey levels.
/// Two rise by chance too often, so they must be neighbours.
pub fn are_rising<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
    let Ok(values) = cells.map(str::parse).collect::<Result<Vec<i32>, _>>() else { return false };
    match values[..] {
        [] | [_] => false,
        [first, second] => first.checked_add(1) == Some(second),
        _ => values.is_sorted_by(|one, next| one < next),
    }
}

/// The value without regard to the other cells, for telling columns apart.
pub fn roughly(cell: &str) -> Option<f64> {
    num_traits::ToPrimitive::to_f64(&parse(cell, None).ok()?)
}

/// `doubtful_thousands` is the mark that separates thousands where a cell alone does not tell.
pub fn parse(cell: &str, doubtful_thousands: Option<char>) -> Result<Fraction> {
    let separates_thousands = |mark: char| match doubtful_mark(cell) {
        Some(_) => doubtful_thousands == Some(mark),
        None => GAPS.contains(&mark) || decimal_mark(cell) != Some(mark),
    };
    let mut marks = GAPS.into_iter().chain(MARKS);
    match marks.find(|&mark| is_grouped(cell, mark) && separates_thousands(mark)) {
        Some(mark) => number::parse(&cell.replace(mark, "")),
        None => number::parse(cell),
    }
}

/// Whether `mark` stands in the whole part, and only between thousands.
fn is_grouped(cell: &str, mark: char) -> bool {
    let whole = cell.split(|c: char| !c.is_ascii_digit() && c != mark).next().unwrap_or_default();
    number::thousands_marks(whole, mark) > 0
}

/// The mark in a number such as `1,234`, which reads both ways.
fn doubtful_mark(cell: &str) -> Option<char> {
    let mut others = cell.chars().filter(|c| !c.is_ascii_digit());
    others.next().filter(|&mark| MARKS.contains(&mark) && others.next().is_none() && is_grouped(cell, mark))
}

/// The decimal mark of the locale that wrote the cell, if the cell shows it.
fn decimal_mark(cell: &str) -> Option<char> {
    let last = cell.chars().rfind(|c| MARKS.contains(c)).filter(|_| doubtful_mark(cell).is_none())?;
    Some(if cell.matches(last).count() > 1 { other_mark(last) } else { last })
}

fn other_mark(mark: char) -> char {
    if mark == ',' { '.' } else { ',' }
}

/// The mark that separates thousands in the doubtful ones of these cells. `place` names a cell by its index.
pub fn thousands_mark(
    cells: &[&str],
    delimiter: u8,
    place: impl Fn(usize) -> String,
    notes: &mut Vec<String>,
) -> Result<Option<char>> {
    let doubtful = cells.iter().enumerate().find_map(|(index, cell)| Some((index, doubtful_mark(cell)?)));
    let Some((index, mark)) = doubtful else { return Ok(None) };
    let is_shown = |mark| cells.iter().any(|cell| decimal_mark(cell) == Some(mark));
    let cell = cells[index];
    let small = cell.replace(',', ".");
    let large = cell.replace(mark, "");
    // If all cells are alike, either reading gives the same code.
    let are_alike = cells.iter().all(|cell| doubtful_mark(cell) == Some(mark));
    let decimal = match (is_shown(','), is_shown('.'), delimiter) {
        (true, false, _) => return Ok(Some('.')),
        (false, true, _) => return Ok(Some(',')),
        (false, false, b',') => '.',
        (false, false, b';') if mark == ',' => ',',
        _ if are_alike => mark,
        _ => {
            let advice = "save the numbers without thousands separators, or with four decimals";
            let cause = format!("{} may be {small} or {large}; {advice}", quoted(cell));
            return Err(Error::data(cause).at(place(index)));
        }
    };
    let (taken, left) = if decimal == mark { (small, large) } else { (large, small) };
    notes.push(format!("{} ({}) is read as {taken}, not {left}.", quoted(cell), place(index)));
    Ok(Some(other_mark(decimal)))
}
