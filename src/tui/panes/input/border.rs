//! What the pane's border says of a given, a decoded or an inspected message.

use super::heat;
use crate::analysis::Baseline;
use crate::base::{counted, grouped};
use crate::tui::model::Inspection;
use crate::tui::scene::Scene;
use crate::tui::widgets::Border;

pub fn of(scene: &Scene) -> Border {
    match scene.state.inspection() {
        Some(inspection) => inspected(scene, inspection),
        None if scene.state.is_decoding() => decoded(scene),
        None => given(scene),
    }
}

fn inspected(scene: &Scene, inspection: &Inspection) -> Border {
    let member = inspection.member();
    let first = scene.first_byte();
    let length = scene.source.message_len() as u64;
    let part = if length < member.output_bytes && length > 0 {
        format!("{}–{} of ", grouped(first + 1), grouped(first + length))
    } else {
        String::new()
    };
    let place = scene.lit.position.map(|position| {
        let cost = heat::cost(scene, position).map(|cost| format!(", {cost:.2} bits")).unwrap_or_default();
        format!("at {}{cost}", grouped(first + position as u64 + 1))
    });
    let legend = if scene.state.show_heat && length > 0 { heat::legend(scene) } else { Vec::new() };
    let size = match scene.source.alphabet.unit().is_number() {
        true => scene.source.describe_length(),
        false => part + &counted(member.output_bytes, "byte"),
    };
    let border = Border::titled(format!("Decoded: {}", member.name)).detail(size);
    Border { legend, ..border.footer(place.unwrap_or_default()) }
}

fn decoded(scene: &Scene) -> Border {
    let legend = if scene.state.show_heat { heat::legend(scene) } else { Vec::new() };
    // Tokens such as JPEG's blocks write all over the message, and have no running count.
    let count =
        Some(scene.decoded_count()).filter(|&count| count > 0 || scene.analysis.trace().follows_message());
    let size = count.map(|count| scene.source.alphabet.unit().counted(count));
    let border = Border::titled("Decoded").detail(size.unwrap_or_default());
    Border { legend, ..border }
}

fn given(scene: &Scene) -> Border {
    let state = scene.state;
    let request = &scene.state.subject.request;
    let name = state.subject.title.as_deref().or(state.subject.sample.map(|sample| &sample.title[..]));
    let mut border = Border::titled(name.map_or("Input".into(), |name| format!("Input: {name}")));
    if scene.source.message.is_some() && state.jobs.progress().is_none() {
        let distinct = grouped(scene.source.distinct);
        let length = scene.source.describe_length();
        border = border.detail(format!("{length}, {distinct} distinct"));
    }
    let baseline = match request.baseline {
        Baseline::Plain => String::new(),
        Baseline::Bits(bits) => format!("{} each", counted(bits, "bit")),
        Baseline::Fixed => "fixed baseline".into(),
    };
    if state.show_heat && scene.analysis.token_count() > 0 {
        border.legend = heat::legend(scene);
    }
    let cost =
        scene.lit.position.filter(|_| state.show_heat).and_then(|position| heat::cost(scene, position));
    let notes = scene.analysis.notes.len();
    let place = scene.lit.position.filter(|_| !state.typing && scene.source.message_len() > 100);
    border
        .detail(if request.fold_case { "case folded" } else { "" })
        .detail(baseline)
        .detail(if notes > 0 { counted(notes, "note") + &scene.key_hint(" under =") } else { String::new() })
        .footer(match place {
            _ if let Some(cost) = cost => format!("{cost:.2} bits here"),
            Some(position) => format!("at {}", grouped(position + 1)),
            None if state.typing && state.replace_on_typing && request.content.is_some() => {
                "type to replace this sample".into()
            }
            None => String::new(),
        })
}
