//! Rewrites what mathematics and programs have in a table: `½`, `\frac{1}{2}`, ranges, calls and tuples.

use unicode_normalization::UnicodeNormalization;

use crate::source::number_list::{is_separator, list_items};
use crate::source::sheet::numbers::is_number;
use crate::source::typed::name;

const FRACTION_COMMANDS: [&str; 3] = ["\\frac", "\\dfrac", "\\tfrac"];
const FRACTION_SLASH: char = '⁄';
const CLOSERS: [char; 3] = [')', ']', '}'];

/// Turns `½` and `\frac{1}{2}` into `1/2`, and LaTeX's brackets into plain ones. A fraction right after a digit
/// stays, since `1½` is not `11/2`.
pub fn plain_fractions(line: &str) -> String {
    // In `½,12` the sign is a symbol with its count.
    let mut items = list_items(line);
    let starts_with_name = items.next().is_some_and(|first| first.starts_with(is_fraction_sign))
        && items.next().is_some_and(|count| count.parse::<u64>().is_ok());
    if line.is_ascii() && !line.contains('\\') || starts_with_name {
        return line.to_owned();
    }
    let mut out = String::new();
    let mut rest = line;
    while let Some(c) = rest.chars().next() {
        let follows_digit = out.ends_with(|c: char| c.is_ascii_digit());
        if let Some((fraction, after)) = latex_fraction(rest).filter(|_| !follows_digit) {
            out += &fraction;
            rest = after;
            continue;
        }
        if is_fraction_sign(c) && !follows_digit {
            out += &c.nfkc().collect::<String>().replace(FRACTION_SLASH, "/");
        } else {
            out.push(if c == FRACTION_SLASH && follows_digit { '/' } else { c });
        }
        rest = &rest[c.len_utf8()..];
    }
    out = out.replace("\\left", "").replace("\\right", "");
    if out.contains("\\{") && out.contains("\\}") { out.replace("\\{", "{").replace("\\}", "}") } else { out }
}

fn is_fraction_sign(c: char) -> bool {
    matches!(c, '¼'..='¾' | '⅐'..='⅞')
}

/// The fraction that the text starts with, and what follows it.
fn latex_fraction(text: &str) -> Option<(String, &str)> {
    let arguments = FRACTION_COMMANDS.iter().find_map(|command| text.strip_prefix(command))?;
    let (numerator, rest) = latex_argument(arguments)?;
    let (denominator, rest) = latex_argument(rest)?;
    Some((format!("{numerator}/{denominator}"), rest))
}

/// A number in braces, or one digit.
fn latex_argument(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start();
    let Some(braced) = text.strip_prefix('{') else {
        return text.split_at_checked(1).filter(|(digit, _)| is_number(digit));
    };
    let after = braced.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    Some((&braced[..braced.len() - after.len()], after.strip_prefix('}')?))
}

/// The row without an arithmetic coder's range after its weight: `a 0.2 [0, 0.2)`.
pub fn without_range(line: &str) -> &str {
    let range = line.trim_end().strip_suffix([')', ']', '[']).and_then(|rest| rest.rsplit_once(['[', '(']));
    let Some((entry, ends)) = range else { return line };
    let has_two_ends = list_items(ends).count() == 2 || ends.split(',').count() == 2;
    let follows_weight = entry.ends_with([' ', ','])
        && list_items(entry).count() > 1
        && entry.split_whitespace().count() <= 2
        && list_items(entry).last().is_some_and(is_number);
    if has_two_ends && list_items(ends).all(is_number) && follows_weight {
        entry.trim_end_matches(is_separator)
    } else {
        line
    }
}

/// A statement without its semicolon and its comment: `p = [.5 .5]; % a coin`.
pub fn without_statement_end(text: &str) -> &str {
    let before_comment = ["%", "#", "//"].into_iter().filter_map(|sign| {
        let (before, comment) = text.rsplit_once(sign)?;
        (comment.contains(char::is_alphabetic) && !comment.contains('\n')).then_some(before)
    });
    let statements = [text].into_iter().chain(before_comment);
    let mut bare = statements.map(|statement| statement.trim_end().trim_end_matches(';').trim_end());
    bare.find(|statement| statement.ends_with(CLOSERS)).unwrap_or(text)
}

/// The argument of `Counter({…})`, `np.array([…])` or `c(…)`.
pub fn argument_of_call(text: &str) -> Option<&str> {
    let call = text.strip_prefix(|c: char| c.is_ascii_alphabetic())?;
    let call = call.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '.' || c == '_');
    let argument = call.strip_prefix('(')?.strip_suffix(')')?;
    let listed = argument.strip_prefix(['[', '{']).and_then(|rest| rest.strip_suffix([']', '}']));
    // `P(a)=0.5, P(b)` is no call, and nor is `P(a)`.
    listed.or((!argument.contains(')') && argument.contains(',')).then_some(argument))
}

/// Turns `('a', 5), ('b', 2)` into entries. `None` if the text is not two such pairs or more.
pub fn pairs_as_entries(text: &str) -> Option<String> {
    let mut entries = Vec::new();
    let mut rest = text;
    while !rest.is_empty() {
        let (symbol, after) = name::read(rest.strip_prefix('(')?.trim_start()).ok()?;
        let (value, after) = after.trim_start().strip_prefix([',', ';'])?.split_once(')')?;
        entries.push(format!("{}={}", name::write(&symbol), value.trim()));
        rest = after.trim_start_matches(is_separator);
    }
    (entries.len() > 1).then(|| entries.join(" "))
}
