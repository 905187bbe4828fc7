//! Removes the markup around a table that was copied from a textbook, a chat or a program.

use super::formulas;
use crate::source::typed::rows::RowCounter;

const ARROWS: [&str; 6] = ["-->", "->", "=>", "→", "⇒", "↦"];
const ANDS: [&str; 3] = [" and ", " и ", " και "];
const BULLETS: [&str; 3] = ["- ", "* ", "• "];

/// The table alone. The cells of a Markdown table come out separated by tabs. A row of markup is left empty,
/// so that the others keep their numbers.
pub fn tidy(text: &str, keeps_full_stop: bool) -> String {
    let row =
        |line: &str| if is_fence(line) { String::new() } else { markdown_row(line).unwrap_or_default() };
    let plain_row = |line: &str| row(formulas::without_range(&formulas::plain_fractions(line)));
    let lines: Vec<String> = text.trim_start_matches('\u{FEFF}').lines().map(plain_row).collect();
    let whole = without_dollars(unbulleted(lines).join("\n"));
    let mut table = trimmed(&whole).trim_matches('`');
    if !keeps_full_stop {
        table = table.strip_suffix('.').unwrap_or(table);
    }
    let bare_pairs = formulas::pairs_as_entries(table);
    table = trimmed(unbracketed(table.trim_end()));
    let pairs = bare_pairs.or_else(|| formulas::pairs_as_entries(table));
    let rows_above = RowCounter::new(&whole).row_of(table).map_or(0, |row| row - 1);
    let mut text = "\n".repeat(rows_above) + &pairs.unwrap_or_else(|| plain_functions(table));
    for arrow in ARROWS {
        text = text.replace(arrow, "=");
    }
    // In a row of names above their values, "and" is one of them.
    if let Some((start, and)) = ANDS.iter().filter_map(|and| Some((text.rfind(and)?, and))).max()
        && !text[start..].contains('\n')
    {
        text.replace_range(start..start + and.len(), " ");
    }
    unquoted_digits(&dashes_as_assigners(&text))
}

/// A tab at the start stays, since it follows an empty corner cell.
fn trimmed(text: &str) -> &str {
    text.trim_end().trim_start_matches(|c: char| c.is_whitespace() && c != '\t')
}

/// The items of a list without their bullets. One row alone that starts so has the bullet as its symbol.
fn unbulleted(mut lines: Vec<String>) -> Vec<String> {
    for bullet in BULLETS {
        if lines.iter().filter(|line| line.trim_start().starts_with(bullet)).count() > 1 {
            for line in &mut lines {
                *line = line.trim_start().strip_prefix(bullet).unwrap_or(line).to_owned();
            }
        }
    }
    lines
}

/// Removes the dollars around LaTeX's formulas. One alone is a symbol.
fn without_dollars(text: String) -> String {
    let dollars = text.matches('$').count();
    if dollars.is_multiple_of(2) && dollars > 0 { text.replace('$', "") } else { text }
}

/// Turns `P(X = a)` and `P (a)` into `P(a)`.
fn plain_functions(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once('(') {
        let inside = &after[..after.find([')', '(', '\n']).unwrap_or(after.len())];
        let is_function = before.trim_end_matches(' ').ends_with(['P', 'p']);
        let is_assigned =
            after[inside.len()..].strip_prefix(')').is_some_and(|end| end.trim_start().starts_with('='));
        if is_function && is_assigned {
            let value =
                inside.split_once('=').map(|(_, value)| value.trim()).filter(|value| !value.is_empty());
            out += &format!("{}({}", before.trim_end_matches(' '), value.unwrap_or(inside));
        } else {
            out += &format!("{before}({inside}");
        }
        rest = &after[inside.len()..];
    }
    out + rest
}

/// The first or the last line of a code fence.
fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphanumeric))
}

/// Whether the line is the rule under a Markdown table's header.
pub fn is_markdown_rule(line: &str) -> bool {
    markdown_row(line).is_none()
}

/// A row's cells with tabs between them, or any other line as it is. `None` for the rule under a header.
fn markdown_row(line: &str) -> Option<String> {
    let trimmed = line.trim();
    if !trimmed.starts_with('|') && !trimmed.contains(" | ") && !trimmed.contains("-|-") {
        return Some(line.to_owned());
    }
    let inner = trimmed.strip_prefix('|').unwrap_or(trimmed);
    let cells: Vec<&str> = inner.strip_suffix('|').unwrap_or(inner).split('|').map(unemphasised).collect();
    let is_rule = |cell: &&str| cell.contains('-') && cell.chars().all(|c| matches!(c, '-' | ':'));
    (!cells.iter().all(is_rule)).then(|| cells.join("\t"))
}

fn unemphasised(cell: &str) -> &str {
    let cell = cell.trim();
    let inside = |mark: &str| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.is_empty());
    inside("**").or_else(|| inside("`")).unwrap_or(cell)
}

/// The list inside `{…}`, `[…]`, `p = (…);` or `Counter({…})`.
fn unbracketed(text: &str) -> &str {
    let is_label = |label: &str| !label.contains([',', ';', '\n']);
    let statement = formulas::without_statement_end(text);
    let labelled = [statement.split_once(['=', ':']), statement.split_once("<-")].into_iter().flatten();
    let after_labels = labelled.filter(|(label, _)| is_label(label)).map(|(_, rest)| rest.trim_start());
    for list in [statement].into_iter().chain(after_labels) {
        let bracketed =
            list.strip_prefix(['(', '[', '{']).and_then(|rest| rest.strip_suffix([')', ']', '}']));
        if let Some(inside) = bracketed.or_else(|| formulas::argument_of_call(list)) {
            return inside;
        }
    }
    text
}

/// Turns the dash between a letter and a digit into `=`, as in `А–01`.
fn dashes_as_assigners(text: &str) -> String {
    let mut chars: Vec<char> = text.chars().collect();
    for at in 1..chars.len().saturating_sub(1) {
        let is_exponent = matches!(chars[at - 1], 'e' | 'E') && at > 1 && chars[at - 2].is_ascii_digit();
        let is_between =
            chars[at - 1].is_alphabetic() && (chars[at + 1].is_ascii_digit() || chars[at + 1] == '?');
        if matches!(chars[at], '-' | '–' | '—' | '−') && is_between && !is_exponent {
            chars[at] = '=';
        }
    }
    chars.into_iter().collect()
}

/// Removes the quotes in which a program prints codewords: `{'a': '01'}`.
fn unquoted_digits(text: &str) -> String {
    let mut out = String::new();
    let mut rest = text;
    while let Some((before, after)) = rest.split_once(['\'', '"']) {
        let digits = after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit()).len();
        let after_closing = after[digits..].strip_prefix(['\'', '"']).filter(|_| digits > 0);
        match after_closing.filter(|after| !after.trim_start().starts_with([':', '='])) {
            Some(following) => {
                out += before;
                out += &after[..digits];
                rest = following;
            }
            None => {
                out += &rest[..=before.len()];
                rest = after;
            }
        }
    }
    out + rest
}
