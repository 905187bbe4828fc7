//! What Morse code shows: the tree of dots and dashes, and the signal in time.

use super::signs::{Script, Sending, sendings};
use crate::base::{SymbolId, counted};
use crate::codec::Stage;
use crate::codec::exhibit::{Chart, Emphasis, Exhibit, Ink, Selection, Shape, Span, Tone, View};

/// Only the first symbols of the alphabet are looked for in the tree.
const MAX_SYMBOLS: usize = 128;

#[derive(Debug)]
pub struct Signals {
    /// The script that the tree is labelled in, unless a letter of another is selected.
    pub script: Script,
}

/// A dot leads to the left child, and a dash to the right.
fn node_of(sign: &str) -> u32 {
    sign.bytes().fold(1, |node, mark| 2 * node + u32::from(mark == b'-'))
}

fn first_sending(view: &View, symbol: SymbolId) -> Option<Sending> {
    sendings(view.input.alphabet, symbol).first().copied()
}

impl Signals {
    fn chart(&self, view: &View, selected: Option<(SymbolId, Sending)>) -> Chart {
        let script = selected.and_then(|(_, sent)| sent.script).unwrap_or(self.script);
        let lit = selected.map(|(symbol, sent)| (node_of(sent.sign), Tone::of(Ink::Symbol(symbol))));
        let symbols = view.input.alphabet.ids().take(MAX_SYMBOLS);
        let used: Vec<(char, SymbolId)> =
            symbols.filter_map(|id| Some((first_sending(view, id)?.received, id))).collect();
        let mut labels = Vec::new();
        for (letter, sign) in script.signs() {
            let node = node_of(sign);
            let mut label = Span::new(letter, Tone::MUTED);
            if let Some(&(_, symbol)) = used.iter().find(|(received, _)| *received == letter) {
                label.tone = Tone::of(Ink::Symbol(symbol)).bold();
                label.target = Some(Selection::Symbol(symbol));
            }
            if let Some((_, tone)) = lit.filter(|&(lit_node, _)| lit_node == node) {
                label.tone = tone.bold().with(Emphasis::Lit);
            }
            labels.push((node, label));
        }
        Chart { labels, branches: ["dot", "dash"], lit }
    }
}

impl Stage for Signals {
    fn name(&self) -> &'static str {
        "signals"
    }

    fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let selected = view.symbol.and_then(|symbol| Some((symbol, first_sending(view, symbol)?)));
        let mut footer = String::new();
        if let Some((_, sent)) = selected {
            footer = format!("{} {}", sent.received, sent.sign);
            if let Some(token) = view.selected.and_then(|index| view.trace.get(index)) {
                footer += &format!(", {} with its pause", counted(token.bit_len(), "unit"));
            }
        }
        let shapes = vec![Shape::Chart(self.chart(view, selected)), Shape::Waveform, Shape::Gap];
        Some(Exhibit { title: "Morse tree".into(), details: Vec::new(), footer, shapes })
    }

    fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let text = view.input.excerpt(token.input.clone());
        let sent = token.symbol().map(|id| sendings(view.input.alphabet, id)).unwrap_or_default();
        Some(match sent[..] {
            [] if token.bit_len() > 0 => format!("{text} ends a word, so the pause grows from 3 units to 7."),
            [] => format!("{text} is left out: it has no sign, and does not separate two words."),
            [Sending { sign, .. }] => {
                let dots = sign.matches('.').count();
                let dashes = sign.matches('-').count();
                let gaps = sign.len() - 1;
                let units = counted(dots + 3 * dashes + gaps, "unit");
                format!(
                    "{text} is {sign} and lasts {units}: {dots}·1 for dots, {dashes}·3 for dashes and {gaps} between them."
                )
            }
            _ => format!("{text} is sent as {}, 3 units apart.", counted(sent.len(), "sign")),
        })
    }
}
