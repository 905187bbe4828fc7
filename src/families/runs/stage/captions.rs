//! One sentence for each token, with its bits before and after.

use super::wording::RunWording;
use crate::base::{counted, grouped, quoted, shortened};
use crate::codec::exhibit::View;
use crate::codec::{FieldCutter, Token, TokenKind};
use crate::source::Input;

/// What two lines hold beside the number of the step.
const ROOM: usize = 132;
const LONGEST_LABEL: usize = 14;

/// What is done at a token, without its sizes.
pub fn action(rule: &impl RunWording, view: &View, token: &Token) -> String {
    let label = shortened(&(view.label)(token), LONGEST_LABEL);
    let sum = rule.sums(view.input, token).map(|[there, back]| if view.is_decoding { back } else { there });
    let sum = sum.filter(|sum| !sum.is_empty()).map(|sum| format!(" ({sum})")).unwrap_or_default();
    if view.is_decoding {
        format!("{} {}.", quoted(&label), meaning(view.input, token, &sum))
    } else {
        format!("{} {}{sum}: {label}.", subject(view.input, token), rule.how_written(view.input, token))
    }
}

pub fn caption(rule: &impl RunWording, view: &View, token: &Token) -> String {
    let action = action(rule, view, token);
    let plain = token.plain_bits(view.input);
    let full = sizes(view, token, &plain_sum(view.input, token), &coded_sum(rule, view.input, token));
    if action.chars().count() + full.chars().count() < ROOM {
        return format!("{action} {full}");
    }
    format!("{action} {}", sizes(view, token, &grouped(plain), &grouped(token.bit_len())))
}

fn subject(input: Input, token: &Token) -> String {
    let unit = input.alphabet.unit();
    let name = |id| shortened(&input.alphabet.label(id), 12);
    match token.kind {
        TokenKind::Run(id) => format!("A run of {} × {}", grouped(token.input.len()), name(id)),
        TokenKind::Literal(id) => format!("The {} {}", unit.noun(), name(id)),
        _ => format!("A stretch of {}", unit.counted(token.input.len())),
    }
}

/// What a decoder makes of a token. `sum` is how it finds the count.
fn meaning(input: Input, token: &Token, sum: &str) -> String {
    let text = input.excerpt(token.input.clone());
    match (token.kind, token.input.len()) {
        (_, 0) => "stands for no symbol: write nothing".to_owned(),
        (TokenKind::Run(_), 1) => format!("is a run{sum}: write {text} once"),
        (TokenKind::Run(id), count) => {
            let name = shortened(&input.alphabet.label(id), 20);
            format!("is a run{sum}: write {name} {}", counted(count, "time"))
        }
        (TokenKind::Literal(_), _) => format!("has no count: write {text}"),
        (_, count) => format!("holds {} to copy{sum}: write {text}", input.alphabet.unit().counted(count)),
    }
}

/// `before` and `after` are the token's sizes, as numbers or as sums.
fn sizes(view: &View, token: &Token, before: &str, after: &str) -> String {
    let plain = token.plain_bits(view.input);
    let coded = token.bit_len();
    if view.is_decoding {
        return format!(
            "Its {} give {before} {}.",
            counted(coded, "bit"),
            if plain == 1 { "bit" } else { "bits" }
        );
    }
    let verb = if plain == 1 { "bit becomes" } else { "bits become" };
    let outcome = match coded.abs_diff(plain) {
        0 => String::new(),
        change if coded < plain => format!(", saving {}", grouped(change)),
        change => format!(", adding {}", grouped(change)),
    };
    format!("So {before} {verb} {after}{outcome}.")
}

/// Such as `9 × 8 = 72`, if all the symbols are of one size.
fn plain_sum(input: Input, token: &Token) -> String {
    let total = token.plain_bits(input);
    let mut sizes = input.message.slice(token.input.clone()).map(|id| input.plain_bits(id));
    match sizes.next() {
        Some(each @ 2..) if each < total && (token.symbol().is_some() || sizes.all(|size| size == each)) => {
            format!("{} × {each} = {}", grouped(token.input.len()), grouped(total))
        }
        _ => grouped(total),
    }
}

/// Such as `8 + 8 = 16`, with a term for each field.
fn coded_sum(rule: &impl RunWording, input: Input, token: &Token) -> String {
    let mut cutter = FieldCutter::new(token.bits.clone());
    rule.cut_fields(input, token, &mut cutter);
    let terms: Vec<String> = cutter.fields.iter().map(|field| grouped(field.width())).collect();
    let total = grouped(token.bit_len());
    if terms.len() > 1 { format!("{} = {total}", terms.join(" + ")) } else { total }
}
