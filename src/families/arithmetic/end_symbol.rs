//! The symbol that ends a message, so that a decoder needs no length.

use num_traits::Zero;

use crate::base::{Alphabet, Error, Monitor, Result, SymbolId, grouped, listed, quoted};
use crate::codec::{OptionSpec, Options, Role, prepare};
use crate::source::normalising::fold_text;
use crate::source::typed::name;
use crate::source::typed::symbols::argument;
use crate::source::{Input, MessageBuilder, Source, entry_symbol, symbol_named};

pub const END: OptionSpec = OptionSpec::text(
    "end",
    "",
    "The symbol that ends the message, such as # or EOF. Decoding stops after it, and needs no length.",
)
.with_role(Role::End);

/// The option's symbol, which is spelled as in a table: `#`, `"#"`, `space` or `U+0004`.
pub fn name_in(options: &Options) -> Option<String> {
    match options.text(&END) {
        // Lists and dialogs show the empty text as this word.
        "" | "none" => None,
        typed => match name::read(typed) {
            Ok((name, "")) => Some(name),
            _ => Some(typed.to_owned()),
        },
    }
}

/// The symbol of this name. Failing that, the only one that is named so in another case, or as in `P(#)`.
pub fn find(name: &str, alphabet: &Alphabet) -> Result<SymbolId> {
    let symbol = symbol_named(name, alphabet.unit()).map_err(|error| error.at("the option end"))?;
    if let Some(id) = alphabet.find(&symbol) {
        return Ok(id);
    }
    let folded = fold_text(name);
    let is_alike = |&id: &SymbolId| {
        let text = alphabet.text(id);
        fold_text(argument(&text).as_deref().unwrap_or(&text)) == folded
    };
    if let [id] = alphabet.ids().filter(is_alike).collect::<Vec<_>>()[..] {
        return Ok(id);
    }
    let known = listed(alphabet.ids().map(|id| quoted(&alphabet.label(id))), 6);
    Err(Error::data(format!("the end symbol {} is not in the table, which has {known}", quoted(name))))
}

/// The source with the end symbol after its message, if the message lacks it. A typed table must have it.
pub fn complete(
    source: Source,
    options: &Options,
    has_table: bool,
    folds_case: bool,
    notes: &mut Vec<String>,
    monitor: &Monitor,
) -> Result<Source> {
    let Some(name) = name_in(options) else { return Ok(source) };
    let (alphabet, unit) = (&source.alphabet, source.alphabet.unit());
    let has_weights = has_table && prepare(options, unit)?.uses().weights;
    let symbol = match find(&name, alphabet) {
        Ok(id) if has_weights && source.weights.get(id).is_zero() => {
            return Err(Error::data(format!("the end symbol {} has weight 0", quoted(&alphabet.label(id)))));
        }
        // Among a message's own symbols, a letter in the other case is another symbol.
        Ok(id) if has_table || name.chars().count() > 1 => alphabet.bytes(id).to_vec(),
        Err(error) if has_table => return Err(error),
        _ if source.message_len() == 0 => return Ok(source),
        _ => entry_symbol(&name, None, unit, folds_case).map_err(|error| error.at("the option end"))?,
    };
    let Some(input) = source.input().filter(|input| !input.message.is_empty()) else { return Ok(source) };
    let message = input.message;
    if alphabet.find(&symbol).is_some_and(|id| message.first(id).is_some()) {
        return Ok(source);
    }

    let mut builder = match has_table {
        true => MessageBuilder::over(alphabet.clone(), message.has_spans()),
        false => MessageBuilder::open(unit, message.has_spans()),
    };
    let spelled_from = start_of_spelling(input, &symbol);
    let kept = spelled_from.unwrap_or(message.len());
    builder.copy(alphabet, message, kept, monitor)?;
    let content_end = message.span(message.len() - 1).map_or(0, |span| span.end);
    builder.push(&symbol, message.span(kept).map_or(content_end, |span| span.start)..content_end)?;
    let (alphabet, message) = builder.finish();
    let shown = quoted(&alphabet.label(message.get(kept)));
    notes.push(match spelled_from {
        Some(_) => format!("The {shown} that ends the message is taken as one symbol."),
        None => format!("The message lacks the end symbol {shown}, so it is added. It counts as input too."),
    });
    Ok(if has_weights { source.with_message(message) } else { Source::of_message(alphabet, message) })
}

/// Where the message's last symbols start to spell a long name, as the characters of `abcEOF` do.
fn start_of_spelling(input: Input, name: &[u8]) -> Option<usize> {
    let mut rest = name;
    let mut position = input.message.len();
    while !rest.is_empty() {
        position = position.checked_sub(1)?;
        rest = rest.strip_suffix(input.alphabet.bytes(input.message.get(position)))?;
    }
    Some(position)
}

/// Fails unless the end symbol is the last of the message, and stands nowhere else.
pub fn check_place(end: SymbolId, input: Input) -> Result<()> {
    let name = quoted(&input.alphabet.label(end));
    let length = input.message.len();
    match input.message.first(end) {
        Some(position) if position + 1 == length => Ok(()),
        Some(position) => Err(Error::data(format!(
            "decoding would stop at the end symbol {name}, symbol {} of the message, and lose the {} after it",
            grouped(position + 1),
            quoted(&input.excerpt(position + 1..length))
        ))),
        None => Err(Error::data(format!("the message lacks the end symbol {name}"))),
    }
}
