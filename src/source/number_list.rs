//! Typed lists and grids of whole numbers.

use std::ops::RangeInclusive;

use super::picture::Raster;

/// What stands between the items of a typed list.
pub fn is_separator(c: char) -> bool {
    c.is_whitespace() || matches!(c, ',' | ';')
}

pub fn list_items(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_separator).filter(|item| !item.is_empty())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The minus sign may be a hyphen, or U+2212 as in typeset notes.
pub fn parse_integer(item: &str) -> Option<i64> {
    let unsigned = item.strip_prefix(['-', '−']);
    let magnitude: i64 = Some(unsigned.unwrap_or(item)).filter(|digits| is_digits(digits))?.parse().ok()?;
    Some(if unsigned.is_some() { -magnitude } else { magnitude })
}

/// The first item that is no number in this range.
pub fn first_misfit(text: &str, range: RangeInclusive<i64>) -> Option<&str> {
    list_items(text).find(|item| parse_integer(item).is_none_or(|value| !range.contains(&value)))
}

/// The raster of numbers in several lines of one length. Those from 0 to 255 are pixels.
pub fn grid(text: &str) -> Option<Raster> {
    let mut lengths = text.lines().map(|line| list_items(line).count()).filter(|&length| length > 0);
    let width = lengths.next().filter(|&width| width > 1)?;
    let height = lengths.try_fold(1, |height, length| (length == width).then_some(height + 1))?;
    let is_clamped = first_misfit(text, 0..=255).is_none();
    (height > 1).then_some(Raster { width, height, channels: 1, is_clamped })
}
