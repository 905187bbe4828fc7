//! What Morse code shows: the tree of dots and dashes, and the signal in time.

use std::sync::OnceLock;

use super::signal::{notation, signs_in};
use super::signs::{MorseScript, MorseSign, signs_for};
use super::timing::duration;
use crate::base::{SymbolId, counted};
use crate::codec::exhibit::{Align, Chart, Emphasis, Exhibit, Ink, Selection, Shape, Span, Tone, View};
use crate::codec::recording::{Value, Working};

/// Only the first symbols of the message are looked for in the tree.
const MAX_SYMBOLS: usize = 128;

#[derive(Debug)]
pub struct Signals {
    /// The script that the tree is labelled in, unless a letter of another is selected.
    script: MorseScript,
    /// The symbols of the message, in the order in which they first occur.
    symbols: OnceLock<Vec<SymbolId>>,
}

/// A dot leads to the left child, and a dash to the right.
fn node_of(sign: &str) -> u32 {
    sign.bytes().fold(1, |node, mark| 2 * node + u32::from(mark == b'-'))
}

fn first_sign(view: &View, symbol: SymbolId) -> Option<MorseSign> {
    signs_for(view.input.alphabet, symbol).first().copied()
}

impl Signals {
    pub fn new(script: MorseScript) -> Self {
        Self { script, symbols: OnceLock::new() }
    }

    /// The symbols of the message, or those that a decoder has written so far.
    pub fn known_symbols(&self, view: &View) -> &[SymbolId] {
        let message = view.input.message;
        let symbols = self.symbols.get_or_init(|| {
            let mut symbols: Vec<SymbolId> = view.input.alphabet.ids().collect();
            symbols.retain(|&symbol| message.first(symbol).is_some());
            symbols.sort_by_key(|&symbol| message.first(symbol));
            symbols
        });
        &symbols[..symbols.partition_point(|&symbol| message.first(symbol) < Some(view.known))]
    }

    pub fn chart(&self, view: &View, selected: Option<(SymbolId, MorseSign)>) -> Chart {
        let script = selected.and_then(|(_, sent)| sent.script).unwrap_or(self.script);
        let lit = selected.map(|(symbol, sent)| (node_of(sent.sign), Tone::of(Ink::Symbol(symbol))));
        let symbols = self.known_symbols(view).iter().copied().take(MAX_SYMBOLS);
        let used: Vec<(char, SymbolId)> =
            symbols.filter_map(|id| Some((first_sign(view, id)?.received, id))).collect();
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

    pub fn exhibit<'a>(&'a self, view: &'a View) -> Option<Exhibit<'a>> {
        let selected = view.symbol.and_then(|symbol| Some((symbol, first_sign(view, symbol)?)));
        let mut footer = String::new();
        if let Some((_, sent)) = selected {
            footer = format!("{} is {} ({})", sent.received, sent.sign, counted(duration(sent.sign), "unit"));
        }
        let shapes = vec![Shape::Chart(self.chart(view, selected)), Shape::Waveform, Shape::Gap];
        Some(Exhibit { title: "Morse tree".into(), footer, shapes, ..Exhibit::default() })
    }

    pub fn working<'a>(&'a self, view: &'a View) -> Working<'a> {
        let [first, second] = if view.is_decoding { ["token", "text"] } else { ["text", "token"] };
        let columns = [(first, Align::Left), (second, Align::Left), ("units", Align::Right)];
        Working::of_tokens("Signs", &columns, view, move |token| {
            let text = Value::excerpt(view.input, token.input.clone());
            let signs = Value::text(notation(view.payload.reader_of(token.bits.clone())));
            let units = Value::text(token.bit_len());
            if view.is_decoding { vec![signs, text, units] } else { vec![text, signs, units] }
        })
    }

    pub fn caption(&self, view: &View, index: usize, _: usize) -> Option<String> {
        let token = view.trace.get(index)?;
        let text = view.input.excerpt(token.input.clone());
        let signs: Vec<String> = signs_in(view.payload.reader_of(token.bits.clone())).collect();
        Some(match &signs[..] {
            [] if view.is_decoding => "A pause of 3 + 4 = 7 units ends a word: write a blank.".to_owned(),
            [] if token.bit_len() > 0 => {
                format!("{text} ends a word, so the pause after the last letter grows to 3 + 4 = 7 units.")
            }
            [] => format!("{text} is left out: it has no sign, and does not separate two words."),
            [sign] if view.is_decoding => {
                format!(
                    "Go left for a dot and right for a dash: {sign} leads from the root to {text}. Write it."
                )
            }
            [sign] => {
                format!("{text} is {sign} and lasts {}.{}", in_units(sign), with_pause(sign, token.bit_len()))
            }
            _ => format!(
                "{text} is sent as {}, 3 units apart: {} with the pause after them.",
                counted(signs.len(), "sign"),
                counted(token.bit_len(), "unit")
            ),
        })
    }
}

/// A sign's duration as a sum, such as "1 dot × 1 + 1 dash × 3 + 1 gap × 1 = 5 units".
fn in_units(sign: &str) -> String {
    let dashes = sign.matches('-').count();
    let kinds = [
        (sign.len() - dashes, ["dot", "dots"], 1),
        (dashes, ["dash", "dashes"], 3),
        (sign.len() - 1, ["gap", "gaps"], 1),
    ];
    let mut terms = Vec::new();
    for (count, [one, many], units) in kinds {
        if count > 0 {
            terms.push(format!("{count} {} × {units}", if count == 1 { one } else { many }));
        }
    }
    format!("{} = {}", terms.join(" + "), counted(duration(sign), "unit"))
}

/// A sentence on the pause that brings a sign to `units`, if it has one.
fn with_pause(sign: &str, units: u64) -> String {
    match duration(sign) {
        own if own < units => format!(" The pause after it makes {own} + {} = {units}.", units - own),
        _ => String::new(),
    }
}
