//! The question, worded as an exercise: the task, what is given, and the conventions.

use std::io;

use super::order;
use crate::analysis::{Analysis, Decoding};
use crate::base::{SymbolId, counted, grouped, shortened, visible};
use crate::codec::{CodeTable, Role};
use crate::export::content::coded::{self, USUAL_MESSAGE};
use crate::export::content::markup::Markup;
use crate::export::content::tables::{USUAL_DIGITS, USUAL_ROWS};
use crate::export::report::Report;
use crate::source::Source;

pub fn title(analysis: &Analysis) -> String {
    let source = &analysis.source;
    let subject = match &source.message {
        _ if analysis.decoding.is_some() => "decoding".to_owned(),
        Some(message) => {
            let distinct = message.counts().iter().filter(|&&count| count > 0).count();
            format!("{}, {} distinct", source.describe_length(), grouped(distinct))
        }
        None => counted(source.order.len(), source.blocks.as_ref().map_or("weight", |_| "block")),
    };
    format!("{}: {subject}", analysis.description.name)
}

pub fn write(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    match &report.analysis.decoding {
        Some(decoding) => to_decode(report, decoding, markup)?,
        None => to_encode(report, markup)?,
    }
    if report.full { settings(report, markup) } else { Ok(()) }
}

/// The options as they are typed, and what the sample shows.
pub fn settings(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let given = report.analysis.option_values().filter(|(_, value)| !value.is_empty());
    let options: Vec<String> =
        given.map(|(spec, value)| format!("{}={}", spec.key, visible(value))).collect();
    if !options.is_empty() {
        markup.paragraph("Options", &options.join(" "))?;
    }
    report.about.map_or(Ok(()), |about| markup.paragraph("Sample", about))
}

fn to_encode(report: Report, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let source = &analysis.source;
    let singles = source.singles();
    markup.paragraph("", &encoding_task(analysis))?;
    if let Some(message) = coded::message_text(singles, report.most(USUAL_MESSAGE)) {
        markup.verbatim(&message)?;
    }
    if analysis.uses_weights() && has_typed_weights(singles) {
        weights(report, singles, markup)?;
    }
    if !source.typed_words.is_empty() {
        markup.caption("Given code")?;
        let word = |id: SymbolId| match source.typed_words.get(id as usize) {
            Some(Some(word)) if !source.completed.contains(&id) => {
                source.signs.write(&shortened(word, report.most(USUAL_DIGITS)))
            }
            _ => "?".to_owned(),
        };
        let has_word = |&id: &SymbolId| source.typed_words.get(id as usize).is_some_and(Option::is_some);
        let symbols: Vec<SymbolId> = source.order.iter().copied().filter(has_word).collect();
        by_symbol(report, source, &symbols, word, markup)?;
    }
    conventions(order::conventions(report), markup)
}

fn encoding_task(analysis: &Analysis) -> String {
    let name = analysis.description.name;
    let source = &analysis.source;
    let singles = source.singles();
    let is_picture = singles.raster.is_some_and(|raster| raster.height > 1);
    let noun = if is_picture { "picture" } else { "message" };
    let message = format!("{noun} of {}", singles.describe_length());
    if analysis.is_of_file() {
        return format!("Follow how {name} codes the {message} in this file.");
    }
    if analysis.table().is_none() {
        return format!("Encode this {message} with the {name} coder.");
    }
    let is_typed = !source.typed_words.is_empty();
    let has_gaps = !source.completed.is_empty();
    let weights = weights_noun(singles).to_lowercase();
    let mut task = match (is_typed, singles.message.is_some()) {
        (true, true) if has_gaps => {
            format!("Complete the code for the fewest bits, and encode this {message}.")
        }
        (true, true) => format!("Encode this {message} with the given code."),
        (true, false) if has_gaps => "Complete the code for the fewest bits.".to_owned(),
        (true, false) => "Draw the tree of the given code.".to_owned(),
        (false, true) if has_typed_weights(singles) => {
            format!("Build the {name} code for the given {weights}, and encode this {message}.")
        }
        (false, true) => format!("Build the {name} code for this {message}, and encode it."),
        (false, false) => format!("Build the {name} code for these {weights}."),
    };
    if !source.has_assumed_weights {
        task.push_str(" Compare the average length of the code with the entropy.");
    }
    task
}

fn to_decode(report: Report, decoding: &Decoding, markup: &mut dyn Markup) -> io::Result<()> {
    let analysis = report.analysis;
    let source = &analysis.source;
    let name = analysis.description.name;
    let task = match analysis.table() {
        Some(_) => "Decode this text with the given code.".to_owned(),
        None => format!("Decode this text with the {name} decoder."),
    };
    markup.paragraph("", &task)?;
    let text = shortened(&decoding.text, report.most(2 * USUAL_MESSAGE));
    markup.verbatim(&text.lines().map(visible).collect::<Vec<_>>().join("\n"))?;
    if let Some(code) = analysis.table() {
        markup.caption("Given code")?;
        return codewords(report, code, markup);
    }
    let Ok(options) = analysis.options() else { return Ok(()) };
    let mut sentences = order::conventions(report);
    if source.raster.is_some() {
        sentences.push(format!("The picture has {}.", source.describe_length()));
    }
    if analysis.uses_weights() {
        weights(report, source, markup)?;
        let stops_itself = options.is_changed(Role::Length) || options.is_changed(Role::End);
        if !stops_itself && decoding.failure.is_none() {
            sentences.push(format!("The message has the length {}.", grouped(source.message_len())));
        }
    } else if analysis.needs_table() && !options.is_changed(Role::Symbols) {
        markup.caption("Alphabet")?;
        let names = source.alphabet.ids().take(report.most(USUAL_ROWS)).map(|id| source.name(id));
        let names: Vec<String> = names.collect();
        markup.items(&names)?;
        markup.left_out((source.alphabet.len() - names.len(), "more symbol"))?;
    }
    conventions(sentences, markup)
}

fn conventions(sentences: Vec<String>, markup: &mut dyn Markup) -> io::Result<()> {
    if sentences.is_empty() { Ok(()) } else { markup.paragraph("Conventions", &sentences.join(" ")) }
}

/// Whether the weights are anything other than the message's own counts.
pub fn has_typed_weights(source: &Source) -> bool {
    let Some(message) = &source.message else { return !source.has_assumed_weights };
    let differs = |(id, &count): (SymbolId, &u64)| *source.weights.get(id) != count.into();
    !source.weights.are_counts() || (0..).zip(message.counts()).any(differs)
}

pub fn weights_noun(source: &Source) -> &'static str {
    match source.weights.sum_to_one() && !source.weights.are_counts() {
        true => "Probabilities",
        false => "Weights",
    }
}

fn weights(report: Report, source: &Source, markup: &mut dyn Markup) -> io::Result<()> {
    markup.caption(weights_noun(source))?;
    let weight = |id| source.weights.brief(source.weights.get(id), report.most(24));
    by_symbol(report, source, &source.order, weight, markup)
}

/// Each symbol with its codeword.
pub fn codewords(report: Report, code: &CodeTable, markup: &mut dyn Markup) -> io::Result<()> {
    let source = &report.analysis.source;
    let coded: Vec<SymbolId> = source.order.iter().copied().filter(|&id| code.length(id).is_some()).collect();
    by_symbol(report, source, &coded, |id| code.word_start(id, report.most(USUAL_DIGITS)), markup)
}

/// A list such as `a: 5  b: 2`.
pub fn by_symbol(
    report: Report,
    source: &Source,
    symbols: &[SymbolId],
    value: impl Fn(SymbolId) -> String,
    markup: &mut dyn Markup,
) -> io::Result<()> {
    let shown = symbols.iter().take(report.most(USUAL_ROWS));
    let items: Vec<String> = shown.map(|&id| format!("{}: {}", source.name(id), value(id))).collect();
    markup.items(&items)?;
    markup.left_out((symbols.len() - items.len(), "more symbol"))
}
