//! The conventions of a question, with the order of the symbols wherever the answer depends on it.

use crate::base::{SymbolId, quoted};
use crate::codec::recording::WorkingKind;
use crate::codec::{Options, Role};
use crate::export::report::Report;
use crate::source::Source;

/// A longer alphabet is described and not listed. This has room for a pangram.
const USUAL_LISTED: usize = 40;

pub fn conventions(report: Report) -> Vec<String> {
    let analysis = report.analysis;
    let mut sentences = analysis.conventions();
    let Ok(options) = analysis.options() else { return sentences };
    if analysis.is_of_file() {
        return sentences;
    }
    if let Some(stated) = statement(options, Role::Order) {
        let place = sentences.iter().position(|sentence| *sentence == stated);
        let sentence = table_order(report, options, &stated);
        match place {
            Some(place) => sentences[place] = sentence,
            // A decoder that has no codewords to go by lays the weights out in this order.
            None if analysis.table().is_none() => sentences.push(sentence),
            None => {}
        }
        if options.is_changed(Role::Canonical) && analysis.decoding.is_none() {
            sentences.push("Words of one length go to the symbols by their code points.".to_owned());
        }
        return sentences;
    }
    // Words and the like are no bytes, so the model starts with those that occur whatever the option says.
    if analysis.needs_table()
        && let Some(spec) = options.codec().option_with(Role::StartingAlphabet)
        && let Some(of_bytes) = spec.statement("bytes")
        && let Some(place) = sentences.iter().position(|sentence| *sentence == of_bytes)
    {
        sentences[place] = spec.statement("used").unwrap_or_default();
    }
    let start = starting_model(report);
    let needs_alphabet = analysis.needs_table() && options.role(Role::Symbols) == Some("");
    // A decoder's question has the alphabet under a caption.
    if needs_alphabet && start.is_none() && analysis.decoding.is_none() {
        let is_sorted_first = options.role(Role::StartingAlphabet).is_some() && own_order(report).is_some();
        if !is_sorted_first {
            sentences.push(alphabet_order(report));
        }
    }
    sentences.extend(start);
    sentences
}

/// What the option with this role says as it is set.
fn statement(options: &Options, role: Role) -> Option<String> {
    options.codec().option_with(role)?.statement(options.role(role)?)
}

/// The option's own sentence holds only if no typed table overrules it.
fn table_order(report: Report, options: &Options, stated: &str) -> String {
    let source = &report.analysis.source;
    let is_as_stated = match options.is_changed(Role::Order) {
        true => source.order.is_sorted_by_key(|&id| source.alphabet.bytes(id)),
        false => report.analysis.decoding.is_none() && is_by_appearance(source, &source.order),
    };
    match (listed(report, &source.order), is_as_stated) {
        (Some(list), true) => format!("{}: {list}.", stated.trim_end_matches('.')),
        (Some(list), false) => format!("Symbols stand in this order: {list}."),
        (None, true) => stated.to_owned(),
        (None, false) => "Symbols stand in the order in which they are given.".to_owned(),
    }
}

fn alphabet_order(report: Report) -> String {
    let source = &report.analysis.source;
    let symbols: Vec<SymbolId> = source.alphabet.ids().collect();
    match listed(report, &symbols) {
        Some(list) => format!("The alphabet is in this order: {list}."),
        None if is_by_appearance(source, &symbols) => {
            "The alphabet is in the order of first appearance.".to_owned()
        }
        None => "The alphabet is in the order in which it is given.".to_owned(),
    }
}

fn own_order<'a>(report: Report<'a>) -> Option<(&'static str, &'a [SymbolId])> {
    report.analysis.recording.symbol_order()
}

/// The order that the codec makes for itself, or else the numbered entries that it starts with.
fn starting_model(report: Report) -> Option<String> {
    let analysis = report.analysis;
    if let Some((lead, symbols)) = own_order(report) {
        return Some(format!("{lead}: {}.", listed(report, symbols)?));
    }
    if !analysis.needs_table() || analysis.options().ok()?.role(Role::StartingAlphabet).is_none() {
        return None;
    }
    let view = report.view();
    let mut workings = analysis.stages().first()?.workings(&view);
    let model = workings.find(|working| working.kind == WorkingKind::Model)?;
    if !(1..=report.most(USUAL_LISTED)).contains(&model.row_count) {
        return None;
    }
    let entry = |row| model.page_row(row, true).into_iter().map(set_off).collect::<Vec<_>>().join(" = ");
    let entries: Vec<String> = (0..model.row_count).map(entry).collect();
    Some(format!("{}: {}.", model.title, entries.join(", ")))
}

/// Whether all these symbols occur in the message, and first do so in this order.
fn is_by_appearance(source: &Source, symbols: &[SymbolId]) -> bool {
    let Some(message) = &source.message else { return false };
    let mut is_seen = vec![false; source.alphabet.len()];
    let mut appeared = Vec::new();
    for id in message.iter() {
        if !is_seen[id as usize] {
            is_seen[id as usize] = true;
            appeared.push(id);
        }
    }
    appeared == symbols
}

/// Such as `a, b, ','`, unless there are none or too many.
fn listed(report: Report, symbols: &[SymbolId]) -> Option<String> {
    if !(1..=report.most(USUAL_LISTED)).contains(&symbols.len()) {
        return None;
    }
    let names: Vec<String> = symbols.iter().map(|&id| set_off(report.analysis.source.name(id))).collect();
    Some(names.join(", "))
}

/// Quotes a name that could be taken for the sentence's punctuation.
fn set_off(name: String) -> String {
    if name.contains([',', '.', ':', ';', '=']) { quoted(&name) } else { name }
}
