//! The middle pane: the message around the current phrase, the trie, and what the step comes to.

use std::ops::Range;

use super::entries::{NEW, SENT, UNUSUAL};
use super::history::{DictionaryHistory, PhraseEvent};
use super::trie;
use crate::algorithms::lz78::Change;
use crate::base::shortened;
use crate::codec::exhibit::{Exhibit, Line, Selection, Shape, Span, Strip, Tone, TrieNode, View};

const MAX_PHRASE: usize = 8;
const OPEN_ENTRY: &str = "? = next phrase's first symbol";

pub fn exhibit<'a>(history: &'a DictionaryHistory, view: &'a View) -> Option<Exhibit<'a>> {
    let token = history.shown_token(view)?;
    let event = history.event(view.trace, token)?;
    let shapes = vec![
        Shape::Strip(reading(view, &event)),
        Shape::Gap,
        Shape::Trie(trie::figure(history, view, token)),
        Shape::Lines(vec![outcome(view, token, &event)]),
    ];
    let footer = if history.open_index(view.trace, token).is_some() { OPEN_ENTRY } else { "" };
    Some(Exhibit::new("Trie", shapes).at_token(view, token).footer(footer))
}

/// The message, in which the known phrase is lit and the symbol that ends it stands out.
fn reading<'a>(view: &'a View, event: &PhraseEvent) -> Strip<'a> {
    let PhraseEvent { known, read, .. } = event.clone();
    let input = view.input;
    let places = 0..if view.is_decoding { read.end } else { input.message.len() } as isize;
    let anchor = read.end as isize;
    let cell = move |place: isize| {
        let position = place as usize;
        let Span { text, tone, .. } = view.symbol_span(input.message.get(position));
        let tone = match position {
            _ if known.contains(&position) => SENT,
            _ if read.contains(&position) => tone.bold().underlined(),
            _ if position < known.start => tone,
            _ => Tone::PENDING,
        };
        let text = input.alphabet.brief(&input.alphabet.spaced(text)).to_owned();
        Span::new(text, tone).selecting(Selection::Position(position))
    };
    Strip { places, cell: Box::new(cell), anchor }
}

fn text(view: &View, positions: Range<usize>) -> String {
    shortened(&view.input.excerpt(positions), MAX_PHRASE)
}

/// Such as `send 4 = ab · *new 6 = abc`.
fn outcome(view: &View, token: usize, event: &PhraseEvent) -> Line {
    let PhraseEvent { step, known, read, .. } = event.clone();
    if let Some(new) = event.offered.clone().filter(|_| event.is_not_yet_defined && view.is_decoding) {
        let last = text(view, new.text.start..known.start);
        let sum = format!(": {last} + {}", text(view, known.start..known.start + 1));
        return vec![Span::new(format!("{} not yet defined", step.index), UNUSUAL), Span::plain(sum)];
    }
    let mut line = vec![Span::muted(if view.is_decoding { "read " } else { "send " })];
    if step.has_symbol {
        let label = view.trace.get(token).map(|token| (view.label)(&token)).unwrap_or_default();
        line.push(Span::new(shortened(&label, 2 * MAX_PHRASE), SENT));
    } else {
        line.push(Span::new(step.index.to_string(), SENT));
        if !known.is_empty() {
            line.push(Span::plain(format!(" = {}", text(view, known))));
        }
    }
    line.push(Span::muted(" · "));
    let offered = event.offered.clone().map(|new| text(view, new.text)).unwrap_or_default();
    let mark = TrieNode::NEW_MARK;
    line.push(match (step.change, event.evicted.clone()) {
        (Change::Replaced(index), Some(evicted)) => {
            Span::new(format!("{index}{mark} = {offered} evicts {}", text(view, evicted)), UNUSUAL)
        }
        (Change::Added(index), _) => Span::new(format!("new {index}{mark} = {offered}"), NEW),
        (Change::Reset, _) if read.is_empty() => Span::new("clear code", UNUSUAL),
        (_, _) if read.is_empty() => Span::new("end code", UNUSUAL),
        (Change::Reset, _) => Span::new("full: starts afresh", UNUSUAL),
        (Change::Refused, _) => Span::new("full: not added", UNUSUAL),
        _ => Span::muted("nothing new"),
    });
    line
}
