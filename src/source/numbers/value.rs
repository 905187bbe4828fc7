//! The number in one cell.

/// The hyphen, the minus sign, and the dashes that word processors make of either.
const MINUS_SIGNS: [char; 9] = ['-', '−', '–', '—', '‐', '‑', '‒', '﹣', '－'];

/// The marks between thousands that are never a decimal mark.
pub const GAPS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];

/// Latin, Cyrillic and Greek letters that are typed or scanned in place of 0, 1 and 3.
const LOOK_ALIKES: &str = "OoОоΟοlIЗз";

/// What programs write for a missing number.
const MISSING: [&str; 9] = ["nan", "na", "n/a", "#n/a", "#div/0!", "#value!", "null", "none", "inf"];

/// A longer cell is no number, and is not worth copying.
const MAX_CELL_BYTES: usize = 400;

/// A float holds every whole number of so many digits.
const EXACT_DIGITS: usize = 15;

/// Takes `52`, `+2`, `−2`, `52.0`, `5.2e+01` and `1 000`. A comma or a point is decimal, unless it is the
/// `thousands_mark` and stands between groups of three.
#[inline]
pub fn parse(cell: &str, thousands_mark: Option<char>) -> Option<f64> {
    if let Some(whole) = parse_plain(cell.as_bytes()) {
        return Some(whole as f64);
    }
    let (sign, unsigned) = split_sign(cell);
    // Adding 0 turns −0 into 0.
    Some(sign * parse_with_marks(unsigned, thousands_mark)? + 0.0)
}

/// A short cut for digits, perhaps after a hyphen.
#[inline(always)]
fn parse_plain(cell: &[u8]) -> Option<i64> {
    let digits = cell.strip_prefix(b"-").unwrap_or(cell);
    if !(1..=EXACT_DIGITS).contains(&digits.len()) {
        return None;
    }
    let mut size = 0;
    for digit in digits {
        size = 10 * size + i64::from(char::from(*digit).to_digit(10)?);
    }
    Some(if digits.len() < cell.len() { -size } else { size })
}

fn split_sign(cell: &str) -> (f64, &str) {
    match cell.strip_prefix(MINUS_SIGNS) {
        Some(unsigned) => (-1.0, unsigned),
        None => (1.0, cell.strip_prefix('+').unwrap_or(cell)),
    }
}

fn parse_with_marks(unsigned: &str, thousands_mark: Option<char>) -> Option<f64> {
    // Rust would also read a second sign, `inf` and `nan`.
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.') || unsigned.len() > MAX_CELL_BYTES {
        return None;
    }
    if let Some(mark) = thousands_mark.filter(|&mark| is_grouped(unsigned, mark)) {
        return unsigned.replace(mark, "").replace(',', ".").parse().ok();
    }
    if let Ok(size) = unsigned.parse() {
        return Some(size);
    }
    // Of two different marks, the last is the decimal one.
    let has_decimal_comma = unsigned.rfind(',') > unsigned.rfind('.');
    let (decimal_mark, other_mark) = if has_decimal_comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = unsigned.split_once(decimal_mark).unwrap_or((unsigned, ""));
    let gap = GAPS.into_iter().chain([other_mark]).find(|&mark| is_grouped(whole, mark));
    let digits = gap.map_or(whole.to_owned(), |mark| whole.replace(mark, ""));
    format!("{digits}.{fraction}").parse().ok()
}

/// Whether the cell is like `1,234,567`, perhaps with a sign and with decimals after the other mark.
pub fn is_grouped(cell: &str, mark: char) -> bool {
    let (_, unsigned) = split_sign(cell);
    let whole = unsigned.split(|c| c != mark && matches!(c, '.' | ',')).next().unwrap_or_default();
    let Some((first, others)) = whole.split_once(mark) else { return false };
    let are_digits = |group: &str| group.bytes().all(|c| c.is_ascii_digit());
    (1..=3).contains(&first.len())
        && are_digits(first)
        && !first.starts_with('0')
        && others.split(mark).all(|group| group.len() == 3 && are_digits(group))
}

/// Whether the cell is meant as a number, even if it has a slip as `1O` or `l5` has.
pub fn looks_like_number(cell: &str) -> bool {
    let (_, unsigned) = split_sign(cell);
    unsigned.trim_start_matches('.').starts_with(char::is_numeric)
        || !unsigned.is_empty() && unsigned.chars().all(|c| c.is_ascii_digit() || LOOK_ALIKES.contains(c))
        || MISSING.iter().any(|word| unsigned.eq_ignore_ascii_case(word))
}

/// How many decimals the value has, but at most `most`. The error of a float does not count: 0.1 + 0.2 has one.
pub fn decimals_of(value: f64, most: u8) -> u8 {
    let mut shifted = value.abs();
    for decimals in 0..most {
        if (shifted - shifted.round()).abs() <= shifted * 1e-14 {
            return decimals;
        }
        shifted *= 10.0;
    }
    most
}
