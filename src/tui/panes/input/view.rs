//! The message as a flow: of its text where that can be edited, else of its symbols.

use std::ops::Range;

use super::message_flow::MessageFlow;
use crate::source::{Content, Message};
use crate::tui::scene::Scene;
use crate::tui::widgets::{Flow, TextFlow};

/// What the pane shows. A text is addressed by byte, a message by position.
pub enum InputFlow<'a> {
    Text(TextFlow<'a>),
    Symbols(MessageFlow<'a>),
}

impl<'a> InputFlow<'a> {
    pub fn of(scene: &Scene<'a>, width: i32) -> Self {
        // While a job runs, the analysis may still be that of the other view.
        let text = match &scene.analysis.decoding {
            _ if scene.state.inspection().is_some() => None,
            _ if !scene.state.is_decoding() => scene.state.subject.editable_text(),
            Some(decoding) => decoding.plain.as_deref(),
            None => Some(""),
        };
        match (text, &scene.source.message) {
            (None, Some(message)) => {
                Self::Symbols(MessageFlow::new(message, &scene.source.alphabet, width, reads_as_text(scene)))
            }
            (text, _) => Self::Text(TextFlow { text: text.unwrap_or_default(), width }),
        }
    }

    pub fn flow(&self) -> &dyn Flow {
        match self {
            Self::Text(flow) => flow,
            Self::Symbols(flow) => flow,
        }
    }

    pub fn positions(&self, message: Option<&Message>, item: Range<u64>) -> Range<usize> {
        let item = item.start as usize..item.end as usize;
        match self {
            Self::Text(_) => message.map_or(0..0, |message| message.positions_in(item)),
            Self::Symbols(_) => item,
        }
    }

    pub fn address(&self, message: Option<&Message>, position: usize) -> Option<u64> {
        match self {
            Self::Text(flow) => Some(flow.snap(message?.span(position)?.start as u64)),
            Self::Symbols(flow) => Some(flow.start_of(position as u64)),
        }
    }
}

/// Whether bytes are shown as UTF-8 rather than as a dump.
fn reads_as_text(scene: &Scene) -> bool {
    let request = &scene.state.subject.request;
    let is_plain = scene.analysis.decoding.is_none() && request.unit.is_none();
    let is_text = is_plain && request.content.as_ref().and_then(Content::text).is_some();
    scene.state.inspection().map_or(is_text, |inspection| inspection.is_text)
}
