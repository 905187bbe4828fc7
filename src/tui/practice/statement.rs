//! The question of an exercise, in the parts that the screen sets.

use crate::analysis::Analysis;
use crate::base::SymbolId;
use crate::export::content::worked::order;
use crate::export::content::worked::question::{has_typed_weights, weights_noun};
use crate::export::report::Report;
use crate::source::Source;
use crate::study::exercises::{Exercise, Given};
use crate::study::practice::Session;
use crate::study::problem::Goal;

/// The most characters of a weight or a codeword.
const VALUE_LENGTH: usize = 24;

#[derive(Clone)]
pub struct Statement {
    pub task: String,
    /// All that is given but the text that is worked through.
    pub given: Vec<Given>,
    /// What that text is called. `None` if it would only repeat the givens.
    pub text_label: Option<&'static str>,
    pub conventions: Vec<String>,
    /// How the whole answer is written on paper. It may be empty.
    pub form: String,
}

impl Statement {
    pub fn of_exercise(exercise: Exercise, session: &Session) -> Self {
        let Exercise { task, mut given, conventions, form, .. } = exercise;
        let without_gaps = |text: &str| text.replace([' ', ','], "");
        let worked: String = session.text().given.iter().map(|span| without_gaps(&span.text)).collect();
        let has_text = given.iter().any(|given| matches!(given, Given::Text { .. }));
        let is_needed = !has_text || session.text().place.is_some();
        let mut text_label = is_needed.then(|| usual_label(session.solution()));
        given.retain(|given| match given {
            Given::Text { label, text } if without_gaps(text) == worked => {
                text_label = Some(*label);
                false
            }
            _ => true,
        });
        Self { task, given, text_label, conventions, form }
    }

    /// The question that a run answers.
    pub fn of_session(session: &Session) -> Self {
        let solution = session.solution();
        let mut conventions = order::conventions(Report::of(solution));
        let entries = session.fixed_codes();
        let given = match solution.decoding {
            _ if !entries.is_empty() => vec![Given::Table { label: "Fixed codes", entries }],
            Some(_) => given_to_decoder(solution),
            None => given_to_encoder(solution),
        };
        // How a code was built is of no use to a decoder that is given it.
        if solution.decoding.is_some() && solution.table().is_some() {
            conventions.clear();
        }
        if solution.decoding.is_some() && solution.table().is_none() && solution.uses_weights() {
            conventions.push(format!("The message has the length {}.", solution.source.message_len()));
        }
        Self {
            task: task(session),
            given,
            text_label: Some(usual_label(solution)),
            conventions,
            form: String::new(),
        }
    }
}

fn usual_label(solution: &Analysis) -> &'static str {
    if solution.decoding.is_some() { "Coded" } else { "Message" }
}

fn task(session: &Session) -> String {
    let solution = session.solution();
    let name = solution.description.name;
    let has_table = solution.table().is_some();
    let is_typed = !solution.source.typed_words.is_empty();
    match session.problem().goal {
        Goal::Decode(_) if has_table => "Decode this text with the given code.".to_owned(),
        Goal::Decode(_) => format!("Decode this text with the {name} decoder."),
        Goal::Encode if is_typed => "Encode this message with the given code.".to_owned(),
        Goal::Encode if has_table => format!("Build the {name} code, and encode this message."),
        Goal::Encode => format!("Encode this message with the {name} coder."),
        Goal::BuildCode => format!("Build the {name} code for these weights."),
        Goal::CompleteCode => "Complete the code for the fewest bits.".to_owned(),
        Goal::Entropy => "Find the entropy.".to_owned(),
    }
}

fn given_to_encoder(solution: &Analysis) -> Vec<Given> {
    let source = &solution.source;
    let mut given = Vec::new();
    if solution.uses_weights() && has_typed_weights(source.singles()) {
        given.push(weights(source.singles()));
    }
    let mut entries = Vec::new();
    for &id in &source.order {
        if let Some(Some(word)) = source.typed_words.get(id as usize) {
            let word = if source.completed.contains(&id) { "?".to_owned() } else { source.signs.write(word) };
            entries.push((source.name(id), word));
        }
    }
    if !entries.is_empty() {
        given.push(Given::Table { label: "Code", entries });
    }
    given
}

fn given_to_decoder(solution: &Analysis) -> Vec<Given> {
    let source = &solution.source;
    if let Some(code) = solution.table() {
        // The table's own order may be that in which the symbols appear in the message.
        let mut symbols: Vec<SymbolId> = source.order.clone();
        symbols.retain(|&id| code.length(id).is_some());
        symbols.sort_by_key(|&id| source.alphabet.bytes(id));
        let entries = symbols.iter().map(|&id| (source.name(id), code.word_start(id, VALUE_LENGTH)));
        return vec![Given::Table { label: "Code", entries: entries.collect() }];
    }
    if solution.uses_weights() {
        return vec![weights(source)];
    }
    // A codec's own order is among the conventions. The alphabet's would tell in which order the symbols appear.
    if !solution.needs_table() || solution.recording.symbol_order().is_some() {
        return Vec::new();
    }
    let names: Vec<String> = source.alphabet.ids().map(|id| source.name(id)).collect();
    vec![Given::Text { label: "Alphabet", text: names.join(" ") }]
}

fn weights(source: &Source) -> Given {
    let entry =
        |&id: &SymbolId| (source.name(id), source.weights.brief(source.weights.get(id), VALUE_LENGTH));
    Given::Table { label: weights_noun(source), entries: source.order.iter().map(entry).collect() }
}
