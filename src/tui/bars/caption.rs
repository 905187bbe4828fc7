//! Two lines of words: an error, the current step, a note, or how the codec works.

use std::cell::LazyCell;

use crate::base::grouped;
use crate::codec::SolutionStep;
use crate::codec::exhibit::{Ink, Span, Tone};
use crate::codec::recording::Unsuited;
use crate::export::content::figures::verdict;
use crate::export::reports::inspection::block_summary;
use crate::tui::model::ids::TableKind;
use crate::tui::model::{Inspection, Notice};
use crate::tui::panes::has_no_model;
use crate::tui::scene::Scene;
use crate::tui::widgets::Canvas;

const DECODING: &str = "Step through the decoding with , and . or play it with Space. Press i, or paste, to decode something else.";
const ERROR: Tone = Tone::of(Ink::Error).bold();

/// `how_is_shown` says that the codec's description has a place elsewhere.
pub fn draw(canvas: &mut Canvas, scene: &Scene, how_is_shown: bool) {
    let (lead, text) = caption(scene, how_is_shown);
    canvas.put_wrapped(0, format!("{} {text}", lead.text).trim_start(), scene.theme.plain());
    canvas.put(0, 0, &lead.text, scene.style(lead.tone));
}

fn plain(text: String) -> (Span, String) {
    (Span::plain(""), text)
}

/// A lead, which may be empty, and the text after it.
fn caption(scene: &Scene, how_is_shown: bool) -> (Span, String) {
    let state = scene.state;
    // It makes the sample anew to compare it, which a step's caption need not wait for.
    let introduction = LazyCell::new(|| introduction(scene));
    let is_browsing_loss = scene.analysis.loss().is_some() && !state.typing && !state.is_decoding();
    match (&state.notice, &state.failure, state.step()) {
        (Some(Notice::Error(text)), ..) => (Span::new("Error:", ERROR), format!("{text}.")),
        (Some(Notice::Info(text)), ..) => plain(text.clone()),
        (.., Some(step)) => {
            let name = scene.analysis.step_name(state.stepping.index.unwrap_or(0));
            (Span::accent(name + ":"), scene.analysis.caption(step))
        }
        // The middle pane says what is amiss.
        _ if has_no_model(scene) && !has_table(scene) => plain(scene.analysis.how()),
        (_, Some(error), _) => {
            let advice = match state.typing {
                _ if !has_table(scene) => "",
                true => " Ctrl-U clears the message, and Ctrl-T edits the table.",
                false => " To clear the message press i, then Ctrl-U; w edits the table.",
            };
            (Span::new("Error:", ERROR), format!("{error}.{advice}"))
        }
        _ if is_browsing_loss && let Some(index) = scene.selected_token() => {
            plain(scene.analysis.caption(SolutionStep::Encode(index)))
        }
        _ if let Some(decoding) = state.decoding() => match &decoding.failure {
            Some(error) => (Span::new("Stopped:", Tone::of(Ink::Warning).bold()), format!("{error}.")),
            None if state.typing => {
                let table =
                    if scene.analysis.table().is_some() { " Ctrl-T types the code table." } else { "" };
                plain(format!("The text is decoded as you type. Esc, then . steps through it.{table}"))
            }
            None => {
                let table = if scene.analysis.table().is_some() { "w types the code table." } else { "" };
                plain([&scene.analysis.notes[..], &[DECODING.into(), table.into()]].concat().join(" "))
            }
        },
        _ if let Some(inspection) = state.inspection() => inspected(scene, inspection),
        _ if let Some(kind) = state.offered_table => {
            let table = if kind == TableKind::Code { "a code table" } else { "a table of weights" };
            (
                Span::accent("Ctrl-T"),
                format!("uses this text as {table}. Until then it is coded as a message."),
            )
        }
        _ if let Some(Unsuited::Poor(sentence)) = scene.analysis.recording.unsuited()
            && !is_own_sample(scene) =>
        {
            let key = if state.typing { "Esc, then S" } else { "S" };
            plain(format!("{sentence} {key} loads a sample."))
        }
        (Some(Notice::Introduction), ..) if !introduction.is_empty() => plain(introduction.clone()),
        _ if let Some(why) = scene.analysis.why_it_grows() => plain(why.to_owned()),
        _ if how_is_shown && introduction.is_empty() => plain(verdict(scene.analysis).unwrap_or_default()),
        _ if how_is_shown => plain(introduction.clone()),
        _ => plain(scene.analysis.how()),
    }
}

fn has_table(scene: &Scene) -> bool {
    let request = &scene.state.subject.request;
    request.weights.is_some() || request.has_code()
}

/// Whether the input is an unchanged sample of this codec, which may be meant to show it at its worst.
fn is_own_sample(scene: &Scene) -> bool {
    let subject = &scene.state.subject;
    subject.sample.is_some_and(|sample| sample.about_if_unchanged(&subject.request).is_some())
}

/// The selected block or token, or else the member.
fn inspected(scene: &Scene, inspection: &Inspection) -> (Span, String) {
    let member = inspection.member();
    match scene.lit.token.as_ref().filter(|(_, token)| !token.is_fault()) {
        Some((index, _))
            if let Some(block) = inspection.block_of(*index)
                && inspection.first_token_of(block) == Some(*index)
                && scene.analysis.is_lossless() =>
        {
            (Span::accent(format!("Block {}:", grouped(block + 1))), block_summary(&member.blocks[block]))
        }
        Some((index, _)) => plain(scene.analysis.caption(SolutionStep::Encode(*index))),
        None if member.fault.is_some() || inspection.archive.fault.is_some() => {
            (Span::new("✗", ERROR), scene.analysis.notes.join(" "))
        }
        None => {
            let about = scene.state.subject.sample.map(|sample| sample.introduction());
            plain(about.unwrap_or_else(|| scene.analysis.notes.join(" ")))
        }
    }
}

fn introduction(scene: &Scene) -> String {
    let subject = &scene.state.subject;
    let unchanged = subject.sample.filter(|_| is_own_sample(scene));
    let mut sentences: Vec<String> = unchanged.map(|sample| sample.introduction()).into_iter().collect();
    sentences.extend_from_slice(&scene.analysis.notes);
    sentences.join(" ")
}
