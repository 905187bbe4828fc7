//! Matches the entries of a typed code with the symbols of a source: by name, or by place where one
//! side came without names. Also finds which reading of a table's names, or of typed symbols, a message needs.

use std::collections::HashSet;

use super::request::Request;
use crate::base::{Error, Result, SymbolId, Unit, counted, listed, quoted, shortened, visible};
use crate::codec::Role;
use crate::families::prefix::completion::{self, CompletionRules};
use crate::source::typed::loose::LooseReader;
use crate::source::typed::symbols::{argument, table_alphabet};
use crate::source::typed::{name, ranges, set};
use crate::source::{
    Content, EntryId, Fraction, Source, TypedCode, Weight, WeightTable, entry_symbol, look_alike,
    symbol_named,
};

/// The table that stands in for the request's: equal weights for a code that comes alone, or bare
/// weights under the code's names.
pub fn weights_for(code: &TypedCode, request: &Request) -> Result<Option<WeightTable>> {
    let names = || code.entries.iter().map(|(name, _)| name.clone());
    match request.weights.as_deref() {
        None if request.content.is_none() => {
            let share = Fraction::new(1_u8.into(), code.entries.len().into());
            let entries = names().map(|name| (name, share.clone())).collect();
            let notes = vec!["With no message or weights, all symbols count as equally likely.".into()];
            Ok(Some(WeightTable { entries, unnamed: code.unnamed, notes }))
        }
        Some(table) if table.unnamed && !code.unnamed => {
            let known: HashSet<String> = names().collect();
            if table.entries.iter().all(|(name, _)| known.contains(name)) {
                return Ok(None);
            }
            check_counts(code, table.entries.len(), "weight")?;
            let entries = names().zip(table.entries.iter().map(|(_, weight)| weight.clone())).collect();
            Ok(Some(WeightTable { entries, unnamed: false, notes: table.notes.clone() }))
        }
        _ => Ok(None),
    }
}

/// The table with `x` in place of each name `P(x)` or `Px`, if that is how the message or the code names them.
pub fn by_arguments(request: &Request, code: Option<&TypedCode>) -> Option<WeightTable> {
    let table = request.weights.as_deref()?;
    let entries = unwrapped(&table.entries)?;
    let used = message_text(request).or_else(|| Some(&code?.entries.first()?.0))?;
    let uses_whole_names = reach(&table.entries, used, request) >= reach(&entries, used, request).max(1);
    (!uses_whole_names).then(|| WeightTable { entries, unnamed: false, notes: table.notes.clone() })
}

/// The code with `x` in place of each name `c(x)`, if that is how the message or the weights name them.
pub fn code_by_arguments(code: TypedCode, request: &Request) -> TypedCode {
    let first_weighted = || Some(request.weights.as_ref()?.entries.first()?.0.as_str());
    let Some((entries, used)) = unwrapped(&code.entries).zip(message_text(request).or_else(first_weighted))
    else {
        return code;
    };
    if reach(&entries, used, request) > reach(&code.entries, used, request) {
        TypedCode { entries, ..code }
    } else {
        code
    }
}

fn message_text(request: &Request) -> Option<&str> {
    request.content.as_ref().and_then(Content::text).filter(|text| !text.is_empty())
}

/// The entries under their names' arguments. `None` unless every name has one.
fn unwrapped<T: Clone>(entries: &[(String, T)]) -> Option<Vec<(String, T)>> {
    let mut renamed = Vec::new();
    for (name, value) in entries {
        let argument = argument(name)?;
        renamed.push((name::meaning(&argument).unwrap_or(argument), value.clone()));
    }
    Some(renamed)
}

/// How far into the text the names of these entries get.
fn reach<T>(entries: &[(String, T)], text: &str, request: &Request) -> usize {
    let names = table_alphabet(entries, false, Unit::Char, request.fold_case);
    names.map_or(0, |names| LooseReader::new(&names, request.normalising()).reach(text))
}

/// The request with only the members of a set such as `{A, B}` in its option `symbols`. `None` if that is no set,
/// or has a range.
pub fn with_members(request: &Request) -> Option<Request> {
    let typed = request.options.role(Role::Symbols)?;
    let unit = request.coded_unit();
    if unit.is_number() || ranges::first_range(typed).is_some() {
        return None;
    }
    let members = set::members(typed, unit)?;
    let mut options = request.options.clone();
    options.set_role(Role::Symbols, &members).ok()?;
    let note = format!("The option is read as symbols={}, without the signs of a list.", visible(&members));
    Some(Request { options, notes: vec![note], ..request.clone() })
}

/// The request with the ranges of its option `symbols` written out. `None` if that has none.
pub fn with_ranges(request: &Request) -> Result<Option<Request>> {
    let Some(typed) = request.options.role(Role::Symbols) else { return Ok(None) };
    let Some(expansion) = ranges::expand(typed, request.coded_unit())? else { return Ok(None) };
    let mut options = request.options.clone();
    options.set_role(Role::Symbols, &expansion.symbols)?;
    Ok(Some(Request { options, notes: expansion.notes, ..request.clone() }))
}

/// Fills in the source's typed words. Symbols that only the code knows join it with weight 0.
pub fn assign(
    code: &TypedCode,
    source: &mut Source,
    fold_case: bool,
    has_weights: bool,
    notes: &mut Vec<String>,
) -> Result<()> {
    let symbols: Vec<SymbolId> = if code.unnamed && (has_weights || source.blocks.is_some()) {
        check_counts(code, source.order.len(), source.noun())?;
        source.order.clone()
    } else {
        let unit = source.alphabet.unit();
        let has_blocks = source.blocks.is_some();
        let symbols = code.entries.iter().enumerate().map(|(place, (name, _))| {
            source.alphabet.intern(&match has_blocks && !unit.is_text() {
                true => block_named(name, unit)?,
                false => entry_symbol(name, code.unnamed.then_some(place), unit, fold_case)?,
            })
        });
        symbols.collect::<Result<_>>()?
    };
    source.widen();
    source.typed_words = vec![None; source.alphabet.len()];
    source.signs = code.signs.clone();
    notes.extend_from_slice(&code.notes);
    let mut code = code.clone();
    let open = code.open_entries();
    source.completed = open.iter().map(|&entry| symbols[entry]).collect();
    if !open.is_empty() {
        let weights: Vec<Weight> = symbols.iter().map(|&id| source.weights.get(id).clone()).collect();
        let terms = CompletionRules {
            radix: code.radix(),
            max_length: None,
            keeps_spare: false,
            takes_greatest: false,
        };
        completion::complete(&mut code, &weights, terms)?;
        let entry = |&entry: &EntryId| {
            format!(
                "{}={}",
                source.name(symbols[entry]),
                code.signs.write(&shortened(&code.entries[entry].1, 24))
            )
        };
        notes.push(format!(
            "The code is completed for the fewest bits: {}.",
            listed(open.iter().map(entry), 8)
        ));
    }
    for (symbol, (name, word)) in symbols.into_iter().zip(&code.entries) {
        if source.typed_words[symbol as usize].replace(word.clone()).is_some() {
            return Err(Error::data(format!("{} is in the code twice", quoted(name))));
        }
    }
    match source.coded().into_iter().find(|&id| source.typed_words[id as usize].is_none()) {
        Some(id) => {
            let hint = look_alike::hint(
                &source.alphabet.text(id),
                "code",
                code.entries.iter().map(|entry| &entry.0),
            );
            Err(Error::data(format!("the code has no word for {}{hint}", quoted(&source.name(id)))))
        }
        None => Ok(()),
    }
}

fn check_counts(code: &TypedCode, count: usize, noun: &str) -> Result<()> {
    if code.entries.len() == count {
        return Ok(());
    }
    let words = counted(code.entries.len(), "codeword");
    let others = counted(count, noun);
    Err(Error::data(format!("{words} cannot be paired with {others}; name the entries, as in a=01")))
}

/// A block of bytes, numbers or bits, spelled as the tables show it.
fn block_named(name: &str, unit: Unit) -> Result<Vec<u8>> {
    let hex = name.strip_prefix("0x").filter(|digits| unit == Unit::Byte && digits.len() > 1);
    let pieces: Vec<String> = match hex {
        Some(digits) => {
            digits.as_bytes().chunks(2).map(|pair| format!("0x{}", String::from_utf8_lossy(pair))).collect()
        }
        None if unit == Unit::Number => name.split(' ').map(String::from).collect(),
        None => name.chars().map(String::from).collect(),
    };
    Ok(pieces.iter().map(|piece| symbol_named(piece, unit)).collect::<Result<Vec<_>>>()?.concat())
}
