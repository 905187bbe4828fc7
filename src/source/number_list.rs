//! The items of a typed list. Whole lists of numbers are read by [`super::numbers`].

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
