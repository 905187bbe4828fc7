//! Makes an exercise of what the explorer shows.

use std::sync::Arc;

use super::sitting::Sitting;
use super::statement::Statement;
use crate::analysis::{Analysis, CodedText, Request};
use crate::base::{Error, Monitor, Result, Unit, grouped};
use crate::source::Content;
use crate::study::practice::Session;
use crate::study::problem::{Goal, Problem};
use crate::tui::dialogs;
use crate::tui::model::State;
use crate::tui::model::analyser::Analyser;

/// A message with more symbols is practised from its start.
const MAX_SYMBOLS: usize = 120;
const START_SYMBOLS: usize = 40;
/// Nobody builds a larger code by hand.
const MAX_WEIGHTS: usize = 64;
/// A longer command is not worth passing on.
const MAX_COMMAND_LENGTH: usize = 140;

/// The error says why there is nothing to practise.
pub fn sitting(state: &State) -> Result<Sitting> {
    check(state)?;
    let mut request = state.subject.request.clone();
    let mut solution = Arc::clone(&state.analysis);
    let length = solution.source.singles().message_len();
    if length > MAX_SYMBOLS {
        request.content = Some(start_of(state)?);
        solution = solved(&request, state)?;
    }
    if solution.uses_weights() && solution.source.order.len() > MAX_WEIGHTS {
        let count = grouped(solution.source.order.len());
        return Err(Error::usage(format!("{count} different symbols are too many to work by hand")));
    }
    let session = Session::of_solved(Problem::with_all_fixed(request, goal_of(&solution)), solution)?;
    let mut statement = Statement::of_session(&session);
    if length > MAX_SYMBOLS {
        statement.task += &format!(" It is the first {START_SYMBOLS} of {} symbols.", grouped(length));
    }
    let command = dialogs::reopening(state).filter(|command| command.chars().count() <= MAX_COMMAND_LENGTH);
    Ok(Sitting::new(session, statement, None, command))
}

fn check(state: &State) -> Result<()> {
    let analysis = &state.analysis;
    if state.inspection().is_some() {
        return Err(Error::usage("a compressed file's own stream is not worked by hand"));
    }
    let decoding_failure = analysis.decoding.as_ref().and_then(|decoding| decoding.failure.as_ref());
    if let Some(failure) = state.failure.as_ref().or(decoding_failure) {
        return Err(failure.clone());
    }
    let has_only_weights = analysis.decoding.is_none() && !analysis.source.order.is_empty();
    match analysis.source.message_len() {
        0 if !has_only_weights => Err(Error::usage("the input is empty")),
        0 if analysis.table().is_none() => {
            Err(Error::usage(format!("{} needs a message, and weights alone give none", state.codec().name)))
        }
        _ => Ok(()),
    }
}

fn goal_of(solution: &Analysis) -> Goal {
    match &solution.decoding {
        Some(decoding) => Goal::Decode(decoding.text.to_string()),
        None if !solution.source.completed.is_empty() => Goal::CompleteCode,
        None if solution.source.message_len() == 0 => Goal::BuildCode,
        None => Goal::Encode,
    }
}

/// The first symbols of the message, as an input of their own.
fn start_of(state: &State) -> Result<Content> {
    let source = state.analysis.source.singles();
    if source.raster.is_some_and(|raster| raster.height > 1) {
        return Err(Error::usage("the picture is too large to work by hand"));
    }
    if matches!(state.subject.coded, Some(CodedText::Typed(_))) {
        let cause = format!("the coded text holds more than {MAX_SYMBOLS} symbols, too many to work by hand");
        return Err(Error::usage(cause));
    }
    let bytes = source.alphabet.spell(source.input_or_empty().message.slice(0..START_SYMBOLS));
    let was_binary = state.subject.request.content.as_ref().is_some_and(|content| content.text().is_none());
    if was_binary && source.alphabet.unit() == Unit::Byte {
        return Ok(bytes.into());
    }
    Ok(String::from_utf8(bytes).map_or_else(|error| error.into_bytes().into(), Content::from))
}

/// The run of this request, in the direction that is on screen.
fn solved(request: &Request, state: &State) -> Result<Arc<Analysis>> {
    let analyser = Analyser { request: request.clone(), coded: state.subject.coded.clone(), encoded: None };
    if !analyser.is_small() {
        return Err(Error::usage("the table of weights is too large to work by hand"));
    }
    let result = analyser.run(&Monitor::default()).ok_or_else(Error::cancelled)?;
    result.failure.map_or(Ok(result.analysis), Err)
}
