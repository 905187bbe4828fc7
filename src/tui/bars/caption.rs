//! Two lines of words: an error, the current step, a note, or how the codec works.

use crate::tui::model::ids::TableKind;
use ratatui::style::Style;

use crate::base::grouped;
use crate::codec::Step;
use crate::export::content::figures::verdict;
use crate::export::reports::inspection::block_summary;
use crate::tui::model::{Inspection, Notice};
use crate::tui::scene::Scene;
use crate::tui::widgets::Canvas;

const DECODING: &str = "Step through the decoding with , and . or play it with Space. Press i, or paste, to decode something else.";
const CODE_SOURCE: &str = "w types the code table.";

/// `how_is_shown` says that the codec's description has a place elsewhere.
pub fn draw(canvas: &mut Canvas, scene: &Scene, how_is_shown: bool) {
    let (lead, style, text) = caption(scene, how_is_shown);
    canvas.put_wrapped(0, format!("{lead} {text}").trim_start(), scene.theme.plain());
    canvas.put(0, 0, &lead, style);
}

fn caption(scene: &Scene, how_is_shown: bool) -> (String, Style, String) {
    let state = scene.state;
    let theme = scene.theme;
    let plain = |text: String| (String::new(), theme.plain(), text);
    let introduction = introduction(scene);
    match (&state.notice, &state.failure, state.step()) {
        (Some(Notice::Error(text)), ..) => ("Error:".into(), theme.error(), format!("{text}.")),
        (Some(Notice::Info(text)), ..) => plain(text.clone()),
        (.., Some(step)) => {
            (format!("{}:", step_name(scene, step)), theme.accent(), scene.analysis.caption(step))
        }
        (_, Some(error), _) => {
            let has_table = state.subject.request.weights.is_some() || state.subject.request.has_code();
            let advice = match state.typing {
                _ if !has_table => "",
                true => " Ctrl-U clears the message, and Ctrl-T edits the table.",
                false => " To clear the message press i, then Ctrl-U; w edits the table.",
            };
            ("Error:".into(), theme.error(), format!("{error}.{advice}"))
        }
        _ if let Some((index, _)) = scene
            .lit
            .token
            .as_ref()
            .filter(|_| scene.analysis.loss().is_some() && !state.typing && !state.is_decoding()) =>
        {
            plain(scene.analysis.caption(Step::Encode(*index)))
        }
        _ if let Some(decoding) = state.decoding() => match &decoding.failure {
            Some(error) => ("Stopped:".into(), theme.warning(), format!("{error}.")),
            None if state.typing => {
                let table =
                    if scene.analysis.table().is_some() { " Ctrl-T types the code table." } else { "" };
                plain(format!("The text is decoded as you type. Esc, then . steps through it.{table}"))
            }
            None => {
                let table = if scene.analysis.table().is_some() { CODE_SOURCE } else { "" };
                plain([&scene.analysis.notes[..], &[DECODING.into(), table.into()]].concat().join(" "))
            }
        },
        _ if let Some(inspection) = state.inspection() => inspected(scene, inspection),
        _ if let Some(kind) = state.offered_table => {
            let table = if kind == TableKind::Code { "a code table" } else { "a table of weights" };
            (
                "Ctrl-T".into(),
                theme.accent(),
                format!("uses this text as {table}. Until then it is coded as a message."),
            )
        }
        (Some(Notice::Introduction), ..) if !introduction.is_empty() => plain(introduction),
        _ if let Some(why) = scene.analysis.why_it_grows() => plain(why.to_owned()),
        _ if how_is_shown => plain(if introduction.is_empty() {
            verdict(scene.analysis).unwrap_or_default()
        } else {
            introduction
        }),
        _ => plain(scene.analysis.options.how()),
    }
}

/// The selected block or token, or else the member.
fn inspected(scene: &Scene, inspection: &Inspection) -> (String, Style, String) {
    let member = inspection.member();
    let theme = scene.theme;
    match scene.lit.token.as_ref().filter(|(_, token)| !token.is_fault()) {
        Some((index, _))
            if let Some(block) = inspection.block_of(*index)
                && inspection.first_token_of(block) == Some(*index)
                && scene.analysis.options.codec().is_lossless() =>
        {
            (format!("Block {}:", grouped(block + 1)), theme.accent(), block_summary(&member.blocks[block]))
        }
        Some((index, _)) => (String::new(), theme.plain(), scene.analysis.caption(Step::Encode(*index))),
        None if member.fault.is_some() || inspection.archive.fault.is_some() => {
            ("✗".into(), theme.error(), scene.analysis.notes.join(" "))
        }
        None => {
            let about = scene.state.subject.sample.map(|sample| sample.about.clone());
            (String::new(), theme.plain(), about.unwrap_or_else(|| scene.analysis.notes.join(" ")))
        }
    }
}

fn step_name(scene: &Scene, step: Step) -> String {
    match step {
        Step::Build(0) => "Start".to_owned(),
        Step::Build(step) => {
            format!("Step {} of {}", grouped(step), grouped(scene.analysis.build_steps() - 1))
        }
        Step::Update(index, _) => format!("Update after {}", grouped(index + 1)),
        Step::Read(..) => {
            let digit =
                if scene.analysis.table().is_some_and(|code| code.radix > 2) { "Digit" } else { "Bit" };
            let place = scene.state.stepping.index.unwrap_or(0) + 1;
            format!("{digit} {} of {}", grouped(place), grouped(scene.analysis.step_count()))
        }
        Step::Encode(index) => {
            let work = if scene.state.is_decoding() || scene.state.inspection().is_some() {
                "Decoding"
            } else {
                "Encoding"
            };
            format!("{work} {} of {}", grouped(index + 1), grouped(scene.analysis.token_count()))
        }
    }
}

fn introduction(scene: &Scene) -> String {
    let subject = &scene.state.subject;
    let about = subject.sample.and_then(|sample| sample.about_if_unchanged(&subject.request));
    about.into_iter().chain(scene.analysis.notes.iter().map(String::as_str)).collect::<Vec<_>>().join(" ")
}
