//! The symbol that ends a message, so that a decoder needs no length.

use num_traits::Zero;

use crate::base::{Alphabet, Error, Monitor, Result, SymbolId, grouped, listed, quoted, symbol_label};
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
.stated(&["", "The symbol {} ends the message."])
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

/// The source with a message that closes with the end symbol, where that can be had. A typed table must have it.
pub fn complete(
    source: Source,
    options: &Options,
    has_table: bool,
    folds_case: bool,
    notes: &mut Vec<String>,
    monitor: &Monitor,
) -> Result<Source> {
    let Some(name) = name_in(options) else { return Ok(source) };
    let alphabet = &source.alphabet;
    let unit = alphabet.unit();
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
    let Some(input) = source.input() else { return Ok(source) };
    let Some((kept, note)) = place_for(&symbol, input) else { return Ok(source) };
    notes.push(note);

    let message = input.message;
    let mut builder = match has_table {
        true => MessageBuilder::over(alphabet.clone(), message.has_spans()),
        false => MessageBuilder::open(unit, message.has_spans()),
    };
    builder.copy(alphabet, message, kept, monitor)?;
    let content_end = message.span(message.len() - 1).map_or(0, |span| span.end);
    let start = message.span(kept).map_or(content_end, |span| span.start);
    builder.push(&symbol, start..content_end)?;
    let (alphabet, message) = builder.finish();
    Ok(if has_weights { source.with_message(message) } else { Source::of_message(alphabet, message) })
}

/// How many symbols come before the end symbol, with a note. `None` if the message stays as it is.
fn place_for(symbol: &[u8], input: Input) -> Option<(usize, String)> {
    let Input { alphabet, message, .. } = input;
    let last = message.len().checked_sub(1)?;
    let shown = quoted(&symbol_label(symbol, alphabet.unit()));
    // A file or a pipe usually closes with a line end that is no part of the exercise.
    let has_line_end = alphabet.unit().is_text() && alphabet.bytes(message.get(last)) == b"\n";
    let left_out = "The line end after it is left out.";
    if let Some(position) = alphabet.find(symbol).and_then(|id| message.first(id)) {
        let note = format!("The message ends at {shown}. {left_out}");
        return (has_line_end && position + 1 == last).then_some((position, note));
    }
    let joined = format!("The {shown} that ends the message is taken as one symbol.");
    if let Some(position) = start_of_spelling(input, symbol, message.len()) {
        Some((position, joined))
    } else if has_line_end && let Some(position) = start_of_spelling(input, symbol, last) {
        Some((position, format!("{joined} {left_out}")))
    } else {
        let note =
            format!("The message lacks the end symbol {shown}, so it is added. It counts as input too.");
        Some((message.len(), note))
    }
}

/// Where the symbols before `end` start to spell a long name, as the characters of `abcEOF` do.
fn start_of_spelling(input: Input, name: &[u8], end: usize) -> Option<usize> {
    let mut rest = name;
    let mut position = end;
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
