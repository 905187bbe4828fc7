//! Quotes a word for a POSIX shell.

use crate::base::visible;

pub fn quoted(word: &[u8]) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./=,:+".contains(c);
    match str::from_utf8(word).ok().filter(|text| visible(text) == *text) {
        // zsh expands a word that starts with `=`.
        Some(text) if text.chars().all(is_plain) && !text.is_empty() && !text.starts_with('=') => {
            text.to_owned()
        }
        Some(text) => format!("'{}'", text.replace('\'', r"'\''")),
        None => with_printf(word),
    }
}

/// Spells control characters as escapes for `printf`, so that the command is safe to paste.
fn with_printf(word: &[u8]) -> String {
    // The shell drops the line feeds at the end of printf's output, so those are quoted after it.
    let line_feeds = word.iter().rev().take_while(|&&byte| byte == b'\n').count();
    let body = &word[..word.len() - line_feeds];
    let octal = |bytes: &[u8]| bytes.iter().map(|byte| format!("\\{byte:03o}")).collect::<String>();
    let mut pattern = String::new();
    for chunk in body.utf8_chunks() {
        for c in chunk.valid().chars().map(String::from) {
            pattern += &match c.as_str() {
                "\n" => r"\n".to_owned(),
                "%" | "\\" => c.repeat(2),
                "-" if pattern.is_empty() => octal(b"-"),
                _ if "'!\"".contains(&c) || visible(&c) != c => octal(c.as_bytes()),
                _ => c,
            };
        }
        pattern += &octal(chunk.invalid());
    }
    let ends = if line_feeds == 0 { String::new() } else { format!("'{}'", "\n".repeat(line_feeds)) };
    format!("\"$(printf '{pattern}')\"{ends}")
}
