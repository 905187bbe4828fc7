//! Answers that have become a date or a time, as 1/2, 2.25, 1 2 3 and 3:45 do.

use std::ops::RangeInclusive;

use calamine::{ExcelDateTime, ExcelDateTimeType};

use super::right_answer::{RightAnswer, is_digits};
use crate::study::marking::sheet::{SheetCell, StoredAs, has_date, is_month};

/// A spreadsheet counts days from 1900. A year of two digits lies between 1930 and 2049.
const LIKELY_SERIALS: RangeInclusive<f64> = 10_959.0..=54_788.0;

const MINUTES_IN_A_DAY: f64 = 1440.0;

/// The end of "A spreadsheet has …".
pub fn change(cell: &SheetCell, right: &RightAnswer) -> Option<String> {
    let text = cell.trimmed();
    let right_origin = |serial| origins(serial).into_iter().find(|typed| (right.accepts)(typed));
    if let Some(serial) = cell.serial() {
        let remark = right_origin(serial).map(|typed| format!("; if it was {typed}, it was right"));
        let kind = if serial < 1.0 { "time" } else { "date" };
        return Some(format!("turned the answer into the {kind} {text}{}", remark.unwrap_or_default()));
    }
    if matches!(cell.stored, StoredAs::Date(_)) || is_date(text) || is_time(text) {
        return Some(format!("turned the answer into a date or a time, {text}"));
    }
    let serial: f64 = text.replace(',', ".").parse().ok()?;
    let is_day = LIKELY_SERIALS.contains(&serial) && is_digits(text);
    // Only a list can have been typed as a time. Where a number is asked, a fraction of 1 is just that.
    let is_part_of_day = serial > 0.0 && serial < 1.0 && right.text.contains([':', ' ']);
    if !is_day && !is_part_of_day {
        return None;
    }
    let typed = right_origin(serial)?;
    Some(format!("probably taken {typed}, which is right, for a date or a time, and stored it as {text}"))
}

/// What may have been typed to give the date or the time with this serial number.
fn origins(serial: f64) -> Vec<String> {
    let minutes = serial * MINUTES_IN_A_DAY;
    if serial < 1.0 {
        let whole = minutes.round() as u32;
        let is_whole = (minutes - minutes.round()).abs() < 0.01;
        return Vec::from_iter(is_whole.then(|| format!("{}:{:02}", whole / 60, whole % 60)));
    }
    let (year, month, day, ..) =
        ExcelDateTime::new(serial, ExcelDateTimeType::DateTime, false).to_ymd_hms_milli();
    let (year, month, day) = (year % 100, u16::from(month), u16::from(day));
    let mut pairs = vec![(month, day), (day, month)];
    // A month with a year becomes the first day of that month.
    if day == 1 {
        pairs.push((month, year));
    }
    let mut typed = Vec::new();
    for (first, second) in pairs {
        typed.extend(['/', '.', ' '].map(|sign| format!("{first}{sign}{second}")));
        typed.push(format!("{first}.{second:02}"));
    }
    for [first, second, third] in [[month, day, year], [day, month, year], [year, month, day]] {
        typed.push(format!("{first} {second} {third}"));
    }
    typed
}

/// Such as 02-Jan, фев.25 or 01.02.2003.
fn is_date(text: &str) -> bool {
    let parts: Vec<&str> = text.split(['-', '.', '/', ' ']).filter(|part| !part.is_empty()).collect();
    let numbers = parts.iter().filter(|part| is_digits(part) && part.len() <= 4).count();
    let months = parts.iter().filter(|part| is_month(part)).count();
    match (parts.len(), numbers, months) {
        (2, 1, 1) | (3, 2, 1) => true,
        // With a year of two digits, it differs from a list of numbers only by its signs.
        (3, 3, 0) if parts[2].len() == 2 && !text.contains([' ', '-']) => {
            has_date(&format!("{}/{}/20{}", parts[0], parts[1], parts[2]))
        }
        _ => has_date(text),
    }
}

/// Such as 03:45:00 or 3:45 AM.
fn is_time(text: &str) -> bool {
    let half_day = [" AM", " PM", " πμ", " μμ"].iter().find_map(|end| text.strip_suffix(end));
    let parts: Vec<&str> = half_day.unwrap_or(text).split(':').collect();
    let is_clock = parts.iter().all(|part| is_digits(part)) && parts[1..].iter().all(|part| part.len() == 2);
    is_clock && (parts.len() == 3 || parts.len() == 2 && (half_day.is_some() || text.starts_with('0')))
}
