//! Each token as a card: its symbols, a bracket that holds what is written, and a remark.

use std::ops::Range;

use crate::base::{Unit, grouped};
use crate::codec::Token;
use crate::codec::exhibit::{Emphasis, Selection, Span};
use crate::source::Input;
use crate::tui::scene::Scene;
use crate::tui::widgets::{Canvas, Flow, FlowItem, Wrap, columns, fitted};

/// A card's three rows and an empty one.
pub const PITCH: i32 = 4;
const WIDEST: i32 = 26;
/// Rows are laid out from a multiple of this many tokens, so that none is far from its start.
const RESTART: u64 = 256;

pub struct Cards<'a> {
    pub scene: &'a Scene<'a>,
    pub remark: &'a (dyn Fn(&Token) -> Span + 'a),
    pub width: i32,
}

struct Card {
    token: Token,
    /// The first symbols, each with the gap in front of it.
    symbols: Vec<String>,
    /// What stands for the symbols that have no room.
    rest: String,
    label: String,
    remark: Span,
    width: i32,
}

impl Cards<'_> {
    fn card(&self, index: u64) -> Option<Card> {
        let token = self.scene.analysis.token(index as usize)?;
        let room = self.width.min(WIDEST);
        let (symbols, rest) = Self::symbols(self.scene.source.input()?, &token, room);
        let label = fitted(&self.scene.analysis.label(&token), room - 2);

        let remark = (self.remark)(&token);
        let width =
            (total_columns(&symbols) + columns(&rest)).max(columns(&label) + 2).max(columns(&remark.text));
        Some(Card { token, symbols, rest, label, remark, width })
    }

    fn symbols(input: Input, token: &Token, room: i32) -> (Vec<String>, String) {
        let alphabet = input.alphabet;
        let mut symbols = Vec::new();
        let mut used = 0;
        let mut follows_gapped = false;
        for position in token.input.clone() {
            let label = fitted(&alphabet.label(input.message.get(position)), room);
            let needs_gap =
                alphabet.unit().is_number() || alphabet.unit() == Unit::Byte && columns(&label) > 1;
            let gap = if (needs_gap || follows_gapped) && !symbols.is_empty() { " " } else { "" };
            follows_gapped = needs_gap;
            let shown = format!("{gap}{label}");
            used += columns(&shown);
            symbols.push(shown);
            if used > room {
                let rest = format!("… ({})", grouped(token.input.len()));
                while used + columns(&rest) > room
                    && let Some(dropped) = symbols.pop()
                {
                    used -= columns(&dropped);
                }
                return (symbols, rest);
            }
        }
        (symbols, String::new())
    }

    pub fn draw_row(&self, canvas: &mut Canvas, y: i32, tokens: Range<u64>) {
        let mut x = 0;
        for (index, card) in tokens.filter_map(|index| Some((index as usize, self.card(index)?))) {
            self.draw_card(&mut canvas.part(x, y, card.width, PITCH - 1), index, &card);
            x += card.width + 1;
        }
    }

    fn draw_card(&self, canvas: &mut Canvas, index: usize, card: &Card) {
        let scene = self.scene;
        let theme = self.scene.theme;
        let token = &card.token;
        let emphasis = scene.token_emphasis(index, token);
        // A decoder does not know the symbols of a token that it has not read.
        if emphasis == Emphasis::Pending && scene.state.is_decoding() {
            return;
        }
        let is_current = scene.selected_token() == Some(index);
        let centred = |width: i32| (card.width - width) / 2;
        canvas.on_click_anywhere(canvas.selecting(Selection::Token(index)));

        let mut x = centred(total_columns(&card.symbols) + columns(&card.rest));
        let ids = scene.source.message.iter().flat_map(|message| message.slice(token.input.clone()));
        for (id, shown) in ids.zip(&card.symbols) {
            let lit = match emphasis {
                _ if is_current => Emphasis::Lit,
                Emphasis::Pending => Emphasis::Pending,
                _ if scene.lit.token.is_none() => scene.emphasis(id),
                _ => Emphasis::Plain,
            };
            x = canvas.put(x, 0, shown, theme.emphasised(scene.colour(id), lit));
        }
        canvas.put(x, 0, &card.rest, theme.muted());
        if emphasis == Emphasis::Pending {
            return;
        }

        let line = if is_current { theme.accent() } else { theme.muted() };
        canvas.put(0, 1, &format!("╰{}╯", "─".repeat(card.width as usize - 2)), line);
        let label_style = if is_current { theme.emphasised(theme.plain(), emphasis) } else { theme.strong() };
        canvas.put(centred(columns(&card.label)), 1, &card.label, label_style);

        canvas.put(centred(columns(&card.remark.text)), 2, &card.remark.text, scene.style(card.remark.tone));
    }
}

fn total_columns(symbols: &[String]) -> i32 {
    symbols.iter().map(|shown| columns(shown)).sum()
}

impl Flow for Cards<'_> {
    fn end(&self) -> u64 {
        self.scene.analysis.token_count() as u64
    }

    /// The gap after a row's last card needs no room.
    fn row_width(&self) -> i32 {
        self.width + 1
    }

    fn item(&self, at: u64) -> FlowItem {
        FlowItem { next: at + 1, width: self.card(at).map_or(0, |card| card.width) + 1, wrap: Wrap::Allow }
    }

    fn restart(&self, at: u64) -> u64 {
        at - at % RESTART
    }
}
