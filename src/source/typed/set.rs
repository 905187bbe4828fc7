//! The option `symbols` as a textbook or a program writes a set: `{A, B}`, `Σ = {a, b}` or `['a', 'b']`.

use super::name;
use crate::base::Unit;
use crate::source::number_list::is_separator;

const BRACKETS: [(&str, &str); 6] =
    [("{", "}"), ("[", "]"), ("(", ")"), ("⟨", "⟩"), ("<", ">"), ("\\{", "\\}")];
const QUOTES: [char; 5] = ['\'', '"', '‘', '“', '«'];

/// What stands in the brackets, and after the set's name. `None` if the option has neither.
pub fn inside(typed: &str) -> Option<&str> {
    let named = after_name(typed);
    within_brackets(named.unwrap_or(typed)).or(named)
}

/// The symbols side by side. `None` unless the option is plainly a set: `(a+b)` may be five symbols.
pub fn members(typed: &str, unit: Unit) -> Option<String> {
    let inside = inside(typed);
    let mut members = Vec::new();
    let mut are_quoted = true;
    let mut rest = inside.unwrap_or(typed).trim_start();
    while !rest.is_empty() {
        let (member, after) = name::read(rest).ok()?;
        are_quoted &= rest.starts_with(QUOTES);
        members.push(member);
        rest = after.trim_start_matches(is_separator);
        if rest.len() == after.len() && !rest.is_empty() {
            return None;
        }
    }
    let is_set = match &members[..] {
        [] => false,
        [_] => are_quoted || after_name(typed).is_some(),
        _ if inside.is_none() && !are_quoted => false,
        _ => unit == Unit::Word || members.iter().all(|member| member.chars().count() == 1),
    };
    // Words are typed with blanks between them.
    is_set.then(|| members.join(if unit == Unit::Word { " " } else { "" }))
}

/// What follows `Σ =` or `alphabet:`. In `a=b` the sign is a symbol.
fn after_name(typed: &str) -> Option<&str> {
    let (name, rest) = typed.split_once(name::ASSIGNERS)?;
    let letters = name.trim().trim_start_matches(['$', '\\']);
    let is_name = !letters.is_empty() && letters.chars().all(|c| c.is_alphabetic() || c == '_');
    let is_spaced = name.ends_with(' ') && rest.starts_with(' ') && rest.contains(',');
    (is_name && (is_spaced || within_brackets(rest).is_some())).then(|| rest.trim_start())
}

fn within_brackets(text: &str) -> Option<&str> {
    let text = text.trim().trim_end_matches(['.', ';']).trim_matches('$');
    BRACKETS.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close))
}
