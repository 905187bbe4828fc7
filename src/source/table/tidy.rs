//! Removes the markup around a table that was copied from a textbook, a chat or a program.

const ARROWS: [&str; 6] = ["-->", "->", "=>", "→", "⇒", "↦"];
const ANDS: [&str; 3] = [" and ", " и ", " και "];

/// The table alone. The cells of a Markdown table come out separated by tabs.
pub fn tidy(text: &str, keeps_full_stop: bool) -> String {
    let lines = text.trim_start_matches('\u{FEFF}').lines().filter(|line| !is_fence(line));
    let lines: Vec<String> = lines.filter_map(markdown_row).collect();
    let text = lines.join("\n");
    let mut text = trimmed(&text).trim_matches('`');
    if !keeps_full_stop {
        text = text.strip_suffix('.').unwrap_or(text);
    }
    let mut text = trimmed(unbracketed(text.trim_end())).to_owned();
    for arrow in ARROWS {
        text = text.replace(arrow, "=");
    }
    if let Some((start, and)) = ANDS.iter().filter_map(|and| Some((text.rfind(and)?, and))).max() {
        text.replace_range(start..start + and.len(), " ");
    }
    unquoted_digits(&dashes_as_assigners(&text))
}

/// A tab at the start stays, since it follows an empty corner cell.
fn trimmed(text: &str) -> &str {
    text.trim_end().trim_start_matches(|c: char| c.is_whitespace() && c != '\t')
}

/// The first or the last line of a code fence.
fn is_fence(line: &str) -> bool {
    line.trim().strip_prefix("```").is_some_and(|language| language.chars().all(char::is_alphanumeric))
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

/// The list inside `{…}`, `[…]` or `p = (…)`.
fn unbracketed(text: &str) -> &str {
    let is_label = |label: &str| !label.contains([',', ';', '\n']);
    let after_label =
        text.split_once(['=', ':']).filter(|(label, _)| is_label(label)).map(|(_, rest)| rest.trim_start());
    let mut lists = [Some(text), after_label].into_iter().flatten();
    lists.find_map(|list| list.strip_prefix(['(', '[', '{'])?.strip_suffix([')', ']', '}'])).unwrap_or(text)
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
