//! Keeps users' text from being read as markup.

use crate::base::visible;

/// Replaces control characters by their names, and any other character for which `spell` has an escape.
fn escaped(text: &str, spell: impl Fn(char) -> Option<&'static str>) -> String {
    let mut out = String::new();
    for c in visible(text).chars() {
        match spell(c) {
            Some(spelled) => out.push_str(spelled),
            None => out.push(c),
        }
    }
    out
}

fn entity(c: char) -> Option<&'static str> {
    match c {
        '&' => Some("&amp;"),
        '<' => Some("&lt;"),
        '>' => Some("&gt;"),
        _ => None,
    }
}

/// For the content of an element.
pub fn xml(text: &str) -> String {
    escaped(text, entity)
}

/// For a string in quotes. Graphviz reads entities there too.
pub fn dot(text: &str) -> String {
    escaped(text, |c| match c {
        '\\' => Some("\\\\"),
        '"' => Some("\\\""),
        _ => entity(c),
    })
}

/// For running text and table cells, with the common extensions: maths, emoji, bare links and smart punctuation.
pub fn markdown(text: &str) -> String {
    let text = escaped(text, entity);
    let is_list = |at: usize| text[..at].bytes().all(|byte| byte.is_ascii_digit());
    let mut out = String::new();
    for (at, c) in text.char_indices() {
        let is_joined = !text[at + c.len_utf8()..].starts_with(' ') && at + c.len_utf8() < text.len();
        let is_markup = match c {
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '^' | '@' => true,
            // Smart punctuation would curl quotes, and join dashes and dots.
            '"' | '\'' => true,
            '-' | '.' if text[at + 1..].starts_with(c) || text[..at].ends_with(c) => true,
            '#' | '+' | '-' | '=' => at == 0,
            ':' => is_joined,
            '.' | ')' if at > 0 && !is_joined && is_list(at) => true,
            '.' => text[..at].ends_with("www"),
            _ => false,
        };
        // GitHub links a mail address even through a backslash, but not through a comment.
        if c == '@' && is_joined && text[..at].ends_with(|before: char| before.is_ascii_graphic()) {
            out.push_str("<!-- -->");
        }
        out.extend(is_markup.then_some('\\').into_iter().chain([c]));
    }
    out
}
